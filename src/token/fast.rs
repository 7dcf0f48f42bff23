//! The fast path for tokens: lists those of a block of about 1,000 bytes. The plain loop in `lexer`
//! is its reference.
//!
//! The [`ClassMap`] gives each character its token code, and the masks of `starts` show the ordinary
//! tokens. Each byte of a mask then picks the offsets and the codes of up to eight tokens, by a table
//! and a shuffle, so there is no branch for any one of them. In `x = f(a1, 2.5);`, that takes the
//! nine tokens before `2.5`. The plain loop's own step reads the number, from the codes and not from the text.
//! For a quote or comment, that step reads the opener, and one search finds the closer.
//!
//! This declines a token that is longer than a block, comments that nest over three deep, and a
//! resource with token codes above 125.

use arrayvec::ArrayVec;
use fearless_simd::{u16x16, u32x8};

use super::classes::{ClassedBlock, PADDING};
use super::lexer::{Lexed, closer_at};
use super::starts::{Carries, Masks, adapt};
use super::{TokenState, Tokenizer};
use crate::code::TokenCode;
use crate::scan::{ClassMap, FIRST_CLASS, INSIDE, ScanText};
use crate::vector::prelude::*;
use crate::vector::{self, Aligned, HalfVector, Unit, Vector, WINDOW_LEN};

/// Every offset in a block, and its end, fit a [`Boundary`].
const BLOCK_LEN: usize = (1 << Boundary::OFFSET_BITS) - WINDOW_LEN;
/// A block stops early once it has about this many tokens.
const MAX_TOKENS: usize = 416;
/// What one window can write, and a pair for each end of the list.
const SPARE_ROOM: usize = WINDOW_LEN + 2;

/// The list for a text of one window. The compiler clears up to 512 bytes without a call.
const SHORT_LIST_LEN: usize = 2 * WINDOW_LEN;
// With less, `has_room` would fail before the first token. A list that fills up only ends the block.
const _: () = assert!(SHORT_LIST_LEN >= SPARE_ROOM);

/// The place between two tokens: its offset in the block, and above that the state there.
#[derive(Clone, Copy)]
pub(super) struct Boundary(pub u16);

impl Boundary {
    const OFFSET_BITS: u32 = 10;
    /// In place of a state: the one in which the block ended.
    const LAST_STATE: u8 = 0x3F;

    /// See [`TokenState::to_byte`] for `state`.
    #[inline(always)]
    const fn new(offset: usize, state: u8) -> Self {
        Self(offset as u16 | (state as u16) << Self::OFFSET_BITS)
    }

    /// The kernel's entry for a token that starts here.
    #[inline(always)]
    const fn with_code(self, code: TokenCode) -> [u16; 2] {
        [self.0, code.0.cast_unsigned()]
    }

    /// After a block's last token.
    #[inline(always)]
    pub const fn last(offset: usize) -> Self {
        Self::new(offset, Self::LAST_STATE)
    }

    #[inline(always)]
    pub const fn offset(self) -> usize {
        self.0 as usize % (1 << Self::OFFSET_BITS)
    }

    /// `None` after a block's last token.
    pub const fn state(self) -> Option<TokenState> {
        match (self.0 >> Self::OFFSET_BITS) as u8 {
            Self::LAST_STATE => None,
            byte => Some(TokenState::from_byte(byte)),
        }
    }
}

/// Token codes and [`Boundary`]s in turn. The iterator reads them as pairs of a code and its end, of
/// which the first has no token. The kernel sees them one number on, as pairs of a start and its code.
pub(super) type TokenList = ArrayVec<[u16; 2], { MAX_TOKENS + SPARE_ROOM }>;

/// The tokenizer, on a processor with a vector unit.
#[derive(Clone, Copy)]
pub(super) struct Kernel<'a> {
    pub unit: Unit,
    pub map: ClassMap<'a>,
    pub tokenizer: &'a Tokenizer<'a>,
}

/// The tokens of a block, as they are found.
struct Listing<'a> {
    /// The start and the code of each.
    entries: &'a mut [[u16; 2]],
    count: usize,
    /// Where the next token starts.
    at: usize,
    state: &'a mut TokenState,
}

