//! The tables of an `'itl5'` that features steer: `'mort'` and `'fstb'`, which are made of chains,
//! and `'flst'`, which lists the default settings.

use alloc::{vec, vec::Vec};

use super::lookup::{self, GLYPHS};
use super::{TableCodec, gives_back, in_resource, state_table};
use crate::encoding::Encoding;
use crate::resource::itl5::mort::{
    ANY_ORIENTATION, CHAIN_COUNT, CHAIN_HEADER_LEN, CHAIN_LENGTH, COVERAGE, DEFAULT_FLAGS,
    DESCENDING, FEATURE, FEATURE_COUNT, KIND, NONCONTEXTUAL, PlacedSubtable, SUBTABLE_COUNT,
    SUBTABLE_FLAGS, SUBTABLE_HEADER_LEN, SUBTABLE_LENGTH, SubtableBody, VERSION, VERTICAL_ONLY,
};
use crate::resource::itl5::scanning::{CHAIN_OFFSET, RUNS_HEADER, TABLE_FLAGS, run_entries};
use crate::resource::itl5::state_table::MachineKind;
use crate::resource::itl5::{USUAL_VERSION, features};
use crate::resource::{Metamorphosis, MortChain, RunTable};
use crate::source::SourceError;
use crate::source::codec::itl2::runs;
use crate::source::codec::{TRAILING, Unexplained, explain_trailing, layout, record, set_size};
use crate::source::toml::{Section, Table, Tree};

pub const METAMORPHOSIS: TableCodec =
    TableCodec { tag: *b"mort", key: "metamorphosis", explain: explain_mort, build: build_mort };
pub const RUNS: TableCodec =
    TableCodec { tag: *b"fstb", key: "runs", explain: explain_runs, build: build_runs };
pub const DEFAULT_FEATURES: TableCodec =
    TableCodec { tag: *b"flst", key: "defaults", explain: explain_flst, build: build_flst };

const CHAINS: &str = "chain";
const FEATURES: &str = "features";
const SUBTABLES: &str = "subtable";
const KIND_KEY: &str = "kind";
const BYTES: &str = "bytes";
/// In an entry of `'fstb'`.
const RUN_TABLE: &str = "table";
/// The length that the chain of a `'fstb'` states, if that is not its own. Nothing reads it.
const STATED_LENGTH: &str = "stated_length";

const KINDS: &[(&str, i64)] = &[
    ("rearrangement", MachineKind::Rearrangement as i64),
    ("contextual", MachineKind::Contextual as i64),
    ("ligature", MachineKind::Ligature as i64),
    ("noncontextual", NONCONTEXTUAL as i64),
    ("insertion", MachineKind::Insertion as i64),
];
const COVERAGE_NAMES: &[(&str, u32)] = &[
    ("vertical", VERTICAL_ONLY as u32),
    ("descending", DESCENDING as u32),
    ("any-orientation", ANY_ORIENTATION as u32),
];

/// The fields of a `'mort'` with one chain.
pub fn mort_tree(default_flags: u32, features: Vec<Table>, subtables: Vec<Table>) -> Table {
    let chain = Table::new()
        .with(DEFAULT_FLAGS.key, default_flags)
        .with(FEATURES, Tree::list(features))
        .with(SUBTABLES, Tree::list(subtables));
    Table::new().with(VERSION.key, USUAL_VERSION).with(CHAINS, Tree::list([chain]))
}

/// The fields of a subtable, of which `body` holds those of its kind.
pub fn subtable_tree(coverage: u16, flags: u32, body: Table) -> Table {
    let mut table = Table::new()
        .with(KIND_KEY, Tree::named(coverage & KIND, KINDS))
        .with(COVERAGE.key, Tree::flags(coverage & !KIND, COVERAGE_NAMES))
        .with(SUBTABLE_FLAGS.key, Tree::Hex(flags, 8));
    table.append(body);
    table
}

