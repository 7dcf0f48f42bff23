//! The `'c2c#'`, `'pamc'` and `'prop'` tables of an `'itl5'`: look-ups by character or glyph.
//!
//! The layouts are those of *Inside Macintosh: Text*, appendix B; that of `'prop'` is TrueType GX's.

use super::lookup::Lookup;
use super::{VERSION_1, require_version};
use crate::Error;
use crate::bytes::Bytes;
use crate::code::{Language, Script};
use crate::resource::field::{Field, Form, record_len};

const VERSION: Field = Field::new("version", 0, 2, Form::Hex);
const FORMAT: Field = Field::new("format", 2, 2, Form::Unsigned);

// 'c2c#'. After the header comes a word for each code from the first on: the offset of its entry,
// or 0 if it is no ligature.
const FIRST_CODE: Field = Field::new("first", 4, 2, Form::Hex);
/// The number of codes minus 1.
pub const LAST_INDEX: Field = Field::new("count", 6, 2, Form::Derived);
pub const LIGATURES_HEADER: &[Field] = &[VERSION, FORMAT, FIRST_CODE, LAST_INDEX];
pub const LIGATURES_HEADER_LEN: usize = record_len(LIGATURES_HEADER);

// An entry of 'c2c#'. Its characters follow.
pub const CHARACTER_COUNT: Field = Field::new("count", 0, 1, Form::Derived);
pub const CONTROLLING: Field = Field::new("controlling", 1, 1, Form::Unsigned);
pub const LIGATURE_HEAD_LEN: usize = CONTROLLING.end();

// 'pamc'. After the header comes a record for each glyph.
const PLATFORM: Field = Field::new("platform", 4, 2, Form::Unsigned);
const SCRIPT: Field = Field::new("script", 6, 2, Form::Script);
const LANGUAGE: Field = Field::new("language", 8, 2, Form::Language);
pub const GLYPHS_HEADER: &[Field] = &[VERSION, FORMAT, PLATFORM, SCRIPT, LANGUAGE];

const GLYPH_CHARACTER: Field = Field::new("character", 0, 1, Form::Text);
const GLYPH_SCRIPT: Field = Field::new("script", 1, 1, Form::Script);
pub const GLYPH: &[Field] = &[GLYPH_CHARACTER, GLYPH_SCRIPT];

// 'prop'. After the header comes a lookup table, if the format is 1.
const PROPERTIES_MAJOR_VERSION: Field = Field::new("version", 0, 2, Form::Unsigned);
pub const PROPERTIES_VERSION: Field = Field::new("version", 0, 4, Form::Hex);
pub const PROPERTIES_FORMAT: Field = Field::new("format", 4, 2, Form::Unsigned);
pub const DEFAULT_PROPERTIES: Field = Field::new("default", 6, 2, Form::Hex);

// The bits of a glyph's properties.
pub const FLOATS: u16 = 0x8000;
pub const HANGS_LEFT: u16 = 0x4000;
pub const HANGS_RIGHT: u16 = 0x2000;
pub const MIRRORS: u16 = 0x1000;
pub const MIRROR_DISTANCE: u16 = 0x0F00;
pub const DIRECTION_CLASS: u16 = 0x001F;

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
        let header: &[u8; LIGATURES_HEADER_LEN] = bytes.array("'c2c#' header", start)?;
        let count = LAST_INDEX.word(header).wrapping_add(1);
        let offsets = bytes.records("'c2c#' offsets", start + header.len(), count.into())?;
        Ok(Self { first: FIRST_CODE.word(header), offsets, bytes, start })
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
        let head: &[u8; LIGATURE_HEAD_LEN] = self.bytes.array("'c2c#' entry", at)?;
        let count = CHARACTER_COUNT.byte(head);
        let characters = self.bytes.slice("'c2c#' entry", at + head.len(), count.into())?;
        Ok(Some((CONTROLLING.byte(head), characters)))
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
        for (slot, &byte) in filled.iter_mut().zip(pieces.flatten().flatten()) {
            *slot = byte;
        }
        Ok(filled)
    }
}

/// The `'pamc'` table of an [`Itl5`](super::Itl5): the character that each glyph shows.
#[derive(Clone, Copy, Debug)]
pub struct GlyphCharacters<'a> {
    header: &'a [u8; record_len(GLYPHS_HEADER)],
    records: &'a [[u8; record_len(GLYPH)]],
}

impl<'a> GlyphCharacters<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        require_version(bytes, "'pamc' version", start, VERSION_1)?;
        let header: &[u8; record_len(GLYPHS_HEADER)] = bytes.array("'pamc' header", start)?;
        match bytes.data()[start + header.len()..].as_chunks() {
            (records, []) => Ok(Self { header, records }),
            _ => Err(bytes.invalid("'pamc' table", start, "does not hold 2-byte records")),
        }
    }

    /// The script of the glyphs.
    pub const fn script(self) -> Script {
        Script(SCRIPT.word(self.header) as i16)
    }

    /// The language of the glyphs.
    pub const fn language(self) -> Language {
        Language(LANGUAGE.word(self.header) as i16)
    }

    /// The character code of a glyph, and the script to which that belongs.
    pub fn get(self, glyph: u16) -> Option<(u8, Script)> {
        let record = self.records.get(usize::from(glyph))?;
        Some((GLYPH_CHARACTER.byte(record), Script(GLYPH_SCRIPT.byte(record).into())))
    }
}

/// The `'prop'` table of an [`Itl5`](super::Itl5): the properties of each glyph.
#[derive(Clone, Copy, Debug)]
pub struct GlyphProperties<'a> {
    pub(crate) default: u16,
    pub(crate) lookup: Option<Lookup<'a>>,
}

impl<'a> GlyphProperties<'a> {
    pub(crate) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header: &[u8; DEFAULT_PROPERTIES.end()] = bytes.array("'prop' header", start)?;
        let lookup = match (PROPERTIES_MAJOR_VERSION.word(header), PROPERTIES_FORMAT.word(header)) {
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
        Ok(Self { default: DEFAULT_PROPERTIES.word(header), lookup })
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
        self.0 & FLOATS != 0
    }

    /// Whether it may hang off the left end of a line.
    pub const fn hangs_left(self) -> bool {
        self.0 & HANGS_LEFT != 0
    }

    /// Whether it may hang off the right end of a line.
    pub const fn hangs_right(self) -> bool {
        self.0 & HANGS_RIGHT != 0
    }

    /// The distance to the glyph that replaces it in right-to-left text, if one does.
    pub fn mirror_distance(self) -> Option<i8> {
        // Bits 8 to 11 go to the top of a byte, so that the second shift extends their sign.
        let distance = (self.0 >> 4) as i8 >> 4;
        (self.0 & MIRRORS != 0).then_some(distance)
    }

    /// Its class for bidirectional ordering.
    pub const fn direction_class(self) -> u8 {
        (self.0 & DIRECTION_CLASS) as u8
    }
}
