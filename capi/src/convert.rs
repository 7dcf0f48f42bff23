//! Text between the Mac character sets and UTF-8.

use std::ffi::c_char;

use itlkit::code::{Region, Script};
use itlkit::encoding::{Encoding, StreamDecoder, StreamEncoder, StreamOptions};

use crate::buffers::{answer, c_string, itlkit_buffer, itlkit_bytes};
use crate::status::{Failure, guard, invalid, itlkit_status};

/// In the UTF-8, `\xHH` stands for a byte that is no character, and `\\` for a backslash.
pub const ITLKIT_ESCAPES: u32 = 1;
/// CR and LF stay as they are. Otherwise CR, LF and CRLF become LF in UTF-8, and CR in Mac text.
pub const ITLKIT_KEEP_LINE_ENDS: u32 = 2;

fn options(flags: u32) -> Result<StreamOptions, Failure> {
    if flags & !(ITLKIT_ESCAPES | ITLKIT_KEEP_LINE_ENDS) != 0 {
        return Err(invalid("`flags` has an unknown bit"));
    }
    Ok(StreamOptions::default()
        .with_escapes(flags & ITLKIT_ESCAPES != 0)
        .keeping_line_ends(flags & ITLKIT_KEEP_LINE_ENDS != 0))
}

/// Keeps the first fault of a conversion, with its line.
fn keep_first(first: &mut Option<Failure>, line: u64, error: itlkit::Error) {
    if first.is_none() {
        let Failure(status, message) = error.into();
        *first = Some(Failure(status, format!("line {line}: {message}")));
    }
}

/// Mac text as UTF-8. `encoding` is a name such as "roman", "roman-euro", "cyrillic" or "japanese".
/// `flags` is 0, or has `ITLKIT_ESCAPES` or `ITLKIT_KEEP_LINE_ENDS`. Without escapes, a byte that is no
/// character gives `ITLKIT_STATUS_UNMAPPABLE`, and its line is in the message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_mac_to_utf8(
    text: itlkit_bytes,
    encoding: *const c_char,
    flags: u32,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let mut decoder = StreamDecoder::new(c_string(encoding)?.parse()?, options(flags)?);
        let mut fault = None;
        let utf8 =
            decoder.decode(text.get()?, true, |line, error| keep_first(&mut fault, line, error));
        fault.map_or_else(|| answer(out, utf8), Err)
    })
}

/// UTF-8 as Mac text, with the same arguments. A character that the set lacks gives
/// `ITLKIT_STATUS_UNMAPPABLE`, and its line is in the message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_utf8_to_mac(
    text: itlkit_bytes,
    encoding: *const c_char,
    flags: u32,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let mut encoder = StreamEncoder::new(c_string(encoding)?.parse()?, options(flags)?);
        let mut fault = None;
        let mac =
            encoder.encode(text.get()?, true, |line, error| keep_first(&mut fault, line, error));
        fault.map_or_else(|| answer(out, mac), Err)
    })
}

/// The name of the character set of a script in a region, in its form before the euro.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_encoding_name(
    script: i16,
    region: i16,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        answer(out, Encoding::for_script(Script(script), Region(region))?.name().as_bytes())
    })
}