fn explain_chain_head(chain: MortChain<'_>, encoding: Encoding) -> Result<Table, Unexplained> {
    let mut features = Vec::new();
    for feature in chain.features {
        features.push(record::inline(FEATURE, feature, encoding)?);
    }
    let default_flags = Tree::Hex(chain.default_flags(), 8);
    Ok(Table::new().with(DEFAULT_FLAGS.key, default_flags).with(FEATURES, Tree::list(features)))
}

fn build_chain(
    chain: &Section<'_>,
    encoding: Encoding,
    build_subtable: fn(&Section<'_>, Encoding) -> Result<Vec<u8>, SourceError>,
) -> Result<Vec<u8>, SourceError> {
    chain.allow_only(&[DEFAULT_FLAGS.key, FEATURES, SUBTABLES, TRAILING])?;
    let features = chain.need(FEATURES)?.items_within(0..=0xFFFF)?;
    let subtables = chain.need(SUBTABLES)?.items_within(0..=0xFFFF)?;
    let mut data = vec![0; CHAIN_HEADER_LEN];
    record::write(&[DEFAULT_FLAGS], chain, encoding, &mut data)?;
    set_size(FEATURE_COUNT, &mut data, features.len());
    set_size(SUBTABLE_COUNT, &mut data, subtables.len());
    for feature in features {
        data.extend(record::build_alone(FEATURE, feature, encoding)?);
    }
    for subtable in subtables {
        data.extend(build_subtable(&subtable.table()?, encoding)?);
        require_room(&data, chain)?;
    }
    data.extend(chain.bytes(TRAILING)?);
    let len = data.len();
    set_size(CHAIN_LENGTH, &mut data, len);
    Ok(data)
}

/// A short text can ask for a large subtable, so the size is checked after each.
fn require_room(data: &[u8], place: &Section<'_>) -> Result<(), SourceError> {
    if data.len() > layout::MAX_LEN {
        Err(place.error("the subtables exceed 1 MiB"))
    } else {
        Ok(())
    }
}

fn explain_mort(data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    let mut chains = Vec::new();
    let mut end = CHAIN_COUNT.end();
    for chain in Metamorphosis::parse(in_resource(data), 0)?.chains() {
        let chain = chain?;
        let mut fields = explain_chain_head(chain, encoding)?;
        let mut subtables = Vec::new();
        let mut subtables_end = chain.body;
        for placed in chain.placed_subtables() {
            let placed = placed?;
            subtables.push(explain_subtable(placed, encoding));
            subtables_end = placed.bytes.data().len();
        }
        fields.set(SUBTABLES, Tree::list(subtables));
        explain_trailing(chain.bytes.data(), subtables_end, &mut fields);
        chains.push(fields);
        end = chain.bytes.data().len();
    }
    let mut table = Table::new();
    record::explain(&[VERSION], data, encoding, &mut table)?;
    table.set(CHAINS, Tree::list(chains));
    explain_trailing(data, end, &mut table);
    Ok(table)
}

/// A subtable whose fields would not give its bytes back keeps its body as bytes.
fn explain_subtable(placed: PlacedSubtable<'_>, encoding: Encoding) -> Table {
    let subtable = placed.subtable;
    let explain_body = || match placed.body()? {
        SubtableBody::Lookup(own) => lookup::explain(own, subtable.body, GLYPHS),
        SubtableBody::Machine(machine) => state_table::explain(machine),
    };
    let whole = |body| subtable_tree(subtable.coverage, subtable.flags, body);
    let data = &placed.bytes.data()[placed.start..];
    match explain_body().map(whole) {
        Ok(table) if gives_back(&table, build_subtable, encoding, data) => table,
        _ => whole(Table::new().with(BYTES, Tree::bytes(subtable.body))),
    }
}

fn build_mort(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[VERSION.key, CHAINS, TRAILING])?;
    let mut data = vec![0; CHAIN_COUNT.end()];
    record::write(&[VERSION], section, encoding, &mut data)?;
    set_size(CHAIN_COUNT, &mut data, section.list(CHAINS).len());
    for chain in section.list(CHAINS) {
        data.extend(build_chain(&chain.table()?, encoding, build_subtable)?);
        require_room(&data, section)?;
    }
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}

