//! The fast path for tokens: lists the *ordinary* ones of 64 bytes at once. The plain loop in
//! `lexer` is its reference.
//!
//! An ordinary token is a name, a run of blanks or a lone sign. Its code is that of its first
//! character, and it ends where the next token starts. So three masks say all about them:
//!
//! ```text
//! text       i f ␠ ␠ ( a 1 < = 2 )
//! starts     1 0 1 0 1 1 0 1 1 1 1     all but a blank after a blank, and the rest of a name
//! special    0 0 0 0 0 0 1 1 0 1 0     a digit, a quote, or what may be the first of a pair
//! ordinary   1 0 1 0 1 1 · · · · ·     the starts before the first start that is special
//! ```
//!
//! The plain loop reads the special token, or a whole quote or comment, and the masks go on after
//! it. It too reads the classes of the [`ClassMap`], which here are token codes, and not the text.
//!
//! This declines a token that is longer than a block, comments that nest over three deep, and a
//! resource with token codes above 125.

use arrayvec::ArrayVec;
use fearless_simd::u16x8;

use super::classes::{ClassedBlock, PADDING, class_of_code};
use super::lexer::{Lexed, continues_name, starts_operator};
use super::{Syntax, TokenState, Tokenizer};
use crate::code::TokenCode;
use crate::scan::{ClassMap, FIRST_CLASS, INSIDE, ScanText};
use crate::vector::prelude::*;
use crate::vector::{self, HalfVector, Unit, Vector, WINDOW_LEN, Window};

/// Every offset in a block, and its end, fit the start of an [`Entry`].
const BLOCK_LEN: usize = (1 << Entry::START_BITS) - WINDOW_LEN;
/// A block stops early once it has about this many tokens.
const MAX_TOKENS: usize = 448;
/// What one window can write, and the entry after the last token.
const SPARE_ROOM: usize = WINDOW_LEN + 1;

// The flags of a class. A token is special if its first character has one of these three bits, and
// the next character has the same bit three places higher.
const ALWAYS: u8 = 1;
/// Before `=`.
const OPERATOR: u8 = 2;
/// Of `<>`, or of what opens a comment.
const OTHER_PAIR: u8 = 4;
const AS_SECOND: u32 = 3;
const FIRST_BITS: u8 = ALWAYS | OPERATOR | OTHER_PAIR;
const IN_NAME: u8 = 0x40;
const IS_WHITE: u8 = 0x80;

/// Where a token starts in its block, its code, and the state before it. It ends at the next entry.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub start: u16,
    pub code: TokenCode,
    /// See [`TokenState::to_byte`].
    pub state: u8,
}

impl Entry {
    /// In place of a state: the one in which the block ended.
    pub const LAST_STATE: u8 = 0x3F;
    /// The state lies above these bits of the start.
    const START_BITS: u32 = 10;

    #[inline(always)]
    pub const fn unpack([place, code]: [u16; 2]) -> Self {
        let start = place % (1 << Self::START_BITS);
        Self {
            start,
            code: TokenCode(code.cast_signed()),
            state: (place >> Self::START_BITS) as u8,
        }
    }

    #[inline(always)]
    pub const fn pack(self) -> [u16; 2] {
        [self.start | (self.state as u16) << Self::START_BITS, self.code.0.cast_unsigned()]
    }
}

/// A packed [`Entry`] for each token of a block, and one for where they end.
pub(super) type TokenList = ArrayVec<[u16; 2], { MAX_TOKENS + SPARE_ROOM }>;

/// The flags of each class.
#[derive(Clone, Debug)]
pub(super) struct ClassFlags([u8; 128]);

impl ClassFlags {
    pub fn new(syntax: &Syntax) -> Self {
        use TokenCode as T;
        let mut flags = [ALWAYS << AS_SECOND; 128];
        // After a character of several bytes we do not see the next, so it may be anything.
        flags[usize::from(INSIDE)] = FIRST_BITS << AS_SECOND;
        let mut add = |code: TokenCode, flag: u8| {
            if let Some(flags) = flags.get_mut(usize::from(class_of_code(code))) {
                *flags |= flag;
            }
        };
        add(T::WHITE, IS_WHITE);
        for code in [T::ALPHA, T::NUMERIC, T::ALT_NUM] {
            add(code, if continues_name(syntax, code) { IN_NAME } else { 0 });
        }
        for code in [T::NUMERIC, T::ALT_NUM, syntax.quotes[0][0], syntax.quotes[1][0]] {
            add(code, ALWAYS);
        }
        for code in (0..128).map(TokenCode).filter(|&code| starts_operator(code)) {
            add(code, OPERATOR);
        }
        add(T::EQUAL, OPERATOR << AS_SECOND);
        add(T::LESS, OTHER_PAIR);
        add(T::GREAT, OTHER_PAIR << AS_SECOND);
        for [opener, _] in syntax.comments {
            add(opener.first, if opener.has_two() { OTHER_PAIR } else { ALWAYS });
            add(opener.second, OTHER_PAIR << AS_SECOND);
        }
        Self(flags)
    }
}

/// The tokenizer, on a processor with a vector unit.
#[derive(Clone, Copy)]
pub(super) struct Kernel<'a> {
    pub unit: Unit,
    pub map: ClassMap<'a>,
    pub tokenizer: &'a Tokenizer<'a>,
}

