//! `[tokens]`: assembling an `'itl4'`.

mod number_parts;

use alloc::{collections::BTreeMap, format, vec, vec::Vec};

use crate::code::TokenCode;
use crate::encoding::{Encoding, code_bytes};
use crate::resource::{CharacterRanges, Itl4, Itl4Block, ResourceType};
use crate::source::SourceError;
use crate::source::compile::classes::{self, Member};
use crate::source::compile::machine::join;
use crate::source::compile::target::Target;
use crate::source::error::hint;
use crate::source::toml::document::{Node, Section};
use crate::unicode::{ascii_form, digit_value};

const VERSION: u16 = 0x0700;
const TABLE_COUNT: u16 = 8;
const LEAD_BYTE: u8 = 0xFF;
const NO_FIXED_TEXT: &[u8] = b"??";

/// The resource, unless the source has no section for it. `itl0` gives the separators of numbers.
pub fn compile(
    top: &Section<'_>,
    target: &Target,
    itl0: Option<&[u8]>,
) -> Result<Option<Vec<u8>>, SourceError> {
    let section = top.section("tokens")?;
    if !section.is_present() {
        return Ok(None);
    }
    section.allow_only(&["classes", "strings", "whitespace", "number_parts"])?;
    let encoding = target.encoding;
    let class_section = section.section("classes")?;
    class_section.entries().try_for_each(|(key, _)| character_code(key).map(drop))?;
    let members = classes::read(&class_section, encoding)?;
    let code_of = |member: &Member<'_>| member.class.map_or(Ok(0), |(key, _)| character_code(key));
    let codes: Vec<u8> = members.iter().map(code_of).collect::<Result<_, _>>()?;
    let mut token_table = vec![LEAD_BYTE; 256];
    for (member, &code) in members.iter().zip(&codes).filter(|(member, _)| member.code <= 0xFF) {
        token_table[usize::from(member.code)] = code;
    }

    let mut resource = join(&[0], &ResourceType::ITL4.0);
    resource.extend(join(&[0, VERSION, 1, 0, 0, 0, TABLE_COUNT], &[]));
    resource.resize(Itl4::LONG_HEADER_LEN + 4, 0);
    // The distance from the token table to the fetch routine.
    resource.extend((token_table.len() as u32).to_be_bytes());
    let [fetch, string_copy] = routines();
    for (block, bytes) in [
        (Itl4Block::TokenTable, token_table),
        fetch,
        string_copy,
        (
            Itl4Block::Untoken,
            untoken_table(&section.section("strings")?, &members, &codes, encoding)?,
        ),
        (
            Itl4Block::NumberParts,
            number_parts::compile(&section.section("number_parts")?, &members, encoding, itl0)?,
        ),
        (Itl4Block::Whitespace, whitespace_table(section.require("whitespace")?, encoding)?),
        (Itl4Block::Ranges, ranges(&members, &codes)),
    ] {
        let len = u16::try_from(bytes.len())
            .map_err(|_| section.error("a table of the 'itl4' would exceed 64 kB"))?;
        let offset = resource.len() as u32;
        resource[block.offset_field()..][..4].copy_from_slice(&offset.to_be_bytes());
        resource[block.length_field()..][..2].copy_from_slice(&len.to_be_bytes());
        resource.extend(bytes);
    }
    Ok(Some(resource))
}

/// Our two 68k routines. They need the long header, and the block of ranges.
pub fn routines() -> [(Itl4Block, Vec<u8>); 2] {
    let [high, low, code @ ..] = include_bytes!("../../m68k/token_routines.bin");
    let (fetch, string_copy) = code.split_at(u16::from_be_bytes([*high, *low]).into());
    [(Itl4Block::Fetch, fetch.into()), (Itl4Block::StringCopy, string_copy.into())]
}

/// The token that a key names.
pub fn token_code(key: &Node) -> Result<u8, SourceError> {
    let name = key.text()?;
    if let Ok(TokenCode(code @ 0..=127)) = name.parse() {
        return Ok(code as u8);
    }
    let names: Vec<&str> = TokenCode::known().filter_map(TokenCode::name).collect();
    Err(key.error(format!("unknown token `{name}`; {}, or a number up to 127", hint(name, &names))))
}

