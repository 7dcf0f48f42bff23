//! The codec of rFont. A source has a picture for each glyph, and `build` sets these side by side to make
//! the strike and its tables, which `resource/iigs/font.rs` describes.
//!
//! Real fonts have columns that no glyph uses, and odd ends of their tables. Those have keys of their own,
//! so that every font comes back byte for byte.

use alloc::collections::BTreeMap;
use alloc::{format, string::String, vec, vec::Vec};
use core::ops::{Range, RangeInclusive};

use super::{Built, Context, Explained, counted, keys, set_words, with_trailing, word};
use crate::resource::iigs::Font;
use crate::resource::iigs::font::{
    ASCENT, DESCENT, DISTANCE, DISTANCE_HIGH_WORD, EXTENT, FAMILY, FIRST, FONT_TYPE, HEADER_LEN,
    HEADER_WORDS, HEIGHT, KERN_MAX, LAST, LEADING, NEGATED_DESCENT, NO_GLYPH, POINTS, RECORD_LEN,
    RECTANGLE_WIDTH, ROW_WORDS, STYLE, VERSION, WIDEST_ADVANCE,
};
use crate::resource::iigs::reader::{WORD_LEN, WordField};
use crate::source::SourceError;
use crate::source::codec::TRAILING;
use crate::source::toml::{Node, Section, Table, Tree};

const HEADER: [WordField; 5] = [FAMILY, STYLE, POINTS, VERSION, EXTENT];
const SHAPE: [WordField; 4] = [FONT_TYPE, FIRST, LAST, HEIGHT];
const SIGNED_METRICS: [WordField; 7] =
    [WIDEST_ADVANCE, KERN_MAX, NEGATED_DESCENT, RECTANGLE_WIDTH, ASCENT, DESCENT, LEADING];
const OTHER_KEYS: [&str; 7] = [
    DISTANCE_HIGH_WORD.key,
    "columns_before",
    "columns_after",
    "last_location",
    "last_entry",
    TRAILING,
    "glyphs",
];

pub fn explain(data: &[u8], _: Context) -> Explained {
    let font = Font::parse(data)?;
    crate::iigs::check_glyphs(font)?;
    let mut table = Table::new()
        .with(FAMILY.key, font.family())
        .with(STYLE.key, font.style())
        .with(POINTS.key, font.points())
        .with(VERSION.key, Tree::Hex(font.version().into(), 4))
        .with(EXTENT.key, EXTENT.get(font.header))
        .with(DISTANCE_HIGH_WORD.key, font.record_offset() > HEADER_LEN)
        .with(FONT_TYPE.key, Tree::Hex(FONT_TYPE.get(font.record).into(), 4));
    for field in [FIRST, LAST, HEIGHT] {
        table.set(field.key, field.get(font.record));
    }
    for field in SIGNED_METRICS {
        table.set(field.key, field.signed(font.record));
    }
    explain_leftovers(font, &mut table);
    let glyphs = (0..=font.missing_index()).filter_map(|index| explain_glyph(font, index));
    Ok(with_trailing(table, data, font.used_len).with("glyphs", Tree::list(glyphs)))
}

/// What the glyphs alone would not give back.
fn explain_leftovers(font: Font<'_>, table: &mut Table) {
    let last_index = font.missing_index() + 1;
    let strike_width = font.strike_width();
    let start = font.location(0);
    let end = font.location(last_index);
    if start != 0 {
        table.set("columns_before", picture(font, 0..start.min(strike_width)));
    }
    let column_has_ink = |x| (0..font.height().into()).any(|y| font.has_ink(x, y));
    let has_spare_words = end.next_multiple_of(16) < strike_width;
    if has_spare_words || (end..strike_width).any(column_has_ink) {
        table
            .set("columns_after", picture(font, end..strike_width))
            .comment("What no glyph uses of the strike.");
    }
    if end > strike_width {
        table.set("last_location", end as u32).comment("It lies past the strike.");
    }
    if font.metrics[last_index] != NO_GLYPH {
        table.set("last_entry", Tree::bytes(&font.metrics[last_index]));
    }
}

/// `None` for an entry that has neither metrics nor pixels.
fn explain_glyph(font: Font<'_>, index: usize) -> Option<Table> {
    let mut glyph = Table::new();
    if index == font.missing_index() {
        glyph.set("character", "missing");
    } else {
        glyph.set("character", font.characters().start() + index as u8);
    }
    let columns = font.columns(index);
    match font.metrics[index] {
        NO_GLYPH if columns.is_empty() => return None,
        NO_GLYPH => glyph.set("unused", true),
        [advance, offset] => glyph.set("advance", advance).set("offset", offset),
    };
    if !columns.is_empty() {
        glyph.set("pixels", picture(font, columns));
    }
    Some(glyph)
}

fn picture(font: Font<'_>, columns: Range<usize>) -> Tree {
    let row =
        |y| columns.clone().map(|x| if font.has_ink(x, y) { '#' } else { '.' }).collect::<String>();
    Tree::rows((0..font.height().into()).map(row))
}

/// The strike as it grows, a row of pixels at a time.
struct Strike(Vec<Vec<bool>>);

impl Strike {
    fn width(&self) -> usize {
        self.0.first().map_or(0, Vec::len)
    }

