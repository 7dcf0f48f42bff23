//! Integers, and 80-bit numbers with their formats.

use super::call::{Call, PascalString, Served, at};
use super::{Guest, Register};
use crate::Error;
use crate::resource::NumberParts;
use crate::toolbox::{self, Extended, FormatStatus, NumFormatString};

const LONGEST_STRING: usize = 255;

fn parts_at<'g>(
    call: &'g Call<'_, impl Guest + ?Sized>,
    address: u32,
) -> Result<NumberParts<'g>, Error> {
    NumberParts::parse(call.bytes(address, NumberParts::LEN)?)
}

/// The handle of an `'FMAT'` holds only the used bytes, and memory may end there.
fn format_at(call: &Call<'_, impl Guest + ?Sized>, address: u32) -> Result<NumFormatString, Error> {
    NumFormatString::parse(call.bytes_up_to(address, size_of::<NumFormatString>())?)
}

/// The number is in D0, and A0 points to the string.
pub fn num_to_string(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let number = call.guest.register(Register::D0).cast_signed();
    let mut string = PascalString::new();
    let text = string.fill(|buffer| toolbox::num_to_string(number, buffer))?;
    call.finish([(call.guest.register(Register::A0), text)], &[])
}

pub fn string_to_num(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let number = toolbox::string_to_num(call.pstring(call.guest.register(Register::A0))?);
    call.finish_in_d0([], number)
}

pub fn string_to_format_rec(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let parts = call.pop_long()?;
    let text = call.pop_long()?;
    let is_lead = call.manager().font_lead_bytes();
    let (status, record) =
        toolbox::string_to_format_rec_with(call.pstring(text)?, parts_at(call, parts)?, is_lead);
    let Some(record) = record else { return call.finish_with([], status as i16) };
    let writes = record.written_parts().map(|(offset, bytes)| (at(out, offset), bytes));
    call.finish_with(writes, status as i16)
}

pub fn format_rec_to_string(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let positions_at = call.pop_long()?;
    let out = call.pop_long()?;
    let parts = call.pop_long()?;
    let record = call.pop_long()?;
    let mut buffer = [0; LONGEST_STRING];
    let found = toolbox::format_rec_to_string(
        &format_at(call, record)?,
        parts_at(call, parts)?,
        &mut buffer,
    )?;
    let string = call.scratch.joined(&[&[found.text.len() as u8], found.text])?;
    let positions = found.positions.map(|section| section.map(u16::to_be_bytes));
    call.finish_with(
        [(out, string), (positions_at, positions.as_flattened().as_flattened())],
        found.status as i16,
    )
}

pub fn extended_to_string(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let parts = call.pop_long()?;
    let record = call.pop_long()?;
    let number_at = call.pop_long()?;
    let number = Extended::from_be_bytes(call.array(number_at)?);
    let mut buffer = [0; LONGEST_STRING];
    let (status, text) = toolbox::extended_to_string(
        number,
        &format_at(call, record)?,
        parts_at(call, parts)?,
        &mut buffer,
    )?;
    if status != FormatStatus::Ok {
        return call.finish_with([], status as i16);
    }
    let string = call.scratch.joined(&[&[text.len() as u8], text])?;
    call.finish_with([(out, string)], status as i16)
}

pub fn string_to_extended(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let parts = call.pop_long()?;
    let record = call.pop_long()?;
    let text = call.pop_long()?;
    let (status, number) = toolbox::string_to_extended(
        call.pstring(text)?,
        &format_at(call, record)?,
        parts_at(call, parts)?,
    )?;
    call.finish_with([(out, &number.to_be_bytes())], status as i16)
}
