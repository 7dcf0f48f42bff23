//! Keys for texts in which every character is a plain unit.

use super::Collator;
use super::narrow::Narrower;
use super::plain::SEPARATOR;
use crate::TextForm;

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
