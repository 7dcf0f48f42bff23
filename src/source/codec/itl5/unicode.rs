//! Our `'UNIC'` table of an `'itl5'`: the Unicode characters of the glyphs from 256 on.

use alloc::{vec, vec::Vec};

use super::{TableCodec, in_resource, words};
use crate::encoding::Encoding;
use crate::resource::field::record_len;
use crate::resource::itl5::VERSION_1;
use crate::resource::itl5::unicode::{CHARACTER_COUNT, HEADER, TAG, UnicodeGlyphs, VERSION};
use crate::source::SourceError;
use crate::source::codec::{Unexplained, set_size};
use crate::source::toml::{Section, Table, Tree};

pub const UNICODE: TableCodec = TableCodec { tag: TAG, key: "unicode", explain, build };

const CHARACTERS: &str = CHARACTER_COUNT.key;
const FORMS: &str = "forms";

pub fn tree(characters: &[u16], forms: &[u16]) -> Table {
    let list = |words: &[u16]| Tree::list(words.iter().map(|&word| Tree::Hex(word.into(), 4)));
    Table::new().with(CHARACTERS, list(characters)).with(FORMS, list(forms))
}

fn explain(data: &[u8], _: Encoding) -> Result<Table, Unexplained> {
    let view = UnicodeGlyphs::parse(in_resource(data), 0)?;
    let all = words(view.all.as_flattened());
    let (characters, forms) = all.split_at(view.characters.len());
    Ok(tree(characters, forms))
}

fn build(section: &Section<'_>, _: Encoding) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[CHARACTERS, FORMS])?;
    let characters = section.need(CHARACTERS)?.items_within(0..=0xFFFF)?;
    let mut data = vec![0; record_len(HEADER)];
    VERSION.set(&mut data, VERSION_1.into());
    set_size(CHARACTER_COUNT, &mut data, characters.len());
    for item in characters.iter().chain(section.list(FORMS)) {
        data.extend(item.integer(0..=u16::MAX)?.to_be_bytes());
    }
    Ok(data)
}
