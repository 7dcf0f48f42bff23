//! The order that an `'itl2'` gives, as rows of letters.
//!
//! This is the `sort` section of a dump. A *unit* is what sorts as one: a byte, or a sequence such as
//! `ch`. A row holds the units of one letter, such as `a A á Á`, which differ only in a tie.

use alloc::{collections::BTreeMap, format, string::String, vec::Vec};

use super::super::sets;
use crate::Error;
use crate::encoding::Encoding;
use crate::resource::Itl2;
use crate::resource::order_table::flag;
use crate::sort::builder::{Builder, Entry};
use crate::source::SourceError;
use crate::source::compile::order::alphabet::row_weights;
use crate::source::toml::escape::{all_escaped, escaped};
use crate::source::toml::{Node, Section};
use crate::source::toml::{Table, Tree};

type Unit = Vec<u8>;

const MAX_UNITS: usize = 2048;
const KINDS: [(&str, u8); 3] =
    [("lead_bytes", flag::LEAD), ("leading_vowels", flag::VOWEL), ("consonants", flag::CONSONANT)];
/// In a tie, an ignorable of the first list sorts before any letter, and one of the second after.
const IGNORED: [&str; 2] = ["ignore_early", "ignore"];

#[derive(Default)]
pub struct Order {
    /// The units of each primary weight, in the order of their ties.
    rows: Vec<Vec<Unit>>,
    /// The units that sort as two letters, as `ß` does.
    expansions: BTreeMap<Unit, [u8; 2]>,
    /// How many bytes at the end of a unit must be there, but are left for the next unit.
    look_ahead: BTreeMap<Unit, usize>,
    /// The units of each list in `IGNORED`.
    ignored: [Vec<Unit>; 2],
    /// The bytes that have each flag in `KINDS`.
    kinds: [Vec<u8>; 3],
    is_reversed: bool,
}

impl Order {
    pub fn of(itl2: Itl2<'_>, encoding: Encoding) -> Result<Self, Error> {
        let Builder { mut entries, flags, is_reversed } = crate::sort::units::of(itl2, encoding)?;
        entries.sort_by(|a, b| {
            (a.primary, a.secondary, &a.pattern).cmp(&(b.primary, b.secondary, &b.pattern))
        });
        let units = |row: &[Entry]| row.iter().map(|entry| entry.pattern.clone()).collect();
        let mut order = Self {
            rows: entries.chunk_by(|a, b| a.primary == b.primary).map(units).collect(),
            kinds: KINDS.map(|(_, kind)| sets::members(&flags.map(|flags| flags & kind), kind)),
            is_reversed,
            ..Self::default()
        };
        // `a` stands for all letters, in telling the early ignorables from the late ones.
        let letter = entries.iter().find(|entry| entry.pattern == b"a").map_or(0, |a| a.secondary);
        for Entry { pattern, look_ahead, secondary, is_ignorable, expansion, .. } in entries {
            order.expansions.extend(expansion.map(|letters| (pattern.clone(), letters)));
            order.look_ahead.extend((look_ahead > 0).then(|| (pattern.clone(), look_ahead)));
            if is_ignorable {
                order.ignored[usize::from(secondary >= letter)].push(pattern);
            }
        }
        Ok(order)
    }

    pub fn explain(&self, encoding: Encoding) -> Table {
        let line = |units: &Vec<Unit>| {
            units.iter().map(|unit| spelt(unit, encoding)).collect::<Vec<_>>().join(" ")
        };
        let mut table = Table::new().with("order", Tree::list(self.rows.iter().map(line)));
        table.comment("Each string is one letter of the alphabet; its forms only break ties.");
        for (key, units) in IGNORED.into_iter().zip(&self.ignored).filter(|set| !set.1.is_empty()) {
            table.set(key, line(units));
        }
        for ((key, _), bytes) in KINDS.into_iter().zip(&self.kinds).filter(|set| !set.1.is_empty())
        {
            table.set(key, sets::ranges(bytes));
        }
        if self.is_reversed {
            table.set("reverse_ties", true);
        }
        let mut expansions = Table::inline();
        let mut look_ahead = Table::inline();
        for (unit, letters) in &self.expansions {
            expansions.set(spelt(unit, encoding), Tree::mac_text(letters, encoding));
        }
        self.look_ahead
            .iter()
            .for_each(|(unit, &len)| _ = look_ahead.set(spelt(unit, encoding), len as i64));
        for (key, pairs) in [("expansions", expansions), ("look_ahead", look_ahead)] {
            if !pairs.is_empty() {
                table.set(key, pairs);
            }
        }
        table
    }

