//! Pixels, in the standard colours of QuickDraw II.
//!
//! The IIgs screen has two modes: 320 pixels across with four bits each, or 640 with two. A pixel's value
//! is an index into a palette, whose colours are $RGB with four bits for each part.

use alloc::vec::Vec;

use crate::Error;
use crate::resource::iigs::{Cursor, Mode};

pub(super) type Rgba = [u8; 4];

const CLEAR: Rgba = [0; 4];
const PALETTE_320: [u16; 16] = [
    0x000, 0x777, 0x841, 0x72C, 0x00F, 0x080, 0xF70, 0xD00, 0xFA9, 0xFF0, 0x0E0, 0x4DF, 0xDAF,
    0x78F, 0xCCC, 0xFFF,
];
/// Even and odd columns have four colours each, which the eye blends.
const PALETTES_640: [[u16; 4]; 2] = [[0x000, 0xF00, 0x0F0, 0xFFF], [0x000, 0x00F, 0xFF0, 0xFFF]];

/// Rows of red, green, blue and alpha bytes, from the top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) pixels: Vec<Rgba>,
}

impl Picture {
    /// A cursor as it shows on a white screen, and clear where it leaves the screen alone. Its own
    /// [`mode`](Cursor::mode) is the one to ask for, though real cursors have been seen to err.
    ///
    /// # Errors
    ///
    /// The picture would have over 33 million pixels.
    pub fn of_cursor(cursor: Cursor<'_>, mode: Mode) -> Result<Self, Error> {
        let row_bits = 16 * usize::from(cursor.row_words());
        let width = row_bits / mode.bits_per_pixel();
        let height = usize::from(cursor.height());
        super::check_area(width as u64, height as u64)?;
        let white = (1 << mode.bits_per_pixel()) - 1;
        let mut pixels = Vec::with_capacity(width * height);
        for (image, mask) in
            pixel_values(cursor.image(), mode).zip(pixel_values(cursor.mask(), mode))
        {
            // The mask is ORed onto the screen, which leaves white as it is, and the image is XORed.
            let is_clear = image == 0 && mask == 0;
            pixels.push(if is_clear { CLEAR } else { colour(mode, pixels.len(), white ^ image) });
        }
        Ok(Self { width, height, pixels })
    }

    /// One pattern: 8 rows of 8 pixels, or of 16 in 640 mode.
    pub fn of_pattern(pattern: &[u8; 32], mode: Mode) -> Self {
        let pixels = pixel_values(pattern, mode)
            .enumerate()
            .map(|(index, value)| colour(mode, index, value));
        Self { width: 32 / mode.bits_per_pixel(), height: 8, pixels: pixels.collect() }
    }

    /// The pixels in a row.
    pub const fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub const fn height(&self) -> usize {
        self.height
    }

    /// All the pixels.
    pub fn pixels(&self) -> &[[u8; 4]] {
        &self.pixels
    }
}

/// The pixels that these bytes hold, from the high bits of each to the low ones.
pub(crate) fn pixel_values(bytes: &[u8], mode: Mode) -> impl Iterator<Item = u8> {
    let bits = mode.bits_per_pixel();
    let of_byte =
        move |&byte: &u8| (0..8).step_by(bits).map(move |skip| (byte << skip) >> (8 - bits));
    bytes.iter().flat_map(of_byte)
}

/// Rows have an even width, so a pixel's index tells whether its column is even.
fn colour(mode: Mode, index: usize, value: u8) -> Rgba {
    let colour = match mode {
        Mode::Width320 => PALETTE_320[usize::from(value)],
        Mode::Width640 => PALETTES_640[index % 2][usize::from(value)],
    };
    // Times $11, a digit fills a byte: $F becomes $FF.
    let [red, green, blue] = [8, 4, 0].map(|shift| ((colour >> shift) & 0xF) as u8 * 0x11);
    [red, green, blue, 0xFF]
}
