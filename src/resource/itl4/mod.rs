//! `'itl4'`: the token table and its two routines, number parts, and lists of strings.
//!
//! The layout is that of "Tokens Resource" in *Inside Macintosh: Text*, appendix B. The manual leaves out
//! the two long words before the token table, which we know from System 7.5 and real resources.

pub(crate) mod number_parts;
pub(crate) mod ranges;
pub(crate) mod strings;

use super::ResourceType;
use super::field::{Field, Form, Pointer};
use crate::Error;
use crate::bytes::Bytes;

pub use number_parts::{NumberPart, NumberParts, WideChar, WideString};
pub(crate) use ranges::CharacterRanges;
pub use strings::{UntokenTable, WhitespaceTable};

const TYPE: [u8; 4] = ResourceType::ITL4.0;

const FLAGS: Field = Field::new("flags", 0, 2, Form::Reserved);
pub const STATED_TYPE: Field = Field::new("type", 2, 4, Form::Text);
pub const STATED_ID: Field = Field::new("stated_id", 6, 2, Form::Signed);
pub const VERSION: Field = Field::new("version", 8, 2, Form::Hex);
pub const FORMAT: Field = Field::new("format", 10, 2, Form::Unsigned);
const RESERVED: Field = Field::new("reserved", 12, 6, Form::Reserved);
pub const TABLE_COUNT: Field = Field::new("table_count", 18, 2, Form::Unsigned);

pub const HEADER: &[Field] =
    &[FLAGS, STATED_TYPE, STATED_ID, VERSION, FORMAT, RESERVED, TABLE_COUNT];

// The offsets are long words.
pub const TOKENS: Pointer = Pointer::new("tokens", 20, 52);
pub const STRING_COPY: Pointer = Pointer::new("routines.string_copy", 24, 54);
/// Mac OS never reads this one; see [`Itl4::fetch_offset`].
pub const FETCH: Pointer = Pointer::new("routines.fetch", 28, 56);
pub const UNTOKEN: Pointer = Pointer::new("untoken", 32, 58);
pub const NUMBER_PARTS: Pointer = Pointer::new("number_parts", 36, 60);
pub const WHITESPACE: Pointer = Pointer::new("whitespace", 40, 62);
const UNUSED: Pointer = Pointer::new("reserved", 44, 64);
/// Ours, in the last of Apple's reserved slots.
pub const RANGES: Pointer = Pointer::new("ranges", 48, 66);

/// The parts of the pointers that Apple's resources leave 0.
pub const SPARE_FIELDS: [Field; 5] = [
    Field::new("reserved_offset", UNUSED.offset_at, 4, Form::Reserved),
    Field::new("token_table_length", TOKENS.length_at, 2, Form::Reserved),
    Field::new("string_copy_length", STRING_COPY.length_at, 2, Form::Reserved),
    Field::new("fetch_length", FETCH.length_at, 2, Form::Reserved),
    Field::new("reserved_length", UNUSED.length_at, 2, Form::Reserved),
];

// The preamble, which stands between the header and the token table.
/// IntlTokenize keeps its abort address here.
pub const SCRATCH: Field = Field::new("scratch", 0, 4, Form::Reserved);
/// From the token table to the fetch routine.
pub const FETCH_DISTANCE: Field = Field::new(FETCH.key, 4, 4, Form::Derived);

pub const SYSTEM_6_VERSION: u16 = 0x0100;
pub const SYSTEM_7_VERSION: u16 = 0x0700;
/// Entries of the token table from here on send a lead byte to the fetch routine.
pub const FIRST_LEAD_ENTRY: u8 = 0x80;

/// The field of the header that holds a table's offset.
#[inline(always)]
pub const fn offset_field(pointer: Pointer) -> Field {
    Field::new(pointer.key, pointer.offset_at, 4, Form::Derived)
}

/// A tokens resource (`'itl4'`), read in place.
///
/// # Example
///
/// ```
/// use itlkit::resource::NumberPart;
/// use itlkit::{code::TokenCode, locales};
///
/// let itl4 = locales::EN_US_CLASSIC.itl4()?;
/// assert_eq!(itl4.untoken_table()?.string(TokenCode::COLON_EQUAL)?, Some(&b":="[..]));
/// assert_eq!(itl4.number_parts()?.part(NumberPart::DECIMAL_POINT).as_bytes(), b".");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "Itl4Rec", alias = "NItl4Rec")]
#[derive(Clone, Copy, Debug)]
pub struct Itl4<'a> {
    header: &'a [u8; Itl4::SHORT_HEADER_LEN],
    bytes: Bytes<'a>,
}