    fn append(&mut self, picture: Option<&Node>) -> Result<(), SourceError> {
        let Some(node) = picture else { return Ok(()) };
        let rows: Vec<&str> = node.text()?.split_whitespace().collect();
        if rows.len() != self.0.len() {
            return Err(node.error(format!(
                "this has {} rows, and the font's `height` is {}",
                rows.len(),
                self.0.len()
            )));
        }
        for (pixels, &row) in self.0.iter_mut().zip(&rows) {
            if row.len() != rows[0].len() || row.contains(|c| c != '#' && c != '.') {
                return Err(node.error_in(row, "all rows need the same number of `#` and `.`"));
            }
            pixels.extend(row.chars().map(|c| c == '#'));
        }
        Ok(())
    }

    fn into_bytes(self) -> Vec<u8> {
        let pack = |pixels: &[bool]| {
            (0..16)
                .fold(0u16, |word, x| word << 1 | u16::from(pixels.get(x) == Some(&true)))
                .to_be_bytes()
        };
        self.0.iter().flat_map(|row| row.chunks(16).flat_map(pack)).collect()
    }
}

pub fn build(section: &Section<'_>, _: Context) -> Built {
    let record_fields = [&SHAPE[..], &SIGNED_METRICS].concat();
    section.allow_only(&[keys(&HEADER), keys(&record_fields), OTHER_KEYS.into()].concat())?;
    let GlyphTables { strike, locations, metrics } = build_tables(section)?;

    let mut record = vec![0; RECORD_LEN];
    set_words(section, &record_fields, &mut record)?;
    ROW_WORDS.set(&mut record, counted(section, "words in a row", strike.width().div_ceil(16))?);
    let strike = strike.into_bytes();
    let distance = (RECORD_LEN - DISTANCE.offset + strike.len() + locations.len()) / WORD_LEN;
    DISTANCE.set(&mut record, distance as u16);

    let header = build_header(section, (distance >> 16) as u16)?;
    Ok([header, record, strike, locations, metrics, section.bytes(TRAILING)?].concat())
}

fn build_header(section: &Section<'_>, high_distance: u16) -> Built {
    let is_long = high_distance != 0 || section.flag(DISTANCE_HIGH_WORD.key, false)?;
    let len = if is_long { DISTANCE_HIGH_WORD.end() } else { HEADER_LEN };
    let mut header = vec![0; len];
    HEADER_WORDS.set(&mut header, (len / WORD_LEN) as u16);
    set_words(section, &HEADER, &mut header)?;
    if is_long {
        DISTANCE_HIGH_WORD.set(&mut header, high_distance);
    }
    Ok(header)
}

/// What follows the record of metrics.
struct GlyphTables {
    strike: Strike,
    locations: Vec<u8>,
    metrics: Vec<u8>,
}

fn build_tables(section: &Section<'_>) -> Result<GlyphTables, SourceError> {
    let first = section.need(FIRST.key)?.integer(0..=u8::MAX)?;
    let last = section.need(LAST.key)?.integer(first..=u8::MAX)?;
    let glyphs = glyphs_by_code(section, first.into()..=last.into())?;
    let height = section.need(HEIGHT.key)?.integer(0..=u16::MAX)?;

    let mut strike = Strike(vec![Vec::new(); height.into()]);
    let mut locations = Vec::new();
    let mut metrics = Vec::new();
    strike.append(section.get("columns_before"))?;
    for code in i64::from(first)..=i64::from(last) + 1 {
        locations.extend(counted(section, "columns", strike.width())?.to_le_bytes());
        if let Some(glyph) = glyphs.get(&code) {
            strike.append(glyph.get("pixels"))?;
            metrics.extend(metric(glyph)?);
        } else {
            metrics.extend(NO_GLYPH);
        }
    }
    let last_location = match section.get("last_location") {
        Some(node) => word(node)?,
        None => counted(section, "columns", strike.width())?,
    };
    locations.extend(last_location.to_le_bytes());
    match section.get("last_entry") {
        Some(node) => metrics.extend(node.bytes_of_len(WORD_LEN)?),
        None => metrics.extend(NO_GLYPH),
    }
    strike.append(section.get("columns_after"))?;
    Ok(GlyphTables { strike, locations, metrics })
}

/// The glyph for missing characters has the code after the last.
fn glyphs_by_code<'d>(
    section: &Section<'d>,
    codes: RangeInclusive<i64>,
) -> Result<BTreeMap<i64, Section<'d>>, SourceError> {
    let (first, last) = codes.into_inner();
    let mut glyphs = BTreeMap::new();
    for glyph in section.list("glyphs") {
        let glyph = glyph.table()?;
        glyph.allow_only(&["character", "advance", "offset", "unused", "pixels"])?;
        let character = glyph.need("character")?;
        let code = character.named(&[("missing", last + 1)], first, last)?;
        if glyphs.insert(code, glyph).is_some() {
            return Err(character.error("this character has a glyph already"));
        }
    }
    Ok(glyphs)
}

fn metric(glyph: &Section<'_>) -> Result<[u8; 2], SourceError> {
    if glyph.flag("unused", false)? {
        return Ok(NO_GLYPH);
    }
    Ok([
        glyph.need("advance")?.integer(0..=u8::MAX)?,
        glyph.get("offset").map_or(Ok(0), |node| node.integer(0..=u8::MAX))?,
    ])
}
