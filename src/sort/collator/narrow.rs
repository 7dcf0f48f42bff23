//! UTF-8 to Mac bytes without a branch for each character, for text that the character set spells.

use crate::encoding::Encoding;

const TABLE_LEN: usize = 0x800;
/// The UTF-8 lead bytes whose characters the table has room for: up to U+077F.
const LEADS: core::ops::Range<usize> = 0xC2..0xDE;

/// Where the byte after this one is looked up: in its page if this is a lead byte, else from 0.
static PAGES: [u16; 256] = {
    let (mut pages, mut lead) = ([0; 256], LEADS.start);
    while lead < LEADS.end {
        pages[lead] = (lead as u16 & 0x1F) << 6;
        lead += 1;
    }
    pages
};

/// Mac bytes, or 0 for what has none, such as the marks that compose. The first 256 are by first
/// byte, with a stand-in for each lead byte; the rest are by page and second byte.
#[derive(Clone)]
pub(super) struct Narrower([u8; TABLE_LEN]);

impl Narrower {
    /// The most that [`narrow`](Self::narrow) takes.
    pub const WINDOW: usize = 64;
    /// For orders with 2-byte characters.
    pub const NONE: Self = Self([0; TABLE_LEN]);

    pub fn new(encoding: Encoding) -> Self {
        let mut narrower = Self::NONE;
        narrower.0[LEADS].fill(u8::MAX);
        // Downwards, so that ASCII wins over its right-to-left twins.
        for byte in (0..=255).rev() {
            let index = encoding
                .decode_byte(byte)
                .map(|c| c as usize + if c.is_ascii() { 0 } else { 0x80 });
            if let Some(slot) = index.and_then(|index| narrower.0.get_mut(index)) {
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
        let (mut len, mut page, mut lowest) = (0, 0, u8::MAX);
        for &byte in text {
            let narrow = self.look_up(page, byte);
            // What a lead byte writes, the next byte overwrites.
            buffer[len % Self::WINDOW] = narrow;
            page = PAGES[usize::from(byte)];
            len += usize::from(page == 0);
            lowest = lowest.min(narrow);
        }
        buffer.get(..len).filter(|_| lowest != 0)
    }

    /// The Mac byte (or 0) of the character that starts `text`, and the text after it.
    #[inline]
    pub fn split_first<'t>(&self, text: &'t [u8]) -> (u8, &'t [u8]) {
        match *text {
            [byte @ ..0x80, ref rest @ ..] => (self.look_up(0, byte), rest),
            [lead, second, ref rest @ ..] => (self.look_up(PAGES[usize::from(lead)], second), rest),
            _ => (0, text),
        }
    }

    #[inline]
    fn look_up(&self, page: u16, byte: u8) -> u8 {
        self.0[(usize::from(page) + usize::from(byte)) % TABLE_LEN]
    }
}
