//! The codecs of the Apple IIgs resources, whose numbers are little-endian.

mod font;
mod pictures;
mod records;

use alloc::{format, vec::Vec};

use super::{Codec, Context, Unexplained, explain_trailing};
use crate::check::Report;
use crate::check::iigs as check;
use crate::container::ResourceKind;
use crate::resource::iigs::IigsType;
use crate::source::SourceError;
use crate::source::toml::Table;
use crate::source::toml::{Node, Section};
use pictures::{build_cursor, build_patterns, explain_cursor, explain_patterns};
use records::*;

pub const SOUND: Codec = codec(IigsType::SoundSample, explain_sound, build_sound, check::sound);
pub const CURSOR: Codec = codec(IigsType::Cursor, explain_cursor, build_cursor, check::cursor);
pub const VERSION: Codec = codec(IigsType::Version, explain_version, build_version, check::version);
pub const COMMENT: Codec = codec(IigsType::Comment, explain_comment, build_comment, check::comment);
pub const STRINGS: Codec =
    codec(IigsType::TaggedStrings, explain_strings, build_strings, check::strings);
pub const PATTERNS: Codec =
    codec(IigsType::PatternList, explain_patterns, build_patterns, check::patterns);
pub const RECTS: Codec = codec(IigsType::RectList, explain_rects, build_rects, check::rects);
pub const PRINT_RECORD: Codec =
    codec(IigsType::PrintRecord, explain_print_record, build_print_record, check::print_record);
pub const FONT: Codec = codec(IigsType::Font, font::explain, font::build, check::font);

type Explained = Result<Table, Unexplained>;
type Built = Result<Vec<u8>, SourceError>;

const fn codec(
    kind: IigsType,
    explain: fn(&[u8], Context) -> Explained,
    build: fn(&Section<'_>, Context) -> Built,
    check: fn(&[u8], &mut Report<'_>),
) -> Codec {
    Codec { kind: ResourceKind::Iigs(kind.number()), explain, build, check }
}

/// A word, signed or not.
fn word(node: &Node) -> Result<[u8; 2], SourceError> {
    Ok((node.integer(i32::from(i16::MIN)..=u16::MAX.into())? as u16).to_le_bytes())
}

/// The words under some keys. One that is absent is 0.
fn words(section: &Section<'_>, keys: &[&str]) -> Built {
    let words: Result<Vec<_>, _> =
        keys.iter().map(|key| section.get(key).map_or(Ok([0; 2]), word)).collect();
    Ok(words?.concat())
}

fn counted(section: &Section<'_>, what: &str, count: usize) -> Result<[u8; 2], SourceError> {
    u16::try_from(count)
        .map(u16::to_le_bytes)
        .map_err(|_| section.error(format!("there may be at most 65,535 {what}")))
}

/// Keeps what lies past the end of the layout.
fn with_trailing(mut table: Table, data: &[u8], end: usize) -> Table {
    explain_trailing(data, end, &mut table);
    table
}
