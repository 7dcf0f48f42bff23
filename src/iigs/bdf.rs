//! A font in Adobe's Glyph Bitmap Distribution Format (BDF).
//!
//! That is plain text: a header, and then each glyph's metrics and its rows of pixels in hexadecimal.

use alloc::{string::String, vec::Vec};
use core::fmt;

use crate::Error;
use crate::encoding::Encoding;
use crate::resource::iigs::{Font, Glyph};

// The bits of a QuickDraw style.
const BOLD: u16 = 1;
const ITALIC: u16 = 2;

/// The text of a BDF 2.1 file, through `Display`. Its characters are Unicode's, read as Mac OS
/// Roman, and the glyph for missing ones is U+FFFD.
#[derive(Clone, Debug)]
pub struct Bdf<'a> {
    font: Font<'a>,
    family: String,
}

impl<'a> Bdf<'a> {
    /// BDF names are ASCII, so any other character of `family` becomes `_`.
    ///
    /// # Errors
    ///
    /// The glyphs have over 33 million pixels.
    pub fn new(font: Font<'a>, family: &str) -> Result<Self, Error> {
        super::check_glyphs(font)?;
        let is_allowed =
            |character: char| character.is_ascii_alphanumeric() || " .".contains(character);
        let family = family.replace(|character| !is_allowed(character), "_");
        Ok(Self { font, family })
    }

    /// The size in points, which must not be 0.
    fn points(&self) -> u32 {
        self.font.points().max(1).into()
    }

    /// The lowest row, counted up from the baseline.
    fn bottom(&self) -> i32 {
        i32::from(self.font.ascent()) - i32::from(self.font.height())
    }

    /// Every glyph with its character, in their order.
    fn glyphs(&self) -> Vec<(char, Glyph<'a>)> {
        let own = self.font.glyphs();
        let own = own.filter_map(|(code, glyph)| Some((Encoding::ROMAN.decode_byte(code)?, glyph)));
        let missing = self.font.missing_glyph().map(|glyph| (char::REPLACEMENT_CHARACTER, glyph));
        let mut glyphs: Vec<_> = own.chain(missing).collect();
        glyphs.sort_by_key(|&(character, _)| character);
        glyphs
    }

    fn write_header(
        &self,
        f: &mut fmt::Formatter<'_>,
        glyphs: &[(char, Glyph<'_>)],
    ) -> fmt::Result {
        let Self { font, family } = self;
        let points = self.points();
        let tenths = 10 * points;
        let weight = if font.style() & BOLD == 0 { "Medium" } else { "Bold" };
        let slant = if font.style() & ITALIC == 0 { "R" } else { "I" };
        let left = glyphs.iter().map(|(_, glyph)| glyph.left()).min().unwrap_or(0);
        let right_edges = glyphs.iter().map(|(_, glyph)| glyph.left() + glyph.width() as i32);
        let width = right_edges.max().unwrap_or(0) - left;

        writeln!(f, "STARTFONT 2.1")?;
        // An X11 font name: proportional, at 72 dots to the inch.
        writeln!(
            f,
            "FONT -IIgs-{family}-{weight}-{slant}-Normal--{points}-{tenths}-72-72-P-0-ISO10646-1"
        )?;
        writeln!(f, "SIZE {points} 72 72")?;
        writeln!(f, "FONTBOUNDINGBOX {width} {} {left} {}", font.height(), self.bottom())?;
        writeln!(f, "STARTPROPERTIES 12")?;
        writeln!(f, "FAMILY_NAME \"{family}\"")?;
        writeln!(f, "WEIGHT_NAME \"{weight}\"")?;
        writeln!(f, "SLANT \"{slant}\"")?;
        writeln!(f, "PIXEL_SIZE {points}")?;
        writeln!(f, "POINT_SIZE {tenths}")?;
        writeln!(f, "RESOLUTION_X 72\nRESOLUTION_Y 72")?;
        writeln!(f, "CHARSET_REGISTRY \"ISO10646\"")?;
        writeln!(f, "CHARSET_ENCODING \"1\"")?;
        let has_missing_glyph = font.missing_glyph().is_some();
        let default = if has_missing_glyph { char::REPLACEMENT_CHARACTER } else { ' ' };
        writeln!(f, "DEFAULT_CHAR {}", u32::from(default))?;
        writeln!(f, "FONT_ASCENT {}", font.ascent())?;
        writeln!(f, "FONT_DESCENT {}", font.descent())?;
        writeln!(f, "ENDPROPERTIES")?;
        writeln!(f, "CHARS {}", glyphs.len())
    }

    fn write_glyph(
        &self,
        f: &mut fmt::Formatter<'_>,
        character: char,
        glyph: Glyph<'_>,
    ) -> fmt::Result {
        let code = u32::from(character);
        writeln!(f, "STARTCHAR uni{code:04X}\nENCODING {code}")?;
        let advance = u32::from(glyph.advance());
        let width = glyph.width();
        let height = if width == 0 { 0 } else { self.font.height() };
        // The advance in thousandths of the font's size, and in pixels.
        writeln!(f, "SWIDTH {} 0", 1000 * advance / self.points())?;
        writeln!(f, "DWIDTH {advance} 0")?;
        writeln!(f, "BBX {width} {height} {} {}", glyph.left(), self.bottom())?;
        writeln!(f, "BITMAP")?;
        for y in 0..height.into() {
            for x in (0..width).step_by(8) {
                write!(f, "{:02X}", eight_pixels(glyph, x, y))?;
            }
            writeln!(f)?;
        }
        writeln!(f, "ENDCHAR")
    }
}

/// The pixels from column `left` of a row, the first in the highest bit.
fn eight_pixels(glyph: Glyph<'_>, left: usize, y: usize) -> u8 {
    (left..left + 8).fold(0, |byte, x| (byte << 1) | u8::from(glyph.has_ink(x, y)))
}

impl fmt::Display for Bdf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let glyphs = self.glyphs();
        self.write_header(f, &glyphs)?;
        for (character, glyph) in glyphs {
            self.write_glyph(f, character, glyph)?;
        }
        writeln!(f, "ENDFONT")
    }
}
