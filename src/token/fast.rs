//! The tokenizer's fast paths: ordinary tokens from a mask of their starts, and `memchr` in
//! Literals.

use core::{array, fmt};

use arrayvec::ArrayVec;

use super::Syntax;
use super::lexer::{Enclosure, continues_name, starts_operator};
use crate::code::TokenCode;

pub(super) const WINDOW_LEN: usize = 64;
/// How far one search in a Literal looks, so that starting it again and again stays linear.
const SEARCH_LEN: usize = 256;

// Why a token may not be ordinary. It is not if its first byte and the byte after it share a
// reason.
const ALWAYS: u8 = 1;
const NEXT_IS_WIDE: u8 = 2;
const OPERATOR: u8 = 4;
const COMMENT: u8 = 8;
const CRLF: u8 = 16;
const LESS_GREAT: u8 = 32;

const JOINS_WHITE: u32 = 1;
const JOINS_NAME: u32 = 1 << 16;

/// What a byte means for the tokens around it.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub(super) struct ByteEntry {
    /// A bit in each half, so that one addition builds the masks of both kinds of run.
    joins: u32,
    code: u8,
    as_first: u8,
    as_next: u8,
    /// A bit for each enclosure in which the byte may end a Literal.
    stops: u8,
}

impl ByteEntry {
    /// A lead byte, or a byte of UTF-8.
    const WIDE: Self =
        Self { joins: 0, code: 0, as_first: ALWAYS, as_next: ALWAYS | NEXT_IS_WIDE, stops: 0 };

    /// For a code, whatever the delimiters.
    fn of(code: TokenCode, syntax: &Syntax) -> Self {
        let when = |condition: bool, reason: u8| u8::from(condition) * reason;
        Self {
            joins: u32::from(code == TokenCode::WHITE) * JOINS_WHITE
                + u32::from(continues_name(syntax, code)) * JOINS_NAME,
            code: code.0 as u8,
            as_first: NEXT_IS_WIDE
                | when(matches!(code, TokenCode::NUMERIC | TokenCode::ALT_NUM), ALWAYS)
                | when(starts_operator(code), OPERATOR)
                | when(code == TokenCode::LESS, LESS_GREAT),
            as_next: ALWAYS
                | when(code == TokenCode::EQUAL, OPERATOR)
                | when(code == TokenCode::GREAT, LESS_GREAT),
            stops: 0,
        }
    }

    /// The code of this byte, if it is a whole character with `next` after it.
    #[inline]
    pub fn lone_code(&self, next: &Self) -> Option<TokenCode> {
        let is_part =
            (self.as_next | next.as_next) & NEXT_IS_WIDE | self.as_first & next.as_next & CRLF;
        (is_part == 0).then_some(TokenCode(self.code.into()))
    }

    /// The code of a token that starts with this byte and has `next` after it, if it is ordinary.
    #[inline]
    pub fn ordinary_code(&self, next: &Self) -> Option<TokenCode> {
        (self.as_first & next.as_next == 0).then_some(TokenCode(self.code.into()))
    }
}

#[derive(Clone)]
pub(super) struct FastTables {
    pub mac: [ByteEntry; 256],
    pub unicode: [ByteEntry; 256],
    /// For each enclosure, the bytes that may end a Literal, if `memchr` can search for them.
    stop_bytes: [Option<ArrayVec<u8, 3>>; 4],
    has_lead_bytes: bool,
}

