//! The lookup table of TrueType GX. In all its five formats it reads as a list of ranges of glyphs.

use alloc::{vec, vec::Vec};

use super::{word, words};
use crate::resource::field::{Field, Form};
use crate::resource::itl5::lookup::{
    ARRAY, COUNT, Content, FIRST_GLYPH, FORMAT, Lookup, SEARCH_HEADER_LEN, SEGMENT_ARRAYS,
    SEGMENT_FIRST, SEGMENT_LAST, SEGMENT_VALUE, SEGMENTS, SINGLE_VALUE, SINGLES, TRIMMED_ARRAY,
    UNIT_LEN,
};
use crate::source::SourceError;
use crate::source::codec::{TRAILING, Unexplained, explain_trailing, set_size};
use crate::source::toml::{Section, Table, Tree};

pub const KEY: &str = "lookup";
const FORMATS: &[(&str, i64)] = &[
    ("array", ARRAY as i64),
    ("segments", SEGMENTS as i64),
    ("segment-arrays", SEGMENT_ARRAYS as i64),
    ("singles", SINGLES as i64),
    ("trimmed-array", TRIMMED_ARRAY as i64),
];
const RANGES: &str = "ranges";
const FIRST: &str = SEGMENT_FIRST.key;
const LAST: &str = SEGMENT_LAST.key;
/// In a segment that has a value for each glyph.
const VALUES: &str = "values";
/// Whether a trimmed array has the limit of WorldScript.h in place of a count.
const HAS_LIMIT: &str = "has_limit";
/// The words that speed up a search. A dump has them only if they do not follow from the count.
const SEARCH: Field =
    Field::new("search", COUNT.end(), SEARCH_HEADER_LEN - COUNT.end(), Form::Reserved);
/// What lies between the segments and their arrays: a closing segment that is not counted.
const AFTER_SEGMENTS: &str = "after_segments";
/// So many values fill the 16-bit offsets of a table.
const MAX_VALUES: usize = 0x1_0000;

/// How the values of a lookup read.
#[derive(Clone, Copy)]
pub struct ValueCodec {
    pub keys: &'static [&'static str],
    pub explain: fn(u16) -> Table,
    pub build: fn(&Section<'_>) -> Result<u16, SourceError>,
}

const GLYPH: &str = "glyph";
pub const GLYPHS: ValueCodec = ValueCodec {
    keys: &[GLYPH],
    explain: |glyph| Table::inline().with(GLYPH, glyph),
    build: |section| word(section, GLYPH),
};

fn range(first: u16, last: u16, value: Table) -> Table {
    let mut range = Table::inline().with(FIRST, first);
    if last != first {
        range.set(LAST, last);
    }
    range.append(value);
    range
}

/// The fields of an array, with each run of equal values as one range.
pub fn array_tree(format: u16, first_glyph: u16, values: &[u16], codec: ValueCodec) -> Table {
    let mut ranges = Vec::new();
    let mut first = first_glyph;
    for run in values.chunk_by(PartialEq::eq) {
        let after = first.wrapping_add(run.len() as u16);
        ranges.push(range(first, after.wrapping_sub(1), (codec.explain)(run[0])));
        first = after;
    }
    Table::new().with(FORMAT.key, Tree::named(format, FORMATS)).with(RANGES, Tree::list(ranges))
}

/// `data` is that lookup, from its first byte.
pub fn explain(lookup: Lookup<'_>, data: &[u8], codec: ValueCodec) -> Result<Table, Unexplained> {
    let format = FORMAT.word(data);
    let (unit_len, units) = match lookup.content {
        Content::Units { unit_len, units, .. } => (unit_len, units),
        Content::Array { first_glyph, values } => {
            let mut table = array_tree(format, first_glyph, &words(values.as_flattened()), codec);
            let header_len = if format == ARRAY { FORMAT.end() } else { COUNT.end() };
            if format == TRIMMED_ARRAY && usize::from(COUNT.word(data)) != values.len() {
                table.set(HAS_LIMIT, true);
            }
            explain_trailing(data, header_len + size_of_val(values), &mut table);
            return Ok(table);
        }
    };
    let mut table = Table::new().with(FORMAT.key, Tree::named(format, FORMATS));
    if SEARCH.bytes(data) != search_words(unit_len, units.len() / unit_len) {
        table.set(SEARCH.key, Tree::bytes(SEARCH.bytes(data)));
    }
    let mut end = SEARCH_HEADER_LEN + units.len();
    let mut ranges = Vec::new();
    for unit in lookup.units() {
        if format != SEGMENT_ARRAYS || unit.is_end() {
            ranges.push(range(unit.first, unit.last, (codec.explain)(unit.value)));
            continue;
        }
        let gap = data.get(end..unit.value.into()).ok_or("its arrays are out of order")?;
        if ranges.is_empty() && !gap.is_empty() {
            table.set(AFTER_SEGMENTS, Tree::bytes(gap));
        }
        let mut values = Vec::new();
        for glyph in unit.first..=unit.last {
            values.push((codec.explain)(lookup.value_in(unit, glyph)?));
        }
        end = usize::from(unit.value) + 2 * values.len();
        ranges.push(Table::inline().with(FIRST, unit.first).with(VALUES, Tree::list(values)));
    }
    table.set(RANGES, Tree::list(ranges));
    explain_trailing(data, end, &mut table);
    Ok(table)
}

