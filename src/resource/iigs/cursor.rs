//! rCursor.

use super::reader::Reader;
use crate::Error;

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
    size: [u16; 2],
    image: &'a [u8],
    mask: &'a [u8],
    trailer: [u16; 7],
}

impl<'a> Cursor<'a> {
    pub(crate) const MODE_640: u16 = 0x80;

    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than its height and width say.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(data, 0);
        let size @ [height, words] = reader.words("rCursor size")?;
        let len = 2 * u64::from(height) * u64::from(words);
        let image = reader.bytes("rCursor image", len)?;
        let mask = reader.bytes("rCursor mask", len)?;
        Ok(Self { size, image, mask, trailer: reader.words("rCursor hot spot and flags")? })
    }

    #[cfg(feature = "source")]
    pub(crate) const fn used_len(self) -> usize {
        18 + 2 * self.image.len()
    }

    /// The number of rows.
    pub const fn height(self) -> u16 {
        self.size[0]
    }

    /// The width of a row in words, of which the last is padding in real cursors.
    pub const fn row_words(self) -> u16 {
        self.size[1]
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
        (self.trailer[1] as i16, self.trailer[0] as i16)
    }

    /// The whole flag word.
    pub const fn flags(self) -> u16 {
        self.trailer[2]
    }

    /// The mode that its flags name.
    pub const fn mode(self) -> Mode {
        if self.flags() & Self::MODE_640 == 0 { Mode::Width320 } else { Mode::Width640 }
    }
}
