//! One of Apple's resources with what it takes to read its text.

use super::{Piece, too_long};
use crate::Error;
use crate::encoding::Encoding;
use crate::resource::{FormatTable, Itlx, ResourceType, StringList};

/// An `'itl0'` or `'itl1'`, as a formatter for Unicode or for Mac bytes sees it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conventions<'a> {
    pub kind: ResourceType,
    pub data: &'a [u8],
    /// Mac bytes can do without.
    pub encoding: Option<Encoding>,
    /// Mac bytes never have one.
    pub supplement: Option<Itlx<'a>>,
    pub is_unicode: bool,
}

impl<'a> Conventions<'a> {
    pub const fn without_supplement(self) -> Self {
        Self { supplement: None, ..self }
    }

    #[inline(never)]
    pub fn strings(&self, table: FormatTable) -> Result<StringList<'a>, Error> {
        self.supplement.map_or(Ok(StringList::default()), |supplement| supplement.strings(table))
    }

    /// Sets an empty piece to the supplement's text, or if that is empty, to Apple's `field`.
    pub fn read_either<const N: usize>(
        &self,
        own: &[u8],
        field: &[u8],
        piece: &mut Piece<N>,
    ) -> Result<(), Error> {
        self.read(own, field, &mut piece.bytes, &mut piece.len)
    }

    /// Apart from the size of the piece, so that it is compiled once.
    #[inline(never)]
    fn read(
        &self,
        own: &[u8],
        field: &[u8],
        room: &mut [u8],
        filled: &mut u8,
    ) -> Result<(), Error> {
        let limit = room.len();
        if !own.is_empty() {
            let full = too_long(limit).in_resource(ResourceType::ITLX.0);
            room.get_mut(..own.len()).ok_or(full)?.copy_from_slice(own);
            *filled = own.len() as u8;
            return Ok(());
        }
        let decoder = self.encoding.filter(|_| self.is_unicode);
        let mut len = 0;
        for &byte in field {
            match (decoder, &mut room[len..]) {
                _ if byte == 0 => {}
                (Some(encoding), rest) if !byte.is_ascii() => match encoding.decode_byte(byte) {
                    Some(character) if character.len_utf8() <= rest.len() => {
                        len += character.encode_utf8(rest).len();
                    }
                    _ => return self.decode(encoding, field, room).map(|len| *filled = len as u8),
                },
                (_, [next, ..]) => (*next, len) = (byte, len + 1),
                (_, []) => return Err(self.locate(too_long(limit), field)),
            }
        }
        *filled = len as u8;
        Ok(())
    }

    /// The general way, for 2-byte characters, sequences and errors.
    #[cold]
    fn decode(&self, encoding: Encoding, field: &[u8], room: &mut [u8]) -> Result<usize, Error> {
        let (mut len, limit) = (0, room.len());
        for character in encoding.chars(field).filter(|character| *character != Ok('\0')) {
            let character = character.map_err(|error| self.locate(error, field))?;
            let rest = room.get_mut(len..len + character.len_utf8());
            len += character.encode_utf8(rest.ok_or(self.locate(too_long(limit), field))?).len();
        }
        Ok(len)
    }

    /// Moves an error from `field`, a part of the resource, to the resource.
    #[inline(never)]
    fn locate(&self, error: Error, field: &[u8]) -> Error {
        let start = field.as_ptr().addr().saturating_sub(self.data.as_ptr().addr());
        error.at(start + error.offset().unwrap_or(0)).in_resource(self.kind.0)
    }
}
