//! Break and script-run tables, made by damaging good ones, on any text.

#![no_main]

use itlkit::breaks::Breaker;
use itlkit::resource::{BreakTable, Itl2, ResourceType, RunTable};
use itlkit::runs::RunFinder;
use itlkit::{Text, toolbox};
use itlkit_fuzz::same_at_each_level;

#[derive(Debug, arbitrary::Arbitrary)]
struct Input<'a> {
    locale: u16,
    damage: Vec<(u16, u8)>,
    offset: i16,
    text: &'a [u8],
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let Input { locale, damage, offset, text } = input;
    let locale = itlkit_fuzz::locale(locale);
    let (script, encoding) = (locale.script(), locale.encoding().unwrap());
    let data = itlkit_fuzz::damaged(locale.resource(ResourceType::ITL2).unwrap(), &damage);
    let (itl2, unicode) = (Itl2::parse(&data).unwrap(), String::from_utf8_lossy(text));

    for table in [BreakTable::for_words(itl2), BreakTable::parse(text)].into_iter().flatten() {
        if let Ok(word) = toolbox::find_word_breaks(text, offset, true, table) {
            assert!(word.start <= word.end && word.end <= text.len());
        }
        if let Ok(breaker) = Breaker::from_tables(table, table, encoding) {
            walk(&breaker, text, text.len(), offset as usize);
            walk(&breaker, &unicode, unicode.len(), offset as usize);
        }
    }
    for table in [RunTable::of(itl2), RunTable::parse(text).map(Some)].into_iter().flatten() {
        assert!(
            toolbox::find_script_run(text, script, table)
                .ok()
                .is_none_or(|run| run.len <= text.len())
        );
        if let Ok(finder) = RunFinder::new(table, script, encoding) {
            same_at_each_level(|| finder.runs(text).collect::<Vec<_>>());
            same_at_each_level(|| finder.runs(&unicode).collect::<Vec<_>>());
            assert_eq!(finder.runs(text).flat_map(|run| run.text()).count(), text.len());
            assert_eq!(finder.runs(&unicode).map(|run| run.text()).collect::<String>(), unicode);
            assert!(
                finder.runs(&unicode).partial().zip(finder.runs(&unicode)).all(|(a, b)| a == b)
            );
        }
    }
});

fn walk<T: Text + ?Sized>(breaker: &Breaker<'_>, text: &T, len: usize, offset: usize) {
    let ends: Vec<usize> = same_at_each_level(|| breaker.word_breaks(text).collect());
    assert!(ends.is_sorted_by(|a, b| a < b) && ends.last().unwrap_or(&0) == &len);
    assert!(ends.starts_with(&breaker.word_breaks(text).partial().collect::<Vec<_>>()));
    assert!(breaker.words(text).count() <= ends.len());
    assert!(breaker.wrap(text, offset % 16, |column, _| column + 1).count() <= len);
    assert!(offset >= len || breaker.word_at(text, offset).contains(&offset));
}