fn character_code(key: &Node) -> Result<u8, SourceError> {
    match token_code(key)? {
        code if TokenCode(code.into()).is_reserved() => Err(key
            .error("only the tokenizer gives this code; name the character's own, such as `Hash`")),
        code => Ok(code),
    }
}

/// A symbol's text is the first character that its class lists, unless `strings` has another.
fn untoken_table(
    section: &Section<'_>,
    members: &[Member<'_>],
    codes: &[u8],
    encoding: Encoding,
) -> Result<Vec<u8>, SourceError> {
    let listed = |(member, &code): (&Member<'_>, &u8)| Some((member.class?.1?, member.code, code));
    let mut symbols: Vec<_> = members.iter().zip(codes).filter_map(listed).collect();
    symbols.sort_unstable();
    let mut strings = BTreeMap::<u8, Vec<u8>>::new();
    for (_, character, code) in
        symbols.into_iter().filter(|symbol| i16::from(symbol.2) >= TokenCode::LEFT_PAREN.0)
    {
        strings.entry(code).or_insert_with(|| code_bytes(character).collect());
    }
    for (key, value) in section.entries() {
        let text = value.encoded(encoding)?;
        if text.len() > 255 {
            return Err(value.error("a token's text may have 255 bytes at most"));
        }
        strings.insert(token_code(key)?, text);
    }
    let last = strings.keys().copied().fold(TokenCode::CENTER_DOT.0 as u8, u8::max);
    Ok(string_table(
        last.into(),
        (0..=last).map(|code| strings.get(&code).map_or(NO_FIXED_TEXT, Vec::as_slice)),
    ))
}

fn whitespace_table(node: &Node, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let parts = node.text()?.split_inclusive(|_| true);
    let characters: Vec<_> =
        parts.map(|part| node.encode_part(part, encoding)).collect::<Result<_, _>>()?;
    let count =
        u8::try_from(characters.len()).map_err(|_| node.error("list 255 blanks at most"))?;
    Ok(string_table(count.into(), characters.iter().map(Vec::as_slice)))
}

/// A length, one more word, an offset for each string, and the Pascal strings, equal ones once.
fn string_table<'s>(second_word: u16, strings: impl ExactSizeIterator<Item = &'s [u8]>) -> Vec<u8> {
    let index_len = 4 + 2 * strings.len();
    let mut words = vec![0, second_word];
    let mut pool = Vec::new();
    let mut offsets = BTreeMap::new();
    for string in strings {
        words.push(*offsets.entry(string).or_insert_with(|| {
            let offset = index_len + pool.len();
            pool.push(string.len() as u8);
            pool.extend(string);
            pool.resize(pool.len().next_multiple_of(2), 0);
            offset as u16
        }));
    }
    words[0] = (index_len + pool.len()) as u16;
    join(&words, &pool)
}

/// The block that [`CharacterRanges`] reads.
fn ranges(members: &[Member<'_>], codes: &[u8]) -> Vec<u8> {
    let mut records: Vec<[u16; 3]> = Vec::new();
    let mut extend_to = |record: [u16; 3]| match records.last_mut() {
        Some(last) if last[1..] == record[1..] => last[0] = record[0],
        _ => records.push(record),
    };
    let mut next = 0;
    for (member, &code) in members.iter().zip(codes) {
        if u32::from(member.code) > next {
            extend_to([member.code - 1, 0, 0]);
        }
        let normal = digit_value(member.character)
            .map(|value| b'0' + value)
            .or(ascii_form(member.character));
        let token = if member.code > 0xFF { code.into() } else { 0 };
        extend_to([member.code, token, normal.map_or(0, |normal| member.code - u16::from(normal))]);
        next = u32::from(member.code) + 1;
    }
    if next <= 0xFFFF {
        extend_to([0xFFFF, 0, 0]);
    }
    let words =
        [&[CharacterRanges::VERSION, records.len() as u16], records.as_flattened()].concat();
    [&CharacterRanges::TAG[..], &join(&words, &[])].concat()
}
