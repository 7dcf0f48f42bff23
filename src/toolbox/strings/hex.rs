//! StuffHex: hexadecimal digits to bytes.

use crate::Error;

/// Writes a byte for each pair of hexadecimal digits, and returns the part of `buffer` that it filled.
///
/// As in Mac OS, nothing is checked: any character has a value, and an odd last one is ignored.
///
/// # Errors
///
/// The buffer is too small. Half the length of `digits` always does.
///
/// # Example
///
/// ```
/// assert_eq!(itlkit::toolbox::stuff_hex(b"AA55f", &mut [0; 8])?, [0xAA, 0x55]);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "StuffHex")]
pub fn stuff_hex<'b>(digits: &[u8], buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
    let (pairs, _) = digits.as_chunks();
    let bytes = buffer.get_mut(..pairs.len()).ok_or(Error::buffer_too_small())?;
    for (byte, &[high, low]) in bytes.iter_mut().zip(pairs) {
        *byte = value_of(high) << 4 | value_of(low);
    }
    Ok(bytes)
}

const fn value_of(digit: u8) -> u8 {
    // Adding 9 makes the low four bits of `A` and `a` 10. The comparison of Mac OS is signed.
    let is_above_nine = digit.cast_signed() > b'9'.cast_signed();
    let adjusted = if is_above_nine { digit + 9 } else { digit };
    adjusted & 0x0F
}
