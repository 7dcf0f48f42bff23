//! Records of fixed size, described once for both directions.

use alloc::{format, string::String, vec, vec::Vec};

use crate::code::{Language, Region, Script};
use crate::encoding::Encoding;
use crate::source::toml::document::{Node, Section};
use crate::source::toml::tree::{Table, Value};
use crate::source::{SourceError, compile::target};

/// A key, its size in bytes, and how it reads. A record's fields follow each other without gaps.
pub struct Field(pub &'static str, pub usize, pub Form);

#[derive(Clone, Copy)]
pub enum Form {
    Signed,
    Unsigned,
    Hex,
    Named(&'static [(&'static str, i64)]),
    Flags(&'static [(&'static str, u32)]),
    /// 0 or $FF.
    Switch,
    Script,
    Region,
    Language,
    /// Bytes, which go unmentioned while they are zero.
    Reserved,
    /// Padded with NULs.
    Text,
    /// A Pascal string, padded.
    Pascal,
    /// One or two bytes, at the end of a word.
    Wide,
    /// So many values of one form.
    List(usize, &'static Form),
    /// Wide characters, up to the last one that is not empty.
    Wides,
    /// A count minus 1, then wide characters.
    CountedWides,
    /// The order of a long date's four elements.
    DateOrder,
}

const ELEMENTS: &[(&str, i64)] = &[("day", 0), ("weekday", 1), ("month", 2), ("year", 3)];
const USUAL_ORDERS: &[(&str, i64)] = &[("dmy", 0), ("mdy", 255)];

pub fn len(fields: &[Field]) -> usize {
    fields.iter().map(|field| field.1).sum()
}

/// Adds the fields to `table`, and takes their bytes off `data`.
pub fn explain(
    fields: &[Field],
    data: &mut &[u8],
    encoding: Encoding,
    table: &mut Table,
) -> Result<(), String> {
    for &Field(key, len, form) in fields {
        let bytes = data.split_off(..len).ok_or(format!("`{key}` runs past the end"))?;
        if matches!(form, Form::Reserved) && is_zero(bytes) {
            continue;
        }
        let mut padding = Vec::from(bytes);
        table.set(key, form.explain(&mut padding, encoding));
        if !is_zero(&padding) {
            table.set(padding_key(key), Value::Bytes(padding));
        }
    }
    Ok(())
}

pub fn build(
    fields: &[Field],
    section: &Section<'_>,
    encoding: Encoding,
) -> Result<Vec<u8>, SourceError> {
    let mut data = Vec::new();
    for &Field(key, len, form) in fields {
        let padding = section.get(&padding_key(key));
        let mut bytes = padding.map_or(Ok(vec![0; len]), |node| node.bytes_of_len(len))?;
        if !matches!(form, Form::Reserved) || section.get(key).is_some() {
            form.build(section.need(key)?, &mut bytes, encoding)?;
        }
        data.extend(bytes);
    }
    Ok(data)
}

/// A record that is a table of its own, on one line.
pub fn inline(fields: &[Field], mut bytes: &[u8], encoding: Encoding) -> Result<Table, String> {
    let mut table = Table::inline();
    explain(fields, &mut bytes, encoding, &mut table).map(|()| table)
}

/// The bytes of such a table.
pub fn build_alone(
    fields: &[Field],
    node: &Node,
    encoding: Encoding,
) -> Result<Vec<u8>, SourceError> {
    allow_only(&node.table()?, &[fields], &[])?;
    build(fields, &node.table()?, encoding)
}

/// Refuses any key but those of the records, and `others`.
pub fn allow_only(
    section: &Section<'_>,
    records: &[&[Field]],
    others: &[&str],
) -> Result<(), SourceError> {
    let fields = || records.iter().copied().flatten();
    let padded = fields().filter(|field| field.2.has_padding());
    let padding: Vec<String> = padded.map(|field| padding_key(field.0)).collect();
    let keys = fields().map(|field| field.0).chain(padding.iter().map(String::as_str));
    section.allow_only(&keys.chain(others.iter().copied()).collect::<Vec<_>>())
}

pub fn is_mentioned(fields: &[Field], section: &Section<'_>) -> bool {
    fields.iter().any(|field| section.get(field.0).is_some())
}

fn padding_key(key: &str) -> String {
    format!("{key}_padding")
}

fn is_zero(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == 0)
}

/// Up to the last item that is not `zero`.
fn trimmed<T: PartialEq>(items: &[T], zero: T) -> &[T] {
    &items[..items.iter().rposition(|item| *item != zero).map_or(0, |last| last + 1)]
}

impl Form {
    fn has_padding(self) -> bool {
        matches!(self, Self::List(_, Self::Pascal) | Self::CountedWides)
    }

