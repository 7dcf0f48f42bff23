//! The fast path for tokens: lists those of a block of about 1,000 bytes. The plain loop in `lexer`
//! is its reference.
//!
//! The [`ClassMap`] gives each character its token code, and the masks of `starts` show the ordinary
//! tokens. Each byte of a mask then picks the offsets and the codes of up to eight tokens, by a table
//! and a shuffle, so there is no branch for any one of them. In `x = f(a1, 2.5);`, that takes the
//! nine tokens before `2.5`. The plain loop reads the number, from the codes and not from the text.
//!
//! This declines a token that is longer than a block, comments that nest over three deep, and a
//! resource with token codes above 125.

use arrayvec::ArrayVec;
use fearless_simd::u16x8;

use super::classes::{ClassedBlock, PADDING};
use super::lexer::Lexed;
use super::starts::{Carries, Masks, adapt};
use super::{TokenState, Tokenizer};
use crate::code::TokenCode;
use crate::scan::{ClassMap, FIRST_CLASS, INSIDE, ScanText};
use crate::vector::prelude::*;
use crate::vector::{self, Aligned, HalfVector, Unit, WINDOW_LEN};

/// Every offset in a block, and its end, fit a [`Boundary`].
const BLOCK_LEN: usize = (1 << Boundary::OFFSET_BITS) - WINDOW_LEN;
/// A block stops early once it has about this many tokens.
const MAX_TOKENS: usize = 416;
/// What one window can write, and a pair for each end of the list.
const SPARE_ROOM: usize = WINDOW_LEN + 2;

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
        let rest_len = text.len() - start;
        let tokenizer = self.tokenizer;
        let class_of = |character| tokenizer.codes.class_of(character);
        let mut short;
        let mut long;
        let classes: &mut [u8];
        let len;
        if rest_len < WINDOW_LEN
            && let Some(window) = self.map.classify_short(self.unit, text, start, &class_of)
        {
            short = Aligned([INSIDE; WINDOW_LEN + PADDING]);
            classes = &mut short.0;
            vector::store_window(adapt(self.unit, &tokenizer.syntax, window), classes);
            len = rest_len;
            vector::reset(list, &[[0; 2]; WINDOW_LEN + SPARE_ROOM]);
        } else {
            long = Aligned([INSIDE; BLOCK_LEN + PADDING]);
            classes = &mut long.0;
            len = self.classify(text, start, classes);
            vector::reset(
                list,
                &[[0; 2]; MAX_TOKENS + SPARE_ROOM][..MAX_TOKENS.min(len + len / 2) + SPARE_ROOM],
            );
        }
        let block = ClassedBlock::new(self, classes, len, !is_partial && len == rest_len);
        let (entries, _) = list.as_flattened_mut()[1..].as_chunks_mut();
        let mut listing = Listing { entries, count: 0, at: 0, state };
        self.list_tokens(&block, &mut listing);

        let Listing { count, at, .. } = listing;
        list[count][1] = Boundary::last(at).0;
        list.truncate(count + 1);
    }

    #[inline(always)]
    fn list_tokens(&self, block: &ClassedBlock<'_>, listing: &mut Listing<'_>) {
        if listing.state.enclosure().is_some() && !listing.add_special(block) {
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
                if !listing.add_special(block) {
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
        let mut base = u16x8::splat(self.unit, offset as u16);
        let mut count = 0;
        for index in 0..WINDOW_LEN / 8 {
            let bits = (starts >> (8 * index)) as u8;
            let places = vector::set_bits(self.unit, bits);
            let codes =
                HalfVector::from_slice(self.unit, &classes[8 * index..][..16]) - FIRST_CLASS;
            // A place is two bytes, so the shuffle gives two, and the second means nothing.
            let codes = codes.swizzle_dyn_within_blocks(places.bitcast::<HalfVector>());
            let codes = codes.bitcast::<u16x8<Unit>>() & 0xFF;
            let (first, second) = (places + base).interleave(codes);
            first.store_slice(&mut out[2 * count..][..8]);
            second.store_slice(&mut out[2 * count + 8..][..8]);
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

    /// Adds tokens by the plain loop until it is in the open again. False if the block must end.
    #[inline(never)]
    fn add_special(&mut self, block: &ClassedBlock<'_>) -> bool {
        // Working on copies keeps them in registers.
        let mut text = *block;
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
            self.entries[count] = [Boundary::new(at, before).0, code.0.cast_unsigned()];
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
