//! A block of text as token codes, for the fast path; and the search for the end of a Literal.
//!
//! The search compares 64 codes at once with the first symbol of each delimiter, and the codes one
//! place on with its second. So in `/* a * b */` it stops only at the second `*`.

use super::fast::Kernel;
use super::lexer::{CodedText, Enclosure};
use super::starts::{adapt, class_of_code};
use super::{Delimiter, Syntax};
use crate::code::TokenCode;
use crate::scan::{FIRST_CLASS, INSIDE, ScanText};
use crate::vector::prelude::*;
use crate::vector::{self, Unit, WINDOW_LEN, Window};

/// The bytes after a block's classes that a vector may read.
pub(super) const PADDING: usize = WINDOW_LEN;
/// How far one search in a long Literal looks, so that starting it again and again stays cheap.
const SEARCH_LEN: usize = 256;

impl Kernel<'_> {
    /// Fills `classes`, but for its padding, from `start` on. Returns how many bytes it took.
    #[inline(always)]
    pub fn classify(&self, text: &ScanText<'_>, start: usize, classes: &mut [u8]) -> usize {
        let class_of = |character| self.tokenizer.codes.class_of(character);
        let part = (start, classes.len() - PADDING);
        let len = self.map.classify(self.unit, text, part, &class_of, classes).len;
        let syntax = self.tokenizer.syntax;
        for window in classes[..len.next_multiple_of(WINDOW_LEN)].as_chunks_mut::<WINDOW_LEN>().0 {
            // The class map is the same for every syntax.
            let classes = vector::load_window(self.unit, window);
            vector::store_window(adapt(self.unit, &syntax, classes), window);
        }
        len
    }

    /// As [`CodedText::skip_literal`], for a Literal that is too long for a block.
    pub fn skip_long_literal(
        &self,
        text: &ScanText<'_>,
        enclosure: Enclosure,
        mut at: usize,
    ) -> usize {
        let mut classes = [INSIDE; SEARCH_LEN + PADDING];
        while at < text.len() {
            let len = self.unit.vectorize(
                #[inline(always)]
                || self.classify(text, at, &mut classes),
            );
            // An earlier round may have left classes here.
            classes[len] = INSIDE;
            let skipped = ClassedBlock::new(self, &classes, len, false).skip_literal(enclosure, 0);
            at += skipped;
            if skipped < len || len == 0 {
                break;
            }
        }
        at
    }
}

/// A block's classes, as the plain loop reads them.
#[derive(Clone, Copy)]
pub(super) struct ClassedBlock<'a> {
    unit: Unit,
    stops: &'a LiteralStops,
    pub syntax: &'a Syntax,
    /// After the first `len` there is padding.
    pub classes: &'a [u8],
    pub len: usize,
    /// Whether the text ends with the block, and no more will follow.
    pub is_whole: bool,
    pub has_met_end: bool,
}

impl<'a> ClassedBlock<'a> {
    #[inline(always)]
    pub const fn new(kernel: &Kernel<'a>, classes: &'a [u8], len: usize, is_whole: bool) -> Self {
        let syntax = &kernel.tokenizer.syntax;
        Self {
            unit: kernel.unit,
            stops: &kernel.tokenizer.stops,
            syntax,
            classes,
            len,
            is_whole,
            has_met_end: false,
        }
    }

    /// The first place from `at` on at which a delimiter may start, or else the block's end.
    #[inline(always)]
    pub fn next_stop(&self, enclosure: Enclosure, mut at: usize) -> usize {
        let [one, other] = &self.stops.0[usize::from(enclosure.index()) % Enclosure::COUNT];
        while at < self.len {
            let classes = &self.classes[at..][..WINDOW_LEN + 1];
            let window = vector::load_window(self.unit, classes);
            let next = vector::load_window(self.unit, &classes[1..]);
            let stops = one.candidates(window, next) | other.candidates(window, next);
            at += stops.trailing_zeros() as usize;
            if stops != 0 {
                break;
            }
        }
        at.min(self.len)
    }
}

impl CodedText for ClassedBlock<'_> {
    const IS_TOOLBOX: bool = false;

    #[inline(always)]
    fn code_at(&mut self, at: usize) -> Option<(TokenCode, usize)> {
        let classes = &self.classes[..self.len];
        let Some(&class) = classes.get(at) else {
            self.has_met_end = true;
            return None;
        };
        let mut end = at + 1;
        while classes.get(end) == Some(&INSIDE) {
            end += 1;
        }
        Some((TokenCode((class - FIRST_CLASS).into()), end))
    }

    #[inline]
    fn skip_literal(&self, enclosure: Enclosure, at: usize) -> usize {
        self.unit.vectorize(
            #[inline(always)]
            || self.next_stop(enclosure, at),
        )
    }
}

/// For each kind of quote and comment, the two delimiters that may end a Literal.
#[derive(Clone, Debug)]
pub(super) struct LiteralStops([[Stop; 2]; Enclosure::COUNT]);

impl LiteralStops {
    pub fn new(syntax: &Syntax) -> Self {
        Self(Enclosure::ALL.map(|enclosure| enclosure.interruptions(syntax).map(Stop::new)))
    }
}

/// A delimiter, as classes.
#[derive(Clone, Copy, Debug)]
struct Stop {
    first: u8,
    /// 0 if there is no second symbol.
    second: u8,
    /// All ones if there is, and else 0.
    second_mask: u8,
}

impl Stop {
    fn new(delimiter: Delimiter) -> Self {
        let second_mask = if delimiter.has_two() { u8::MAX } else { 0 };
        let second = class_of_code(delimiter.second) & second_mask;
        Self { first: class_of_code(delimiter.first), second, second_mask }
    }

    /// The bytes of a window at which it may start. `next` is the window one byte on.
    #[inline(always)]
    fn candidates(self, window: Window, next: Window) -> u64 {
        let mut mask = 0;
        for half in 0..2 {
            let next = next[half] & self.second_mask;
            // After a character of several bytes we do not see the next.
            let may_follow = next.simd_eq(self.second) | next.simd_eq(INSIDE);
            mask |= (window[half].simd_eq(self.first) & may_follow).to_bitmask() << (32 * half);
        }
        mask
    }
}
