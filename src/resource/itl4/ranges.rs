//! Our tagged block in an `'itl4'`: what its two routines do, as data.

use crate::bytes::{Bytes, word};
use crate::code::TokenCode;
use crate::{Error, ErrorKind};

/// After the tag, a version and a count come records of three words, ascending to $FFFF: a range's
/// last character, the token code of its 2-byte characters, and what to subtract from a character
/// to normalise it. With no records, nothing is normalised.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CharacterRanges<'a>(&'a [[u8; 6]]);

impl<'a> CharacterRanges<'a> {
    pub const TAG: [u8; 4] = *b"rngs";
    pub const VERSION: u16 = 1;

    /// The block, unless something else lies at `start`.
    pub(super) fn at(bytes: Bytes<'a>, start: usize) -> Result<Option<Self>, Error> {
        const NAME: &str = "character ranges";
        if bytes.array(NAME, start) != Ok(&Self::TAG) {
            return Ok(None);
        }
        if bytes.u16(NAME, start + 4)? != Self::VERSION {
            let unknown = Error::new(ErrorKind::Unsupported, NAME, "have an unknown version");
            return Err(unknown.in_resource(super::TYPE).at(start + 4));
        }
        let count = usize::from(bytes.u16(NAME, start + 6)?);
        Ok(Some(Self(bytes.slice(NAME, start + 8, 6 * count)?.as_chunks().0)))
    }

    /// The token code of a 2-byte character.
    pub fn token_code(self, character: u16) -> TokenCode {
        let code = self.find(character).map_or(0, word::<2, 6>);
        i16::try_from(code).map_or(TokenCode::UNKNOWN, TokenCode)
    }

    /// The ASCII form of an alternate digit or a 2-byte Roman letter; any other is itself.
    pub fn normalized(self, character: u16) -> u16 {
        character.wrapping_sub(self.find(character).map_or(0, word::<4, 6>))
    }

    fn find(self, character: u16) -> Option<&'a [u8; 6]> {
        self.0.get(self.0.partition_point(|range| word::<0, 6>(range) < character))
    }
}
