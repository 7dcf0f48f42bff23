//! Our own table in an `'itl4'`: what its two 68k routines do, as data.
//!
//! Our routines read it too, so Mac OS and this library agree. After a header come ranges of
//! characters, which ascend to $FFFF. With no ranges, nothing is normalised.

use crate::bytes::Bytes;
use crate::code::TokenCode;
use crate::resource::field::{Field, Form, record_len};
use crate::{Error, ErrorKind};

pub const TAG: Field = Field::new("tag", 0, 4, Form::Derived);
pub const VERSION: Field = Field::new("version", 4, 2, Form::Derived);
pub const COUNT: Field = Field::new("count", 6, 2, Form::Derived);
pub const HEADER_LEN: usize = record_len(&[TAG, VERSION, COUNT]);

/// The last character of a range.
pub const LAST: Field = Field::new("last", 0, 2, Form::Hex);
/// The token code of its 2-byte characters.
pub const TOKEN: Field = Field::new("token", 2, 2, Form::Unsigned);
/// What to subtract from a character to normalise it.
pub const SUBTRACT: Field = Field::new("subtract", 4, 2, Form::Hex);
pub const RANGE_LEN: usize = record_len(&[LAST, TOKEN, SUBTRACT]);

/// The table, read in place.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CharacterRanges<'a>(&'a [[u8; RANGE_LEN]]);

impl<'a> CharacterRanges<'a> {
    pub const TAG: [u8; 4] = *b"rngs";
    pub const VERSION: u16 = 1;

    /// The table, unless something else lies at `start`.
    pub(super) fn at(bytes: Bytes<'a>, start: usize) -> Result<Option<Self>, Error> {
        const NAME: &str = super::RANGES.key;
        if bytes.array(NAME, start) != Ok(&Self::TAG) {
            return Ok(None);
        }
        let version_at = start + VERSION.offset;
        if bytes.u16(NAME, version_at)? != Self::VERSION {
            let unknown = Error::new(ErrorKind::Unsupported, NAME, "have an unknown version");
            return Err(unknown.in_resource(super::TYPE).at(version_at));
        }
        let count = bytes.u16(NAME, start + COUNT.offset)?;
        Ok(Some(Self(bytes.records(NAME, start + HEADER_LEN, count.into())?)))
    }

    /// The bytes of each range.
    pub const fn records(self) -> &'a [[u8; RANGE_LEN]] {
        self.0
    }

    /// The token code of a 2-byte character.
    pub fn token_code(self, character: u16) -> TokenCode {
        let code = self.find(character).map_or(0, |range| TOKEN.word(range));
        i16::try_from(code).map_or(TokenCode::UNKNOWN, TokenCode)
    }

    /// The ASCII form of an alternate digit or a 2-byte Roman letter; any other is itself.
    pub fn normalized(self, character: u16) -> u16 {
        let distance = self.find(character).map_or(0, |range| SUBTRACT.word(range));
        character.wrapping_sub(distance)
    }

    fn find(self, character: u16) -> Option<&'a [u8; RANGE_LEN]> {
        self.0.get(self.0.partition_point(|range| LAST.word(range) < character))
    }
}

/// Whether the ranges cover every character once, as a binary search needs.
pub fn ascend_to_the_end(ranges: &[[u8; RANGE_LEN]]) -> bool {
    let mut lasts = ranges.iter().map(|range| LAST.word(range));
    lasts.clone().is_sorted_by(|a, b| a < b) && lasts.next_back() == Some(u16::MAX)
}
