//! The two fast paths against the plain loop.

use proptest::prelude::*;

use super::Method;
use crate::locales;
use crate::scan::{ClassedText, NoShortcut, Scanner, Shortcut};
use crate::testing::{Coverage, seeded};

/// Counts the times that a shortcut skips anything.
struct Counted<'a, S>(&'a S, &'a Coverage);

impl<S: Shortcut> Shortcut for Counted<'_, S> {
    fn skip(&self, text: &ClassedText<'_>, state: u8, at: usize) -> (usize, Option<usize>) {
        let (end, mark) = self.0.skip(text, state, at);
        self.1.count((end > at).then_some(()));
        (end, mark)
    }
}

#[test]
fn skipping_finds_the_run_of_the_plain_loop() {
    let finder = locales::RU_RU.run_finder().unwrap();
    let Method::Machine(table, skipper) = &finder.method else { panic!("it has no machine") };
    let coverage = Coverage::default();
    proptest!(seeded(200), |(text in "([а-я ]{5,40}|[a-z ]{5,40}){1,4}")| {
        let bytes = finder.repertoire.encoding.encode(&text).unwrap();
        let text = ClassedText::everyday(&bytes[..], table.classes(), &finder.repertoire);
        let plain = Scanner::default().scan(table.states(), &text, 0, &NoShortcut)?;
        let fast = Scanner::default().scan(table.states(), &text, 0, &Counted(skipper, &coverage))?;
        prop_assert_eq!((fast.mark, fast.exit_code), (plain.mark, plain.exit_code));
    });
    coverage.assert_took_percent(30);
}

#[cfg(feature = "cjk")]
#[test]
fn the_two_byte_pass_finds_the_runs_of_the_plain_loop() {
    let finder = locales::JA_JP.run_finder().unwrap();
    let pass = finder.two_byte.as_ref().unwrap();
    let coverage = Coverage::default();
    proptest!(seeded(100), |(text in "[漢字かなカナab 1\r\n]{100,300}")| {
        let bytes = finder.repertoire.encoding.encode(&text).unwrap();
        let mut runs = finder.runs(&bytes);
        while runs.at < bytes.len() {
            let plain = runs.measure().unwrap();
            if let Some(run) = coverage.count(pass.next_run(&bytes, runs.at, &mut runs.queue)) {
                prop_assert_eq!(run, (plain.end, plain.script, plain.variant));
            }
            runs.at = plain.end;
        }
    });
    coverage.assert_took_percent(80);
}
