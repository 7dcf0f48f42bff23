//! The date and time routines.
//!
//! Mac OS counts seconds since the start of 1904, in 32 bits or in 64. `convert` and `record` turn those into
//! fields and back, `format` writes them, `scan` and `parse` read them, and `toggle` edits one field.

mod convert;
mod format;
mod parse;
mod record;
mod scan;
mod toggle;

pub use convert::{
    DateFlags, DateTimeRec, date_to_seconds, long_date_to_seconds, seconds_to_date, valid_date,
};
pub use format::{
    DateStyle, date_string, is_metric, long_date_string, long_time_string, time_string,
};
pub use parse::{DateCache, DateStatus, string_to_date, string_to_time};
pub use record::{LongDateField, LongDateRec, long_seconds_to_date};
#[cfg(feature = "alloc")]
pub(crate) use toggle::toggle_date_by_word;
pub use toggle::{ToggleParams, ToggleResult, toggle_date};
