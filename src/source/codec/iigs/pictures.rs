//! The codecs of rCursor and rPatternList. A picture is text with a digit for each pixel, so that it can be
//! seen and edited in the source.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Built, Context, Explained, counted, keys, set_words, with_trailing};
use crate::iigs::pixel_values;
use crate::resource::iigs::cursor::{
    FLAGS, HEADER_LEN, HEIGHT, HOT_SPOT_X, HOT_SPOT_Y, MODE_640, RESERVED_LEN, ROW_WORDS,
    TRAILER_LEN,
};
use crate::resource::iigs::reader::WORD_LEN;
use crate::resource::iigs::{Cursor, Mode, PatternList};
use crate::source::SourceError;
use crate::source::codec::TRAILING;
use crate::source::toml::{Node, Section, Table, Tree};

const MODES: [(&str, i64); 2] = [("320", 0), ("640", MODE_640 as i64)];
const PATTERN_ROWS: usize = 8;
const PATTERN_ROW_LEN: usize = 4;

/// A hexadecimal digit for each pixel, and `.` for 0.
fn explain_rows(bytes: &[u8], row_len: usize, mode: Mode) -> Tree {
    let digit = |value: u8| char::from(b".123456789ABCDEF"[usize::from(value)]);
    let line = |row| pixel_values(row, mode).map(digit).collect::<String>();
    Tree::rows(bytes.chunks(row_len.max(1)).map(line))
}

/// The rows as bytes. Each has the same number of pixels, which fill whole words.
fn build_rows(node: &Node, mode: Mode) -> Result<Vec<Vec<u8>>, SourceError> {
    let bits = mode.bits_per_pixel();
    let pixels_per_word = 16 / bits;
    let value = |digit: char| if digit == '.' { Some(0) } else { digit.to_digit(1 << bits) };
    let packed = |pixels: &[u32]| pixels.iter().fold(0, |byte, &pixel| byte << bits | pixel as u8);
    let mut rows = Vec::new();
    let mut first_width = None;
    for row in node.text()?.split_whitespace() {
        let Some(pixels) = row.chars().map(value).collect::<Option<Vec<_>>>() else {
            let greatest = (1 << bits) - 1;
            return Err(node.error_in(row, format!("a pixel is `.` or a digit up to {greatest:X}")));
        };
        let width = *first_width.get_or_insert(pixels.len());
        if pixels.len() != width || !width.is_multiple_of(pixels_per_word) {
            let message = format!("all rows need the same multiple of {pixels_per_word} pixels");
            return Err(node.error_in(row, message));
        }
        rows.push(pixels.chunks(8 / bits).map(packed).collect());
    }
    Ok(rows)
}

pub fn explain_cursor(data: &[u8], _: Context) -> Explained {
    let cursor = Cursor::parse(data)?;
    let row_len = WORD_LEN * usize::from(cursor.row_words());
    let (x, y) = cursor.hot_spot();
    let mut table = Table::new()
        .with("mode", Tree::named(cursor.flags() & MODE_640, &MODES))
        .with("hot_spot", Table::inline().with(HOT_SPOT_X.key, x).with(HOT_SPOT_Y.key, y))
        .with("image", explain_rows(cursor.image(), row_len, cursor.mode()))
        .with("mask", explain_rows(cursor.mask(), row_len, cursor.mode()));
    let reserved_flags = cursor.flags() & !MODE_640;
    if reserved_flags != 0 {
        table.set(FLAGS.key, Tree::Hex(reserved_flags.into(), 4));
    }
    if cursor.reserved() != [0; RESERVED_LEN] {
        table.set("reserved", Tree::bytes(cursor.reserved()));
    }
    Ok(with_trailing(table, data, cursor.trailer_offset() + TRAILER_LEN))
}

pub fn build_cursor(section: &Section<'_>, _: Context) -> Built {
    section.allow_only(&["mode", "hot_spot", "image", "mask", FLAGS.key, "reserved", TRAILING])?;
    let mode_flag = section.need("mode")?.choice(&MODES)? as u16;
    let mode = if mode_flag == 0 { Mode::Width320 } else { Mode::Width640 };
    let image = build_rows(section.need("image")?, mode)?;
    let mask = build_rows(section.need("mask")?, mode)?;
    let row_len = |rows: &[Vec<u8>]| rows.first().map_or(0, Vec::len);
    if mask.len() != image.len() || row_len(&mask) != row_len(&image) {
        return Err(section.need("mask")?.error("the mask must have the size of the image"));
    }
    let mut header = vec![0; HEADER_LEN];
    HEIGHT.set(&mut header, counted(section, "rows", image.len())?);
    ROW_WORDS.set(&mut header, counted(section, "words in a row", row_len(&image) / WORD_LEN)?);
    let trailer = build_trailer(section, mode_flag)?;
    Ok([header, image.concat(), mask.concat(), trailer, section.bytes(TRAILING)?].concat())
}

fn build_trailer(section: &Section<'_>, mode_flag: u16) -> Built {
    let mut trailer = vec![0; TRAILER_LEN];
    let coordinates = [HOT_SPOT_X, HOT_SPOT_Y];
    let hot_spot = section.section("hot_spot")?;
    hot_spot.allow_only(&keys(&coordinates))?;
    set_words(&hot_spot, &coordinates, &mut trailer)?;
    let reserved_flags = section.integer(FLAGS.key, 0..=u16::MAX)?.unwrap_or(0);
    FLAGS.set(&mut trailer, reserved_flags & !MODE_640 | mode_flag);
    if let Some(node) = section.get("reserved") {
        trailer[FLAGS.end()..].copy_from_slice(&node.bytes_of_len(RESERVED_LEN)?);
    }
    Ok(trailer)
}

pub fn explain_patterns(data: &[u8], _: Context) -> Explained {
    let mut patterns = Vec::new();
    for pattern in PatternList::parse(data)?.patterns() {
        let pixels = explain_rows(pattern, PATTERN_ROW_LEN, Mode::Width320);
        patterns.push(Table::new().with("pixels", pixels));
    }
    Ok(Table::new().with("patterns", Tree::list(patterns)))
}

pub fn build_patterns(section: &Section<'_>, _: Context) -> Built {
    section.allow_only(&["patterns"])?;
    let mut data = Vec::new();
    for pattern in section.list("patterns") {
        let pattern = pattern.table()?;
        pattern.allow_only(&["pixels"])?;
        let rows = build_rows(pattern.need("pixels")?, Mode::Width320)?;
        if rows.len() != PATTERN_ROWS || rows[0].len() != PATTERN_ROW_LEN {
            return Err(pattern.need("pixels")?.error("a pattern has 8 rows of 8 digits"));
        }
        data.extend(rows.concat());
    }
    Ok(data)
}
