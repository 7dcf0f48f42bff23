//! Laying out the records that are nothing but words.

/// `words`, big-endian, padded with zeros to `N` bytes.
pub(super) fn from_words<const N: usize>(words: &[i16]) -> [u8; N] {
    core::array::from_fn(|at| words.get(at / 2).map_or(0, |word| word.to_be_bytes()[at % 2]))
}
