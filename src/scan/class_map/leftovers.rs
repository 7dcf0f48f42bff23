//! Steps 3 and 4 of classifying: the characters that the vector look-ups left, one at a time.
//!
//! A mask shows where they are, so no other byte is looked at. Most take two loads: the number of
//! their page, and their entry there. For `ế`, which is E1 BA BF, those are page $7A and entry $3F.
//! The few that depend on their neighbours find the start of their character in the classes so far,
//! and only the rarest are read from the start by [`ScanText`].

use core::hint::select_unpredictable;
use core::ops::Range;

use super::{BY_ENTRY, ClassMap, ClassOf, INSIDE, KNOWS_HIGH_PLANES, UNSETTLED};
use crate::scan::ScanText;
use crate::unicode::family::{self, COMPOSES, Family, PAGE_LEN, ZERO_WIDTH_JOINER};
use crate::unicode::{is_extender, joins, split_composed};
use crate::vector::prelude::*;
use crate::vector::{self, Unit, WINDOW_LEN};

/// The first byte of U+0300 to U+033F, which are all combining accents.
const ACCENT_LEAD: u8 = 0xCC;

impl ClassMap<'_> {
    /// Step 3 for Mac bytes, which have no step 4.
    #[inline(never)]
    pub(super) fn settle_pairs(self, unit: Unit, bytes: &[u8], classes: &mut [u8]) {
        unit.vectorize(
            #[inline(always)]
            || {
                for (index, window) in
                    classes.as_chunks_mut::<WINDOW_LEN>().0.iter_mut().enumerate()
                {
                    let rest = &bytes[WINDOW_LEN * index..];
                    let mut places = unsettled(unit, window);
                    while let Some(place) = vector::take_lowest(&mut places) {
                        if let Some(&second) = rest.get(place + 1) {
                            window[place] = self.class_of_pair(rest[place], second);
                        }
                    }
                }
            },
        );
    }

    #[inline(never)]
    pub(super) fn settle_unicode(
        self,
        unit: Unit,
        block: &ScanText<'_>,
        class_of: ClassOf<'_>,
        classes: &mut [u8],
    ) {
        unit.vectorize(
            #[inline(always)]
            || {
                for start in (0..classes.len()).step_by(WINDOW_LEN) {
                    let places = unsettled(unit, &classes[start..]);
                    self.settle_window(block, start, places, class_of, classes);
                }
            },
        );
    }

    /// Steps 2 to 4 for a text of under 64 bytes, which is unsettled at these places.
    #[inline(never)]
    pub(super) fn settle_short(
        self,
        unit: Unit,
        block: &ScanText<'_>,
        mut places: u64,
        class_of: ClassOf<'_>,
        classes: &mut [u8; WINDOW_LEN],
    ) {
        unit.vectorize(
            #[inline(always)]
            || {
                /// So many characters are quicker one at a time than by their alphabet.
                const FEW: u32 = 6;
                if places.count_ones() > FEW
                    && let found = vector::load_window(unit, classes)
                    && let at = places.trailing_zeros() as usize
                    && let Some(found) = self.settle_short_alphabet(unit, block.bytes(), at, found)
                {
                    vector::store_window(found, classes);
                    places = vector::where_equal(found, UNSETTLED);
                }
                self.settle_window(block, 0, places, class_of, classes);
            },
        );
    }

    /// Step 3 for the sequences at these places of the window at `start`.
    #[inline(always)]
    fn settle_window(
        self,
        block: &ScanText<'_>,
        start: usize,
        mut places: u64,
        class_of: ClassOf<'_>,
        classes: &mut [u8],
    ) {
        let bytes = block.bytes();
        while let Some(place) = vector::take_lowest(&mut places) {
            let at = start + place;
            let (page, place) = page_and_place(bytes, at);
            let class = self.class_in_page(page, place);
            // A mark joins nothing at the start of a text or of a line.
            let before = bytes.get(at.wrapping_sub(1)).copied().unwrap_or(b'\n');
            let may_stand_alone = before <= b'\r';
            // `INSIDE` is 0 and `UNSETTLED` is 1, so this is one test for both reasons.
            if class | u8::from(may_stand_alone) != UNSETTLED {
                classes[at] = class;
            } else if bytes[at] == ACCENT_LEAD
                && !may_stand_alone
                && self.is_stable(classes[last_start(&classes[..at])])
            {
                // Decomposed text has many accents, and they leave a letter a letter.
                classes[at] = INSIDE;
            } else if starts_with_picture(&bytes[at..]) && !self.has(KNOWS_HIGH_PLANES) {
                // If it followed a joiner, that would have settled it.
                classes[at] = self.class_of_family(Family::Other);
            } else {
                let end = self.settle_in_context(block, at, class_of, classes);
                places &= !vector::bits_below(end - start);
            }
        }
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
        let text = block.unicode().unwrap_or_default();
        if let Some(end) = self.settle_by_neighbours(text, at, classes) {
            return end;
        }
        let mut end = settle_by_reading(block, block.start_of(at), class_of, classes);
        // The steps before do not know the line ends outside ASCII, after which a mark stands alone.
        while text[end..].starts_with(is_extender) {
            end = settle_by_reading(block, end, class_of, classes);
        }
        end
    }

    /// Takes emoji, and marks that follow something. `None` for whatever else.
    #[inline]
    fn settle_by_neighbours(self, text: &str, at: usize, classes: &mut [u8]) -> Option<usize> {
        let (before, rest) = text.split_at_checked(at)?;
        let mut characters = rest.chars();
        let character = characters.next()?;
        let end = at + character.len_utf8();
        let entry = family::entry(character);
        if !before.chars().next_back().is_some_and(|before| joins(before, character)) {
            if entry.is_some() || self.has(KNOWS_HIGH_PLANES) {
                return None;
            }
            classes[at] = self.class_of_family(Family::of(character));
            return Some(end);
        }
        if entry.is_some_and(|entry| entry & COMPOSES != 0) {
            return self.settle_composed(text, at..end, classes);
        }
        classes[at] = INSIDE;
        if character == ZERO_WIDTH_JOINER
            && characters.next().is_some_and(|next| joins(character, next) && next != character)
        {
            classes[end] = INSIDE;
            return Some(end + 1);
        }
        Some(end)
    }

    #[inline(always)]
    fn class_of_family(self, family: Family) -> u8 {
        self.field::<256>(BY_ENTRY)[family as usize]
    }

    /// Gives the character that holds `mark` the class of its composed form.
    #[inline]
    fn settle_composed(self, text: &str, mark: Range<usize>, classes: &mut [u8]) -> Option<usize> {
        let base = last_start(&classes[..mark.start]);
        let (composed, rest) = split_composed(&text[base..])?;
        let end = text.len() - rest.len();
        if end > mark.start {
            let class = self.class_in_page(composed as usize / PAGE_LEN, composed as usize);
            if class <= UNSETTLED {
                return None;
            }
            classes[base] = class;
        }
        let end = end.max(mark.end);
        classes[mark.start..end].fill(INSIDE);
        Some(end)
    }
}

/// A mask of the unsettled among the first 64 classes.
#[inline(always)]
pub(super) fn unsettled(unit: Unit, classes: &[u8]) -> u64 {
    vector::where_equal(vector::load_window(unit, classes), UNSETTLED)
}

/// Whether it starts with U+1F300 to U+1FAFF, other than a skin tone: that is, with most emoji.
#[inline(always)]
const fn starts_with_picture(bytes: &[u8]) -> bool {
    let is_skin_tone = matches!(bytes, [_, _, 0x8F, 0xBB..=0xBF, ..]);
    matches!(bytes, [0xF0, 0x9F, 0x8C..=0xAB, ..]) && !is_skin_tone
}

/// Where the last character starts.
#[inline(always)]
fn last_start(classes: &[u8]) -> usize {
    classes.iter().rposition(|&class| class != INSIDE).unwrap_or(0)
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

/// Reads the character that starts at `start` as the plain loop does, and returns its end.
fn settle_by_reading(
    block: &ScanText<'_>,
    start: usize,
    class_of: ClassOf<'_>,
    classes: &mut [u8],
) -> usize {
    let (character, end) = block.read(start);
    classes[start..end].fill(INSIDE);
    classes[start] = class_of(character);
    end
}
