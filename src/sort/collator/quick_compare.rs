//! Comparing by the first difference, where that settles it. `plain` is the reference.
//!
//! Each step takes what the one before declines:
//!
//! | Step | Reads | Declines |
//! |---|---|---|
//! | [`first_steps`](super::first_steps), [`quick_wide`](super::quick_wide) | One letter of each text, by a method that suits its script | Any letter that needs more |
//! | [`walk`](super::walk) | The primary weights from there on, in any script | What is rare, and texts whose letters all tie |
//! | [`third_step`](super::third_step) | Clusters and minor weights too | What an option or a fourth level decides |

use core::cmp::Ordering;

use super::Collator;
use super::first_steps::{START, is_past_latin};
use super::letters::short::FIRST_LEAD as FIRST_SHORT_LEAD;
use crate::TextForm;
use crate::sort::prefix::{common_len, rarely_common_len};

/// The first lead byte of a character with three bytes.
const FIRST_LONG_LEAD: u8 = 0xE0;
/// Hangul's syllables have this lead byte or a later one. Their order is that of their codes.
const FIRST_HANGUL_LEAD: u8 = 0xEA;

impl Collator<'_> {
    #[inline(always)]
    pub(super) fn quick_compare<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        if !F::IS_UNICODE {
            let letters = self.letters::<F>();
            if letters.has_leads() {
                return self.compare_wide_first::<F>(a, b);
            }
            let step = letters.compare_bytes(a, b);
            return step.unwrap_or_else(|at| self.compare_from::<F>(a, b, at));
        }
        // On longer characters the step for single bytes would only mispredict, and then decline.
        match a.first().copied().unwrap_or(0) {
            lead if !is_past_latin(lead) => self.compare_bytes_first::<F>(a, b),
            ..FIRST_LONG_LEAD => self.compare_in_window_first::<F>(a, b),
            FIRST_SHORT_LEAD..FIRST_HANGUL_LEAD => self.compare_wide_first::<F>(a, b),
            _ => self.compare_any_script::<F>(a, b),
        }
    }

    // Each step is a function of its own, which ends by a jump to the next. They take the collator and not
    // its letters, so that all their arguments fit in registers.

    #[inline(never)]
    fn compare_bytes_first<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let step = self.ready_letters::<F>().map_or(Err(START), |it| it.compare_bytes(a, b));
        step.unwrap_or_else(|at| self.compare_from::<F>(a, b, at))
    }

    #[inline(never)]
    fn compare_in_window_first<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let step = self.ready_letters::<F>().map_or(Err(START), |it| it.compare_in_window(a, b));
        step.unwrap_or_else(|at| self.compare_from::<F>(a, b, at))
    }

    #[inline(never)]
    fn compare_wide_first<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let step = self.ready_letters::<F>().map_or(Err(START), |it| it.compare_short(a, b));
        step.unwrap_or_else(|at| self.compare_wide_from::<F>(a, b, at))
    }

    #[inline(never)]
    fn compare_wide_from<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8], at: usize) -> Ordering {
        let order = self.ready_letters::<F>().and_then(|it| it.compare_wide(a, b, at));
        order.unwrap_or_else(|| self.walk_from::<F>(a, b, rarely_common_len(a, b)))
    }

    /// For any other UTF-8. Hangul and the locale's own script have a first step.
    #[inline(never)]
    fn compare_any_script<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let common = common_len(a, b);
        let order = self.ready_letters::<F>().and_then(|letters| {
            let start = letters.character_start(a, b, common);
            if a.first().is_some_and(|&lead| lead >= FIRST_HANGUL_LEAD) {
                letters.compare_syllables(&a[start..], &b[start..])
            } else {
                letters.compare_in_home(a, b, start)
            }
        });
        order.unwrap_or_else(|| self.walk_from::<F>(a, b, common))
    }

    /// Two quick tries between a first step and the walk.
    #[inline(never)]
    fn compare_from<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8], at: usize) -> Ordering {
        let order = self.ready_letters::<F>().and_then(|letters| {
            let by_leading = letters.compare_leading(a, b, at);
            if by_leading.is_some() { by_leading } else { letters.walk_over_lone_letters(a, b, at) }
        });
        order.unwrap_or_else(|| self.walk_from::<F>(a, b, at))
    }

    #[inline(never)]
    fn walk_from<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8], at: usize) -> Ordering {
        let order = self.ready_letters::<F>().and_then(|it| it.walk(a, b, at));
        order.unwrap_or_else(|| self.compare_fully::<F>(a, b))
    }

    /// The third step, and then the plain order.
    #[inline(never)]
    pub(super) fn compare_fully<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let common = rarely_common_len(a, b);
        if common == a.len().max(b.len()) {
            return Ordering::Equal;
        }
        let letters = self.letters::<F>();
        if common < 2
            && let Some(order) = letters.compare_initials(a, b)
        {
            return order;
        }
        let start = letters.unit_start(a, b, common);
        letters.compare_letters(a, b, start).unwrap_or_else(|| self.plain_compare::<F>(a, b, start))
    }
}
