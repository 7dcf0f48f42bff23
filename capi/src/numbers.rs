//! The Toolbox's numbers. `parts` is the table of number parts of an 'itl4'.

use itlkit::resource::NumberParts;
use itlkit::toolbox::{self, Extended, NumFormatString};

use crate::buffers::{SCRATCH_LEN, answer, itlkit_buffer, itlkit_bytes};
use crate::status::{guard, itlkit_status, required};
use crate::text::lead_bytes;

/// An 80-bit number, as the ten bytes that a Mac holds.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct itlkit_extended {
    pub bytes: [u8; 10],
}

/// The start, from 1, and the length of the positive, the negative and the zero section.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_positions {
    pub sections: [[u16; 2]; 3],
}

/// NumToString.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_num_to_string(
    number: i32,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe { answer(out, toolbox::num_to_string(number, &mut [0; SCRATCH_LEN])?) })
}

/// StringToNum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_string_to_num(
    text: itlkit_bytes,
    number: Option<&mut i32>,
) -> itlkit_status {
    guard(|| unsafe {
        *required(number)? = toolbox::string_to_num(text.get()?);
        Ok(())
    })
}

/// StringToFormatRec: `out` gets Apple's 256-byte record, or nothing if `result` is 8 or 10. `parts`
/// is the table of number parts; `itlkit_get_intl_resource_table` finds it in an 'itl4'. `script` is
/// that of the current font.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_string_to_format_rec(
    text: itlkit_bytes,
    script: i16,
    parts: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
    result: Option<&mut u8>,
) -> itlkit_status {
    guard(|| unsafe {
        let (status, record) = toolbox::string_to_format_rec_with(
            text.get()?,
            NumberParts::parse(parts.get()?)?,
            lead_bytes(script),
        );
        *required(result)? = status as u8;
        answer(out, record.as_ref().map_or(&[], |record| record.as_bytes()))
    })
}

/// FormatRecToString.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_format_rec_to_string(
    format: itlkit_bytes,
    parts: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
    positions: Option<&mut itlkit_positions>,
    result: Option<&mut u8>,
) -> itlkit_status {
    guard(|| unsafe {
        let scratch = &mut [0; SCRATCH_LEN];
        let found = toolbox::format_rec_to_string(
            &NumFormatString::parse(format.get()?)?,
            NumberParts::parse(parts.get()?)?,
            scratch,
        )?;
        required(positions)?.sections = found.positions;
        *required(result)? = found.status as u8;
        answer(out, found.text)
    })
}

/// ExtendedToString.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_extended_to_string(
    number: itlkit_extended,
    format: itlkit_bytes,
    parts: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
    result: Option<&mut u8>,
) -> itlkit_status {
    guard(|| unsafe {
        let number = Extended::from_be_bytes(number.bytes);
        let scratch = &mut [0; SCRATCH_LEN];
        let (status, text) = toolbox::extended_to_string(
            number,
            &NumFormatString::parse(format.get()?)?,
            NumberParts::parse(parts.get()?)?,
            scratch,
        )?;
        *required(result)? = status as u8;
        answer(out, text)
    })
}

/// StringToExtended.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_string_to_extended(
    text: itlkit_bytes,
    format: itlkit_bytes,
    parts: itlkit_bytes,
    number: Option<&mut itlkit_extended>,
    result: Option<&mut u8>,
) -> itlkit_status {
    guard(|| unsafe {
        let (status, value) = toolbox::string_to_extended(
            text.get()?,
            &NumFormatString::parse(format.get()?)?,
            NumberParts::parse(parts.get()?)?,
        )?;
        required(number)?.bytes = value.to_be_bytes();
        *required(result)? = status as u8;
        Ok(())
    })
}
