//! `[tokens]`: the `'itl4'` of a locale.

mod number_parts;

use alloc::{collections::BTreeMap, vec::Vec};

use super::classes::{self, SetMember};
use super::target::Target;
use crate::code::TokenCode;
use crate::encoding::Encoding;
use crate::resource::itl4::{NUMBER_PARTS, RANGES, TOKENS, UNTOKEN, WHITESPACE};
use crate::source::SourceError;
use crate::source::codec::itl4::tokens::{self, CodeRange, USUAL_LEAD_ENTRY, token_code};
use crate::source::codec::itl4::{self, Arrangement, strings};
use crate::source::toml::{Node, Section, Table};
use crate::text::code_bytes;
use crate::unicode::{ascii_form, digit_value};

/// A character of the set, with its token.
struct TokenCharacter<'d> {
    member: SetMember<'d>,
    token: u8,
}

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
    section.allow_only(&["classes", "strings", WHITESPACE.key, NUMBER_PARTS.key])?;
    let encoding = target.encoding;
    let class_section = section.section("classes")?;
    // A class is checked even if this character set has none of its members.
    for (key, _) in class_section.entries() {
        character_token(key)?;
    }
    let members = classes::read(&class_section, encoding)?;
    let mut characters = Vec::new();
    for &member in &members {
        characters
            .push(TokenCharacter { member, token: member.class.map_or(Ok(0), character_token)? });
    }

    let tree = Table::new()
        .with(TOKENS.key, tokens::tree(&token_table(&characters), encoding))
        .with(UNTOKEN.key, untoken(&section.section("strings")?, &characters, encoding)?)
        .with(
            NUMBER_PARTS.key,
            number_parts::tree(&section.section(NUMBER_PARTS.key)?, &members, encoding, itl0)?,
        )
        .with(WHITESPACE.key, whitespace(section.require(WHITESPACE.key)?, encoding)?)
        .with(RANGES.key, tokens::ranges_tree(ranges(&characters).into_iter()));
    let write = |fields: &Section<'_>| itl4::build(fields, encoding, Arrangement::Compact);
    super::build_with(&itl4::CODEC, tree, &section, write).map(Some)
}

/// The token that the key of a class names.
fn character_token(key: &Node) -> Result<u8, SourceError> {
    let code = token_code(key)?;
    if TokenCode(code.into()).is_reserved() {
        return Err(key.error(
            "only the tokenizer gives this code; name the character's own, such as `Hash`",
        ));
    }
    Ok(code)
}

fn token_table(characters: &[TokenCharacter<'_>]) -> [u8; 256] {
    // The bytes that are no character by themselves are the lead bytes.
    let mut table = [USUAL_LEAD_ENTRY; 256];
    for character in characters {
        if let Ok(byte) = u8::try_from(character.member.code) {
            table[usize::from(byte)] = character.token;
        }
    }
    table
}

/// A symbol's text is the first character that its class lists, unless `strings` has another.
fn untoken(
    section: &Section<'_>,
    characters: &[TokenCharacter<'_>],
    encoding: Encoding,
) -> Result<Table, SourceError> {
    let is_listed_symbol = |character: &&TokenCharacter<'_>| {
        character.member.place.is_some() && i16::from(character.token) >= TokenCode::LEFT_PAREN.0
    };
    let mut symbols: Vec<_> = characters.iter().filter(is_listed_symbol).collect();
    symbols.sort_by_key(|symbol| symbol.member.place);
    let mut texts = BTreeMap::<u8, Vec<u8>>::new();
    for symbol in symbols {
        texts.entry(symbol.token).or_insert_with(|| code_bytes(symbol.member.code).collect());
    }
    for (key, value) in section.entries() {
        let text = value.mac_text(encoding)?;
        if text.len() > 255 {
            return Err(value.error("a token's text may have 255 bytes at most"));
        }
        texts.insert(token_code(key)?, text);
    }
    // The table reaches at least to the last token that Apple defined.
    let last = texts
        .keys()
        .map(|&code| TokenCode(code.into()))
        .fold(TokenCode::CENTER_DOT, TokenCode::max);
    let texts = texts.iter().map(|(&code, text)| (TokenCode(code.into()), text.as_slice()));
    Ok(strings::untoken_tree(last, texts, encoding))
}

fn whitespace(node: &Node, encoding: Encoding) -> Result<Table, SourceError> {
    let characters = node.mac_characters(encoding)?;
    if characters.len() > 255 {
        return Err(node.error("list 255 blanks at most"));
    }
    Ok(strings::whitespace_tree(&characters, encoding))
}

/// Ranges that cover every code, for our two routines. Neighbours that agree are joined.
fn ranges(characters: &[TokenCharacter<'_>]) -> Vec<CodeRange> {
    let gap_up_to = |last| CodeRange { last, token: 0, subtract: 0 };
    let mut ranges: Vec<CodeRange> = Vec::new();
    let mut extend_to = |range: CodeRange| match ranges.last_mut() {
        Some(open) if open.token == range.token && open.subtract == range.subtract => {
            open.last = range.last
        }
        _ => ranges.push(range),
    };
    let mut first_uncovered = 0;
    for &TokenCharacter { member, token } in characters {
        if u32::from(member.code) > first_uncovered {
            extend_to(gap_up_to(member.code - 1));
        }
        // A digit of any script, or a full-width form, has an ASCII form at a fixed distance.
        let ascii = digit_value(member.character)
            .map(|value| b'0' + value)
            .or(ascii_form(member.character));
        extend_to(CodeRange {
            last: member.code,
            // The token table has those of single bytes.
            token: if member.code > 0xFF { token.into() } else { 0 },
            subtract: ascii.map_or(0, |ascii| member.code - u16::from(ascii)),
        });
        first_uncovered = u32::from(member.code) + 1;
    }
    if first_uncovered <= u16::MAX.into() {
        extend_to(gap_up_to(u16::MAX));
    }
    ranges
}
