//! The class table of a break or script-run table, and its auxiliary table for 2-byte characters.
//!
//! `resource/machine.rs` explains both, and the slots of lead bytes.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, vec, vec::Vec};

use super::frame;
use super::states::ELSE;
use crate::Error;
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::break_table::{AUXILIARY, CLASSES};
use crate::resource::{ClassTable, ResourceType};
use crate::source::SourceError;
use crate::source::codec::layout::{self, Block, Inventory, Placed, Style};
use crate::source::codec::sets::{self, Claims};
use crate::source::codec::{Unexplained, set_word};
use crate::source::toml::{Node, Section, Table, Tree};

pub const KEYS: [&str; 4] = [REST, CLASSES.key, AUXILIARY.key, SPARE_WORD];
/// The key that names the class of the bytes that no class lists.
pub const REST: &str = "rest";
/// The whole auxiliary table, if there are no lead bytes.
const SPARE_WORD: &str = "auxiliary_word";
const LEADS: &str = "lead";
/// Set if the one class of the odd slots stands in the first word, and not in a list.
const UNLISTED: &str = "unlisted";

// The keys of a slot.
const BYTES: &str = "bytes";
const SLOT: &str = "slot";
const CLASS: &str = "class";
const SECOND_BYTES: &str = "second_bytes";

const FIRST_LEAD_ENTRY: u8 = ClassTable::FIRST_LEAD_ENTRY;

/// A class is named after the first of these that it has.
const NAMESAKES: [(char, &str); 28] = [
    ('\u{1}', "other"),
    ('a', "letter"),
    ('5', "digit"),
    (' ', "blank"),
    ('\r', "return"),
    ('\u{A0}', "no-break-space"),
    ('=', "operator"),
    ('-', "hyphen"),
    ('’', "apostrophe"),
    ('$', "currency"),
    ('%', "percent"),
    (',', "comma"),
    ('.', "period"),
    ('\'', "quote"),
    ('(', "opening"),
    ('가', "hangul"),
    ('一', "ideograph"),
    ('あ', "hiragana"),
    ('ア', "katakana"),
    ('ㄅ', "bopomofo"),
    ('。', "wide-period"),
    ('「', "wide-opening"),
    ('ー', "long-vowel"),
    ('ب', "arabic"),
    ('א', "hebrew"),
    ('ก', "thai"),
    ('ж', "cyrillic"),
    ('α', "greek"),
];

/// The name of each class, from 0 to the highest that a character has, and to `least` at least.
pub fn names(table: &ClassTable<'_>, least: u8, encoding: Encoding) -> Result<Vec<String>, Error> {
    let used = crate::scan::survey_classes(table)?;
    let name = |class: u8| {
        let namesake = NAMESAKES
            .iter()
            .find(|&&(character, _)| class_of(table, character, encoding) == Some(class));
        match namesake {
            Some(&(_, name)) => name.into(),
            None if class == 0 && !used.contains(&0) => "end".into(),
            None => format!("class-{class}"),
        }
    };
    let highest = used.last().map_or(least, |&last| last.max(least));
    Ok((0..=highest).map(name).collect())
}

/// The class of a character, if the table and the character set agree on its size.
fn class_of(table: &ClassTable<'_>, character: char, encoding: Encoding) -> Option<u8> {
    let is_lead = |byte: u8| table.entries()[usize::from(byte)] >= FIRST_LEAD_ENTRY;
    match encoding.encode_char(character)?.to_be_bytes() {
        [0, byte] if !is_lead(byte) => table.class(byte, None).ok(),
        [lead @ 1..=255, second] if is_lead(lead) => table.class(lead, Some(second)).ok(),
        _ => None,
    }
}

/// Adds `rest` and `classes`.
pub fn explain(entries: &[u8; 256], names: &[String], encoding: Encoding, table: &mut Table) {
    let members: Vec<_> = (0..FIRST_LEAD_ENTRY)
        .take(names.len())
        .map(|class| sets::members(entries, class))
        .collect();
    let other = names.iter().position(|name| name == "other");
    let largest = (0..members.len()).max_by_key(|&class| members[class].len());
    // The rest class need not list its members, so the dump is shortest if it is a large one.
    let rest = other.or(largest).unwrap_or(0);
    let mut classes = Table::new();
    for (class, name) in names.iter().enumerate() {
        let listed: &[u8] = match members.get(class) {
            Some(bytes) if class != rest => bytes,
            _ => &[],
        };
        classes.set(name, sets::text(listed, encoding));
    }
    table.set(REST, &*names[rest]).comment("The class of the characters that none lists.");
    table.set(CLASSES.key, classes);
}

/// Each slot that the class table uses, with the lead bytes that have it.
fn slots(entries: &[u8; 256]) -> BTreeMap<usize, Vec<u8>> {
    let leads = entries.iter().filter(|&&entry| entry >= FIRST_LEAD_ENTRY);
    leads.map(|&entry| (entry.wrapping_neg().into(), sets::members(entries, entry))).collect()
}

