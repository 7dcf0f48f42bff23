//! An order table of version 2, summed up as the units of version 1, which a dump can show and edit.
//!
//! The summary has the same letters, in the same order. It has accent and case in one level, and
//! leaves out what version 1 cannot say: prefixes, longer expansions, and the order of 2-byte characters.

use alloc::{vec, vec::Vec};

use super::builder::{Builder, Entry};
use super::elements::LevelSource;
use super::levels::{CollationLevel, LevelSettings, Weigher};
use crate::resource::level_table::{LevelRule, LevelTable};
use crate::resource::order_table::flag;

/// The bytes that a unit of version 1 may have, and the units of a dump.
const MAX_PATTERN_LEN: usize = 4;
const MAX_UNITS: usize = 2048;

/// A byte or a contraction, with its weights at each level.
struct WeighedUnit {
    pattern: Vec<u8>,
    primaries: Vec<u32>,
    /// The secondary weights, then the tertiary ones.
    minors: [Vec<u32>; 2],
}

pub(super) fn of_levels(table: &LevelTable<'_>) -> Builder {
    let settings = LevelSettings::of(table);
    let contractions = table.rules.iter().map(LevelRule::read).filter_map(|rule| {
        let fits = rule.previous == 0 && (1..MAX_PATTERN_LEN).contains(&rule.suffix.len());
        let first = u8::try_from(rule.code).ok()?;
        (fits && !rule.suffix.contains(&0)).then(|| [&[first], rule.suffix].concat())
    });
    let patterns = (0..=255).map(|byte| vec![byte]).chain(contractions).take(MAX_UNITS);
    let mut units: Vec<WeighedUnit> = patterns.map(|it| weigh(table, &settings, it)).collect();
    // The ignored units come last, as the ones that lose a tie do in version 1.
    units.sort_by_cached_key(|unit| {
        (unit.primaries.is_empty(), unit.primaries.clone(), unit.minors.clone())
    });

    let mut entries = Vec::new();
    for (rank, unit) in (0..).zip(&units) {
        let mut entry = Entry {
            pattern: unit.pattern.clone(),
            // An ignored unit needs a weight that nothing else has.
            primary: unit.primaries.first().copied().unwrap_or(u32::MAX - MAX_UNITS as u32 + rank),
            secondary: rank.into(),
            is_ignorable: unit.primaries.is_empty(),
            ..Entry::default()
        };
        if let [first, second] = unit.primaries[..] {
            expand(&mut entry, [first, second], &units);
        }
        entries.push(entry);
    }
    let flags = core::array::from_fn(|byte| if table.is_lead(byte as u8) { flag::LEAD } else { 0 });
    Builder { entries, flags, is_reversed: settings.is_reversed }
}

/// Reads a pattern once for each level, as a comparison would.
fn weigh(table: &LevelTable<'_>, settings: &LevelSettings, pattern: Vec<u8>) -> WeighedUnit {
    let levels = [CollationLevel::Primary, CollationLevel::Secondary, CollationLevel::Tertiary];
    let [primaries, secondaries, tertiaries] = levels.map(|level| {
        let mut source = LevelSource::new(table, None, &pattern);
        let mut weigher = Weigher::new(settings, &mut source);
        core::iter::from_fn(|| weigher.next_weight(level)).collect()
    });
    WeighedUnit { pattern, primaries, minors: [secondaries, tertiaries] }
}

/// Gives a unit of two letters its second one: as a byte, or as the end of its own pattern.
fn expand(entry: &mut Entry, primaries: [u32; 2], units: &[WeighedUnit]) {
    let letters = |primary: u32| units.iter().filter(move |unit| unit.primaries == [primary]);
    let byte_of =
        |primary| letters(primary).find_map(|unit| <[u8; 1]>::try_from(&unit.pattern[..]).ok());
    if let [Some([first]), Some([second @ 1..=255])] = primaries.map(byte_of) {
        entry.expansion = Some([first, second]);
    } else if let Some(end) =
        letters(primaries[1]).find(|unit| entry.pattern[1..].ends_with(&unit.pattern))
    {
        entry.look_ahead = end.pattern.len();
    }
}
