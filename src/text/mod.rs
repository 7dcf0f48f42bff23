//! Text in and out, for every engine.
//!
//! | File | Holds |
//! |---|---|
//! | `form` | [`Text`] and [`TextForm`], by which an engine takes either `&str` or Mac bytes |
//! | `cursor` | [`MacCursor`], which splits Mac bytes into characters |
//! | `sink` | [`Sink`], to which an engine writes |
//! | `inline` | [`InlineText`], a short text that needs no allocator |
//! | `held` | [`HeldBytes`], a formatter's own bytes or those of a built-in locale |
//! | `short` | A date, time or integer that is made in registers |
//! | `render`, `display`, `join` | How a formatted date or number reaches a buffer or a `String`; a `Formatter`; a column |

mod cursor;
mod display;
mod form;
mod held;
mod inline;
#[cfg(feature = "alloc")]
pub(crate) mod join;
pub(crate) mod render;
pub(crate) mod short;
mod sink;

pub use form::{Text, TextForm};

pub(crate) use cursor::{Character, MacCursor, code_bytes, code_of, ends_inside_character};
pub(crate) use display::display;
pub(crate) use form::sealed;
pub(crate) use held::HeldBytes;
pub(crate) use inline::{InlineText, too_long};
pub(crate) use sink::{BufferSink, Sink, write_all_or_nothing};
