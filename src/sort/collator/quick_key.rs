//! Sort keys in one pass. `plain` is the reference, and takes what these two paths decline.
//!
//! Both write the primary weights as they go, and keep a list of the few elements that have an accent
//! or a capital. The second and third levels come from that list.
//!
//! The first path takes texts of [simple](super::quick_tables) bytes, four at a time. A byte's table
//! entry has its weight in bits 0 to 7 and a flag in bit 32. Four entries, each shifted 8 bits further
//! and ORed, give four bytes of the key in the low half and four flags in the high half. A word in
//! small letters has no flag set, and its key is then its weights and three more bytes. A capital
//! initial adds one.
//!
//! The second path takes any text whose elements are [ready](super::ready).

use core::ops::ControlFlow;

use arrayvec::ArrayVec;

use super::Collator;
use super::quick_tables::MinorWeights;
use crate::TextForm;
use crate::sort::key_format::{END, KeyWriter, SEPARATOR};
use crate::sort::levels::CollationLevel;
use crate::sort::options::Strength;
use crate::unicode::CollationElement;

/// Nearly all words are no longer than this, so the branch on it is well predicted.
const SHORT: usize = 16;
/// As many bytes as a mask has bits.
const BLOCK: usize = 64;

/// An element with a weight that is not the common one.
#[derive(Clone, Copy)]
struct KeyException {
    /// How many elements come before it.
    position: usize,
    secondary: u16,
    tertiary: u16,
}

type KeyExceptions = ArrayVec<KeyException, 128>;

