//! The fast path against the plain loop.

use alloc::vec::Vec;

use proptest::prelude::*;

use super::RunFinder;
use crate::code::Script;
use crate::encoding::Encoding;
use crate::resource::RunTable;
use crate::scan::samples::{mac_texts, unicode_texts};
use crate::testing::{Coverage, seeded};
use crate::vector::same_at_each_level;
use crate::{Text, locales};

fn check<T: Text + ?Sized>(finder: &RunFinder<'_>, text: &T, coverage: &Coverage) {
    let describe = |run: super::Run<'_, _>| (run.range(), run.script(), run.variant());
    same_at_each_level(|| finder.runs(text).map(describe).collect::<Vec<_>>());
    same_at_each_level(|| finder.runs(text).partial().map(describe).collect::<Vec<_>>());
    let mut runs = finder.runs(text);
    runs.by_ref().count();
    coverage.count(runs.took_fast_path().then_some(()));
}

#[test]
fn the_latch_finds_the_runs_of_the_plain_loop() {
    let ranges = RunTable::parse(&[0x40, 1, 0x7F, 0, 0xFF, 7]).ok();
    let by_ranges = RunFinder::new(ranges, Script::CYRILLIC, Encoding::CYRILLIC).unwrap();
    let some_locales = [locales::RU_RU, locales::TH_TH, locales::JA_JP, locales::KO_KR];
    let built_in = some_locales.iter().filter_map(|locale| locale.run_finder().ok());
    for finder in built_in.chain([by_ranges]) {
        let coverage = Coverage::default();
        proptest!(seeded(40), |(text in unicode_texts(), bytes in mac_texts())| {
            check(&finder, &text, &coverage);
            check(&finder, &bytes, &coverage);
        });
        // It declines the last run of a text that ends in a lead byte.
        coverage.assert_took_percent_with_vectors(80);
    }
}

#[test]
fn a_block_may_have_more_runs_than_its_list() {
    let finder = locales::RU_RU.run_finder().unwrap();
    let coverage = Coverage::default();
    check(&finder, &"aя\u{301}".repeat(2000), &coverage);
    check(&finder, &b"a\xE0".repeat(2000), &coverage);
    coverage.assert_took_percent_with_vectors(100);
}

#[test]
fn the_prepared_tables_are_those_that_the_resources_give() {
    for locale in [locales::RU_RU, locales::AR_EG] {
        let prepared = locale.run_finder().unwrap().kernel;
        // Combining locales drops their prepared tables.
        let derived = locale.or(locale).run_finder().unwrap().kernel;
        assert!(prepared.classes.is_built_in() && !derived.classes.is_built_in());
        assert_eq!((&*prepared.classes, &*prepared.rules), (&*derived.classes, &*derived.rules));
    }
}

#[test]
fn every_built_in_table_is_a_latch() {
    for finder in locales::all().filter_map(|locale| locale.run_finder().ok()) {
        assert_eq!(
            finder.kernel.classes.is_empty(),
            matches!(finder.method, super::Method::WholeText)
        );
    }
}
