//! The lookup table of TrueType GX: a word for each glyph, in one of five formats.

use crate::Error;
use crate::bytes::{Bytes, word};

#[derive(Clone, Copy, Debug)]
pub(super) struct Lookup<'a> {
    format: u16,
    /// The glyph of the first word, in the formats that are arrays.
    first: u16,
    units: &'a [u8],
    unit_len: usize,
    bytes: Bytes<'a>,
    start: usize,
}

impl<'a> Lookup<'a> {
    const ARRAY: u16 = 0;
    const SEGMENTS: u16 = 2;
    const SEGMENT_ARRAYS: u16 = 4;
    const SINGLES: u16 = 6;
    const TRIMMED_ARRAY: u16 = 8;
    const NAME: &'static str = "lookup table";

    pub fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let format = bytes.u16(Self::NAME, start)?;
        let fields = || {
            let header: &[u8; 6] = bytes.array(Self::NAME, start)?;
            Ok::<_, Error>((word::<2, _>(header), usize::from(word::<4, _>(header))))
        };
        let (first, unit_len, count, header_len) = match format {
            Self::ARRAY => (0, 2, (bytes.data().len() - start - 2) / 2, 2),
            Self::TRIMMED_ARRAY => fields().map(|(first, count)| (first, 2, count, 6))?,
            Self::SEGMENTS | Self::SEGMENT_ARRAYS | Self::SINGLES => {
                let (unit_len, count) = fields()?;
                if unit_len < if format == Self::SINGLES { 4 } else { 6 } {
                    return Err(bytes.invalid(Self::NAME, start, "has units that are too short"));
                }
                (0, usize::from(unit_len), count, 12)
            }
            _ => return Err(bytes.invalid(Self::NAME, start, "has an unknown format")),
        };
        let units = bytes.slice(Self::NAME, start + header_len, unit_len * count)?;
        Ok(Self { format, first, units, unit_len, bytes, start })
    }

    pub fn get(self, glyph: u16) -> Result<Option<u16>, Error> {
        let field = |unit: &[u8], at: usize| u16::from_be_bytes([unit[at], unit[at + 1]]);
        let mut units = self.units.chunks_exact(self.unit_len);
        if matches!(self.format, Self::ARRAY | Self::TRIMMED_ARRAY) {
            let unit = glyph.checked_sub(self.first).and_then(|index| units.nth(index.into()));
            return Ok(unit.map(|unit| field(unit, 0)));
        }
        if self.format == Self::SINGLES {
            return Ok(units.find(|unit| field(unit, 0) == glyph).map(|unit| field(unit, 2)));
        }
        let Some(unit) = units.find(|unit| (field(unit, 2)..=field(unit, 0)).contains(&glyph))
        else {
            return Ok(None);
        };
        if self.format == Self::SEGMENTS {
            return Ok(Some(field(unit, 4)));
        }
        let offset = usize::from(field(unit, 4)) + 2 * usize::from(glyph - field(unit, 2));
        self.bytes.u16(Self::NAME, self.start + offset).map(Some)
    }
}
