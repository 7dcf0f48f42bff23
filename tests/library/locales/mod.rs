//! The built-in locales.

mod cldr;
mod lookup;
mod negotiation;
mod two_byte;
