//! A font in Adobe's Glyph Bitmap Distribution Format.

use alloc::{string::String, vec::Vec};
use core::fmt;

use crate::Error;
use crate::resource::iigs::{Font, Glyph};

/// The text of a BDF 2.1 file, through `Display`. Characters keep their Mac OS Roman codes.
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
        let family = family
            .chars()
            .map(|c| if c.is_ascii_alphanumeric() || " .".contains(c) { c } else { '_' });
        Ok(Self { font, family: family.collect() })
    }

    /// The lowest row, counted up from the baseline.
    fn bottom(&self) -> i32 {
        i32::from(self.font.ascent()) - i32::from(self.font.height())
    }

    fn write_glyph(
        &self,
        f: &mut fmt::Formatter<'_>,
        character: Option<u8>,
        glyph: Glyph<'_>,
    ) -> fmt::Result {
        match character {
            Some(code) => writeln!(f, "STARTCHAR char{code}\nENCODING {code}")?,
            None => writeln!(f, "STARTCHAR .notdef\nENCODING -1")?,
        }
        let (advance, width) = (u32::from(glyph.advance()), glyph.width());
        let height = if width == 0 { 0 } else { self.font.height() };
        writeln!(
            f,
            "SWIDTH {} 0\nDWIDTH {advance} 0",
            1000 * advance / u32::from(self.font.points().max(1))
        )?;
        writeln!(f, "BBX {width} {height} {} {}\nBITMAP", glyph.left(), self.bottom())?;
        for y in 0..height.into() {
            for x in (0..width).step_by(8) {
                write!(
                    f,
                    "{:02X}",
                    (x..x + 8).fold(0, |byte, x| byte << 1 | u8::from(glyph.has_ink(x, y)))
                )?;
            }
            writeln!(f)?;
        }
        writeln!(f, "ENDCHAR")
    }
}

impl fmt::Display for Bdf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (font, family, points) = (self.font, &self.family, self.font.points().max(1));
        let own = font.glyphs().map(|(character, glyph)| (Some(character), glyph));
        let glyphs: Vec<_> = own.chain(font.missing_glyph().map(|glyph| (None, glyph))).collect();
        let left = glyphs.iter().map(|(_, glyph)| glyph.left()).min().unwrap_or(0);
        let right =
            glyphs.iter().map(|(_, glyph)| glyph.left() + glyph.width() as i32).max().unwrap_or(0);
        let weight = if font.style() & 1 == 0 { "Medium" } else { "Bold" };
        let slant = if font.style() & 2 == 0 { "R" } else { "I" };
        let (ascent, descent, tenths) = (font.ascent(), font.descent(), 10 * u32::from(points));
        write!(
            f,
            "STARTFONT 2.1\n\
             FONT -IIgs-{family}-{weight}-{slant}-Normal--{points}-{tenths}-72-72-P-0-Apple-Roman\n\
             SIZE {points} 72 72\n\
             FONTBOUNDINGBOX {} {} {left} {}\n\
             STARTPROPERTIES 8\n\
             FAMILY_NAME \"{family}\"\n\
             WEIGHT_NAME \"{weight}\"\n\
             SLANT \"{slant}\"\n\
             PIXEL_SIZE {points}\n\
             CHARSET_REGISTRY \"Apple\"\n\
             CHARSET_ENCODING \"Roman\"\n\
             FONT_ASCENT {ascent}\n\
             FONT_DESCENT {descent}\n\
             ENDPROPERTIES\n\
             CHARS {}\n",
            right - left,
            font.height(),
            self.bottom(),
            glyphs.len(),
        )?;
        glyphs
            .into_iter()
            .try_for_each(|(character, glyph)| self.write_glyph(f, character, glyph))?;
        writeln!(f, "ENDFONT")
    }
}
