//! Contextual forms and visual order, by the tables of a built-in locale.

use std::ffi::c_char;

use itlkit::Text;
use itlkit::shape::{Direction, Feature, Shaper};

use crate::buffers::{answer, itlkit_buffer, itlkit_bytes};
use crate::status::{Failure, guard, invalid, itlkit_status, required};
use crate::system::built_in;

/// An option of a shaper: each line comes out from left to right, with its brackets mirrored.
pub const ITLKIT_SHAPE_VISUAL: u32 = 1;
/// With `ITLKIT_SHAPE_VISUAL`: each line runs from left to right, whatever its first letter.
pub const ITLKIT_SHAPE_LEFT_TO_RIGHT: u32 = 2;
/// With `ITLKIT_SHAPE_VISUAL`: each line runs from right to left, whatever its first letter.
pub const ITLKIT_SHAPE_RIGHT_TO_LEFT: u32 = 4;
/// An option of a shaper: lam and alef stay apart.
pub const ITLKIT_SHAPE_NO_LIGATURES: u32 = 8;
/// An option of a shaper: its input is in the locale's Mac character set, not in UTF-8.
pub const ITLKIT_SHAPE_MAC_BYTES: u32 = 16;

/// A locale's joining forms and directions.
pub struct itlkit_shaper {
    engine: Shaper<'static>,
    /// `None` for logical order.
    direction: Option<Direction>,
    takes_mac_bytes: bool,
}

/// Makes the shaper of "ar_EG", "fa_IR" or "he_IL". `options` is 0, or `ITLKIT_SHAPE_` options ORed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_shaper_new(
    locale: *const c_char,
    options: u32,
    shaper: Option<&mut *mut itlkit_shaper>,
) -> itlkit_status {
    const LEFT_TO_RIGHT: u32 = ITLKIT_SHAPE_VISUAL | ITLKIT_SHAPE_LEFT_TO_RIGHT;
    const RIGHT_TO_LEFT: u32 = ITLKIT_SHAPE_VISUAL | ITLKIT_SHAPE_RIGHT_TO_LEFT;
    guard(|| unsafe {
        let place = required(shaper)?;
        let direction = match options & !(ITLKIT_SHAPE_NO_LIGATURES | ITLKIT_SHAPE_MAC_BYTES) {
            0 => None,
            ITLKIT_SHAPE_VISUAL => Some(Direction::Auto),
            LEFT_TO_RIGHT => Some(Direction::LeftToRight),
            RIGHT_TO_LEFT => Some(Direction::RightToLeft),
            _ => return Err(invalid("an option is unknown, or does not go with the others")),
        };
        let mut engine = built_in(locale)?.shaper()?;
        if options & ITLKIT_SHAPE_NO_LIGATURES != 0 {
            engine = engine.with_features(&[Feature::NO_LIGATURES])?;
        }
        let takes_mac_bytes = options & ITLKIT_SHAPE_MAC_BYTES != 0;
        *place = Box::into_raw(Box::new(itlkit_shaper { engine, direction, takes_mac_bytes }));
        Ok(())
    })
}

/// Frees it. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_shaper_free(shaper: Option<Box<itlkit_shaper>>) {
    drop(shaper);
}

/// The text as Unicode's presentation forms, in UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_shape(
    shaper: Option<&itlkit_shaper>,
    text: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let shaper = required(shaper)?;
        let forms = if shaper.takes_mac_bytes {
            shaper.forms(text.get()?)?
        } else {
            shaper.forms(text.utf8()?)?
        };
        answer(out, forms.as_bytes())
    })
}

impl itlkit_shaper {
    fn forms(&self, text: &(impl Text + ?Sized)) -> Result<String, Failure> {
        let glyphs = match self.direction {
            Some(direction) => self.engine.visual_glyphs(text, direction)?,
            None => self.engine.glyphs(text)?,
        };
        let mut forms = String::new();
        self.engine.push_text(&glyphs, &mut forms)?;
        Ok(forms)
    }
}
