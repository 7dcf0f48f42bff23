//! A block of text as token codes, for the fast path; and the search for the end of a Literal.
//!
//! The search compares 32 codes at once with the first symbol of each delimiter, and the codes one
//! place on with its second. So in `/* a * b */` it stops only at the second `*`.

use super::fast::Kernel;
use super::lexer::{CodedText, Enclosure};
use super::{Delimiter, Syntax};
use crate::code::TokenCode;
use crate::scan::{FIRST_CLASS, INSIDE, ScanText};
use crate::vector::prelude::*;
use crate::vector::{self, Mask, Unit, Vector, WINDOW_LEN, Window};

/// The bytes after a block's classes that a vector may read.
pub(super) const PADDING: usize = WINDOW_LEN;
/// How far one search in a long Literal looks, so that starting it again and again stays cheap.
const SEARCH_LEN: usize = 256;

/// The class that stands for a token code in the class map. No character has that of a code
/// outside 0 to 125.
#[inline]
pub(super) fn class_of_code(code: TokenCode) -> u8 {
    u8::try_from(code.0).map_or(u8::MAX, |code| code.saturating_add(FIRST_CLASS))
}

impl Kernel<'_> {
    /// Fills `classes`, but for its padding, from `start` on. Returns how many bytes it took.
    #[inline(always)]
    pub fn classify(&self, text: &ScanText<'_>, start: usize, classes: &mut [u8]) -> usize {
        let class_of = |character| self.tokenizer.codes.class_of(character);
        let part = (start, classes.len() - PADDING);
        let len = self.map.classify(self.unit, text, part, &class_of, classes).len;
        for window in classes[..len.next_multiple_of(WINDOW_LEN)].as_chunks_mut::<WINDOW_LEN>().0 {
            vector::store_window(self.adapt(vector::load_window(self.unit, window)), window);
        }
        len
    }

    /// Does what [`Syntax::adapt`] does, since the class map is the same for every syntax.
    #[inline(always)]
    pub fn adapt(&self, [low, high]: Window) -> Window {
        let underline = class_of_code(TokenCode::UNDERLINE);
        let adapted = class_of_code(self.tokenizer.syntax.adapt(TokenCode::UNDERLINE));
        let adapted = Vector::splat(self.unit, adapted);
        [low.simd_eq(underline).select(adapted, low), high.simd_eq(underline).select(adapted, high)]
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
pub(super) struct ClassedBlock<'a> {
    unit: Unit,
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
        Self { unit: kernel.unit, syntax, classes, len, is_whole, has_met_end: false }
    }

    /// The bytes from `at` on at which this delimiter may start.
    #[inline(always)]
    fn candidates(&self, delimiter: Delimiter, at: usize) -> Mask {
        let first =
            vector::load(self.unit, &self.classes[at..]).simd_eq(class_of_code(delimiter.first));
        if !delimiter.has_two() {
            return first;
        }
        let next = vector::load(self.unit, &self.classes[at + 1..]);
        first & (next.simd_eq(class_of_code(delimiter.second)) | next.simd_eq(INSIDE))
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
    fn skip_literal(&self, enclosure: Enclosure, mut at: usize) -> usize {
        let [one, other] = match enclosure {
            Enclosure::Quote(pair) => {
                [self.syntax.quotes[usize::from(pair)][1], self.syntax.escape].map(Delimiter::one)
            }
            Enclosure::Comment(pair) => {
                [self.syntax.comments[usize::from(pair)][1], self.syntax.nested_opener(pair.into())]
            }
        };
        self.unit.vectorize(
            #[inline(always)]
            || {
                while at < self.len {
                    let stops =
                        (self.candidates(one, at) | self.candidates(other, at)).to_bitmask();
                    if stops != 0 {
                        at += stops.trailing_zeros() as usize;
                        break;
                    }
                    at += 32;
                }
                at.min(self.len)
            },
        )
    }
}
