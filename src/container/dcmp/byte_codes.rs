//! dcmp 0 and 1: a code byte at a time, with a list of remembered strings.
//!
//! The two differ only in how they number the same operations. dcmp 0 is made for 68k code, and counts
//! lengths in words; dcmp 1 counts in bytes.

use alloc::vec::Vec;

use super::dictionaries::{DCMP_0, DCMP_1};
use super::{ByteStream, damaged};
use crate::Error;

/// What a code byte asks for.
pub enum ByteCode {
    /// Copy this many bytes from the stream.
    Copy(usize),
    /// The same, and add them to the remembered strings.
    Keep(usize),
    /// Write the remembered string with this index.
    Recall(usize),
    /// Write this word of the dictionary.
    Word(u16),
    /// A run, a series or a jump table follows.
    Extension,
    End,
}

#[inline]
pub fn dcmp_0(code: u8, stream: &mut ByteStream<'_>) -> Result<ByteCode, Error> {
    let index = usize::from(code);
    Ok(match code {
        0x00 => ByteCode::Copy(length(stream)?.saturating_mul(2)),
        0x01..=0x0F => ByteCode::Copy(2 * index),
        0x10 => ByteCode::Keep(length(stream)?.saturating_mul(2)),
        0x11..=0x1F => ByteCode::Keep(2 * (index - 0x10)),
        0x20..=0x22 => ByteCode::Recall(0x28 + far_index(code - 0x20, stream)?),
        0x23..=0x4A => ByteCode::Recall(index - 0x23),
        0x4B..=0xFD => ByteCode::Word(DCMP_0[index - 0x4B]),
        0xFE => ByteCode::Extension,
        0xFF => ByteCode::End,
    })
}

#[inline]
pub fn dcmp_1(code: u8, stream: &mut ByteStream<'_>) -> Result<ByteCode, Error> {
    let index = usize::from(code);
    Ok(match code {
        0x00..=0x0F => ByteCode::Copy(index + 1),
        0x10..=0x1F => ByteCode::Keep(index - 0x0F),
        0x20..=0xCF => ByteCode::Recall(index - 0x20),
        0xD0 => ByteCode::Copy(length(stream)?),
        0xD1 => ByteCode::Keep(length(stream)?),
        0xD2..=0xD4 => ByteCode::Recall(0xB0 + far_index(code - 0xD2, stream)?),
        0xD5..=0xFD => ByteCode::Word(DCMP_1[index - 0xD5]),
        0xFE => ByteCode::Extension,
        0xFF => ByteCode::End,
    })
}

