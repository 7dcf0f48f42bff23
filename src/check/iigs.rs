//! The Apple IIgs resources.

use alloc::{collections::BTreeSet, format};

use super::Report;
use crate::resource::iigs::{
    Cursor, Font, PatternList, PrintRecord, RectList, SoundSample, Stage, TaggedStrings, Version,
};

pub fn sound(data: &[u8], report: &mut Report<'_>) {
    const HEADER_LEN: usize = 10;
    let Some(sound) = report.ok(SoundSample::parse(data)) else { return };
    if sound.format() != 0 {
        report.fault(("format", 0), "must be 0");
    }
    if (256 * usize::from(sound.pages())).abs_diff(sound.samples().len()) > 256 {
        report.oddity(
            ("wave size", 2),
            format!("is {} pages for {} samples", sound.pages(), sound.samples().len()),
        );
    }
    if sound.rate() == 0 {
        report.oddity(
            ("sample rate", 8),
            format!("is 0; the pitch implies {} Hz", sound.playback_rate()),
        );
    }
    if let Some(at) = memchr::memchr(0, sound.audible_samples()) {
        report.oddity(("sample", HEADER_LEN + at), "is 0, which stops the sound chip early");
    }
}

pub fn cursor(data: &[u8], report: &mut Report<'_>) {
    let Some(cursor) = report.ok(Cursor::parse(data)) else { return };
    let end = cursor.used_len();
    let (x, y) = cursor.hot_spot();
    let width = 16 * usize::from(cursor.row_words()) / cursor.mode().bits_per_pixel();
    if !usize::try_from(x).is_ok_and(|x| x < width)
        || !u16::try_from(y).is_ok_and(|y| y < cursor.height())
    {
        report.oddity(("hot spot", end - 14), "lies outside the image");
    }
    if cursor.flags() & !Cursor::MODE_640 != 0 {
        report.oddity(("flags", end - 10), "have reserved bits set");
    }
    if data[end - 8..end] != [0; 8] {
        report.oddity(("reserved bytes", end - 8), "are not 0");
    }
    report.trailing(data, end);
}

pub fn version(data: &[u8], report: &mut Report<'_>) {
    let Some(version) = report.ok(Version::parse(data)) else { return };
    match version.number().stage() {
        None => report.fault(("stage", 1), "is none of $20, $40, $60, $80 and $A0"),
        Some(Stage::Release) if data[0] != 0 => {
            report.oddity(("release number", 0), "is not 0 in a release")
        }
        Some(_) => {}
    }
    for at in [2, 3].into_iter().filter(|&at| data[at] >> 4 > 9 || data[at] & 0xF > 9) {
        report.oddity(("version", at), "is not binary-coded decimal");
    }
    if report.resource.id() > 1 {
        report.oddity(("id", 0), "is reserved: the Finder reads only 1");
    }
    report.trailing(data, version.used_len());
}

pub fn comment(_: &[u8], report: &mut Report<'_>) {
    if report.resource.id() > 2 {
        report.oddity(("id", 0), "is reserved: the Finder reads only 1 and 2");
    }
}

pub fn strings(data: &[u8], report: &mut Report<'_>) {
    let Some(strings) = report.ok(TaggedStrings::parse(data)) else { return };
    let mut keys = BTreeSet::new();
    let mut at = 2;
    for pair in strings.iter() {
        let Some((key, text)) = report.ok(pair) else { return };
        if !keys.insert(key) {
            report.oddity(("key", at), "is that of an earlier string, which hides this one");
        }
        at += 3 + text.len();
    }
    report.trailing(data, at);
}

pub fn patterns(data: &[u8], report: &mut Report<'_>) {
    report.ok(PatternList::parse(data));
}

/// Real rectangles are negative and inverted, so only the count is checked.
pub fn rects(data: &[u8], report: &mut Report<'_>) {
    if let Some(rects) = report.ok(RectList::parse(data)) {
        report.trailing(data, 2 + 8 * rects.iter().len());
    }
}

pub fn print_record(data: &[u8], report: &mut Report<'_>) {
    if report.ok(PrintRecord::parse(data)).is_some() {
        report.trailing(data, PrintRecord::RESOURCE_LEN);
    }
}

pub fn font(data: &[u8], report: &mut Report<'_>) {
    let Some(font) = report.ok(Font::parse(data)) else { return };
    let record_at = 2 * usize::from(font.header[0]);
    let row_len = 2 * usize::from(font.row_words());
    if i32::from(font.ascent()) + i32::from(font.descent()) != font.height().into() {
        report.oddity(("height", record_at + 14), "is not the ascent plus the descent");
    }
    let table_at = record_at + 26 + row_len * usize::from(font.height());
    for index in 1..font.metrics.len() {
        if font.location(index) > 8 * row_len {
            report.oddity(("location", table_at + 2 * index), "lies past the strike");
        } else if font.location(index) < font.location(index - 1) {
            report.fault(
                ("location", table_at + 2 * index),
                "lies before the one of the previous character",
            );
        }
    }
    if font.missing_glyph().is_none() {
        report.oddity(("missing-character glyph", font.used_len - 4), "is itself missing");
    }
    // Many real fonts have a third table, of the glyphs' heights.
    if data.len() != font.used_len + 2 * font.metrics.len() {
        report.trailing(data, font.used_len);
    }
}
