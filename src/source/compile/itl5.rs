//! An `'itl5'` with the byte and character types of a 2-byte set, which follow from Unicode, or
//! with the tables of `shaping`.

use alloc::{collections::BTreeSet, vec, vec::Vec};
use core::array;

use super::characters::Characters;
use super::classes::plain_character;
use super::east_asian::IDEOGRAPH;
use super::target::Target;
use crate::encoding::Encoding;
use crate::resource::itl5::two_byte::{FIRST_OR_SECOND, SINGLE, SINGLE_OR_SECOND};
use crate::source::SourceError;
use crate::source::codec::itl5::{
    self,
    character_types::{self, TypeRow},
};
use crate::source::toml::Section;

// Parts of a CharacterType word.
const TWO_BYTES: u16 = 0x8000;
const VERTICAL: u16 = 0x1000;
const SECOND_LEVEL: u16 = 0x0100;
const USER_IDEOGRAPH: u16 = 0x0200 | IDEOGRAPH;
const SYMBOL: u16 = 0x0200;

/// Where the rarer ideographs start, in the sets whose standards have two levels of them.
const SECOND_LEVEL_STARTS: [(Encoding, u16); 3] = [
    (Encoding::JAPANESE, 0x989F),
    (Encoding::SIMP_CHINESE, 0xD8A1),
    (Encoding::TRAD_CHINESE, 0xC940),
];
/// Apple's hint for the vertical form of a Japanese or Chinese character.
const VERTICAL_HINT: char = '\u{F87E}';

/// The resource, if the source asks for it.
pub fn compile(top: &Section<'_>, target: &Target) -> Result<Option<Vec<u8>>, SourceError> {
    let rendering = super::shaping::tables(top, target)?;
    if !rendering.is_empty() {
        let place = top.section("shaping")?;
        return super::build(&itl5::CODEC, itl5::tree(rendering), &place, target).map(Some);
    }
    let section = top.section("characters")?;
    let encoding = target.encoding;
    if !section.flag("two_byte_types", false)? || !encoding.is_two_byte() {
        return Ok(None);
    }
    let characters = Characters::read(&section, encoding)?;
    let tree = itl5::tree([
        (character_types::BYTE_TYPES, character_types::byte_types_tree(&byte_types(encoding))),
        (
            character_types::CHARACTER_TYPES,
            character_types::character_types_tree(&type_rows(&characters, encoding)),
        ),
    ]);
    super::build(&itl5::CODEC, tree, &section, target).map(Some)
}

fn lead_bytes(encoding: Encoding) -> impl Iterator<Item = u8> {
    (0..=255).filter(move |&byte| encoding.is_lead_byte(byte))
}

/// For each byte, whether it starts a 2-byte character, can end one, or only stands alone.
fn byte_types(encoding: Encoding) -> [u8; 256] {
    array::from_fn(|byte| {
        let byte = byte as u8;
        if encoding.is_lead_byte(byte) {
            FIRST_OR_SECOND
        } else if lead_bytes(encoding)
            .any(|lead| plain_character(&[lead, byte], encoding).is_some())
        {
            SINGLE_OR_SECOND
        } else {
            SINGLE
        }
    })
}

/// The distinct rows of types, each with the lead bytes that share it.
fn type_rows(characters: &Characters, encoding: Encoding) -> Vec<TypeRow> {
    let mut rows: Vec<TypeRow> = Vec::new();
    for lead in lead_bytes(encoding) {
        let own: [Option<u16>; 256] =
            array::from_fn(|second| character_type(characters, encoding, [lead, second as u8]));
        let distinct: BTreeSet<u16> = own.into_iter().flatten().collect();
        // A row whose characters all have one type is stored as that one word.
        let types = match distinct.len() {
            // The standards leave whole rows free for users' own ideographs.
            0 => vec![USER_IDEOGRAPH],
            1 => Vec::from_iter(distinct),
            _ => own.map(|word| word.unwrap_or(SYMBOL)).into(),
        };
        let types: Vec<u16> = types.into_iter().map(|word| word | TWO_BYTES).collect();
        match rows.iter_mut().find(|row| row.types == types) {
            Some(row) => row.leads.push(lead),
            None => rows.push(TypeRow { leads: vec![lead], types }),
        }
    }
    rows
}

/// `None` if the bytes are no character.
fn character_type(characters: &Characters, encoding: Encoding, bytes: [u8; 2]) -> Option<u16> {
    let word = characters.character_type(plain_character(&bytes, encoding)?);
    let is_second_level =
        |&(set, start): &(Encoding, u16)| set == encoding && u16::from_be_bytes(bytes) >= start;
    if word == IDEOGRAPH && SECOND_LEVEL_STARTS.iter().any(is_second_level) {
        return Some(word | SECOND_LEVEL);
    }
    // In Korean the same hint marks other variants.
    let is_vertical = encoding != Encoding::KOREAN
        && encoding.chars(&bytes).any(|character| character == Ok(VERTICAL_HINT));
    Some(if is_vertical { word | VERTICAL } else { word })
}
