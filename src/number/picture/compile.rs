//! Compiles the text of a picture to a [`Plan`]: its items, and the facts about each section.

use core::iter::Peekable;
use core::str::CharIndices;

use super::{MAX_LEN, NEGATIVE, POSITIVE, PictureItem, PictureSection, Placeholder, Plan, ZERO};
use crate::encoding::Encoding;
use crate::number::formatter::Details;
use crate::{Error, ErrorKind};

/// What a picture's texts depend on.
#[derive(Clone, Copy)]
pub(super) struct Output<'a> {
    pub is_unicode: bool,
    pub encoding: Option<Encoding>,
    pub currency: &'a Details,
}

/// Fills the items, texts and sections of an empty `plan`.
pub(super) fn compile(picture: &str, output: Output<'_>, plan: &mut Plan) -> Result<(), Error> {
    if picture.len() > MAX_LEN {
        return Err(Error::new(
            ErrorKind::LimitExceeded,
            "the picture",
            "is longer than 255 bytes",
        ));
    }
    let mut compiler = PictureCompiler { rest: picture.char_indices().peekable(), output, plan };
    for index in [POSITIVE, NEGATIVE, ZERO] {
        let start = compiler.rest.peek().map_or(picture.len(), |&(at, _)| at);
        let (section, separator) = compiler.section()?;
        // The first section may be just a text, but only if other sections follow it.
        if index == POSITIVE && !section.has_digits() && (section.is_empty() || separator.is_none())
        {
            return Err(Error::invalid("the section", "has no 0, # or ^").at(start));
        }
        compiler.plan.sections[index] = section;
        match separator {
            Some(at) if index == ZERO => return Err(fault(';', at, "starts a fourth section")),
            Some(_) => {}
            None => break,
        }
    }
    Ok(())
}

fn fault(symbol: char, at: usize, problem: &'static str) -> Error {
    Error::invalid("the symbol", problem).with_character(symbol).at(at)
}

/// A character gives at most one item, so the plan's list of items cannot overflow.
struct PictureCompiler<'a> {
    rest: Peekable<CharIndices<'a>>,
    output: Output<'a>,
    plan: &'a mut Plan,
}

/// What a section has had so far, with the offsets of the symbols.
#[derive(Default)]
struct Seen {
    point: Option<usize>,
    percent: Option<usize>,
    exponent: Option<(char, usize)>,
    exponent_digits: u8,
    /// How many placeholders stood before the last group separator but one, and before the last.
    groups: [Option<u8>; 2],
}

