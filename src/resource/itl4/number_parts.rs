//! The number parts table: the symbols of number formats.

use crate::Error;
use crate::bytes::{Bytes, word};

/// The symbols of number formats, read in place.
#[derive(Clone, Copy, Debug)]
pub struct NumberParts<'a>(&'a [u8; NumberParts::LEN]);

/// The number of one of the 31 single symbols in [`NumberParts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NumberPart(u8);

impl NumberPart {
    /// Opens literal text.
    pub const LEFT_QUOTE: Self = Self(1);
    /// Closes literal text.
    pub const RIGHT_QUOTE: Self = Self(2);
    /// Stands for a digit or padding.
    pub const PAD_PLACEHOLDER: Self = Self(3);
    /// The padding.
    pub const PAD: Self = Self(4);
    /// Stands for a digit or nothing.
    pub const DIGIT_PLACEHOLDER: Self = Self(5);
    /// Stands for a digit or zero.
    pub const ZERO_PLACEHOLDER: Self = Self(6);
    /// The percent sign.
    pub const PERCENT: Self = Self(7);
    /// The plus sign.
    pub const PLUS: Self = Self(8);
    /// The minus sign.
    pub const MINUS: Self = Self(9);
    /// Parts groups of digits.
    pub const THOUSANDS_SEPARATOR: Self = Self(10);
    /// Parts the positive, negative and zero sections.
    pub const SECTION_SEPARATOR: Self = Self(12);
    /// Makes the next character literal.
    pub const ESCAPE: Self = Self(13);
    /// The decimal point.
    pub const DECIMAL_POINT: Self = Self(14);

    /// The part with this number, from 1 to 31.
    pub const fn from_number(number: u8) -> Option<Self> {
        if matches!(number, 1..=31) { Some(Self(number)) } else { None }
    }

    /// The parts from 15 on: literals that need no quotes.
    pub fn literals() -> impl ExactSizeIterator<Item = Self> {
        (15..32).map(Self)
    }

    /// The part's number.
    pub const fn number(self) -> u8 {
        self.0
    }
}

/// Two bytes that hold nothing, a 1-byte character, a 2-byte one or two 1-byte ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WideChar<'a>(&'a [u8; 2]);

impl<'a> WideChar<'a> {
    /// Both bytes as a word.
    pub const fn code(self) -> u16 {
        u16::from_be_bytes(*self.0)
    }

    /// The text, without the zeros that pad it.
    pub fn as_bytes(self) -> &'a [u8] {
        &self.0[self.code().leading_zeros() as usize / 8..]
    }
}

/// Up to ten wide characters.
#[doc(alias = "WideCharArr")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WideString<'a>(&'a [[u8; 2]]);

impl<'a> WideString<'a> {
    /// The characters.
    pub fn chars(self) -> impl ExactSizeIterator<Item = WideChar<'a>> + Clone {
        self.0.iter().map(WideChar)
    }
}

impl NumberParts<'_> {
    pub(crate) const LEN: usize = 172;
    /// Where the three exponent symbols and the alternate digits lie.
    pub(crate) const STRING_FIELDS: [usize; 4] = [64, 86, 108, 130];
    pub(crate) const MAX_STRING_LEN: usize = 10;
}

impl<'a> NumberParts<'a> {
    /// Opens a bare table.
    ///
    /// # Errors
    ///
    /// It is shorter than 172 bytes, or one of its strings claims more than ten characters.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        Self::at(Bytes::new(super::TYPE, data), 0)
    }

    pub(super) fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let parts = Self(bytes.array("number parts", start)?);
        let is_too_long = |&field: &usize| parts.string_len(field) > Self::MAX_STRING_LEN;
        match Self::STRING_FIELDS.into_iter().find(is_too_long) {
            Some(field) => Err(bytes.invalid("wide string", start + field, "is longer than ten")),
            None => Ok(parts),
        }
    }

    /// The whole table.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.0
    }

    /// The version word.
    pub const fn version(self) -> u16 {
        word::<0, _>(self.0)
    }

    /// One of the single symbols.
    pub fn part(self, part: NumberPart) -> WideChar<'a> {
        WideChar(&self.words()[usize::from(part.0)])
    }

    /// What starts a positive exponent: `E+`.
    #[doc(alias = "pePlus")]
    pub fn exponent_plus(self) -> WideString<'a> {
        self.string(0)
    }

    /// What starts a negative exponent: `E-`.
    #[doc(alias = "peMinus")]
    pub fn exponent_minus(self) -> WideString<'a> {
        self.string(1)
    }

    /// What starts an exponent with no sign: `E`.
    #[doc(alias = "peMinusPlus")]
    pub fn exponent(self) -> WideString<'a> {
        self.string(2)
    }

    /// The script's own digits, from zero.
    #[doc(alias = "altNumTable")]
    pub fn alternate_digits(self) -> WideString<'a> {
        self.string(3)
    }

    fn string(self, index: usize) -> WideString<'a> {
        let field = Self::STRING_FIELDS[index];
        WideString(&self.words()[field / 2 + 1..][..self.string_len(field)])
    }

    fn string_len(self, field: usize) -> usize {
        u16::from_be_bytes(self.words()[field / 2]).wrapping_add(1).into()
    }

    fn words(self) -> &'a [[u8; 2]] {
        self.0.as_chunks().0
    }
}
