//! The untoken and whitespace tables: an index of offsets, then Pascal strings.

use core::ops::RangeInclusive;

use crate::Error;
use crate::bytes::{Bytes, word};
use crate::code::TokenCode;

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
    const NAME: &'static str = "untoken table";

    pub(super) fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let token = |at| {
            i16::try_from(bytes.u16(Self::NAME, at)?)
                .map_err(|_| bytes.invalid(Self::NAME, at, "has a negative token code"))
        };
        // Where the newer layout has its length, the older has the high word of an offset.
        if bytes.u16(Self::NAME, start)? != 0 {
            let last = token(start + 2)?;
            let index = bytes.slice(Self::NAME, start + 4, 2 * (last as usize + 1))?;
            let index = Index::Words(index.as_chunks().0);
            return Ok(Self { bytes, start, first: 0, last, index });
        }
        let first = token(start.wrapping_sub(4))?;
        let last = token(start.wrapping_sub(2))?;
        let index = bytes.slice(Self::NAME, start, 4 * (first..=last).len())?;
        Ok(Self { bytes, start, first, last, index: Index::Longs(index.as_chunks().0) })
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
        let place = (token.0 - self.first) as usize;
        let offset = match self.index {
            Index::Words(index) => u16::from_be_bytes(index[place]).into(),
            Index::Longs(index) => u32::from_be_bytes(index[place]) as usize,
        };
        self.bytes.pstring("untoken string", self.start.saturating_add(offset)).map(Some)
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
        const NAME: &str = "whitespace table";
        let count = usize::from(word::<2, 4>(bytes.array(NAME, start)?));
        Ok(Self { bytes, start, index: bytes.slice(NAME, start + 4, 2 * count)?.as_chunks().0 })
    }

    /// The bytes of each character, or an error for one that runs past the end.
    pub fn characters(self) -> impl ExactSizeIterator<Item = Result<&'a [u8], Error>> {
        self.index.iter().map(move |&offset| {
            let at = self.start + usize::from(u16::from_be_bytes(offset));
            self.bytes.pstring("whitespace character", at)
        })
    }
}