    pub fn read(section: &Section<'_>, encoding: Encoding) -> Result<Self, SourceError> {
        let keys = ["order", "expansions", "look_ahead", "reverse_ties"];
        section.allow_only(&[&keys[..], &IGNORED, &KINDS.map(|kind| kind.0)].concat())?;
        let mut order =
            Self { is_reversed: section.flag("reverse_ties", false)?, ..Self::default() };
        let mut rows = BTreeMap::new();
        for (index, row) in section.need("order")?.items().iter().enumerate() {
            let mut units = Vec::new();
            for word in row.text()?.split_whitespace() {
                units.push(unit(row, word, encoding)?);
                if rows.insert(units[units.len() - 1].clone(), index).is_some() {
                    return Err(row.error_in(word, "this has a place already; keep it in one"));
                }
                if rows.len() > MAX_UNITS {
                    return Err(row.error(format!("an order may have at most {MAX_UNITS} units")));
                }
            }
            order.rows.push(units);
        }
        // A unit that another key names, with its row. It must be in `order` too.
        let placed = |node: &Node, word: &str| {
            let unit = unit(node, word, encoding)?;
            let row = rows
                .get(&unit)
                .ok_or_else(|| node.error_in(word, "give this a place in `order`"))?;
            Ok::<_, SourceError>((unit, *row))
        };
        for (key, value) in section.section("expansions")?.entries() {
            let (unit, row) = placed(key, key.text()?)?;
            let &[first, second @ 1..=255] = &value.mac_text(encoding)?[..] else {
                return Err(value.error("an expansion is two letters of one byte each"));
            };
            if rows.get(&[first][..]) != Some(&row) {
                return Err(key.error("in `order`, this must be a form of its first letter"));
            }
            order.expansions.insert(unit, [first, second]);
        }
        for (key, value) in section.section("look_ahead")?.entries() {
            let (unit, _) = placed(key, key.text()?)?;
            let len = value.integer(0..=unit.len() - 1)?;
            order.look_ahead.insert(unit, len);
        }
        for (key, units) in IGNORED.into_iter().zip(&mut order.ignored) {
            for node in section.list(key) {
                for word in node.text()?.split_whitespace().take(MAX_UNITS) {
                    units.push(placed(node, word)?.0);
                }
            }
        }
        for ((key, _), bytes) in KINDS.into_iter().zip(&mut order.kinds) {
            *bytes = section.get(key).map_or(Ok(Vec::new()), sets::read_ranges)?;
        }
        Ok(order)
    }

    /// FNV-1a of all that the order says.
    pub fn digest(&self) -> u32 {
        let mut hash: u32 = 0x811C_9DC5;
        // The label and the length keep different lists of the same bytes apart.
        let mut mix = |label: u8, bytes: &[u8]| {
            for &byte in [label, bytes.len() as u8].iter().chain(bytes) {
                hash = (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
            }
        };
        for units in self.rows.iter().chain(&self.ignored) {
            mix(0, &[]);
            units.iter().for_each(|unit| mix(1, unit));
        }
        self.expansions.iter().for_each(|(unit, letters)| mix(2, &[unit, &letters[..]].concat()));
        self.look_ahead.iter().for_each(|(unit, &len)| mix(3, &[unit, &[len as u8][..]].concat()));
        self.kinds.iter().for_each(|bytes| mix(4, bytes));
        mix(self.is_reversed.into(), &[]);
        hash
    }

    /// The order table.
    pub fn compile(
        &self,
        section: &Section<'_>,
        encoding: Encoding,
    ) -> Result<Vec<u8>, SourceError> {
        let mut entries = Vec::new();
        let mut is_placed = [false; 256];
        let weights = row_weights(self.rows.iter().map(|row| row.first()), encoding);
        for (index, (row, (primary, minor))) in (0u64..).zip(self.rows.iter().zip(weights)) {
            for (place, unit) in (0..).zip(row) {
                is_placed[usize::from(unit[0])] |= unit.len() == 1;
                let ignored = self.ignored.iter().position(|units| units.contains(unit));
                if ignored.is_some() && row.len() > 1 {
                    let unit = spelt(unit, encoding);
                    return Err(section.error(format!(
                        "`{unit}` is ignored, so it needs a string of its own in `order`"
                    )));
                }
                // Early ignorables, then the forms of each letter, then late ignorables.
                let secondary = ignored.map_or(1 << 32 | place, |late| (late as u64) << 33 | index);
                entries.push(Entry {
                    pattern: unit.clone(),
                    look_ahead: self.look_ahead.get(unit).copied().unwrap_or(0),
                    primary,
                    minor,
                    secondary,
                    is_ignorable: ignored.is_some(),
                    expansion: self.expansions.get(unit).copied(),
                });
            }
        }
        if let Some(&byte) = sets::members(&is_placed, false).first() {
            let byte = sets::shown(byte, encoding);
            return Err(section.need("order")?.error(format!("{byte} has no place; give it one")));
        }
        let mut flags = [0; 256];
        for ((_, kind), bytes) in KINDS.into_iter().zip(&self.kinds) {
            bytes.iter().for_each(|&byte| flags[usize::from(byte)] |= kind);
        }
        let table = Builder { entries, flags, is_reversed: self.is_reversed }.build();
        table.ok_or_else(|| {
            section.error("an order may have at most 254 letters, and 254 forms of one")
        })
    }
}

/// A unit as one word. What would split it, or cannot be seen, is escaped.
fn spelt(unit: &[u8], encoding: Encoding) -> String {
    let text = escaped(unit, encoding);
    if !text.contains(|c: char| c.is_whitespace() || c.is_control()) {
        return text;
    }
    all_escaped(unit)
}

/// The reverse of `spelt`.
fn unit(node: &Node, word: &str, encoding: Encoding) -> Result<Unit, SourceError> {
    let unit = node.mac_text_part(word, encoding)?;
    if !(1..=4).contains(&unit.len()) || unit[1..].contains(&0) {
        return Err(node.error_in(word, "a letter has 1 to 4 bytes, and no NUL after the first"));
    }
    Ok(unit)
}
