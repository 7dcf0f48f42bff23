//! From the text of a picture to its items.

use core::iter::Peekable;
use core::str::CharIndices;

use super::{Filler, Item, MAX_LEN, Plan, Section};
use crate::writer::Conventions;
use crate::{Error, ErrorKind};

pub(super) fn compile(picture: &str, from: &Conventions<'_>, plan: &mut Plan) -> Result<(), Error> {
    if picture.len() > MAX_LEN {
        return Err(Error::new(
            ErrorKind::LimitExceeded,
            "the picture",
            "is longer than 255 bytes",
        ));
    }
    let mut compiler = Compiler { rest: picture.char_indices().peekable(), from, plan };
    for index in 0..3 {
        let start = compiler.rest.peek().map_or(picture.len(), |next| next.0);
        let (section, separator) = compiler.section()?;
        // Only a sign or a text may stand for a number, and not for every number.
        if index == 0 && !section.has_digits() && (section.is_empty() || separator.is_none()) {
            return Err(Error::invalid("the section", "has no 0, # or ^").at(start));
        }
        compiler.plan.sections[index] = section;
        match separator {
            Some(at) if index == 2 => return Err(fault(';', at, "starts a fourth section")),
            Some(_) => {}
            None => break,
        }
    }
    Ok(())
}

fn fault(symbol: char, at: usize, problem: &'static str) -> Error {
    Error::invalid("the symbol", problem).with_character(symbol).at(at)
}

/// No character gives more than one item, nor more bytes than it has, so there is room for all.
struct Compiler<'a> {
    rest: Peekable<CharIndices<'a>>,
    from: &'a Conventions<'a>,
    plan: &'a mut Plan,
}

/// What a section has had so far, with the offsets of the symbols.
#[derive(Default)]
struct Seen {
    point: Option<usize>,
    percent: Option<usize>,
    exponent: Option<(char, usize)>,
    exponent_digits: u8,
    /// The placeholders before the last two group separators.
    groups: [Option<u8>; 2],
}

impl Compiler<'_> {
    /// A section, and the offset of the `;` that ends it.
    fn section(&mut self) -> Result<(Section, Option<usize>), Error> {
        let mut section = Section { start: self.plan.items.len() as u8, ..Section::default() };
        let (mut seen, mut separator) = (Seen::default(), None);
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
        Ok((Section { end: self.plan.items.len() as u8, ..section }, separator))
    }

    fn symbol(
        &mut self,
        symbol: char,
        at: usize,
        section: &mut Section,
        seen: &mut Seen,
    ) -> Result<(), Error> {
        let misplaced = |problem| Err(fault(symbol, at, problem));
        let item = match symbol {
            '0' | '#' | '^' => {
                *match seen {
                    Seen { exponent: Some(_), .. } => &mut seen.exponent_digits,
                    Seen { point: Some(_), .. } => &mut section.decimals,
                    _ => &mut section.whole,
                } += 1;
                Item::Digit(match symbol {
                    '0' => Filler::Zero,
                    '#' => Filler::Nothing,
                    _ => Filler::Space,
                })
            }
            '.' | ',' if seen.exponent.is_some() => return misplaced("stands in the exponent"),
            '.' if seen.point.replace(at).is_some() => {
                return misplaced("is a second decimal point");
            }
            '.' => Item::Point,
            ',' => return self.comma(at, section, seen),
            '%' if seen.percent.replace(at).is_some() => {
                return misplaced("is a second percent sign");
            }
            '%' => {
                section.scale += 2;
                return self.text(symbol, at);
            }
            'E' | 'e' if seen.exponent.is_some() => return misplaced("starts a second exponent"),
            'E' | 'e' if section.has_digits() => {
                (seen.exponent, section.has_exponent) = (Some((symbol, at)), true);
                let sign = self.rest.next_if(|next| matches!(next.1, '+' | '-'));
                Item::Exponent { letter: symbol as u8, has_plus: matches!(sign, Some((_, '+'))) }
            }
            '-' | '\u{2212}' => Item::Minus,
            '\'' | '"' => return self.quoted(symbol, at),
            '\\' => return self.escaped(at),
            _ if symbol.is_ascii_alphanumeric() || matches!(symbol, '*' | '_' | '@' | '?') => {
                return misplaced("means nothing in a picture; put text in quotes");
            }
            _ => return self.text(symbol, at),
        };
        self.plan.items.push(item);
        Ok(())
    }

    /// Between placeholders it parts groups, and after them it divides.
    fn comma(&mut self, at: usize, section: &mut Section, seen: &mut Seen) -> Result<(), Error> {
        let follows_digit =
            section.has_digits() && matches!(self.plan.items.last(), Some(Item::Digit(_)));
        let mut commas = 1;
        while self.rest.next_if(|next| next.1 == ',').is_some() {
            commas += 1;
        }
        match self.rest.peek() {
            _ if !follows_digit => return Err(fault(',', at, "does not follow a 0, # or ^")),
            Some((_, '0' | '#' | '^')) if commas > 1 => {
                return Err(fault(',', at + 1, "is doubled"));
            }
            Some((_, '0' | '#' | '^')) if seen.point.is_some() => self.plan.items.push(Item::Group),
            Some((_, '0' | '#' | '^')) => seen.groups = [seen.groups[1], Some(section.whole)],
            _ => section.scale -= 3 * commas,
        }
        Ok(())
    }

    fn quoted(&mut self, quote: char, start: usize) -> Result<(), Error> {
        loop {
            match self.rest.next().ok_or(fault(
                quote,
                start,
                "opens a text that is never closed",
            ))? {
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

    fn text(&mut self, character: char, at: usize) -> Result<(), Error> {
        let (utf8, mac) = (&mut [0; 4], &mut [0; 4]);
        let text = character.encode_utf8(utf8);
        let bytes = match self.from.encoding {
            _ if self.from.is_unicode || character.is_ascii() => text.as_bytes(),
            Some(encoding) => encoding.write_encoded(text, mac).map_err(|error| error.at(at))?,
            None => return Err(fault(character, at, "has no known Mac byte")),
        };
        let start = self.plan.text.len() as u8;
        let full =
            Error::new(ErrorKind::LimitExceeded, "the picture", "has over 255 bytes of text");
        self.plan.text.try_extend_from_slice(bytes).map_err(|_| full)?;
        self.plan.items.push(Item::Text { start, end: self.plan.text.len() as u8 });
        Ok(())
    }
}
