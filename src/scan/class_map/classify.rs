//! Gives each byte of a block its class, in the four steps that the parent module describes.

use core::hint::select_unpredictable;

use super::{BY_MAC_BYTE, BY_UTF8_BYTE, ClassMap, HAS_LEADS, INSIDE, IS_PACKED, LEADS, UNSETTLED};
use crate::scan::ScanText;
use crate::text::Character;
use crate::unicode::family::{self, COMPOSES};
use crate::unicode::is_extender;
use crate::unicode::utf8::first_char;
use crate::vector::prelude::*;
use crate::vector::{self, Mask, Unit, Vector, WINDOW_LEN, Window};

/// An engine's own answer for a character, which the map stands for.
pub(crate) type ClassOf<'a> = &'a dyn Fn(Character) -> u8;

/// What [`ClassMap::classify`] did.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Classified {
    /// The bytes that have their class. They are whole characters.
    pub len: usize,
    /// Whether each of them is sure to be a character of its own.
    pub is_simple: bool,
}

/// What step 1 left to do.
struct Findings {
    has_inside: bool,
    has_unsettled: bool,
    ends_in_lead: bool,
}

impl ClassMap<'_> {
    /// The classes of a text of under 64 bytes, if each byte is a character. Those past its end
    /// are [`INSIDE`].
    #[inline(always)]
    pub fn classify_short(self, unit: Unit, bytes: &[u8], is_unicode: bool) -> Option<Window> {
        let window = vector::load_padded(unit, bytes);
        let may_be_wide = is_unicode || self.has(HAS_LEADS);
        let crlf = vector::where_equal(window, b'\r') << 1 & vector::where_equal(window, b'\n');
        if crlf != 0 || may_be_wide && vector::has_bit(window[0] | window[1], 0x80) != 0 {
            return None;
        }
        Some(vector::keep_first(unit, self.look_up(unit, BY_MAC_BYTE, window), bytes.len()))
    }

    /// Classifies up to `most` bytes from `start`, where a character starts. It declines, with a
    /// length of 0, if that character may be longer, or is a lead byte without a second byte.
    ///
    /// `classes` must have room for whole windows. The rest of the last one becomes [`INSIDE`].
    #[inline(never)]
    pub fn classify(
        self,
        unit: Unit,
        text: &ScanText<'_>,
        (start, most): (usize, usize),
        class_of: ClassOf<'_>,
        classes: &mut [u8],
    ) -> Classified {
        let block = text.part(start, most);
        let classes = &mut classes[..block.len().next_multiple_of(WINDOW_LEN)];
        let findings = unit.vectorize(
            #[inline(always)]
            || self.classify_block(unit, &block, class_of, classes),
        );
        let mut len = block.len();
        if start + len < text.len() || findings.ends_in_lead {
            // What follows the block may belong to its last character.
            len = classes[..len].iter().rposition(|&class| class != INSIDE).unwrap_or(0);
            if let Some(last) = classes.get_mut(len) {
                *last = INSIDE;
            }
        }
        Classified { len, is_simple: !findings.has_inside && !findings.has_unsettled }
    }

    #[inline(always)]
    fn classify_block(
        self,
        unit: Unit,
        block: &ScanText<'_>,
        class_of: ClassOf<'_>,
        classes: &mut [u8],
    ) -> Findings {
        let table = if block.is_unicode() { BY_UTF8_BYTE } else { BY_MAC_BYTE };
        let findings = if self.has(HAS_LEADS) && !block.is_unicode() {
            self.by_first_bytes::<true>(unit, table, block.bytes(), classes)
        } else {
            self.by_first_bytes::<false>(unit, table, block.bytes(), classes)
        };
        if findings.has_unsettled {
            if block.is_unicode() {
                self.settle_by_alphabets(unit, block.bytes(), classes);
                self.settle_unicode(unit, block, class_of, classes);
            } else {
                self.settle_pairs(unit, block.bytes(), classes);
            }
        }
        findings
    }

    /// Step 1. `PAIRS` says whether the text may have 2-byte Mac characters.
    #[inline(always)]
    fn by_first_bytes<const PAIRS: bool>(
        self,
        unit: Unit,
        table: usize,
        bytes: &[u8],
        classes: &mut [u8],
    ) -> Findings {
        let nothing = Vector::splat(unit, INSIDE);
        let mut lowest_class = Vector::splat(unit, u8::MAX);
        let mut unsettled = Mask::splat(unit, false);
        // Of the byte before the window: whether it is a CR, and whether it is a lead byte.
        let mut after_return = 0;
        let mut after_lead = 0;
        let mut ends_in_lead = false;
        for (index, out) in classes.as_chunks_mut::<WINDOW_LEN>().0.iter_mut().enumerate() {
            let rest = &bytes[WINDOW_LEN * index..];
            let window = vector::load_whole_or_padded(unit, rest);
            let mut found = self.look_up(unit, table, window);

            let mut inside = 0;
            if PAIRS {
                let possible = self.possible_leads(unit, window);
                let leads = true_leads(possible, after_lead);
                inside = leads << 1 | after_lead;
                after_lead = leads >> 63;
                ends_in_lead = leads >> (rest.len().min(WINDOW_LEN) - 1) & 1 != 0;
            }
            let returns = vector::where_equal(window, b'\r') & !inside;
            inside |= (returns << 1 | after_return) & vector::where_equal(window, b'\n');
            after_return = returns >> 63;
            if PAIRS || inside != 0 {
                found = [
                    Mask::from_bitmask(unit, inside).select(nothing, found[0]),
                    Mask::from_bitmask(unit, inside >> 32).select(nothing, found[1]),
                ];
            }

            // The padding is NULs, which have a class, so it adds to neither finding.
            lowest_class = lowest_class.min(found[0].min(found[1]));
            unsettled |= found[0].simd_eq(UNSETTLED) | found[1].simd_eq(UNSETTLED);
            if rest.len() < WINDOW_LEN {
                found = vector::keep_first(unit, found, rest.len());
            }
            vector::store_window(found, out);
        }
        Findings {
            has_inside: lowest_class.simd_eq(INSIDE).any_true(),
            has_unsettled: unsettled.any_true(),
            ends_in_lead,
        }
    }

    /// Looks a window up in the table at this offset.
    #[inline(always)]
    fn look_up(self, unit: Unit, table: usize, [low, high]: Window) -> Window {
        let table: &[u8; 256] = self.field(table);
        if self.has(IS_PACKED) {
            [vector::look_up_packed(unit, table, low), vector::look_up_packed(unit, table, high)]
        } else if vector::has_bit(low | high, 0x80) == 0 {
            [vector::look_up_ascii(unit, table, low), vector::look_up_ascii(unit, table, high)]
        } else {
            [vector::look_up(unit, table, low), vector::look_up(unit, table, high)]
        }
    }

    /// A mask of the bytes that start a 2-byte character, unless they are its second byte.
    #[inline(always)]
    fn possible_leads(self, unit: Unit, window: Window) -> u64 {
        const BIT_OF_HIGH_DIGIT: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128];
        let mut bits = window;
        for (bits, bytes) in bits.iter_mut().zip(window) {
            *bits = vector::shuffle(unit, self.field(LEADS), bytes & 0x0F)
                & vector::shuffle(unit, &BIT_OF_HIGH_DIGIT, bytes >> 4);
        }
        !vector::where_equal(bits, 0)
    }

    /// Step 3 for Mac bytes.
    #[inline(always)]
    fn settle_pairs(self, unit: Unit, bytes: &[u8], classes: &mut [u8]) {
        for (index, window) in classes.as_chunks_mut::<WINDOW_LEN>().0.iter_mut().enumerate() {
            let mut unsettled = vector::where_equal(vector::load_window(unit, window), UNSETTLED);
            while let Some(place) = vector::take_lowest(&mut unsettled) {
                if let Some(&[lead, second]) = bytes[WINDOW_LEN * index + place..].first_chunk() {
                    window[place] = self.class_of_pair(lead, second);
                }
            }
        }
    }

    /// Step 3 for Unicode.
    #[inline(always)]
    fn settle_unicode(
        self,
        unit: Unit,
        block: &ScanText<'_>,
        class_of: ClassOf<'_>,
        classes: &mut [u8],
    ) {
        let bytes = block.bytes();
        for start in (0..classes.len()).step_by(WINDOW_LEN) {
            let window = vector::load_window(unit, &classes[start..]);
            let mut unsettled = vector::where_equal(window, UNSETTLED);
            while let Some(place) = vector::take_lowest(&mut unsettled) {
                let at = start + place;
                let class = self.class_of_sequence(bytes, at);
                // A mark joins nothing at the start of a text or of a line.
                let before = bytes.get(at.wrapping_sub(1)).copied().unwrap_or(b'\n');
                let may_stand_alone = u8::from(before <= b'\r');
                // `INSIDE` is 0 and `UNSETTLED` is 1, so this is one test for both reasons.
                if class | may_stand_alone != UNSETTLED {
                    classes[at] = class;
                } else {
                    let end = self.settle_in_context(block, at, class_of, classes);
                    unsettled &= !vector::bits_below(end - start);
                }
            }
        }
    }

    /// The class of the UTF-8 sequence at `at`, which is not ASCII.
    #[inline(always)]
    fn class_of_sequence(self, bytes: &[u8], at: usize) -> u8 {
        let (page, place) = page_and_place(bytes, at);
        self.class_in_page(page, place)
    }

    /// Step 4, for the sequence at `at`. Returns how far it settled the block.
    #[inline(never)]
    fn settle_in_context(
        self,
        block: &ScanText<'_>,
        at: usize,
        class_of: ClassOf<'_>,
        classes: &mut [u8],
    ) -> usize {
        let character_at = |at: usize| first_char(&block.bytes()[at..]).map(|(first, _)| first);
        // Decomposed text has many accents, and they leave a letter a letter.
        if character_at(at).is_some_and(is_composing_accent)
            && let Some(base) = classes[..at].iter().rposition(|&class| class != INSIDE)
            && block.bytes()[base] > b'\r'
            && self.is_stable(classes[base])
        {
            classes[at] = INSIDE;
            return at + 1;
        }
        let mut end = settle(block, block.start_of(at), class_of, classes);
        // The steps before do not know the line ends outside ASCII, after which a mark stands alone.
        while character_at(end).is_some_and(is_extender) {
            end = settle(block, end, class_of, classes);
        }
        end
    }
}

