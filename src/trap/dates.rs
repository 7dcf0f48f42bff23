//! Dates and times.

use super::call::{Call, Served, pstring, words};
use super::{Guest, Register};
use crate::Error;
use crate::bytes::long;
use crate::resource::{Itl0, Itl1, Itl2, Itl4, ResourceType};
use crate::toolbox::{
    self, DateCache, DateFlags, DateStyle, DateTimeRec, LongDateField, LongDateRec, ToggleParams,
};

/// Low memory's Time: the seconds since 1904.
const TIME: u32 = 0x020C;
const SHORT_DATE: u8 = 0;
/// Of a long date record's 14 words, the last three are reserved.
const FIELDS: usize = LongDateField::ALL.len();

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

#[inline]
pub fn date_string(call: &mut Call<'_, impl Guest + ?Sized>, size: Seconds, handle: u32) -> Served {
    let out = call.pop_long()?;
    let form = call.pop_byte()?;
    let seconds = pop_seconds(call, size)?;
    let handle = call.or_current(
        handle,
        if form == SHORT_DATE { ResourceType::ITL0 } else { ResourceType::ITL1 },
    )?;
    let data = call.contents(handle)?;
    let buffer = &mut [0; 256];
    let style = DateStyle::parse(form, data)?;
    let text =
        pstring(buffer, |text| toolbox::long_date_string(seconds, style, text).map(<[u8]>::len))?;
    call.finish([(out, text)], &[])
}

pub fn time_string(call: &mut Call<'_, impl Guest + ?Sized>, size: Seconds, handle: u32) -> Served {
    let out = call.pop_long()?;
    let want_seconds = call.pop_byte()? != 0;
    let seconds = pop_seconds(call, size)?;
    let handle = call.or_current(handle, ResourceType::ITL0)?;
    let itl0 = Itl0::parse(call.contents(handle)?)?;
    let buffer = &mut [0; 256];
    let text = pstring(buffer, |text| {
        toolbox::long_time_string(seconds, want_seconds, itl0, text).map(<[u8]>::len)
    })?;
    call.finish([(out, text)], &[])
}

pub fn is_metric(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let handle = call.or_current(0, ResourceType::ITL0)?;
    let is_metric = toolbox::is_metric(Itl0::parse(call.contents(handle)?)?);
    call.finish([], &[is_metric.into()])
}

fn read_words<const N: usize>(
    call: &Call<'_, impl Guest + ?Sized>,
    address: u32,
) -> Result<[i16; N], Error> {
    let (words, _) = call.bytes(address, 2 * N)?.as_chunks();
    Ok(core::array::from_fn(|index| i16::from_be_bytes(words[index])))
}

fn read_record(call: &Call<'_, impl Guest + ?Sized>, address: u32) -> Result<LongDateRec, Error> {
    let mut record = LongDateRec::default();
    LongDateField::ALL
        .into_iter()
        .zip(read_words::<FIELDS>(call, address)?)
        .for_each(|(field, value)| record[field] = value);
    Ok(record)
}

fn record_words(record: &LongDateRec) -> [[u8; 2]; FIELDS] {
    words(LongDateField::ALL.map(|field| record[field]))
}

pub fn seconds_to_date(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let DateTimeRec { year, month, day, hour, minute, second, day_of_week } =
        toolbox::seconds_to_date(call.guest.register(Register::D0));
    let record = words([year, month, day, hour, minute, second, day_of_week]);
    call.finish([(call.guest.register(Register::A0), record.as_flattened())], &[])
}

pub fn date_to_seconds(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let [year, month, day, hour, minute, second] =
        read_words(call, call.guest.register(Register::A0))?;
    let seconds = toolbox::date_to_seconds(&DateTimeRec {
        year,
        month,
        day,
        hour,
        minute,
        second,
        day_of_week: 0,
    });
    call.finish_in_d0([], seconds.cast_signed())
}

pub fn long_date_to_seconds(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let record = call.pop_long()?;
    call.finish(
        [(out, &toolbox::long_date_to_seconds(&read_record(call, record)?).to_be_bytes())],
        &[],
    )
}

pub fn long_seconds_to_date(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let seconds = pop_seconds(call, Seconds::Long)?;
    call.finish([(out, record_words(&toolbox::long_seconds_to_date(seconds)).as_flattened())], &[])
}

pub fn valid_date(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let out = call.pop_long()?;
    let flags = DateFlags(call.pop_long()?);
    let record = call.pop_long()?;
    let (bad_field, seconds) = toolbox::valid_date(&read_record(call, record)?, flags);
    call.finish_with([(out, &seconds.to_be_bytes())], bad_field.map_or(-1, |field| field as i16))
}

pub fn toggle_date(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let block = call.pop_long()?;
    let character = call.pop_word()? as u8;
    let delta = call.pop_byte()?.cast_signed();
    let field = call.pop_byte()?;
    let address = call.pop_long()?;
    let (block, mut seconds): ([u8; 12], _) =
        (call.array(block)?, i64::from_be_bytes(call.array(address)?));
    let [am, pm] = [long::<4, _>(&block), long::<8, _>(&block)].map(u32::to_be_bytes);
    let params = ToggleParams { flags: DateFlags(long::<0, _>(&block)), am, pm };
    let result = toolbox::toggle_date(&mut seconds, field, delta, character, &params);
    call.finish_with([(address, &seconds.to_be_bytes())], result as i16)
}

/// The cache's 512 bytes are private. Ours keep only today, and the resources are read in place.
pub fn init_date_cache(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let cache = call.pop_long()?;
    let now = call.guest.now().map_or_else(|| call.array(TIME), |now| Ok(now.to_be_bytes()))?;
    call.finish_with([(cache, &now)], 0)
}

/// StringToTime, or else StringToDate.
pub fn parse(call: &mut Call<'_, impl Guest + ?Sized>, is_time: bool) -> Served {
    let out = call.pop_long()?;
    let used_at = call.pop_long()?;
    let cache = call.pop_long()?;
    let len = call.pop_long()?.cast_signed();
    let text = call.pop_long()?;
    let [itl0, itl1, itl2, itl4] =
        [ResourceType::ITL0, ResourceType::ITL1, ResourceType::ITL2, ResourceType::ITL4]
            .map(|kind| call.or_current(0, kind));
    let tables =
        DateCache::new(Itl0::parse(call.contents(itl0?)?)?, Itl1::parse(call.contents(itl1?)?)?)?;
    let tables = if call.dispatcher.is_early && itl4.is_err() {
        tables
    } else {
        tables
            .with_tables(Itl2::parse(call.contents(itl2?)?)?, Itl4::parse(call.contents(itl4?)?)?)?
    };
    let text = call.text(text, len)?;
    let mut record = read_record(call, out)?;
    let (status, used) = if is_time {
        toolbox::string_to_time(text, &tables, &mut record)?
    } else {
        toolbox::string_to_date(text, &tables, u32::from_be_bytes(call.array(cache)?), &mut record)?
    };
    call.finish(
        [(out, record_words(&record).as_flattened()), (used_at, &(used as u32).to_be_bytes())],
        &status.0.to_be_bytes(),
    )
}
