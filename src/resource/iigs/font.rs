//! //! rFont: a QuickDraw II bitmap font.
//! //!
//! //! A short header is followed by a Macintosh `FontRec` with its words swapped. That is a record of metrics;
//! //! the *strike*, one wide picture with all glyphs side by side; a table of the columns at which they start;
//! //! and a table of their advances and offsets. Both tables have an entry for each character, one for the
//! //! glyph that stands in for missing characters, and one that ends the table.

use super::reader::{IigsReader, WORD_LEN, WordField};
use crate::Error;

// The header.
pub(crate) const HEADER_WORDS: WordField = WordField::new("header_words", 0);
pub(crate) const FAMILY: WordField = WordField::new("family", 2);
pub(crate) const STYLE: WordField = WordField::new("style", 4);
pub(crate) const POINTS: WordField = WordField::new("points", 6);
pub(crate) const VERSION: WordField = WordField::new("version", 8);
pub(crate) const EXTENT: WordField = WordField::new("extent", 10);
pub(crate) const HEADER_LEN: usize = EXTENT.end();
/// Only a long header has it. It lets the strike outgrow 128 KB.
pub(crate) const DISTANCE_HIGH_WORD: WordField = WordField::new("long_header", HEADER_LEN);

// The record of metrics.
#[cfg(feature = "source")]
pub(crate) const FONT_TYPE: WordField = WordField::new("font_type", 0);
pub(crate) const FIRST: WordField = WordField::new("first", 2);
pub(crate) const LAST: WordField = WordField::new("last", 4);
#[cfg(feature = "source")]
pub(crate) const WIDEST_ADVANCE: WordField = WordField::new("widest_advance", 6);
pub(crate) const KERN_MAX: WordField = WordField::new("kern_max", 8);
#[cfg(feature = "source")]
pub(crate) const NEGATED_DESCENT: WordField = WordField::new("negated_descent", 10);
#[cfg(feature = "source")]
pub(crate) const RECTANGLE_WIDTH: WordField = WordField::new("rectangle_width", 12);
pub(crate) const HEIGHT: WordField = WordField::new("height", 14);
/// In words, from this field to the table of advances and offsets.
pub(crate) const DISTANCE: WordField = WordField::new("distance", 16);
pub(crate) const ASCENT: WordField = WordField::new("ascent", 18);
pub(crate) const DESCENT: WordField = WordField::new("descent", 20);
pub(crate) const LEADING: WordField = WordField::new("leading", 22);
pub(crate) const ROW_WORDS: WordField = WordField::new("row_words", 24);
pub(crate) const RECORD_LEN: usize = ROW_WORDS.end();

/// In place of an advance and an offset.
pub(crate) const NO_GLYPH: [u8; 2] = [0xFF; 2];
/// The entries of a table after those of the characters.
const EXTRA_ENTRIES: usize = 2;

