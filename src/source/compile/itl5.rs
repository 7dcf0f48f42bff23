//! An `'itl5'` with the byte and character types of a 2-byte set, which follow from Unicode.

use alloc::{collections::BTreeSet, vec::Vec};
use core::array;

use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::source::SourceError;
use crate::source::compile::characters::Characters;
use crate::source::compile::machine::join;
use crate::source::compile::target::Target;
use crate::source::toml::document::Section;

const TWO_BYTES: u16 = 0x8000;
const IDEOGRAPH: u16 = 0x0004;
const SECOND_LEVEL: u16 = 0x0100;
const USER_IDEOGRAPH: u16 = 0x0204;
const SYMBOL: u16 = 0x0200;
const VERTICAL: u16 = 0x1000;

/// The resource, if the source asks for it.
pub fn compile(
    top: &Section<'_>,
    target: &Target,
) -> Result<Option<(ResourceType, Vec<u8>)>, SourceError> {
    let section = top.section("characters")?;
    let encoding = target.encoding;
    if !section.flag("two_byte_types", false)? || !encoding.is_two_byte() {
        return Ok(None);
    }
    let characters = Characters::read(&section, encoding)?;
    let tables =
        [(b"btyp", byte_types(encoding)), (b"ctyp", character_types(&characters, encoding))];
    let mut resource = join(&[1, 0, tables.len() as u16, 0, 0, 0], &[]);
    let mut offset = resource.len() + 16 * tables.len();
    for (tag, table) in &tables {
        resource.extend(*tag);
        resource
            .extend([0, offset as u32, table.len() as u32].map(u32::to_be_bytes).as_flattened());
        offset += table.len();
    }
    resource.extend(tables.into_iter().flat_map(|(_, table)| table));
    Ok(Some((ResourceType::ITL5, resource)))
}

fn first_character(encoding: Encoding, lead: u8, second: u8) -> Option<char> {
    encoding.chars(&[lead, second]).flatten().find(|c| !('\u{F860}'..='\u{F87F}').contains(c))
}

fn byte_types(encoding: Encoding) -> Vec<u8> {
    let leads = || (0..=255).filter(|&byte| encoding.is_lead_byte(byte));
    let entry = |byte| match encoding.is_lead_byte(byte) {
        true => 0xFF,
        false => u8::from(leads().all(|lead| first_character(encoding, lead, byte).is_none())),
    };
    (0..=255).map(entry).collect()
}

fn character_types(characters: &Characters, encoding: Encoding) -> Vec<u8> {
    let mut offsets = [0; 256];
    let mut rows = Vec::<Vec<u16>>::new();
    for lead in (0..=255).filter(|&byte| encoding.is_lead_byte(byte)) {
        let kinds: [_; 256] =
            array::from_fn(|second| kind(characters, encoding, lead, second as u8));
        let row = match Vec::from_iter(BTreeSet::from_iter(kinds.into_iter().flatten()))[..] {
            [] => [USER_IDEOGRAPH | TWO_BYTES].into(),
            [only] => [only | TWO_BYTES].into(),
            _ => kinds.map(|kind| kind.unwrap_or(SYMBOL) | TWO_BYTES).into(),
        };
        let words_before: usize =
            rows.iter().take_while(|&known| *known != row).map(Vec::len).sum();
        offsets[usize::from(lead)] = 2 * (offsets.len() + words_before) as u16;
        if !rows.contains(&row) {
            rows.push(row);
        }
    }
    join(&offsets, &join(&rows.concat(), &[]))
}

fn kind(characters: &Characters, encoding: Encoding, lead: u8, second: u8) -> Option<u16> {
    let code = u16::from_be_bytes([lead, second]);
    let kind = characters.character_type(first_character(encoding, lead, second)?);
    let second_level = match encoding {
        _ if encoding == Encoding::JAPANESE => 0x989F,
        _ if encoding == Encoding::SIMP_CHINESE => 0xD8A1,
        _ if encoding == Encoding::TRAD_CHINESE => 0xC940,
        _ => u16::MAX,
    };
    // Apple's hint for the vertical form of a Japanese or Chinese character.
    let is_vertical = encoding != Encoding::KOREAN
        && encoding.chars(&[lead, second]).any(|character| character == Ok('\u{F87E}'));
    Some(match kind {
        IDEOGRAPH if code >= second_level => kind | SECOND_LEVEL,
        _ if is_vertical => kind | VERTICAL,
        _ => kind,
    })
}