    /// The value. The bytes that it accounts for are cleared.
    pub fn explain(self, bytes: &mut [u8], encoding: Encoding) -> Value {
        let unsigned = bytes.iter().take(4).fold(0, |sum, &byte| sum << 8 | u32::from(byte));
        let word = unsigned as i16;
        let code = |name: Option<&str>| name.map_or(word.into(), Value::from);
        let wides = |bytes: &mut [u8]| {
            Value::list(bytes.chunks_mut(2).map(|wide| Self::Wide.explain(wide, encoding)))
        };
        let mut used = bytes.len();
        let value = match self {
            Self::Signed => word.into(),
            Self::Unsigned => unsigned.into(),
            Self::Hex => Value::Hex(unsigned, 2 * used),
            Self::Named(names) => Value::named(unsigned, names),
            Self::Flags(names) => Value::flags(unsigned, names),
            Self::Switch if unsigned == 0 || unsigned == 0xFF => (unsigned != 0).into(),
            Self::Switch => unsigned.into(),
            Self::Script => code(Script(word).name()),
            Self::Region => code(Region(word).name()),
            Self::Language => code(Language(word).name()),
            Self::Reserved => Value::bytes(bytes),
            Self::Text => Value::mac_text(trimmed(bytes, 0), encoding),
            Self::Pascal => {
                used = used.min(1 + usize::from(bytes[0]));
                Value::mac_text(&bytes[1..used], encoding)
            }
            Self::Wide => {
                Value::mac_text(&bytes[bytes.iter().take_while(|&&b| b == 0).count()..], encoding)
            }
            Self::List(count, form) => {
                let slots = bytes.chunks_mut(used / count);
                return Value::list(slots.map(|slot| form.explain(slot, encoding)));
            }
            Self::Wides => {
                let len = 2 * trimmed(bytes.as_chunks().0, [0; 2]).len();
                wides(&mut bytes[..len])
            }
            Self::CountedWides => {
                used = used.min(2 + 2 * usize::from(((unsigned >> 16) as u16).wrapping_add(1)));
                wides(&mut bytes[2..used])
            }
            Self::DateOrder if unsigned == 0 || unsigned == 0xFF => {
                Value::named(unsigned, USUAL_ORDERS)
            }
            Self::DateOrder => {
                Value::list([0, 2, 4, 6].map(|bit| Value::named(unsigned >> bit & 3, ELEMENTS)))
            }
        };
        bytes[..used].fill(0);
        value
    }

    pub fn build(
        self,
        node: &Node,
        slot: &mut [u8],
        encoding: Encoding,
    ) -> Result<(), SourceError> {
        let len = slot.len();
        let most = u32::MAX >> (32 - 8 * len.min(4));
        let number: i64 = match self {
            Self::Signed => node.integer(i16::MIN..=i16::MAX)?.into(),
            Self::Unsigned | Self::Hex => node.integer(0..=most)?.into(),
            Self::Named(names) => node.named(names, 0, most.into())?,
            Self::Flags(names) => node.flags(names, most)?.into(),
            Self::Switch if node.is_integer() => node.integer(0..=0xFF)?,
            Self::Switch => 0xFF * i64::from(node.boolean()?),
            Self::Script | Self::Region | Self::Language if node.is_integer() => {
                node.integer(i16::MIN..=i16::MAX)?.into()
            }
            Self::Script => target::script(Some(node))?.0.into(),
            Self::Region => target::region(Some(node))?.0.into(),
            Self::Language => target::language(Some(node))?.0.into(),
            Self::DateOrder if node.is_text() => node.choice(USUAL_ORDERS)?,
            Self::DateOrder => items(node, 4..=4)?.iter().rev().try_fold(0, |bits, item| {
                item.choice(ELEMENTS).map(|element| bits << 2 | element)
            })?,
            _ => return self.build_text(node, slot, encoding),
        };
        if len == 1 && !(0..=0xFF).contains(&number) {
            return Err(node.error("this field holds a number from 0 to 255"));
        }
        slot.copy_from_slice(&number.to_be_bytes()[8 - len..]);
        Ok(())
    }

    fn build_text(
        self,
        node: &Node,
        slot: &mut [u8],
        encoding: Encoding,
    ) -> Result<(), SourceError> {
        let len = slot.len();
        let each = |form: Self, items: &[Node], slots: &mut [u8], len: usize| {
            let mut pairs = items.iter().zip(slots.chunks_mut(len));
            pairs.try_for_each(|(item, slot)| form.build(item, slot, encoding))
        };
        let bytes = match self {
            Self::List(count, form) => {
                return each(*form, items(node, count..=count)?, slot, len / count);
            }
            Self::Wides => return each(Self::Wide, items(node, 0..=len / 2)?, slot, 2),
            Self::CountedWides => {
                let items = items(node, 0..=len / 2 - 1)?;
                each(Self::Wide, items, &mut slot[2..], 2)?;
                (items.len() as u16).wrapping_sub(1).to_be_bytes().into()
            }
            Self::Wide => {
                let text = node.mac_text_within(len, encoding)?;
                [vec![0; len - text.len()], text].concat()
            }
            Self::Pascal => {
                node.mac_text_within(len - 1, encoding)?;
                node.pstring(encoding)?
            }
            Self::Text => node.mac_text_within(len, encoding)?,
            _ => node.bytes_of_len(len)?,
        };
        slot[..bytes.len()].copy_from_slice(&bytes);
        Ok(())
    }
}

/// The items of a list that must have a certain length.
pub fn items(
    node: &Node,
    counts: core::ops::RangeInclusive<usize>,
) -> Result<&[Node], SourceError> {
    let len = node.items().len();
    let most = counts.end();
    if counts.contains(&len) {
        return Ok(node.items());
    }
    let bound = if counts.start() == most { "" } else { "at most " };
    Err(node.error(format!("expected a list of {bound}{most}, not of {len}")))
}
