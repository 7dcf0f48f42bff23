//! The TokenBlock and the TokenRec as 68k code sees them, from *Inside Macintosh: Text*.
//!
//! The trap dispatch reads these records from a guest, and the sandbox builds them for a routine.

use crate::code::TokenCode;

// Where the block's fields start.
pub const SOURCE: usize = 0;
pub const SOURCE_LEN: usize = 4;
pub const TOKEN_LIST: usize = 8;
pub const TOKEN_CAPACITY: usize = 12;
pub const TOKEN_COUNT: usize = 16;
pub const STRING_LIST: usize = 20;
pub const STRING_CAPACITY: usize = 24;
pub const STRING_COUNT: usize = 28;
/// doString, doAppend, doAlphanumeric and doNest.
pub const OPTIONS: usize = 32;
/// Fourteen words: the token codes of the delimiters, the escape and the decimal point.
pub const CODES: usize = 36;
pub const ITL4_HANDLE: usize = 64;
/// Eight long words that are not read.
pub const RESERVED: usize = 68;

/// The size of a TokenRec.
pub const RECORD_LEN: usize = 14;

/// A record: the code, the address and length of the source, and the address of the string.
pub fn record(code: TokenCode, source: u32, len: usize, string: u32) -> impl Iterator<Item = u8> {
    let longs = [source, len as u32, string].into_iter().flat_map(u32::to_be_bytes);
    code.0.to_be_bytes().into_iter().chain(longs)
}
