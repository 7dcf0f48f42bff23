//! One statement of Rez: `data 'TYPE' (ID, "name", attributes) { strings };`.

use alloc::vec::Vec;
use core::ops::Range;

use super::lexer::{self, RezLexer, RezToken};
use crate::container::fork::ForkEntry;
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::{Error, ErrorKind};

/// An attribute of a resource, with the words that set and clear it.
pub struct AttributeWords {
    pub bit: u16,
    pub set: &'static str,
    clear: &'static str,
}

pub const ATTRIBUTES: [AttributeWords; 6] = [
    AttributeWords { bit: 0x40, set: "sysheap", clear: "appheap" },
    AttributeWords { bit: 0x20, set: "purgeable", clear: "nonpurgeable" },
    AttributeWords { bit: 0x10, set: "locked", clear: "unlocked" },
    AttributeWords { bit: 0x08, set: "protected", clear: "unprotected" },
    AttributeWords { bit: 0x04, set: "preload", clear: "nonpreload" },
    AttributeWords { bit: 0x02, set: "changed", clear: "unchanged" },
];

/// What the bytes of a string stand for.
#[derive(Clone, Copy)]
pub enum StringBytes {
    /// Themselves.
    Mac,
    /// The text is valid UTF-8 but has no byte order mark. Rez would take its bytes as they are.
    MaybeUnicode,
    /// A byte order mark tells that Mac OS Roman was converted.
    Unicode,
}

pub struct StatementParser<'a> {
    pub lexer: RezLexer<'a>,
    /// The names and data of all the resources so far.
    pub bytes: Vec<u8>,
    /// A warning about the statement in hand.
    pub doubt: Option<Error>,
    strings: StringBytes,
}

impl<'a> StatementParser<'a> {
    pub const fn new(text: &'a [u8], strings: StringBytes) -> Self {
        Self { lexer: RezLexer::new(text), bytes: Vec::new(), doubt: None, strings }
    }

    /// Why a statement that starts with another keyword than `data` is skipped.
    pub fn other_statement(&mut self, keyword: &[u8]) -> Error {
        let unsupported = |subject, problem| Error::new(ErrorKind::Unsupported, subject, problem);
        match self.lexer.next() {
            Ok(RezToken::Type(kind)) if keyword.eq_ignore_ascii_case(b"resource") => {
                unsupported("a `resource` statement", "was skipped: it needs a type declaration")
                    .in_resource(kind)
            }
            _ => unsupported("a statement other than `data`", "was skipped"),
        }
    }

    /// Reads what follows the keyword `data`.
    pub fn data(&mut self) -> Result<ForkEntry, Error> {
        let RezToken::Type(kind) = self.lexer.next()? else { return Err(fault("lacks its type")) };
        let entry = self.after_type(ResourceType(kind));
        self.doubt = self.doubt.map(|doubt| doubt.in_resource(kind));
        entry.map_err(|error| error.in_resource(kind))
    }

    fn after_type(&mut self, kind: ResourceType) -> Result<ForkEntry, Error> {
        self.expect(b'(', "lacks `(` after its type")?;
        let id = self.id()?.into();
        let (name, attributes) = self.name_and_attributes()?;
        self.expect(b'{', "lacks `{`")?;
        let start = self.bytes.len();
        loop {
            match self.lexer.next()? {
                RezToken::Text(text) => self.push_text(text)?,
                RezToken::Hex(digits) => lexer::push_hex(digits, &mut self.bytes)?,
                RezToken::Mark(b';') => {}
                RezToken::Mark(b'}') => break,
                RezToken::End => return Err(fault("lacks `}`")),
                _ => return Err(fault("holds something other than strings")),
            }
        }
        let stored = Ok(start..self.bytes.len());
        Ok(ForkEntry { kind: kind.into(), id, name, attributes, stored })
    }

    fn id(&mut self) -> Result<i16, Error> {
        let RezToken::Number(id) = self.lexer.next()? else { return Err(fault("lacks its ID")) };
        // Hexadecimal IDs are written without a sign.
        let id = i16::try_from(id).or_else(|_| u16::try_from(id).map(u16::cast_signed));
        id.map_err(|_| fault("has an ID that does not fit 16 bits"))
    }

    /// Reads up to the closing bracket.
    fn name_and_attributes(&mut self) -> Result<(Option<Range<usize>>, u16), Error> {
        let start = self.bytes.len();
        let mut name = None;
        let mut attributes = 0;
        loop {
            match self.lexer.next()? {
                RezToken::Mark(b')') => return Ok((name, attributes)),
                RezToken::Mark(b',') => {}
                RezToken::Text(text) => {
                    // Strings that follow one another are joined.
                    self.push_text(text)?;
                    name = Some(start..self.bytes.len());
                }
                RezToken::Number(bits @ 0..=0xFF) => attributes |= bits as u16,
                RezToken::Word(word) => attributes = with_attribute(attributes, word)?,
                _ => return Err(fault("lacks `)`")),
            }
        }
    }

    fn push_text(&mut self, text: &[u8]) -> Result<(), Error> {
        let Some(unicode) = str::from_utf8(text).ok().filter(|text| !text.is_ascii()) else {
            return lexer::push_text(text, &mut self.bytes);
        };
        match self.strings {
            StringBytes::Unicode => {
                let roman =
                    Encoding::ROMAN.encode(unicode).or(Encoding::ROMAN_EURO.encode(unicode));
                let roman = roman.map_err(|_| fault("has a character that Mac OS Roman lacks"))?;
                return lexer::push_text(&roman, &mut self.bytes);
            }
            StringBytes::MaybeUnicode => {
                let problem = "looks like UTF-8 but is taken as Mac bytes; \
                    save the file with a byte order mark to have it converted";
                self.doubt = Some(Error::invalid("a string", problem));
            }
            StringBytes::Mac => {}
        }
        lexer::push_text(text, &mut self.bytes)
    }

    fn expect(&mut self, mark: u8, problem: &'static str) -> Result<(), Error> {
        if self.lexer.next()? == RezToken::Mark(mark) { Ok(()) } else { Err(fault(problem)) }
    }
}

fn with_attribute(attributes: u16, word: &[u8]) -> Result<u16, Error> {
    for attribute in &ATTRIBUTES {
        if word.eq_ignore_ascii_case(attribute.set.as_bytes()) {
            return Ok(attributes | attribute.bit);
        }
        if word.eq_ignore_ascii_case(attribute.clear.as_bytes()) {
            return Ok(attributes & !attribute.bit);
        }
    }
    Err(fault("has an unknown attribute"))
}

fn fault(problem: &'static str) -> Error {
    Error::invalid("the `data` statement", problem)
}
