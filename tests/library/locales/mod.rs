//! The built-in locales.

mod cldr;
mod lookup;
mod two_byte;
