//! //! The codecs of the Apple IIgs resources.
//! //!
//! //! Their numbers are little-endian, so they cannot use `record`. They write words through the
//! //! `WordField`s of the views, with the helpers at the end of this file.

mod font;
mod pictures;
mod records;
mod strings;

use alloc::{format, vec::Vec};

use super::{Codec, Context, Unexplained, explain_trailing, text};
use crate::check::Report;
use crate::check::iigs as check;
use crate::container::ResourceKind;
use crate::resource::iigs::IigsType;
use crate::resource::iigs::reader::WordField;
use crate::source::SourceError;
use crate::source::toml::{Node, Section, Table};
use pictures::{build_cursor, build_patterns, explain_cursor, explain_patterns};
use records::{build_print_record, build_rects, build_sound, build_version};
use records::{explain_print_record, explain_rects, explain_sound, explain_version};
use strings::{
    build_c_string, build_list, build_tagged, explain_c_string, explain_list, explain_p_string,
    explain_tagged,
};

pub const P_STRING: Codec =
    codec(IigsType::PString, explain_p_string, text::build_string, check::p_string);
pub const STRING_LIST: Codec =
    codec(IigsType::StringList, explain_list, build_list, check::string_list);
pub const TEXT: Codec =
    codec(IigsType::Text, text::explain_text, text::build_text, text::anything_goes);
pub const C_STRING: Codec =
    codec(IigsType::CString, explain_c_string, build_c_string, check::c_string);
pub const SOUND: Codec = codec(IigsType::SoundSample, explain_sound, build_sound, check::sound);
pub const CURSOR: Codec = codec(IigsType::Cursor, explain_cursor, build_cursor, check::cursor);
pub const VERSION: Codec = codec(IigsType::Version, explain_version, build_version, check::version);
pub const COMMENT: Codec =
    codec(IigsType::Comment, text::explain_text, text::build_text, check::comment);
pub const STRINGS: Codec =
    codec(IigsType::TaggedStrings, explain_tagged, build_tagged, check::strings);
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
fn word(node: &Node) -> Result<u16, SourceError> {
    Ok(node.integer(i32::from(i16::MIN)..=u16::MAX.into())? as u16)
}

fn keys(fields: &[WordField]) -> Vec<&'static str> {
    fields.iter().map(|field| field.key).collect()
}

/// Writes those of the `fields` that the section gives.
fn set_words(
    section: &Section<'_>,
    fields: &[WordField],
    record: &mut [u8],
) -> Result<(), SourceError> {
    for field in fields {
        if let Some(node) = section.get(field.key) {
            field.set(record, word(node)?);
        }
    }
    Ok(())
}

/// A count as a word. `what` names the things counted, for the error.
fn counted(section: &Section<'_>, what: &str, count: usize) -> Result<u16, SourceError> {
    u16::try_from(count).map_err(|_| section.error(format!("there may be at most 65,535 {what}")))
}

/// The start of a resource that has the items of a list after their count.
fn count_of(section: &Section<'_>, key: &str) -> Built {
    Ok(counted(section, key, section.list(key).len())?.to_le_bytes().into())
}

/// Keeps what lies past the end of the layout.
fn with_trailing(mut table: Table, data: &[u8], end: usize) -> Table {
    explain_trailing(data, end, &mut table);
    table
}
