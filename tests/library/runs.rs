//! Script runs.

#![cfg(feature = "std")]

use crate::support::machines::{Machine, machines, texts};
use itlkit::code::Script;
use itlkit::encoding::Encoding;
use itlkit::resource::RunTable;
use itlkit::runs::RunFinder;
use itlkit::{Locale, locales, toolbox};
use proptest::prelude::*;

use crate::support;

fn runs(locale: Locale<'_>, text: &str) -> String {
    let finder = locale.run_finder().unwrap();
    finder.runs(text).map(|run| format!("[{}:{}]", run.script(), run.text())).collect()
}

fn finder_of(table: &[u8]) -> Result<RunFinder<'_>, itlkit::Error> {
    RunFinder::new(Some(RunTable::parse(table)?), Script::CYRILLIC, Encoding::CYRILLIC)
}

#[test]
fn each_alphabet_is_told_from_the_roman() {
    assert_eq!(
        runs(locales::RU_RU, "1. Да, Łódź! Қазақ"),
        "[Cyrillic:1. Да, ][Roman:Łódź! ][Cyrillic:Қазақ]"
    );
    assert_eq!(runs(locales::EL_GR, "ναι yes"), "[Greek:ναι ][Roman:yes]");
    assert_eq!(runs(locales::HE_IL, "שָׁלוֹם hi"), "[Hebrew:שָׁלוֹם ][Roman:hi]");
    assert_eq!(runs(locales::FA_IR, "ok یک"), "[Roman:ok ][Arabic:یک]");
    assert_eq!(runs(locales::TH_TH, "ไทย๑a"), "[Thai:ไทย๑][Roman:a]");
    assert_eq!(runs(locales::EN_US, "one run"), "[Roman:one run]");
    assert_eq!(runs(locales::RU_RU, ""), "");
}

#[test]
fn a_mark_stays_with_its_base() {
    assert_eq!(
        runs(locales::RU_RU, "the long cafe\u{301}и\u{306}"),
        "[Roman:the long cafe\u{301}][Cyrillic:и\u{306}]"
    );
}

#[test]
fn an_old_table_goes_by_ranges() {
    let finder = finder_of(&[0x7F, 0, 0xFF, 7]).unwrap();
    assert!(finder.runs("да, ok").map(|run| run.text()).eq(["да", ", ok"]));
    assert!(finder_of(&[0x7F, 0]).unwrap_err().to_string().contains("$FF"));
}

#[test]
fn a_table_that_never_exits_is_an_error() {
    let table = Machine { classes: vec![0; 10], wide_class: None, rows: vec![vec![(true, Ok(0))]] }
        .run_table();
    assert!(finder_of(&table).unwrap_err().to_string().contains("never exits"));
    let error = toolbox::find_script_run(b"a", Script::ROMAN, RunTable::parse(&table).ok());
    assert!(error.unwrap_err().to_string().contains("never exits"));
}

#[test]
fn no_sensible_table_is_refused() {
    for name in ["neutral", "shift-jis", "old-ranges"] {
        let table = support::vector_data(&format!("breaks-run-{name}.bin"));
        let end = finder_of(&table)
            .map(|finder| finder.runs(b"a \x88\x9F\x88").last().unwrap().range().end);
        assert_eq!(end, Ok(5), "{name}");
    }
}

proptest! {
    #![proptest_config(support::seeded(400))]

    #[test]
    fn any_table_runs_as_the_naive_loop_does(mut machine in machines(), text in texts(), cut in 0..400usize) {
        for (code, row) in (0..).zip(&mut machine.rows).skip(1) {
            row[0].1 = Err(code % 3);
        }
        let (mut expected, mut start) = (Vec::new(), 0);
        while start < text.len() {
            let (end, code) = machine.run(&text, start, 64);
            expected.push((start..end, Script(code.unwrap().into())));
            start = end;
        }
        let table = machine.run_table();
        let finder = finder_of(&table).unwrap();
        let found: Vec<_> = finder.runs(&text).map(|run| (run.range(), run.script())).collect();
        prop_assert_eq!(&found, &expected);
        let early = finder.runs(&text[..cut.min(text.len())]).partial();
        prop_assert!(expected.starts_with(&early.map(|run| (run.range(), run.script())).collect::<Vec<_>>()));
        if machine.wide_class.is_none() {
            let unicode = Encoding::CYRILLIC.decode(&text).unwrap();
            let found = finder.runs(&unicode).map(|run| (run.text().chars().count(), run.script()));
            prop_assert!(found.eq(expected.iter().map(|(range, script)| (range.len(), *script))));
        }
    }
}
