//! The codecs of rPString, rCString, rStringList and rTaggedStrings.
//!
//! The first three have the keys of their Macintosh counterparts in `codec::text`.

use alloc::vec::Vec;

use super::{Built, Context, Explained, count_of, with_trailing, word};
use crate::resource::iigs::lists::{COUNT_LEN, pair_len};
use crate::resource::iigs::{CString, PString, PStringList, TaggedStrings};
use crate::source::codec::TRAILING;
use crate::source::codec::text::{STRINGS_KEY, TEXT_KEY, of_strings, of_text};
use crate::source::toml::{Section, Table, Tree};

pub fn explain_p_string(data: &[u8], context: Context) -> Explained {
    let string = PString::parse(data)?;
    Ok(with_trailing(of_text(string.text(), context), data, string.used_len()))
}

pub fn explain_c_string(data: &[u8], context: Context) -> Explained {
    let string = CString::parse(data)?;
    Ok(with_trailing(of_text(string.text(), context), data, string.used_len()))
}

pub fn build_c_string(section: &Section<'_>, context: Context) -> Built {
    section.allow_only(&[TEXT_KEY, TRAILING])?;
    let text = section.need(TEXT_KEY)?;
    let mut data = text.mac_text(context.encoding)?;
    if data.contains(&0) {
        return Err(text.error("a zero would end this string"));
    }
    data.push(0);
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}

pub fn explain_list(data: &[u8], context: Context) -> Explained {
    let list = PStringList::parse(data)?;
    Ok(with_trailing(of_strings(list.iter(), context), data, list.used_len))
}

pub fn build_list(section: &Section<'_>, context: Context) -> Built {
    section.allow_only(&[STRINGS_KEY, TRAILING])?;
    let mut data = count_of(section, STRINGS_KEY)?;
    for string in section.list(STRINGS_KEY) {
        data.extend(string.pstring(context.encoding)?);
    }
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}

pub fn explain_tagged(data: &[u8], context: Context) -> Explained {
    let mut pairs = Vec::new();
    let mut end = COUNT_LEN;
    for pair in TaggedStrings::parse(data)?.iter() {
        let (key, text) = pair?;
        let pair = Table::inline().with("key", Tree::Hex(key.into(), 4));
        pairs.push(pair.with(TEXT_KEY, Tree::mac_text(text, context.encoding)));
        end += pair_len(text);
    }
    Ok(with_trailing(Table::new().with(STRINGS_KEY, Tree::list(pairs)), data, end))
}

pub fn build_tagged(section: &Section<'_>, context: Context) -> Built {
    section.allow_only(&[STRINGS_KEY, TRAILING])?;
    let mut data = count_of(section, STRINGS_KEY)?;
    for pair in section.list(STRINGS_KEY) {
        let pair = pair.table()?;
        pair.allow_only(&["key", TEXT_KEY])?;
        data.extend(word(pair.need("key")?)?.to_le_bytes());
        data.extend(pair.need(TEXT_KEY)?.pstring(context.encoding)?);
    }
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}
