//! The tables behind an [`Encoding`](super::Encoding).
//!
//! Decoding is a lookup by byte. Encoding uses a hash table with open addressing, which is built at
//! compile time. That is why this file has `while` loops: a `const fn` cannot use iterators.

use core::ops::RangeInclusive;

use super::two_byte::WideSet;

/// The size of the hash table: four times the characters, so that collisions are rare.
const SLOTS: usize = 512;
/// The step after a collision. It is odd, so that probing visits every slot, and long, so that it
/// leaves a cluster of neighbouring letters at once.
const PROBE_STRIDE: usize = 97;

#[derive(Debug)]
pub struct Charset {
    pub name: &'static str,
    /// The code point of each byte from $80 on; 0 if it has none, or several.
    pub upper: [u16; 128],
    /// A hash table from character to byte. 0 is an empty slot.
    pub slots: [u8; SLOTS],
    /// The bytes that stand for several characters.
    pub sequences: &'static [(u8, &'static str)],
    pub lead_bytes: &'static [RangeInclusive<u8>],
    /// The byte of `\`: $5C, except in Japanese, which has `¥` there.
    pub backslash: u8,
    /// The 2-byte characters, if the set has any and the feature `cjk` is on.
    pub wide: Option<&'static dyn WideSet>,
}

impl Charset {
    /// A 1-byte set from its upper half, as 8 rows of 16 characters.
    pub const fn from_rows(name: &'static str, rows: [&str; 8]) -> Self {
        let mut upper = [0; 128];
        let mut index = 0;
        while index < upper.len() {
            upper[index] = nth_character(rows[index / 16], index % 16);
            index += 1;
        }
        Self::indexed(name, upper)
    }

    /// The 1-byte part of a 2-byte set. A run is a first and a last byte, and the first character.
    pub const fn two_byte(
        name: &'static str,
        lead_bytes: &'static [RangeInclusive<u8>],
        mut runs: &[(u8, u8, char)],
    ) -> Self {
        let mut upper = [0; 128];
        while let [(first, last, character), rest @ ..] = runs {
            let mut step = 0;
            while step <= *last - *first {
                upper[(*first + step) as usize - 128] = *character as u16 + step as u16;
                step += 1;
            }
            runs = rest;
        }
        Self { lead_bytes, ..Self::indexed(name, upper) }
    }

    /// $5C is the yen sign, and $80 the backslash.
    pub const fn with_yen(self) -> Self {
        Self { backslash: 0x80, ..self }
    }

    /// A variant of this set, in which some bytes have other characters.
    pub const fn patched(&self, name: &'static str, mut patches: &[(u8, char)]) -> Self {
        let mut upper = self.upper;
        while let [(byte, character), rest @ ..] = patches {
            upper[*byte as usize - 128] = *character as u16;
            patches = rest;
        }
        Self::indexed(name, upper)
    }

    pub const fn with_sequences(self, sequences: &'static [(u8, &'static str)]) -> Self {
        Self { sequences, ..self }
    }

    /// Builds the hash table for an upper half.
    const fn indexed(name: &'static str, upper: [u16; 128]) -> Self {
        let mut slots = [0; SLOTS];
        // Letters go in first, so that they get their own slots and symbols do the probing.
        let mut step = 0;
        while step < 2 * upper.len() {
            let letters_turn = step < upper.len();
            let index = step % upper.len();
            let is_letter = matches!(upper[index], 0xC0..0x250 | 0x370..0x1000);
            if upper[index] >= 0x80 && is_letter == letters_turn {
                let mut slot = upper[index] as usize % SLOTS;
                while slots[slot] != 0 {
                    slot = (slot + PROBE_STRIDE) % SLOTS;
                }
                slots[slot] = 128 + index as u8;
            }
            step += 1;
        }
        Self { name, upper, slots, sequences: &[], lead_bytes: &[], backslash: b'\\', wide: None }
    }

    /// The character of a byte, if it stands for exactly one.
    #[inline]
    pub fn character(&self, byte: u8) -> Option<char> {
        if byte.is_ascii() {
            return Some(if byte == b'\\' && self.backslash != byte { '¥' } else { byte.into() });
        }
        char::from_u32(self.upper[usize::from(byte % 128)].into()).filter(|&c| c != '\0')
    }

    /// The byte of a code point that is not ASCII. An empty slot ends the search.
    #[inline]
    pub fn upper_byte(&self, code_point: u32) -> Option<u8> {
        let mut slot = code_point as usize % SLOTS;
        loop {
            let byte = self.slots[slot];
            if byte == 0 {
                return (code_point == '¥'.into() && self.backslash != b'\\').then_some(b'\\');
            }
            if u32::from(self.upper[usize::from(byte % 128)]) == code_point {
                return Some(byte);
            }
            slot = (slot + PROBE_STRIDE) % SLOTS;
        }
    }
}

/// `chars().nth(n)` as a `const fn`: it decodes UTF-8 of up to three bytes a character.
const fn nth_character(row: &str, mut n: usize) -> u16 {
    let bytes = row.as_bytes();
    let mut at = 0;
    loop {
        let (len, mut code) = match bytes[at] {
            byte @ ..0x80 => (1, byte as u16),
            byte @ ..0xE0 => (2, byte as u16 & 0x1F),
            byte => (3, byte as u16 & 0x0F),
        };
        let end = at + len;
        at += 1;
        while at < end {
            code = code << 6 | bytes[at] as u16 & 0x3F;
            at += 1;
        }
        if n == 0 {
            return code;
        }
        n -= 1;
    }
}
