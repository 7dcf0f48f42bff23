//! Numbers and their formats.

use super::call::{Call, Served, pstring};
use super::{Guest, Register};
use crate::Error;
use crate::resource::NumberParts;
use crate::toolbox::{self, Extended, NumFormatString};

fn parts<'g>(
    call: &'g Call<'_, impl Guest + ?Sized>,
    address: u32,
) -> Result<NumberParts<'g>, Error> {
    NumberParts::parse(call.bytes(address, NumberParts::LEN)?)
}

/// The handle of an `'FMAT'` holds only the used bytes.
fn format(call: &Call<'_, impl Guest + ?Sized>, address: u32) -> Result<NumFormatString, Error> {
    NumFormatString::parse(call.bytes_up_to(address, 256)?)
}

pub fn num_to_string(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let number = call.guest.register(Register::D0).cast_signed();
    let buffer = &mut [0; 256];
    let text = pstring(buffer, |text| toolbox::num_to_string(number, text).map(<[u8]>::len))?;
    call.finish([(call.guest.register(Register::A0), text)], &[])
}

pub fn string_to_num(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let number = toolbox::string_to_num(call.pstring(call.guest.register(Register::A0))?);
    call.finish_in_d0([], number)
}

pub fn string_to_format_rec(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let table = call.pop_long()?;
    let text = call.pop_long()?;
    let is_lead = call.lead_bytes();
    let (status, record) =
        toolbox::string_to_format_rec_with(call.pstring(text)?, parts(call, table)?, is_lead);
    call.finish_with(
        [(out, record.as_ref().map_or(&[], |record| record.as_bytes()))],
        status as i16,
    )
}

pub fn format_rec_to_string(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let positions_at = call.pop_long()?;
    let out = call.pop_long()?;
    let table = call.pop_long()?;
    let record = call.pop_long()?;
    let buffer = &mut [0; 255];
    let found = toolbox::format_rec_to_string(&format(call, record)?, parts(call, table)?, buffer)?;
    let positions = found.positions.map(|section| section.map(u16::to_be_bytes));
    let writes = [
        (out, &[found.text.len() as u8][..]),
        (out.wrapping_add(1), found.text),
        (positions_at, positions.as_flattened().as_flattened()),
    ];
    call.finish_with(writes, found.status as i16)
}

pub fn extended_to_string(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let table = call.pop_long()?;
    let record = call.pop_long()?;
    let number = call.pop_long()?;
    let number = Extended::from_be_bytes(call.array(number)?);
    let buffer = &mut [0; 255];
    let (status, text) =
        toolbox::extended_to_string(number, &format(call, record)?, parts(call, table)?, buffer)?;
    call.finish_with([(out, &[text.len() as u8]), (out.wrapping_add(1), text)], status as i16)
}

pub fn string_to_extended(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let table = call.pop_long()?;
    let record = call.pop_long()?;
    let text = call.pop_long()?;
    let (status, number) = toolbox::string_to_extended(
        call.pstring(text)?,
        &format(call, record)?,
        parts(call, table)?,
    )?;
    call.finish_with([(out, &number.to_be_bytes())], status as i16)
}