impl Collator<'_> {
    /// Writes the key if it fits, and returns its length either way.
    #[inline]
    pub(super) fn fill_key<F: TextForm + ?Sized>(&self, text: &[u8], buffer: &mut [u8]) -> usize {
        let quick = self.quick_key::<F>(text, buffer);
        quick.unwrap_or_else(|| self.plain_key::<F>(text, buffer))
    }

    #[inline]
    pub(super) fn quick_key<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        buffer: &mut [u8],
    ) -> Option<usize> {
        if !self.quick.has_plain_keys {
            return None;
        }
        let simple = if !F::IS_UNICODE || text.is_ascii() {
            self.simple_key(text, buffer)
        } else if self.tailoring.as_ref().is_some_and(|tailoring| tailoring.has_pages()) {
            None
        } else if text.len() <= BLOCK {
            self.narrowed_key::<BLOCK>(text, buffer)
        } else {
            self.long_narrowed_key(text, buffer)
        };
        simple.or_else(|| self.ready_key::<F>(text, buffer))
    }

    #[inline(never)]
    fn long_narrowed_key(&self, text: &[u8], buffer: &mut [u8]) -> Option<usize> {
        self.narrowed_key::<256>(text, buffer)
    }

    #[inline(always)]
    fn narrowed_key<const N: usize>(&self, text: &[u8], buffer: &mut [u8]) -> Option<usize> {
        let window = &mut [0; N];
        let bytes = self.narrower.narrow(text, window)?;
        self.simple_key(bytes, buffer).or_else(|| self.ready_key::<[u8]>(bytes, buffer))
    }

    #[inline(always)]
    fn simple_key(&self, bytes: &[u8], buffer: &mut [u8]) -> Option<usize> {
        let first = usize::from(*bytes.first()?);
        // Text of a 2-byte set mostly stops here.
        if self.quick.simple[first] == 0 {
            return None;
        }
        let (primaries, rest) = buffer.split_at_mut_checked(bytes.len())?;
        if bytes.len() > SHORT {
            return self.long_key(bytes, primaries, rest);
        }
        let flags = self.weigh_short(bytes, primaries)?;
        let initial = self.quick.initials[first];
        if flags <= 1 && initial != 0 {
            // Writing four bytes for either case saves a branch on it.
            *rest.first_chunk_mut()? = [SEPARATOR, END, initial, END];
            return Some(bytes.len() + 3 + usize::from(initial != END));
        }
        self.end_short_key(bytes, flags, rest)
    }

    #[inline(never)]
    fn end_short_key(&self, bytes: &[u8], flags: u64, rest: &mut [u8]) -> Option<usize> {
        let mut exceptions = KeyExceptions::new();
        self.list_exceptions(bytes, 0, flags, &mut 0, &mut exceptions)?;
        Some(bytes.len() + self.write_minor_levels(&exceptions, rest)?)
    }

    #[inline(never)]
    fn long_key(&self, bytes: &[u8], primaries: &mut [u8], rest: &mut [u8]) -> Option<usize> {
        let mut exceptions = KeyExceptions::new();
        let mut accents = 0;
        for (index, block) in bytes.chunks(BLOCK).enumerate() {
            let start = index * BLOCK;
            let flags = self.weigh_block(block, &mut primaries[start..])?;
            self.list_exceptions(block, start, flags, &mut accents, &mut exceptions)?;
        }
        Some(bytes.len() + self.write_minor_levels(&exceptions, rest)?)
    }

    /// Writes the weights of the four bytes at `at`, and returns their flags from bit `at` on.
    #[inline(always)]
    fn weigh_four(&self, bytes: &[u8], at: usize, primaries: &mut [u8]) -> Option<u64> {
        let weights = primaries.get_mut(at..)?.first_chunk_mut()?;
        Some(self.weigh_group(bytes.get(at..)?.first_chunk()?, weights) << at)
    }

    #[inline(always)]
    fn weigh_group(&self, group: &[u8; 4], weights: &mut [u8; 4]) -> u64 {
        let mut packed = 0;
        for (index, &byte) in group.iter().enumerate() {
            packed |= self.quick.for_keys[usize::from(byte)] << (8 * index);
        }
        *weights = (packed as u32).to_le_bytes();
        /// Moves bits 0, 8, 16 and 24 to bits 24 to 27.
        const GATHER: u32 = 0x0102_0408;
        u64::from(((packed >> 32) as u32).wrapping_mul(GATHER) >> 24)
    }

    /// Four groups that overlap serve any length from 4 to 16, so that no branch depends on it.
    #[inline(always)]
    fn weigh_short(&self, bytes: &[u8], primaries: &mut [u8]) -> Option<u64> {
        let Some(last) = bytes.len().checked_sub(4) else {
            return self.weigh_block(bytes, primaries);
        };
        let mut flags = 0;
        for at in [0, last.min(4), last.min(8), last] {
            flags |= self.weigh_four(bytes, at, primaries)?;
        }
        Some(flags)
    }

    /// Writes the weights of up to 64 bytes, and returns a bit mask of the exceptional ones.
    #[inline(never)]
    fn weigh_block(&self, bytes: &[u8], primaries: &mut [u8]) -> Option<u64> {
        let primaries = primaries.get_mut(..bytes.len())?;
        let mut flags = 0;
        let Some(last) = bytes.len().checked_sub(4) else {
            for (at, (&byte, primary)) in bytes.iter().zip(primaries).enumerate() {
                let entry = self.quick.for_keys[usize::from(byte)];
                *primary = entry as u8;
                flags |= entry >> 32 << at;
            }
            return Some(flags);
        };
        let groups = bytes.as_chunks().0.iter().zip(primaries.as_chunks_mut().0);
        for (index, (group, weights)) in groups.enumerate() {
            flags |= self.weigh_group(group, weights) << (4 * index);
        }
        Some(flags | self.weigh_four(bytes, last, primaries)?)
    }

    /// Lists the elements of the flagged bytes of a block. It declines if one of them is not simple.
    #[inline(always)]
    fn list_exceptions(
        &self,
        block: &[u8],
        start: usize,
        mut flags: u64,
        accents: &mut usize,
        exceptions: &mut KeyExceptions,
    ) -> Option<()> {
        while flags != 0 {
            let at = flags.trailing_zeros() as usize;
            flags &= flags - 1;
            let byte = usize::from(*block.get(at)?);
            if self.quick.simple[byte] == 0 {
                return None;
            }
            let MinorWeights { secondary, accent, tertiary } = self.quick.minors[byte];
            let position = start + at + *accents;
            exceptions.try_push(KeyException { position, secondary, tertiary }).ok()?;
            if accent != 0 {
                *accents += 1;
                let tertiary = self.quick.common_tertiary;
                let exception =
                    KeyException { position: position + 1, secondary: accent, tertiary };
                exceptions.try_push(exception).ok()?;
            }
        }
        Some(())
    }

    #[inline(never)]
    fn ready_key<F: TextForm + ?Sized>(&self, text: &[u8], buffer: &mut [u8]) -> Option<usize> {
        const PLAIN: CollationElement = CollationElement::of_primary(0);
        let mut key = KeyWriter::new(buffer);
        let mut exceptions = KeyExceptions::new();
        let mut position = 0;
        let mut is_fit = true;
        self.visit_elements::<F>(text, 0, |element| {
            if element.primary != 0 {
                key.push_primary(element.primary);
            }
            let variant = element.tertiary & !CollationElement::QUATERNARY_BITS;
            if (element.secondary, variant) == (PLAIN.secondary, PLAIN.tertiary) {
                position += 1;
            } else if element.tertiary != 0 {
                // An element with only a tertiary weight would give the two levels different positions.
                is_fit &= element.secondary != 0;
                is_fit &= exceptions.try_push(self.exception(position, element)).is_ok();
                position += 1;
            }
            ControlFlow::Continue(())
        })?;
        let len = key.len;
        if !is_fit {
            return None;
        }
        Some(len + self.write_minor_levels(&exceptions, buffer.get_mut(len..)?)?)
    }

    #[inline]
    fn exception(&self, position: usize, element: CollationElement) -> KeyException {
        let mut tertiary = self.quick.common_tertiary;
        if self.settings.strength >= Strength::Tertiary {
            tertiary = self.settings.tertiary_weight(element);
        }
        KeyException { position, secondary: element.secondary, tertiary }
    }

    /// Writes all that follows the primary weights, and returns its length.
    #[inline(always)]
    fn write_minor_levels(&self, exceptions: &[KeyException], buffer: &mut [u8]) -> Option<usize> {
        if self.settings.strength == Strength::Primary {
            return Some(0);
        }
        let mut key = KeyWriter::new(buffer);
        key.push(SEPARATOR);
        let common = self.settings.common_weight(CollationLevel::Secondary);
        write_level(exceptions, common, |exception| exception.secondary, &mut key);
        if self.settings.has_backward_accents && key.len > 2 {
            return None;
        }
        let common = self.quick.common_tertiary;
        write_level(exceptions, common, |exception| exception.tertiary, &mut key);
        Some(key.len)
    }
}

#[inline(always)]
fn write_level(
    exceptions: &[KeyException],
    common: u16,
    weight_of: impl Fn(&KeyException) -> u16,
    key: &mut KeyWriter<'_>,
) {
    let mut written = 0;
    for exception in exceptions {
        let weight = weight_of(exception);
        if weight != common {
            key.push_exception(exception.position - written, weight, common);
            written = exception.position + 1;
        }
    }
    key.push(END);
}
