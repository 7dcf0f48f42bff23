//! Compressed resources: the header, and the four decompressors of System 7.
//!
//! Apple never published these. The header names a `'dcmp'` resource, whose code expands the stream
//! that follows. Ours were checked against Apple's four, run on an emulated 68020.

mod bit_stream;
mod byte_codes;
mod dictionaries;
mod word_table;

use alloc::vec::Vec;

use super::{data::over_limit, limits};
use crate::bytes::{long, word};
use crate::{Error, ErrorKind};

pub(super) const SIGNATURE: [u8; 4] = [0xA8, 0x9F, 0x65, 0x72];
const VERSION_AT: usize = 6;
const PLAIN_LEN_AT: usize = 8;
// The two versions of the header keep the decompressor's ID in different places.
const VERSION_8_ID_AT: usize = 14;
const VERSION_9_ID_AT: usize = 12;
/// Two bytes for the decompressor, in version 9.
const PARAMETERS_AT: usize = 16;
const HEADER_LEN: usize = 18;

fn header(stored: &[u8]) -> Result<&[u8; HEADER_LEN], Error> {
    let header = stored.first_chunk().ok_or(Error::truncated("the compression header", 0))?;
    if !header.starts_with(&SIGNATURE) {
        return Err(Error::invalid("the compression header", "lacks its signature").at(0));
    }
    Ok(header)
}

/// The length that the header promises.
pub(super) fn plain_len(stored: &[u8]) -> Result<usize, Error> {
    let len = long::<PLAIN_LEN_AT, _>(header(stored)?) as usize;
    if len > limits::PLAIN_RESOURCE {
        let error = over_limit("the plain length", "exceeds the limit of 32 MiB");
        return Err(error.with_number(len as i64));
    }
    Ok(len)
}

/// Decompresses one resource, which starts with the signature `A8 9F 65 72`.
///
/// # Errors
///
/// The decompressor is not one of 0 to 3, the stream is damaged, or the plain length exceeds
/// [`limits::PLAIN_RESOURCE`].
///
/// # Example
///
/// ```
/// let header = b"\xA8\x9F\x65\x72\0\x12\x08\x01\0\0\0\x04\0\0\0\x01\0\0";
/// let stream = b"\x11ha\x20\xFF"; // keep two bytes, recall them, end
/// assert_eq!(itlkit::container::decompress(&[&header[..], stream].concat())?, b"haha");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "dcmp")]
pub fn decompress(stored: &[u8]) -> Result<Vec<u8>, Error> {
    let header = header(stored)?;
    let len = plain_len(stored)?;
    let unknown = |subject, number: i64| {
        Error::new(ErrorKind::Unsupported, subject, "is unknown").with_number(number)
    };
    let id = match header[VERSION_AT] {
        8 => word::<VERSION_8_ID_AT, _>(header),
        9 => word::<VERSION_9_ID_AT, _>(header),
        version => return Err(unknown("compression header version", version.into())),
    };
    let mut stream = ByteStream { bytes: stored, at: HEADER_LEN };
    // The plain length is only a claim, so it gets no more room than the stream makes likely.
    let mut plain = Vec::with_capacity(len.min(stored.len().saturating_mul(8)) + 1);
    match id {
        0 => byte_codes::expand(byte_codes::dcmp_0, &mut stream, len, &mut plain)?,
        1 => byte_codes::expand(byte_codes::dcmp_1, &mut stream, len, &mut plain)?,
        2 => word_table::expand(
            [header[PARAMETERS_AT], header[PARAMETERS_AT + 1]],
            &mut stream,
            len,
            &mut plain,
        )?,
        3 => bit_stream::expand(stored, len, &mut plain)?,
        _ => return Err(unknown("decompressor 'dcmp'", id.cast_signed().into())),
    }
    // The last code may write past the end, as dcmp 0 does for an odd length.
    plain.truncate(len);
    Ok(plain)
}

/// The compressed bytes, and how far they have been read.
struct ByteStream<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> ByteStream<'a> {
    #[inline]
    fn take(&mut self, len: usize) -> Result<&'a [u8], Error> {
        let taken = self.bytes.get(self.at..).and_then(|rest| rest.get(..len));
        let taken = taken.ok_or_else(|| cut_short(self.at))?;
        self.at += len;
        Ok(taken)
    }

    #[inline]
    fn array<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        self.take(N)?.try_into().map_err(|_| cut_short(self.at))
    }

    #[inline]
    fn byte(&mut self) -> Result<u8, Error> {
        self.array().map(|[byte]| byte)
    }
}

#[cold]
fn cut_short(at: usize) -> Error {
    Error::truncated("the compressed stream", at)
}

#[cold]
fn damaged(at: usize, problem: &'static str) -> Error {
    Error::invalid("the compressed stream", problem).at(at)
}
