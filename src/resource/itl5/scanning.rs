//! The `'fwrd'` and `'fstb'` tables of an `'itl5'`: break and script-run tables that take the place
//! of those in the `'itl2'`.
//!
//! The layouts are those of *Inside Macintosh: Text*, appendix B. A `'fwrd'` is a directory of break
//! tables. A `'fstb'` is a version and one chain as in `'mort'`, whose subtables are script-run tables.

use super::mort::{MortChain, records};
use super::{VERSION_1, require_version};
use crate::Error;
use crate::bytes::Bytes;
use crate::resource::directory::DirectoryLayout;
use crate::resource::field::{Field, Form, record_len};
use crate::resource::{BreakTable, NewRunTable, RunTable, run_table};

const VERSION: Field = Field::new("version", 0, 2, Form::Hex);
const FORMAT: Field = Field::new("format", 2, 2, Form::Unsigned);
const COUNT: Field = Field::new("count", 4, 2, Form::Derived);
pub const BREAKS_HEADER: &[Field] = &[VERSION, FORMAT, COUNT];

pub const SELECTOR: Field =
    Field::new("selector", 0, 4, Form::Named(&[("words", WORDS as i64), ("lines", LINES as i64)]));
pub(super) const WORDS: u32 = 0;
pub(super) const LINES: u32 = u32::MAX;

pub const BREAKS_DIRECTORY: DirectoryLayout = DirectoryLayout {
    header_len: record_len(BREAKS_HEADER),
    count: COUNT,
    tag: SELECTOR,
    span: Field::of_span("table", 4),
};

/// Where the chain of a `'fstb'` starts.
pub const CHAIN_OFFSET: usize = record_len(RUNS_HEADER);
pub const RUNS_HEADER: &[Field] = &[VERSION, FORMAT];
/// Before each of its tables.
pub const TABLE_FLAGS: Field = Field::new("flags", 0, 4, Form::Hex);

/// The table for a selector in the `'fwrd'` at `start`.
pub(super) fn break_table(
    bytes: Bytes<'_>,
    start: usize,
    selector: u32,
) -> Result<Option<BreakTable<'_>>, Error> {
    require_version(bytes, "'fwrd' version", start, VERSION_1)?;
    let header: &[u8; BREAKS_DIRECTORY.header_len] = bytes.array("'fwrd' header", start)?;
    let entries: &[[u8; BREAKS_DIRECTORY.entry_len()]] =
        bytes.records("'fwrd' list", start + header.len(), COUNT.word(header).into())?;
    let Some(entry) = entries.iter().find(|entry| SELECTOR.long(*entry) == selector) else {
        return Ok(None);
    };
    let span = BREAKS_DIRECTORY.span.span(entry);
    let at = start.saturating_add(span.start);
    match BreakTable::at(bytes.ending_with("'fwrd' table", at, span.len)?, at)? {
        BreakTable::Old(_) => Err(bytes.invalid("'fwrd' table", at, "is not an NBreakTable")),
        table => Ok(Some(table)),
    }
}

/// The chain of the `'fstb'` at `start`, and its tables up to the first that is damaged.
pub fn run_entries(
    bytes: Bytes<'_>,
    start: usize,
) -> Result<(MortChain<'_>, impl Iterator<Item = Result<RunEntry<'_>, Error>>), Error> {
    let chain = MortChain::parse(bytes, start + CHAIN_OFFSET)?;
    let entries = records(chain.subtable_count(), chain.body, move |at| {
        let entry = RunEntry::parse(bytes, at)?;
        Ok((entry, entry.bytes.data().len()))
    });
    Ok((chain, entries))
}

/// The first table in the `'fstb'` at `start` that the default flags choose.
pub(super) fn run_table(bytes: Bytes<'_>, start: usize) -> Result<Option<RunTable<'_>>, Error> {
    let (chain, entries) = run_entries(bytes, start)?;
    for entry in entries {
        let entry = entry?;
        if entry.flags & chain.default_flags() != 0 {
            return RunTable::at(entry.bytes, entry.start).map(Some);
        }
    }
    Ok(None)
}

/// One script-run table of a `'fstb'`.
#[derive(Clone, Copy)]
pub struct RunEntry<'a> {
    pub flags: u32,
    /// The resource up to the end of the table.
    pub bytes: Bytes<'a>,
    pub start: usize,
}

impl<'a> RunEntry<'a> {
    fn parse(bytes: Bytes<'a>, at: usize) -> Result<Self, Error> {
        const NAME: &str = "'fstb' entry";
        // The entry has no length of its own, so that in the table's header serves.
        const FORMAT: Field = run_table::FLAGS.within(TABLE_FLAGS.end());
        const LENGTH: Field = run_table::LENGTH.within(TABLE_FLAGS.end());
        let head: &[u8; LENGTH.end()] = bytes.array(NAME, at)?;
        let len = usize::from(LENGTH.word(head));
        if !run_table::is_new_format(FORMAT.word(head)) || len < NewRunTable::HEADER_LEN {
            return Err(bytes.invalid(NAME, at, "holds no script-run table of the new format"));
        }
        let start = at + TABLE_FLAGS.end();
        Ok(Self {
            flags: TABLE_FLAGS.long(head),
            bytes: bytes.ending_with(NAME, start, len)?,
            start,
        })
    }
}
