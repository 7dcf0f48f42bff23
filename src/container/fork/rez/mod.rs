//! DeRez text: its `data` statements, as resources.

mod lexer;

use alloc::vec::Vec;
use core::ops::Range;

use super::{Entry, Index, Skipped};
use crate::container::utf16;
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::{Error, ErrorKind};
use lexer::{Lexer, Token};

const BOM: &[u8] = b"\xEF\xBB\xBF";
/// Each attribute's bit, the word that sets it, and the word that clears it.
pub(super) const ATTRIBUTES: [(u16, &str, &str); 6] = [
    (0x40, "sysheap", "appheap"),
    (0x20, "purgeable", "nonpurgeable"),
    (0x10, "locked", "unlocked"),
    (0x08, "protected", "unprotected"),
    (0x04, "preload", "nonpreload"),
    (0x02, "changed", "unchanged"),
];
/// Past this many, skipped statements are no longer recorded one by one.
const MOST_SKIPPED: usize = 10_000;

/// Whether some statement starts with `keyword 'TYPE' (`.
pub fn has_statement(text: &[u8], keyword: &[u8]) -> bool {
    let text = text.strip_prefix(BOM).unwrap_or(text);
    memchr::memchr_iter(b'\'', text).any(|quote| {
        let before = text[..quote].trim_ascii_end();
        let Some(start) = before.len().checked_sub(keyword.len()) else { return false };
        if !before[start..].eq_ignore_ascii_case(keyword) {
            return false;
        }
        let previous = before[..start].iter().rfind(|byte| !b" \t".contains(byte));
        let mut lexer = Lexer::new(&text[quote..text.len().min(quote + 128)]);
        previous.is_none_or(|byte| b"\r\n;/".contains(byte))
            && matches!(lexer.next(), Ok(Token::Type(_)))
            && lexer.next() == Ok(Token::Mark(b'('))
    })
}

/// The names and data of the resources, and their places in those bytes.
pub(super) fn compile(text: &[u8]) -> (Vec<u8>, Index) {
    let whole = utf16::to_utf8(text.into());
    let (text, form) = match whole.strip_prefix(BOM) {
        Some(text) => (text, Form::Unicode),
        None if str::from_utf8(&whole).is_ok() => (&*whole, Form::MaybeUnicode),
        None => (&*whole, Form::Mac),
    };
    let mut parser = Parser { lexer: Lexer::new(text), bytes: Vec::new(), form, doubt: None };
    let mut index = Index::default();
    let mut lines = LineCounter { text, at: 0, line: 1 };
    loop {
        let first = parser.lexer.next();
        let (start, kept) = (parser.lexer.token_start(), parser.bytes.len());
        let statement = match first {
            Ok(Token::End) => return (parser.bytes, index),
            Ok(Token::Mark(b';')) => continue,
            Ok(Token::Word(word)) if word.eq_ignore_ascii_case(b"data") => parser.data(),
            Ok(Token::Word(word)) => Err(parser.other_statement(word)),
            Ok(_) => Err(Error::invalid("the statement", "does not start with a keyword")),
            Err(error) => Err(error),
        };
        let doubt = parser.doubt.take();
        match statement {
            Ok(entry) => {
                if let Some(error) = doubt.filter(|_| index.skipped.len() < MOST_SKIPPED) {
                    let line = Some(lines.line_of(start));
                    index.skipped.push(Skipped { error, line, is_warning: true });
                }
                index.entries.push(entry);
            }
            Err(error) => {
                let is_warning = error.kind() == ErrorKind::Unsupported;
                let place = if is_warning { start } else { parser.lexer.token_start() };
                if index.skipped.len() < MOST_SKIPPED {
                    index.skipped.push(Skipped {
                        error,
                        line: Some(lines.line_of(place)),
                        is_warning,
                    });
                }
                parser.bytes.truncate(kept);
                if let Err(error) = parser.lexer.skip_statement_from(start)
                    && is_warning
                {
                    return (parser.bytes, index.ending_in(error));
                }
            }
        }
    }
}

/// What the bytes of a string stand for.
#[derive(Clone, Copy)]
enum Form {
    Mac,
    /// The text is valid UTF-8 but has no byte order mark. Rez would take its bytes as they are.
    MaybeUnicode,
    /// A byte order mark tells that Mac OS Roman was converted.
    Unicode,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    bytes: Vec<u8>,
    form: Form,
    /// A warning about the statement in hand.
    doubt: Option<Error>,
}