/// The size of the largest power of two of units, its exponent, and the size of the other units.
fn search_words(unit_len: usize, count: usize) -> Vec<u8> {
    let exponent = count.checked_ilog2().unwrap_or(0) as usize;
    let searched = count.min(1 << exponent);
    let numbers = [unit_len * searched, exponent, unit_len * (count - searched)];
    numbers.into_iter().flat_map(|number| (number as u16).to_be_bytes()).collect()
}

pub fn build(section: &Section<'_>, codec: ValueCodec) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[FORMAT.key, RANGES, HAS_LIMIT, SEARCH.key, AFTER_SEGMENTS, TRAILING])?;
    let format = section.need(FORMAT.key)?.choice(FORMATS)? as u16;
    let mut data = match format {
        ARRAY | TRIMMED_ARRAY => build_array(section, format, codec)?,
        _ => build_units(section, format, codec)?,
    };
    FORMAT.set(&mut data, format.into());
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}

/// A range that has one value.
struct Segment {
    first: u16,
    last: u16,
    value: u16,
}

fn read_range(range: &Section<'_>, codec: ValueCodec) -> Result<Segment, SourceError> {
    range.allow_only(&[codec.keys, &[FIRST, LAST]].concat())?;
    let first = word(range, FIRST)?;
    let last = range.integer(LAST, first..=u16::MAX)?.unwrap_or(first);
    Ok(Segment { first, last, value: (codec.build)(range)? })
}

fn build_array(
    section: &Section<'_>,
    format: u16,
    codec: ValueCodec,
) -> Result<Vec<u8>, SourceError> {
    let mut first_glyph = (format == ARRAY).then_some(0);
    let mut values = Vec::new();
    for node in section.list(RANGES) {
        let Segment { first, last, value } = read_range(&node.table()?, codec)?;
        let start = usize::from(*first_glyph.get_or_insert(first));
        if usize::from(first) != start + values.len() || last == u16::MAX {
            return Err(node.error("the ranges of an array follow each other with no gap"));
        }
        values.resize(usize::from(last) + 1 - start, value);
    }
    let mut data = vec![0; FORMAT.end()];
    if format == TRIMMED_ARRAY {
        let first_glyph = usize::from(first_glyph.unwrap_or(0));
        let base = if section.flag(HAS_LIMIT, false)? { first_glyph } else { 0 };
        data.resize(COUNT.end(), 0);
        set_size(FIRST_GLYPH, &mut data, first_glyph);
        set_size(COUNT, &mut data, base + values.len());
    }
    data.extend(values.into_iter().flat_map(u16::to_be_bytes));
    Ok(data)
}

fn build_units(
    section: &Section<'_>,
    format: u16,
    codec: ValueCodec,
) -> Result<Vec<u8>, SourceError> {
    let ranges = section.need(RANGES)?.items_within(0..=0xFFFF)?;
    let unit_len = if format == SINGLES { SINGLE_VALUE.end() } else { SEGMENT_VALUE.end() };
    let mut data = vec![0; SEARCH.offset];
    set_size(UNIT_LEN, &mut data, unit_len);
    set_size(COUNT, &mut data, ranges.len());
    data.extend(match section.get(SEARCH.key) {
        Some(node) => node.bytes_of_len(SEARCH.len)?,
        None => search_words(unit_len, ranges.len()),
    });
    let mut arrays = section.bytes(AFTER_SEGMENTS)?;
    for node in ranges {
        let range = node.table()?;
        let segment = if format == SEGMENT_ARRAYS && range.get(VALUES).is_some() {
            range.allow_only(&[FIRST, VALUES])?;
            let first = word(&range, FIRST)?;
            let values = range.need(VALUES)?.items_within(1..=MAX_VALUES - usize::from(first))?;
            let offset = u16::try_from(SEARCH_HEADER_LEN + unit_len * ranges.len() + arrays.len())
                .map_err(|_| node.error("the ranges before this one fill 64 kB"))?;
            for value in values {
                value.table()?.allow_only(codec.keys)?;
                arrays.extend((codec.build)(&value.table()?)?.to_be_bytes());
            }
            Segment { first, last: first + (values.len() - 1) as u16, value: offset }
        } else {
            let segment = read_range(&range, codec)?;
            if format == SEGMENT_ARRAYS && segment.first != u16::MAX {
                range.need(VALUES)?;
            }
            segment
        };
        if format != SINGLES {
            data.extend(segment.last.to_be_bytes());
        } else if segment.last != segment.first {
            return Err(node.error("a range of `singles` has one glyph"));
        }
        data.extend([segment.first, segment.value].into_iter().flat_map(u16::to_be_bytes));
    }
    Ok([data, arrays].concat())
}
