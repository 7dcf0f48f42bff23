//! Contextual forms and visual order, by the rendering tables of an `'itl5'`.
//!
//! An Arabic letter has up to four forms, and its neighbours choose one. A [`Shaper`] turns
//! characters into [`Glyph`]s, lets the `'mort'` table change those, and can give them back as
//! Unicode's presentation forms: what a display or a PDF writer needs if it has no shaper.
//!
//! ```
//! use itlkit::{locales, shape::Glyph};
//!
//! let shaper = locales::AR_EG.shaper()?;
//! let mut room = [Glyph::default(); 32];
//! let glyphs = shaper.write_glyphs("سلام", &mut room)?;
//! assert_eq!(shaper.write_text(glyphs, &mut [0; 96])?, "\u{FEB3}\u{FEFC}\u{FEE1}");
//! assert!(glyphs.iter().map(|glyph| glyph.offset()).eq([0, 2, 6]));
//! # Ok::<(), itlkit::Error>(())
//! ```
//!
//! Unlike the other engines, a shaper can fail on a text: a `'mort'` is a program, and whether it
//! loops or reads outside itself may depend on its input. Those of the built-in locales never do.

mod chain;
mod glyph;
mod insertion;
mod kashida;
mod ligature;
mod machine;
mod repertoire;
#[cfg(feature = "bidi")]
pub(crate) mod visual;

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};

use crate::code::Script;
use crate::encoding::Encoding;
use crate::resource::Itl5;
use crate::text::sealed::Sealed;
use crate::text::{BufferSink, Sink};
use crate::{Error, ErrorKind, Text};
use chain::Program;
use repertoire::Repertoire;

pub use chain::Feature;
pub use glyph::Glyph;
#[cfg(feature = "source")]
pub(crate) use machine::NEVER_ADVANCES;
#[cfg(feature = "bidi")]
pub use visual::Direction;

/// Turns text into the glyphs that show it. The [module](self) has an example.
#[derive(Clone, Debug)]
pub struct Shaper<'a> {
    tables: Itl5<'a>,
    repertoire: Repertoire<'a>,
    program: Program<'a>,
}

impl<'a> Shaper<'a> {
    /// Prepares the tables, with the default features of the `'mort'` and the `'flst'`.
    ///
    /// # Errors
    ///
    /// A table is damaged, more than 64 subtables are switched on, or the set has 2-byte characters.
    pub fn new(tables: Itl5<'a>, encoding: Encoding) -> Result<Self, Error> {
        if encoding.is_two_byte() {
            let problem = "needs a 1-byte character set";
            return Err(Error::new(ErrorKind::Unsupported, "shaping", problem));
        }
        let repertoire = Repertoire::new(tables, encoding)?;
        Ok(Self { tables, repertoire, program: Program::new(tables, &[])? })
    }

