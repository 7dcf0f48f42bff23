//! Apple IIgs cursors, patterns and fonts as plain pixels, and fonts as BDF.
//!
//! ```
//! use itlkit::{iigs::Picture, resource::iigs::Mode};
//!
//! let stripes = Picture::of_pattern(&[0x0F; 32], Mode::Width320);
//! assert_eq!(stripes.pixels()[..2], [[0, 0, 0, 255], [255; 4]]);
//! ```

mod bdf;
mod picture;
mod specimen;

use crate::resource::iigs::Font;
use crate::{Error, ErrorKind};

pub use bdf::Bdf;
pub use picture::Picture;
#[cfg(feature = "source")]
pub(crate) use picture::pixel_values;

/// The most pixels in a picture, or in all the glyphs of a font. The largest real font has 3 million.
const MAX_PIXELS: u64 = 1 << 25;

fn check_area(width: u64, height: u64) -> Result<(), Error> {
    let too_large =
        Error::new(ErrorKind::LimitExceeded, "the picture", "would have over 33 million pixels");
    if width.max(1).saturating_mul(height.max(1)) > MAX_PIXELS { Err(too_large) } else { Ok(()) }
}

/// Glyphs may overlap in the *strike*, the one wide image that holds them all,
/// so their sum can be far larger than the resource.
pub(crate) fn check_glyphs(font: Font<'_>) -> Result<(), Error> {
    let glyphs = font.glyphs().map(|(_, glyph)| glyph).chain(font.missing_glyph());
    check_area(glyphs.map(|glyph| glyph.width() as u64).sum(), font.height().into())
}
