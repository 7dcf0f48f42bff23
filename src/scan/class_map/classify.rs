//! Gives each byte of a block its class, in the four steps that the parent module describes.

use super::{ClassMap, HAS_LEADS, INSIDE, UNSETTLED};
use crate::scan::ScanText;
use crate::text::Character;
use crate::vector::{self, Unit, WINDOW_LEN, Window};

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

impl ClassMap<'_> {
    /// The classes of the text from `start` on, which has under 64 bytes. Those past its end are
    /// [`INSIDE`]. It declines a text that may have 2-byte Mac characters.
    #[inline(always)]
    pub fn classify_short(
        self,
        unit: Unit,
        text: &ScanText<'_>,
        start: usize,
        class_of: ClassOf<'_>,
    ) -> Option<Window> {
        let bytes = &text.bytes()[start..];
        let window = vector::load_padded(unit, bytes);
        if self.has(HAS_LEADS) && !text.is_unicode() && vector::where_bit(window, 0x80) != 0 {
            return None;
        }
        let mut found = self.by_first_bytes_in(unit, window, text.is_unicode());
        found = vector::keep_first(unit, found, bytes.len());
        let unsettled = vector::where_equal(found, UNSETTLED);
        if unsettled != 0 {
            let mut classes = [INSIDE; WINDOW_LEN];
            vector::store_window(found, &mut classes);
            self.settle_short(
                unit,
                &text.part(start, WINDOW_LEN),
                unsettled,
                class_of,
                &mut classes,
            );
            found = vector::load_window(unit, &classes);
        }
        Some(found)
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
        let findings = self.by_first_bytes(unit, &block, classes);
        if findings.has_unsettled && block.is_unicode() {
            self.settle_by_alphabets(unit, &text.bytes()[start..], classes);
            self.settle_unicode(unit, &block, class_of, classes);
        } else if findings.has_unsettled {
            self.settle_pairs(unit, block.bytes(), classes);
        }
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
}
