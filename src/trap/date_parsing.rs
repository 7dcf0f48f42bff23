//! InitDateCache, StringToDate and StringToTime.
//!
//! The caller owns a date cache of 512 private bytes. As in Mac OS, InitDateCache copies into it what the other two
//! need to know, so they do not notice a later change of the `'itl0'` or `'itl1'`. The layout is our own.

use super::Guest;
use super::call::{Call, NIL, NO_ERROR, Served, at};
use super::dates::{read_record, record_words};
use crate::Error;
use crate::resource::field::{Field, Form, record_len};
use crate::resource::{Itl0, Itl1, Itl2, Itl4, ResourceType};
use crate::toolbox::{self, DateCache, DateStatus};

/// Low memory's Time: the seconds since 1904.
const TIME: u32 = 0x020C;

const TODAY: Field = Field::new("today", 0, 4, Form::Unsigned);
/// [`FILLED`] if the two copies follow.
const MARK: Field = Field::new("mark", 4, 4, Form::Text);
const ITL0: Field = Field::new("itl0", MARK.end(), Itl0::LEN, Form::Reserved);
const ITL1: Field = Field::new("itl1", ITL0.end(), Itl1::LEN, Form::Reserved);
const CACHE_LEN: usize = record_len(&[TODAY, MARK, ITL0, ITL1]);
const FILLED: &[u8] = b"itlD";

#[derive(Clone, Copy)]
pub enum Wanted {
    Date,
    Time,
}

pub fn init_date_cache(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let cache_at = call.pop_long()?;
    let today = match call.guest.now() {
        Some(now) => now,
        None => call.long_at(TIME)?,
    };
    let mut cache = [0; CACHE_LEN];
    TODAY.set(&mut cache, today.into());
    // A resource that is missing or damaged is reported by the call that needs it.
    if copy_resources(call, &mut cache).is_ok() {
        cache[MARK.offset..MARK.end()].copy_from_slice(FILLED);
    }
    call.finish_with([(cache_at, &cache)], NO_ERROR)
}

fn copy_resources(
    call: &mut Call<'_, impl Guest + ?Sized>,
    cache: &mut [u8; CACHE_LEN],
) -> Result<(), Error> {
    let itl0 = call.or_current(NIL, ResourceType::ITL0)?;
    let itl1 = call.or_current(NIL, ResourceType::ITL1)?;
    let itl0 = Itl0::parse(call.contents(itl0)?)?.as_bytes();
    let itl1 = Itl1::parse(call.contents(itl1)?)?.as_bytes();
    for (field, resource) in [(ITL0, itl0), (ITL1, itl1)] {
        cache[field.offset..field.end()].copy_from_slice(&resource[..field.len]);
    }
    Ok(())
}

pub fn parse(call: &mut Call<'_, impl Guest + ?Sized>, wanted: Wanted) -> Served {
    let out = call.pop_long()?;
    let len_used_at = call.pop_long()?;
    let cache_at = call.pop_long()?;
    let len = call.pop_signed_long()?;
    let text = call.pop_long()?;
    let Ok(len @ 1..) = usize::try_from(len) else {
        return call.finish([], &DateStatus::NOT_FOUND.0.to_be_bytes());
    };

    let mut cache = [0; CACHE_LEN];
    if call.bytes(at(cache_at, MARK.offset), MARK.len) == Ok(FILLED) {
        cache = call.array(cache_at)?;
    } else {
        copy_resources(call, &mut cache)?;
    }
    let itl2 = call.or_current(NIL, ResourceType::ITL2);
    let itl4 = call.or_current(NIL, ResourceType::ITL4);
    let mut tables =
        DateCache::new(Itl0::parse(ITL0.bytes(&cache))?, Itl1::parse(ITL1.bytes(&cache))?)?;
    // An early system has no such tables, and gets those of the U.S.
    if itl4.is_ok() || !call.dispatcher.is_early {
        tables = tables.with_tables(
            Itl2::parse(call.contents(itl2?)?)?,
            Itl4::parse(call.contents(itl4?)?)?,
        )?;
    }

    let text = call.bytes(text, len)?;
    let mut record = read_record(call, out)?;
    let (status, len_used) = match wanted {
        Wanted::Date => toolbox::string_to_date(
            text,
            &tables,
            call.long_at(at(cache_at, TODAY.offset))?,
            &mut record,
        )?,
        Wanted::Time => toolbox::string_to_time(text, &tables, &mut record)?,
    };
    let record = record_words(&record);
    let len_used = (len_used as u32).to_be_bytes();
    call.finish([(out, record.as_flattened()), (len_used_at, &len_used)], &status.0.to_be_bytes())
}
