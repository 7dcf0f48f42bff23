//! Words and line breaks.
//!
//! Our rules are Mac OS's and the peers' are Unicode's, so the breaks are not all the same. The
//! check is that we find most of theirs.

use std::hint::black_box;

use icu_segmenter::{LineSegmenter, LineSegmenterBorrowed, WordSegmenter, WordSegmenterBorrowed};
use itlkit::breaks::{Breaker, Breaks};
use itlkit::encoding::Encoding;
use itlkit::resource::BreakTable;
use itlkit::{Locale, Text, locales, toolbox};
use unicode_segmentation::UnicodeSegmentation;

use super::prose::{self, Sample};
use crate::{Row, keep};

/// The share of a peer's breaks that must be ours too, in percent.
const AGREEMENT: usize = 80;

pub fn rows() -> Vec<Row> {
    let western = Sample::in_set(&prose::english_and_german(), Encoding::ROMAN);
    let russian = Sample::in_set(&prose::russian(), locales::RU_RU.encoding().unwrap());
    let japanese = Sample::in_set(&prose::japanese(), Encoding::JAPANESE);
    let crlf = Sample::unicode(prose::german_with_crlf());
    let chinese = Sample::unicode(prose::chinese());
    let arabic = Sample::unicode(prose::words_of("ar"));
    let hindi = Sample::unicode(prose::words_of("hi_IN"));
    let english = locales::EN_US_CLASSIC;
    vec![
        with_latin_1_words(words("words", "English and German", english, western), western),
        with_latin_1_lines(lines("lines", "English and German", english, western), western),
        words("words-russian", "Russian", locales::RU_RU, russian),
        lines("lines-russian", "Russian", locales::RU_RU, russian),
        words("words-japanese", "Japanese", locales::JA_JP, japanese),
        words("words-crlf", "German with CRLF", locales::DE_DE, crlf),
        words("words-arabic", "Arabic", locales::AR_EG, arabic),
        words("words-hindi", "Hindi in `en_US`", locales::EN_US, hindi),
        words("words-chinese", "Chinese", locales::ZH_CN, chinese),
        lines("lines-chinese", "Chinese", locales::ZH_CN, chinese),
        word_batches(western),
        short_words(western.short_lines()),
        words_once(western.short_lines()),
        toolbox_words(western),
    ]
}

fn icu_words() -> WordSegmenterBorrowed<'static> {
    WordSegmenter::new_for_non_complex_scripts(Default::default())
}

fn icu_lines() -> LineSegmenterBorrowed<'static> {
    LineSegmenter::new_for_non_complex_scripts(Default::default())
}

fn word_bounds(text: &str) -> impl Iterator<Item = usize> {
    black_box(text).split_word_bound_indices().map(|(at, word)| at + word.len())
}

/// Checks that our breaks cover the text, and include most of a peer's.
fn assert_agree(ours: impl Iterator<Item = usize>, theirs: impl Iterator<Item = usize>) {
    let ours: Vec<usize> = ours.collect();
    let theirs: Vec<usize> = theirs.collect();
    assert_eq!(ours.last(), theirs.last());
    let shared = theirs.iter().filter(|end| ours.binary_search(end).is_ok()).count();
    assert!(100 * shared >= AGREEMENT * theirs.len(), "{shared} of {} breaks", theirs.len());
}

