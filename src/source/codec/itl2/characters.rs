//! The class array and its five lists, as classes of characters with their case and type.

use alloc::{format, vec::Vec};

use super::super::layout::Part;
use super::super::sets::{self, Claims};
use super::super::type_names::TYPES;
use super::super::{Unexplained, record};
use super::Explainer;
use crate::encoding::Encoding;
use crate::resource::{CharacterList, Itl2};
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

/// The type list comes first; the others hold what to add to a character.
const LISTS: [(&str, CharacterList); 5] = [
    ("type", CharacterList::Types),
    ("uppercase", CharacterList::Uppercase),
    ("lowercase", CharacterList::Lowercase),
    ("uppercase_strip", CharacterList::UppercaseStrip),
    ("strip", CharacterList::Strip),
];

const CAPITAL: u8 = 0x80;

/// A class's entry in each list.
type Entries = [u8; LISTS.len()];

pub fn explain(dump: &mut Explainer<'_>, encoding: Encoding) -> Result<Table, Unexplained> {
    let array: &[u8; 256] = dump.part("classes", Itl2::CLASS_ARRAY_FIELD, 256)?.try_into()?;
    let last = array.iter().copied().max().unwrap_or(0);
    let mut lists = Vec::new();
    let mut absent = Vec::new();
    for (key, list) in LISTS {
        match dump.offset(list.field()) {
            Some(_) => lists.push((key, dump.part(key, list.field(), usize::from(last) + 1)?)),
            None => absent.push(key),
        }
    }
    let class = |class: u8| {
        let members = sets::members(array, class);
        let mut table = Table::inline().with("of", sets::text(&members, encoding));
        for &(key, list) in &lists {
            let entry = list[usize::from(class)];
            if key == LISTS[0].0 {
                table.set(key, Value::named(entry & !CAPITAL, TYPES));
                if entry & CAPITAL != 0 {
                    table.set("capital", true);
                }
            } else if entry != 0 && members.is_empty() {
                table.set(key, entry);
            } else if entry != 0 {
                let changed: Vec<u8> =
                    members.iter().map(|byte| byte.wrapping_add(entry)).collect();
                table.set(key, sets::text(&changed, encoding));
            }
        }
        table
    };
    let mut table = Table::new().with("classes", Value::list((0..=last).map(class)));
    if !absent.is_empty() {
        table.set("without", Value::list(absent));
    }
    Ok(table)
}

/// Each part, with the field of the header that holds its offset.
pub fn build(section: &Section<'_>, encoding: Encoding) -> Result<Vec<(usize, Part)>, SourceError> {
    section.allow_only(&["classes", "without"])?;
    let absent = section.list("without").iter().map(|node| node.choice(&LISTS));
    let absent: Vec<CharacterList> = absent.collect::<Result<_, _>>()?;
    let present = || LISTS.into_iter().enumerate().filter(|(_, list)| !absent.contains(&list.1));
    let keys: Vec<&str> = present().map(|(_, list)| list.0).chain(["of", "capital"]).collect();

    let nodes = record::items(section.need("classes")?, 0..=256)?;
    let mut claims = Claims::new(encoding);
    let mut classes = alloc::vec![Entries::default(); nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        let class = node.table()?;
        class.allow_only(&keys)?;
        let members = class.need("of")?.mac_text_within(256, encoding)?;
        let entries = entries(&class, &members, encoding)?;
        classes[index] = entries[0];
        // A member that the lists must change otherwise than the first needs a class of its own.
        for (&byte, own) in members.iter().zip(entries) {
            let later = || classes[nodes.len()..].iter().position(|known| *known == own);
            let number = if own == classes[index] {
                Some(index)
            } else {
                later().map(|at| nodes.len() + at)
            };
            let number = number.unwrap_or_else(|| {
                classes.push(own);
                classes.len() - 1
            });
            let number =
                u8::try_from(number).map_err(|_| node.error("this needs over 256 classes"))?;
            claims.add(class.need("of")?, &[byte], number)?;
        }
    }
    let array = claims.complete().map_err(|message| section.error(message))?;
    let lists = present().map(|(index, (key, list))| {
        (list.field(), (key.into(), classes.iter().map(|entries| entries[index]).collect()))
    });
    Ok([(Itl2::CLASS_ARRAY_FIELD, ("classes".into(), array.into()))]
        .into_iter()
        .chain(lists)
        .collect())
}

/// The entries that each member needs; or those of the class, if it has no member.
fn entries(
    class: &Section<'_>,
    members: &[u8],
    encoding: Encoding,
) -> Result<Vec<Entries>, SourceError> {
    let kind = class.get("type").map_or(Ok(0), |node| node.named(TYPES, 0, 0x7F))? as u8;
    let kind = kind | if class.flag("capital", false)? { CAPITAL } else { 0 };
    let mut entries = alloc::vec![[kind, 0, 0, 0, 0]; members.len().max(1)];
    for (index, (key, _)) in LISTS.into_iter().enumerate().skip(1) {
        let Some(node) = class.get(key) else { continue };
        if node.is_integer() {
            let distance = node.integer(0..=u8::MAX)?;
            entries.iter_mut().for_each(|entries| entries[index] = distance);
            continue;
        }
        let changed = node.mac_text(encoding)?;
        if changed.len() != members.len() {
            let count = members.len();
            return Err(node.error(format!("expected {count} characters, one for each in `of`")));
        }
        for ((entries, from), to) in entries.iter_mut().zip(members).zip(changed) {
            entries[index] = to.wrapping_sub(*from);
        }
    }
    Ok(entries)
}
