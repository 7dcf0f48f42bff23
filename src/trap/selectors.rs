//! The table of the traps that we serve: from trap word and selector to the routine and its sizes on the stack.

use super::call::ScriptFrom::{Argument, Font};
use super::call::{Call, NIL, Served};
use super::dates::Seconds;
use super::decimals::StringKind;
use super::{
    Guest, Outcome, breaks, characters, date_parsing, dates, decimals, file_names, handles, keys,
    layout, numbers, resources, sorting, tokens, variables,
};
use crate::Error;

/// The International Utilities. Its selector is a word.
const PACK_6: u16 = 0xA9ED;
/// The Binary-Decimal Conversion Package. Its selector is a word.
const PACK_7: u16 = 0xA9EE;
/// The Script Manager. Its selector is a long word.
const SCRIPT_UTIL: u16 = 0xA8B5;
/// Set in a Toolbox trap, and clear in an Operating System trap, which takes its arguments in registers.
const TOOLBOX_BIT: u16 = 0x0800;
/// The bits of an Operating System trap that are options.
const OPTIONS: u16 = 0x0700;

/// The sizes of a call on the stack. Both are 0 for a trap that takes only registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signature {
    /// The bytes that the trap pops: its arguments and its selector.
    pub argument_len: usize,
    /// The bytes of the result, which then lies at the top of the stack.
    pub result_len: usize,
}

/// Whether the dispatcher serves a trap. `selector` is ignored for a trap that has none.
///
/// A few of these traps still come back as [`NotMine`](Outcome::NotMine) from a guest that does not offer what they
/// need, such as [widths](Guest::text_width).
///
/// # Example
///
/// ```
/// assert!(itlkit::trap::serves(0xA9ED, 0x0A)); // CompareText
/// assert!(!itlkit::trap::serves(0xA8B5, 0x8002_0004)); // KeyScript
/// ```
pub const fn serves(trap: u16, selector: u32) -> bool {
    signature(trap, selector).is_some()
}

/// The sizes on the stack of a trap that the dispatcher [`serves`].
pub const fn signature(trap: u16, selector: u32) -> Option<Signature> {
    match sizes(without_options(trap), selector) {
        Some((argument_len, result_len)) => {
            Some(Signature { argument_len: argument_len + selector_len(trap), result_len })
        }
        None => None,
    }
}

const fn without_options(trap: u16) -> u16 {
    if trap & TOOLBOX_BIT == 0 { trap & !OPTIONS } else { trap }
}

const fn selector_len(trap: u16) -> usize {
    match trap {
        PACK_6 | PACK_7 => 2,
        SCRIPT_UTIL => 4,
        _ => 0,
    }
}

#[inline]
pub(super) fn serve(trap: u16, call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let selector = match selector_len(trap) {
        2 => call.pop_word()?.cast_unsigned().into(),
        4 => call.pop_long()?,
        _ => 0,
    };
    let outcome = run(without_options(trap), selector, trap & OPTIONS, call);
    // An earlier attempt, or a trap inside this one, may have failed although this call does not.
    call.dispatcher.failed_call = if outcome.is_err() { signature(trap, selector) } else { None };
    outcome
}

/// Pops the handle of a resource, which a newer routine has as its last argument, and goes on as the older one.
#[inline(always)]
fn with_handle<'c, G: Guest + ?Sized>(
    call: &mut Call<'c, G>,
    routine: impl FnOnce(&mut Call<'c, G>, u32) -> Served,
) -> Result<Outcome, Error> {
    let handle = call.pop_long()?;
    routine(call, handle)
}

