//! The fast path against the plain loop.

use alloc::vec::Vec;

use proptest::prelude::*;

use super::{Breaker, Breaks};
use crate::scan::samples::{mac_texts, unicode_texts};
use crate::testing::{Coverage, seeded};
use crate::vector::same_at_each_level;
use crate::{Locale, Text, locales};

/// One locale for each size of machine and each kind of character set.
const LOCALES: [Locale<'static>; 6] = [
    locales::EN_US_CLASSIC,
    locales::FR_FR,
    locales::HE_IL,
    locales::TH_TH,
    locales::JA_JP,
    locales::KO_KR,
];

fn collect(mut breaks: Breaks<'_>, coverage: &Coverage) -> Vec<usize> {
    let mut ends = Vec::new();
    while let Some(end) = breaks.next() {
        if crate::vector::detect().is_some() {
            coverage.count(breaks.took_fast_path().then_some(()));
        }
        ends.push(end);
    }
    ends
}

fn check<T: Text + ?Sized>(breaker: &Breaker<'_>, text: &T, coverage: &Coverage) {
    for breaks in [breaker.word_breaks(text), breaker.line_breaks(text)] {
        let ends = same_at_each_level(|| collect(breaks.clone(), coverage));
        same_at_each_level(|| breaks.clone().partial().collect::<Vec<_>>());

        let mut mixed = breaks.clone();
        let mut found = Vec::new();
        while let Some(end) = mixed.next() {
            found.push(end);
            found.extend(mixed.next_batch().into_iter().flatten());
            assert_eq!(Some(&mixed.offset()), found.last());
        }
        assert_eq!(found, ends);
    }
}

#[test]
fn the_fast_path_finds_the_breaks_of_the_plain_loop() {
    for locale in LOCALES.iter().filter(|it| it.encoding().unwrap().complete().is_ok()) {
        let breaker = locale.breaker().unwrap();
        let coverage = Coverage::default();
        proptest!(seeded(40), |(text in unicode_texts(), bytes in mac_texts())| {
            check(&breaker, &text, &coverage);
            check(&breaker, &bytes, &coverage);
        });
        coverage.assert_took_percent_with_vectors(98);
    }
}

#[test]
fn a_text_may_end_anywhere_in_a_block() {
    let breaker = locales::EN_US.breaker().unwrap();
    let coverage = Coverage::default();
    for filler in ["ab ", "да "] {
        for len in (0..70).chain(505..520) {
            let text: alloc::string::String = filler.chars().cycle().take(len).collect();
            check(&breaker, &(text + "1,."), &coverage);
        }
    }
    coverage.assert_took_percent_with_vectors(100);
}

/// A debug build is the hard case: see `vector::in_own_frame`.
#[test]
#[cfg(feature = "std")]
fn the_kernels_fit_a_small_stack() {
    let work = || {
        for repeats in [1, 100] {
            let text = "Ελληνικά γράμματα and 2.5 /* 😀 */\r\n".repeat(repeats);
            let locale = locales::EL_GR;
            assert_eq!(locale.breaker().unwrap().word_breaks(&text).last(), Some(text.len()));
            assert_eq!(locale.run_finder().unwrap().runs(&text).count(), 2 * repeats);
            let tokenizer = locale.tokenizer(crate::token::Syntax::C).unwrap();
            assert_eq!(tokenizer.tokens(&text).count(), 12 * repeats);
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_prepared_tables_are_those_that_the_resources_give() {
    for locale in LOCALES {
        // Combining locales drops their prepared tables.
        let (Ok(prepared), Ok(derived)) = (locale.breaker(), locale.or(locale).breaker()) else {
            assert!(locale.encoding().unwrap().complete().is_err());
            continue;
        };
        for (one, other) in [(prepared.words, derived.words), (prepared.lines, derived.lines)] {
            assert!(one.kernel.classes.is_built_in() && !other.kernel.classes.is_built_in());
            assert_eq!(*one.kernel.classes, *other.kernel.classes);
            assert_eq!(*one.kernel.rules, *other.kernel.rules);
        }
    }
}

#[test]
fn every_built_in_locale_has_the_fast_path() {
    for breaker in locales::all().filter_map(|locale| locale.breaker().ok()) {
        assert!(
            !breaker.words.kernel.classes.is_empty() && !breaker.lines.kernel.classes.is_empty()
        );
    }
}
