//! `'c2c#'`, `'pamc'` and `'prop'`: look-ups by character or glyph.

use super::lookup::Lookup;
use super::{VERSION_1, require_version};
use crate::Error;
use crate::bytes::{Bytes, word};
use crate::code::{Language, Script};

/// The `'c2c#'` table of an [`Itl5`](super::Itl5): the characters that each ligature stands for.
#[derive(Clone, Copy, Debug)]
pub struct Ligatures<'a> {
    first: u16,
    offsets: &'a [[u8; 2]],
    bytes: Bytes<'a>,
    start: usize,
}

impl<'a> Ligatures<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        require_version(bytes, "'c2c#' version", start, VERSION_1)?;
        let header: &[u8; 8] = bytes.array("'c2c#' header", start)?;
        let len = 2 * usize::from(word::<6, _>(header).wrapping_add(1));
        let (offsets, _) = bytes.slice("'c2c#' offsets", start + header.len(), len)?.as_chunks();
        Ok(Self { first: word::<4, _>(header), offsets, bytes, start })
    }

    /// The controlling character of a ligature (a code or an index: the manual does not say), and
    /// the characters that it stands for. `None` if the code is no ligature.
    ///
    /// # Errors
    ///
    /// The entry runs past the end of the table.
    pub fn get(self, code: u8) -> Result<Option<(u8, &'a [u8])>, Error> {
        let index = u16::from(code).checked_sub(self.first);
        let offset = index.and_then(|index| self.offsets.get(usize::from(index)));
        let Some(offset @ 1..) = offset.map(|&word| u16::from_be_bytes(word)) else {
            return Ok(None);
        };
        let at = self.start + usize::from(offset);
        let &[count, controlling] = self.bytes.array("'c2c#' entry", at)?;
        Ok(Some((controlling, self.bytes.slice("'c2c#' entry", at + 2, count.into())?)))
    }

    /// Writes `text` with each ligature expanded, and returns the part of `buffer` that it filled.
    ///
    /// # Errors
    ///
    /// An entry runs past the end, or the buffer is too small. Nothing is then written.
    pub fn write_expanded<'b>(self, text: &[u8], buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        let pieces =
            text.chunks(1).map(|byte| Ok(self.get(byte[0])?.map_or(byte, |entry| entry.1)));
        let len = pieces.clone().map(|piece| piece.map(<[u8]>::len)).sum::<Result<_, Error>>()?;
        let filled = buffer.get_mut(..len).ok_or(Error::buffer_too_small())?;
        filled.iter_mut().zip(pieces.flatten().flatten()).for_each(|(slot, &byte)| *slot = byte);
        Ok(filled)
    }
}

/// The `'pamc'` table of an [`Itl5`](super::Itl5): the character that each glyph shows.
#[derive(Clone, Copy, Debug)]
pub struct GlyphCharacters<'a> {
    header: &'a [u8; 10],
    records: &'a [[u8; 2]],
}

impl<'a> GlyphCharacters<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        require_version(bytes, "'pamc' version", start, VERSION_1)?;
        let header: &[u8; 10] = bytes.array("'pamc' header", start)?;
        match bytes.data()[start + header.len()..].as_chunks() {
            (records, []) => Ok(Self { header, records }),
            _ => Err(bytes.invalid("'pamc' table", start, "does not hold 2-byte records")),
        }
    }

    /// The script of the glyphs.
    pub const fn script(self) -> Script {
        Script(word::<6, _>(self.header) as i16)
    }

    /// The language of the glyphs.
    pub const fn language(self) -> Language {
        Language(word::<8, _>(self.header) as i16)
    }

    /// The character code of a glyph, and the script to which that belongs.
    pub fn get(self, glyph: u16) -> Option<(u8, Script)> {
        self.records.get(usize::from(glyph)).map(|&[code, script]| (code, Script(script.into())))
    }
}

/// The `'prop'` table of an [`Itl5`](super::Itl5): the properties of each glyph.
#[derive(Clone, Copy, Debug)]
pub struct GlyphProperties<'a> {
    default: u16,
    lookup: Option<Lookup<'a>>,
}

impl<'a> GlyphProperties<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header: &[u8; 8] = bytes.array("'prop' header", start)?;
        let lookup = match (word::<0, _>(header), word::<4, _>(header)) {
            (1..=3, 0) => None,
            (1..=3, 1) => Some(Lookup::parse(bytes, start + header.len())?),
            _ => {
                return Err(bytes.invalid(
                    "'prop' table",
                    start,
                    "has an unknown version or format",
                ));
            }
        };
        Ok(Self { default: word::<6, _>(header), lookup })
    }

    /// The properties of a glyph.
    ///
    /// # Errors
    ///
    /// Its entry lies past the end of the table.
    pub fn get(self, glyph: u16) -> Result<GlyphFlags, Error> {
        let own = self.lookup.map(|lookup| lookup.get(glyph)).transpose()?.flatten();
        Ok(GlyphFlags(own.unwrap_or(self.default)))
    }
}

/// The word that [`GlyphProperties`] holds for a glyph.
///
/// # Example
///
/// ```
/// let flags = itlkit::resource::GlyphFlags(0x4000);
/// assert!(flags.hangs_left() && !flags.hangs_right() && !flags.floats());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GlyphFlags(pub u16);

impl GlyphFlags {
    /// Whether the glyph takes no room of its own.
    pub const fn floats(self) -> bool {
        self.0 & 0x8000 != 0
    }

    /// Whether it may hang off the left end of a line.
    pub const fn hangs_left(self) -> bool {
        self.0 & 0x4000 != 0
    }

    /// Whether it may hang off the right end of a line.
    pub const fn hangs_right(self) -> bool {
        self.0 & 0x2000 != 0
    }

    /// The distance to the glyph that replaces it in right-to-left text, if one does.
    pub fn mirror_distance(self) -> Option<i8> {
        (self.0 & 0x1000 != 0).then_some((self.0 >> 4) as i8 >> 4)
    }

    /// Its class for bidirectional ordering.
    pub const fn direction_class(self) -> u8 {
        self.0 as u8 & 0x1F
    }
}
