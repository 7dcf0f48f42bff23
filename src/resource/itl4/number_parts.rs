//! The number parts table of an `'itl4'`: the symbols of number formats.
//!
//! The layout is the `NumberParts` record of *Inside Macintosh: Text*, appendix B: a version, 31 wide
//! characters, and four counted strings of them.

use crate::Error;
use crate::bytes::Bytes;
use crate::resource::field::{Field, Form, record_len};

pub const VERSION: Field = Field::new("version", 0, 2, Form::Unsigned);
pub const LEFT_QUOTE: Field = NumberPart::LEFT_QUOTE.field("left_quote");
pub const RIGHT_QUOTE: Field = NumberPart::RIGHT_QUOTE.field("right_quote");
pub const PAD_PLACEHOLDER: Field = NumberPart::PAD_PLACEHOLDER.field("pad_placeholder");
pub const PAD: Field = NumberPart::PAD.field("pad");
pub const DIGIT_PLACEHOLDER: Field = NumberPart::DIGIT_PLACEHOLDER.field("digit_placeholder");
pub const ZERO_PLACEHOLDER: Field = NumberPart::ZERO_PLACEHOLDER.field("zero_placeholder");
pub const PERCENT: Field = NumberPart::PERCENT.field("percent");
pub const PLUS: Field = NumberPart::PLUS.field("plus");
pub const MINUS: Field = NumberPart::MINUS.field("minus");
pub const THOUSANDS_SEPARATOR: Field = NumberPart::THOUSANDS_SEPARATOR.field("thousands_separator");
const RESERVED_PART: Field =
    Field { form: Form::Reserved, ..NumberPart(11).field("reserved_part") };
pub const SECTION_SEPARATOR: Field = NumberPart::SECTION_SEPARATOR.field("section_separator");
pub const ESCAPE: Field = NumberPart::ESCAPE.field("escape");
pub const DECIMAL_POINT: Field = NumberPart::DECIMAL_POINT.field("decimal_point");
pub const LITERALS: Field = Field::new("literals", 30, 34, Form::Wides);
pub const EXPONENT_PLUS: Field = Field::new("exponent_plus", 64, 22, Form::CountedWides);
pub const EXPONENT_MINUS: Field = Field::new("exponent_minus", 86, 22, Form::CountedWides);
pub const EXPONENT: Field = Field::new("exponent", 108, 22, Form::CountedWides);
pub const ALTERNATE_DIGITS: Field = Field::new("alternate_digits", 130, 22, Form::CountedWides);
const RESERVED: Field = Field::new("reserved", 152, 20, Form::Reserved);

pub const FIELDS: &[Field] = &[
    VERSION,
    LEFT_QUOTE,
    RIGHT_QUOTE,
    PAD_PLACEHOLDER,
    PAD,
    DIGIT_PLACEHOLDER,
    ZERO_PLACEHOLDER,
    PERCENT,
    PLUS,
    MINUS,
    THOUSANDS_SEPARATOR,
    RESERVED_PART,
    SECTION_SEPARATOR,
    ESCAPE,
    DECIMAL_POINT,
    LITERALS,
    EXPONENT_PLUS,
    EXPONENT_MINUS,
    EXPONENT,
    ALTERNATE_DIGITS,
    RESERVED,
];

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

    /// A part's number is the index of its word in the table.
    const fn field(self, key: &'static str) -> Field {
        Field::new(key, 2 * self.0 as usize, 2, Form::Wide)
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
    pub(crate) const LEN: usize = record_len(FIELDS);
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
        let parts = Self(bytes.array(super::NUMBER_PARTS.key, start)?);
        for field in [EXPONENT_PLUS, EXPONENT_MINUS, EXPONENT, ALTERNATE_DIGITS] {
            if parts.string_len(field) > Self::MAX_STRING_LEN {
                return Err(bytes.invalid(
                    field.key,
                    start + field.offset,
                    "counts more than ten characters",
                ));
            }
        }
        Ok(parts)
    }

    /// The whole table.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.0
    }

    /// The version word.
    pub const fn version(self) -> u16 {
        VERSION.word(self.0)
    }

    /// One of the single symbols.
    pub fn part(self, part: NumberPart) -> WideChar<'a> {
        WideChar(&self.words()[usize::from(part.0)])
    }

    /// What starts a positive exponent: `E+`.
    #[doc(alias = "pePlus")]
    pub fn exponent_plus(self) -> WideString<'a> {
        self.string(EXPONENT_PLUS)
    }

    /// What starts a negative exponent: `E-`.
    #[doc(alias = "peMinus")]
    pub fn exponent_minus(self) -> WideString<'a> {
        self.string(EXPONENT_MINUS)
    }

    /// What starts an exponent with no sign: `E`.
    #[doc(alias = "peMinusPlus")]
    pub fn exponent(self) -> WideString<'a> {
        self.string(EXPONENT)
    }

    /// The script's own digits, from zero.
    #[doc(alias = "altNumTable")]
    pub fn alternate_digits(self) -> WideString<'a> {
        self.string(ALTERNATE_DIGITS)
    }

    #[inline(always)]
    fn string(self, field: Field) -> WideString<'a> {
        let (words, _) = field.bytes(self.0).as_chunks();
        WideString(&words[1..][..self.string_len(field)])
    }

    /// The first word is the index of the last character, so it is −1 in an empty string.
    #[inline(always)]
    fn string_len(self, field: Field) -> usize {
        field.word(self.0).wrapping_add(1).into()
    }

    fn words(self) -> &'a [[u8; 2]] {
        self.0.as_chunks().0
    }
}
