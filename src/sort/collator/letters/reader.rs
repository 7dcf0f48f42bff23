//! Reads a text letter by letter. It looks ahead only after a letter that minds what follows.
//!
//! In Czech `chata`, `c` has the flag `STARTS` and `h` the flag `CONTINUES`. So these two are read as a
//! [cluster](super::cluster), and then `a`, `t` and `a` by one lookup each.

use super::tables::Found;
use super::{Cluster, Letter, Letters};
use crate::TextForm;
use crate::sort::elements::Bookmark;

pub(in crate::sort::collator) struct LetterReader<'r, F: ?Sized> {
    letters: Letters<'r, F>,
    text: &'r [u8],
    at: usize,
    /// In Mac text, the length of the character before, or 0 if that has no say.
    previous_len: usize,
    /// It lies outside, so that the rest of the reader can stay in registers.
    cluster: &'r mut Cluster,
}

impl<'r, F: TextForm + ?Sized> LetterReader<'r, F> {
    /// A unit must start at `start`. Afterwards, `cluster` tells how far the letters can be trusted.
    #[inline(always)]
    pub fn new(
        letters: Letters<'r, F>,
        text: &'r [u8],
        start: Bookmark,
        cluster: &'r mut Cluster,
    ) -> Self {
        let previous_len = code_len(start.previous);
        Self { letters, text, at: start.at, previous_len, cluster }
    }

    /// The next letter, or [`Letter::END`]. Each element of a cluster comes as a letter of its own.
    #[inline(always)]
    pub fn next_letter(&mut self) -> Letter {
        loop {
            if let Some(element) = self.cluster.pop() {
                return Letter::of_element(element);
            }
            let Found { letter, len } = self.letters.at(self.text, self.at);
            let end = self.at + len;
            if self.letters.stands_alone(letter.flags, self.text, end) {
                self.at = end;
                self.previous_len = len;
                return letter;
            }
            let end = self.cluster.read(self.letters, self.text, self.place());
            self.at = end.at;
            self.previous_len = code_len(end.previous);
        }
    }

    /// The next letter that has a primary weight. Passing over any other clears `is_in_step`.
    #[inline(never)]
    pub fn next_with_primary(&mut self, is_in_step: &mut bool) -> Letter {
        loop {
            let letter = self.next_letter();
            if letter.primary != 0 {
                return letter;
            }
            *is_in_step = false;
        }
    }

    #[inline(always)]
    fn place(&self) -> Bookmark {
        let len = if F::IS_UNICODE { 0 } else { self.previous_len };
        let previous = match self.text.get(self.at.wrapping_sub(len)..self.at) {
            Some(&[byte]) => byte.into(),
            Some(&[lead, second]) => u16::from_be_bytes([lead, second]),
            _ => 0,
        };
        Bookmark { at: self.at, previous }
    }

    /// The text that is left, unless part of a cluster is left too.
    #[inline(always)]
    pub fn rest(&self) -> Option<&'r [u8]> {
        if self.cluster.is_empty() { self.text.get(self.at..) } else { None }
    }
}

/// The number of bytes in a Mac code, or 0 for none.
#[inline(always)]
fn code_len(code: u16) -> usize {
    usize::from(code != 0) + usize::from(code > 0xFF)
}
