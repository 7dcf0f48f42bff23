//! The checks of the Apple IIgs resources.
//!
//! Real resources often depart from Technical Note #76, as docs/iigs.md lists. Such a habit is an
//! oddity. A fault is only what keeps a resource from being used.

use alloc::{collections::BTreeSet, format};

use super::Report;
use super::report::Subject;
use crate::resource::iigs::reader::{WORD_LEN, WordField};
use crate::resource::iigs::{
    CString, Cursor, Font, PString, PStringList, PatternList, PrintRecord, RectList, SoundSample,
    Stage, TaggedStrings, Version,
};
use crate::resource::iigs::{cursor, font, lists, print_record, sound, version};

impl From<WordField> for Subject {
    fn from(field: WordField) -> Self {
        (field.key, field.offset).into()
    }
}

pub fn p_string(data: &[u8], report: &mut Report<'_>) {
    if let Some(string) = report.ok(PString::parse(data)) {
        report.trailing(data, string.used_len());
    }
}

pub fn c_string(data: &[u8], report: &mut Report<'_>) {
    if let Some(string) = report.ok(CString::parse(data)) {
        report.trailing(data, string.used_len());
    }
}

pub fn string_list(data: &[u8], report: &mut Report<'_>) {
    if let Some(list) = report.ok(PStringList::parse(data)) {
        report.trailing(data, list.used_len);
    }
}

pub fn sound(data: &[u8], report: &mut Report<'_>) {
    let Some(sound) = report.ok(SoundSample::parse(data)) else { return };
    if sound.format() != 0 {
        report.fault(sound::FORMAT, "must be 0");
    }
    let pages = usize::from(sound.pages());
    let len = sound.samples().len();
    if (pages * sound::PAGE_LEN).abs_diff(len) > sound::PAGE_LEN {
        report.oddity(sound::PAGES, format!("is {pages} for {len} samples"));
    }
    if sound.rate() == 0 {
        report.oddity(sound::RATE, format!("is 0; the pitch implies {} Hz", sound.playback_rate()));
    }
    if let Some(at) = memchr::memchr(0, sound.audible_samples()) {
        report.oddity(
            ("samples", sound::HEADER_LEN + at),
            "have a 0, which stops the sound chip early",
        );
    }
}

pub fn cursor(data: &[u8], report: &mut Report<'_>) {
    let Some(cursor) = report.ok(Cursor::parse(data)) else { return };
    let trailer_at = cursor.trailer_offset();
    let (x, y) = cursor.hot_spot();
    let width = 16 * usize::from(cursor.row_words()) / cursor.mode().bits_per_pixel();
    let is_inside = usize::try_from(x).is_ok_and(|x| x < width)
        && u16::try_from(y).is_ok_and(|y| y < cursor.height());
    if !is_inside {
        report.oddity(("hot_spot", trailer_at), "lies outside the image");
    }
    let flags = cursor::FLAGS.within(trailer_at);
    if cursor.flags() & !cursor::MODE_640 != 0 {
        report.oddity(flags, "are not 0");
    }
    if cursor.reserved() != [0; cursor::RESERVED_LEN] {
        report.oddity(("reserved", flags.end()), "is not 0");
    }
    report.trailing(data, trailer_at + cursor::TRAILER_LEN);
}

pub fn version(data: &[u8], report: &mut Report<'_>) {
    let Some(version) = report.ok(Version::parse(data)) else { return };
    match version.number().stage() {
        None => report.fault(("stage", version::STAGE_AT), "is none of $20, $40, $60, $80 and $A0"),
        Some(Stage::Release) if data[version::RELEASE_AT] != 0 => {
            report.oddity(("release number", version::RELEASE_AT), "is not 0 in a release");
        }
        Some(_) => {}
    }
    for at in [version::MINOR_AND_FIX_AT, version::MAJOR_AT] {
        if data[at] >> 4 > 9 || data[at] & 0xF > 9 {
            report.oddity(("version", at), "is not binary-coded decimal");
        }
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
    let mut at = lists::COUNT_LEN;
    for pair in strings.iter() {
        let Some((key, text)) = report.ok(pair) else { return };
        if !keys.insert(key) {
            report.oddity(("key", at), "is that of an earlier string, which hides this one");
        }
        at += lists::pair_len(text);
    }
    report.trailing(data, at);
}

pub fn patterns(data: &[u8], report: &mut Report<'_>) {
    report.ok(PatternList::parse(data));
}

/// Real rectangles are negative and inverted, so only the count is checked.
pub fn rects(data: &[u8], report: &mut Report<'_>) {
    if let Some(rects) = report.ok(RectList::parse(data)) {
        report.trailing(data, rects.used_len());
    }
}

pub fn print_record(data: &[u8], report: &mut Report<'_>) {
    if report.ok(PrintRecord::parse(data)).is_some() {
        report.trailing(data, print_record::RESOURCE_LEN);
    }
}

pub fn font(data: &[u8], report: &mut Report<'_>) {
    let Some(font) = report.ok(Font::parse(data)) else { return };
    if i32::from(font.ascent()) + i32::from(font.descent()) != font.height().into() {
        report.oddity(
            font::HEIGHT.within(font.record_offset()),
            "is not the ascent plus the descent",
        );
    }
    for index in 1..font.metrics.len() {
        let subject = ("location", font.locations_offset() + WORD_LEN * index);
        if font.location(index) > font.strike_width() {
            report.oddity(subject, "lies past the strike");
        } else if font.location(index) < font.location(index - 1) {
            report.fault(subject, "lies before the one of the previous character");
        }
    }
    let table_len = WORD_LEN * font.metrics.len();
    if font.missing_glyph().is_none() {
        let entry_at = font.used_len - table_len + WORD_LEN * font.missing_index();
        report.oddity(("missing-character glyph", entry_at), "is itself missing");
    }
    // Many real fonts have a third table, of the glyphs' heights.
    if data.len() != font.used_len + table_len {
        report.trailing(data, font.used_len);
    }
}