fn build_subtable(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let kind = section.need(KIND_KEY)?.named(KINDS, 0, KIND.into())? as u8;
    let coverage =
        section.get(COVERAGE.key).map_or(Ok(0), |it| it.flags(COVERAGE_NAMES, 0xFFFF))?;
    let mut data = vec![0; SUBTABLE_HEADER_LEN];
    COVERAGE.set(&mut data, (coverage as u16 & !KIND | u16::from(kind)).into());
    record::write(&[SUBTABLE_FLAGS], section, encoding, &mut data)?;
    let body = section.hiding(&[KIND_KEY, COVERAGE.key, SUBTABLE_FLAGS.key]);
    let is_readable = body.get(BYTES).is_none();
    if is_readable && kind == NONCONTEXTUAL {
        data.extend(lookup::build(&body, GLYPHS)?);
    } else if is_readable && let Some(kind) = MachineKind::from_number(kind) {
        data.extend(state_table::build(kind, &body)?);
    } else {
        body.allow_only(&[BYTES])?;
        data.extend(body.need(BYTES)?.bytes()?);
    }
    let len =
        u16::try_from(data.len()).map_err(|_| section.error("this subtable exceeds 64 kB"))?;
    SUBTABLE_LENGTH.set(&mut data, len.into());
    Ok(data)
}

fn explain_runs(data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    let (chain, entries) = run_entries(in_resource(data), 0)?;
    let mut table = Table::new();
    record::explain(RUNS_HEADER, data, encoding, &mut table)?;
    table.append(explain_chain_head(chain, encoding)?);
    let stated_length = CHAIN_LENGTH.within(CHAIN_OFFSET).long(data);
    if stated_length as usize != data.len() - CHAIN_OFFSET {
        table.set(STATED_LENGTH, stated_length);
    }
    let mut subtables = Vec::new();
    let mut end = chain.body;
    for entry in entries {
        let entry = entry?;
        let content = &entry.bytes.data()[entry.start..];
        let (fields, _) = runs::explain(RunTable::parse(content)?, content, encoding)?;
        let flags = Tree::Hex(entry.flags, 8);
        subtables.push(Table::new().with(TABLE_FLAGS.key, flags).with(RUN_TABLE, fields));
        end = entry.bytes.data().len();
    }
    table.set(SUBTABLES, Tree::list(subtables));
    explain_trailing(data, end, &mut table);
    Ok(table)
}

fn build_runs(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let mut own_keys: Vec<&str> = RUNS_HEADER.iter().map(|field| field.key).collect();
    own_keys.push(STATED_LENGTH);
    let mut data = record::build(RUNS_HEADER, section, encoding)?;
    data.extend(build_chain(&section.hiding(&own_keys), encoding, |entry, encoding| {
        entry.allow_only(&[TABLE_FLAGS.key, RUN_TABLE])?;
        let table = runs::build(&entry.need(RUN_TABLE)?.table()?, encoding)?;
        Ok([record::build(&[TABLE_FLAGS], entry, encoding)?, table].concat())
    })?);
    if let Some(length) = section.integer(STATED_LENGTH, 0..=u32::MAX)? {
        CHAIN_LENGTH.within(CHAIN_OFFSET).set(&mut data, length.into());
    }
    Ok(data)
}

fn explain_flst(data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    let mut settings = Vec::new();
    for entry in features::entries(in_resource(data), 0)? {
        settings.push(record::inline(features::ENTRY, entry, encoding)?);
    }
    let mut table = Table::new();
    record::explain(features::HEADER, data, encoding, &mut table)?;
    Ok(table.with(FEATURES, Tree::list(settings)))
}

fn build_flst(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[features::HEADER], &[FEATURES])?;
    let settings = section.need(FEATURES)?.items_within(0..=0xFFFF)?;
    let mut data = record::build(features::HEADER, section, encoding)?;
    set_size(features::COUNT, &mut data, settings.len());
    for setting in settings {
        data.extend(record::build_alone(features::ENTRY, setting, encoding)?);
    }
    Ok(data)
}
