//! One lookup for the everyday characters of Chinese and Japanese.
//!
//! The order's resource has them too, but there a lookup in UTF-8 takes two steps, and a kana is a list of
//! elements where an ideograph is a number. Japanese changes between the two at places that cannot be
//! predicted, so a branch on which it is would cost more than the lookup. So a flat table has a *short
//! weight* for each code: the primary weight, if that has at most two bytes and holds whatever the
//! character's neighbours are. For any other it has 0, which leaves the character to [`wide`](super::wide).
//!
//! One in ten Japanese words has `ー`, which sorts as the vowel of the kana before it. That has a table too.

use core::marker::PhantomData;

use super::Letters;
use crate::TextForm;

/// In UTF-8, the table starts with the first character that has this lead byte: U+3000, before the kana.
pub(in crate::sort::collator) const FIRST_LEAD: u8 = 0xE3;
/// In Mac text it has a row of 256 for each lead byte, after an empty one for all other bytes.
pub(super) const MAX_LEN: usize = 129 * 256;
/// The kana are among so many of its first characters. All later ones have only the common minor weights.
pub(super) const KANA_END: usize = 6 * 256;

/// The top two bytes of a primary weight.
pub(crate) type ShortWeight = [u8; 2];
/// As a key with the default options has them: the weight of an accent, and the tertiary weight XOR
/// the common one. So both are 0 for a plain letter.
pub(crate) type ShortMinors = [u8; 2];
/// A short weight, and then the minors.
pub(crate) type ShortRecord = [u8; 4];

/// The place of `ー` in the table. It is U+30FC, or in Shift-JIS $815B, whose lead byte has the first row.
pub(super) const fn long_vowel_index<F: TextForm + ?Sized>() -> usize {
    if F::IS_UNICODE { 0xFC } else { 0x15B }
}

/// The number of bytes in each of these characters.
pub(in crate::sort::collator) const fn width<F: TextForm + ?Sized>() -> usize {
    if F::IS_UNICODE { 3 } else { 2 }
}

pub(in crate::sort::collator) struct ShortLetters<'c, F: ?Sized> {
    /// For Mac text, the number of each lead byte's row.
    rows: &'c [u8; 256],
    weights: &'c [ShortWeight],
    /// The last stands for all later characters.
    minors: &'c [ShortMinors; KANA_END + 1],
    /// What `ー` is after each kana.
    long_vowels: &'c [ShortRecord],
    form: PhantomData<fn(&F)>,
}

#[derive(Clone, Copy)]
pub(in crate::sort::collator) struct ShortLetter {
    pub weight: ShortWeight,
    pub minors: ShortMinors,
}

impl ShortLetter {
    #[inline(always)]
    pub const fn rank(self) -> u16 {
        u16::from_be_bytes(self.weight)
    }

    #[inline(always)]
    pub const fn primary(self) -> u32 {
        (self.rank() as u32) << 16
    }

    /// How many bytes of the weight a key has.
    #[inline(always)]
    pub const fn key_len(self) -> usize {
        1 + (self.weight[1] != 0) as usize
    }
}

impl<'c, F: TextForm + ?Sized> Letters<'c, F> {
    /// `None` unless the order has the table, and no option changes elements.
    #[inline(always)]
    pub fn short(&self) -> Option<ShortLetters<'c, F>> {
        if !self.collator.limits.is_wide {
            return None;
        }
        Some(ShortLetters {
            rows: if F::IS_UNICODE { &[0; 256] } else { self.collator.table.levels()?.rows() },
            weights: &self.tables.short_weights,
            minors: self.tables.short_minors.first_chunk()?,
            long_vowels: &self.tables.long_vowels,
            form: PhantomData,
        })
    }
}

impl<F: TextForm + ?Sized> ShortLetters<'_, F> {
    /// The letter of the character at an offset, if it has a short weight.
    #[inline(always)]
    pub fn at(&self, text: &[u8], at: usize) -> Option<ShortLetter> {
        self.of(text.get(at..at.wrapping_add(width::<F>()))?)
    }

    /// The same, or `ー` after a kana. In Mac text, any character before the offset must have two bytes.
    #[inline(always)]
    pub fn in_context(&self, text: &[u8], at: usize) -> Option<ShortLetter> {
        match self.at(text, at) {
            Some(letter) => Some(letter),
            None => self.long_vowel_at(text, at),
        }
    }

    /// Takes the bytes of one character.
    #[inline(always)]
    fn of(&self, character: &[u8]) -> Option<ShortLetter> {
        let index = self.index(character)?;
        let weight = *self.weights.get(index)?;
        let minors = self.minors[index.min(KANA_END)];
        (weight != [0; 2]).then_some(ShortLetter { weight, minors })
    }

    #[inline(always)]
    fn long_vowel_at(&self, text: &[u8], at: usize) -> Option<ShortLetter> {
        let pair = text.get(at.checked_sub(width::<F>())?..at + width::<F>())?;
        let (previous, character) = pair.split_at(width::<F>());
        if self.index(character)? != long_vowel_index::<F>() {
            return None;
        }
        let [major, minor, accent, variant] = *self.long_vowels.get(self.index(previous)?)?;
        (major != 0).then_some(ShortLetter { weight: [major, minor], minors: [accent, variant] })
    }

    #[inline(always)]
    fn index(&self, character: &[u8]) -> Option<usize> {
        if !F::IS_UNICODE {
            let &[lead, second] = character else { return None };
            return Some(usize::from(self.rows[usize::from(lead)]) << 8 | usize::from(second));
        }
        let &[lead, second, third] = character else { return None };
        let row_and_column = u32::from(u16::from_le_bytes([second, third])) ^ 0x8080;
        if row_and_column & 0xC0C0 != 0 {
            return None;
        }
        // Multiplying adds a copy of the row just above the column.
        let in_block = (row_and_column * (1 + (1 << 14))) >> 8 & 0xFFF;
        // Any other lead byte than those of the table gives an index past its end.
        let block = usize::from(lead).wrapping_sub(FIRST_LEAD.into());
        Some(block << 12 | in_block as usize)
    }
}