impl Itl4<'_> {
    pub(crate) const SHORT_HEADER_LEN: usize = TOKENS.length_at;
    pub(crate) const LONG_HEADER_LEN: usize = RANGES.length_at + 2;
    pub(crate) const PREAMBLE_LEN: usize = FETCH_DISTANCE.end();
}

impl<'a> Itl4<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than its header.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(TYPE, data);
        Ok(Self { header: bytes.array("header", 0)?, bytes })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The version word: $0100, or $0700 from System 7 on.
    pub const fn version(self) -> u16 {
        VERSION.word(self.header)
    }

    /// The format word. It is unreliable; see [`header_len`](Self::header_len).
    pub const fn format(self) -> u16 {
        FORMAT.word(self.header)
    }

    /// The size of the header, 52 or 68 bytes, going by where the token table starts.
    pub const fn header_len(self) -> usize {
        if self.token_table_offset() >= Self::LONG_HEADER_LEN + Self::PREAMBLE_LEN {
            Self::LONG_HEADER_LEN
        } else {
            Self::SHORT_HEADER_LEN
        }
    }

    /// The token code of each byte. An entry from $80 on sends a lead byte to the fetch routine.
    ///
    /// # Errors
    ///
    /// It is missing or runs past the end.
    #[doc(alias = "mapCharTable")]
    pub fn token_table(self) -> Result<&'a [u8; 256], Error> {
        self.bytes.array(TOKENS.key, self.start(TOKENS)?)
    }

    /// Where the fetch routine's 68k code starts. Like Mac OS, this follows the distance that
    /// stands before the token table, not the header's field.
    ///
    /// # Errors
    ///
    /// That is outside the resource.
    pub fn fetch_offset(self) -> Result<usize, Error> {
        let table = self.start(TOKENS)?;
        let distance_at = table.wrapping_sub(Self::PREAMBLE_LEN - FETCH_DISTANCE.offset);
        let distance = u32::from_be_bytes(*self.bytes.array(FETCH.key, distance_at)?);
        // The distance may be negative, so the sum wraps as it does on a 68000.
        let start = (table as u32).wrapping_add(distance) as usize;
        self.bytes.u16(FETCH.key, start)?;
        Ok(start)
    }

    /// Where the string-copy routine's 68k code starts.
    ///
    /// # Errors
    ///
    /// It is missing or outside the resource.
    pub fn string_copy_offset(self) -> Result<usize, Error> {
        self.start(STRING_COPY)
    }

    /// The text of each token.
    ///
    /// # Errors
    ///
    /// The table is missing, or its index runs past the end.
    pub fn untoken_table(self) -> Result<UntokenTable<'a>, Error> {
        UntokenTable::at(self.bytes, self.start(UNTOKEN)?)
    }

    /// The symbols of number formats.
    ///
    /// # Errors
    ///
    /// The table is missing or runs past the end.
    pub fn number_parts(self) -> Result<NumberParts<'a>, Error> {
        NumberParts::at(self.bytes, self.start(NUMBER_PARTS)?)
    }

    /// The blank characters, which resources before System 6.0.8 do not list.
    ///
    /// # Errors
    ///
    /// The table's index runs past the end.
    pub fn whitespace_table(self) -> Result<Option<WhitespaceTable<'a>>, Error> {
        match self.offset(WHITESPACE) {
            0 => Ok(None),
            start => WhitespaceTable::at(self.bytes, start).map(Some),
        }
    }

    /// The data that stands in for both routines, if our compiler wrote the resource.
    pub(crate) fn ranges(self) -> Result<Option<CharacterRanges<'a>>, Error> {
        CharacterRanges::at(self.bytes, self.offset(RANGES))
    }

    pub(crate) const fn token_table_offset(self) -> usize {
        self.offset(TOKENS)
    }

    /// A table's offset as the header gives it; 0 if there is no such table.
    #[inline(always)]
    pub(crate) const fn offset(self, pointer: Pointer) -> usize {
        offset_field(pointer).long(self.header) as usize
    }

    /// A table's length as the header gives it, if that is the long one.
    pub(crate) fn stated_len(self, pointer: Pointer) -> Option<usize> {
        if self.header_len() < Self::LONG_HEADER_LEN {
            return None;
        }
        self.bytes.u16("header", pointer.length_at).ok().map(usize::from)
    }

    /// The offset of a table that must be there, with at least a word inside the resource.
    #[inline]
    fn start(self, pointer: Pointer) -> Result<usize, Error> {
        let start = self.offset(pointer);
        if start == 0 {
            return Err(Error::missing(pointer.key).in_resource(TYPE));
        }
        self.bytes.u16(pointer.key, start)?;
        Ok(start)
    }
}
