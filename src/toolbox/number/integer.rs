//! NumToString and StringToNum.

use crate::Error;

/// Writes a number in decimal into `buffer`, and returns the part that it filled.
///
/// # Errors
///
/// The buffer is too small. 11 bytes always do.
///
/// # Example
///
/// ```
/// assert_eq!(itlkit::toolbox::num_to_string(-1904, &mut [0; 11])?, b"-1904");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "NumToString")]
pub fn num_to_string(number: i32, buffer: &mut [u8]) -> Result<&[u8], Error> {
    let mut rest = number.unsigned_abs();
    let sign = usize::from(number < 0);
    let len = sign + rest.checked_ilog10().unwrap_or(0) as usize + 1;
    let text = buffer.get_mut(..len).ok_or(Error::buffer_too_small())?;
    text[0] = b'-';
    for digit in text[sign..].iter_mut().rev() {
        *digit = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    Ok(text)
}

/// Reads an optional sign and digits. As in Mac OS, nothing is checked: any byte counts as its low
/// four bits, and the number wraps.
///
/// # Example
///
/// ```
/// assert_eq!(itlkit::toolbox::string_to_num(b"-42"), -42);
/// assert_eq!(itlkit::toolbox::string_to_num(b"1A"), 11);
/// ```
#[doc(alias = "StringToNum")]
pub fn string_to_num(text: &[u8]) -> i32 {
    let (sign, digits) = match text {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    let shift_in =
        |number: i32, byte: &u8| number.wrapping_mul(10).wrapping_add((byte & 15).into());
    digits.iter().fold(0, shift_in).wrapping_mul(sign)
}
