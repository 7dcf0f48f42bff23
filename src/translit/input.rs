//! Transliteration of text that comes in pieces, as from a keyboard.

use alloc::{vec, vec::Vec};

use super::Step;
use crate::TextForm;
use crate::text::Sink;

/// Converts text as it is typed, and tells what is settled from what may still change.
///
/// A piece may end inside a rule or a 2-byte character, but not before a combining mark.
///
/// # Example
///
/// ```
/// # #[cfg(feature = "cjk")] {
/// let hangul = itlkit::locales::KO_KR.transliterator(itlkit::translit::Target::Hangul)?;
/// let mut input = hangul.input::<str>();
/// assert_eq!((input.push("gks"), input.pending()), ("".into(), "한".into()));
/// assert_eq!((input.push("k"), input.pending()), ("하".into(), "나".into()));
/// assert_eq!(input.finish(), "나");
/// # }
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Debug)]
pub struct Input<'t, F: TextForm + ?Sized> {
    steps: &'t [Step<'t>],
    /// What each step has been given and has not yet converted.
    waiting: Vec<F::Buffer>,
}

impl<'t, F: TextForm + ?Sized> Input<'t, F> {
    pub(super) fn new(steps: &'t [Step<'t>]) -> Self {
        Self { steps, waiting: vec![Default::default(); steps.len()] }
    }

    /// Takes the next piece, and returns the output that it settles.
    pub fn push(&mut self, piece: &F) -> F::Buffer {
        self.feed(piece, true)
    }

    /// What the rest would become if the text ended here.
    pub fn pending(&self) -> F::Buffer {
        self.clone().finish()
    }

    /// Ends the text and returns the rest of the output. The next piece starts a new text.
    pub fn finish(&mut self) -> F::Buffer {
        self.feed(F::from_output(&[]), false)
    }

    /// Passes `piece` through every step. Each step keeps what it cannot yet decide.
    fn feed(&mut self, piece: &F, is_partial: bool) -> F::Buffer {
        let mut passed = F::Buffer::default();
        passed.put(piece.bytes());
        for (step, waiting) in self.steps.iter().zip(&mut self.waiting) {
            let mut input = core::mem::take(waiting);
            input.put(passed.bytes());
            passed = F::Buffer::default();
            let converted_len = step.run(&*input, is_partial, &mut passed);
            waiting.put(&input.bytes()[converted_len..]);
        }
        passed
    }
}

impl<F: TextForm + ?Sized> Clone for Input<'_, F> {
    fn clone(&self) -> Self {
        Self { steps: self.steps, waiting: self.waiting.clone() }
    }
}
