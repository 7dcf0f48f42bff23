//! The class table of a break or script-run table, and its auxiliary table for 2-byte characters.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, vec, vec::Vec};

use super::super::layout::{self, Style, Survey};
use super::super::sets::{self, Claims};
use super::super::{Unexplained, record};
use crate::Error;
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::ClassTable;
use crate::source::SourceError;
use crate::source::toml::document::{Node, Section};
use crate::source::toml::tree::{Table, Value};

pub const KEYS: [&str; 4] = ["rest", "classes", "two_byte", SPARE_WORD];
/// The whole auxiliary table, if there are no lead bytes.
const SPARE_WORD: &str = "auxiliary_word";
/// In a state, this key stands for the classes that have none of their own.
pub const ELSE: &str = "else";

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
    let class_of = |character| match encoding.encode_char(character)?.to_be_bytes() {
        [0, byte] => Some(table.entries()[usize::from(byte)]).filter(|&class| class < 0x80),
        [lead, _] if table.entries()[usize::from(lead)] < 0x80 => None,
        [lead, second] => table.class(lead, Some(second)).ok(),
    };
    let name = |class: u8| match NAMESAKES
        .iter()
        .find(|(character, _)| class_of(*character) == Some(class))
    {
        Some(&(_, name)) => name.into(),
        None if class == 0 && !used.contains(&0) => "end".into(),
        None => format!("class-{class}"),
    };
    Ok((0..=used.last().map_or(least, |&last| last.max(least))).map(name).collect())
}

/// Adds `rest` and `classes`.
pub fn explain(entries: &[u8; 256], names: &[String], encoding: Encoding, table: &mut Table) {
    let members: Vec<_> =
        (0..=0x7F).take(names.len()).map(|class| sets::members(entries, class)).collect();
    let other = names.iter().position(|name| name == "other");
    let rest = other.or((0..members.len()).max_by_key(|&class| members[class].len())).unwrap_or(0);
    let mut classes = Table::new();
    for (class, name) in names.iter().enumerate() {
        let listed = members.get(class).filter(|_| class != rest);
        classes.set(name, sets::text(listed.map_or(&[], |bytes| bytes), encoding));
    }
    table.set("rest", &*names[rest]).comment("The class of the characters that none lists.");
    table.set("classes", classes);
}

/// The distance of each lead byte's entry below 256, with the lead bytes that have it.
fn slots(entries: &[u8; 256]) -> BTreeMap<usize, Vec<u8>> {
    let leads = entries.iter().filter(|&&entry| entry >= 0x80);
    leads.map(|&entry| (entry.wrapping_neg().into(), sets::members(entries, entry))).collect()
}

fn index_len(slots: impl Iterator<Item = usize>) -> usize {
    2 + slots.filter(|slot| slot % 2 == 0).max().unwrap_or(0)
}

/// Adds `two_byte` if there are lead bytes. Returns the size of the auxiliary table, which starts
/// `data`.
pub fn explain_auxiliary(
    classes: &ClassTable<'_>,
    data: &[u8],
    names: &[String],
    table: &mut Table,
) -> Result<usize, Unexplained> {
    const NAME: &str = "auxiliary class table";
    let slots = slots(classes.entries());
    let bytes = Bytes::new(*b"itl2", data);
    if slots.is_empty() {
        if let word @ 1.. = bytes.u16(NAME, 0)? {
            table.set(SPARE_WORD, word);
        }
        return Ok(2);
    }
    let mut survey = Survey::new(data, index_len(slots.keys().copied()), Style::Even);
    let mut two_byte = Table::new();
    let mut leads = Vec::new();
    let first_word = bytes.u16(NAME, 0)? as i16;
    match slots.keys().rfind(|&slot| slot % 2 == 1) {
        Some(&last) if first_word < 0 => {
            let list = survey.part(NAME, first_word.unsigned_abs().into(), last + 1)?;
            for (slot, &word) in (1..).step_by(2).zip(list.as_chunks().0) {
                if word != [0, 0] && !slots.contains_key(&slot) {
                    let unused = Table::new().with("bytes", "").with("slot", slot as i64);
                    leads.push(unused.with("class", u16::from_be_bytes(word)));
                }
            }
        }
        Some(_) => _ = two_byte.set("unlisted", true),
        None => survey.spare_word(0),
    }
    let even_slots = (2..index_len(slots.keys().copied())).step_by(2);
    even_slots.filter(|slot| !slots.contains_key(slot)).for_each(|slot| survey.spare_word(slot));
    for (&slot, bytes_of_slot) in &slots {
        let class = |second| classes.class(bytes_of_slot[0], Some(second));
        let lead =
            Table::new().with("bytes", sets::ranges(bytes_of_slot)).with("slot", slot as i64);
        if slot % 2 == 1 {
            leads.push(lead.with("class", &*names[usize::from(class(0)?)]));
            continue;
        }
        let row: &[u8; 256] = survey.part(NAME, bytes.u16(NAME, slot)?.into(), 256)?.try_into()?;
        let mut seconds = Table::new();
        for class in BTreeSet::from_iter(row.iter().copied()) {
            seconds.set(&names[usize::from(class)], sets::ranges(&sets::members(row, class)));
        }
        leads.push(lead.with("second_bytes", seconds));
    }
    two_byte.set("lead", Value::list(leads));
    let len = survey.finish_inner(None, &mut two_byte);
    table.set("two_byte", two_byte);
    Ok(len)
}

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
        for (index, (key, members)) in section.need("classes")?.table()?.entries().enumerate() {
            let name = key.text()?;
            let bytes = members.mac_text(encoding)?;
            let class = u8::try_from(index).ok().filter(|&class| class < 0x80 || bytes.is_empty());
            let class = class.ok_or_else(|| key.error("a table may have 128 classes of bytes"))?;
            if name == ELSE {
                return Err(key.error("states use this word; give the class another name"));
            }
            names.push((name, class));
            claims.add(members, &bytes, class)?;
        }
        let rest = section.need("rest")?.choice(&names[..names.len().min(0x80)])?;
        let two_byte = section.section("two_byte")?;
        let auxiliary = match two_byte.is_present() {
            true => build_auxiliary(&two_byte, &names, &mut claims)?,
            false => {
                let word = section.get(SPARE_WORD).map(|node| node.integer(0..=u16::MAX));
                word.transpose()?.unwrap_or(0).to_be_bytes().into()
            }
        };
        Ok(Self { names, entries: claims.or(rest), auxiliary })
    }
}

