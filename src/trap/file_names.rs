//! EqualString, RelString and UpperString: Operating System traps, with their options in the trap word.

use super::call::{Call, Served, at};
use super::{Guest, Register};
use crate::Error;
use crate::toolbox::{self, fold_name_byte, rank_in_name};

/// Without this bit, the trap dispatcher of Mac OS restores A0.
const RETURNS_A0: u16 = 0x0100;
/// Diacritical marks do not count, or are stripped.
pub const MARKS: u16 = 0x0200;
/// Case counts, or is kept.
pub const CASE: u16 = 0x0400;

/// Leaves A0 after the `len` bytes that the routine read there, if the caller asks to see that.
pub fn advance_a0(call: &mut Call<'_, impl Guest + ?Sized>, options: u16, len: usize) {
    if options & RETURNS_A0 != 0 {
        let start = call.guest.register(Register::A0);
        call.guest.set_register(Register::A0, at(start, len));
    }
}

/// The texts at A0 and A1. D0 has their lengths in its two halves.
fn names<'g>(call: &'g Call<'_, impl Guest + ?Sized>) -> Result<[&'g [u8]; 2], Error> {
    let lengths = call.guest.register(Register::D0);
    let a = call.bytes(call.guest.register(Register::A0), (lengths >> 16) as usize)?;
    let b = call.bytes(call.guest.register(Register::A1), (lengths & 0xFFFF) as usize)?;
    Ok([a, b])
}

/// How many bytes a comparison reads of each name: up to the first that differ.
fn compared_len(a: &[u8], b: &[u8], options: u16) -> usize {
    let rank = |&byte| rank_in_name(byte, options & CASE != 0, options & MARKS == 0);
    let difference = a.iter().zip(b).position(|(a, b)| rank(a) != rank(b));
    difference.map_or(a.len().min(b.len()), |index| index + 1)
}

pub fn equal_string(call: &mut Call<'_, impl Guest + ?Sized>, options: u16) -> Served {
    let [a, b] = names(call)?;
    let is_equal = toolbox::equal_string(a, b, options & CASE != 0, options & MARKS == 0);
    // Names of different lengths are not read at all.
    let read = if options & RETURNS_A0 != 0 && a.len() == b.len() {
        compared_len(a, b, options)
    } else {
        0
    };
    let outcome = call.finish_in_d0([], (!is_equal).into())?;
    advance_a0(call, options, read);
    Ok(outcome)
}

pub fn rel_string(call: &mut Call<'_, impl Guest + ?Sized>, options: u16) -> Served {
    let [a, b] = names(call)?;
    let order = toolbox::rel_string(a, b, options & CASE != 0, options & MARKS == 0);
    let read = if options & RETURNS_A0 != 0 { compared_len(a, b, options) } else { 0 };
    let outcome = call.finish_in_d0([], order as i32)?;
    advance_a0(call, options, read);
    Ok(outcome)
}

pub fn upper_string(call: &mut Call<'_, impl Guest + ?Sized>, options: u16) -> Served {
    let address = call.guest.register(Register::A0);
    let len = usize::from(call.guest.register(Register::D0) as u16);
    let text = call.copy(address, len)?;
    // It shares its loop with the comparisons, and so heeds their option to keep case.
    for byte in text.iter_mut() {
        *byte = fold_name_byte(*byte, options & CASE != 0, options & MARKS == 0);
    }
    let outcome = call.finish_in_d0([(address, text)], 0)?;
    advance_a0(call, options, len);
    Ok(outcome)
}
