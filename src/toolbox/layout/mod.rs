//! The routines that fit text into a line.
//!
//! The library has no fonts, so those that measure take a function that gives the width of some text. A
//! width is a *Fixed*, as in Mac OS: a number of pixels times 65,536.

mod format_order;
mod line_break;
mod truncation;

pub use format_order::get_format_order;
#[cfg(feature = "alloc")]
pub(crate) use format_order::try_format_order;
pub use line_break::{LineBreak, LineBreakCode, StyleRun, styled_line_break, visible_length};
pub use truncation::{Truncation, TruncationStatus, TruncationStyle, trunc_text};

/// The number of bits after the point in a Fixed.
const FRACTION_BITS: u32 = 16;