impl<'a> Kernel<'a> {
    /// `None` if the resource has no fast path.
    #[inline(always)]
    pub fn new(unit: Unit, tokenizer: &'a Tokenizer<'a>) -> Option<Self> {
        Some(Self { unit, map: ClassMap::new(&tokenizer.class_map)?, tokenizer })
    }

    /// Lists the next tokens from `start`, which is inside the text, and brings `state` up to date.
    #[inline(always)]
    pub fn fill(
        &self,
        text: &ScanText<'_>,
        start: usize,
        is_partial: bool,
        state: &mut TokenState,
        list: &mut TokenList,
    ) {
        let len = text.len() - start;
        let class_of = |character| self.tokenizer.codes.class_of(character);
        if len < WINDOW_LEN
            && let Some(window) = self.map.classify_short(self.unit, text, start, &class_of)
        {
            let Aligned(classes) = &mut Aligned([INSIDE; WINDOW_LEN + PADDING]);
            vector::store_window(adapt(self.unit, &self.tokenizer.syntax, window), classes);
            vector::reset(list, &[[0; 2]; SHORT_LIST_LEN]);
            self.fill_from(&ClassedBlock::new(self, classes, len, !is_partial), state, list);
        } else {
            self.fill_long(text, start, is_partial, state, list);
        }
    }

    /// Out of line, so that a short text does not pay for the stack frame of a whole block.
    #[inline(never)]
    fn fill_long(
        self,
        text: &ScanText<'_>,
        start: usize,
        is_partial: bool,
        state: &mut TokenState,
        list: &mut TokenList,
    ) {
        self.unit.vectorize(
            #[inline(always)]
            || {
                let Aligned(classes) = &mut Aligned([INSIDE; BLOCK_LEN + PADDING]);
                let len = self.classify(text, start, classes);
                let room = MAX_TOKENS.min(len + len / 2) + SPARE_ROOM;
                vector::reset(list, &[[0; 2]; MAX_TOKENS + SPARE_ROOM][..room]);
                let is_whole = !is_partial && start + len == text.len();
                self.fill_from(&ClassedBlock::new(&self, classes, len, is_whole), state, list);
            },
        );
    }

    /// The list must be as long as the room that it may use.
    #[inline(always)]
    fn fill_from(&self, block: &ClassedBlock<'_>, state: &mut TokenState, list: &mut TokenList) {
        let (entries, _) = list.as_flattened_mut()[1..].as_chunks_mut();
        let mut listing = Listing { entries, count: 0, at: 0, state };
        self.list_tokens(block, &mut listing);

        let Listing { count, at, .. } = listing;
        list[count][1] = Boundary::last(at).0;
        list.truncate(count + 1);
    }

    #[inline(always)]
    fn list_tokens(&self, block: &ClassedBlock<'_>, listing: &mut Listing<'_>) {
        if listing.state.enclosure().is_some() && !listing.add_by_plain_loop(block) {
            return;
        }
        let mut carries = Carries::default();
        // 1 while a token starts at `listing.at`, whatever the masks say; 0 after an ordinary one.
        let mut is_start = 1;
        while listing.at < block.len && listing.has_room() {
            let offset = listing.at / WINDOW_LEN * WINDOW_LEN;
            let classes = &block.classes[offset..];
            let window = vector::load_window(self.unit, classes);
            let Masks { starts, special } =
                self.tokenizer.flags.masks(self.unit, window, &mut carries);
            loop {
                let place = listing.at - offset;
                let starts = (starts >> place | is_start) << place;
                let special = starts & special;
                let before_special = !special & special.wrapping_sub(1);
                self.add_ordinary(starts & before_special, offset, classes, listing);
                if special == 0 {
                    listing.at = offset + WINDOW_LEN;
                    is_start = 0;
                    break;
                }
                listing.at = offset + special.trailing_zeros() as usize;
                is_start = 1;
                if listing.add_whole_special(block).is_none() && !listing.add_by_plain_loop(block) {
                    return;
                }
                if listing.at >= block.len.min(offset + WINDOW_LEN) || !listing.has_room() {
                    break;
                }
            }
        }
        if is_start == 0 {
            if block.is_whole && listing.at >= block.len {
                listing.at = block.len;
            } else {
                // The last token may go on.
                listing.count -= 1;
                listing.at = Boundary(listing.entries[listing.count][0]).offset();
            }
        }
    }