/// Whether a slot has a class for each second byte, and not one for all.
const fn has_row(slot: usize) -> bool {
    slot.is_multiple_of(2)
}

/// The size of the words that start an auxiliary table: the first, and one for each even slot.
fn index_len(slots: impl Iterator<Item = usize>) -> usize {
    2 + slots.filter(|&slot| has_row(slot)).max().unwrap_or(0)
}

/// The fields of one slot, whose characters all have one class.
fn shared_slot_tree(leads: &[u8], slot: usize, class: impl Into<Tree>) -> Table {
    Table::new().with(BYTES, sets::ranges(leads)).with(SLOT, slot as i64).with(CLASS, class)
}

/// The fields of one slot that has a class for each second byte.
fn row_slot_tree(leads: &[u8], slot: usize, row: &[u8; 256], names: &[String]) -> Table {
    let mut seconds = Table::new();
    for class in BTreeSet::from(*row) {
        seconds.set(&names[usize::from(class)], sets::ranges(&sets::members(row, class)));
    }
    Table::new()
        .with(BYTES, sets::ranges(leads))
        .with(SLOT, slot as i64)
        .with(SECOND_BYTES, seconds)
}

/// Adds `two_byte` in the usual layout, if there are lead bytes. `rows` has the classes for each.
pub fn add_auxiliary(
    entries: &[u8; 256],
    rows: &BTreeMap<u8, [u8; 256]>,
    names: &[String],
    table: &mut Table,
) {
    let mut leads = Vec::new();
    for (slot, bytes) in slots(entries) {
        let row = &rows[&bytes[0]];
        leads.push(if has_row(slot) {
            row_slot_tree(&bytes, slot, row, names)
        } else {
            shared_slot_tree(&bytes, slot, &*names[usize::from(row[0])])
        });
    }
    if !leads.is_empty() {
        table.set(AUXILIARY.key, Table::new().with(LEADS, Tree::list(leads)));
    }
}

/// The same for the auxiliary table that starts `data`, with its own layout. Returns its size.
pub fn explain_auxiliary(
    classes: &ClassTable<'_>,
    data: &[u8],
    names: &[String],
    table: &mut Table,
) -> Result<usize, Unexplained> {
    const NAME: &str = AUXILIARY.key;
    let slots = slots(classes.entries());
    let bytes = Bytes::new(ResourceType::ITL2.0, data);
    let first_word = bytes.u16(NAME, 0)?;
    if slots.is_empty() {
        if first_word != 0 {
            table.set(SPARE_WORD, first_word);
        }
        return Ok(size_of_val(&first_word));
    }
    let index_len = index_len(slots.keys().copied());
    let mut inventory = Inventory::new(data, index_len, Style::Even);
    let mut two_byte = Table::new();
    let mut leads = Vec::new();
    match slots.keys().rfind(|&&slot| !has_row(slot)) {
        // A negative first word is the negated offset of a list with a class for each odd slot.
        Some(&last_odd_slot) if first_word.cast_signed() < 0 => {
            let list = inventory.part(NAME, first_word.wrapping_neg().into(), last_odd_slot + 1)?;
            // A word of the list that no lead byte uses must come back too.
            for (slot, &word) in (1..).step_by(2).zip(list.as_chunks().0) {
                if word != [0, 0] && !slots.contains_key(&slot) {
                    leads.push(shared_slot_tree(&[], slot, u16::from_be_bytes(word)));
                }
            }
        }
        Some(_) => {
            two_byte.set(UNLISTED, true);
        }
        None => inventory.spare_word(0),
    }
    for slot in (2..index_len).step_by(2).filter(|slot| !slots.contains_key(slot)) {
        inventory.spare_word(slot);
    }
    for (&slot, lead_bytes) in &slots {
        if has_row(slot) {
            let row = inventory.part(NAME, bytes.u16(NAME, slot)?.into(), 256)?;
            leads.push(row_slot_tree(lead_bytes, slot, row.try_into()?, names));
        } else {
            let class = classes.class(lead_bytes[0], Some(0))?;
            leads.push(shared_slot_tree(lead_bytes, slot, &*names[usize::from(class)]));
        }
    }
    two_byte.set(LEADS, Tree::list(leads));
    let len = inventory.finish_inner(None, &mut two_byte);
    table.set(AUXILIARY.key, two_byte);
    Ok(len)
}

/// The two tables, built.
pub struct Classes<'d> {
    /// Each name, with its number.
    pub names: Vec<(&'d str, u8)>,
    pub entries: [u8; 256],
    pub auxiliary: Vec<u8>,
}

