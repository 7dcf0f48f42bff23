//! The codecs of `'STR '`, `'STR#'` and `'TEXT'`: a Pascal string, a counted list of them, and bare text.
//!
//! Nothing in such a resource tells its character set, so that comes from the `encoding` key. Nearly
//! every file has some, so they do not make a file one that `dump` picks or that `check` looks at.

use alloc::vec::Vec;

use super::{Codec, Context, TRAILING, Unexplained, explain_trailing, mac, string_list};
use crate::bytes::Bytes;
use crate::check::Report;
use crate::container::ResourceKind;
use crate::resource::{ResourceType, StringList};
use crate::source::SourceError;
use crate::source::toml::{Section, Table, Tree};

const STRING_TYPE: ResourceType = ResourceType(*b"STR ");
const LIST_TYPE: ResourceType = ResourceType(*b"STR#");
const TEXT_TYPE: ResourceType = ResourceType(*b"TEXT");

pub const STRING: Codec = Codec {
    kind: mac(STRING_TYPE),
    explain: explain_string,
    build: build_string,
    check: anything_goes,
};
pub const LIST: Codec =
    Codec { kind: mac(LIST_TYPE), explain: explain_list, build: build_list, check: anything_goes };
pub const TEXT: Codec =
    Codec { kind: mac(TEXT_TYPE), explain: explain_text, build: build_text, check: anything_goes };

pub const TEXT_KEY: &str = "text";
pub const STRINGS_KEY: &str = "strings";

/// Whether it is one of the three types.
pub fn is_text(kind: ResourceKind) -> bool {
    [STRING_TYPE, LIST_TYPE, TEXT_TYPE].map(mac).contains(&kind)
}

pub fn anything_goes(_: &[u8], _: &mut Report<'_>) {}

/// The fields of a resource that is one text.
pub fn of_text(text: &[u8], context: Context) -> Table {
    Table::new().with(TEXT_KEY, Tree::mac_text(text, context.encoding))
}

/// The fields of one that is a list of strings.
pub fn of_strings<'a>(strings: impl Iterator<Item = &'a [u8]>, context: Context) -> Table {
    let strings = strings.map(|string| Tree::mac_text(string, context.encoding));
    Table::new().with(STRINGS_KEY, Tree::list(strings))
}

fn explain_string(data: &[u8], context: Context) -> Result<Table, Unexplained> {
    let text = Bytes::new(STRING_TYPE.0, data).pstring(TEXT_KEY, 0)?;
    let mut table = of_text(text, context);
    explain_trailing(data, 1 + text.len(), &mut table);
    Ok(table)
}

pub fn build_string(section: &Section<'_>, context: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[TEXT_KEY, TRAILING])?;
    let mut data = section.need(TEXT_KEY)?.pstring(context.encoding)?;
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}

fn explain_list(data: &[u8], context: Context) -> Result<Table, Unexplained> {
    let list = StringList::parse(Bytes::new(LIST_TYPE.0, data), STRINGS_KEY, 0)?;
    let mut table = of_strings(list.iter(), context);
    explain_trailing(data, list.size(), &mut table);
    Ok(table)
}

fn build_list(section: &Section<'_>, context: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[STRINGS_KEY, TRAILING])?;
    let mut data =
        string_list(section.need(STRINGS_KEY)?, |item, _| item.mac_text(context.encoding))?;
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}

pub fn explain_text(data: &[u8], context: Context) -> Result<Table, Unexplained> {
    Ok(of_text(data, context))
}

pub fn build_text(section: &Section<'_>, context: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[TEXT_KEY])?;
    section.need(TEXT_KEY)?.mac_text(context.encoding)
}
