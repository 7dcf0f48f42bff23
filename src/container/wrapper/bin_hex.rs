//! BinHex 4 (RFC 1741), which turns a file into text for mail.
//!
//! The *code* follows a banner, and stands between two colons. It has three layers: each character
//! gives six bits; in the bytes that these make, `90 n` repeats the byte before; and the result is a
//! header, the data fork and the resource fork, each followed by its CRC.

use alloc::{boxed::Box, string::String, string::ToString, vec, vec::Vec};

use super::crc;
use crate::Error;
use crate::bytes::long;
use crate::container::file_info::FileInfo;
use crate::container::{Data, File, Members, Problem, data::over_limit, limits, unicode_text};

/// Encoders differ in how they go on from here.
const BANNER: &[u8] = b"(This file must be converted";
// A file that was mailed in parts has other text between these two lines.
const END_OF_PART: &[u8] = b"--- end of part";
const START_OF_PART: &[u8] = b"---";

const ALPHABET: &[u8; 64] = b"!\"#$%&'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr";
const NOT_CODE: u8 = 0xFF;
/// The value of each character of the alphabet.
const SIX_BITS: [u8; 256] = {
    let mut values = [NOT_CODE; 256];
    let mut value = 0;
    while value < ALPHABET.len() {
        values[ALPHABET[value] as usize] = value as u8;
        value += 1;
    }
    values
};
const RUN_MARK: u8 = 0x90;

// The header's fields, which follow the file's name and a zero byte.
const FINDER_INFO_AT: usize = 0;
const DATA_LEN_AT: usize = 10;
const RESOURCE_LEN_AT: usize = 14;
const FIELDS_LEN: usize = 18;

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|byte| matches!(byte, b'\r' | b'\n'))
}

/// Where the code of each file begins: after a banner, and then a `:` that starts a line.
pub fn code_offsets(text: &[u8]) -> Vec<usize> {
    let mut offsets = Vec::new();
    let mut line_end = 0;
    let mut is_after_banner = false;
    for line in lines(text) {
        line_end += line.len();
        let line = line.trim_ascii_start();
        is_after_banner |= starts_with_banner(line);
        if is_after_banner
            && let Some(code) = line.strip_prefix(b":")
            && looks_like_code(code)
        {
            offsets.push(line_end - code.len());
            is_after_banner = false;
        }
    }
    offsets
}

/// Prose that quotes the banner may go on with a colon of its own.
fn looks_like_code(line: &[u8]) -> bool {
    let is_code = |byte: &u8| SIX_BITS[usize::from(*byte)] != NOT_CODE || *byte == b':';
    line.trim_ascii_end().first_chunk::<8>().is_some_and(|sample| sample.iter().all(is_code))
}

fn starts_with_banner(mut line: &[u8]) -> bool {
    for &expected in BANNER {
        line = match line {
            [byte, rest @ ..] if *byte == expected => rest,
            // Text that was copied from a web page may have no-break spaces.
            [0xC2, 0xA0, rest @ ..] if expected == b' ' => rest,
            _ => return false,
        };
    }
    true
}

/// The files of a text, which is one unless several were mailed together; then they are numbered.
pub fn open(data: Data<'_>) -> Result<Members<'_>, Error> {
    let text = unicode_text::decode(data.into_bytes()?);
    let offsets = code_offsets(&text);
    let is_alone = offsets.len() == 1;
    Ok(Box::new((1usize..).zip(offsets).map(move |(number, at)| {
        let path = if is_alone { String::new() } else { number.to_string() };
        match BinHexDecoder::new(&text, at).file() {
            Ok(file) => Ok(file.with_path(path)),
            Err(error) => Err(Problem::new(path, error)),
        }
    })))
}

struct BinHexDecoder<'t> {
    text: &'t [u8],
    at: usize,
    /// The low `bit_count` bits of this have been read and not yet used.
    bits: u16,
    bit_count: u8,
    /// The byte of the run in hand, and how many more times it is due.
    run_byte: u8,
    run_left: u8,
}

impl<'t> BinHexDecoder<'t> {
    const fn new(text: &'t [u8], at: usize) -> Self {
        Self { text, at, bits: 0, bit_count: 0, run_byte: 0, run_left: 0 }
    }