impl FastTables {
    pub fn new(token_table: &[u8; 256], syntax: &Syntax) -> Self {
        let by_code = entries_by_code(syntax);
        let mut mac =
            token_table.map(|code| *by_code.get(usize::from(code)).unwrap_or(&ByteEntry::WIDE));
        mac[usize::from(b'\r')].as_first |= CRLF;
        mac[usize::from(b'\n')].as_next |= CRLF;
        let mut unicode = [ByteEntry::WIDE; 256];
        unicode[..0x80].copy_from_slice(&mac[..0x80]);

        // Searching tells whole characters from parts by their top bit alone.
        let mut stop_bytes = array::from_fn(|_| token_table[..0x80].is_ascii().then(ArrayVec::new));
        for (byte, entry) in (0..=255).zip(&mac).filter(|(_, entry)| entry.stops != 0) {
            for (index, bytes) in stop_bytes.iter_mut().enumerate() {
                if entry.stops >> index & 1 != 0 {
                    bytes.take_if(|bytes| bytes.try_push(byte).is_err());
                }
            }
        }
        Self { mac, unicode, stop_bytes, has_lead_bytes: !token_table.is_ascii() }
    }

    /// How many whole characters' bytes at the start of `text` cannot end a Literal.
    #[inline]
    pub fn literal_len(&self, enclosure: Enclosure, text: &[u8], is_unicode: bool) -> usize {
        let may_be_wide = is_unicode || self.has_lead_bytes;
        if text.len() < 2 || may_be_wide && !text[..2].is_ascii() {
            return 0;
        }
        let text = &text[..text.len().min(SEARCH_LEN)];
        let stop = match self.stop_bytes[index_of(enclosure)].as_deref() {
            Some([]) => None,
            Some(&[a]) => memchr::memchr(a, text),
            Some(&[a, b]) => memchr::memchr2(a, b, text),
            Some(&[a, b, c]) => memchr::memchr3(a, b, c, text),
            _ => return 0,
        };
        let len = stop.unwrap_or(text.len() - 1);
        if !may_be_wide || text[..=len].is_ascii() {
            return len;
        }
        // The byte before a wide one may be its base.
        text.iter().take_while(|byte| byte.is_ascii()).count() - 1
    }
}

impl fmt::Debug for FastTables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FastTables").finish_non_exhaustive()
    }
}

/// A bit for each byte that does not continue a run of blanks or a name.
#[inline(never)]
pub(super) fn token_starts(entries: &[ByteEntry; 256], window: &[u8; WINDOW_LEN]) -> u64 {
    let (mut white, mut name) = (0, 0);
    for (quarter, bytes) in window.as_chunks::<16>().0.iter().enumerate() {
        let both = bytes.iter().rfold(0, |both, &byte| 2 * both + entries[usize::from(byte)].joins);
        white |= u64::from(both & 0xFFFF) << (16 * quarter);
        name |= u64::from(both >> 16) << (16 * quarter);
    }
    !(white & white << 1 | name & name << 1)
}

fn entries_by_code(syntax: &Syntax) -> [ByteEntry; 128] {
    let mut entries = array::from_fn(|code| ByteEntry::of(TokenCode(code as i16), syntax));
    let mut change = |code: TokenCode, change: &dyn Fn(&mut ByteEntry)| {
        usize::try_from(code.0).ok().and_then(|code| entries.get_mut(code)).map(change);
    };
    for pair in 0..2 {
        let ([left, right], [opener, closer]) = (syntax.quotes[pair], syntax.comments[pair]);
        change(left, &|entry| entry.as_first |= ALWAYS);
        // After the first byte of a run comes the end of the run, not the second byte.
        change(opener.first, &|entry| {
            entry.as_first |= if opener.has_two() && entry.joins == 0 { COMMENT } else { ALWAYS };
        });
        change(opener.second, &|entry| entry.as_next |= COMMENT);
        for (enclosure, codes) in [
            (Enclosure::Quote(pair as u8), [right, syntax.escape]),
            (Enclosure::Comment(pair as u8), [closer.first, syntax.nested_opener(pair).first]),
        ] {
            for code in codes {
                change(code, &|entry| entry.stops |= 1 << index_of(enclosure));
            }
        }
    }
    entries
}

const fn index_of(enclosure: Enclosure) -> usize {
    match enclosure {
        Enclosure::Quote(pair) => pair as usize,
        Enclosure::Comment(pair) => 2 + pair as usize,
    }
}
