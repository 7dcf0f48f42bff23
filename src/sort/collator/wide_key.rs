//! Keys for texts of Chinese, Japanese or Korean, with the default options. `plain` is the reference.
//!
//! Most characters have a [short weight](super::letters::short), whose two bytes are copied to the key.
//! The short path takes texts that have no others, and keeps its state in registers. The wide path takes
//! rare ideographs too, and in UTF-8 also Hangul and ASCII.

use core::hint::select_unpredictable;

use super::letters::short::{ShortLetter, width};
use super::letters::tables::row;
use super::letters::wide::WideLetters;
use super::letters::{Letter, Letters};
use super::minor_levels::{LEVEL_ROOM, MinorLevels};
use crate::TextForm;
use crate::sort::key_format::{END, KeyWriter, SEPARATOR, low_exception, short_exception};
use crate::unicode::CollationElement;

/// So many letters need no long count before an accent.
const MOST_SHORT_LETTERS: usize = 32;
/// The most bytes of accents that the short path copies to a key.
const SHORT_ACCENTS_LEN: usize = 16;

/// A key that is being written.
struct WideKey<'b, 'r> {
    primaries: KeyWriter<'b>,
    levels: MinorLevels<'r>,
    /// How many letters it has.
    position: usize,
}

impl WideKey<'_, '_> {
    #[inline(always)]
    fn add(&mut self, letter: Letter) {
        if letter.primary != 0 {
            self.primaries.push_primary(letter.primary);
        }
        if !letter.minors.is_plain() {
            self.levels.add(self.position, letter.minors);
        }
        self.position += 1;
    }

    #[inline(always)]
    fn add_short(&mut self, letter: ShortLetter, common_variant: u16) {
        self.primaries.push_primary(letter.primary());
        if letter.minors != [0; 2] {
            let [accent, variant] = letter.minors.map(|weight| u16::from(weight) << 8);
            self.levels.add_variant(self.position, variant ^ common_variant);
            if accent != 0 {
                self.levels.add_accent(self.position, accent);
            }
        }
        self.position += 1;
    }
}

/// The third level of a key, with its end, in one register. It takes up to three small kana or `ー`, whose
/// weights are below the common one.
struct ShortVariants {
    /// The first is lowest.
    bytes: u64,
    len: usize,
    /// How many elements come before the next common one.
    counted: usize,
}

impl ShortVariants {
    const NONE: Self = Self { bytes: END as u64, len: 1, counted: 0 };

    /// Takes the variant of a [`ShortLetter`], and the number of elements before it.
    #[inline(always)]
    fn push(&mut self, position: usize, variant: u8, common: u16) -> Option<()> {
        let weight = u16::from(variant) << 8 ^ common;
        let [count, weight] = low_exception(position - self.counted, weight, common)?;
        if self.len + 2 > size_of::<u64>() {
            return None;
        }
        // The count takes the place of the end.
        let added = u32::from_le_bytes([count ^ END, weight, END, 0]);
        self.bytes ^= u64::from(added) << (8 * (self.len - 1));
        self.len += 2;
        self.counted = position + 1;
        Some(())
    }
}

impl<F: TextForm + ?Sized> Letters<'_, F> {
    /// For a word or a clause whose characters all have short weights.
    #[inline(always)]
    pub(super) fn short_key(self, text: &[u8], buffer: &mut [u8]) -> Option<usize> {
        let short = self.short()?;
        let limits = &self.collator.limits;
        if !limits.has_default_keys || text.len() > MOST_SHORT_LETTERS * width::<F>() {
            return None;
        }
        let mut accents = [0; 2 * MOST_SHORT_LETTERS + 2];
        let mut accents_len = 0;
        let mut since_accent = 0;
        let mut variants = ShortVariants::NONE;
        let mut len = 0;
        let mut at = 0;
        while at < text.len() {
            let letter = short.in_context(text, at)?;
            *buffer.get_mut(len..)?.first_chunk_mut()? = letter.weight;
            len += letter.key_len();
            let [accent, variant] = letter.minors;
            if variant != 0 {
                // An accent is an element of its own.
                let position = at / width::<F>() + accents_len / 2;
                variants.push(position, variant, limits.common_variant)?;
            }

            // Whether a kana is voiced cannot be predicted. So an accent is always written, and kept if it is one.
            since_accent += 1;
            // The `%` changes nothing, but lets the compiler drop the bounds check.
            *accents[accents_len % (2 * MOST_SHORT_LETTERS)..].first_chunk_mut()? =
                short_exception(since_accent, accent);
            accents_len += 2 * usize::from(accent != 0);
            since_accent = select_unpredictable(accent != 0, 0, since_accent);
            at += width::<F>();
        }

        // The separator and the end of the accents take a byte each.
        let room: &mut [u8; 2 + SHORT_ACCENTS_LEN + size_of::<u64>()] =
            buffer.get_mut(len..)?.first_chunk_mut()?;
        if accents_len > SHORT_ACCENTS_LEN {
            return None;
        }
        room[0] = SEPARATOR;
        room[1..][..SHORT_ACCENTS_LEN].copy_from_slice(&accents[..SHORT_ACCENTS_LEN]);
        room[1 + accents_len] = END;
        room[2 + accents_len..][..8].copy_from_slice(&variants.bytes.to_le_bytes());
        Some(len + 2 + accents_len + variants.len)
    }

    #[inline(always)]
    pub(super) fn wide_key(self, text: &[u8], buffer: &mut [u8]) -> Option<usize> {
        let wide = self.wide()?;
        if !self.collator.limits.has_default_keys {
            return None;
        }
        let mut room = LEVEL_ROOM;
        let levels = MinorLevels::in_room(self.collator, &mut room);
        let mut key = WideKey { primaries: KeyWriter::new(buffer), levels, position: 0 };
        let mut at = 0;
        while at < text.len() {
            if let Some(letter) = wide.short_at(text, at) {
                key.add_short(letter, self.collator.limits.common_variant);
                at += width::<F>();
            } else {
                at += self.add_other(&wide, &mut key, text, at)?;
            }
        }
        let len = key.primaries.len;
        key.levels.finish(buffer, len)
    }

    /// Returns the character's length. Any mark is declined, so none can change what came before it.
    #[inline(always)]
    fn add_other(
        self,
        wide: &WideLetters<'_, F>,
        key: &mut WideKey<'_, '_>,
        text: &[u8],
        at: usize,
    ) -> Option<usize> {
        let first = *text.get(at)?;
        if F::IS_UNICODE && first.is_ascii() {
            let stands_alone = self.row(row::ALONE)[usize::from(first)] != 0;
            key.add(stands_alone.then(|| self.of_slot(first))?);
            return Some(1);
        }
        if F::IS_UNICODE
            && let Some(jamo) = self.of_syllable(&text[at..])
        {
            jamo.for_each(|letter| key.add(letter));
        } else if let Some(primary) = wide.plain_primary_at(text, at) {
            key.add(Letter::plain(primary));
        } else {
            for element in wide.elements_at(text, at)?.iter().map(CollationElement::read) {
                if element.secondary == 0 || element.tertiary == 0 {
                    return None;
                }
                key.add(Letter::of_element(element));
            }
        }
        Some(width::<F>())
    }
}
