//! The fast path for IntlTokenize. The plain loop in `lexer` is its reference.
//!
//! The Toolbox prepares nothing, but needs nothing here: a vector look-up reads the token table
//! straight from the resource. The masks of `starts` then give the ends of the ordinary tokens, so
//! writing their records takes no branch on the text. In `a + bc;`, those are bits 1, 2, 3, 4 and 6.
//!
//! It stops short of each lead byte, so the fetch routine gets the same calls as in the plain loop.

use core::ops::Range;

use super::lexer::Enclosure;
use super::starts::{Carries, ClassFlags, Masks, adapt, class_of_code};
use super::{Syntax, TokenBlock, TokenRecord};
use crate::code::TokenCode;
use crate::scan::FIRST_CLASS;
use crate::vector::prelude::*;
use crate::vector::{self, Unit, WINDOW_LEN, Window};

/// On a shorter text, making the flags costs more than it saves.
const MIN_TEXT_LEN: usize = 16;
/// The class of a lead byte, and of a code that is too high for a class. No other has this bit.
const DECLINED: u8 = 0x80;

pub(crate) struct RecordKernel<'a> {
    unit: Unit,
    table: &'a [u8; 256],
    syntax: Syntax,
    flags: ClassFlags,
    /// The part of the text that `classes` and `masks` describe.
    window: Range<usize>,
    classes: [u8; WINDOW_LEN],
    masks: Masks,
}

impl<'a> RecordKernel<'a> {
    /// `None` if there is no vector unit, or the text is short.
    #[inline]
    pub fn new(table: &'a [u8; 256], syntax: Syntax, text_len: usize) -> Option<Self> {
        if text_len < MIN_TEXT_LEN {
            return None;
        }
        Some(Self {
            unit: vector::detect()?,
            table,
            syntax,
            flags: ClassFlags::for_toolbox(&syntax),
            window: 0..0,
            classes: [0; _],
            masks: Masks::default(),
        })
    }

    /// Adds the ordinary tokens from `at` on while the list has room, and returns their end. `at`
    /// must be outside any quote or comment.
    pub fn add_ordinary(
        &mut self,
        text: &[u8],
        mut at: usize,
        block: &mut TokenBlock<'_>,
    ) -> usize {
        self.unit.vectorize(
            #[inline(always)]
            || loop {
                if !self.window.contains(&at) && !self.move_window(text, at) {
                    return at;
                }
                let place = at - self.window.start;
                let starts = (self.masks.starts >> place | 1) << place;
                let special = starts & self.masks.special;
                let up_to_special = special ^ special.wrapping_sub(1);
                at = self.add_records(starts & up_to_special, block);
                if special != 0 || at == self.window.start {
                    return at;
                }
                // The window's last token may go on, so the next window starts with it.
                self.window.end = at;
            },
        )
    }

    /// Adds a record from each bit of `starts` to the next, and returns where the last one ends.
    #[inline(always)]
    fn add_records(&self, mut starts: u64, block: &mut TokenBlock<'_>) -> usize {
        let mut start = vector::take_lowest(&mut starts).unwrap_or(0);
        let base = block.text_offset.wrapping_add(self.window.start);
        let room = &mut block.tokens[block.token_count..];
        let count = room.len().min(starts.count_ones() as usize);
        for record in &mut room[..count] {
            let end = vector::take_lowest(&mut starts).unwrap_or(start);
            let code = TokenCode((self.classes[start % WINDOW_LEN] - FIRST_CLASS).into());
            let offset = base.wrapping_add(start);
            *record = TokenRecord { code, offset, len: end - start, string_offset: None };
            start = end;
        }
        block.token_count += count;
        self.window.start + start
    }

    /// Makes the window start at `at`. False if there is no character there that it can take.
    #[inline(always)]
    fn move_window(&mut self, text: &[u8], at: usize) -> bool {
        let is_taken = |&byte: &u8| self.table[usize::from(byte)] < DECLINED - FIRST_CLASS;
        if !text.get(at).is_some_and(is_taken) {
            return false;
        }
        let classes = self.classify(&text[at..]);
        let len =
            (text.len() - at).min(vector::where_bit(classes, DECLINED).trailing_zeros() as usize);
        self.window = at..at + len;
        self.masks = self.flags.masks(self.unit, classes, &mut Carries::default());
        self.masks.starts &= vector::bits_below(len);
        vector::store_window(classes, &mut self.classes);
        true
    }

    /// As [`CodedText::skip_literal`](super::lexer::CodedText::skip_literal).
    pub fn skip_literal(&self, text: &[u8], enclosure: Enclosure, mut at: usize) -> usize {
        let [one, other] = enclosure.interruptions(&self.syntax).map(|it| class_of_code(it.first));
        self.unit.vectorize(
            #[inline(always)]
            || {
                // In 2-byte text, most searches would stop at once.
                while text.get(at).is_some_and(|&byte| self.table[usize::from(byte)] < DECLINED) {
                    let classes = self.classify(&text[at..]);
                    let stops = vector::where_equal(classes, one)
                        | vector::where_equal(classes, other)
                        | vector::where_bit(classes, DECLINED);
                    at = text.len().min(at + stops.trailing_zeros() as usize);
                    if stops != 0 {
                        break;
                    }
                }
                at
            },
        )
    }

    /// The classes of the first 64 bytes.
    #[inline(always)]
    fn classify(&self, bytes: &[u8]) -> Window {
        let mut window = vector::load_whole_or_padded(self.unit, bytes);
        for half in &mut window {
            let codes = vector::look_up(self.unit, self.table, *half);
            *half = codes.min(DECLINED - FIRST_CLASS) + FIRST_CLASS;
        }
        adapt(self.unit, &self.syntax, window)
    }
}
