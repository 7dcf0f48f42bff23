//! One pass over a text whose characters have their elements ready in a table.
//!
//! The plain order decomposes each character, looks it up twice, and does so again for each level. But
//! a locale's own characters have an entry that holds the result: in the order table, or for Unicode
//! text in a 2-byte locale, in the pages of the tailoring. `漢` is then one load, and `ガ` two.
//!
//! Any other character goes through [`UnicodeSource`], and the pass goes on after it. The pass
//! declines orders of version 1, numbers, ignored punctuation, and marks in Mac bytes. Its reference
//! is `plain`.

use core::ops::ControlFlow;

use arrayvec::ArrayVec;

use super::Collator;
use super::quick_tables::AccentedLetter;
use crate::TextForm;
use crate::resource::Tailoring;
use crate::resource::level_table::LevelTable;
use crate::sort::elements::{Bookmark, ElementSource, UnicodeSource};
use crate::unicode::root::{self, RootPart, flag};
use crate::unicode::{CollationElement, ElementRecord, MappingEntry, utf8};

/// A character whose elements do not depend on its neighbours.
#[derive(Clone, Copy)]
pub(in crate::sort) struct ReadyCharacter<'a> {
    pub entry: MappingEntry,
    pub pool: &'a [ElementRecord],
    /// In bytes.
    pub len: usize,
}

/// The elements between two bookmarks: those of a letter and its marks, or of a contraction.
type Cluster = ArrayVec<ElementRecord, 32>;

