//! rFont.

use super::reader::Reader;
use crate::Error;

const NO_GLYPH: [u8; 2] = [0xFF; 2];
/// Where the strike record holds the distance to the table of offsets and widths.
const TABLE_FIELD: usize = 16;

/// A QuickDraw II bitmap font. Its family name is the name of the resource.
#[doc(alias = "rFont")]
#[derive(Clone, Copy, Debug)]
pub struct Font<'a> {
    pub(crate) header: [u16; 6],
    pub(crate) record: [u16; 13],
    strike: &'a [u8],
    locations: &'a [[u8; 2]],
    pub(crate) metrics: &'a [[u8; 2]],
    #[cfg_attr(not(feature = "source"), expect(dead_code))]
    pub(crate) used_len: usize,
}

impl<'a> Font<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// A part of it runs past the end, or its characters are not a range of bytes.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(data, 0);
        let header: [u16; 6] = reader.words("rFont header")?;
        let [high_distance] = if header[0] > 6 { reader.words("rFont header")? } else { [0] };
        let record_at = 2 * usize::from(header[0]);
        if record_at < reader.at {
            return Err(Error::invalid("rFont strike offset", "points into the header").at(0));
        }
        let mut reader = Reader::new(data, record_at);
        let record @ [_, first, last, _, _, _, _, height, distance, _, _, _, row_words] =
            reader.words("rFont strike record")?;
        if first > last || last > 0xFF {
            return Err(
                Error::invalid("rFont character range", "is not one of bytes").at(record_at + 2)
            );
        }
        let strike = reader.bytes("rFont strike", 2 * u64::from(row_words) * u64::from(height))?;
        // Each table also has the missing-character glyph and an end.
        let table_len = 2 * (u64::from(last - first) + 3);
        let (locations, _) = reader.bytes("rFont location table", table_len)?.as_chunks();
        let distance = (usize::from(high_distance) << 16 | usize::from(distance)).saturating_mul(2);
        let mut reader = Reader::new(data, distance.saturating_add(record_at + TABLE_FIELD));
        let (metrics, _) = reader.bytes("rFont offset and width table", table_len)?.as_chunks();
        Ok(Self { header, record, strike, locations, metrics, used_len: reader.at })
    }

    /// The number of the family.
    pub const fn family(self) -> u16 {
        self.header[1]
    }

    /// 1 bold, 2 italic, 4 underline, 8 outline, 16 shadow.
    pub const fn style(self) -> u16 {
        self.header[2]
    }

    /// The size that it states.
    pub const fn points(self) -> u16 {
        self.header[3]
    }

    /// The version of the layout.
    pub const fn version(self) -> u16 {
        self.header[4]
    }

    /// What is added to each glyph's stored offset.
    pub const fn kern_max(self) -> i16 {
        self.record[4] as i16
    }

    /// The number of rows.
    pub const fn height(self) -> u16 {
        self.record[7]
    }

    /// The rows above the baseline.
    pub const fn ascent(self) -> i16 {
        self.record[9] as i16
    }

    /// The rows below it.
    pub const fn descent(self) -> i16 {
        self.record[10] as i16
    }

    /// The rows between lines.
    pub const fn leading(self) -> i16 {
        self.record[11] as i16
    }

    /// The width of the strike in words.
    pub const fn row_words(self) -> u16 {
        self.record[12]
    }

    /// The characters that the tables cover.
    pub const fn characters(self) -> core::ops::RangeInclusive<u8> {
        self.record[1] as u8..=self.record[2] as u8
    }

    /// The glyph of a character, if it has one of its own.
    pub fn glyph(self, character: u8) -> Option<Glyph<'a>> {
        let range = self.characters();
        range.contains(&character).then(|| self.glyph_at(usize::from(character - range.start())))?
    }

    /// The glyph that is drawn for all other characters.
    pub fn missing_glyph(self) -> Option<Glyph<'a>> {
        self.glyph_at(self.metrics.len() - 2)
    }

    /// Each character that has a glyph, with it.
    pub fn glyphs(self) -> impl Iterator<Item = (u8, Glyph<'a>)> {
        self.characters().filter_map(move |character| Some((character, self.glyph(character)?)))
    }

    fn glyph_at(self, index: usize) -> Option<Glyph<'a>> {
        let [advance, offset] = Some(self.metrics[index]).filter(|&entry| entry != NO_GLYPH)?;
        // The last location of Times 14 lies past its strike.
        let [start, end] =
            [index, index + 1].map(|at| self.location(at).min(16 * usize::from(self.row_words())));
        let left = i32::from(offset) + i32::from(self.kern_max());
        Some(Glyph { font: self, start, width: end.saturating_sub(start), advance, left })
    }

    /// The column of the strike at which an entry of the tables starts.
    pub(crate) fn location(self, index: usize) -> usize {
        u16::from_le_bytes(self.locations[index]).into()
    }

    /// A pixel of the strike.
    pub(crate) fn has_ink(self, x: usize, y: usize) -> bool {
        let byte = self
            .strike
            .get(y.saturating_mul(2 * usize::from(self.row_words())).saturating_add(x / 8));
        byte.is_some_and(|byte| byte << (x % 8) & 0x80 != 0)
    }
}

/// One character of a [`Font`]. It has the font's height, and its top row is the ascent above the baseline.
#[derive(Clone, Copy, Debug)]
pub struct Glyph<'a> {
    font: Font<'a>,
    start: usize,
    width: usize,
    advance: u8,
    left: i32,
}

impl Glyph<'_> {
    /// The number of columns, which may be 0.
    pub const fn width(self) -> usize {
        self.width
    }

    /// How far the pen moves.
    pub const fn advance(self) -> u8 {
        self.advance
    }

    /// The distance from the pen to the first column.
    pub const fn left(self) -> i32 {
        self.left
    }

    /// Whether a pixel has ink. None outside the glyph has.
    pub fn has_ink(self, x: usize, y: usize) -> bool {
        x < self.width && self.font.has_ink(self.start + x, y)
    }
}
