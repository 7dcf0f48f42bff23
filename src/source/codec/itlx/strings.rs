//! The tables of an `'ITLX'` that are lists of strings in UTF-8, some of which are patterns.

use alloc::vec::Vec;

use super::patterns::{self, FieldNames};
use super::{TableForm, table_tree};
use crate::bytes::Bytes;
use crate::date::pattern::DateField;
use crate::encoding::Encoding;
use crate::number::money::SpecialCurrency;
use crate::number::signs::Sign;
use crate::resource::{CalendarTable, FormatTable, ResourceType, StringList};
use crate::source::SourceError;
use crate::source::codec::string_list;
use crate::source::toml::escape::guarded;
use crate::source::toml::{Node, Table, Tree};

pub const FORM: TableForm = TableForm {
    key: "strings",
    explain: |tag, content, _| Some(spelt(tag, &read(content)?)),
    build,
};

/// The fields that a table's string may have; none if it is no pattern.
fn pattern_fields(tag: [u8; 4], index: usize) -> FieldNames {
    // The tags of the Gregorian patterns start like those of the other calendars.
    let is_date = tag.starts_with(CalendarTable::Patterns.prefix())
        || tag.starts_with(CalendarTable::Joins.prefix())
        || tag == FormatTable::OtherClock.tag();
    let is_money = if tag == FormatTable::SpecialCurrencies.tag() {
        SpecialCurrency::is_pattern(index)
    } else {
        [FormatTable::Numbers.tag(), FormatTable::OtherNumbers.tag()].contains(&tag)
            && Sign::PATTERNS.iter().any(|&sign| sign as usize == index)
    };
    if is_date {
        patterns::date_fields(DateField::ALL)
    } else if is_money {
        patterns::MONEY_FIELDS.into()
    } else {
        Vec::new()
    }
}

/// The strings of a table that is nothing but such a list.
pub fn read(content: &[u8]) -> Option<Vec<&str>> {
    let list = StringList::parse(Bytes::new(ResourceType::ITLX.0, content), FORM.key, 0).ok()?;
    if list.size() != content.len() {
        return None;
    }
    list.iter().map(|string| str::from_utf8(string).ok()).collect()
}

/// The fields of a table with these strings, as the resource would hold them.
pub fn tree(tag: [u8; 4], strings: &[&str]) -> Table {
    table_tree(tag, &FORM, spelt(tag, strings))
}

fn spelt(tag: [u8; 4], strings: &[&str]) -> Tree {
    let spell = |(index, string): (usize, &&str)| match &pattern_fields(tag, index)[..] {
        [] => guarded(string),
        fields => patterns::spell(string, fields),
    };
    Tree::list(strings.iter().enumerate().map(spell))
}

fn build(tag: [u8; 4], node: &Node, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    string_list(node, |item, index| match &pattern_fields(tag, index)[..] {
        [] => Ok(item.unicode_part(item.text()?, encoding)?.into()),
        fields => patterns::read(item, fields, encoding, |_| Ok(())),
    })
}