impl Collator<'_> {
    /// The character at an offset in some UTF-8, if it is ready.
    #[inline(always)]
    pub(in crate::sort) fn ready_character(
        &self,
        text: &[u8],
        at: usize,
    ) -> Option<ReadyCharacter<'_>> {
        let tailoring = self.tailoring.as_ref()?;
        let rest = text.get(at..)?;
        if !tailoring.has_pages() {
            let table = self.table.levels()?;
            let (byte @ 1.., after) = self.narrower.split_first(rest) else { return None };
            let entry = table.entry_of_byte(byte);
            if entry.has(MappingEntry::HAS_RULES | MappingEntry::HAS_MARKS)
                || utf8::may_start_with_mark(after)
            {
                return None;
            }
            return Some(ReadyCharacter { entry, pool: table.pool, len: rest.len() - after.len() });
        }
        let (character, len) = utf8::first_char(rest)?;
        let mut entry = tailoring.page_entry(character);
        if entry.has(MappingEntry::HAS_RULES | MappingEntry::HAS_MARKS) {
            if utf8::may_start_with_mark(&rest[len..]) {
                return None;
            }
            if entry.has(MappingEntry::HAS_RULES) {
                entry = entry_in_context(tailoring, &text[..at], character)?;
            }
        } else if entry == MappingEntry::ABSENT {
            return None;
        }
        Some(ReadyCharacter { entry, pool: tailoring.pool, len })
    }

    /// The same in either form of text. In Mac bytes it may be a contraction, and `place` moves past it.
    #[inline(always)]
    pub(super) fn take_ready<'s, F: TextForm + ?Sized>(
        &'s self,
        table: &'s LevelTable<'s>,
        text: &[u8],
        place: &mut Bookmark,
    ) -> Option<ReadyCharacter<'s>> {
        let ready = if F::IS_UNICODE {
            self.ready_character(text, place.at)?
        } else {
            let unit = table.first_unit(place.previous, text.get(place.at..)?)?;
            if unit.entry.has(MappingEntry::HAS_MARKS) {
                return None;
            }
            place.previous = unit.last_code;
            ReadyCharacter { entry: unit.entry, pool: table.pool, len: unit.len }
        };
        place.at += ready.len;
        Some(ready)
    }

    /// The primary weight of the next unit that has one, or 0 at the end. It declines a unit with more.
    pub(super) fn take_primary<F: TextForm + ?Sized>(
        &self,
        table: &LevelTable<'_>,
        text: &[u8],
        place: &mut Bookmark,
    ) -> Option<u32> {
        while place.at < text.len() {
            let primary = match self.take_ready::<F>(table, text, place) {
                Some(ready) => AccentedLetter::of(ready.entry, ready.pool)?.letter.primary,
                None if F::IS_UNICODE => self.take_root_primary(text, place)?,
                None => return None,
            };
            if primary != 0 {
                return Some(primary);
            }
        }
        Some(0)
    }

    /// The same for a character outside the locale's tables, if no rule has a say in it.
    #[inline(never)]
    fn take_root_primary(&self, text: &[u8], place: &mut Bookmark) -> Option<u32> {
        let tailoring = self.tailoring.as_ref()?;
        let (character, len) = utf8::first_char(text.get(place.at..)?)?;
        let mut primary = 0;
        for index in 0.. {
            let RootPart { root: part, is_last } = root::part_of(character, index);
            let has_rules = part.flags & (flag::HAS_CONTEXT | flag::LEADING_VOWEL) != 0
                || !tailoring.rules.of(part.character).records.is_empty()
                || tailoring.page_entry(part.character) != MappingEntry::ABSENT;
            // A mark with a primary weight may have to change places with another.
            let is_letter = index == 0 && part.class == 0;
            if has_rules || !part.later.is_empty() || !is_letter && part.first.primary != 0 {
                return None;
            }
            primary |= part.first.primary;
            if is_last {
                break;
            }
        }
        place.at += len;
        Some(tailoring.primary(primary))
    }

    /// Whether no option changes the elements that the tables hold.
    #[inline]
    pub(super) fn has_ready_elements(&self) -> bool {
        !self.settings.ignores_punctuation && !self.settings.is_natural()
    }

    /// Calls `visit` with each element from `start` on, until it breaks. `None` means that the pass
    /// declines the text, perhaps after some calls.
    #[inline(always)]
    pub(super) fn visit_elements<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        start: usize,
        mut visit: impl FnMut(CollationElement) -> ControlFlow<()>,
    ) -> Option<()> {
        let table = self.table.levels()?;
        if !self.has_ready_elements() {
            return None;
        }
        let mut place = Bookmark::at(start);
        let mut cluster = Cluster::new();
        while place.at < text.len() {
            // One call of `visit` serves every case, so that it is inlined once.
            let (first, later) = match self.take_ready::<F>(table, text, &mut place) {
                Some(ReadyCharacter { entry, pool, .. }) => match entry.plain_primary() {
                    Some(primary) => (CollationElement::of_primary(primary), &[][..]),
                    None => split_list(entry.list(pool)),
                },
                None if F::IS_UNICODE => {
                    place.at = self.read_cluster(text, place.at, &mut cluster)?;
                    split_list(&cluster)
                }
                None => return None,
            };
            let mut later = later.iter().map(CollationElement::read);
            let mut next = Some(first);
            while let Some(element) = next {
                if visit(element).is_break() {
                    return Some(());
                }
                next = later.next();
            }
        }
        Some(())
    }

    /// Reads up to the next bookmark, and returns its offset.
    #[inline(never)]
    fn read_cluster(&self, text: &[u8], start: usize, cluster: &mut Cluster) -> Option<usize> {
        let mut source = UnicodeSource::new(self.tailoring.as_ref()?, None, text);
        source.seek(Bookmark::at(start));
        cluster.clear();
        loop {
            cluster.try_push(source.next_element()?.to_record()).ok()?;
            if let Some(end) = source.bookmark() {
                return Some(end.at);
            }
        }
    }
}

#[inline(always)]
fn split_list(list: &[ElementRecord]) -> (CollationElement, &[ElementRecord]) {
    list.split_first()
        .map_or_else(Default::default, |(first, later)| (CollationElement::read(first), later))
}

/// The entry of `ー` or its like after a text, unless that ends with a character that the pages lack.
#[inline(never)]
fn entry_in_context(
    tailoring: &Tailoring<'_>,
    before: &[u8],
    character: char,
) -> Option<MappingEntry> {
    let last = before.iter().rev().take(3).position(|&byte| !utf8::is_continuation(byte));
    let previous = match last {
        Some(distance) => {
            let (previous, len) = utf8::first_char(&before[before.len() - 1 - distance..])?;
            let is_in_pages =
                len == distance + 1 && tailoring.page_entry(previous) != MappingEntry::ABSENT;
            is_in_pages.then_some(previous)?
        }
        None => before.is_empty().then_some('\0')?,
    };
    tailoring.page_entry_after(previous, character)
}