/// Makes `sizes` and `run` from one table. A row has the trap, the selector, the bytes of the arguments and of the
/// result, and the routine.
macro_rules! routines {
    ($call:ident, $options:ident; $($trap:pat, $selector:pat, $arguments:literal, $result:literal => $routine:expr;)*) => {
        const fn sizes(trap: u16, selector: u32) -> Option<(usize, usize)> {
            match (trap, selector) {
                $(($trap, $selector) => Some(($arguments, $result)),)*
                _ => None,
            }
        }

        #[inline]
        fn run(trap: u16, selector: u32, $options: u16, $call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
            match (trap, selector) {
                $(($trap, $selector) => $routine,)*
                _ => Ok(Outcome::NotMine),
            }
        }
    };
}

routines! {
    call, options;

    PACK_6, 0x00, 10, 0 => dates::date_string(call, Seconds::Short, NIL);
    PACK_6, 0x02, 10, 0 => dates::time_string(call, Seconds::Short, NIL);
    PACK_6, 0x04, 0, 2 => dates::is_metric(call);
    PACK_6, 0x06, 2, 4 => resources::get_resource(call);
    PACK_6, 0x08, 8, 0 => resources::set_resource(call);
    PACK_6, 0x0A, 12, 2 => sorting::compare_text(call, true, NIL);
    PACK_6, 0x0C, 12, 2 => sorting::compare_text(call, false, NIL);
    PACK_6, 0x0E, 14, 0 => with_handle(call, |call, handle| dates::date_string(call, Seconds::Short, handle));
    PACK_6, 0x10, 14, 0 => with_handle(call, |call, handle| dates::time_string(call, Seconds::Short, handle));
    PACK_6, 0x14, 14, 0 => with_handle(call, |call, handle| dates::date_string(call, Seconds::Long, handle));
    PACK_6, 0x16, 14, 0 => with_handle(call, |call, handle| dates::time_string(call, Seconds::Long, handle));
    PACK_6, 0x18, 0, 0 => resources::clear_cache(call);
    PACK_6, 0x1A, 16, 2 => with_handle(call, |call, handle| sorting::compare_text(call, true, handle));
    PACK_6, 0x1C, 16, 2 => with_handle(call, |call, handle| sorting::compare_text(call, false, handle));
    PACK_6, 0x1E, 4, 2 => sorting::script_order(call);
    PACK_6, 0x20, 4, 2 => sorting::language_order(call);
    PACK_6, 0x22, 20, 2 => sorting::text_order(call);
    PACK_6, 0x24, 16, 0 => resources::get_resource_table(call);
    PACK_6, 0x28, 4, 0 => keys::type_select_clear(call);
    PACK_6, 0x2A, 8, 2 => keys::type_select_new_key(call);
    PACK_6, 0x2E, 10, 2 => keys::type_select_compare(call);

    PACK_7, 0, 0, 0 => numbers::num_to_string(call);
    PACK_7, 1, 0, 0 => numbers::string_to_num(call);
    PACK_7, 2, 16, 0 => decimals::str_to_dec(call, StringKind::Pascal);
    PACK_7, 3, 12, 0 => decimals::dec_to_str(call);
    PACK_7, 4, 16, 0 => decimals::str_to_dec(call, StringKind::C);

    SCRIPT_UTIL, 0x8200_0000, 0, 2 => variables::font_script(call);
    SCRIPT_UTIL, 0x8200_0002, 0, 2 => variables::intl_script(call);
    SCRIPT_UTIL, 0x8202_0006, 2, 2 => variables::font_to_script(call);
    SCRIPT_UTIL, 0x8402_0008, 2, 4 => variables::get_variable(call);
    SCRIPT_UTIL, 0x8206_000A, 6, 2 => variables::set_variable(call);
    SCRIPT_UTIL, 0x8404_000C, 4, 4 => variables::get_script_variable(call);
    SCRIPT_UTIL, 0x8208_000E, 8, 2 => variables::set_script_variable(call);
    SCRIPT_UTIL, 0x8206_0010, 6, 2 => characters::byte_type(call, Font);
    SCRIPT_UTIL, 0xC206_0010, 8, 2 => characters::byte_type(call, Argument);
    SCRIPT_UTIL, 0x8206_0012, 6, 2 => characters::character_type(call, Font);
    SCRIPT_UTIL, 0xC206_0012, 8, 2 => characters::character_type(call, Argument);
    SCRIPT_UTIL, 0x8204_0022, 4, 2 => characters::fill_parse_table(call, Font);
    SCRIPT_UTIL, 0xC204_0022, 6, 2 => characters::fill_parse_table(call, Argument);
    SCRIPT_UTIL, 0x820E_0018, 14, 2 => characters::transliterate(call, Font);
    SCRIPT_UTIL, 0xC20E_0018, 16, 2 => characters::transliterate(call, Argument);
    SCRIPT_UTIL, 0x800A_FFB6, 10, 0 => characters::convert_on_stack(call);
    SCRIPT_UTIL, 0x8012_001A | 0x8012_FFE2, 18, 0 => breaks::find_word_breaks(call, Font);
    SCRIPT_UTIL, 0xC012_001A, 20, 0 => breaks::find_word_breaks(call, Argument);
    SCRIPT_UTIL, 0x820C_0026, 12, 2 => breaks::find_script_run(call);
    SCRIPT_UTIL, 0x8204_FFFA, 4, 2 => tokens::tokenize(call);
    SCRIPT_UTIL, 0x8008_FFF2, 8, 0 => dates::long_date_to_seconds(call);
    SCRIPT_UTIL, 0x8008_FFF0, 8, 0 => dates::long_seconds_to_date(call);
    SCRIPT_UTIL, 0x820C_FFE4, 12, 2 => dates::valid_date(call);
    SCRIPT_UTIL, 0x820E_FFEE, 14, 2 => dates::toggle_date(call);
    SCRIPT_UTIL, 0x8204_FFF8, 4, 2 => date_parsing::init_date_cache(call);
    SCRIPT_UTIL, 0x8214_FFF6, 20, 2 => date_parsing::parse(call, date_parsing::Wanted::Date);
    SCRIPT_UTIL, 0x8214_FFF4, 20, 2 => date_parsing::parse(call, date_parsing::Wanted::Time);
    SCRIPT_UTIL, 0x820C_FFEC, 12, 2 => numbers::string_to_format_rec(call);
    SCRIPT_UTIL, 0x8210_FFEA, 16, 2 => numbers::format_rec_to_string(call);
    SCRIPT_UTIL, 0x8210_FFE8, 16, 2 => numbers::extended_to_string(call);
    SCRIPT_UTIL, 0x8210_FFE6, 16, 2 => numbers::string_to_extended(call);
    SCRIPT_UTIL, 0x820C_FFDC, 12, 2 => handles::replace_text(call);
    SCRIPT_UTIL, 0x8408_0028, 8, 4 => layout::visible_length(call);
    SCRIPT_UTIL, 0x8208_FFE0, 8, 2 => layout::trunc_string(call);
    SCRIPT_UTIL, 0x820C_FFDE, 12, 2 => layout::trunc_text(call);
    SCRIPT_UTIL, 0x821C_FFFE, 28, 2 => layout::styled_line_break(call);
    SCRIPT_UTIL, 0x8012_FFFC, 18, 0 => layout::get_format_order(call);

    0xA866, _, 8, 0 => decimals::stuff_hex(call);
    0xA9C3, _, 10, 4 => keys::key_translate(call);
    0xA9C6, _, 0, 0 => dates::seconds_to_date(call);
    0xA9C7, _, 0, 0 => dates::date_to_seconds(call);
    0xA9E0, _, 24, 4 => handles::munger(call);

    0xA03C, _, 0, 0 => file_names::equal_string(call, options);
    0xA050, _, 0, 0 => file_names::rel_string(call, options);
    0xA054, _, 0, 0 => file_names::upper_string(call, options);
    0xA056, _, 0, 0 => characters::convert_in_registers(call, options);
}
