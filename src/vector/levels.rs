//! Lets tests and fuzz targets run an engine both with and without the vector unit.
//!
//! This is compiled only for them. The switch is per thread, so tests may run side by side.

extern crate std;

use core::cell::Cell;
use core::fmt::Debug;

std::thread_local! {
    static IS_SWITCHED_OFF: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn is_switched_off() -> bool {
    IS_SWITCHED_OFF.get()
}

fn without_vectors<T>(work: impl FnOnce() -> T) -> T {
    /// Restores the switch even after a panic, since proptest goes on to shrink the case.
    struct Restore(bool);

    impl Drop for Restore {
        fn drop(&mut self) {
            IS_SWITCHED_OFF.set(self.0);
        }
    }

    let _restore = Restore(IS_SWITCHED_OFF.replace(true));
    work()
}

/// Runs `check` without vectors, and then with them if this processor has a unit.
///
/// An engine may look for the unit when it is opened, so open it inside `check`.
pub fn at_each_level(mut check: impl FnMut()) {
    without_vectors(&mut check);
    if super::detect().is_some() {
        check();
    }
}

/// As [`at_each_level`], and returns the answer.
///
/// # Panics
///
/// The answers differ.
#[track_caller]
pub fn same_at_each_level<T: PartialEq + Debug>(mut answer: impl FnMut() -> T) -> T {
    let plain = without_vectors(&mut answer);
    if super::detect().is_some() {
        assert_eq!(answer(), plain, "with vectors (left), and without");
    }
    plain
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use crate::vector::detect;

    #[test]
    fn the_first_level_has_no_unit_and_the_last_has_the_processors() {
        let mut found = Vec::new();
        super::at_each_level(|| found.push(detect().is_some()));
        assert_eq!(found.first(), Some(&false));
        assert_eq!(found.last(), Some(&detect().is_some()));
        // Otherwise the tests of the kernels would pass under an emulator without running any.
        assert!(detect().is_some() || !cfg!(target_feature = "neon"));
    }
}
