//! The second and third level of a key, written in the same pass as the first.
//!
//! Each level has a small buffer of its own, and is told only of the letters that have an accent or are
//! capitals: in `Résumé`, the second level hears of two and the third of one. At the end, each is copied
//! to its place by one move.

use super::Collator;
use super::letters::MinorWeights;
use crate::sort::key_format::{END, KeyWriter, SEPARATOR};
use crate::sort::options::Strength;
use crate::unicode::CollationElement;

/// The buffers of the two levels, with room for about 30 exceptions each.
pub(super) type LevelRoom = [[u8; 64]; 2];
pub(super) const LEVEL_ROOM: LevelRoom = [[0; 64]; 2];
/// A level shorter than this is copied by one move.
const SHORT_LEVEL: usize = 16;

pub(super) struct MinorLevels<'b> {
    collator: &'b Collator<'b>,
    accents: MinorLevel<'b>,
    variants: MinorLevel<'b>,
}

struct MinorLevel<'b> {
    key: KeyWriter<'b>,
    /// A letter's position less this is the number of common weights between it and the last exception.
    base: usize,
}

impl<'b> MinorLevels<'b> {
    #[inline(always)]
    pub const fn new(
        collator: &'b Collator<'b>,
        accents: &'b mut [u8],
        variants: &'b mut [u8],
    ) -> Self {
        let accents = MinorLevel { key: KeyWriter::new(accents), base: 0 };
        let variants = MinorLevel { key: KeyWriter::new(variants), base: 0 };
        Self { collator, accents, variants }
    }

    #[inline(always)]
    pub const fn in_room(
        collator: &'b Collator<'b>,
        [accents, variants]: &'b mut LevelRoom,
    ) -> Self {
        Self::new(collator, accents, variants)
    }

    /// Adds the letter that has `position` others before it.
    #[inline(always)]
    pub fn add(&mut self, position: usize, minors: MinorWeights) {
        let element = minors.element();
        if element.tertiary != CollationElement::COMMON_TERTIARY {
            self.add_variant(position, self.collator.settings.tertiary_weight(element));
        }
        if element.secondary == 0 {
            // It is not there at the second level.
            self.accents.base = self.accents.base.wrapping_add(1);
        } else if element.secondary != CollationElement::COMMON_SECONDARY {
            self.accents.push(position, element.secondary, CollationElement::COMMON_SECONDARY);
        }
        for accent in minors.accents() {
            if accent == 0 {
                break;
            }
            self.add_accent(position, accent);
        }
    }

    /// Adds a letter's tertiary weight. That must come before its accents.
    #[inline(always)]
    pub fn add_variant(&mut self, position: usize, weight: u16) {
        let common = self.collator.limits.common_variant;
        if weight != common {
            self.variants.push(position, weight, common);
        }
    }

    /// An accent is an element of its own after its letter's, with the common weight at the third level.
    #[inline(always)]
    pub fn add_accent(&mut self, position: usize, weight: u16) {
        self.accents.base = self.accents.base.wrapping_sub(1);
        self.accents.push(position, weight, CollationElement::COMMON_SECONDARY);
        self.variants.base = self.variants.base.wrapping_sub(1);
    }

    /// The lengths of the two levels without their ends, whether or not they had room. `None` if the
    /// accents must be written backwards.
    #[inline(always)]
    pub fn lens(&self) -> Option<[usize; 2]> {
        let settings = &self.collator.settings;
        if settings.has_backward_accents && self.accents.key.len != 0 {
            return None;
        }
        let has_variants = settings.strength >= Strength::Tertiary;
        Some([self.accents.key.len, if has_variants { self.variants.key.len } else { 0 }])
    }

    /// Ends a key that has `len` bytes of primary weights, and returns its length. It declines if the
    /// levels or the key are short of room.
    #[inline(always)]
    pub fn finish(&self, buffer: &mut [u8], len: usize) -> Option<usize> {
        if self.collator.settings.strength == Strength::Primary {
            return Some(len);
        }
        let [accents_len, variants_len] = self.lens()?;
        let rest = buffer.get_mut(len..)?;
        if accents_len | variants_len == 0 {
            *rest.first_chunk_mut()? = [SEPARATOR, END, END];
            return Some(len + 3);
        }
        *rest.first_mut()? = SEPARATOR;
        self.accents.write(accents_len, rest.get_mut(1..)?)?;
        self.variants.write(variants_len, rest.get_mut(accents_len + 2..)?)?;
        Some(len + accents_len + variants_len + 3)
    }
}

impl MinorLevel<'_> {
    #[inline(always)]
    fn push(&mut self, position: usize, weight: u16, common: u16) {
        self.key.push_exception(position.wrapping_sub(self.base), weight, common);
        self.base = position + 1;
    }

    /// Writes the first `len` bytes, and the level's end.
    #[inline(always)]
    fn write(&self, len: usize, out: &mut [u8]) -> Option<()> {
        let bytes = self.key.buffer();
        match (out.first_chunk_mut::<SHORT_LEVEL>(), bytes.first_chunk()) {
            (Some(out), Some(bytes)) if len < SHORT_LEVEL => *out = *bytes,
            _ => out.get_mut(..len)?.copy_from_slice(bytes.get(..len)?),
        }
        *out.get_mut(len)? = END;
        Some(())
    }
}
