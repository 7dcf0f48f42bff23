//! //! rCursor, and the screen modes that give its pixels their size.
//! //!
//! //! The resource is a height and a width, an image and a mask of that size, and a trailer with the hot
//! //! spot and the mode.

use super::reader::{IigsReader, WordField};
use crate::Error;

pub(crate) const HEIGHT: WordField = WordField::new("height", 0);
pub(crate) const ROW_WORDS: WordField = WordField::new("row_words", 2);
pub(crate) const HEADER_LEN: usize = ROW_WORDS.end();

// The trailer.
pub(crate) const HOT_SPOT_Y: WordField = WordField::new("y", 0);
pub(crate) const HOT_SPOT_X: WordField = WordField::new("x", 2);
pub(crate) const FLAGS: WordField = WordField::new("reserved_flags", 4);
pub(crate) const RESERVED_LEN: usize = 8;
pub(crate) const TRAILER_LEN: usize = FLAGS.end() + RESERVED_LEN;

/// The only flag that has a meaning.
pub(crate) const MODE_640: u16 = 0x80;

/// One of the two Super Hi-Res screen modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    /// 320 pixels a line, of 4 bits each.
    Width320,
    /// 640 pixels a line, of 2 bits each.
    Width640,
}

impl Mode {
    /// 4 or 2.
    pub const fn bits_per_pixel(self) -> usize {
        match self {
            Self::Width320 => 4,
            Self::Width640 => 2,
        }
    }
}

/// A mouse pointer. Its rows run from the top, and its pixels in byte order, high bits first.
#[doc(alias = "rCursor")]
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    header: &'a [u8],
    image: &'a [u8],
    mask: &'a [u8],
    trailer: &'a [u8],
}

impl<'a> Cursor<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than its height and width say.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut reader = IigsReader::new(data, 0);
        let header = reader.bytes("rCursor size", HEADER_LEN)?;
        let image = reader.rows("rCursor image", HEIGHT.get(header), ROW_WORDS.get(header))?;
        let mask = reader.bytes("rCursor mask", image.len())?;
        let trailer = reader.bytes("rCursor hot spot and flags", TRAILER_LEN)?;
        Ok(Self { header, image, mask, trailer })
    }

    #[cfg(feature = "source")]
    pub(crate) const fn trailer_offset(self) -> usize {
        HEADER_LEN + self.image.len() + self.mask.len()
    }

    /// The bytes that end the trailer.
    #[cfg(feature = "source")]
    pub(crate) fn reserved(self) -> &'a [u8] {
        &self.trailer[FLAGS.end()..]
    }

    /// The number of rows.
    pub const fn height(self) -> u16 {
        HEIGHT.get(self.header)
    }

    /// The width of a row in words, of which the last is padding in real cursors.
    pub const fn row_words(self) -> u16 {
        ROW_WORDS.get(self.header)
    }

    /// The pixels that are XORed onto the screen.
    pub const fn image(self) -> &'a [u8] {
        self.image
    }

    /// The pixels that are first ORed onto it.
    pub const fn mask(self) -> &'a [u8] {
        self.mask
    }

    /// The point that clicks, as x and y in pixels of its mode.
    pub const fn hot_spot(self) -> (i16, i16) {
        (HOT_SPOT_X.signed(self.trailer), HOT_SPOT_Y.signed(self.trailer))
    }

    /// The whole flag word.
    pub const fn flags(self) -> u16 {
        FLAGS.get(self.trailer)
    }

    /// The mode that its flags name.
    pub const fn mode(self) -> Mode {
        if self.flags() & MODE_640 == 0 { Mode::Width320 } else { Mode::Width640 }
    }
}
