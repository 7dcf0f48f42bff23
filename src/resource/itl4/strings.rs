//! The untoken and whitespace tables of an `'itl4'`: an index of offsets, then Pascal strings.
//!
//! The layouts are those of *Inside Macintosh: Text*, appendix B. The Chinese System 6.0.7 has an older
//! untoken table: its offsets are long words, and its first and last token stand before its start.

use core::ops::RangeInclusive;

use crate::Error;
use crate::bytes::Bytes;
use crate::code::TokenCode;
use crate::resource::field::{Field, Form};

// The header of both tables. A word for each string follows: its offset from the table's start.
pub const LENGTH: Field = Field::new("length", 0, 2, Form::Derived);
pub const LAST_TOKEN: Field = Field::new("last_token", 2, 2, Form::Signed);
/// The whitespace table has this in place of the last token.
pub const COUNT: Field = Field::new("count", LAST_TOKEN.offset, 2, Form::Derived);
pub const HEADER_LEN: usize = LAST_TOKEN.end();

// What stands before an untoken table of the older layout.
pub const OLDER_FIRST_TOKEN: Field = Field::new("first_token", 0, 2, Form::Signed);
pub const OLDER_LAST_TOKEN: Field = Field::new("last_token", 2, 2, Form::Signed);
pub const OLDER_PREFIX_LEN: usize = OLDER_LAST_TOKEN.end();

/// The text of a token that has no fixed one, such as a number.
pub const NO_FIXED_TEXT: &[u8] = b"??";

/// The text of each token, read in place.
#[derive(Clone, Copy, Debug)]
pub struct UntokenTable<'a> {
    bytes: Bytes<'a>,
    start: usize,
    first: i16,
    last: i16,
    index: Index<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Index<'a> {
    Words(&'a [[u8; 2]]),
    /// The older layout, of the Chinese System 6.0.7.
    Longs(&'a [[u8; 4]]),
}

impl<'a> UntokenTable<'a> {
    const NAME: &'static str = super::UNTOKEN.key;

    pub(super) fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let token = |at| {
            i16::try_from(bytes.u16(Self::NAME, at)?)
                .map_err(|_| bytes.invalid(Self::NAME, at, "has a negative token code"))
        };
        // Where the newer layout has its length, the older has the high word of an offset.
        if bytes.u16(Self::NAME, start + LENGTH.offset)? != 0 {
            let last = token(start + LAST_TOKEN.offset)?;
            let index = bytes.records(Self::NAME, start + HEADER_LEN, last as usize + 1)?;
            return Ok(Self { bytes, start, first: 0, last, index: Index::Words(index) });
        }
        let prefix = start.wrapping_sub(OLDER_PREFIX_LEN);
        let first = token(prefix.wrapping_add(OLDER_FIRST_TOKEN.offset))?;
        let last = token(prefix.wrapping_add(OLDER_LAST_TOKEN.offset))?;
        let index = bytes.records(Self::NAME, start, (first..=last).len())?;
        Ok(Self { bytes, start, first, last, index: Index::Longs(index) })
    }

    pub(crate) const fn has_older_layout(&self) -> bool {
        matches!(self.index, Index::Longs(_))
    }

    /// Where the string of one of the [`tokens`](Self::tokens) lies, from the table's start.
    pub(crate) fn string_offset(&self, token: TokenCode) -> usize {
        let place = (token.0 - self.first) as usize;
        match self.index {
            Index::Words(index) => u16::from_be_bytes(index[place]).into(),
            Index::Longs(index) => u32::from_be_bytes(index[place]) as usize,
        }
    }

    /// The tokens that have a string.
    #[doc(alias = "lastToken")]
    pub const fn tokens(&self) -> RangeInclusive<TokenCode> {
        TokenCode(self.first)..=TokenCode(self.last)
    }

    /// The text of a token, if the table reaches that far. One with no fixed text has `??`.
    ///
    /// # Errors
    ///
    /// The string runs past the end.
    pub fn string(&self, token: TokenCode) -> Result<Option<&'a [u8]>, Error> {
        if !self.tokens().contains(&token) {
            return Ok(None);
        }
        let at = self.start.saturating_add(self.string_offset(token));
        self.bytes.pstring("untoken.strings", at).map(Some)
    }
}

/// The blank characters of a script, read in place.
#[derive(Clone, Copy, Debug)]
pub struct WhitespaceTable<'a> {
    bytes: Bytes<'a>,
    start: usize,
    index: &'a [[u8; 2]],
}

impl<'a> WhitespaceTable<'a> {
    pub(super) fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        const NAME: &str = super::WHITESPACE.key;
        let header: &[u8; HEADER_LEN] = bytes.array(NAME, start)?;
        let index = bytes.records(NAME, start + HEADER_LEN, COUNT.word(header).into())?;
        Ok(Self { bytes, start, index })
    }

    /// The bytes of each character, or an error for one that runs past the end.
    pub fn characters(self) -> impl ExactSizeIterator<Item = Result<&'a [u8], Error>> {
        self.string_offsets()
            .map(move |offset| self.bytes.pstring("whitespace.characters", self.start + offset))
    }

    /// Where each character's string lies, from the table's start.
    pub(crate) fn string_offsets(self) -> impl ExactSizeIterator<Item = usize> {
        self.index.iter().map(|&offset| u16::from_be_bytes(offset).into())
    }
}
