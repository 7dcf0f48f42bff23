//! Sort keys in one pass. `plain` is the reference, and takes what these two paths decline.
//!
//! Both write the primary weights as they go, and hand the few letters that have an accent or are capitals
//! to the [minor levels](super::minor_levels).
//!
//! The vector path takes texts whose letters each have a weight of one byte. It looks a
//! [block](super::letters::block) up in the row of plain letters, and stores the result as it is: for
//! `apple`, that is all of the key but three bytes that never change. The gaps are the other letters. A
//! capital is so common that it has a row of its own.
//!
//! The other path takes any text [letter by letter](super::letters::LetterReader).

use super::Collator;
use super::first_steps::is_past_latin;
use super::letters::block::{BLOCK_LEN, Block, BlockMasks};
use super::letters::tables::{Found, row};
use super::letters::{Cluster, Fidelity, LetterReader, Letters};
use super::minor_levels::{LEVEL_ROOM, MinorLevels};
use crate::TextForm;
use crate::sort::elements::Bookmark;
use crate::sort::key_format::{END, KeyWriter, SEPARATOR, short_exception};
use crate::vector::{self, Unit, prelude::*};

impl Collator<'_> {
    /// Writes the key if it fits, and returns its length either way.
    #[inline(always)]
    pub(super) fn fill_key<F: TextForm + ?Sized>(&self, text: &[u8], buffer: &mut [u8]) -> usize {
        let by_blocks = self.key_by_blocks::<F>(text, buffer);
        by_blocks.unwrap_or_else(|| self.key_without_vectors::<F>(text, buffer))
    }

    #[inline(never)]
    fn key_without_vectors<F: TextForm + ?Sized>(&self, text: &[u8], buffer: &mut [u8]) -> usize {
        let short = self.ready_letters::<F>().and_then(|letters| letters.short_key(text, buffer));
        short.unwrap_or_else(|| self.key_of_wide_text::<F>(text, buffer))
    }

    #[inline(never)]
    fn key_of_wide_text<F: TextForm + ?Sized>(&self, text: &[u8], buffer: &mut [u8]) -> usize {
        let wide = self.ready_letters::<F>().and_then(|letters| letters.wide_key(text, buffer));
        wide.unwrap_or_else(|| self.key_of_any_text::<F>(text, buffer))
    }

    #[inline(never)]
    fn key_of_any_text<F: TextForm + ?Sized>(&self, text: &[u8], buffer: &mut [u8]) -> usize {
        let letters = self.letters::<F>();
        letters.key_by_letters(text, buffer).unwrap_or_else(|| self.plain_key::<F>(text, buffer))
    }

    #[inline(always)]
    pub(super) fn key_by_blocks<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        buffer: &mut [u8],
    ) -> Option<usize> {
        let letters = self.ready_letters::<F>()?;
        if !self.limits.has_quick_keys || !letters.suits_blocks(*text.first()?) {
            return None;
        }
        let unit = vector::detect()?;
        unit.vectorize(
            #[inline(always)]
            move || letters.write_short_key(unit, text, buffer),
        )
    }
}

