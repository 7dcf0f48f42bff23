//! The codec of `'KCHR'`: tables of characters, each with the modifier keys that choose it, and dead keys.

mod modifiers;

use alloc::{format, string::String, vec, vec::Vec};

use super::{Codec, Context, TRAILING, Unexplained, explain_trailing, mac, record, set_size};
use crate::encoding::Encoding;
use crate::resource::field::Field;
use crate::resource::kchr::{
    DEAD_KEY, DEAD_KEY_HEADER_LEN, DEAD_KEYS, DEAD_TABLE, FALLBACK, HEADER_LEN, KEY_COUNT,
    MODIFIERS, PAIR_COUNT, TABLES, VERSION,
};
use crate::resource::{DeadKey, Kchr, ResourceType};
use crate::source::SourceError;
use crate::source::toml::escape::{all_escaped, escaped};
use crate::source::toml::{Node, Section, Table, Tree};
use modifiers::{ModifierPattern, patterns_for};

pub const CODEC: Codec =
    Codec { kind: mac(ResourceType::KCHR), explain, build, check: crate::check::kchr };

const KEYS: &str = "keys";
/// With rows of 16, a key's code is its row and its column in hexadecimal.
const ROW_LEN: usize = 16;
const COMPLETERS: &str = PAIR_COUNT.key;
const RESULTS: &str = "results";
/// A table's number is a byte.
const MAX_TABLES: usize = 256;

fn explain(data: &[u8], context: Context) -> Result<Table, Unexplained> {
    let layout = Kchr::parse(data)?;
    let encoding = context.encoding;
    for modifiers in 0..=u8::MAX {
        layout.table(layout.table_number(modifiers))?;
    }
    let mut tables = Vec::new();
    for (number, keys) in layout.tables().iter().take(MAX_TABLES).enumerate() {
        let patterns = patterns_for(|byte| usize::from(layout.table_number(byte)) == number);
        let patterns = patterns.into_iter().map(ModifierPattern::to_text);
        let rows = keys.chunks(ROW_LEN).map(|row| characters(row, encoding));
        tables.push(
            Table::new().with(MODIFIERS.key, Tree::list(patterns)).with(KEYS, Tree::list(rows)),
        );
    }
    let mut dead_keys = Vec::new();
    let mut end = layout.dead_keys_offset();
    for dead_key in layout.dead_keys() {
        let dead_key = dead_key?;
        dead_keys.push(explain_dead_key(dead_key, encoding));
        end = dead_key.end();
    }
    let mut table = Table::new().with(VERSION.key, layout.version());
    explain_trailing(data, end, &mut table);
    Ok(table.with(DEAD_KEYS.key, Tree::list(dead_keys)).with(TABLES.key, Tree::list(tables)))
}

fn explain_dead_key(dead_key: DeadKey<'_>, encoding: Encoding) -> Table {
    let number = |field: Field, value: u8| field.form.explain_number(value.into(), field.len);
    let side = |side: usize| {
        let bytes: Vec<u8> = dead_key.pairs().iter().map(|pair| pair[side]).collect();
        characters(&bytes, encoding)
    };
    Table::inline()
        .with(DEAD_TABLE.key, number(DEAD_TABLE, dead_key.table()))
        .with(DEAD_KEY.key, number(DEAD_KEY, dead_key.key()))
        .with(FALLBACK.key, FALLBACK.form.explain(&mut dead_key.fallback().to_be_bytes(), encoding))
        .with(COMPLETERS, side(0))
        .with(RESULTS, side(1))
}

/// Bytes that each stand alone, as text. Many keys give control characters, which read best as escapes.
fn characters(bytes: &[u8], encoding: Encoding) -> String {
    let needs_escape = |byte: &u8| byte.is_ascii_control() || encoding.is_lead_byte(*byte);
    let runs = bytes.chunk_by(|a, b| needs_escape(a) == needs_escape(b));
    runs.map(|run| if needs_escape(&run[0]) { all_escaped(run) } else { escaped(run, encoding) })
        .collect()
}

fn build(section: &Section<'_>, context: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[VERSION.key, TABLES.key, DEAD_KEYS.key, TRAILING])?;
    let tables = section.need(TABLES.key)?.items_within(1..=MAX_TABLES)?;
    let mut data = vec![0; HEADER_LEN];
    VERSION.set(&mut data, section.integer(VERSION.key, 0..=u16::MAX)?.unwrap_or(0).into());
    data[MODIFIERS.offset..MODIFIERS.end()].copy_from_slice(&table_numbers(section, tables)?);
    set_size(TABLES, &mut data, tables.len());
    for table in tables {
        data.extend(build_keys(&table.table()?, context.encoding)?);
    }

    let dead_keys = section.list(DEAD_KEYS.key);
    let count =
        u16::try_from(dead_keys.len()).map_err(|_| section.error("too many `dead_keys`"))?;
    data.extend(count.to_be_bytes());
    for dead_key in dead_keys {
        data.extend(build_dead_key(&dead_key.table()?, context.encoding)?);
    }
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}

/// The table of each modifier byte. Each byte must have exactly one.
fn table_numbers(section: &Section<'_>, tables: &[Node]) -> Result<Vec<u8>, SourceError> {
    let held = |byte| ModifierPattern::exactly(byte).to_text();
    let mut numbers = [None; MODIFIERS.len];
    for (number, table) in (0..=u8::MAX).zip(tables) {
        for pattern in table.table()?.list(MODIFIERS.key) {
            for byte in ModifierPattern::parse(pattern)?.bytes() {
                let chosen = *numbers[usize::from(byte)].get_or_insert(number);
                if chosen != number {
                    return Err(
                        pattern.error(format!("\"{}\" chooses table {chosen} already", held(byte)))
                    );
                }
            }
        }
    }
    let lacking = |byte| section.error(format!("no table has the `modifiers` \"{}\"", held(byte)));
    (0..=u8::MAX).zip(numbers).map(|(byte, number)| number.ok_or_else(|| lacking(byte))).collect()
}

fn build_keys(table: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    const ROWS: usize = KEY_COUNT / ROW_LEN;
    table.allow_only(&[MODIFIERS.key, KEYS])?;
    let mut keys = Vec::new();
    for row in table.need(KEYS)?.items_within(ROWS..=ROWS)? {
        let bytes = row.mac_text(encoding)?;
        if bytes.len() != ROW_LEN {
            return Err(row.error(format!("a row has {ROW_LEN} keys, not {}", bytes.len())));
        }
        keys.extend(bytes);
    }
    Ok(keys)
}

fn build_dead_key(dead_key: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    dead_key.allow_only(&[DEAD_TABLE.key, DEAD_KEY.key, FALLBACK.key, COMPLETERS, RESULTS])?;
    let completers = dead_key.need(COMPLETERS)?.mac_text_within(u16::MAX.into(), encoding)?;
    let results_node = dead_key.need(RESULTS)?;
    let results = results_node.mac_text(encoding)?;
    if results.len() != completers.len() {
        let count = completers.len();
        return Err(results_node
            .error(format!("there are {count} `completers`, and each needs one result")));
    }
    let mut data = vec![0; DEAD_KEY_HEADER_LEN];
    record::write(&[DEAD_TABLE, DEAD_KEY], dead_key, encoding, &mut data)?;
    set_size(PAIR_COUNT, &mut data, completers.len());
    for (completer, result) in completers.into_iter().zip(results) {
        data.extend([completer, result]);
    }
    let mut fallback = [0; FALLBACK.len];
    record::write(&[FALLBACK], dead_key, encoding, &mut fallback)?;
    data.extend(fallback);
    Ok(data)
}
