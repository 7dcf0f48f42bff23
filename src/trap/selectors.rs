//! From trap and selector to routine.

use super::call::{Call, Served};
use super::dates::{self, Seconds};
use super::{Guest, Outcome, breaks, characters, numbers, sorting, system, tokens};

const PACK_6: u16 = 0xA9ED;
const PACK_7: u16 = 0xA9EE;
const SCRIPT_UTIL: u16 = 0xA8B5;
/// In a selector of `_ScriptUtil`: the last argument is a script.
const WITH_SCRIPT: u32 = 0x4000_0000;
/// The bits of an Operating System trap that are options.
const OPTIONS: u16 = 0x0700;

#[inline]
pub(super) fn serve(trap: u16, call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    match trap {
        PACK_6 => international_utilities(call),
        SCRIPT_UTIL => script_utilities(call),
        PACK_7 => match call.pop_word()? {
            0 => numbers::num_to_string(call),
            1 => numbers::string_to_num(call),
            _ => Ok(Outcome::NotMine),
        },
        0xA9C6 => dates::seconds_to_date(call),
        0xA9C7 => dates::date_to_seconds(call),
        _ => match trap & !OPTIONS {
            0xA03C => characters::compare_names(call, trap, false),
            0xA050 => characters::compare_names(call, trap, true),
            0xA054 => characters::upper_string(call, trap),
            0xA056 => characters::convert_in_registers(call, trap),
            _ => Ok(Outcome::NotMine),
        },
    }
}

/// The older form of a routine takes no handle.
#[inline]
fn international_utilities(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let selector = call.pop_word()?;
    let handle = if matches!(selector, 0x0E | 0x10 | 0x14 | 0x16 | 0x1A | 0x1C) {
        call.pop_long()?
    } else {
        0
    };
    match selector {
        0x00 | 0x0E => dates::date_string(call, Seconds::Short, handle),
        0x02 | 0x10 => dates::time_string(call, Seconds::Short, handle),
        0x14 => dates::date_string(call, Seconds::Long, handle),
        0x16 => dates::time_string(call, Seconds::Long, handle),
        0x04 => dates::is_metric(call),
        0x06 => system::get_resource(call),
        0x08 => system::set_resource(call),
        // Resources are looked up anew for each call, so there is no cache to clear.
        0x18 => call.finish([], &[]),
        0x24 => system::get_resource_table(call),
        0x0A | 0x1A => sorting::compare_text(call, true, handle),
        0x0C | 0x1C => sorting::compare_text(call, false, handle),
        0x1E => sorting::script_order(call),
        0x20 => sorting::language_order(call),
        0x22 => sorting::text_order(call),
        _ => Ok(Outcome::NotMine),
    }
}

fn script_utilities(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let selector = call.pop_long()?;
    let has_script = selector & WITH_SCRIPT != 0;
    match selector {
        0x8200_0000 => system::font_script(call),
        0x8200_0002 => system::intl_script(call),
        0x8202_0006 => system::font_to_script(call),
        0x8402_0008 => system::get_variable(call),
        0x8206_000A => system::set_variable(call),
        0x8404_000C => system::get_script_variable(call),
        0x8208_000E => system::set_script_variable(call),
        0x8206_0010 | 0xC206_0010 => characters::byte_type(call, has_script),
        0x8206_0012 | 0xC206_0012 => characters::character_type(call, has_script),
        0x8204_0022 | 0xC204_0022 => characters::fill_parse_table(call, has_script),
        0x820E_0018 | 0xC20E_0018 => characters::transliterate(call, has_script),
        0x800A_FFB6 => characters::convert_on_stack(call),
        0x8012_001A | 0xC012_001A | 0x8012_FFE2 => breaks::find_word_breaks(call, has_script),
        0x820C_0026 => breaks::find_script_run(call),
        0x8204_FFFA => tokens::tokenize(call),
        0x8008_FFF2 => dates::long_date_to_seconds(call),
        0x8008_FFF0 => dates::long_seconds_to_date(call),
        0x820C_FFE4 => dates::valid_date(call),
        0x820E_FFEE => dates::toggle_date(call),
        0x8204_FFF8 => dates::init_date_cache(call),
        0x8214_FFF6 => dates::parse(call, false),
        0x8214_FFF4 => dates::parse(call, true),
        0x820C_FFEC => numbers::string_to_format_rec(call),
        0x8210_FFEA => numbers::format_rec_to_string(call),
        0x8210_FFE8 => numbers::extended_to_string(call),
        0x8210_FFE6 => numbers::string_to_extended(call),
        _ => Ok(Outcome::NotMine),
    }
}
