//! The date and time routines.

mod format;
mod record;

pub use format::{
    DateStyle, date_string, is_metric, long_date_string, long_time_string, time_string,
};
pub use record::{LongDateRec, long_seconds_to_date};
