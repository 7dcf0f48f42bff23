//! A text as the scanning engines see it: Mac characters, readable at any offset and backwards.
//!
//! On top of [`crate::text`], this adds what only scanning needs. Lead bytes come from the engine's
//! own table, LF and CRLF read as CR, and in Unicode a character includes its combining marks.

use super::Repertoire;
use crate::resource::ClassTable;
use crate::text::{Character, MacCursor, code_of, ends_inside_character};
use crate::unicode::joins;
use crate::{Error, TextForm};

#[derive(Clone, Copy, Debug)]
enum ScanMode<'a> {
    /// Bytes as Mac OS takes them: a line feed is nothing special.
    Toolbox,
    /// Bytes in which LF and CRLF read as CR.
    Mac,
    /// The same line ends, and a character includes the combining marks after it.
    Unicode(&'a str, &'a Repertoire<'a>),
}

/// The one or two bytes of a character's Mac code, and where the character ends in the text.
pub(crate) struct CodeAt {
    pub first: u8,
    pub second: Option<u8>,
    pub end: usize,
}

/// A text, and the rules that split it into characters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ScanText<'a> {
    bytes: &'a [u8],
    /// A class or token table: an entry from $80 on makes its byte a lead byte.
    leads: &'a [u8; 256],
    form: ScanMode<'a>,
}

impl<'a> ScanText<'a> {
    /// For the Toolbox's routines, which take bytes exactly as Mac OS does.
    pub const fn toolbox(bytes: &'a [u8], leads: &'a [u8; 256]) -> Self {
        Self { bytes, leads, form: ScanMode::Toolbox }
    }

    /// For the everyday engines.
    #[inline]
    pub fn everyday<F: TextForm + ?Sized>(
        text: &'a F,
        leads: &'a [u8; 256],
        repertoire: &'a Repertoire<'a>,
    ) -> Self {
        let form = text.unicode().map_or(ScanMode::Mac, |text| ScanMode::Unicode(text, repertoire));
        Self { bytes: text.bytes(), leads, form }
    }

    pub const fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    pub const fn len(&self) -> usize {
        self.bytes.len()
    }

    pub const fn is_unicode(&self) -> bool {
        matches!(self.form, ScanMode::Unicode(..))
    }

    pub const fn unicode(&self) -> Option<&'a str> {
        match self.form {
            ScanMode::Unicode(text, _) => Some(text),
            _ => None,
        }
    }

    /// Up to `most` bytes from `start`, where a character starts, as a text of their own.
    #[inline]
    pub fn part(&self, start: usize, most: usize) -> Self {
        let mut end = self.len().min(start + most);
        let mut form = self.form;
        if let ScanMode::Unicode(text, _) = &mut form {
            end = text.floor_char_boundary(end);
            *text = text.get(start..end).unwrap_or_default();
        }
        Self { bytes: &self.bytes[start..end], leads: self.leads, form }
    }

    pub fn truncate(&mut self, len: usize) {
        self.bytes = &self.bytes[..len];
    }

    /// Leaves out the last character if more text could still change it: by a second byte, a
    /// combining mark, or an LF after CR. Only an LF is sure to be complete.
    pub fn drop_open_end(&mut self) {
        if self.bytes.last().is_some_and(|&last| last != b'\n') {
            self.truncate(self.start_of(self.len() - 1));
        }
    }

    /// The character that starts at `at`, which is inside the text, and its end.
    #[inline]
    pub fn read(&self, at: usize) -> (Character, usize) {
        let first = self.bytes[at];
        let second = self.bytes.get(at + 1).copied();
        if let ScanMode::Unicode(text, repertoire) = self.form {
            // An ASCII character is complete unless what follows may be a combining mark.
            if !first.is_ascii() || second.is_some_and(|second| !second.is_ascii()) {
                let (character, len) = repertoire.read(text.get(at..).unwrap_or_default());
                return (character, at + len);
            }
        } else if let Some(pair @ [_, _]) =
            MacCursor::new(&self.bytes[at..], |byte| self.is_lead(byte)).next()
        {
            return (Character::Code(code_of(pair)), at + 2);
        }
        let (code, len) = match (self.form, first, second) {
            (ScanMode::Toolbox, ..) => (first, 1),
            (_, b'\r', Some(b'\n')) => (b'\r', 2),
            (_, b'\n', _) => (b'\r', 1),
            _ => (first, 1),
        };
        (Character::Code(code.into()), at + len)
    }

    /// As [`read`](Self::read), for a class lookup: a character outside the set gives the code of
    /// its stand-in.
    #[inline]
    pub fn read_code(&self, at: usize) -> CodeAt {
        let (character, end) = self.read(at);
        let code = match (character, self.form) {
            (Character::Code(code), _) => code,
            (outside, ScanMode::Unicode(_, set)) => set.code(outside),
            (Character::Outside(_), _) => 0,
        };
        match code.to_be_bytes() {
            // A table can make NUL a lead byte, and such a pair has a code below 256.
            [0, second] if !self.is_unicode() && end - at == 2 && self.bytes[at] == 0 => {
                CodeAt { first: 0, second: Some(second), end }
            }
            [0, only] => CodeAt { first: only, second: None, end },
            [lead, second] => CodeAt { first: lead, second: Some(second), end },
        }
    }

    /// The start of the character that holds the byte at `at`, which is inside the text.
    pub fn start_of(&self, at: usize) -> usize {
        if let ScanMode::Unicode(text, _) = self.form {
            let mut start = text.floor_char_boundary(at);
            let mut after = text[start..].chars().next().unwrap_or_default();
            for (offset, before) in text[..start].char_indices().rev() {
                if !joins(before, after) {
                    break;
                }
                start = offset;
                after = before;
            }
            return start;
        }
        let is_second = |at| ends_inside_character(&self.bytes[..at], |byte| self.is_lead(byte));
        let ends_crlf = matches!(self.form, ScanMode::Mac) && self.bytes[..=at].ends_with(b"\r\n");
        // A CR that is the second byte of a character makes no CRLF.
        let starts_earlier = is_second(at) || ends_crlf && !is_second(at - 1);
        at - usize::from(starts_earlier)
    }

    /// The start of the character before the one that starts at `at`, which is above 0.
    pub fn previous(&self, at: usize) -> usize {
        // A character that ends in a possible lead byte must be a pair. Knowing that saves counting
        // back through a long row of such bytes at every step, which would be quadratic.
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
    pub reader: ScanText<'a>,
    pub classes: &'a ClassTable<'a>,
}

impl<'a> ClassedText<'a> {
    pub const fn toolbox(bytes: &'a [u8], classes: &'a ClassTable<'a>) -> Self {
        Self { reader: ScanText::toolbox(bytes, classes.entries()), classes }
    }

    pub fn everyday<F: TextForm + ?Sized>(
        text: &'a F,
        classes: &'a ClassTable<'a>,
        repertoire: &'a Repertoire<'a>,
    ) -> Self {
        Self { reader: ScanText::everyday(text, classes.entries(), repertoire), classes }
    }

    /// The class of the character that starts at `at`, which is inside the text, and its end.
    #[inline]
    pub fn class_at(&self, at: usize) -> Result<(u8, usize), Error> {
        let CodeAt { first, second, end } = self.reader.read_code(at);
        Ok((self.classes.class(first, second)?, end))
    }
}