fn build_auxiliary(
    section: &Section<'_>,
    names: &[(&str, u8)],
    claims: &mut Claims<u8>,
) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&["lead", "unlisted", layout::KEY])?;
    let mut shared = BTreeMap::new();
    let mut rows = BTreeMap::new();
    for lead in record::items(section.need("lead")?, 0..=0x80)? {
        let lead = lead.table()?;
        let bytes = lead.need("bytes")?;
        let slot = lead.need("slot")?.integer(1..=0x80u8)?;
        claims.add(bytes, &sets::read_ranges(bytes)?, slot.wrapping_neg())?;
        // An odd slot gives all its characters one class; an even one has a row.
        let key = if slot % 2 == 1 { "class" } else { "second_bytes" };
        lead.allow_only(&["bytes", "slot", key])?;
        let is_taken = match slot % 2 {
            1 => shared.insert(usize::from(slot), class_of_slot(lead.need(key)?, names)?).is_some(),
            _ => rows.insert(usize::from(slot), build_row(lead.need(key)?, names)?).is_some(),
        };
        if is_taken {
            return Err(lead.need("slot")?.error("this slot is taken; choose another"));
        }
    }
    let only_class =
        shared.values().next().filter(|&first| shared.values().all(|class| class == first));
    let only_class = only_class.filter(|_| section.flag("unlisted", false) == Ok(true));
    let mut parts = Vec::new();
    if let Some((last, _)) = shared.last_key_value().filter(|_| only_class.is_none()) {
        let mut list = vec![0; last + 1];
        shared.iter().for_each(|(&slot, &class)| {
            list[slot - 1..=slot].copy_from_slice(&class.to_be_bytes())
        });
        parts.push((String::new(), list));
    }
    let list_count = parts.len();
    parts.extend(rows.values().map(|row| (String::new(), row.to_vec())));
    let mut placed = layout::place(
        section,
        (index_len(rows.keys().copied()), Style::Even, super::ROOM),
        &parts,
    )?;
    match only_class {
        Some(&class) => placed.set_word(0, class.into()),
        None if list_count > 0 => placed.set_word(0, placed.parts[0].0.wrapping_neg()),
        None => {}
    }
    for (&slot, (at, _)) in rows.keys().zip(placed.parts.split_off(list_count)) {
        placed.set_word(slot, at);
    }
    Ok(placed.bytes)
}

/// A slot that no byte has may hold any word.
fn class_of_slot(node: &Node, names: &[(&str, u8)]) -> Result<u16, SourceError> {
    if node.is_integer() { node.integer(0..=u16::MAX) } else { node.choice(names).map(u16::from) }
}

fn build_row(node: &Node, names: &[(&str, u8)]) -> Result<[u8; 256], SourceError> {
    let mut claims = Claims::new(Encoding::ROMAN);
    for (key, seconds) in node.table()?.entries() {
        claims.add(seconds, &sets::read_ranges(seconds)?, key.choice(names)?)?;
    }
    claims.complete().map_err(|message| node.error(message))
}
