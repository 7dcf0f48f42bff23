//! A file for each command: its arguments, and `run`.

pub mod case;
pub mod date;
pub mod locales;
pub mod manual;
pub mod number;
pub mod sort;
pub mod values;
