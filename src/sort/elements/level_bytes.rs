//! The elements of Mac bytes, from an order table of version 2.

use super::marks::{ElementCursor, MarksInOrder};
use super::{Bookmark, TextDigit, mac_digit};
use crate::encoding::Encoding;
use crate::resource::level_table::LevelTable;
use crate::unicode::{CollationElement, ElementRecord};

pub(in crate::sort) type LevelSource<'a> = MarksInOrder<LevelCursor<'a>>;

#[derive(Clone, Copy)]
pub(in crate::sort) struct LevelCursor<'a> {
    table: &'a LevelTable<'a>,
    /// For finding digits, which the hooks never do.
    encoding: Option<Encoding>,
    text: &'a [u8],
    place: Bookmark,
    /// The last character's elements that are not out yet.
    pending: &'a [ElementRecord],
}

impl<'a> LevelSource<'a> {
    #[inline]
    pub fn new(table: &'a LevelTable<'a>, encoding: Option<Encoding>, text: &'a [u8]) -> Self {
        Self::over(LevelCursor::new(table, encoding, text))
    }
}

impl<'a> LevelCursor<'a> {
    #[inline]
    pub const fn new(
        table: &'a LevelTable<'a>,
        encoding: Option<Encoding>,
        text: &'a [u8],
    ) -> Self {
        Self { table, encoding, text, place: Bookmark::at(0), pending: &[] }
    }
}

impl ElementCursor for LevelCursor<'_> {
    #[inline(always)]
    fn advance(&mut self) -> Option<(CollationElement, u8)> {
        if self.pending.is_empty() {
            let Bookmark { at, previous } = self.place;
            let unit = self.table.first_unit(previous, self.text.get(at..)?)?;
            self.place = Bookmark { at: at + unit.len, previous: unit.last_code };
            if let Some(primary) = unit.entry.plain_primary() {
                return Some((CollationElement::of_primary(primary), 0));
            }
            self.pending = unit.entry.list(self.table.pool);
        }
        Some(self.pending.split_off_first().map(LevelTable::read_element).unwrap_or_default())
    }

    fn bookmark(&self) -> Option<Bookmark> {
        self.pending.is_empty().then_some(self.place)
    }

    #[inline]
    fn seek(&mut self, bookmark: Bookmark) {
        self.place = bookmark;
        self.pending = &[];
    }

    fn digit_at(&self, at: usize) -> Option<TextDigit> {
        mac_digit(self.text.get(at..)?, self.encoding?)
    }

    fn is_ambiguous(&self) -> bool {
        false
    }
}
