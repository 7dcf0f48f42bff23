//! Classifies a text of few characters one by one, which is quicker than setting the vectors up.
//!
//! That is a word, or a line of Greek or Thai. It declines what depends on its neighbours, but for a mark that
//! follows a letter.

use super::{
    BY_ENTRY, BY_MAC_BYTE, BY_UTF8_BYTE, ClassMap, HAS_LEADS, INSIDE, IS_PACKED, PAGE_NUMBERS,
    UNSETTLED,
};
use crate::scan::ScanText;
use crate::unicode::family::{self, PAGE_COUNT, PAGE_LEN};
use crate::vector::{self, WINDOW_LEN};

/// Up to this many bytes are few in any script.
const FEW_BYTES: usize = 19;
/// Lead bytes from here on start characters that are seldom mixed with ASCII letters.
const FIRST_OTHER_LEAD: u8 = 0xCE;

impl ClassMap<'_> {
    /// Whether the rest of a text has at most [`FEW_BYTES`], or has under 64 in an alphabet whose lead
    /// bytes the vectors cannot settle.
    #[inline(always)]
    pub fn has_few(self, text: &ScanText<'_>, start: usize) -> bool {
        let bytes = &text.bytes()[start..];
        let is_unsettled = |&lead: &u8| {
            lead >= FIRST_OTHER_LEAD && self.by_byte::<BY_UTF8_BYTE>(lead) == UNSETTLED
        };
        bytes.len() <= FEW_BYTES
            || bytes.len() < WINDOW_LEN
                && text.is_unicode()
                && bytes.first().is_some_and(is_unsettled)
    }

    /// Calls `visit` with the offset from `start` and the class of each character, unless it declines one.
    #[inline(always)]
    pub fn visit_few(
        self,
        text: &ScanText<'_>,
        start: usize,
        mut visit: impl FnMut(usize, u8),
    ) -> Option<()> {
        let bytes = &text.bytes()[start..];
        let is_unicode = text.is_unicode();
        let has_leads = self.has(HAS_LEADS);
        let continuation = |at: usize| Some(usize::from(*bytes.get(at)? & 0x3F));
        let mut at = 0;
        while let Some(&first) = bytes.get(at) {
            let (class, len) = match first {
                // What follows a line end may be its LF, or a mark that stands alone.
                b'\n'..=b'\r' if at + 1 < bytes.len() => return None,
                ..0x80 => (self.by_byte::<BY_MAC_BYTE>(first), 1),
                _ if !is_unicode && has_leads => return None,
                _ if !is_unicode => (self.by_byte::<BY_MAC_BYTE>(first), 1),
                0x80..0xE0 => {
                    (self.class_in_alphabet(usize::from(first & 0x1F), continuation(at + 1)?), 2)
                }
                0xE0..0xF0 => {
                    let page = usize::from(first & 0x0F) << 6 | continuation(at + 1)?;
                    (self.class_in_alphabet(page, continuation(at + 2)?), 3)
                }
                _ => return None,
            };
            if class > UNSETTLED {
                visit(at, class);
            } else if class != INSIDE || at == 0 || bytes[at - 1] <= b'\r' {
                return None;
            }
            at += len;
        }
        Some(())
    }

    /// As `class_in_page`, with a branch on the kind of page, which within one alphabet is well predicted.
    #[inline(always)]
    fn class_in_alphabet(self, page: usize, place: usize) -> u8 {
        let number = usize::from(self.field::<PAGE_COUNT>(PAGE_NUMBERS)[page % PAGE_COUNT]);
        let index = number * PAGE_LEN + place;
        let shared = family::pages().as_flattened();
        let entry = shared.get(index).or_else(|| self.rest().get(index - shared.len()));
        entry.map_or(UNSETTLED, |&entry| self.field::<256>(BY_ENTRY)[usize::from(entry)])
    }

    /// An entry of the table by byte that lies at this offset.
    #[inline(always)]
    fn by_byte<const TABLE: usize>(self, byte: u8) -> u8 {
        let table = self.field::<256>(TABLE);
        if self.has(IS_PACKED) { vector::unpack(table, byte) } else { table[usize::from(byte)] }
    }
}
