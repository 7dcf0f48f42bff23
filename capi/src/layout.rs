//! The routines that fit text into a line.

use std::ffi::c_void;

use itlkit::resource::{BreakTable, Itl2, Itl4};
use itlkit::toolbox::{self, StyleRun, TruncationStyle};

use crate::buffers::{answer, items, items_mut, itlkit_buffer, itlkit_bytes};
use crate::status::{Failure, guard, invalid, itlkit_status, required};
use crate::text::encoding_of;

/// A font, as far as we need it.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_font {
    /// Passed to `text_width`.
    pub context: *mut c_void,
    /// The width of a text, in pixels times 65,536. It may not unwind or jump out.
    pub text_width: Option<unsafe extern "C" fn(context: *mut c_void, text: itlkit_bytes) -> i32>,
    pub script: i16,
}

impl itlkit_font {
    unsafe fn ruler(&self) -> Result<impl Fn(&[u8]) -> i32, Failure> {
        let text_width = required(self.text_width)?;
        Ok(move |text: &[u8]| unsafe {
            text_width(self.context, itlkit_bytes { data: text.as_ptr(), len: text.len() })
        })
    }
}

/// VisibleLength.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_visible_length(
    text: itlkit_bytes,
    len: Option<&mut usize>,
) -> itlkit_status {
    guard(|| unsafe {
        *required(len)? = toolbox::visible_length(text.get()?);
        Ok(())
    })
}

/// TruncString and TruncText. `width` is in pixels, and `place` is 0 for the end or 0x4000 for the middle.
/// The ellipsis is that of `itl4`, or Roman's if that is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_trunc_text(
    text: itlkit_bytes,
    width: i16,
    place: i16,
    font: Option<&itlkit_font>,
    itl4: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        let font = required(font)?;
        let itl4 = match itl4.get()? {
            [] => None,
            data => Some(Itl4::parse(data)?),
        };
        let style = TruncationStyle::new(place, itl4, encoding_of(font.script))?;
        let left = toolbox::trunc_text(text.get()?, width, style, font.ruler()?);
        *required(result)? = left.status as i16;
        answer(out, &left.pieces.concat())
    })
}

/// StyledLineBreak, for the style run from `start` to `end` of the script run `text`. As in Mac OS, `width` (in
/// pixels times 65,536) and `offset` (not 0 for a line's first script run) are read and then set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_styled_line_break(
    text: itlkit_bytes,
    start: usize,
    end: usize,
    font: Option<&itlkit_font>,
    itl2: itlkit_bytes,
    width: Option<&mut i32>,
    offset: Option<&mut usize>,
    result: Option<&mut u8>,
) -> itlkit_status {
    guard(|| unsafe {
        let font = required(font)?;
        let width = required(width)?;
        let offset = required(offset)?;
        let run = StyleRun {
            script_run: text.get()?,
            range: start..end,
            starts_line: *offset != 0,
            encoding: encoding_of(font.script),
        };
        let table = BreakTable::for_lines(Itl2::parse(itl2.get()?)?)?;
        let found = toolbox::styled_line_break(&run, *width, table, font.ruler()?)?;
        *required(result)? = found.code as u8;
        *width = found.width;
        *offset = found.offset;
        Ok(())
    })
}

/// GetFormatOrder, for `count` runs that are numbered on from `first`. `right_to_left` and `order` each have an
/// item for each. As in Mac OS, nothing is written for a single run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_get_format_order(
    first: i16,
    count: usize,
    line_right: bool,
    right_to_left: *const bool,
    order: *mut i16,
) -> itlkit_status {
    guard(|| unsafe {
        if count > usize::from(first.abs_diff(i16::MAX)) + 1 {
            return Err(invalid("the number of the last run does not fit 16 bits"));
        }
        let directions = items(right_to_left, count)?;
        let direction_of = |run: i16| directions[usize::from(run.abs_diff(first))];
        toolbox::get_format_order(items_mut(order, count)?, first, line_right, direction_of);
        Ok(())
    })
}
