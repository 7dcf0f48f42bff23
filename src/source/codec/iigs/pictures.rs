//! Cursors and patterns, as rows of pixel values.

use alloc::{format, string::String, vec::Vec};

use super::{Built, Context, Explained, counted, with_trailing, words};
use crate::iigs::pixel_values;
use crate::resource::iigs::{Cursor, Mode, PatternList};
use crate::source::SourceError;
use crate::source::toml::{Node, Section};
use crate::source::toml::{Table, Tree};

const MODES: [(&str, i64); 2] = [("320", 0), ("640", Cursor::MODE_640 as i64)];
const RESERVED_LEN: usize = 8;

/// A hexadecimal digit for each pixel, and `.` for 0.
fn explain_rows(bytes: &[u8], row_len: usize, mode: Mode) -> Tree {
    let digit = |value: u8| char::from(b".123456789ABCDEF"[usize::from(value)]);
    Tree::rows(
        bytes
            .chunks(row_len.max(1))
            .map(|row| pixel_values(row, mode).map(digit).collect::<String>()),
    )
}

/// The rows as bytes. Each has the same number of pixels, which fill whole words.
fn build_rows(node: &Node, mode: Mode) -> Result<Vec<Vec<u8>>, SourceError> {
    let bits = mode.bits_per_pixel();
    let mut rows = Vec::<Vec<u8>>::new();
    for row in node.text()?.split_whitespace() {
        let value = |c: char| {
            if c == '.' { Some(0) } else { c.to_digit(1 << bits).map(|digit| digit as u8) }
        };
        let values: Option<Vec<u8>> = row.chars().map(value).collect();
        let values = values.ok_or_else(|| {
            node.error_in(row, format!("a pixel is `.` or a digit up to {:X}", (1 << bits) - 1))
        })?;
        if !(values.len() * bits).is_multiple_of(16)
            || rows.first().is_some_and(|first| first.len() * 8 != values.len() * bits)
        {
            return Err(node.error_in(
                row,
                format!("all rows need the same multiple of {} pixels", 16 / bits),
            ));
        }
        rows.push(
            values
                .chunks(8 / bits)
                .map(|pixels| pixels.iter().fold(0, |byte, pixel| byte << bits | pixel))
                .collect(),
        );
    }
    Ok(rows)
}

pub fn explain_cursor(data: &[u8], _: Context) -> Explained {
    let cursor = Cursor::parse(data)?;
    let row_len = 2 * usize::from(cursor.row_words());
    let (x, y) = cursor.hot_spot();
    let mut table = Table::new()
        .with("mode", Tree::named(cursor.flags() & Cursor::MODE_640, &MODES))
        .with("hot_spot", Table::inline().with("x", x).with("y", y))
        .with("image", explain_rows(cursor.image(), row_len, cursor.mode()))
        .with("mask", explain_rows(cursor.mask(), row_len, cursor.mode()));
    if let flags @ 1.. = cursor.flags() & !Cursor::MODE_640 {
        table.set("reserved_flags", Tree::Hex(flags.into(), 4));
    }
    let reserved = &data[cursor.used_len() - RESERVED_LEN..cursor.used_len()];
    if reserved != [0; RESERVED_LEN] {
        table.set("reserved", Tree::bytes(reserved));
    }
    Ok(with_trailing(table, data, cursor.used_len()))
}

pub fn build_cursor(section: &Section<'_>, _: Context) -> Built {
    section.allow_only(&[
        "mode",
        "hot_spot",
        "image",
        "mask",
        "reserved_flags",
        "reserved",
        "trailing",
    ])?;
    let mode_flag = section.need("mode")?.choice(&MODES)? as u16;
    let mode = if mode_flag == 0 { Mode::Width320 } else { Mode::Width640 };
    let image = build_rows(section.need("image")?, mode)?;
    let mask = build_rows(section.need("mask")?, mode)?;
    let size = |rows: &[Vec<u8>]| (rows.len(), rows.first().map_or(0, Vec::len) / 2);
    if size(&image) != size(&mask) {
        return Err(section.need("mask")?.error("the mask must have the size of the image"));
    }
    let hot_spot = section.section("hot_spot")?;
    hot_spot.allow_only(&["x", "y"])?;
    let flags = section.get("reserved_flags").map_or(Ok(0), |node| node.integer(0..=u16::MAX))?
        & !Cursor::MODE_640
        | mode_flag;
    Ok([
        [
            counted(section, "rows", size(&image).0)?,
            counted(section, "words in a row", size(&image).1)?,
        ]
        .concat(),
        image.concat(),
        mask.concat(),
        words(&hot_spot, &["y", "x"])?,
        flags.to_le_bytes().into(),
        section
            .get("reserved")
            .map_or(Ok([0; RESERVED_LEN].into()), |node| node.bytes_of_len(RESERVED_LEN))?,
        section.bytes("trailing")?,
    ]
    .concat())
}

pub fn explain_patterns(data: &[u8], _: Context) -> Explained {
    let pattern =
        |pattern: &[u8; 32]| Table::new().with("pixels", explain_rows(pattern, 4, Mode::Width320));
    Ok(Table::new()
        .with("patterns", Tree::list(PatternList::parse(data)?.patterns().iter().map(pattern))))
}

pub fn build_patterns(section: &Section<'_>, _: Context) -> Built {
    section.allow_only(&["patterns"])?;
    let mut data = Vec::new();
    for pattern in section.list("patterns") {
        let pattern = pattern.table()?;
        pattern.allow_only(&["pixels"])?;
        let rows = build_rows(pattern.need("pixels")?, Mode::Width320)?;
        if rows.len() != 8 || rows[0].len() != 4 {
            return Err(pattern.need("pixels")?.error("a pattern has 8 rows of 8 digits"));
        }
        data.extend(rows.concat());
    }
    Ok(data)
}
