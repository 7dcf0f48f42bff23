//! From characters to glyphs, and back.
//!
//! The manual defines no step from a character to a glyph. We take a glyph's number to be the
//! character's code, once `'c2c#'` has split ligatures. Our own `'UNIC'` adds the glyphs past 255.

use super::Glyph;
use crate::code::Region;
use crate::encoding::Encoding;
use crate::resource::itl5::unicode::UnicodeGlyphs;
use crate::resource::{GlyphCharacters, Itl5, Ligatures};
use crate::{Error, ErrorKind, TextForm};

#[derive(Clone, Copy, Debug)]
pub(super) struct Repertoire<'a> {
    encoding: Encoding,
    ligatures: Option<Ligatures<'a>>,
    unicode: UnicodeGlyphs<'a>,
    pub font_codes: Option<GlyphCharacters<'a>>,
}

impl<'a> Repertoire<'a> {
    pub fn new(tables: Itl5<'a>, encoding: Encoding) -> Result<Self, Error> {
        Ok(Self {
            encoding,
            ligatures: tables.ligatures()?,
            unicode: tables.unicode_glyphs()?,
            font_codes: tables.glyph_characters()?,
        })
    }

    /// Writes the glyph of each character, and returns their number.
    #[inline]
    pub fn read<F: TextForm + ?Sized>(
        &self,
        text: &F,
        buffer: &mut [Glyph],
    ) -> Result<usize, Error> {
        if u32::try_from(text.bytes().len()).is_err() {
            return Err(Error::new(ErrorKind::LimitExceeded, "the text", "is longer than 4 GiB"));
        }
        let mut len = 0;
        if let Some(text) = text.unicode() {
            for (offset, character) in text.char_indices() {
                let number = self.encoding.encode_char(character);
                let glyph = match number.or_else(|| self.unicode.glyph(character)) {
                    Some(number) => Glyph::new(number, offset),
                    None => Glyph::passing(character, offset),
                };
                len = self.put(glyph, buffer, len)?;
            }
        } else {
            for (offset, &byte) in text.bytes().iter().enumerate() {
                len = self.put(Glyph::new(byte.into(), offset), buffer, len)?;
            }
        }
        Ok(len)
    }

    /// Stores a glyph at `len`, or the parts that `'c2c#'` gives it. Returns the new length.
    #[inline(always)]
    fn put(&self, glyph: Glyph, buffer: &mut [Glyph], len: usize) -> Result<usize, Error> {
        if let Some(ligatures) = &self.ligatures
            && let Ok(code) = u8::try_from(glyph.number)
            && let Some((_, parts)) = ligatures.get(code)?
        {
            let room = buffer.get_mut(len..len + parts.len()).ok_or(Error::buffer_too_small())?;
            for (slot, &part) in room.iter_mut().zip(parts) {
                *slot = Glyph { number: part.into(), ..glyph };
            }
            return Ok(len + parts.len());
        }
        *buffer.get_mut(len).ok_or(Error::buffer_too_small())? = glyph;
        Ok(len + 1)
    }

    /// The character of a glyph that the `'mort'` has not changed, if it has exactly one.
    #[inline]
    pub fn character(&self, glyph: Glyph) -> Option<char> {
        match u8::try_from(glyph.number) {
            Ok(code) => self.encoding.decode_byte(code),
            Err(_) => glyph.outside.or_else(|| self.unicode.character(glyph.number)),
        }
    }

    /// Hands out the Unicode characters that show the glyphs.
    #[inline]
    pub fn write(&self, glyphs: &[Glyph], mut put: impl FnMut(char)) -> Result<(), Error> {
        for &glyph in glyphs {
            let is_remapped = self.font_codes.is_some() && glyph.number <= 0xFF;
            match self.character(glyph) {
                Some(character) if !is_remapped => put(character),
                _ => self.write_by_code(glyph, &mut put)?,
            }
        }
        Ok(())
    }

    /// For a glyph that `'pamc'` maps, or whose code stands for several characters.
    #[cold]
    fn write_by_code(&self, glyph: Glyph, put: &mut dyn FnMut(char)) -> Result<(), Error> {
        let lacking = Error::new(ErrorKind::Unmappable, "glyph", "has no character")
            .with_number(glyph.number.into())
            .at(glyph.offset());
        let mut encoding = self.encoding;
        let mut code = u8::try_from(glyph.number).ok();
        if let Some(table) = self.font_codes
            && let Some((font_code, script)) = table.get(glyph.number)
        {
            code = Some(font_code);
            if script != table.script() {
                encoding = Encoding::for_script(script, Region::US)?;
            }
        }
        for character in encoding.chars(&[code.ok_or(lacking)?]) {
            put(character.map_err(|_| lacking)?);
        }
        Ok(())
    }
}
