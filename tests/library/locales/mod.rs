//! The built-in locales.

mod cldr;
mod icu;
mod lookup;
mod negotiation;
mod two_byte;
mod typed;
