//! What the date and number engines share: the texts and digits of a locale, and typed input.
//!
//! A locale's names and signs come from two places. Apple's `'itl0'` and `'itl1'` hold Mac bytes
//! in small fields, and the `'ITLX'` (the *supplement*) holds UTF-8 for whatever those cannot
//! express. [`Conventions`] chooses between the two.

mod digits;
pub(crate) mod options;
pub(crate) mod typed;

use crate::Error;
use crate::encoding::Encoding;
use crate::resource::{FormatTable, Itlx, ResourceType, StringList};
use crate::text::{InlineText, too_long};

pub(crate) use digits::{DigitSet, three_digits};
pub(crate) use options::FormatOptions;

/// An `'itl0'` or `'itl1'`, with all that a formatter needs to read its texts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conventions<'a> {
    pub kind: ResourceType,
    pub data: &'a [u8],
    /// Unknown for some scripts. A formatter for Mac bytes can do without it.
    pub encoding: Option<Encoding>,
    /// Always `None` for Mac bytes, which come from Apple's fields alone.
    pub supplement: Option<Itlx<'a>>,
    /// The numeral code of the system's script. It counts only without a supplement.
    pub numerals: u8,
    /// Whether the formatter writes UTF-8, so that Apple's fields must be decoded.
    pub is_unicode: bool,
    pub options: FormatOptions,
}

impl<'a> Conventions<'a> {
    pub const fn without_supplement(self) -> Self {
        Self { supplement: None, options: FormatOptions::NONE, ..self }
    }

    /// One table of the supplement; empty if there is none.
    #[inline(never)]
    pub fn strings(&self, table: FormatTable) -> Result<StringList<'a>, Error> {
        self.supplement.map_or(Ok(StringList::default()), |supplement| supplement.strings(table))
    }

    /// Fills an empty `text` with `own`, a string of the supplement. If that is empty, it falls
    /// back to `field`, a part of Apple's resource, without its NUL padding.
    pub fn read_either<const N: usize>(
        &self,
        own: &[u8],
        field: &[u8],
        text: &mut InlineText<N>,
    ) -> Result<(), Error> {
        text.fill_with(|room| self.read(own, field, room))
    }

    /// Returns the length that it wrote. It is not generic over that size, so it is compiled once.
    #[inline(never)]
    fn read(&self, own: &[u8], field: &[u8], room: &mut [u8]) -> Result<usize, Error> {
        let limit = room.len();
        if !own.is_empty() {
            let full = too_long(limit).in_resource(ResourceType::ITLX.0);
            room.get_mut(..own.len()).ok_or(full)?.copy_from_slice(own);
            return Ok(own.len());
        }
        let decoder = if self.is_unicode { self.encoding } else { None };
        let mut len = 0;
        for &byte in field {
            if byte == 0 {
                continue;
            }
            let rest = &mut room[len..];
            if let Some(encoding) = decoder
                && !byte.is_ascii()
            {
                match encoding.decode_byte(byte) {
                    Some(character) if character.len_utf8() <= rest.len() => {
                        len += character.encode_utf8(rest).len();
                    }
                    _ => return self.decode(encoding, field, room),
                }
            } else if let Some(next) = rest.first_mut() {
                *next = byte;
                len += 1;
            } else {
                return Err(self.locate(too_long(limit), field));
            }
        }
        Ok(len)
    }

    /// The slow path of [`read`](Self::read): for 2-byte characters, bytes that stand for several
    /// characters, and errors.
    #[cold]
    fn decode(&self, encoding: Encoding, field: &[u8], room: &mut [u8]) -> Result<usize, Error> {
        let full = self.locate(too_long(room.len()), field);
        let mut len = 0;
        for character in encoding.chars(field).filter(|character| *character != Ok('\0')) {
            let character = character.map_err(|error| self.locate(error, field))?;
            let place = room.get_mut(len..len + character.len_utf8()).ok_or(full)?;
            len += character.encode_utf8(place).len();
        }
        Ok(len)
    }

    /// Turns an error's offset in `field` into one in the resource, of which `field` is a slice.
    #[inline(never)]
    fn locate(&self, error: Error, field: &[u8]) -> Error {
        let start = field.as_ptr().addr().saturating_sub(self.data.as_ptr().addr());
        error.at(start + error.offset().unwrap_or(0)).in_resource(self.kind.0)
    }
}
