//! The sandbox for 68k code.

mod built_in_code;
