//! Munger, ReplaceText, StuffHex, and SANE's decimal records.

use itlkit::toolbox::{self, DecimalForm, DecimalRecord, MungerTarget};

use crate::buffers::{answer, items, itlkit_buffer, itlkit_bytes};
use crate::status::{guard, invalid, itlkit_status, required};
use crate::text::encoding_of;

/// Munger, on a copy of `text`: `out` gets the text as it is afterwards. As in Mac OS, `target` and
/// `replacement` may each be null. With a target, `target_len` may not be negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_munger(
    text: itlkit_bytes,
    offset: i32,
    target: *const u8,
    target_len: i32,
    replacement: Option<&itlkit_bytes>,
    out: Option<&mut itlkit_buffer>,
    result: Option<&mut i32>,
) -> itlkit_status {
    guard(|| unsafe {
        let target = if target.is_null() {
            MungerTarget::Length(target_len)
        } else {
            let len = usize::try_from(target_len)
                .map_err(|_| invalid("the target's length is negative"))?;
            MungerTarget::Bytes(items(target, len)?)
        };
        let replacement = replacement.map(|bytes| bytes.get()).transpose()?;
        let mut text = text.get()?.to_vec();
        *required(result)? = toolbox::munger(&mut text, offset, target, replacement);
        answer(out, &text)
    })
}

/// ReplaceText, likewise. `script` is that of the current font.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_replace_text(
    text: itlkit_bytes,
    substitution: itlkit_bytes,
    key: itlkit_bytes,
    script: i16,
    out: Option<&mut itlkit_buffer>,
    count: Option<&mut usize>,
) -> itlkit_status {
    guard(|| unsafe {
        let mut text = text.get()?.to_vec();
        *required(count)? =
            toolbox::replace_text(&mut text, substitution.get()?, key.get()?, encoding_of(script))?;
        answer(out, &text)
    })
}

/// StuffHex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_stuff_hex(
    digits: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let digits = digits.get()?;
        answer(out, toolbox::stuff_hex(digits, &mut vec![0; digits.len() / 2])?)
    })
}

/// A decimal record of SANE: `sig` times ten to the power of `exp`.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_decimal {
    pub negative: bool,
    pub exp: i16,
    pub sig_len: u8,
    pub sig: [u8; 20],
}

/// PStr2Dec and CStr2Dec: pass the text from the index on, and add `used` to the index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_str_to_dec(
    text: itlkit_bytes,
    decimal: Option<&mut itlkit_decimal>,
    used: Option<&mut usize>,
    valid_prefix: Option<&mut bool>,
) -> itlkit_status {
    guard(|| unsafe {
        let scanned = toolbox::str_to_dec(text.get()?);
        let digits = scanned.decimal.significand();
        let mut sig = [0; 20];
        sig[..digits.len()].copy_from_slice(digits);
        *required(decimal)? = itlkit_decimal {
            negative: scanned.decimal.is_negative(),
            exp: scanned.decimal.exponent(),
            sig_len: digits.len() as u8,
            sig,
        };
        *required(used)? = scanned.len;
        *required(valid_prefix)? = scanned.is_valid_prefix;
        Ok(())
    })
}

/// Dec2Str. `digits` counts the decimals if `fixed`, and else all digits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_dec_to_str(
    fixed: bool,
    digits: i16,
    decimal: Option<&itlkit_decimal>,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let given = required(decimal)?;
        let sig = given
            .sig
            .get(..given.sig_len.into())
            .ok_or_else(|| invalid("`sig_len` is above 20"))?;
        let form = if fixed { DecimalForm::Fixed(digits) } else { DecimalForm::Float(digits) };
        let decimal = DecimalRecord::new(given.negative, given.exp, sig);
        answer(out, toolbox::dec_to_str(form, &decimal, &mut [0; 80])?)
    })
}
