//! SANE's decimal records to and from text, and StuffHex.

use super::Guest;
use super::call::{Call, PascalString, Served, at, length};
use crate::Error;
use crate::resource::field::{Field, Form, record_len};
use crate::toolbox::{self, DecimalForm, DecimalRecord};

// A decimal record. Its significand follows, as a Pascal string.
const SIGN: Field = Field::new("sgn", 0, 1, Form::Unsigned);
const UNUSED: Field = Field::new("unused", 1, 1, Form::Reserved);
const EXPONENT: Field = Field::new("exp", 2, 2, Form::Signed);
const SIGNIFICAND: usize = record_len(&[SIGN, UNUSED, EXPONENT]);

// A decform record.
const STYLE: Field = Field::new("style", 0, 1, Form::Unsigned);
const DIGITS: Field = Field::new("digits", 2, 2, Form::Signed);

/// The index into a string is a word.
const LONGEST_C_STRING: usize = i16::MAX as usize;

#[derive(Clone, Copy)]
pub enum StringKind {
    /// It starts with its length, so the first character has index 1.
    Pascal,
    /// It ends with a NUL.
    C,
}

/// PStr2Dec and CStr2Dec.
pub fn str_to_dec(call: &mut Call<'_, impl Guest + ?Sized>, kind: StringKind) -> Served {
    let valid_prefix_at = call.pop_long()?;
    let decimal_at = call.pop_long()?;
    let index_at = call.pop_long()?;
    let string = call.pop_long()?;
    let index = call.word_at(index_at)?;
    let rest = match kind {
        StringKind::Pascal => {
            call.pstring(string)?.get(length(index).saturating_sub(1)..).unwrap_or_default()
        }
        StringKind::C => c_string(call, at(string, length(index)))?,
    };
    let scanned = toolbox::str_to_dec(rest);

    let significand = scanned.decimal.significand();
    let mut head = [0; SIGNIFICAND];
    SIGN.set(&mut head, scanned.decimal.is_negative().into());
    EXPONENT.set(&mut head, scanned.decimal.exponent().into());
    let record = call.scratch.joined(&[&head, &[significand.len() as u8], significand])?;
    let index = index.wrapping_add(scanned.len as i16).to_be_bytes();
    call.finish(
        [
            (decimal_at, record),
            (index_at, &index),
            (valid_prefix_at, &[scanned.is_valid_prefix.into()]),
        ],
        &[],
    )
}

fn c_string<'g>(call: &'g Call<'_, impl Guest + ?Sized>, address: u32) -> Result<&'g [u8], Error> {
    // Most are short, and a guest may have to copy all that we ask for.
    let mut bytes = call.bytes_up_to(address, 64)?;
    if !bytes.contains(&0) {
        bytes = call.bytes_up_to(address, LONGEST_C_STRING)?;
    }
    Ok(&bytes[..memchr::memchr(0, bytes).unwrap_or(bytes.len())])
}

pub fn dec_to_str(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let decimal_at = call.pop_long()?;
    let form_at = call.pop_long()?;

    // Of the style and the sign, only the lowest bit counts.
    let form: [u8; DIGITS.end()] = call.array(form_at)?;
    let digits = DIGITS.word(&form).cast_signed();
    let form =
        if STYLE.has(&form, 1) { DecimalForm::Fixed(digits) } else { DecimalForm::Float(digits) };
    let head: [u8; SIGNIFICAND] = call.array(decimal_at)?;
    let significand = call.pstring(at(decimal_at, SIGNIFICAND))?;
    let decimal =
        DecimalRecord::new(SIGN.has(&head, 1), EXPONENT.word(&head).cast_signed(), significand);

    let mut string = PascalString::new();
    let text = string.fill(|buffer| toolbox::dec_to_str(form, &decimal, buffer))?;
    call.finish([(out, text)], &[])
}

pub fn stuff_hex(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let digits = call.pop_long()?;
    let out = call.pop_long()?;
    let mut buffer = [0; 128];
    let bytes = toolbox::stuff_hex(call.pstring(digits)?, &mut buffer)?;
    call.finish([(out, bytes)], &[])
}