impl PictureCompiler<'_> {
    /// A section, and the offset of the `;` that ends it.
    fn section(&mut self) -> Result<(PictureSection, Option<usize>), Error> {
        let mut section =
            PictureSection { start: self.plan.items.len() as u8, ..PictureSection::default() };
        let mut seen = Seen::default();
        let mut separator = None;
        while let Some((at, symbol)) = self.rest.next() {
            if symbol == ';' {
                separator = Some(at);
                break;
            }
            self.symbol(symbol, at, &mut section, &mut seen)?;
        }
        match seen {
            Seen { exponent: Some((letter, at)), exponent_digits: 0, .. } => {
                return Err(fault(letter, at, "starts an exponent that has no 0, # or ^"));
            }
            Seen { point: Some(at), .. } if !section.has_digits() => {
                return Err(fault('.', at, "has no 0, # or ^ beside it"));
            }
            Seen { groups: [before, Some(last)], .. } if last < section.whole => {
                let size = section.whole - last;
                section.groups = [size, before.map_or(size, |before| last - before)];
            }
            _ => {}
        }
        Ok((PictureSection { end: self.plan.items.len() as u8, ..section }, separator))
    }

    /// Compiles the symbol at offset `at`, with anything after it that belongs to it.
    fn symbol(
        &mut self,
        symbol: char,
        at: usize,
        section: &mut PictureSection,
        seen: &mut Seen,
    ) -> Result<(), Error> {
        let misplaced = |problem| Err(fault(symbol, at, problem));
        let item = match symbol {
            '0' | '#' | '^' => {
                if seen.exponent.is_some() {
                    seen.exponent_digits += 1;
                } else if seen.point.is_some() {
                    section.decimals += 1;
                } else {
                    section.whole += 1;
                }
                PictureItem::Digit(match symbol {
                    '0' => Placeholder::Zero,
                    '#' => Placeholder::Nothing,
                    _ => Placeholder::Space,
                })
            }
            '.' | ',' if seen.exponent.is_some() => return misplaced("stands in the exponent"),
            '.' if seen.point.is_some() => return misplaced("is a second decimal point"),
            '.' => {
                seen.point = Some(at);
                PictureItem::Point
            }
            ',' => return self.comma(at, section, seen),
            '%' if seen.percent.is_some() => return misplaced("is a second percent sign"),
            '%' => {
                seen.percent = Some(at);
                section.scale += 2;
                return self.text(symbol, at);
            }
            'E' | 'e' if seen.exponent.is_some() => return misplaced("starts a second exponent"),
            'E' | 'e' if section.has_digits() => {
                seen.exponent = Some((symbol, at));
                section.has_exponent = true;
                let sign = self.rest.next_if(|next| matches!(next.1, '+' | '-'));
                PictureItem::Exponent {
                    letter: symbol as u8,
                    has_plus: matches!(sign, Some((_, '+'))),
                }
            }
            '-' | '\u{2212}' => PictureItem::Minus,
            '¤' => return self.currency(at),
            '\'' | '"' => return self.quoted(symbol, at),
            '\\' => return self.escaped(at),
            // Spreadsheets give many of these a meaning, so copying them would hide a mistake.
            'a'..='z' | 'A'..='Z' | '1'..='9' | '*' | '_' | '@' | '?' => {
                return misplaced("means nothing in a picture; put text in quotes");
            }
            _ => return self.text(symbol, at),
        };
        self.plan.items.push(item);
        Ok(())
    }

    /// A comma between placeholders separates groups. After the last one, each divides by 1,000.
    fn comma(
        &mut self,
        at: usize,
        section: &mut PictureSection,
        seen: &mut Seen,
    ) -> Result<(), Error> {
        let follows_digit =
            section.has_digits() && matches!(self.plan.items.last(), Some(PictureItem::Digit(_)));
        let mut commas = 1;
        while self.rest.next_if(|next| next.1 == ',').is_some() {
            commas += 1;
        }
        if !follows_digit {
            return Err(fault(',', at, "does not follow a 0, # or ^"));
        }
        match self.rest.peek() {
            Some((_, '0' | '#' | '^')) if commas > 1 => {
                return Err(fault(',', at + 1, "is doubled"));
            }
            Some((_, '0' | '#' | '^')) if seen.point.is_some() => {
                self.plan.items.push(PictureItem::Group)
            }
            Some((_, '0' | '#' | '^')) => seen.groups = [seen.groups[1], Some(section.whole)],
            _ => section.scale -= 3 * commas,
        }
        Ok(())
    }

    /// `¤` is the currency's symbol, and `¤¤` its code.
    fn currency(&mut self, at: usize) -> Result<(), Error> {
        let Details { symbol, code, .. } = self.output.currency;
        if self.rest.next_if(|next| next.1 == '¤').is_none() {
            return self.push_text(symbol.text());
        }
        if code.len() == 0 {
            return Err(fault('¤', at, "asks for the currency's code, which is not known"));
        }
        self.push_text(code.text())
    }

    fn quoted(&mut self, quote: char, start: usize) -> Result<(), Error> {
        let unclosed = fault(quote, start, "opens a text that is never closed");
        loop {
            match self.rest.next().ok_or(unclosed)? {
                (_, character) if character == quote => return Ok(()),
                (at, '\\') => self.escaped(at)?,
                (at, character) => self.text(character, at)?,
            }
        }
    }

    fn escaped(&mut self, at: usize) -> Result<(), Error> {
        let (at, character) = self.rest.next().ok_or(fault('\\', at, "has nothing after it"))?;
        self.text(character, at)
    }

    /// Adds a character that stands for itself.
    fn text(&mut self, character: char, at: usize) -> Result<(), Error> {
        let mut utf8 = [0; 4];
        let mut mac = [0; 4];
        let text = character.encode_utf8(&mut utf8);
        let bytes = if self.output.is_unicode || character.is_ascii() {
            text.as_bytes()
        } else {
            let encoding =
                self.output.encoding.ok_or(fault(character, at, "has no known Mac byte"))?;
            encoding.write_encoded(text, &mut mac).map_err(|error| error.at(at))?
        };
        self.push_text(bytes)
    }

    fn push_text(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let start = self.plan.text.len() as u8;
        let full =
            Error::new(ErrorKind::LimitExceeded, "the picture", "has over 255 bytes of text");
        self.plan.text.try_extend_from_slice(bytes).map_err(|_| full)?;
        self.plan.items.push(PictureItem::Text { start, end: self.plan.text.len() as u8 });
        Ok(())
    }
}
