//! A chart of a font: a grid with a cell for each character code.

use alloc::{vec, vec::Vec};

use super::picture::{Picture, Rgba};
use crate::Error;
use crate::resource::iigs::{Font, Glyph};

const COLUMNS: usize = 16;
const MARGIN: usize = 3;
const PAPER: Rgba = [0xFF; 4];
const RULE: Rgba = [0xD0, 0xD0, 0xD0, 0xFF];
const INK: Rgba = [0, 0, 0, 0xFF];

impl Picture {
    /// Every glyph of a font, black on white, in rows of 16 by character code.
    ///
    /// # Errors
    ///
    /// The picture would have over 33 million pixels.
    pub fn of_font(font: Font<'_>) -> Result<Self, Error> {
        let glyphs: Vec<(u8, Glyph<'_>)> = font.glyphs().collect();
        // A glyph may reach to the left of its origin. All are moved right by as much as any does.
        let leftmost = glyphs.iter().map(|(_, glyph)| glyph.left()).min().unwrap_or(0);
        let indent = |glyph: Glyph<'_>| glyph.left().abs_diff(leftmost) as usize;
        let widest =
            glyphs.iter().map(|&(_, glyph)| indent(glyph) + glyph.width()).max().unwrap_or(0);
        let cell_width = widest + 2 * MARGIN;
        let cell_height = usize::from(font.height()) + 2 * MARGIN;
        let first_row = usize::from(*font.characters().start()) / COLUMNS;
        let last_row = usize::from(*font.characters().end()) / COLUMNS;
        // One more pixel each way holds the last rule.
        let width = COLUMNS * cell_width + 1;
        let height = (last_row - first_row + 1) * cell_height + 1;
        super::check_area(width as u64, height as u64)?;

        let mut pixels = vec![PAPER; width * height];
        for (y, row) in pixels.chunks_mut(width).enumerate() {
            if y % cell_height == 0 {
                row.fill(RULE);
            }
            for x in (0..width).step_by(cell_width) {
                row[x] = RULE;
            }
        }
        for (character, glyph) in glyphs {
            let left = usize::from(character) % COLUMNS * cell_width + MARGIN + indent(glyph);
            let top = (usize::from(character) / COLUMNS - first_row) * cell_height + MARGIN;
            for y in 0..usize::from(font.height()) {
                for x in (0..glyph.width()).filter(|&x| glyph.has_ink(x, y)) {
                    pixels[(top + y) * width + left + x] = INK;
                }
            }
        }
        Ok(Self { width, height, pixels })
    }
}