/// The tokens of a block, as they are found.
struct Listing<'a> {
    entries: &'a mut [[u16; 2]],
    count: usize,
    /// Where the next token starts.
    at: usize,
    state: TokenState,
}

/// Whether the last character of the window before is in a run of blanks, and in a name.
#[derive(Default)]
struct Carries {
    white: bool,
    name: bool,
}

impl<'a> Kernel<'a> {
    /// `None` if there is no vector unit, or the resource has no fast path.
    #[inline]
    pub fn new(tokenizer: &'a Tokenizer<'a>) -> Option<Self> {
        Some(Self { unit: vector::detect()?, map: ClassMap::new(&tokenizer.class_map)?, tokenizer })
    }

    /// Lists the next tokens from `start`, which is inside the text, and brings `state` up to date.
    #[inline]
    pub fn fill(
        &self,
        text: &ScanText<'_>,
        start: usize,
        is_partial: bool,
        state: &mut TokenState,
        list: &mut TokenList,
    ) {
        self.unit.vectorize(
            #[inline(always)]
            || {
                let rest = &text.bytes()[start..];
                let mut short;
                let mut long;
                let classes: &mut [u8];
                let len;
                if rest.len() < WINDOW_LEN
                    && let Some(window) =
                        self.map.classify_short(self.unit, rest, text.is_unicode())
                {
                    short = [INSIDE; WINDOW_LEN + PADDING];
                    classes = &mut short;
                    vector::store_window(self.adapt(window), classes);
                    len = rest.len();
                    vector::reset(list, WINDOW_LEN + SPARE_ROOM);
                } else {
                    long = [INSIDE; BLOCK_LEN + PADDING];
                    classes = &mut long;
                    len = self.classify(text, start, classes);
                    vector::reset(list, MAX_TOKENS.min(len + len / 2) + SPARE_ROOM);
                }
                let is_whole = !is_partial && len == rest.len();
                let mut block = ClassedBlock::new(self, classes, len, is_whole);
                let mut listing = Listing { entries: list, count: 0, at: 0, state: *state };
                self.list_tokens(&mut block, &mut listing);

                let Listing { count, at, .. } = listing;
                *state = listing.state;
                list[count] =
                    Entry { start: at as u16, code: TokenCode(0), state: Entry::LAST_STATE }.pack();
                list.truncate(count + 1);
            },
        );
    }

    #[inline(always)]
    fn list_tokens(&self, block: &mut ClassedBlock<'_>, listing: &mut Listing<'_>) {
        if listing.state != TokenState::default() && !listing.add_special(block) {
            return;
        }
        let mut carries = Carries::default();
        // 1 while a token starts at `listing.at`, whatever the masks say; 0 after an ordinary one.
        let mut is_start = 1;
        while listing.at < block.len && listing.has_room() {
            let offset = listing.at / WINDOW_LEN * WINDOW_LEN;
            let classes = &block.classes[offset..];
            let (starts, special) =
                self.masks(vector::load_window(self.unit, classes), &mut carries);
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
                listing.at = Entry::unpack(listing.entries[listing.count]).start.into();
            }
        }
    }

    /// The starts of tokens in a window, and the bytes at which a token would be special.
    #[inline(always)]
    fn masks(&self, classes: Window, carries: &mut Carries) -> (u64, u64) {
        let table = &self.tokenizer.flags.0;
        let low = vector::look_up_ascii(self.unit, table, classes[0]);
        let high = vector::look_up_ascii(self.unit, table, classes[1]);
        // What follows the window may be anything.
        let next = [low.slide::<1>(high), high.slide::<1>(Vector::splat(self.unit, u8::MAX))];
        let pairs =
            [low & (next[0] >> AS_SECOND) & FIRST_BITS, high & (next[1] >> AS_SECOND) & FIRST_BITS];

        let inside = vector::where_equal(classes, INSIDE);
        let white = vector::where_bit([low, high], IS_WHITE);
        let name = vector::where_bit([low, high], IN_NAME);
        let after_white = vector::carry_across(white, inside, &mut carries.white);
        let after_name = vector::carry_across(name, inside, &mut carries.name);
        (!(inside | white & after_white | name & after_name), !vector::where_equal(pairs, 0))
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

            let codes =
                codes.swizzle_dyn(places.bitcast::<HalfVector>()).bitcast::<u16x8<Unit>>() & 0xFF;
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
        self.count + SPARE_ROOM <= self.entries.len()
    }

    /// Adds tokens by the plain loop until it is in the open again. False if the block must end.
    #[inline(never)]
    fn add_special(&mut self, block: &mut ClassedBlock<'_>) -> bool {
        loop {
            let Some(before) = self.state.to_byte() else { return false };
            let mut state = self.state;
            let (code, end) = match state.step(block.syntax, block, self.at) {
                Lexed::Token(code, end) => (code, end),
                Lexed::Unclosed(end) if end > self.at => (TokenCode::LITERAL, end),
                _ => return false,
            };
            if block.has_met_end && !block.is_whole || self.count + 1 >= self.entries.len() {
                return false;
            }
            let entry = Entry { start: self.at as u16, code, state: before };
            self.entries[self.count] = entry.pack();
            self.count += 1;
            self.at = end;
            self.state = state;
            if state.enclosure().is_none() {
                return true;
            }
        }
    }
}