    /// The same tables with these settings, which come after the defaults. A setting that the
    /// `'mort'` does not list changes nothing.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_features(self, features: &[Feature]) -> Result<Self, Error> {
        Ok(Self { program: Program::new(self.tables, features)?, ..self })
    }

    /// Writes the glyphs of `text` in logical order, and returns the part of `buffer` that holds
    /// them. The built-in locales need room for a glyph a character.
    ///
    /// # Errors
    ///
    /// The buffer is too small, or a table fails on this text. The error then has the table's byte.
    pub fn write_glyphs<'b>(
        &self,
        text: &(impl Text + ?Sized),
        buffer: &'b mut [Glyph],
    ) -> Result<&'b [Glyph], Error> {
        let len = self.repertoire.read(text.as_text(), buffer)?;
        let len = self.program.run(buffer, len)?;
        Ok(&buffer[..len])
    }

    /// The same for glyph numbers, which suits a table that numbers the glyphs as a font does. The
    /// offset of a glyph is then an index into `numbers`.
    ///
    /// # Errors
    ///
    /// As for [`write_glyphs`](Self::write_glyphs).
    pub fn write_substituted<'b>(
        &self,
        numbers: &[u16],
        buffer: &'b mut [Glyph],
    ) -> Result<&'b [Glyph], Error> {
        let room = buffer.get_mut(..numbers.len()).ok_or(Error::buffer_too_small())?;
        for (index, (slot, &number)) in room.iter_mut().zip(numbers).enumerate() {
            *slot = Glyph::new(number, index);
        }
        let len = self.program.run(buffer, numbers.len())?;
        Ok(&buffer[..len])
    }

    /// The glyphs of `text` in logical order.
    ///
    /// # Errors
    ///
    /// A table fails on this text.
    #[cfg(feature = "alloc")]
    pub fn glyphs(&self, text: &(impl Text + ?Sized)) -> Result<Vec<Glyph>, Error> {
        let text = text.as_text();
        collect(text.bytes().len(), |buffer| {
            let len = self.repertoire.read(text, buffer)?;
            self.program.run(buffer, len)
        })
    }

    /// The glyphs of `text` from left to right, with brackets mirrored where it runs the other way.
    ///
    /// Each line of the text is ordered by itself, so break a paragraph into lines first. Apple's
    /// `'reor'` table has no published layout: this is Unicode's bidirectional algorithm, from the
    /// crate `unicode-bidi`, with the directions of the `'prop'` table.
    ///
    /// # Errors
    ///
    /// A table fails on this text, or a line has more than 65,536 characters.
    #[cfg(feature = "bidi")]
    pub fn visual_glyphs(
        &self,
        text: &(impl Text + ?Sized),
        direction: Direction,
    ) -> Result<Vec<Glyph>, Error> {
        let text = text.as_text();
        let properties = self.tables.glyph_properties()?;
        collect(text.bytes().len(), |buffer| {
            let len = self.repertoire.read(text, buffer)?;
            visual::set_levels(&mut buffer[..len], &self.repertoire, properties, direction)?;
            let len = self.program.run(buffer, len)?;
            visual::mirror(&mut buffer[..len], properties)?;
            visual::reorder(&mut buffer[..len]);
            Ok(len)
        })
    }

    /// Writes the Unicode characters that show the glyphs, and returns the part of `buffer` that
    /// holds them.
    ///
    /// # Errors
    ///
    /// The buffer is too small, or the tables give a glyph no character.
    pub fn write_text<'b>(&self, glyphs: &[Glyph], buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        let mut sink = BufferSink::new(buffer);
        self.repertoire.write(glyphs, |it| sink.put(it.encode_utf8(&mut [0; 4]).as_bytes()))?;
        sink.finish().map(str::from_output)
    }

    /// Appends the Unicode characters that show the glyphs.
    ///
    /// # Errors
    ///
    /// The tables give a glyph no character. `string` is then as it was.
    #[cfg(feature = "alloc")]
    pub fn push_text(&self, glyphs: &[Glyph], string: &mut String) -> Result<(), Error> {
        let len = string.len();
        let written = self.repertoire.write(glyphs, |character| string.push(character));
        written.inspect_err(|_| string.truncate(len))
    }

    /// `text` as Unicode's presentation forms, in logical order.
    ///
    /// # Errors
    ///
    /// A table fails on this text, or gives a glyph no character.
    #[cfg(feature = "alloc")]
    pub fn shape(&self, text: &(impl Text + ?Sized)) -> Result<String, Error> {
        let mut string = String::new();
        self.push_text(&self.glyphs(text)?, &mut string)?;
        Ok(string)
    }

    /// The byte that draws a glyph in a bitmapped font, and that font's script, if `'pamc'` tells.
    pub fn font_code(&self, glyph: Glyph) -> Option<(u8, Script)> {
        self.repertoire.font_codes?.get(glyph.number()?)
    }

    /// Runs the `'kash'` table over glyphs in logical order. For each it writes the priority of a
    /// kashida after it, or 0 if none may go there. In the built-in locales 1 is the best place.
    ///
    /// # Errors
    ///
    /// The buffer is shorter than `glyphs`, or the table is damaged.
    pub fn write_kashidas<'b>(
        &self,
        glyphs: &[Glyph],
        buffer: &'b mut [u8],
    ) -> Result<&'b [u8], Error> {
        let priorities = buffer.get_mut(..glyphs.len()).ok_or(Error::buffer_too_small())?;
        priorities.fill(0);
        if let Some(table) = self.tables.kashidas()? {
            kashida::run(table, glyphs, priorities)?;
        }
        Ok(priorities)
    }
}

/// Gives `fill` ever larger buffers until one is enough. The limits on growth make that end.
#[cfg(feature = "alloc")]
fn collect(
    text_len: usize,
    fill: impl Fn(&mut [Glyph]) -> Result<usize, Error>,
) -> Result<Vec<Glyph>, Error> {
    let mut glyphs = alloc::vec![Glyph::default(); text_len];
    loop {
        match fill(&mut glyphs) {
            Err(error) if error.kind() == ErrorKind::BufferTooSmall => {
                glyphs.resize(2 * glyphs.len() + 16, Glyph::default());
            }
            result => {
                glyphs.truncate(result?);
                return Ok(glyphs);
            }
        }
    }
}
