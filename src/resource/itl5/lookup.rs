//! The lookup table of TrueType GX: a word for each glyph, in one of five formats.
//!
//! After the format word, an array has its values at once. A trimmed array first names its glyphs.
//! The other three are lists of units of one size, under a header meant for binary search.

use crate::Error;
use crate::bytes::Bytes;
use crate::resource::field::{Field, Form};

const FORMAT: Field = Field::new("format", 0, 2, Form::Unsigned);
const ARRAY: u16 = 0;
const SEGMENTS: u16 = 2;
const SEGMENT_ARRAYS: u16 = 4;
const SINGLES: u16 = 6;
const TRIMMED_ARRAY: u16 = 8;

/// Of a trimmed array.
const FIRST_GLYPH: Field = Field::new("first", 2, 2, Form::Unsigned);
/// Of a list of units.
const UNIT_LEN: Field = Field::new("unit_length", 2, 2, Form::Derived);
const COUNT: Field = Field::new("count", 4, 2, Form::Derived);
/// Three words that only speed up a search stand between the count and the units.
const SEARCH_HEADER_LEN: usize = COUNT.end() + 6;

const SINGLE_GLYPH: Field = Field::new("glyph", 0, 2, Form::Unsigned);
const SINGLE_VALUE: Field = Field::new("value", 2, 2, Form::Hex);

const SEGMENT_LAST: Field = Field::new("last", 0, 2, Form::Unsigned);
const SEGMENT_FIRST: Field = Field::new("first", 2, 2, Form::Unsigned);
/// The value of all its glyphs, or the offset of an array with one for each.
const SEGMENT_VALUE: Field = Field::new("value", 4, 2, Form::Hex);

const NAME: &str = "lookup table";

#[derive(Clone, Copy, Debug)]
pub(super) struct Lookup<'a> {
    content: Content<'a>,
    bytes: Bytes<'a>,
    start: usize,
}

#[derive(Clone, Copy, Debug)]
enum Content<'a> {
    Array { first_glyph: u16, values: &'a [[u8; 2]] },
    Units { format: u16, unit_len: usize, units: &'a [u8] },
}

impl<'a> Lookup<'a> {
    pub fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header = || bytes.array::<{ COUNT.end() }>(NAME, start);
        let content = match bytes.u16(NAME, start + FORMAT.offset)? {
            ARRAY => {
                let (values, _) = bytes.data()[start + FORMAT.end()..].as_chunks();
                Content::Array { first_glyph: 0, values }
            }
            TRIMMED_ARRAY => {
                let header = header()?;
                let values =
                    bytes.records(NAME, start + header.len(), COUNT.word(header).into())?;
                Content::Array { first_glyph: FIRST_GLYPH.word(header), values }
            }
            format @ (SEGMENTS | SEGMENT_ARRAYS | SINGLES) => {
                let header = header()?;
                let unit_len = usize::from(UNIT_LEN.word(header));
                let last_field = if format == SINGLES { SINGLE_VALUE } else { SEGMENT_VALUE };
                if unit_len < last_field.end() {
                    return Err(bytes.invalid(NAME, start, "has units that are too short"));
                }
                let len = unit_len * usize::from(COUNT.word(header));
                Content::Units {
                    format,
                    unit_len,
                    units: bytes.slice(NAME, start + SEARCH_HEADER_LEN, len)?,
                }
            }
            _ => return Err(bytes.invalid(NAME, start, "has an unknown format")),
        };
        Ok(Self { content, bytes, start })
    }

    pub fn get(self, glyph: u16) -> Result<Option<u16>, Error> {
        match self.content {
            Content::Array { first_glyph, values } => {
                let index = glyph.checked_sub(first_glyph);
                let value = index.and_then(|index| values.get(usize::from(index)));
                Ok(value.map(|&value| u16::from_be_bytes(value)))
            }
            Content::Units { format: SINGLES, unit_len, units } => {
                let single =
                    units.chunks_exact(unit_len).find(|unit| SINGLE_GLYPH.word(unit) == glyph);
                Ok(single.map(|unit| SINGLE_VALUE.word(unit)))
            }
            Content::Units { format, unit_len, units } => {
                let has_glyph = |unit: &&[u8]| {
                    (SEGMENT_FIRST.word(unit)..=SEGMENT_LAST.word(unit)).contains(&glyph)
                };
                let Some(segment) = units.chunks_exact(unit_len).find(has_glyph) else {
                    return Ok(None);
                };
                let value = SEGMENT_VALUE.word(segment);
                if format == SEGMENTS {
                    return Ok(Some(value));
                }
                let index = usize::from(glyph - SEGMENT_FIRST.word(segment));
                self.bytes.u16(NAME, self.start + usize::from(value) + 2 * index).map(Some)
            }
        }
    }
}
