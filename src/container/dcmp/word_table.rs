//! dcmp 2: each word is itself or an index into a table of the commonest.
//!
//! Words come in groups of eight. A mask byte before each group has a 1 for every word that is an
//! index, from the high bit down.

use alloc::vec::Vec;

use super::dictionaries::DCMP_2;
use super::{ByteStream, damaged};
use crate::Error;

// The flags in the header.
/// The stream starts with its own table.
const OWN_DICTIONARY: u8 = 0x01;
/// Without this there are no masks, and every word is an index.
const MASKED: u8 = 0x02;

/// The standard table, as bytes like a stream's own.
static STANDARD: [[u8; 2]; 256] = {
    let mut words = [[0; 2]; 256];
    let mut index = 0;
    while index < words.len() {
        words[index] = DCMP_2[index].to_be_bytes();
        index += 1;
    }
    words
};

/// Appends `len` bytes to `plain`. The first argument is the header's two parameters.
pub fn expand(
    [last_index, flags]: [u8; 2],
    stream: &mut ByteStream<'_>,
    len: usize,
    plain: &mut Vec<u8>,
) -> Result<(), Error> {
    let dictionary = if flags & OWN_DICTIONARY == 0 {
        &STANDARD
    } else {
        stream.take(2 * (usize::from(last_index) + 1))?.as_chunks().0
    };
    let mut words_left = len / 2;
    while words_left > 0 {
        let mask = if flags & MASKED == 0 { 0xFF } else { stream.byte()? };
        let mut group = [[0; 2]; 8];
        let group = &mut group[..words_left.min(8)];
        for (place, word) in group.iter_mut().enumerate() {
            let is_index = (mask << place) & 0x80 != 0;
            *word = if is_index {
                let known = dictionary.get(usize::from(stream.byte()?));
                *known.ok_or_else(|| damaged(stream.at - 1, "names a word past its dictionary"))?
            } else {
                stream.array()?
            };
        }
        plain.extend_from_slice(group.as_flattened());
        words_left -= group.len();
    }
    // An odd last byte is stored as it is.
    plain.extend_from_slice(stream.take(len % 2)?);
    Ok(())
}
