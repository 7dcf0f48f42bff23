//! [`Glyph`]: one shape on the page, and the text that it came from.

use crate::resource::itl5::state_table::DELETED_GLYPH;

/// The number that the tables see for a character that has no glyph.
const OUTSIDE: u16 = DELETED_GLYPH - 1;

/// One glyph of shaped text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Glyph {
    pub(super) number: u16,
    /// Its level in the bidirectional algorithm. Odd levels run from right to left.
    pub(super) level: u8,
    /// Whether visual order keeps it after the glyph before it, as it does a mark.
    pub(super) clings: bool,
    pub(super) offset: u32,
    pub(super) outside: Option<char>,
}

impl Glyph {
    pub(super) const fn new(number: u16, offset: usize) -> Self {
        Self { number, level: 0, clings: false, offset: offset as u32, outside: None }
    }

    pub(super) const fn passing(character: char, offset: usize) -> Self {
        Self { outside: Some(character), ..Self::new(OUTSIDE, offset) }
    }

    /// Whether a subtable may replace it: it is neither deleted nor only passing through.
    pub(super) const fn is_replaceable(self) -> bool {
        self.number < OUTSIDE
    }

    /// Its number in the tables; `None` for a character that they lack, which passes through.
    pub const fn number(self) -> Option<u16> {
        if self.outside.is_none() { Some(self.number) } else { None }
    }

    /// The byte offset of its character in the text. A ligature has that of its first character, and
    /// an inserted glyph that of the glyph beside which it was put.
    pub const fn offset(self) -> usize {
        self.offset as usize
    }

    /// Whether visual order put it into a run from right to left. In logical order, none is.
    pub const fn is_right_to_left(self) -> bool {
        self.level % 2 == 1
    }
}