/// The page of the UTF-8 sequence at `at`, which is not ASCII, and a number that ends in its place
/// there.
#[inline(always)]
pub(super) fn page_and_place(bytes: &[u8], at: usize) -> (usize, usize) {
    let lead = usize::from(bytes[at]);
    let is_long = lead >= 0xE0;
    // The lead of four bytes keeps a bit that takes it past the last page.
    let long_page = (lead & 0x1F) << 6 | usize::from(bytes[at + 1] & 0x3F);
    let page = select_unpredictable(is_long, long_page, lead & 0x1F);
    (page, bytes[at + 1 + usize::from(is_long)].into())
}

/// Whether this mark is among those that a map's stable classes were checked with.
fn is_composing_accent(character: char) -> bool {
    let is_jamo = matches!(character, '\u{1100}'..='\u{11FF}');
    !is_jamo && family::entry(character).is_some_and(|entry| entry & COMPOSES != 0)
}

/// Reads the character that starts at `start` as the plain loop does, and returns its end.
fn settle(block: &ScanText<'_>, start: usize, class_of: ClassOf<'_>, classes: &mut [u8]) -> usize {
    let (character, end) = block.read(start);
    classes[start..end].fill(INSIDE);
    classes[start] = class_of(character);
    end
}

/// Of the bytes that could be lead bytes, those that are. `after_lead` is 1 if the first byte is a
/// second byte.
///
/// In a row of possible leads, every other one is a second byte. Adding the row's lowest bit to it
/// clears the row, which tells the rows that start at an even place from the others.
#[inline(always)]
const fn true_leads(possible: u64, after_lead: u64) -> u64 {
    const EVEN: u64 = 0x5555_5555_5555_5555;
    let possible = possible & !after_lead;
    let row_starts = possible & !(possible << 1);
    let even_rows = possible & !possible.wrapping_add(row_starts & EVEN);
    even_rows & EVEN | possible & !even_rows & !EVEN
}
