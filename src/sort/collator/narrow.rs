//! UTF-8 to Mac bytes by table lookups, with no branch for each character.
//!
//! Each byte is looked up in the page that the byte before it chose. `é` is $C3 $A9: in page 0, $C3
//! gives a stand-in and chooses its own page, where $A9 gives the Mac byte, which overwrites the
//! stand-in. Anything else gives 0 somewhere: a character that the set lacks or that has three bytes,
//! and bytes that are not UTF-8. The caller then takes the slow path.

use crate::encoding::Encoding;

/// No character set has more than nine lead bytes of UTF-8 among its 2-byte characters.
const PAGES: usize = 10;

#[derive(Clone)]
pub(super) struct Narrower {
    /// The page for the byte after this one: 0 unless this is a lead byte that the set uses.
    next_page: [u8; 256],
    pages: [[u8; 256]; PAGES],
}

impl Narrower {
    /// For orders with 2-byte characters.
    pub const NONE: Self = Self { next_page: [0; 256], pages: [[0; 256]; PAGES] };

    pub fn new(encoding: Encoding) -> Self {
        let mut narrower = Self::NONE;
        let mut free_pages = 1..PAGES as u8;
        // Downwards, so that ASCII wins over its right-to-left twins.
        for byte in (0..=255).rev() {
            let Some(character) = encoding.decode_byte(byte) else { continue };
            match *character.encode_utf8(&mut [0; 4]).as_bytes() {
                [ascii] => narrower.pages[0][usize::from(ascii)] = byte,
                [lead, second] => {
                    let page = &mut narrower.next_page[usize::from(lead)];
                    if *page == 0 {
                        let Some(free) = free_pages.next() else { continue };
                        *page = free;
                    }
                    narrower.pages[usize::from(*page)][usize::from(second)] = byte;
                    narrower.pages[0][usize::from(lead)] = u8::MAX;
                }
                _ => {}
            }
        }
        narrower
    }

    /// The Mac bytes of a text, if each character has one and the text is no longer than the buffer.
    /// `N` is a power of two, which makes the index into the buffer need no check.
    #[inline]
    pub fn narrow<'b, const N: usize>(
        &self,
        text: &[u8],
        buffer: &'b mut [u8; N],
    ) -> Option<&'b [u8]> {
        if text.len() > N {
            return None;
        }
        let mut len = 0;
        let mut page = 0;
        let mut lowest = u8::MAX;
        for &byte in text {
            let narrow = self.look_up(page, byte);
            buffer[len % N] = narrow;
            page = self.next_page[usize::from(byte)];
            len += usize::from(page == 0);
            lowest = lowest.min(narrow);
        }
        if lowest == 0 || page != 0 { None } else { buffer.get(..len) }
    }

    /// The Mac byte (or 0) of the character that starts `text`, and the text after it.
    #[inline(always)]
    pub fn split_first<'t>(&self, text: &'t [u8]) -> (u8, &'t [u8]) {
        match *text {
            [byte @ ..0x80, ref rest @ ..] => (self.look_up(0, byte), rest),
            [lead, second, ref rest @ ..] => match self.next_page[usize::from(lead)] {
                0 => (0, text),
                page => (self.look_up(page, second), rest),
            },
            _ => (0, text),
        }
    }

    #[inline(always)]
    fn look_up(&self, page: u8, byte: u8) -> u8 {
        self.pages.get(usize::from(page)).map_or(0, |page| page[usize::from(byte)])
    }
}
