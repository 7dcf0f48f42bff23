//! Keys for texts in which every character is a plain unit.

use super::Collator;
use super::narrow::Narrower;
use super::plain::SEPARATOR;
use crate::TextForm;

/// Few words reach this length, so the branch on it is foreseen.
const LONG: usize = 24;

impl Collator<'_> {
    /// Writes the key if it fits, and returns its length either way.
    #[inline]
    pub(super) fn fill_key<F: TextForm + ?Sized>(&self, text: &F, buffer: &mut [u8]) -> usize {
        let quick = if F::IS_UNICODE && !text.bytes().is_ascii() {
            let window = &mut [0; Narrower::WINDOW];
            self.narrower
                .narrow(text.bytes(), window)
                .and_then(|bytes| self.simple_key(bytes, buffer))
        } else {
            self.simple_key(text.bytes(), buffer)
        };
        quick.unwrap_or_else(|| self.plain_key(text, buffer))
    }

    #[inline]
    fn simple_key(&self, bytes: &[u8], buffer: &mut [u8]) -> Option<usize> {
        if self.is_reversed {
            return None;
        }
        let (primaries, rest) = buffer.split_at_mut_checked(bytes.len())?;
        let (separator, secondaries) = rest.get_mut(..=bytes.len())?.split_first_mut()?;
        *separator = SEPARATOR;
        if bytes.len() >= LONG {
            self.weigh_by_eights(bytes, primaries, secondaries)?;
        } else {
            for ((&byte, primary), secondary) in bytes.iter().zip(primaries).zip(secondaries) {
                *primary = self.simple[usize::from(byte)];
                *secondary = self.table().secondary(byte);
                if *primary == 0 {
                    return None;
                }
            }
        }
        Some(if self.is_primary_only { bytes.len() } else { 2 * bytes.len() + 1 })
    }

    /// The same loop with an eighth of the stores. The last eight bytes may overlap those before.
    #[inline(never)]
    fn weigh_by_eights(
        &self,
        bytes: &[u8],
        primaries: &mut [u8],
        secondaries: &mut [u8],
    ) -> Option<()> {
        const ONES: u64 = u64::from_ne_bytes([1; 8]);
        let last = bytes.len().checked_sub(8)?;
        for at in (0..bytes.len()).step_by(8).map(|at| at.min(last)) {
            let (mut first, mut second) = (0, 0);
            for (index, &byte) in bytes[at..].first_chunk::<8>()?.iter().enumerate() {
                first |= u64::from(self.simple[usize::from(byte)]) << (8 * index);
                second |= u64::from(self.table().secondary(byte)) << (8 * index);
            }
            let has_zero = first.wrapping_sub(ONES) & !first & ONES << 7 != 0;
            if has_zero {
                return None;
            }
            *primaries[at..].first_chunk_mut()? = first.to_le_bytes();
            *secondaries[at..].first_chunk_mut()? = second.to_le_bytes();
        }
        Some(())
    }
}
