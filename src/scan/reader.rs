//! Splitting text into characters, forwards and backwards.

use super::Repertoire;
use crate::resource::ClassTable;
use crate::unicode::joins;
use crate::{Error, TextForm};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Character {
    /// A byte, or a lead byte and a second one.
    Code(u16),
    /// A Unicode character that the set lacks.
    Outside(char),
}

#[derive(Clone, Copy, Debug)]
enum Form<'a> {
    /// Bytes as Mac OS takes them: a line feed is nothing special.
    Toolbox,
    /// Bytes in which LF and CRLF read as CR.
    Mac,
    /// Likewise, and a character takes its marks with it.
    Unicode(&'a str, &'a Repertoire<'a>),
}

/// A text, and the rules that split it into characters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reader<'a> {
    bytes: &'a [u8],
    /// A class or token table: an entry from $80 on makes its byte a lead byte.
    leads: &'a [u8; 256],
    form: Form<'a>,
}

impl<'a> Reader<'a> {
    pub const fn toolbox(bytes: &'a [u8], leads: &'a [u8; 256]) -> Self {
        Self { bytes, leads, form: Form::Toolbox }
    }

    #[inline]
    pub fn everyday<F: TextForm + ?Sized>(
        text: &'a F,
        leads: &'a [u8; 256],
        repertoire: &'a Repertoire<'a>,
    ) -> Self {
        let form = text.unicode().map_or(Form::Mac, |text| Form::Unicode(text, repertoire));
        Self { bytes: text.bytes(), leads, form }
    }

    pub const fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    pub const fn len(&self) -> usize {
        self.bytes.len()
    }

    pub const fn is_unicode(&self) -> bool {
        matches!(self.form, Form::Unicode(..))
    }

    pub fn truncate(&mut self, len: usize) {
        self.bytes = &self.bytes[..len];
    }

    /// Leaves out the last character, if more text could still change it.
    pub fn drop_open_end(&mut self) {
        if self.bytes.last().is_some_and(|&last| last != b'\n') {
            self.truncate(self.start_of(self.len() - 1));
        }
    }

    /// The character that starts at `at`, which is inside the text, and its end.
    #[inline]
    pub fn read(&self, at: usize) -> (Character, usize) {
        let (first, second) = (self.bytes[at], self.bytes.get(at + 1).copied());
        let (code, len) = match (self.form, first, second) {
            (Form::Unicode(text, repertoire), 0x80.., _)
            | (Form::Unicode(text, repertoire), _, Some(0x80..)) => {
                let (character, len) = repertoire.read(text.get(at..).unwrap_or_default());
                return (character, at + len);
            }
            (Form::Toolbox | Form::Mac, _, Some(second)) if self.is_lead(first) => {
                (u16::from_be_bytes([first, second]), 2)
            }
            (Form::Toolbox, ..) => (first.into(), 1),
            (_, b'\r', Some(b'\n')) => (b'\r'.into(), 2),
            (_, b'\n', _) => (b'\r'.into(), 1),
            _ => (first.into(), 1),
        };
        (Character::Code(code), at + len)
    }

    /// As [`read`](Self::read), with a stand-in for a character outside the set. The code comes as
    /// its first byte and, if it has one, its second.
    #[inline]
    pub fn read_code(&self, at: usize) -> (u8, Option<u8>, usize) {
        let (character, end) = self.read(at);
        let code = match (character, self.form) {
            (Character::Code(code), _) => code,
            (Character::Outside(outside), Form::Unicode(_, set)) => set.stand_in(outside),
            (Character::Outside(_), _) => 0,
        };
        match code.to_be_bytes() {
            // NUL can be a lead byte too.
            [0, second] if !self.is_unicode() && end - at == 2 && self.bytes[at] == 0 => {
                (0, Some(second), end)
            }
            [0, only] => (only, None, end),
            [lead, second] => (lead, Some(second), end),
        }
    }

    /// The start of the character that holds the byte at `at`, which is inside the text.
    pub fn start_of(&self, at: usize) -> usize {
        if let Form::Unicode(text, _) = self.form {
            let mut start = text.floor_char_boundary(at);
            let mut after = text[start..].chars().next().unwrap_or_default();
            for (offset, before) in text[..start].char_indices().rev() {
                if !joins(before, after) {
                    break;
                }
                (start, after) = (offset, before);
            }
            return start;
        }
        // The byte before a row of possible lead bytes ends a character, so they pair up from there.
        let is_second = |at: usize| {
            self.bytes[..at].iter().rev().take_while(|&&byte| self.is_lead(byte)).count() % 2 == 1
        };
        let ends_crlf = matches!(self.form, Form::Mac) && self.bytes[..=at].ends_with(b"\r\n");
        at - usize::from(is_second(at) || ends_crlf && !is_second(at - 1))
    }

    /// The start of the character before the one that starts at `at`, which is above 0.
    pub fn previous(&self, at: usize) -> usize {
        // A lead byte that ends a character is its second, which spares counting a long row again.
        if !self.is_unicode() && at < self.len() && self.is_lead(self.bytes[at - 1]) {
            return at.saturating_sub(2);
        }
        self.start_of(at - 1)
    }

    #[inline]
    fn is_lead(&self, byte: u8) -> bool {
        self.leads[usize::from(byte)] >= 0x80
    }
}

/// A text whose characters have classes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ClassedText<'a> {
    pub reader: Reader<'a>,
    pub classes: &'a ClassTable<'a>,
}

impl<'a> ClassedText<'a> {
    pub const fn toolbox(bytes: &'a [u8], classes: &'a ClassTable<'a>) -> Self {
        Self { reader: Reader::toolbox(bytes, classes.entries()), classes }
    }

    pub fn everyday<F: TextForm + ?Sized>(
        text: &'a F,
        classes: &'a ClassTable<'a>,
        repertoire: &'a Repertoire<'a>,
    ) -> Self {
        Self { reader: Reader::everyday(text, classes.entries(), repertoire), classes }
    }

    /// The class of the character that starts at `at`, which is inside the text, and its end.
    #[inline]
    pub fn class_at(&self, at: usize) -> Result<(u8, usize), Error> {
        let (first, second, end) = self.reader.read_code(at);
        Ok((self.classes.class(first, second)?, end))
    }
}
