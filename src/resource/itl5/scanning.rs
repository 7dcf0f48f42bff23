//! `'fwrd'` and `'fstb'`: break and script-run tables that take the place of an `'itl2'`'s.

use super::mort::{MortChain, records};
use super::{TYPE, VERSION_1, require_version};
use crate::Error;
use crate::bytes::{Bytes, long, word};
use crate::resource::{BreakTable, NewRunTable, RunTable};

pub(super) const WORDS: u32 = 0;
pub(super) const LINES: u32 = u32::MAX;

/// The table for a selector in the `'fwrd'` at `start`.
pub(super) fn break_table(
    bytes: Bytes<'_>,
    start: usize,
    selector: u32,
) -> Result<Option<BreakTable<'_>>, Error> {
    require_version(bytes, "'fwrd' version", start, VERSION_1)?;
    let header: &[u8; 6] = bytes.array("'fwrd' header", start)?;
    let len = 12 * usize::from(word::<4, _>(header));
    let (entries, _) = bytes.slice("'fwrd' list", start + header.len(), len)?.as_chunks::<12>();
    let Some(entry) = entries.iter().find(|entry| long::<0, _>(entry) == selector) else {
        return Ok(None);
    };
    let at = start.saturating_add(long::<4, _>(entry) as usize);
    let end = at + bytes.slice("'fwrd' table", at, long::<8, _>(entry) as usize)?.len();
    match BreakTable::at(Bytes::new(TYPE, &bytes.data()[..end]), at)? {
        BreakTable::Old(_) => Err(bytes.invalid("'fwrd' table", at, "is not an NBreakTable")),
        table => Ok(Some(table)),
    }
}

/// The first table in the `'fstb'` at `start` that the default flags choose.
pub(super) fn run_table(bytes: Bytes<'_>, start: usize) -> Result<Option<RunTable<'_>>, Error> {
    let chain = MortChain::parse(bytes, start + 4)?;
    let tables = records(chain.subtable_count(), chain.body, |at| {
        let head: &[u8; 10] = bytes.array("'fstb' entry", at)?;
        let table = at + 4;
        let len = usize::from(word::<8, _>(head));
        if head[5] < NewRunTable::FORMAT_FLAG || len < NewRunTable::HEADER_LEN {
            return Err(bytes.invalid(
                "'fstb' entry",
                at,
                "holds no script-run table of the new format",
            ));
        }
        let end = table + bytes.slice("'fstb' entry", table, len)?.len();
        Ok(((long::<0, _>(head), table, end), end))
    });
    for entry in tables {
        let (flags, table, end) = entry?;
        if flags & chain.default_flags() != 0 {
            return RunTable::at(Bytes::new(TYPE, &bytes.data()[..end]), table).map(Some);
        }
    }
    Ok(None)
}
