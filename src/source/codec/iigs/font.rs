//! Fonts, as a picture for each glyph.

use alloc::collections::BTreeMap;
use alloc::{format, string::String, vec, vec::Vec};
use core::ops::Range;

use super::{Built, Context, Explained, counted, with_trailing, word, words};
use crate::resource::iigs::Font;
use crate::source::SourceError;
use crate::source::toml::{Node, Section};
use crate::source::toml::{Table, Tree};

const HEADER: [&str; 5] = ["family", "style", "points", "version", "extent"];
const WIDTHS: [&str; 4] = ["widest_advance", "kern_max", "negated_descent", "rectangle_width"];
const LINE: [&str; 3] = ["ascent", "descent", "leading"];
const NO_GLYPH: [u8; 2] = [0xFF; 2];
/// From the field that holds the distance to the last table, to the strike.
const WORDS_BEFORE_STRIKE: usize = 5;

pub fn explain(data: &[u8], _: Context) -> Explained {
    let font = Font::parse(data)?;
    crate::iigs::check_glyphs(font)?;
    let (first, last) = font.characters().into_inner();
    let mut table = Table::new();
    for (key, &value) in HEADER.into_iter().zip(&font.header[1..]) {
        table.set(key, if key == "version" { Tree::Hex(value.into(), 4) } else { value.into() });
    }
    table
        .set("long_header", font.header[0] > 6)
        .set("font_type", Tree::Hex(font.record[0].into(), 4));
    table.set("first", first).set("last", last).set("height", font.height());
    for (key, &value) in
        WIDTHS.into_iter().zip(&font.record[3..]).chain(LINE.into_iter().zip(&font.record[9..]))
    {
        table.set(key, value.cast_signed());
    }

    let entries = usize::from(last - first) + 2;
    let strike_width = 16 * usize::from(font.row_words());
    let start = font.location(0);
    let end = font.location(entries);
    if start != 0 {
        table.set("columns_before", picture(font, 0..start.min(strike_width)));
    }
    let has_spare_ink =
        (end..strike_width).any(|x| (0..font.height().into()).any(|y| font.has_ink(x, y)));
    if has_spare_ink || strike_width != end.next_multiple_of(16) && end < strike_width {
        table
            .set("columns_after", picture(font, end..strike_width))
            .comment("What no glyph uses of the strike.");
    }
    if end > strike_width {
        table.set("last_location", end as u32).comment("It lies past the strike.");
    }
    if font.metrics[entries] != NO_GLYPH {
        table.set("last_entry", Tree::bytes(&font.metrics[entries]));
    }
    let glyphs = (0..entries).filter_map(|index| {
        let columns =
            font.location(index).min(strike_width)..font.location(index + 1).min(strike_width);
        let mut glyph = Table::new().with(
            "character",
            if index + 1 == entries { Tree::from("missing") } else { (first + index as u8).into() },
        );
        match font.metrics[index] {
            NO_GLYPH if columns.is_empty() => return None,
            NO_GLYPH => glyph.set("unused", true),
            [advance, offset] => glyph.set("advance", advance).set("offset", offset),
        };
        Some(if columns.is_empty() { glyph } else { glyph.with("pixels", picture(font, columns)) })
    });
    Ok(with_trailing(table, data, font.used_len).with("glyphs", Tree::list(glyphs)))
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
    let own = [
        "long_header",
        "font_type",
        "first",
        "last",
        "height",
        "columns_before",
        "columns_after",
        "last_location",
        "last_entry",
        "trailing",
        "glyphs",
    ];
    section.allow_only(&[&HEADER[..], &WIDTHS, &LINE, &own].concat())?;
    let first = section.need("first")?.integer(0..=u8::MAX)?;
    let last = section.need("last")?.integer(first..=u8::MAX)?;
    let entries = usize::from(last - first) + 2;
    let mut glyphs = BTreeMap::new();
    for glyph in section.list("glyphs") {
        let glyph = glyph.table()?;
        glyph.allow_only(&["character", "advance", "offset", "unused", "pixels"])?;
        let character = glyph.need("character")?;
        let code =
            character.named(&[("missing", i64::from(last) + 1)], first.into(), last.into())?;
        if glyphs.insert(code as usize - usize::from(first), glyph).is_some() {
            return Err(character.error("this character has a glyph already"));
        }
    }

    let mut strike =
        Strike(vec![Vec::new(); section.need("height")?.integer(0..=u16::MAX)?.into()]);
    strike.append(section.get("columns_before"))?;
    let mut locations = Vec::new();
    let mut metrics = Vec::new();
    for glyph in (0..entries).map(|index| glyphs.get(&index)) {
        locations.extend(counted(section, "columns", strike.width())?);
        strike.append(glyph.and_then(|glyph| glyph.get("pixels")))?;
        metrics.extend(glyph.map_or(Ok(NO_GLYPH), metric)?);
    }
    locations.extend(
        section
            .get("last_location")
            .map_or_else(|| counted(section, "columns", strike.width()), word)?,
    );
    metrics.extend(
        section.get("last_entry").map_or(Ok(NO_GLYPH.into()), |node| node.bytes_of_len(2))?,
    );
    strike.append(section.get("columns_after"))?;
    let row_words = counted(section, "words in a row", strike.width().div_ceil(16))?;
    let strike = strike.into_bytes();

    let distance = WORDS_BEFORE_STRIKE + (strike.len() + locations.len()) / 2;
    let [low, high] = [distance, distance >> 16].map(|half| (half as u16).to_le_bytes());
    let is_long = high != [0; 2] || section.flag("long_header", false)?;
    Ok([
        [6 + u8::from(is_long), 0].into(),
        words(section, &HEADER)?,
        if is_long { high.into() } else { Vec::new() },
        words(section, &["font_type", "first", "last"])?,
        words(section, &WIDTHS)?,
        words(section, &["height"])?,
        low.into(),
        words(section, &LINE)?,
        row_words.into(),
        strike,
        locations,
        metrics,
        section.bytes("trailing")?,
    ]
    .concat())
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
