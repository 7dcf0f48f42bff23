//! What the unit tests share.

use core::cell::Cell;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1984), failure_persistence: None, ..Config::default() }
}

/// Counts the cases that a fast path takes. Comparing it with its reference proves nothing for
/// those that it declines, so a property test also checks that it took enough.
#[derive(Default)]
pub(crate) struct Coverage {
    taken: Cell<usize>,
    tried: Cell<usize>,
}

impl Coverage {
    /// Counts one answer of the fast path, which is `None` if it declined, and hands it back.
    pub fn count<T>(&self, answer: Option<T>) -> Option<T> {
        self.tried.update(|tried| tried + 1);
        self.taken.update(|taken| taken + usize::from(answer.is_some()));
        answer
    }

    /// For a vector kernel, which rightly declines everything on a processor without a unit.
    #[track_caller]
    pub fn assert_took_percent_with_vectors(&self, percent: usize) {
        if crate::vector::detect().is_some() {
            self.assert_took_percent(percent);
        }
    }

    #[track_caller]
    pub fn assert_took_percent(&self, percent: usize) {
        let taken = self.taken.get();
        let tried = self.tried.get();
        assert!(taken > 0 && 100 * taken >= percent * tried, "it took {taken} of {tried} cases");
    }
}