/// Appends at least `len` bytes to `plain`. `decode` is `dcmp_0` or `dcmp_1`.
pub fn expand(
    decode: impl Fn(u8, &mut ByteStream<'_>) -> Result<ByteCode, Error>,
    stream: &mut ByteStream<'_>,
    len: usize,
    plain: &mut Vec<u8>,
) -> Result<(), Error> {
    let mut remembered = Vec::new();
    while plain.len() < len {
        let at = stream.at;
        match decode(stream.byte()?, stream)? {
            ByteCode::Copy(len) => plain.extend_from_slice(stream.take(len)?),
            ByteCode::Keep(len) => {
                let string = stream.take(len)?;
                remembered.push(string);
                plain.extend_from_slice(string);
            }
            ByteCode::Recall(index) => {
                let unknown = || damaged(at, "recalls a string that it never kept");
                plain.extend_from_slice(remembered.get(index).ok_or_else(unknown)?);
            }
            ByteCode::Word(word) => plain.extend_from_slice(&word.to_be_bytes()),
            ByteCode::Extension => extension(stream, plain)?,
            ByteCode::End => return Err(damaged(at, "ends before the plain length")),
        }
    }
    Ok(())
}

/// The index of a string past those that have codes of their own.
fn far_index(form: u8, stream: &mut ByteStream<'_>) -> Result<usize, Error> {
    Ok(match form {
        0 => stream.byte()?.into(),
        1 => 0x100 + usize::from(stream.byte()?),
        _ => u16::from_be_bytes(stream.array()?).into(),
    })
}

/// A signed number of one, two or five bytes.
fn number(stream: &mut ByteStream<'_>) -> Result<i32, Error> {
    Ok(match stream.byte()? {
        small @ 0..=0x7F => small.into(),
        0xFF => i32::from_be_bytes(stream.array()?),
        high => (i32::from(high) - 0xC0) * 256 + i32::from(stream.byte()?),
    })
}

fn length(stream: &mut ByteStream<'_>) -> Result<usize, Error> {
    let at = stream.at;
    usize::try_from(number(stream)?).map_err(|_| damaged(at, "has a negative length"))
}

/// A number, of which only the low 16 bits count.
fn word(stream: &mut ByteStream<'_>) -> Result<u16, Error> {
    number(stream).map(|number| number as u16)
}

fn push_words(plain: &mut Vec<u8>, words: &[u16]) {
    plain.extend(words.iter().flat_map(|word| word.to_be_bytes()));
}

/// Runs, series and jump tables. Counts have 16 bits, so one of these writes at most 512 KiB.
fn extension(stream: &mut ByteStream<'_>, plain: &mut Vec<u8>) -> Result<(), Error> {
    let at = stream.at;
    let byte_step = |stream: &mut ByteStream<'_>| Ok(stream.byte()?.cast_signed().into());
    match stream.byte()? {
        0 => segment_jump_table(stream, plain),
        1 => entry_vectors(stream, plain),
        2 => run(1, stream, plain),
        3 => run(2, stream, plain),
        4 => series(2, byte_step, stream, plain),
        5 => series(2, number, stream, plain),
        6 => series(4, number, stream, plain),
        _ => Err(damaged(at, "has an unknown extension")),
    }
}

/// The jump table of a code segment that is not loaded. Each entry is a routine's offset, and code
/// that loads the segment. Offsets are stored as differences, plus 6.
fn segment_jump_table(stream: &mut ByteStream<'_>, plain: &mut Vec<u8>) -> Result<(), Error> {
    const PUSH_WORD: u16 = 0x3F3C;
    const LOAD_SEG_TRAP: u16 = 0xA9F0;
    let segment = word(stream)?;
    let count = word(stream)?;
    let load_segment = [PUSH_WORD, segment, LOAD_SEG_TRAP];
    let mut offset = 6u16;
    for _ in 0..count {
        offset = offset.wrapping_add(word(stream)?).wrapping_sub(6);
        push_words(plain, &load_segment);
        push_words(plain, &[offset]);
    }
    push_words(plain, &load_segment);
    Ok(())
}

/// Entries of 8 bytes, each a call of one shared routine and a jump through the A5 jump table.
fn entry_vectors(stream: &mut ByteStream<'_>, plain: &mut Vec<u8>) -> Result<(), Error> {
    const BSR: u16 = 0x6100;
    const JMP_A5: u16 = 0x4EED;
    let mut distance = word(stream)?;
    let step = word(stream)?;
    let count = word(stream)?;
    let mut offset = word(stream)?;
    push_words(plain, &[BSR, distance, JMP_A5, offset]);
    for _ in 0..count {
        distance = distance.wrapping_sub(8);
        // A step of 0 means that each offset is stored.
        offset = if step == 0 { word(stream)? } else { offset.wrapping_add(step) };
        push_words(plain, &[BSR, distance, JMP_A5, offset]);
    }
    Ok(())
}

/// A value of `width` bytes, and then so many copies of it.
fn run(width: usize, stream: &mut ByteStream<'_>, plain: &mut Vec<u8>) -> Result<(), Error> {
    let value = number(stream)?.to_be_bytes();
    let copies = word(stream)?;
    plain.append(&mut value[4 - width..].repeat(usize::from(copies) + 1));
    Ok(())
}

/// A value of `width` bytes, and then so many more, each a step from the one before.
fn series(
    width: usize,
    read_step: impl Fn(&mut ByteStream<'_>) -> Result<i32, Error>,
    stream: &mut ByteStream<'_>,
    plain: &mut Vec<u8>,
) -> Result<(), Error> {
    let mut value = number(stream)?;
    let count = word(stream)?;
    plain.extend_from_slice(&value.to_be_bytes()[4 - width..]);
    for _ in 0..count {
        value = value.wrapping_add(read_step(stream)?);
        plain.extend_from_slice(&value.to_be_bytes()[4 - width..]);
    }
    Ok(())
}
