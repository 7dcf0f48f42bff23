//! A file for each command: its arguments, and `run`.

pub mod manual;
