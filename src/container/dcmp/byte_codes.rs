//! dcmp 0 and 1: a code byte at a time, with a list of remembered strings.

use alloc::vec::Vec;

use super::dictionaries::{DCMP_0, DCMP_1};
use super::{Stream, damaged};
use crate::Error;

pub enum Action {
    Copy(usize),
    Keep(usize),
    Recall(usize),
    Word(u16),
    Extension,
    End,
}

#[inline]
pub fn dcmp_0(code: u8, stream: &mut Stream<'_>) -> Result<Action, Error> {
    let index = usize::from(code);
    Ok(match code {
        0x00 => Action::Copy(length(stream)?.saturating_mul(2)),
        0x01..=0x0F => Action::Copy(2 * index),
        0x10 => Action::Keep(length(stream)?.saturating_mul(2)),
        0x11..=0x1F => Action::Keep(2 * (index - 0x10)),
        0x20..=0x22 => Action::Recall(0x28 + far_index(code - 0x20, stream)?),
        0x23..=0x4A => Action::Recall(index - 0x23),
        0x4B..=0xFD => Action::Word(DCMP_0[index - 0x4B]),
        0xFE => Action::Extension,
        0xFF => Action::End,
    })
}

#[inline]
pub fn dcmp_1(code: u8, stream: &mut Stream<'_>) -> Result<Action, Error> {
    let index = usize::from(code);
    Ok(match code {
        0x00..=0x0F => Action::Copy(index + 1),
        0x10..=0x1F => Action::Keep(index - 0x0F),
        0x20..=0xCF => Action::Recall(index - 0x20),
        0xD0 => Action::Copy(length(stream)?),
        0xD1 => Action::Keep(length(stream)?),
        0xD2..=0xD4 => Action::Recall(0xB0 + far_index(code - 0xD2, stream)?),
        0xD5..=0xFD => Action::Word(DCMP_1[index - 0xD5]),
        0xFE => Action::Extension,
        0xFF => Action::End,
    })
}

pub fn expand(
    decode: impl Fn(u8, &mut Stream<'_>) -> Result<Action, Error>,
    stream: &mut Stream<'_>,
    len: usize,
    plain: &mut Vec<u8>,
) -> Result<(), Error> {
    let mut remembered = Vec::new();
    while plain.len() < len {
        let at = stream.at;
        match decode(stream.byte()?, stream)? {
            Action::Copy(len) => plain.extend_from_slice(stream.take(len)?),
            Action::Keep(len) => {
                let string = stream.take(len)?;
                remembered.push(string);
                plain.extend_from_slice(string);
            }
            Action::Recall(index) => {
                let unknown = || damaged(at, "recalls a string that it never kept");
                plain.extend_from_slice(remembered.get(index).ok_or_else(unknown)?);
            }
            Action::Word(word) => plain.extend_from_slice(&word.to_be_bytes()),
            Action::Extension => extension(stream, plain)?,
            Action::End => return Err(damaged(at, "ends before the plain length")),
        }
    }
    Ok(())
}

fn far_index(form: u8, stream: &mut Stream<'_>) -> Result<usize, Error> {
    Ok(match form {
        0 => stream.byte()?.into(),
        1 => 0x100 + usize::from(stream.byte()?),
        _ => u16::from_be_bytes(stream.array()?).into(),
    })
}

fn number(stream: &mut Stream<'_>) -> Result<i32, Error> {
    Ok(match stream.byte()? {
        small @ 0..=0x7F => small.into(),
        0xFF => i32::from_be_bytes(stream.array()?),
        high => (i32::from(high) - 0xC0) * 256 + i32::from(stream.byte()?),
    })
}

fn length(stream: &mut Stream<'_>) -> Result<usize, Error> {
    let at = stream.at;
    usize::try_from(number(stream)?).map_err(|_| damaged(at, "has a negative length"))
}

fn word(stream: &mut Stream<'_>) -> Result<u16, Error> {
    number(stream).map(|number| number as u16)
}

fn push_words(plain: &mut Vec<u8>, words: &[u16]) {
    plain.extend(words.iter().flat_map(|word| word.to_be_bytes()));
}

/// Runs, series and jump tables. Counts have 16 bits, so one of these writes at most 512 KiB.
fn extension(stream: &mut Stream<'_>, plain: &mut Vec<u8>) -> Result<(), Error> {
    let at = stream.at;
    match stream.byte()? {
        0 => segment_jump_table(stream, plain),
        1 => entry_vectors(stream, plain),
        kind @ 2..=6 => series(kind, stream, plain),
        _ => Err(damaged(at, "has an unknown extension")),
    }
}

fn segment_jump_table(stream: &mut Stream<'_>, plain: &mut Vec<u8>) -> Result<(), Error> {
    let load_segment = [0x3F3C, word(stream)?, 0xA9F0];
    let mut address = 6u16;
    for _ in 0..word(stream)? {
        address = address.wrapping_add(word(stream)?).wrapping_sub(6);
        push_words(plain, &load_segment);
        push_words(plain, &[address]);
    }
    push_words(plain, &load_segment);
    Ok(())
}

fn entry_vectors(stream: &mut Stream<'_>, plain: &mut Vec<u8>) -> Result<(), Error> {
    let (mut target, step, count) = (word(stream)?, word(stream)?, word(stream)?);
    let mut address = word(stream)?;
    push_words(plain, &[0x6100, target, 0x4EED, address]);
    for _ in 0..count {
        target = target.wrapping_sub(8);
        address = if step == 0 { word(stream)? } else { address.wrapping_add(step) };
        push_words(plain, &[0x6100, target, 0x4EED, address]);
    }
    Ok(())
}

fn series(kind: u8, stream: &mut Stream<'_>, plain: &mut Vec<u8>) -> Result<(), Error> {
    let (mut value, count) = (number(stream)?, word(stream)?);
    let unused_bytes = match kind {
        2 => 3,
        6 => 0,
        _ => 2,
    };
    let first = &value.to_be_bytes()[unused_bytes..];
    if kind <= 3 {
        plain.append(&mut first.repeat(usize::from(count) + 1));
        return Ok(());
    }
    plain.extend_from_slice(first);
    for _ in 0..count {
        let step = if kind == 4 { (stream.byte()? as i8).into() } else { number(stream)? };
        value = value.wrapping_add(step);
        plain.extend_from_slice(&value.to_be_bytes()[unused_bytes..]);
    }
    Ok(())
}
