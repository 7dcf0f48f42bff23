//! The number routines: integers, SANE's decimal records, and 80-bit values by a format.
//!
//! A format is compiled with one table of [`NumberParts`](crate::resource::NumberParts) and can be
//! used with another, which is how it changes locale.

mod big;
mod compile;
mod decimal;
mod decompile;
mod extended;
mod format;
mod integer;
mod matching;
mod parse;
mod record;
mod symbols;

pub use compile::{string_to_format_rec, string_to_format_rec_with};
pub use decimal::{DecimalForm, DecimalRecord, ScannedDecimal, dec_to_str, str_to_dec};
pub use decompile::{FormatText, format_rec_to_string};
pub use extended::Extended;
pub use format::extended_to_string;
pub use integer::{num_to_string, string_to_num};
pub use parse::string_to_extended;
pub use record::{FormatStatus, NumFormatString};