/// A QuickDraw II bitmap font. Its family name is the name of the resource.
#[doc(alias = "rFont")]
#[derive(Clone, Copy, Debug)]
pub struct Font<'a> {
    pub(crate) header: &'a [u8],
    pub(crate) record: &'a [u8],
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
        let mut reader = IigsReader::new(data, 0);
        let header = reader.bytes("rFont header", HEADER_LEN)?;
        let record_at = WORD_LEN * usize::from(HEADER_WORDS.get(header));
        if record_at < HEADER_LEN {
            return Err(Error::invalid("rFont strike offset", "points into the header").at(0));
        }
        let is_long = record_at >= DISTANCE_HIGH_WORD.end();
        let high_distance = if is_long { reader.word("rFont header")? } else { 0 };

        let mut reader = IigsReader::new(data, record_at);
        let record = reader.bytes("rFont strike record", RECORD_LEN)?;
        let first = FIRST.get(record);
        let last = LAST.get(record);
        if first > last || last > 0xFF {
            let error = Error::invalid("rFont character range", "is not one of bytes");
            return Err(error.at(FIRST.within(record_at).offset));
        }
        let strike = reader.rows("rFont strike", HEIGHT.get(record), ROW_WORDS.get(record))?;
        let table_len = WORD_LEN * ((first..=last).len() + EXTRA_ENTRIES);
        let (locations, _) = reader.bytes("rFont location table", table_len)?.as_chunks();

        let distance = usize::from(high_distance) << 16 | usize::from(DISTANCE.get(record));
        let metrics_at =
            distance.saturating_mul(WORD_LEN).saturating_add(DISTANCE.within(record_at).offset);
        let mut reader = IigsReader::new(data, metrics_at);
        let (metrics, _) = reader.bytes("rFont offset and width table", table_len)?.as_chunks();
        Ok(Self { header, record, strike, locations, metrics, used_len: reader.at })
    }

    #[cfg(feature = "source")]
    pub(crate) const fn record_offset(self) -> usize {
        WORD_LEN * HEADER_WORDS.get(self.header) as usize
    }

    #[cfg(feature = "source")]
    pub(crate) const fn locations_offset(self) -> usize {
        self.record_offset() + RECORD_LEN + self.strike.len()
    }

    /// In pixels.
    pub(crate) const fn strike_width(self) -> usize {
        16 * self.row_words() as usize
    }

    /// The entry of the tables for the glyph that stands in for missing characters.
    pub(crate) const fn missing_index(self) -> usize {
        self.metrics.len() - EXTRA_ENTRIES
    }

    /// The number of the family.
    pub const fn family(self) -> u16 {
        FAMILY.get(self.header)
    }

    /// 1 bold, 2 italic, 4 underline, 8 outline, 16 shadow.
    pub const fn style(self) -> u16 {
        STYLE.get(self.header)
    }

    /// The size that it states.
    pub const fn points(self) -> u16 {
        POINTS.get(self.header)
    }

    /// The version of the layout.
    pub const fn version(self) -> u16 {
        VERSION.get(self.header)
    }

    /// What is added to each glyph's stored offset.
    pub const fn kern_max(self) -> i16 {
        KERN_MAX.signed(self.record)
    }

    /// The number of rows.
    pub const fn height(self) -> u16 {
        HEIGHT.get(self.record)
    }

    /// The rows above the baseline.
    pub const fn ascent(self) -> i16 {
        ASCENT.signed(self.record)
    }

    /// The rows below it.
    pub const fn descent(self) -> i16 {
        DESCENT.signed(self.record)
    }

    /// The rows between lines.
    pub const fn leading(self) -> i16 {
        LEADING.signed(self.record)
    }

    /// The width of the strike in words.
    pub const fn row_words(self) -> u16 {
        ROW_WORDS.get(self.record)
    }

    /// The characters that the tables cover.
    pub const fn characters(self) -> core::ops::RangeInclusive<u8> {
        FIRST.get(self.record) as u8..=LAST.get(self.record) as u8
    }

    /// The glyph of a character, if it has one of its own.
    pub fn glyph(self, character: u8) -> Option<Glyph<'a>> {
        let range = self.characters();
        if !range.contains(&character) {
            return None;
        }
        self.glyph_at(usize::from(character - range.start()))
    }

    /// The glyph that is drawn for all other characters.
    pub fn missing_glyph(self) -> Option<Glyph<'a>> {
        self.glyph_at(self.missing_index())
    }

    /// Each character that has a glyph, with it.
    pub fn glyphs(self) -> impl Iterator<Item = (u8, Glyph<'a>)> {
        self.characters().filter_map(move |character| Some((character, self.glyph(character)?)))
    }

    fn glyph_at(self, index: usize) -> Option<Glyph<'a>> {
        if self.metrics[index] == NO_GLYPH {
            return None;
        }
        let [advance, offset] = self.metrics[index];
        let columns = self.columns(index);
        let left = i32::from(offset) + i32::from(self.kern_max());
        Some(Glyph { font: self, start: columns.start, width: columns.len(), advance, left })
    }

    /// Where an entry of the tables lies in the strike.
    pub(crate) fn columns(self, index: usize) -> core::ops::Range<usize> {
        // The last location of Times 14 lies past its strike.
        let clipped = |index| self.location(index).min(self.strike_width());
        clipped(index)..clipped(index + 1)
    }

    /// The column of the strike at which an entry of the tables starts.
    pub(crate) fn location(self, index: usize) -> usize {
        u16::from_le_bytes(self.locations[index]).into()
    }

    /// A pixel of the strike.
    pub(crate) fn has_ink(self, x: usize, y: usize) -> bool {
        let row_at = y.saturating_mul(self.strike_width() / 8);
        let byte = self.strike.get(row_at.saturating_add(x / 8));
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