impl<F: TextForm + ?Sized> Letters<'_, F> {
    /// Whether a text that starts with this byte is likely to be made of the slots' letters.
    #[inline(always)]
    pub(super) fn suits_blocks(&self, first: u8) -> bool {
        if F::IS_UNICODE {
            !is_past_latin(first) | (first.wrapping_sub(self.tables.facts.first_lead) < 2)
        } else {
            !self.has_leads() || self.row(row::WEIGHT)[usize::from(first)] != 0
        }
    }

    /// The first block of a key, and the rest if that is simple.
    #[inline(always)]
    fn write_short_key(self, unit: Unit, text: &[u8], buffer: &mut [u8]) -> Option<usize> {
        let block = self.plain_block(unit, text);
        block.values.store_slice(buffer.get_mut(..BLOCK_LEN)?);
        let BlockMasks { gaps, strays, starts, .. } = block.masks;
        if (gaps & !1) | strays == 0
            && text.len() <= BLOCK_LEN
            && let Some((weight, initial)) = self.initial(block.first_slot)
            && let Some(room) = buffer.first_chunk_mut::<{ BLOCK_LEN + 4 }>()
        {
            // Writing four bytes for either case saves a branch on it.
            let len = starts.count_ones() as usize;
            room[0] = weight;
            room[len..][..4].copy_from_slice(&[SEPARATOR, END, initial, END]);
            return Some(len + 3 + usize::from(initial != END));
        }
        // A function of its own keeps the registers that its loops need out of the short way.
        match self.finish_word(&block, text, buffer) {
            Some(len) => Some(len),
            None => self.finish_key(unit, block.masks, text, buffer),
        }
    }

    /// For a text of one block, whose gaps are a capital at its start, and small letters with one accent.
    #[inline(always)]
    fn finish_word(self, block: &Block, text: &[u8], buffer: &mut [u8]) -> Option<usize> {
        let limits = &self.collator.limits;
        let mut masks = block.masks;
        if text.len() > BLOCK_LEN || masks.strays != 0 || !limits.has_default_keys {
            return None;
        }
        let mut initial = END;
        if let Some(capital) = self.initial(block.first_slot) {
            (*buffer.first_mut()?, initial) = capital;
            masks.gaps &= !1;
        }
        let mut len = masks.starts.count_ones() as usize;
        *buffer.get_mut(len)? = SEPARATOR;
        len += 1;
        let mut counted = 0;
        while masks.gaps != 0 {
            let at = masks.gaps.trailing_zeros() as usize;
            let slot =
                if F::IS_UNICODE { self.slot_in_window(text, at)? } else { *text.get(at)? };
            let weight = self.row(row::ALONE)[usize::from(slot)];
            let accent = self.row(row::ACCENT)[usize::from(slot)];
            if accent == 0 || weight <= limits.floor {
                return None;
            }
            let position = masks.gap_position();
            *buffer.get_mut(position)? = weight;
            *buffer.get_mut(len..)?.first_chunk_mut()? =
                short_exception(position + 1 - counted, accent);
            len += 2;
            counted = position + 1;
            masks.close_gap(0);
        }
        *buffer.get_mut(len..)?.first_chunk_mut()? = [END, initial, END];
        Some(len + 2 + usize::from(initial != END))
    }

    /// The slot's weight and its entry in the row of initials, if those hold.
    #[inline(always)]
    pub(super) fn initial(self, slot: u8) -> Option<(u8, u8)> {
        let limits = &self.collator.limits;
        let weight = self.row(row::WEIGHT)[usize::from(slot)];
        let initial = self.row(row::INITIAL)[usize::from(slot)];
        (initial != 0 && weight > limits.floor && limits.has_initials).then_some((weight, initial))
    }

    #[inline(always)]
    fn plain_block(self, unit: Unit, text: &[u8]) -> Block {
        let floor = self.collator.limits.floor;
        Block::read::<F>(unit, self.row(row::PLAIN), floor, self.tables.facts.first_lead, text)
    }

    #[inline(never)]
    fn finish_key(
        self,
        unit: Unit,
        first: BlockMasks,
        text: &[u8],
        buffer: &mut [u8],
    ) -> Option<usize> {
        unit.vectorize(
            #[inline(always)]
            move || self.write_blocks(unit, first, text, buffer),
        )
    }

    /// Fills the gaps of a first block that is stored already, and writes the rest of the key.
    #[inline(always)]
    fn write_blocks(
        self,
        unit: Unit,
        mut block: BlockMasks,
        mut text: &[u8],
        buffer: &mut [u8],
    ) -> Option<usize> {
        let mut room = LEVEL_ROOM;
        let mut levels = MinorLevels::in_room(self.collator, &mut room);
        let mut len = 0;
        loop {
            while block.gaps != 0 {
                let position = len + block.gap_position();
                let weight = buffer.get_mut(position)?;
                let first = *text.get(block.gaps.trailing_zeros() as usize)?;
                if (!F::IS_UNICODE || first.is_ascii())
                    && let Some((capital, variant)) = self.initial(first)
                {
                    *weight = capital;
                    levels.add_variant(position, u16::from(variant) << 8);
                    block.close_gap(0);
                    continue;
                }
                let Found { letter, len } = block.peek_gap(self, text)?;
                *weight = letter.short_weight()?;
                levels.add(position, letter.minors);
                block.close_gap(len);
            }
            if block.strays != 0 {
                return None;
            }
            len += block.starts.count_ones() as usize;
            text = text.get(block.len as usize..)?;
            if text.is_empty() {
                return levels.finish(buffer, len);
            }
            let next = self.plain_block(unit, text);
            next.values.store_slice(buffer.get_mut(len..len + BLOCK_LEN)?);
            block = next.masks;
        }
    }

    #[inline(always)]
    pub(super) fn key_by_letters(self, text: &[u8], buffer: &mut [u8]) -> Option<usize> {
        if !self.collator.limits.has_quick_keys {
            return None;
        }
        let mut room = LEVEL_ROOM;
        let mut levels = MinorLevels::in_room(self.collator, &mut room);
        let len = self.write_letters(text, buffer, &mut levels)?;
        if let Some(len) = levels.finish(buffer, len) {
            return Some(len);
        }

        // Now that their lengths are known, a second pass can write long levels in their places.
        let [accents_len, variants_len] = levels.lens()?;
        let variants_at = len + accents_len + 2;
        let whole_len = variants_at + variants_len + 1;
        if let Some(key) = buffer.get_mut(..whole_len) {
            key[len] = SEPARATOR;
            key[variants_at - 1] = END;
            key[whole_len - 1] = END;
            let (before, variants) = key.split_at_mut(variants_at);
            let accents = &mut before[len + 1..][..accents_len];
            let mut levels =
                MinorLevels::new(self.collator, accents, &mut variants[..variants_len]);
            self.write_letters(text, &mut [], &mut levels)?;
        }
        Some(whole_len)
    }

    /// Returns the length of the primary weights.
    #[inline(never)]
    fn write_letters(
        self,
        text: &[u8],
        buffer: &mut [u8],
        levels: &mut MinorLevels<'_>,
    ) -> Option<usize> {
        let mut cluster = Cluster::new();
        let mut reader = LetterReader::new(self, text, Bookmark::at(0), &mut cluster);
        let mut key = KeyWriter::new(buffer);
        let mut position = 0;
        loop {
            let letter = reader.next_letter();
            if letter.is_end() {
                return (cluster.fidelity >= Fidelity::KeyOnly).then_some(key.len);
            }
            if letter.primary != 0 {
                key.push_primary(letter.primary);
            }
            if !letter.minors.is_plain() {
                levels.add(position, letter.minors);
            }
            position += 1;
        }
    }
}
