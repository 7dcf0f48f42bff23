//! The fast path of decoding: bytes that are each one character.
//!
//! Most of a text in a Latin script is ASCII. So we take 16 bytes at a time, copy them with CR changed to
//! LF, and make a bit mask of those that are not ASCII. That loop has no branch, and the compiler turns
//! it into a few vector instructions. If the mask is empty, the copy is the result. If it has a bit or
//! two, we keep the copy up to the first, look that byte up in a table, and go on after it: of
//! `caf\x8E\r`, `caf` is kept and `\x8E` gives `C3 A9`. If it has more, as in Russian, all 16 go through the
//! table. Each entry is stored whole and the output advances by its length, which needs no branch either.
//!
//! It stops at a byte that has no entry: the first of two, one that is undefined or stands for
//! several characters, or a backslash that needs an escape. Its reference is `Encoding::chars`.

use super::StreamOptions;
use crate::encoding::Encoding;

const GROUP_LEN: usize = 16;
/// No character of a Mac set takes more bytes of UTF-8.
const LONGEST_CHARACTER: usize = 3;
/// The output of a group, and the spare byte of its last entry.
const GROUP_ROOM: usize = GROUP_LEN * LONGEST_CHARACTER + 1;
const HIGH_BITS: u128 = u128::from_ne_bytes([0x80; GROUP_LEN]);

/// A character's UTF-8 in three bytes, and then its length. That is 0 if there is no character.
#[derive(Clone, Copy, Debug, Default)]
pub struct Utf8Entry([u8; 4]);

impl Utf8Entry {
    pub fn new(character: char) -> Self {
        let mut bytes = [0; 4];
        let len = character.encode_utf8(&mut bytes).len();
        if len > LONGEST_CHARACTER {
            return Self::default();
        }
        bytes[LONGEST_CHARACTER] = len as u8;
        Self(bytes)
    }

    pub fn utf8(&self) -> &[u8] {
        &self.0[..self.len()]
    }

    /// The mask changes nothing, but tells the compiler that no index can be out of bounds.
    const fn len(self) -> usize {
        (self.0[LONGEST_CHARACTER] & 3) as usize
    }
}

#[derive(Clone, Debug)]
pub struct OneByteTable {
    entries: [Utf8Entry; 256],
    /// What CR becomes.
    line_end: u8,
    /// The one ASCII byte that cannot be copied, or else any byte with its high bit set.
    odd_byte: u8,
}

/// How far a run got in its input and in its output.
#[derive(Clone, Copy, Default)]
pub struct RunLengths {
    pub read: usize,
    pub written: usize,
}

impl OneByteTable {
    pub fn new(encoding: Encoding, options: StreamOptions) -> Self {
        let line_end = if options.keeps_line_ends { b'\r' } else { b'\n' };
        let entries = core::array::from_fn(|byte| match encoding.decode_byte(byte as u8) {
            Some('\r') => Utf8Entry::new(line_end.into()),
            Some('\\') if options.has_escapes => Utf8Entry::default(),
            character => character.map(Utf8Entry::new).unwrap_or_default(),
        });
        // In Japanese, the backslash's byte is the yen sign.
        let copies_backslash = entries[usize::from(b'\\')].utf8() == b"\\";
        Self { entries, line_end, odd_byte: if copies_backslash { 0xFF } else { b'\\' } }
    }

    /// Whether every byte has an entry.
    pub fn is_complete(&self) -> bool {
        self.entries.iter().all(|entry| entry.len() > 0)
    }

    /// The room that [`decode`](Self::decode) needs for an input of this length.
    pub const fn room_for(len: usize) -> usize {
        len * LONGEST_CHARACTER + GROUP_ROOM
    }

    /// Decodes up to the first byte that has no entry.
    pub fn decode(&self, input: &[u8], output: &mut [u8]) -> RunLengths {
        let mut run = RunLengths::default();
        while let Some(room) = output[run.written..].first_chunk_mut() {
            let rest = &input[run.read..];
            let step = match rest.first_chunk() {
                Some(group) => self.decode_group(group, room),
                None => self.look_up(rest, room),
            };
            if step.read == 0 {
                break;
            }
            run.read += step.read;
            run.written += step.written;
        }
        run
    }

    /// Decodes a group, or its start.
    #[inline(always)]
    fn decode_group(&self, group: &[u8; GROUP_LEN], room: &mut [u8; GROUP_ROOM]) -> RunLengths {
        let mut flagged = [0; GROUP_LEN];
        for (index, &byte) in group.iter().enumerate() {
            room[index] = if byte == b'\r' { self.line_end } else { byte };
            flagged[index] = if byte == self.odd_byte { 0xFF } else { byte };
        }
        // The first byte is the lowest, whatever the machine's byte order.
        let not_ascii = u128::from_le_bytes(flagged) & HIGH_BITS;
        if not_ascii == 0 {
            return RunLengths { read: GROUP_LEN, written: GROUP_LEN };
        }
        // `x & (x - 1)` clears the lowest bit.
        let after_first = not_ascii & (not_ascii - 1);
        let after_second = after_first & after_first.wrapping_sub(1);
        if after_second != 0 {
            return self.look_up(group, room);
        }
        let ascii_len = not_ascii.trailing_zeros() as usize / 8;
        let mut step = RunLengths { read: ascii_len, written: ascii_len };
        self.append(group[ascii_len], room, &mut step);
        step
    }

    /// Decodes at most one group through the table.
    #[inline(always)]
    fn look_up(&self, bytes: &[u8], room: &mut [u8; GROUP_ROOM]) -> RunLengths {
        let mut step = RunLengths::default();
        for &byte in bytes {
            if !self.append(byte, room, &mut step) {
                break;
            }
        }
        step
    }

    /// Adds a byte's character to what `step` has written. False if it has no entry.
    #[inline(always)]
    fn append(&self, byte: u8, room: &mut [u8; GROUP_ROOM], step: &mut RunLengths) -> bool {
        let entry = self.entries[usize::from(byte)];
        match room[step.written..].first_chunk_mut() {
            Some(slot) if entry.len() > 0 => *slot = entry.0,
            _ => return false,
        }
        step.written += entry.len();
        step.read += 1;
        true
    }
}
