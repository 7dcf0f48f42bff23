//! Dates and times.

mod calendars;
mod formatting;
mod parsing;
