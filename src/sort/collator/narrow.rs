//! UTF-8 to Mac bytes without a branch for each character, for text that the character set spells.

use crate::encoding::Encoding;

/// The code points that take one or two bytes in UTF-8.
const CODE_POINTS: usize = 0x800;

/// The Mac byte of each of those code points, or 0. No mark that composes has one.
#[derive(Clone)]
pub(super) struct Narrower([u8; CODE_POINTS]);

impl Narrower {
    /// The most that [`narrow`](Self::narrow) takes.
    pub const WINDOW: usize = 64;
    /// For orders with 2-byte characters.
    pub const NONE: Self = Self([0; CODE_POINTS]);

    pub fn new(encoding: Encoding) -> Self {
        let mut narrower = Self::NONE;
        // Downwards, so that ASCII wins over its right-to-left twins.
        for byte in (0..=255).rev() {
            if let Some(slot) =
                encoding.decode_byte(byte).and_then(|c| narrower.0.get_mut(c as usize))
            {
                *slot = byte;
            }
        }
        narrower
    }

    /// The Mac bytes of whole UTF-8 characters, if each has one and they fit.
    #[inline]
    pub fn narrow<'b>(&self, text: &[u8], buffer: &'b mut [u8; Self::WINDOW]) -> Option<&'b [u8]> {
        if text.len() > Self::WINDOW {
            return None;
        }
        let (mut len, mut high_bits, mut is_spelt) = (0, 0, true);
        for &byte in text {
            let is_lead = byte >= 0xC0;
            let low_bits = if byte.is_ascii() { byte } else { byte & 0x3F };
            let narrow = self.0[(high_bits | usize::from(low_bits)) % CODE_POINTS];
            // What a lead byte writes, the next byte overwrites.
            buffer[len % Self::WINDOW] = narrow;
            len += usize::from(!is_lead);
            is_spelt &= (byte < 0xE0) & (is_lead | (narrow != 0));
            high_bits = if is_lead { usize::from(byte) << 6 } else { 0 };
        }
        buffer.get(..len).filter(|_| is_spelt)
    }

    /// The Mac byte (or 0) of the character that starts `text`, and the text after it.
    #[inline]
    pub fn split_first<'t>(&self, text: &'t [u8]) -> (u8, &'t [u8]) {
        match *text {
            [byte @ ..0x80, ref rest @ ..] => (self.0[usize::from(byte)], rest),
            [lead @ 0xC0..0xE0, second, ref rest @ ..] => {
                (self.0[usize::from(lead & 0x1F) << 6 | usize::from(second & 0x3F)], rest)
            }
            _ => (0, text),
        }
    }
}