    fn file(mut self) -> Result<File<'static>, Error> {
        let name_len = self.byte()?;
        let rest_len = u32::from(name_len) + 1 + FIELDS_LEN as u32;
        let header = self.part("the BinHex header", vec![name_len], rest_len)?.checked()?;
        let fields: &[u8; FIELDS_LEN] =
            header.last_chunk().ok_or(Error::truncated("header", self.at))?;
        // A data fork that fails its CRC leaves the resource fork readable.
        let data = self.part("BinHex's data fork", Vec::new(), long::<DATA_LEN_AT, _>(fields))?;
        let resources_len = long::<RESOURCE_LEN_AT, _>(fields);
        let resources = self.part("BinHex's resource fork", Vec::new(), resources_len);
        let file = File::from_forks(
            data.checked().map(Data::from),
            resources.and_then(BinHexPart::checked).map(Data::from),
        );
        // BinHex keeps no dates.
        Ok(file.with_info(FileInfo::new(&fields[FINDER_INFO_AT..], 0, 0)))
    }

    /// Appends `len` bytes to those that are already read, and reads the CRC after them.
    fn part(
        &mut self,
        name: &'static str,
        mut bytes: Vec<u8>,
        len: u32,
    ) -> Result<BinHexPart, Error> {
        if u64::from(len) > limits::IN_MEMORY {
            return Err(over_limit(name, "exceeds the limit of 256 MiB"));
        }
        for _ in 0..len {
            bytes.push(self.byte()?);
        }
        let stated_crc = u16::from_be_bytes([self.byte()?, self.byte()?]);
        Ok(BinHexPart { name, bytes, stated_crc })
    }

    /// The next byte, with runs expanded.
    fn byte(&mut self) -> Result<u8, Error> {
        while self.run_left == 0 {
            let byte = self.packed_byte()?;
            let count = if byte == RUN_MARK { self.packed_byte()? } else { 0 };
            if count == 0 {
                // An ordinary byte, or `90 00`, which stands for the mark itself.
                self.run_byte = byte;
                self.run_left = 1;
            } else {
                // The count includes the byte that has been given already.
                self.run_left = count - 1;
            }
        }
        self.run_left -= 1;
        Ok(self.run_byte)
    }

    /// The next eight bits of the code.
    fn packed_byte(&mut self) -> Result<u8, Error> {
        while self.bit_count < 8 {
            match self.text.get(self.at) {
                None | Some(b':') => return Err(Error::truncated("the BinHex code", self.at)),
                Some(b'\r' | b'\n' | b'\t' | b' ') => {
                    self.at += 1;
                    if self.text[self.at..].starts_with(END_OF_PART) {
                        self.skip_to_next_part();
                    }
                }
                Some(&character) => {
                    let value = SIX_BITS[usize::from(character)];
                    if value == NOT_CODE {
                        let error = Error::invalid("character", "is not BinHex code");
                        return Err(error.with_hex(character.into()).at(self.at));
                    }
                    self.bits = (self.bits << 6) | u16::from(value);
                    self.bit_count += 6;
                    self.at += 1;
                }
            }
        }
        self.bit_count -= 8;
        Ok((self.bits >> self.bit_count) as u8)
    }

    /// Goes past the line that starts the next part. If another file comes first, it stops at that
    /// file's colon, and so this one is cut short.
    #[cold]
    fn skip_to_next_part(&mut self) {
        let mut is_after_banner = false;
        for line in lines(&self.text[self.at..]) {
            is_after_banner |= starts_with_banner(line.trim_ascii_start());
            if is_after_banner && line.trim_ascii_start().starts_with(b":") {
                return;
            }
            if line.trim_ascii() == START_OF_PART {
                self.at += line.trim_ascii_end().len();
                return;
            }
            self.at += line.len();
        }
    }
}

/// The header or a fork.
struct BinHexPart {
    name: &'static str,
    bytes: Vec<u8>,
    stated_crc: u16,
}

impl BinHexPart {
    fn checked(self) -> Result<Vec<u8>, Error> {
        if crc(&self.bytes) != self.stated_crc {
            return Err(Error::invalid(self.name, "fails its CRC"));
        }
        Ok(self.bytes)
    }
}