impl Parser<'_> {
    fn push_text(&mut self, text: &[u8]) -> Result<(), Error> {
        match (self.form, str::from_utf8(text).ok().filter(|text| !text.is_ascii())) {
            (Form::Unicode, Some(text)) => {
                let roman = Encoding::ROMAN.encode(text).or(Encoding::ROMAN_EURO.encode(text));
                let roman = roman.map_err(|_| lacks("has a character that Mac OS Roman lacks"))?;
                return lexer::push_text(&roman, &mut self.bytes);
            }
            (Form::MaybeUnicode, Some(_)) => {
                let problem = "looks like UTF-8 but is taken as Mac bytes; \
                    save the file with a byte order mark to have it converted";
                self.doubt = Some(Error::invalid("a string", problem));
            }
            _ => {}
        }
        lexer::push_text(text, &mut self.bytes)
    }

    fn other_statement(&mut self, keyword: &[u8]) -> Error {
        let unsupported = |subject, problem| Error::new(ErrorKind::Unsupported, subject, problem);
        match self.lexer.next() {
            Ok(Token::Type(kind)) if keyword.eq_ignore_ascii_case(b"resource") => {
                unsupported("a `resource` statement", "was skipped: it needs a type declaration")
                    .in_resource(kind)
            }
            _ => unsupported("a statement other than `data`", "was skipped"),
        }
    }

    fn data(&mut self) -> Result<Entry, Error> {
        let Token::Type(kind) = self.lexer.next()? else { return Err(lacks("lacks its type")) };
        let entry = self.after_type(ResourceType(kind));
        self.doubt = self.doubt.map(|doubt| doubt.in_resource(kind));
        entry.map_err(|error| error.in_resource(kind))
    }

    fn after_type(&mut self, kind: ResourceType) -> Result<Entry, Error> {
        self.expect(b'(', "lacks `(` after its type")?;
        let Token::Number(id) = self.lexer.next()? else { return Err(lacks("lacks its ID")) };
        // Hexadecimal IDs are written without a sign.
        let id = i16::try_from(id).or_else(|_| u16::try_from(id).map(|id| id as i16));
        let id = id.map_err(|_| lacks("has an ID that does not fit 16 bits"))?.into();
        let (name, attributes) = self.name_and_attributes()?;
        self.expect(b'{', "lacks `{`")?;
        let start = self.bytes.len();
        loop {
            match self.lexer.next()? {
                Token::Text(text) => self.push_text(text)?,
                Token::Hex(digits) => lexer::push_hex(digits, &mut self.bytes)?,
                Token::Mark(b';') => {}
                Token::Mark(b'}') => break,
                Token::End => return Err(lacks("lacks `}`")),
                _ => return Err(lacks("holds something other than strings")),
            }
        }
        Ok(Entry { kind: kind.into(), id, name, attributes, stored: Ok(start..self.bytes.len()) })
    }

    fn name_and_attributes(&mut self) -> Result<(Option<Range<usize>>, u16), Error> {
        let (start, mut name, mut attributes) = (self.bytes.len(), None, 0);
        loop {
            match self.lexer.next()? {
                Token::Mark(b')') => return Ok((name, attributes)),
                Token::Mark(b',') => {}
                Token::Text(text) => {
                    self.push_text(text)?;
                    name = Some(start..self.bytes.len());
                }
                Token::Number(bits @ 0..=0xFF) => attributes |= bits as u16,
                Token::Word(word) => attributes = with_attribute(attributes, word)?,
                _ => return Err(lacks("lacks `)`")),
            }
        }
    }

    fn expect(&mut self, mark: u8, problem: &'static str) -> Result<(), Error> {
        if self.lexer.next()? == Token::Mark(mark) { Ok(()) } else { Err(lacks(problem)) }
    }
}

fn with_attribute(attributes: u16, word: &[u8]) -> Result<u16, Error> {
    let is = |name: &str| word.eq_ignore_ascii_case(name.as_bytes());
    let known = ATTRIBUTES.iter().find(|(_, set, clear)| is(set) || is(clear));
    let &(bit, set, _) = known.ok_or(lacks("has an unknown attribute"))?;
    Ok(if is(set) { attributes | bit } else { attributes & !bit })
}

fn lacks(problem: &'static str) -> Error {
    Error::invalid("the `data` statement", problem)
}

/// Counts on from the last place asked for, so that many faults cost one pass.
struct LineCounter<'a> {
    text: &'a [u8],
    at: usize,
    line: usize,
}

impl LineCounter<'_> {
    fn line_of(&mut self, place: usize) -> usize {
        let ends_line = |&at: &usize| {
            matches!(self.text[at..], [b'\n', ..] | [b'\r', ..])
                && !self.text[at..].starts_with(b"\r\n")
        };
        self.line += (self.at..place).filter(ends_line).count();
        self.at = self.at.max(place);
        self.line
    }
}
