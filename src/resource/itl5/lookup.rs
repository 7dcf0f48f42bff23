//! The lookup table of TrueType GX: a word for each glyph, in one of five formats.
//!
//! After the format word, an array has its values at once. A trimmed array first names its glyphs.
//! The other three are lists of units of one size, under a header meant for binary search.

use crate::Error;
use crate::bytes::Bytes;
use crate::resource::field::{Field, Form};

pub const FORMAT: Field = Field::new("format", 0, 2, Form::Unsigned);
pub const ARRAY: u16 = 0;
pub const SEGMENTS: u16 = 2;
pub const SEGMENT_ARRAYS: u16 = 4;
pub const SINGLES: u16 = 6;
pub const TRIMMED_ARRAY: u16 = 8;

/// Of a trimmed array.
pub const FIRST_GLYPH: Field = Field::new("first", 2, 2, Form::Unsigned);
/// Of a list of units.
pub const UNIT_LEN: Field = Field::new("unit_length", 2, 2, Form::Derived);
pub const COUNT: Field = Field::new("count", 4, 2, Form::Derived);
/// Three words that only speed up a search stand between the count and the units.
pub const SEARCH_HEADER_LEN: usize = COUNT.end() + 6;

pub const SINGLE_GLYPH: Field = Field::new("glyph", 0, 2, Form::Unsigned);
pub const SINGLE_VALUE: Field = Field::new("value", 2, 2, Form::Hex);

pub const SEGMENT_LAST: Field = Field::new("last", 0, 2, Form::Unsigned);
pub const SEGMENT_FIRST: Field = Field::new("first", 2, 2, Form::Unsigned);
/// The value of all its glyphs, or the offset of an array with one for each.
pub const SEGMENT_VALUE: Field = Field::new("value", 4, 2, Form::Hex);

const NAME: &str = "lookup table";

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lookup<'a> {
    pub content: Content<'a>,
    bytes: Bytes<'a>,
    pub start: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Content<'a> {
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
                let first_glyph = FIRST_GLYPH.word(header);
                let read = |count: u16| bytes.records(NAME, start + header.len(), count.into());
                // TrueType has a count here. WorldScript.h has the glyph after the last, which is
                // the larger number: taken for a count, it runs past the end.
                let values = read(COUNT.word(header)).or_else(|error| {
                    read(COUNT.word(header).checked_sub(first_glyph).ok_or(error)?)
                })?;
                Content::Array { first_glyph, values }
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

    #[inline]
    pub fn get(&self, glyph: u16) -> Result<Option<u16>, Error> {
        match self.content {
            Content::Array { first_glyph, values } => {
                let index = usize::from(glyph).wrapping_sub(first_glyph.into());
                Ok(values.get(index).map(|&value| u16::from_be_bytes(value)))
            }
            Content::Units { .. } => self.search(glyph),
        }
    }

    fn search(&self, glyph: u16) -> Result<Option<u16>, Error> {
        let mut low = 0;
        let mut high = self.unit_count();
        while low < high {
            let middle = low.midpoint(high);
            let unit = self.unit(middle);
            if glyph < unit.first {
                high = middle;
            } else if glyph > unit.last {
                low = middle + 1;
            } else {
                return self.value_in(unit, glyph).map(Some);
            }
        }
        Ok(None)
    }

    /// The value of a glyph that the unit holds.
    pub fn value_in(&self, unit: Unit, glyph: u16) -> Result<u16, Error> {
        if !matches!(self.content, Content::Units { format: SEGMENT_ARRAYS, .. }) {
            return Ok(unit.value);
        }
        let index = usize::from(glyph - unit.first);
        self.bytes.u16(NAME, self.start + usize::from(unit.value) + 2 * index)
    }

    /// The segments or single glyphs. An array has none.
    pub fn units(&self) -> impl Iterator<Item = Unit> + Clone {
        (0..self.unit_count()).map(|index| self.unit(index))
    }

    fn unit_count(&self) -> usize {
        match self.content {
            Content::Array { .. } => 0,
            Content::Units { unit_len, units, .. } => units.len() / unit_len,
        }
    }

    fn unit(&self, index: usize) -> Unit {
        let Content::Units { format, unit_len, units } = self.content else { return Unit::END };
        let unit = &units[index * unit_len..];
        if format == SINGLES {
            let glyph = SINGLE_GLYPH.word(unit);
            return Unit { first: glyph, last: glyph, value: SINGLE_VALUE.word(unit) };
        }
        let value = SEGMENT_VALUE.word(unit);
        Unit { first: SEGMENT_FIRST.word(unit), last: SEGMENT_LAST.word(unit), value }
    }
}

/// A segment, or a single glyph as a segment of one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    pub first: u16,
    pub last: u16,
    pub value: u16,
}

impl Unit {
    /// Closes a list, whose count may or may not include it.
    pub const END: Self = Self { first: 0xFFFF, last: 0xFFFF, value: 0 };

    pub const fn is_end(self) -> bool {
        self.first == Self::END.first
    }
}