    /// Adds a token for each bit of `starts`, in the window at `offset`, as `write_offsets` does.
    #[inline(always)]
    fn add_ordinary(&self, starts: u64, offset: usize, classes: &[u8], listing: &mut Listing<'_>) {
        let classes = &classes[..WINDOW_LEN + 8];
        let out = listing.entries[listing.count..][..WINDOW_LEN].as_flattened_mut();
        // An entry is a `u32` here: its start, and above that its code in two bytes. A code is its
        // class less `FIRST_CLASS`, so one addition of `base` makes both the start and the code.
        let mut base = u32x8::splat(self.unit, offset as u32) - (u32::from(FIRST_CLASS) << 16);
        let mut count = 0;
        for index in 0..WINDOW_LEN / 8 {
            let bits = (starts >> (8 * index)) as u8;
            let places = vector::set_bits_widened(self.unit, bits);
            let classes = HalfVector::from_slice(self.unit, &classes[8 * index..][..16]);
            // A place is four bytes, so the shuffle gives four, and only the first means something.
            let classes =
                Vector::block_splat(classes).swizzle_dyn_within_blocks(places.bitcast::<Vector>());
            let classes = classes.bitcast::<u32x8<Unit>>() & 0xFF;
            let classes_and_places = (classes << 16) + places;
            let entries = classes_and_places + base;
            entries.bitcast::<u16x16<Unit>>().store_slice(&mut out[2 * count..][..16]);
            count += bits.count_ones() as usize;
            base += 8;
        }
        listing.count += count;
    }
}

impl Listing<'_> {
    #[inline(always)]
    const fn has_room(&self) -> bool {
        self.count + WINDOW_LEN < self.entries.len()
    }

    /// Adds the special token that starts here, with the rest of its quote or comment. It declines one that
    /// has an escape or a nested comment, or that reaches the end of a block after which more may follow.
    #[inline(always)]
    fn add_whole_special(&mut self, block: &ClassedBlock<'_>) -> Option<()> {
        let mut text = *block;
        let mut state = TokenState::default();
        let Lexed::Token(code, mut end) = state.step_in_the_open(text.syntax, &mut text, self.at)
        else {
            return None;
        };
        let [first, literal, closer] = self.entries.get_mut(self.count..)?.first_chunk_mut()?;
        *first = Boundary::new(self.at, 0).with_code(code);
        let mut count = 1;
        if let Some(enclosure) = state.enclosure() {
            let literal_end = text.next_stop(enclosure, end);
            let (code, closer_end) = closer_at(text.syntax, &mut text, enclosure, literal_end)?;
            let [in_literal, at_closer] = TokenState::bytes_within(enclosure);
            *literal = Boundary::new(end, in_literal).with_code(TokenCode::LITERAL);
            *closer = Boundary::new(literal_end, at_closer).with_code(code);
            end = closer_end;
            count = 3;
        }
        if text.has_met_end && !text.is_whole {
            return None;
        }
        self.count += count;
        self.at = end;
        Some(())
    }

    /// Adds tokens by the plain loop until it is in the open again. False if the block must end.
    #[inline(always)]
    fn add_by_plain_loop(&mut self, block: &ClassedBlock<'_>) -> bool {
        // The call gets a copy, so that the caller's can stay in registers.
        let mut listing = Listing { entries: self.entries, state: self.state, ..*self };
        let is_done = listing.step_to_the_open(*block);
        self.at = listing.at;
        self.count = listing.count;
        is_done
    }

    #[inline(never)]
    fn step_to_the_open(&mut self, mut text: ClassedBlock<'_>) -> bool {
        // Working on copies keeps them in registers.
        let mut state = *self.state;
        let mut at = self.at;
        let mut count = self.count;
        let is_done = loop {
            let Some(before) = state.to_byte() else { break false };
            let mut next_state = state;
            let (code, end) = match next_state.step(text.syntax, &mut text, at) {
                Lexed::Token(code, end) => (code, end),
                Lexed::Unclosed(end) if end > at => (TokenCode::LITERAL, end),
                _ => break false,
            };
            if text.has_met_end && !text.is_whole || count + 1 >= self.entries.len() {
                break false;
            }
            self.entries[count] = Boundary::new(at, before).with_code(code);
            count += 1;
            at = end;
            state = next_state;
            if state.enclosure().is_none() {
                break true;
            }
        };
        *self.state = state;
        self.at = at;
        self.count = count;
        is_done
    }
}
