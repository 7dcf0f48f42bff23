//! A file for each command: its arguments, and `run`.

pub mod case;
pub mod manual;
pub mod sort;
