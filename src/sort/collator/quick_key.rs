//! Keys for texts in which every character is a plain unit.

use super::Collator;
use super::plain::SEPARATOR;
use crate::TextForm;

impl Collator<'_> {
    /// Writes the key if it fits, and returns its length either way.
    #[inline]
    pub(super) fn fill_key<F: TextForm + ?Sized>(&self, text: &F, buffer: &mut [u8]) -> usize {
        self.quick_key(text, buffer).unwrap_or_else(|| self.plain_key(text, buffer))
    }

    #[inline]
    fn quick_key<F: TextForm + ?Sized>(&self, text: &F, buffer: &mut [u8]) -> Option<usize> {
        let bytes = text.bytes();
        if self.is_reversed || F::IS_UNICODE && !bytes.is_ascii() {
            return None;
        }
        let (primaries, rest) = buffer.split_at_mut_checked(bytes.len())?;
        let (separator, secondaries) = rest.get_mut(..=bytes.len())?.split_first_mut()?;
        *separator = SEPARATOR;
        for ((&byte, primary), secondary) in bytes.iter().zip(&mut *primaries).zip(secondaries) {
            *primary = self.simple[usize::from(byte)];
            *secondary = self.table().secondary(byte);
            if *primary == 0 {
                return None;
            }
        }
        Some(if self.is_primary_only { bytes.len() } else { 2 * bytes.len() + 1 })
    }
}
