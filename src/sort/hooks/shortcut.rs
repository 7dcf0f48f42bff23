//! Answers for hooks that are a table, without the loop. [`mac_loop`](crate::sort::mac_loop) is the
//! reference.
//!
//! Most comparisons end at the first two letters that differ, as `apple` and `Apply` do at `e` and `y`.
//! That takes no state, no vernier and no exit hook: only the primary weights, which the view has
//! ready. A shortcut declines texts whose letters tie. In a table of version 1, it also declines any
//! byte that is not a unit of its own.

use core::cmp::Ordering;

use crate::resource::level_table::{LevelTable, option};
use crate::resource::order_table::{OrderTable, flag};
use crate::sort::elements::{Bookmark, ElementCursor, LevelCursor};
use crate::sort::levels::LevelSettings;
use crate::unicode::MappingEntry;

/// Two texts, of which neither starts with the other. Only this crate can name it.
#[derive(Clone, Copy, Debug)]
pub struct DifferentTexts<'t> {
    pub(crate) a: &'t [u8],
    pub(crate) b: &'t [u8],
    /// The offset of the first byte that differs.
    pub(crate) common: usize,
}

impl DifferentTexts<'_> {
    #[inline(always)]
    pub(super) fn order_by_ranks(self, table: OrderTable<'_>) -> Option<Ordering> {
        const NO_UNIT: u8 = flag::LEAD | flag::BEGINS | flag::VOWEL | flag::IGNORABLE;
        let Self { a, b, common } = self;
        if a[..common].last().is_some_and(|&byte| table.has(byte, NO_UNIT | flag::CONTINUES)) {
            return None;
        }
        for (&x, &y) in a[common..].iter().zip(&b[common..]) {
            if table.has(x, NO_UNIT) | table.has(y, NO_UNIT) {
                return None;
            }
            let order = table.primary(x).cmp(&table.primary(y));
            if order.is_ne() {
                return Some(order);
            }
        }
        let &next = a.get(b.len()).or(b.get(a.len()))?;
        (!table.has(next, NO_UNIT)).then(|| a.len().cmp(&b.len()))
    }

    #[inline(always)]
    pub(super) fn order_by_levels(self, table: &LevelTable<'_>) -> Option<Ordering> {
        if !table.has_leads() && table.options & option::IGNORE_PUNCTUATION == 0 {
            for (&x, &y) in self.a[self.common..].iter().zip(&self.b[self.common..]) {
                let Some((x, y)) = lone_primary(table, x).zip(lone_primary(table, y)) else {
                    break;
                };
                if x != y {
                    return Some(x.cmp(&y));
                }
            }
        }
        self.order_by_elements(table)
    }

    #[inline(never)]
    fn order_by_elements(self, table: &LevelTable<'_>) -> Option<Ordering> {
        let start = self.unit_start(table);
        let settings = LevelSettings::of(table);
        let mut a = LevelCursor::new(table, None, self.a);
        let mut b = LevelCursor::new(table, None, self.b);
        a.seek(start);
        b.seek(start);
        loop {
            let x = next_primary(&mut a, &settings)?;
            let y = next_primary(&mut b, &settings)?;
            if x != y {
                return Some(x.cmp(&y));
            }
            if x == 0 {
                return None;
            }
        }
    }

    /// A place, up to the first difference, where a unit starts in both texts.
    #[inline(always)]
    fn unit_start(self, table: &LevelTable<'_>) -> Bookmark {
        let mut start = Bookmark::at(0);
        if table.has_leads() {
            // The characters of a 2-byte set can only be told apart from the start. A unit ends with any
            // that has no rules and is no mark.
            while let Some(&pair) = self.a[start.at..self.common].first_chunk()
                && let code = u16::from_be_bytes(pair)
                && let Some(entry) = table.entry_of_pair(code)
                && !entry.has(MappingEntry::HAS_RULES | MappingEntry::HAS_MARKS)
            {
                start = Bookmark { at: start.at + 2, previous: code };
            }
            return start;
        }
        let joins = |byte: u8| table.entry_of_byte(byte).has(MappingEntry::JOINS);
        start.at = self.common;
        while start.at > 0 && joins(self.a[start.at]) | joins(self.b[start.at]) {
            start.at -= 1;
        }
        Bookmark { previous: self.a[..start.at].last().map_or(0, |&byte| byte.into()), ..start }
    }
}

/// The primary weight of a byte that has just one, whatever its neighbours are.
#[inline(always)]
fn lone_primary(table: &LevelTable<'_>, byte: u8) -> Option<u32> {
    let entry = table.entry_of_byte(byte);
    if let Some(primary) = entry.plain_primary() {
        return Some(primary);
    }
    if entry.has(MappingEntry::HAS_RULES | MappingEntry::JOINS | MappingEntry::HAS_MARKS) {
        return None;
    }
    let (first, accents) = entry.list(table.pool).split_first()?;
    let first = LevelTable::read_element(first).0;
    let is_lone = accents.iter().all(|accent| LevelTable::read_element(accent).0.primary == 0);
    (is_lone && first.primary != 0 && first.tertiary != 0).then_some(first.primary)
}

/// 0 at the end of the text. It declines a mark that has a primary weight, since marks change places.
#[inline(always)]
fn next_primary(cursor: &mut LevelCursor<'_>, settings: &LevelSettings) -> Option<u32> {
    while let Some((element, class)) = cursor.advance() {
        if element.primary != 0 && element.tertiary != 0 && !settings.is_ignored(element.primary) {
            return (class == 0).then_some(element.primary);
        }
    }
    Some(0)
}

#[cfg(test)]
mod tests {
    use alloc::{collections::BTreeSet, vec::Vec};

    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::sort::{ResourceHooks, SortHooks, mac_loop};
    use crate::testing::{Coverage, seeded};

    #[test]
    fn a_shortcut_gives_the_answer_of_the_loop() {
        let mut seen = BTreeSet::new();
        let all = crate::locales::all().filter_map(|locale| locale.itl2().ok());
        let resources: Vec<_> = all.filter(|itl2| seen.insert(itl2.as_bytes().as_ptr())).collect();
        let common_bytes = select(&b"aAcChHszZl -\x81\x82\x87\xA7\xAE\xC1\xD8\xDA\xE0\xE1\xF1"[..]);
        let bytes = || {
            prop::collection::vec(prop_oneof![4 => common_bytes.clone(), 1 => any::<u8>()], 0..4)
        };
        let coverage = Coverage::default();
        proptest!(seeded(12_000), |(index in 0..resources.len(), stem in bytes(), a in bytes(), b in bytes())| {
            let a = [&stem[..], &a].concat();
            let b = [&stem[..], &b].concat();
            let hooks = &mut ResourceHooks::new(resources[index]).unwrap();
            if let Some(common) = a.iter().zip(&b).position(|(x, y)| x != y)
                && let texts = (DifferentTexts { a: &a, b: &b, common })
                && let Some(order) = coverage.count(hooks.shortcut(texts))
            {
                prop_assert_eq!(mac_loop::run_hooks(texts, true, hooks), Ok(order as i16));
                prop_assert_eq!(mac_loop::run_hooks(texts, false, hooks), Ok(1));
            }
        });
        coverage.assert_took_percent(60);
    }
}
