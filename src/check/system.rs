//! The resources that describe a system: `'itlb'`, `'itlc'`, `'itlk'` and `'itlm'`.

use super::Report;
use crate::bytes::Bytes;

pub fn itlk(data: &[u8], report: &mut Report<'_>) {
    let bytes = Bytes::new(*b"itlk", data);
    let entries = bytes.u16("count", 0).and_then(|n| bytes.slice("entries", 2, 8 * usize::from(n)));
    let Some(entries) = report.ok(entries) else { return };
    for (at, entry) in (2..).step_by(8).zip(entries.as_chunks::<8>().0) {
        if entry[2] & !entry[4] | entry[3] & !entry[5] != 0 {
            report.oddity("entry", at, "never applies: its key has bits outside its mask");
        }
    }
    report.trailing(data, 2 + entries.len());
}
