//! The class array and its five lists, as classes of characters with their case and type.
//!
//! The resource stores what to add to a character to change its case. A dump shows the changed
//! characters instead, which is what a reader wants to know.
//!
//! The *class array* gives each byte a class, and each list has one entry for each class: its type,
//! or the *distance* to add to its bytes to change their case or strip their marks.

use alloc::{format, vec, vec::Vec};

use super::{BuiltTables, FoundTables};
use crate::encoding::Encoding;
use crate::resource::CharacterList;
use crate::resource::itl2::CLASS_ARRAY;
use crate::source::SourceError;
use crate::source::codec::Unexplained;
use crate::source::codec::sets::{self, Claims};
use crate::source::codec::type_names::TYPES;
use crate::source::toml::{Section, Table, Tree};

const MEMBERS: &str = "of";
const IS_CAPITAL: &str = "capital";
const ABSENT_LISTS: &str = "without";

/// In an entry of the type list.
pub const CAPITAL: u8 = 0x80;

/// A class's entry in each of [`CharacterList::ALL`]. The first is its type.
pub type ClassEntries = [u8; CharacterList::ALL.len()];

fn key(list: CharacterList) -> &'static str {
    list.pointer().last_key()
}

pub(super) fn explain(
    found: &mut FoundTables<'_>,
    encoding: Encoding,
) -> Result<Table, Unexplained> {
    let array: &[u8; 256] = found.note(CLASS_ARRAY, 256)?.try_into()?;
    let last_class = array.iter().copied().max().unwrap_or(0);
    let mut classes = vec![ClassEntries::default(); usize::from(last_class) + 1];
    let mut absent = Vec::new();
    for (index, list) in CharacterList::ALL.into_iter().enumerate() {
        if found.offset(list.pointer()).is_none() {
            absent.push(list);
            continue;
        }
        let entries = found.note(list.pointer(), classes.len())?;
        for (class, &entry) in classes.iter_mut().zip(entries) {
            class[index] = entry;
        }
    }
    Ok(tree(array, &classes, &absent, encoding))
}

/// The fields for the class of each byte, and the entries of each class.
pub fn tree(
    array: &[u8; 256],
    classes: &[ClassEntries],
    absent: &[CharacterList],
    encoding: Encoding,
) -> Table {
    let mut items = Vec::new();
    for (number, entries) in (0..=u8::MAX).zip(classes) {
        let members = sets::members(array, number);
        let mut class = Table::inline().with(MEMBERS, sets::text(&members, encoding));
        for (list, &entry) in CharacterList::ALL.into_iter().zip(entries) {
            if !absent.contains(&list) {
                explain_entry(list, entry, &members, encoding, &mut class);
            }
        }
        items.push(class);
    }
    let mut table = Table::new().with(CLASS_ARRAY.last_key(), Tree::list(items));
    if !absent.is_empty() {
        table.set(ABSENT_LISTS, Tree::list(absent.iter().map(|&list| key(list))));
    }
    table
}

fn explain_entry(
    list: CharacterList,
    entry: u8,
    members: &[u8],
    encoding: Encoding,
    class: &mut Table,
) {
    if list == CharacterList::Types {
        class.set(key(list), Tree::named(entry & !CAPITAL, TYPES));
        if entry & CAPITAL != 0 {
            class.set(IS_CAPITAL, true);
        }
    } else if entry != 0 && members.is_empty() {
        // A class with no members has no characters to show the distance by.
        class.set(key(list), entry);
    } else if entry != 0 {
        let changed: Vec<u8> = members.iter().map(|byte| byte.wrapping_add(entry)).collect();
        class.set(key(list), sets::text(&changed, encoding));
    }
}

/// Adds the class array and the lists to `tables`.
pub(super) fn build(
    section: &Section<'_>,
    encoding: Encoding,
    tables: &mut BuiltTables,
) -> Result<(), SourceError> {
    section.allow_only(&[CLASS_ARRAY.last_key(), ABSENT_LISTS])?;
    let named_lists = CharacterList::ALL.map(|list| (key(list), list));
    let absent = section.list(ABSENT_LISTS).iter().map(|node| node.choice(&named_lists));
    let absent: Vec<CharacterList> = absent.collect::<Result<_, _>>()?;
    let present = CharacterList::ALL.into_iter().filter(|list| !absent.contains(list));
    let keys: Vec<&str> = present.map(key).chain([MEMBERS, IS_CAPITAL]).collect();

    let nodes = section.need(CLASS_ARRAY.last_key())?.items_within(0..=256)?;
    let mut claims = Claims::new(encoding);
    let mut classes = vec![ClassEntries::default(); nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        let class = node.table()?;
        class.allow_only(&keys)?;
        let members = class.need(MEMBERS)?.mac_text_within(256, encoding)?;
        let wanted = wanted_entries(&class, &members, encoding)?;
        classes[index] = wanted[0];
        for (&byte, entries) in members.iter().zip(wanted) {
            // After an edit, a member may need another distance than the first, and so another class.
            let number = if entries == classes[index] {
                index
            } else {
                extra_class(&mut classes, nodes.len(), entries)
            };
            let number =
                u8::try_from(number).map_err(|_| node.error("this needs over 256 classes"))?;
            claims.add(class.need(MEMBERS)?, &[byte], number)?;
        }
    }
    let array = claims.complete().map_err(|message| section.error(message))?;
    tables.add(CLASS_ARRAY, array.into());
    for (index, list) in CharacterList::ALL.into_iter().enumerate() {
        if !absent.contains(&list) {
            tables.add(list.pointer(), classes.iter().map(|entries| entries[index]).collect());
        }
    }
    Ok(())
}

/// The number of a class with these entries, after the `listed` ones. It is added if there is none.
fn extra_class(classes: &mut Vec<ClassEntries>, listed: usize, entries: ClassEntries) -> usize {
    if let Some(index) = classes[listed..].iter().position(|known| *known == entries) {
        return listed + index;
    }
    classes.push(entries);
    classes.len() - 1
}

/// The entries that each member needs; or those of the class, if it has no member.
fn wanted_entries(
    class: &Section<'_>,
    members: &[u8],
    encoding: Encoding,
) -> Result<Vec<ClassEntries>, SourceError> {
    let mut kind = match class.get(key(CharacterList::Types)) {
        Some(node) => node.named(TYPES, 0, 0x7F)? as u8,
        None => 0,
    };
    if class.flag(IS_CAPITAL, false)? {
        kind |= CAPITAL;
    }
    let mut wanted = vec![[kind, 0, 0, 0, 0]; members.len().max(1)];
    for (index, list) in CharacterList::ALL.into_iter().enumerate().skip(1) {
        let Some(node) = class.get(key(list)) else { continue };
        let distances = if node.is_integer() {
            vec![node.integer(0..=u8::MAX)?; wanted.len()]
        } else {
            let changed = node.mac_text(encoding)?;
            if changed.len() != members.len() {
                let count = members.len();
                return Err(
                    node.error(format!("expected {count} characters, one for each in `of`"))
                );
            }
            members.iter().zip(changed).map(|(&from, to)| to.wrapping_sub(from)).collect()
        };
        for (entries, distance) in wanted.iter_mut().zip(distances) {
            entries[index] = distance;
        }
    }
    Ok(wanted)
}
