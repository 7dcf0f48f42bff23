//! BinHex 4.

use alloc::{boxed::Box, string::ToString, vec::Vec};

use super::crc;
use crate::Error;
use crate::bytes::long;
use crate::container::{Data, File, Members, Problem, data::over_limit, limits, utf16};

const BANNER: &[u8] = b"(This file must be converted with BinHex";
const ALPHABET: &[u8; 64] = b"!\"#$%&'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr";
const RUN: u8 = 0x90;
const FOREIGN: u8 = 0xFF;
const SIXBITS: [u8; 256] = {
    let (mut values, mut value) = ([FOREIGN; 256], 0);
    while value < ALPHABET.len() {
        values[ALPHABET[value] as usize] = value as u8;
        value += 1;
    }
    values
};

/// Where the code of each file begins: after a banner, and then a `:` that starts a line.
pub fn starts(text: &[u8]) -> impl Iterator<Item = usize> {
    let mut at = if text.starts_with(b"\xEF\xBB\xBF") { 3 } else { 0 };
    let mut after_banner = false;
    text[at..].split_inclusive(|byte| b"\r\n".contains(byte)).filter_map(move |line| {
        at += line.len();
        let line = line.trim_ascii_start();
        after_banner |= has_banner(line);
        // Prose that quotes the banner may go on with a colon of its own.
        let is_code = |byte: &u8| SIXBITS[usize::from(*byte)] != FOREIGN || *byte == b':';
        let code = line.strip_prefix(b":").filter(|_| after_banner)?;
        let sample = code.trim_ascii_end().iter().take(8);
        after_banner = code.trim_ascii_end().len() < 8 || !sample.into_iter().all(is_code);
        (!after_banner).then(|| at - code.len())
    })
}

/// Text that was copied from a web page may have no-break spaces.
fn has_banner(line: &[u8]) -> bool {
    let rest = BANNER.iter().try_fold(line, |rest, &byte| match (byte, rest) {
        (b' ', [0xC2, 0xA0, rest @ ..]) => Some(rest),
        _ => rest.strip_prefix(&[byte]),
    });
    rest.is_some()
}

/// The files of a text, which is one unless several were mailed together; then they are numbered.
pub fn open(data: Data<'_>) -> Result<Members<'_>, Error> {
    let text = utf16::to_utf8(data.into_bytes()?);
    let starts: Vec<usize> = starts(&text).collect();
    let is_alone = starts.len() == 1;
    Ok(Box::new(starts.into_iter().zip(1usize..).map(move |(at, number)| {
        let path = if is_alone { "".into() } else { number.to_string() };
        let decoder = Decoder { text: &text, at, bits: 0, bit_count: 0, last: 0, repeats: 0 };
        match decoder.file() {
            Ok(file) => Ok(file.with_path(path)),
            Err(error) => Err(Problem::new(path, error)),
        }
    })))
}

struct Decoder<'t> {
    text: &'t [u8],
    at: usize,
    bits: u16,
    bit_count: u8,
    last: u8,
    repeats: u8,
}

impl Decoder<'_> {
    fn file(mut self) -> Result<File<'static>, Error> {
        let name_len = self.byte()?;
        let header =
            self.part("the BinHex header", Vec::from([name_len]), u32::from(name_len) + 19)??;
        let fields: &[u8; 18] = header.last_chunk().ok_or(Error::truncated("header", self.at))?;
        let data = self.part("BinHex's data fork", Vec::new(), long::<10, _>(fields))?;
        let resources = self.part("BinHex's resource fork", Vec::new(), long::<14, _>(fields));
        let file = File::from_forks(data.map(Data::from), resources.flatten().map(Data::from));
        Ok(file.with_finder_info(fields))
    }

    /// Appends `len` bytes and checks the CRC after them. After the inner error the next part can
    /// still be read.
    fn part(
        &mut self,
        name: &'static str,
        mut bytes: Vec<u8>,
        len: u32,
    ) -> Result<Result<Vec<u8>, Error>, Error> {
        if u64::from(len) > limits::IN_MEMORY {
            return Err(over_limit(name, "exceeds the limit of 256 MiB"));
        }
        for _ in 0..len {
            bytes.push(self.byte()?);
        }
        let is_intact = u16::from_be_bytes([self.byte()?, self.byte()?]) == crc(&bytes);
        Ok(if is_intact { Ok(bytes) } else { Err(Error::invalid(name, "fails its CRC")) })
    }

    fn byte(&mut self) -> Result<u8, Error> {
        while self.repeats == 0 {
            (self.last, self.repeats) = match self.packed_byte()? {
                RUN => match self.packed_byte()? {
                    0 => (RUN, 1),
                    count => (self.last, count - 1),
                },
                byte => (byte, 1),
            };
        }
        self.repeats -= 1;
        Ok(self.last)
    }

    fn packed_byte(&mut self) -> Result<u8, Error> {
        while self.bit_count < 8 {
            match self.text.get(self.at) {
                None | Some(b':') => return Err(Error::truncated("the BinHex code", self.at)),
                Some(b'\r' | b'\n' | b'\t' | b' ') => {}
                Some(&character) => {
                    let value = SIXBITS[usize::from(character)];
                    if value == FOREIGN {
                        let error = Error::invalid("character", "is not BinHex code");
                        return Err(error.with_hex(character.into()).at(self.at));
                    }
                    self.bits = self.bits << 6 | u16::from(value);
                    self.bit_count += 6;
                }
            }
            self.at += 1;
        }
        self.bit_count -= 8;
        Ok((self.bits >> self.bit_count) as u8)
    }
}
