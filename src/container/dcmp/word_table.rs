//! dcmp 2: each word is itself or an index into a table of the commonest.

use alloc::vec::Vec;

use super::dictionaries::DCMP_2;
use super::{Stream, damaged};
use crate::Error;

const OWN_DICTIONARY: u8 = 0x01;
const MASKED: u8 = 0x02;

pub fn expand(
    [last_index, flags]: [u8; 2],
    stream: &mut Stream<'_>,
    len: usize,
    plain: &mut Vec<u8>,
) -> Result<(), Error> {
    static STANDARD: [[u8; 2]; 256] = {
        let (mut words, mut index) = ([[0; 2]; 256], 0);
        while index < words.len() {
            words[index] = DCMP_2[index].to_be_bytes();
            index += 1;
        }
        words
    };
    let dictionary = match flags & OWN_DICTIONARY {
        0 => &STANDARD,
        _ => stream.take(2 * (usize::from(last_index) + 1))?.as_chunks().0,
    };
    let mut words_left = len / 2;
    while words_left > 0 {
        let mask = if flags & MASKED == 0 { 0xFF } else { stream.byte()? };
        let mut group = [[0; 2]; 8];
        let group = &mut group[..words_left.min(8)];
        for (place, word) in group.iter_mut().enumerate() {
            *word = if mask << place & 0x80 == 0 {
                stream.array()?
            } else {
                let known = dictionary.get(usize::from(stream.byte()?));
                *known.ok_or_else(|| damaged(stream.at - 1, "names a word past its dictionary"))?
            };
        }
        plain.extend_from_slice(group.as_flattened());
        words_left -= group.len();
    }
    plain.extend_from_slice(stream.take(len % 2)?);
    Ok(())
}
