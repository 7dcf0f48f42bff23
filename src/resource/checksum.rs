//! The checksum of our order tables. It finds damage, and tells one order from another.
//!
//! A table is summed each time that a collator opens, and that of Chinese has over 100 kB. So this is
//! Fletcher's checksum on long words, which needs only additions, and not a CRC.

/// An odd constant whose bits are well mixed: 2⁶⁴ divided by the golden ratio.
const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;

pub(crate) fn checksum(bytes: &[u8]) -> u32 {
    let (words, tail) = bytes.as_chunks();
    let words = words.iter().map(|&word| u32::from_be_bytes(word));
    let mut sum = bytes.len() as u64;
    // Each word counts once for each word after it, so this one notices words that change places.
    let mut sum_of_sums: u64 = 0;
    words.chain(tail.iter().map(|&byte| byte.into())).for_each(|word| {
        sum = sum.wrapping_add(word.into());
        sum_of_sums = sum_of_sums.wrapping_add(sum);
    });
    (mix(mix(0, sum), sum_of_sums) >> 32) as u32
}

/// Adds a value to a hash.
pub(crate) const fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(29) ^ value).wrapping_mul(MIXER)
}