impl<'d> Classes<'d> {
    pub fn read(section: &Section<'d>, encoding: Encoding) -> Result<Self, SourceError> {
        let mut names = Vec::new();
        let mut claims = Claims::new(encoding);
        for (index, (key, members)) in section.need(CLASSES.key)?.table()?.entries().enumerate() {
            let name = key.text()?;
            let bytes = members.mac_text(encoding)?;
            // The higher classes can only be those of 2-byte characters.
            let class = u8::try_from(index)
                .ok()
                .filter(|&class| class < FIRST_LEAD_ENTRY || bytes.is_empty());
            let class = class.ok_or_else(|| key.error("a table may have 128 classes of bytes"))?;
            if name == ELSE {
                return Err(key.error("states use this word; give the class another name"));
            }
            names.push((name, class));
            claims.add(members, &bytes, class)?;
        }
        let classes_of_bytes = &names[..names.len().min(FIRST_LEAD_ENTRY.into())];
        let rest = section.need(REST)?.choice(classes_of_bytes)?;
        let two_byte = section.section(AUXILIARY.key)?;
        let auxiliary = if two_byte.is_present() {
            Slots::read(&two_byte, &names, &mut claims)?.build(&two_byte)?
        } else {
            section.integer(SPARE_WORD, 0..=u16::MAX)?.unwrap_or(0).to_be_bytes().into()
        };
        Ok(Self { names, entries: claims.or(rest), auxiliary })
    }
}

/// The content of an auxiliary table, by slot.
#[derive(Default)]
struct Slots {
    shared_classes: BTreeMap<usize, u16>,
    rows: BTreeMap<usize, [u8; 256]>,
}

impl Slots {
    /// Also gives the lead bytes their entries in the class table.
    fn read(
        section: &Section<'_>,
        names: &[(&str, u8)],
        claims: &mut Claims<u8>,
    ) -> Result<Self, SourceError> {
        section.allow_only(&[LEADS, UNLISTED, layout::KEY])?;
        let mut slots = Self::default();
        for lead in section.need(LEADS)?.items_within(0..=0x80)? {
            let lead = lead.table()?;
            let bytes = lead.need(BYTES)?;
            let number = lead.need(SLOT)?.integer(1..=0x80u8)?;
            claims.add(bytes, &sets::read_ranges(bytes)?, number.wrapping_neg())?;
            let slot = usize::from(number);
            let is_taken = if has_row(slot) {
                lead.allow_only(&[BYTES, SLOT, SECOND_BYTES])?;
                slots.rows.insert(slot, read_row(lead.need(SECOND_BYTES)?, names)?).is_some()
            } else {
                lead.allow_only(&[BYTES, SLOT, CLASS])?;
                slots.shared_classes.insert(slot, read_class(lead.need(CLASS)?, names)?).is_some()
            };
            if is_taken {
                return Err(lead.need(SLOT)?.error("this slot is taken; choose another"));
            }
        }
        Ok(slots)
    }

    fn build(&self, section: &Section<'_>) -> Result<Vec<u8>, SourceError> {
        let distinct: BTreeSet<u16> = self.shared_classes.values().copied().collect();
        let is_unlisted = distinct.len() == 1 && section.flag(UNLISTED, false) == Ok(true);
        let has_list = !distinct.is_empty() && !is_unlisted;
        let mut parts = Vec::new();
        if has_list {
            parts.push(Block::unnamed(self.list()));
        }
        parts.extend(self.rows.values().map(|&row| Block::unnamed(row)));
        let frame = frame(index_len(self.rows.keys().copied()), Style::Even);
        let Placed { mut bytes, spans, .. } = layout::place(section, frame, &parts)?;

        if has_list {
            set_word(&mut bytes, 0, spans[0].start.wrapping_neg());
        } else if let Some(&only_class) = distinct.first() {
            set_word(&mut bytes, 0, only_class.into());
        }
        for (&slot, span) in self.rows.keys().zip(&spans[usize::from(has_list)..]) {
            set_word(&mut bytes, slot, span.start);
        }
        Ok(bytes)
    }

    /// The word of each odd slot. A slot's number is the offset of its low byte.
    fn list(&self) -> Vec<u8> {
        let last_slot = self.shared_classes.keys().copied().max().unwrap_or(0);
        let mut list = vec![0; last_slot + 1];
        for (&slot, &class) in &self.shared_classes {
            set_word(&mut list, slot - 1, class.into());
        }
        list
    }
}

/// A slot that no byte has may hold any word.
fn read_class(node: &Node, names: &[(&str, u8)]) -> Result<u16, SourceError> {
    if node.is_integer() { node.integer(0..=u16::MAX) } else { node.choice(names).map(u16::from) }
}

fn read_row(node: &Node, names: &[(&str, u8)]) -> Result<[u8; 256], SourceError> {
    let mut claims = Claims::new(Encoding::ROMAN);
    for (key, seconds) in node.table()?.entries() {
        claims.add(seconds, &sets::read_ranges(seconds)?, key.choice(names)?)?;
    }
    claims.complete().map_err(|message| node.error(message))
}
