//! `'itl4'`: the token table and its two routines, number parts, and lists of strings.

mod number_parts;
mod ranges;
mod strings;

use super::ResourceType;
use crate::Error;
use crate::bytes::{Bytes, long, word};

pub use number_parts::{NumberPart, NumberParts, WideChar, WideString};
pub(crate) use ranges::CharacterRanges;
pub use strings::{UntokenTable, WhitespaceTable};

const TYPE: [u8; 4] = ResourceType::ITL4.0;

/// A tokens resource (`'itl4'`), read in place.
///
/// # Example
///
/// ```
/// use itlkit::resource::{Itl4, NumberPart, ResourceType};
/// use itlkit::{code::TokenCode, locales};
///
/// let itl4 = Itl4::parse(locales::EN_US_CLASSIC.resource(ResourceType::ITL4).unwrap())?;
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

/// What the header points to, in its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Itl4Block {
    TokenTable,
    StringCopy,
    #[cfg_attr(
        not(feature = "source"),
        expect(dead_code, reason = "Mac OS never reads this field")
    )]
    Fetch,
    Untoken,
    NumberParts,
    Whitespace,
    /// Ours, in the last of Apple's reserved slots.
    Ranges = 7,
}

impl Itl4Block {
    /// Where the header holds the block's offset, as a long word.
    pub const fn offset_field(self) -> usize {
        20 + 4 * self as usize
    }

    /// Where the long header holds the block's length, as a word.
    pub const fn length_field(self) -> usize {
        Itl4::SHORT_HEADER_LEN + 2 * self as usize
    }
}

impl Itl4<'_> {
    const SHORT_HEADER_LEN: usize = 52;
    pub(crate) const LONG_HEADER_LEN: usize = 68;
    /// Before the token table: the abort address, and the distance to the fetch routine.
    pub(crate) const PREAMBLE_LEN: usize = 8;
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
        word::<8, _>(self.header)
    }

    /// The format word. It is unreliable; see [`header_len`](Self::header_len).
    pub const fn format(self) -> u16 {
        word::<10, _>(self.header)
    }

    /// The size of the header, 52 or 68 bytes, going by where the token table starts.
    pub const fn header_len(self) -> usize {
        if long::<20, _>(self.header) as usize >= Self::LONG_HEADER_LEN + Self::PREAMBLE_LEN {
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
        self.bytes.array("token table", self.start("token table", Itl4Block::TokenTable)?)
    }

    /// Where the fetch routine's 68k code starts. Like Mac OS, this follows the distance that
    /// stands before the token table, not the header's field.
    ///
    /// # Errors
    ///
    /// That is outside the resource.
    pub fn fetch_offset(self) -> Result<usize, Error> {
        const NAME: &str = "fetch routine";
        let table = self.start("token table", Itl4Block::TokenTable)?;
        let distance = u32::from_be_bytes(*self.bytes.array(NAME, table.wrapping_sub(4))?);
        let start = (table as u32).wrapping_add(distance) as usize;
        self.bytes.u16(NAME, start).map(|_| start)
    }

    /// Where the string-copy routine's 68k code starts.
    ///
    /// # Errors
    ///
    /// It is missing or outside the resource.
    pub fn string_copy_offset(self) -> Result<usize, Error> {
        self.start("string-copy routine", Itl4Block::StringCopy)
    }

    /// The text of each token.
    ///
    /// # Errors
    ///
    /// The table is missing, or its index runs past the end.
    pub fn untoken_table(self) -> Result<UntokenTable<'a>, Error> {
        UntokenTable::at(self.bytes, self.start("untoken table", Itl4Block::Untoken)?)
    }

    /// The symbols of number formats.
    ///
    /// # Errors
    ///
    /// The table is missing or runs past the end.
    pub fn number_parts(self) -> Result<NumberParts<'a>, Error> {
        NumberParts::at(self.bytes, self.start("number parts", Itl4Block::NumberParts)?)
    }

    /// The blank characters, which resources before System 6.0.8 do not list.
    ///
    /// # Errors
    ///
    /// The table's index runs past the end.
    pub fn whitespace_table(self) -> Result<Option<WhitespaceTable<'a>>, Error> {
        match self.offset(Itl4Block::Whitespace) {
            0 => Ok(None),
            start => WhitespaceTable::at(self.bytes, start).map(Some),
        }
    }

    /// The data that stands in for both routines, if our compiler wrote the resource.
    pub(crate) fn ranges(self) -> Result<Option<CharacterRanges<'a>>, Error> {
        CharacterRanges::at(self.bytes, self.offset(Itl4Block::Ranges))
    }

    pub(crate) fn offset(self, block: Itl4Block) -> usize {
        let (fields, _) = self.header.as_chunks();
        u32::from_be_bytes(fields[block.offset_field() / 4]) as usize
    }

    fn start(self, name: &'static str, block: Itl4Block) -> Result<usize, Error> {
        match self.offset(block) {
            0 => Err(Error::missing(name).in_resource(TYPE)),
            start => self.bytes.u16(name, start).map(|_| start),
        }
    }
}
