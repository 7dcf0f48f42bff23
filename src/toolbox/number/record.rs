//! The record of a compiled number format, which documents and `'FMAT'` resources hold.
//!
//! Apple never published its layout; this one was measured on System 7.5. A format has up to three *sections*,
//! for positive numbers, negative ones and zero. Each is a row of *codes*, a byte for each symbol.

use crate::Error;

/// The codes of a format. From [`LITERAL`] up a code is a byte of text, and one without a name here is *idle*: it does nothing.
pub(super) mod code {
    pub const PAD: u8 = 4;
    pub const OPTIONAL: u8 = 5;
    pub const ZERO: u8 = 6;
    pub const PERCENT: u8 = 7;
    pub const PLUS: u8 = 8;
    pub const MINUS: u8 = 9;
    pub const GROUP: u8 = 10;
    pub const POINT: u8 = 14;
    pub const EXPONENT_PLUS: u8 = 15;
    pub const EXPONENT_MINUS: u8 = 16;
    pub const LITERAL: u8 = 32;

    pub const fn is_placeholder(code: u8) -> bool {
        matches!(code, PAD..=ZERO)
    }

    pub const fn is_idle(code: u8) -> bool {
        !matches!(code, PAD..=GROUP | POINT..=EXPONENT_MINUS | LITERAL..)
    }
}

/// The flags of a section.
pub(super) mod flag {
    pub const USABLE: u8 = 1;
    pub const EXPONENT_PLUS: u8 = 2;
    pub const EXPONENT_MINUS: u8 = 4;
    pub const PERCENT: u8 = 8;
    pub const POINT: u8 = 0x10;
    pub const ALTERNATE_DIGITS: u8 = 0x20;
    pub const EXPONENT: u8 = EXPONENT_PLUS | EXPONENT_MINUS;
}

/// Where the fields lie. A position counts codes from 1.
pub(super) mod offset {
    /// A word for each section: the position of its decimal point.
    pub const POINTS: usize = 2;
    /// A word: the position after the last code.
    pub const END: usize = 8;
    /// Two words: the positions of the second and the third section.
    pub const STARTS: usize = 10;
    /// A word for each section: its placeholders before the point.
    pub const WHOLE: usize = 14;
    /// The same after the point.
    pub const FRACTION: usize = 20;
    /// A word for each section, with the flags in its first byte.
    pub const FLAGS: usize = 26;
    #[cfg(feature = "alloc")]
    pub const UNUSED: usize = 32;
    /// A byte: the number of codes.
    pub const COUNT: usize = 44;
    pub const CODES: usize = 45;
}

impl NumFormatString {
    /// The parts that StringToFormatRec writes. It leaves the rest of its caller's record alone.
    #[cfg(feature = "alloc")]
    pub(crate) fn written_parts(&self) -> [(usize, &[u8]); 2] {
        [(0, &self.0[..offset::UNUSED]), (offset::COUNT, &self.used_bytes()[offset::COUNT..])]
    }
}

pub(super) const MAX_CODES: usize = 256 - offset::CODES;

/// The result of a number routine. Its value is the Toolbox's.
#[doc(alias = "FormatResultType")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FormatStatus {
    /// All is well.
    Ok = 0,
    /// The text fits no section, and was read for its digits.
    BestGuess = 1,
    /// A character has no place there.
    SpuriousChars = 3,
    /// A quote closes that never opened.
    MissingDelimiter = 4,
    /// There is a second point.
    ExtraDecimal = 5,
    /// A quote never closes.
    MissingLiteral = 6,
    /// There is a second exponent.
    ExtraExp = 7,
    /// The number does not fit the format, or the format its record.
    Overflow = 8,
    /// The value, or the text, is not a number.
    Nan = 9,
    /// The number parts have another version, or two that are the same.
    BadPartsTable = 10,
    /// There is a second percent sign.
    ExtraPercent = 11,
    /// There is a fourth section.
    ExtraSeparator = 12,
    /// A section can show nothing.
    EmptyFormat = 13,
}

/// A compiled number format in Apple's 256-byte layout, as documents and `'FMAT'` resources hold it.
#[doc(alias = "NumFormatStringRec", alias = "FMAT")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NumFormatString(pub(super) [u8; 256]);

/// The positive, the negative or the zero part of a format.
#[derive(Clone, Copy, Debug)]
pub(super) struct FormatSection<'a> {
    pub codes: &'a [u8],
    /// The index of the point, else of the exponent, else the end.
    pub point: usize,
    /// The index of the exponent, else the end.
    pub exponent: usize,
    pub whole: u16,
    pub fraction: u16,
    pub flags: u8,
}

impl FormatSection<'_> {
    pub const fn has(&self, flags: u8) -> bool {
        self.flags & flags != 0
    }
}

impl NumFormatString {
    /// Copies a record: its used bytes, or all 256.
    ///
    /// # Errors
    ///
    /// It is cut short or too long, or its sections lie outside its codes.
    pub fn parse(data: &[u8]) -> Result<Self, Error> {
        let bytes = crate::bytes::Bytes::new(*b"FMAT", data);
        let count = bytes.pstring("list of codes", offset::COUNT)?.len();
        let mut record = Self([0; 256]);
        if count > MAX_CODES || data.len() > 256 {
            return Err(bytes.invalid("record", 0, "is longer than 256 bytes"));
        }
        record.0[..data.len()].copy_from_slice(data);
        if count > 0 && !record.bounds().is_sorted() {
            return Err(bytes.invalid("a section", offset::STARTS, "starts outside the codes"));
        }
        Ok(record)
    }

    /// All 256 bytes.
    pub const fn as_bytes(&self) -> &[u8; 256] {
        &self.0
    }

    /// The bytes up to the last code, which are what an `'FMAT'` holds.
    pub fn used_bytes(&self) -> &[u8] {
        &self.0[..offset::CODES + self.count()]
    }

    pub(super) fn count(&self) -> usize {
        self.0[offset::COUNT].into()
    }

    pub(super) fn word(&self, field: usize, index: usize) -> u16 {
        u16::from_be_bytes([self.0[field + 2 * index], self.0[field + 2 * index + 1]])
    }

    pub(super) fn set_word(&mut self, field: usize, index: usize, value: usize) {
        self.0[field + 2 * index..][..2].copy_from_slice(&(value as u16).to_be_bytes());
    }

    /// The index at which each section starts, and the end.
    fn bounds(&self) -> [usize; 4] {
        let start = |index| usize::from(self.word(offset::STARTS, index)).wrapping_sub(1);
        [0, start(0), start(1), self.count()]
    }

    pub(super) fn sections(&self) -> [FormatSection<'_>; 3] {
        [0, 1, 2].map(|index| self.section(index))
    }

    /// The positive section for 0, the negative one for 1, and that of zero for 2.
    #[inline]
    pub(super) fn section(&self, index: usize) -> FormatSection<'_> {
        let bounds = self.bounds();
        let codes =
            self.0[offset::CODES..].get(bounds[index]..bounds[index + 1]).unwrap_or_default();
        let exponent = memchr::memchr2(code::EXPONENT_PLUS, code::EXPONENT_MINUS, codes)
            .unwrap_or(codes.len());
        let point = usize::from(self.word(offset::POINTS, index)).saturating_sub(1);
        FormatSection {
            codes,
            point: point.saturating_sub(bounds[index]).min(exponent),
            exponent,
            whole: self.word(offset::WHOLE, index),
            fraction: self.word(offset::FRACTION, index),
            flags: self.0[offset::FLAGS + 2 * index],
        }
    }
}
