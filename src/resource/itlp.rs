//! `'ITLP'`: what a script's pointer variables point to. The type is our own, and its ID is the script's code.
//!
//! Mac OS keeps these things in the system heap. The trap dispatch cannot allocate in a guest, but it can
//! point into a resource that the guest has loaded.

use super::field::{Field, Form, record_len};
use super::itl1::RETURN;

/// A 68k routine that only returns. It stands for each of the Script Manager's own.
pub const ROUTINE: Field = Field::new("routine", 0, 2, Form::Hex);
pub const FILE_NAME: Field = Field::new("file_name", 2, 32, Form::Pascal);
pub const SCRIPT_NAME: Field = Field::new("script_name", 34, 32, Form::Pascal);
pub const LEN: usize = record_len(&[ROUTINE, FILE_NAME, SCRIPT_NAME]);

pub fn build(script_name: &str) -> [u8; LEN] {
    let mut record = [0; LEN];
    ROUTINE.set(&mut record, u16::from_be_bytes(RETURN).into());
    for (field, name) in [(FILE_NAME, "System"), (SCRIPT_NAME, script_name)] {
        let len = name.len().min(field.len - 1);
        record[field.offset] = len as u8;
        record[field.offset + 1..][..len].copy_from_slice(&name.as_bytes()[..len]);
    }
    record
}
