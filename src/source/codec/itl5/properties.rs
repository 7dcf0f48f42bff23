//! The `'prop'` table of an `'itl5'`: the direction and the mirror image of each glyph.

use alloc::{vec, vec::Vec};

use super::lookup::{self, ValueCodec};
use super::{TableCodec, in_resource};
use crate::encoding::Encoding;
use crate::resource::itl5::USUAL_VERSION;
use crate::resource::itl5::glyphs::{
    DEFAULT_PROPERTIES as DEFAULT, DIRECTION_CLASS, FLOATS, HANGS_LEFT, HANGS_RIGHT,
    MIRROR_DISTANCE, MIRRORS, PROPERTIES_FORMAT as FORMAT, PROPERTIES_VERSION as VERSION,
};
use crate::resource::itl5::lookup::ARRAY;
use crate::resource::{GlyphFlags, GlyphProperties};
use crate::shape::visual::DIRECTION_CLASSES;
use crate::source::SourceError;
use crate::source::codec::{Unexplained, record};
use crate::source::toml::{Section, Table, Tree};

pub const PROPERTIES: TableCodec = TableCodec { tag: *b"prop", key: "properties", explain, build };

const DIRECTION: &str = "direction";
const MIRROR: &str = "mirror";
const FLAGS: &str = "flags";
const FLAG_NAMES: &[(&str, u32)] = &[
    ("floats", FLOATS as u32),
    ("hangs-left", HANGS_LEFT as u32),
    ("hangs-right", HANGS_RIGHT as u32),
];
const VALUES: ValueCodec =
    ValueCodec { keys: &[DIRECTION, MIRROR, FLAGS], explain: explain_value, build: build_value };

/// The bits that make a glyph mirror to one from 8 before it to 7 after it.
pub const fn mirror_bits(distance: i8) -> u16 {
    MIRRORS | (distance as u16) << MIRROR_DISTANCE.trailing_zeros() & MIRROR_DISTANCE
}

fn direction_names() -> Vec<(&'static str, i64)> {
    DIRECTION_CLASSES.iter().map(|&(name, _)| name).zip(0..).collect()
}

fn explain_value(word: u16) -> Table {
    let direction = Tree::named(word & DIRECTION_CLASS, &direction_names());
    let mut value = Table::inline().with(DIRECTION, direction);
    let mut other_bits = word & !DIRECTION_CLASS;
    if let Some(distance) = GlyphFlags(word).mirror_distance() {
        value.set(MIRROR, distance);
        other_bits &= !mirror_bits(distance);
    }
    if other_bits != 0 {
        value.set(FLAGS, Tree::flags(other_bits, FLAG_NAMES));
    }
    value
}

fn build_value(value: &Section<'_>) -> Result<u16, SourceError> {
    let mut word =
        value.need(DIRECTION)?.named(&direction_names(), 0, DIRECTION_CLASS.into())? as u16;
    if let Some(distance) = value.integer(MIRROR, -8..=7)? {
        word |= mirror_bits(distance);
    }
    if let Some(flags) = value.get(FLAGS) {
        word |= flags.flags(FLAG_NAMES, 0xFFFF)? as u16;
    }
    Ok(word)
}

/// The fields of a table with these properties for the glyphs from 0 on.
pub fn tree(words: &[u16]) -> Table {
    Table::new()
        .with(VERSION.key, USUAL_VERSION)
        .with(DEFAULT.key, explain_value(0))
        .with(lookup::KEY, lookup::array_tree(ARRAY, 0, words, VALUES))
}

fn explain(data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    let view = GlyphProperties::parse(in_resource(data), 0)?;
    let mut table = Table::new();
    record::explain(&[VERSION], data, encoding, &mut table)?;
    table.set(DEFAULT.key, explain_value(view.default));
    if let Some(own) = view.lookup {
        table.set(lookup::KEY, lookup::explain(own, &data[own.start..], VALUES)?);
    }
    Ok(table)
}

fn build(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[VERSION.key, DEFAULT.key, lookup::KEY])?;
    let mut data = vec![0; DEFAULT.end()];
    record::write(&[VERSION], section, encoding, &mut data)?;
    let default = section.need(DEFAULT.key)?.table()?;
    default.allow_only(VALUES.keys)?;
    DEFAULT.set(&mut data, build_value(&default)?.into());
    if let Some(own) = section.get(lookup::KEY) {
        FORMAT.set(&mut data, 1);
        data.extend(lookup::build(&own.table()?, VALUES)?);
    }
    Ok(data)
}
