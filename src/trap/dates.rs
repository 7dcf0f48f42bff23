//! Dates and times: writing, converting and editing them.

use super::call::{Call, NIL, NO_ERROR, PascalString, Served, at, words};
use super::memory::outside;
use super::{Guest, Register};
use crate::Error;
use crate::resource::field::{Field, Form, record_len};
use crate::resource::{Itl0, ResourceType};
use crate::toolbox::{
    self, DateFlags, DateStyle, DateTimeRec, LongDateField, LongDateRec, ToggleParams,
};

const SHORT_DATE: u8 = 0;
/// ValidDate's answer if no field is bad.
const ALL_VALID: i16 = -1;
/// Of a long date record's 14 words, the last three are reserved.
const FIELD_COUNT: usize = LongDateField::ALL.len();
/// Far more than an `'itl1'` with all its lists has.
const LONGEST_RESOURCE: usize = 0x1_0000;

// The start of a TogglePB. The rest is reserved.
const TOGGLE_FLAGS: Field = Field::new("togFlags", 0, 4, Form::Hex);
const AM_CHARACTERS: Field = Field::new("amChars", 4, 4, Form::Text);
const PM_CHARACTERS: Field = Field::new("pmChars", 8, 4, Form::Text);
const TOGGLE_LEN: usize = record_len(&[TOGGLE_FLAGS, AM_CHARACTERS, PM_CHARACTERS]);

/// How a routine takes a moment.
#[derive(Clone, Copy)]
pub enum Seconds {
    /// 32 bits, on the stack.
    Short,
    /// 64 bits, by their address.
    Long,
}

#[inline]
fn pop_seconds(call: &mut Call<'_, impl Guest + ?Sized>, size: Seconds) -> Result<i64, Error> {
    let argument = call.pop_long()?;
    match size {
        Seconds::Short => Ok(argument.into()),
        Seconds::Long => call.array(argument).map(i64::from_be_bytes),
    }
}

/// The resource behind a handle. Mac OS only follows the two pointers, and some programs count on that: they pass
/// the address of a pointer to a record of their own.
#[inline]
fn resource_behind<'g>(
    call: &'g Call<'_, impl Guest + ?Sized>,
    handle: u32,
) -> Result<&'g [u8], Error> {
    if let Some((address, len)) = call.guest.handle(handle) {
        return call.bytes(address, len);
    }
    match call.long_at(handle) {
        Ok(NIL) | Err(_) => Err(outside("handle", handle)),
        Ok(address) => call.bytes_up_to(address, LONGEST_RESOURCE),
    }
}

#[inline]
pub fn date_string(call: &mut Call<'_, impl Guest + ?Sized>, size: Seconds, handle: u32) -> Served {
    let out = call.pop_long()?;
    let form = call.pop_byte()?;
    let seconds = pop_seconds(call, size)?;
    let kind = if form == SHORT_DATE { ResourceType::ITL0 } else { ResourceType::ITL1 };
    let handle = call.or_current(handle, kind)?;
    let style = DateStyle::parse(form, resource_behind(call, handle)?)?;
    let mut string = PascalString::new();
    let text = string.fill(|buffer| toolbox::long_date_string(seconds, style, buffer))?;
    call.finish_with_resource_error([(out, text)], &[], NO_ERROR)
}

pub fn time_string(call: &mut Call<'_, impl Guest + ?Sized>, size: Seconds, handle: u32) -> Served {
    let out = call.pop_long()?;
    let want_seconds = call.pop_byte()? != 0;
    let seconds = pop_seconds(call, size)?;
    let handle = call.or_current(handle, ResourceType::ITL0)?;
    let itl0 = Itl0::parse(resource_behind(call, handle)?)?;
    let mut string = PascalString::new();
    let text =
        string.fill(|buffer| toolbox::long_time_string(seconds, want_seconds, itl0, buffer))?;
    call.finish_with_resource_error([(out, text)], &[], NO_ERROR)
}

pub fn is_metric(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let handle = call.or_current(NIL, ResourceType::ITL0)?;
    let is_metric = toolbox::is_metric(Itl0::parse(call.contents(handle)?)?);
    // Mac OS writes this Boolean as a whole word.
    call.finish([], &[is_metric.into(), 0])
}

fn read_words<const N: usize>(
    call: &Call<'_, impl Guest + ?Sized>,
    address: u32,
) -> Result<[i16; N], Error> {
    let (words, _) = call.bytes(address, N * size_of::<i16>())?.as_chunks();
    Ok(core::array::from_fn(|index| i16::from_be_bytes(words[index])))
}

pub fn read_record(
    call: &Call<'_, impl Guest + ?Sized>,
    address: u32,
) -> Result<LongDateRec, Error> {
    let values: [i16; FIELD_COUNT] = read_words(call, address)?;
    let mut record = LongDateRec::default();
    for (field, value) in LongDateField::ALL.into_iter().zip(values) {
        record[field] = value;
    }
    Ok(record)
}

pub fn record_words(record: &LongDateRec) -> [[u8; 2]; FIELD_COUNT] {
    words(LongDateField::ALL.map(|field| record[field]))
}

/// The seconds are in D0, and A0 points to the record.
pub fn seconds_to_date(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let DateTimeRec { year, month, day, hour, minute, second, day_of_week } =
        toolbox::seconds_to_date(call.guest.register(Register::D0));
    let record = words([year, month, day, hour, minute, second, day_of_week]);
    call.finish([(call.guest.register(Register::A0), record.as_flattened())], &[])
}

pub fn date_to_seconds(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let [year, month, day, hour, minute, second] =
        read_words(call, call.guest.register(Register::A0))?;
    let record = DateTimeRec { year, month, day, hour, minute, second, day_of_week: 0 };
    call.finish_in_d0([], toolbox::date_to_seconds(&record).cast_signed())
}

pub fn long_date_to_seconds(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let record_at = call.pop_long()?;
    let seconds = toolbox::long_date_to_seconds(&read_record(call, record_at)?);
    call.finish([(out, &seconds.to_be_bytes())], &[])
}

pub fn long_seconds_to_date(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let seconds = pop_seconds(call, Seconds::Long)?;
    let fields = record_words(&toolbox::long_seconds_to_date(seconds));
    // Mac OS clears the first two of the reserved words.
    let reserved_at = at(out, size_of_val(&fields));
    call.finish([(out, fields.as_flattened()), (reserved_at, words([0, 0]).as_flattened())], &[])
}

pub fn valid_date(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let flags = DateFlags(call.pop_long()?);
    let record_at = call.pop_long()?;
    let (bad_field, seconds) = toolbox::valid_date(&read_record(call, record_at)?, flags);
    call.finish_with(
        [(out, &seconds.to_be_bytes())],
        bad_field.map_or(ALL_VALID, |field| field as i16),
    )
}

pub fn toggle_date(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let block_at = call.pop_long()?;
    let character = call.pop_word()?.cast_unsigned();
    let delta = call.pop_byte()?.cast_signed();
    let field = call.pop_byte()?;
    let seconds_at = call.pop_long()?;
    let block: [u8; TOGGLE_LEN] = call.array(block_at)?;
    let params = ToggleParams {
        flags: DateFlags(TOGGLE_FLAGS.long(&block)),
        am: AM_CHARACTERS.long(&block).to_be_bytes(),
        pm: PM_CHARACTERS.long(&block).to_be_bytes(),
    };
    let mut seconds = i64::from_be_bytes(call.array(seconds_at)?);
    let result = toolbox::toggle_date_by_word(&mut seconds, field, delta, character, &params);
    call.finish_with([(seconds_at, &seconds.to_be_bytes())], result as i16)
}