/// A row with our passes, whose two forms must find as many breaks.
fn our_row(
    row: Row,
    sample: Sample,
    in_bytes: impl Fn(&'static [u8]) -> Breaks<'static> + Copy + 'static,
    in_str: impl Fn(&'static str) -> Breaks<'static> + Copy + 'static,
) -> Row {
    let Sample { text, bytes } = sample;
    let row = row.on_str(move || sum(in_str(black_box(text))));
    if bytes.is_empty() {
        return row;
    }
    row.on_mac_bytes(move || sum(in_bytes(black_box(bytes))))
        .same_work(move || assert_eq!(in_bytes(bytes).count(), in_str(text).count()))
}

/// Takes one break at a time, as a `for` loop does.
fn sum(breaks: impl Iterator<Item = usize>) -> usize {
    let mut sum = 0;
    for end in breaks {
        sum += end;
    }
    sum
}

fn words(name: &str, language: &str, locale: Locale<'static>, sample: Sample) -> Row {
    let breaker = keep(locale.breaker().unwrap());
    let text = sample.text;
    let icu = icu_words();
    let row = Row::new(name, format!("Word breaks, {language}"), "character", sample.characters());
    our_row(row, sample, |bytes| breaker.word_breaks(bytes), |text| breaker.word_breaks(text))
        .peer("icu_segmenter", move || sum(icu.segment_str(black_box(text))))
        .peer("unicode-segmentation", move || sum(word_bounds(text)))
        .same_work(move || assert_agree(breaker.word_breaks(text), icu.segment_str(text)))
        .same_work(move || assert_agree(word_bounds(text), icu.segment_str(text)))
}

fn lines(name: &str, language: &str, locale: Locale<'static>, sample: Sample) -> Row {
    let breaker = keep(locale.breaker().unwrap());
    let text = sample.text;
    let icu = icu_lines();
    let row = Row::new(name, format!("Line breaks, {language}"), "character", sample.characters());
    our_row(row, sample, |bytes| breaker.line_breaks(bytes), |text| breaker.line_breaks(text))
        .peer("icu_segmenter", move || sum(icu.segment_str(black_box(text))))
        .same_work(move || assert_agree(breaker.line_breaks(text), icu.segment_str(text)))
}

/// The text in Latin-1, with `?` for the few characters that it lacks.
fn latin_1(sample: Sample) -> &'static [u8] {
    let bytes = sample.text.chars().map(|character| u8::try_from(character).unwrap_or(b'?'));
    bytes.collect::<Vec<_>>().leak()
}

fn with_latin_1_words(row: Row, sample: Sample) -> Row {
    let bytes = latin_1(sample);
    let icu = icu_words();
    row.peer("icu_segmenter on Latin-1", move || sum(icu.segment_latin1(black_box(bytes))))
}

fn with_latin_1_lines(row: Row, sample: Sample) -> Row {
    let bytes = latin_1(sample);
    let icu = icu_lines();
    row.peer("icu_segmenter on Latin-1", move || sum(icu.segment_latin1(black_box(bytes))))
}

fn batch_sum(mut breaks: Breaks<'_>) -> usize {
    let mut total = 0;
    while let Some(batch) = breaks.next_batch() {
        total += sum(batch);
    }
    total
}

fn word_batches(sample: Sample) -> Row {
    let Sample { text, bytes } = sample;
    let breaker = keep(locales::EN_US_CLASSIC.breaker().unwrap());
    let icu = icu_words();
    let row = Row::new("words-batches", "Word breaks, in batches", "character", bytes.len());
    with_latin_1_words(row, sample)
        .on_mac_bytes(move || batch_sum(breaker.word_breaks(black_box(bytes))))
        .on_str(move || batch_sum(breaker.word_breaks(black_box(text))))
        .peer("icu_segmenter", move || sum(icu.segment_str(black_box(text))))
        .peer("unicode-segmentation", move || sum(word_bounds(text)))
        .same_work(move || {
            assert_eq!(batch_sum(breaker.word_breaks(bytes)), word_sum(breaker, bytes))
        })
        .same_work(move || {
            assert_eq!(batch_sum(breaker.word_breaks(text)), word_sum(breaker, text))
        })
        .same_work(move || assert_agree(breaker.word_breaks(text), icu.segment_str(text)))
}

fn each_line(lines: &'static [Sample], work: impl Fn(&Sample) -> usize) -> impl FnMut() -> usize {
    move || lines.iter().map(|line| work(black_box(line))).sum()
}

/// Checks the lines as if they were one text, since a single line may differ much.
fn assert_lines_agree(breaker: &Breaker<'_>, lines: &[Sample]) {
    const SPACING: usize = 100;
    let mut ours = Vec::new();
    let mut theirs = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        ours.extend(breaker.word_breaks(line.text).map(|end| SPACING * index + end));
        theirs.extend(word_bounds(line.text).map(|end| SPACING * index + end));
        assert_eq!(breaker.word_breaks(line.bytes).count(), breaker.word_breaks(line.text).count());
    }
    assert_agree(ours.into_iter(), theirs.into_iter());
}

fn word_sum<T: Text + ?Sized>(breaker: &Breaker<'_>, text: &T) -> usize {
    sum(breaker.word_breaks(text))
}

fn short_words(lines: &'static [Sample]) -> Row {
    let breaker = keep(locales::EN_US_CLASSIC.breaker().unwrap());
    let icu = icu_words();
    Row::new("words-short", "Word breaks, lines of 20 to 60 bytes", "line", lines.len())
        .on_mac_bytes(each_line(lines, |line| word_sum(breaker, line.bytes)))
        .on_str(each_line(lines, |line| word_sum(breaker, line.text)))
        .peer("icu_segmenter", each_line(lines, move |line| sum(icu.segment_str(line.text))))
        .peer("unicode-segmentation", each_line(lines, |line| sum(word_bounds(line.text))))
        .same_work(move || assert_lines_agree(breaker, lines))
}

fn words_once(lines: &'static [Sample]) -> Row {
    let open = || black_box(&locales::EN_US).breaker().unwrap();
    Row::new("once-words", "Open, and break one line", "line", lines.len())
        .on_str(each_line(lines, move |line| word_sum(&open(), line.text)))
        .peer("icu_segmenter", each_line(lines, |line| sum(icu_words().segment_str(line.text))))
        .peer("unicode-segmentation", each_line(lines, |line| sum(word_bounds(line.text))))
        .same_work(move || assert_lines_agree(&open(), lines))
}

/// Calls FindWordBreaks at the end of each unit in turn.
fn toolbox_breaks(text: &[u8], table: BreakTable<'_>, mut found: impl FnMut(usize)) {
    const LONGEST_TEXT: usize = 32_000;
    for (index, text) in text.chunks(LONGEST_TEXT).enumerate() {
        let mut at = 0;
        while at < text.len() {
            at = toolbox::find_word_breaks(text, at as i16, true, table).unwrap().end;
            found(index * LONGEST_TEXT + at);
        }
    }
}

fn toolbox_words(sample: Sample) -> Row {
    let Sample { text, bytes } = sample;
    let table = BreakTable::for_words(locales::EN_US_CLASSIC.itl2().unwrap()).unwrap();
    let icu = icu_words();
    let row = Row::new("toolbox-words", "FindWordBreaks on each word", "character", bytes.len());
    with_latin_1_words(row, sample)
        .on_mac_bytes(move || {
            let mut sum = 0;
            toolbox_breaks(black_box(bytes), black_box(table), |end| sum += end);
            sum
        })
        .peer("icu_segmenter", move || sum(icu.segment_str(black_box(text))))
        .peer("unicode-segmentation", move || sum(word_bounds(text)))
        .same_work(move || {
            let mut ours = Vec::new();
            toolbox_breaks(bytes, table, |end| ours.push(end));
            assert_agree(ours.into_iter(), icu.segment_latin1(latin_1(sample)));
        })
}
