//! The checks of an `'itlk'`: entries that can never apply.

use alloc::format;

use super::Report;
use crate::resource::Itlk;
use crate::resource::itlk::{REMAPS_KEY, entry_offset};

pub fn itlk(data: &[u8], report: &mut Report<'_>) {
    let Some(itlk) = report.ok(Itlk::parse(data)) else { return };
    for (index, remap) in itlk.entries().enumerate() {
        if remap.key & !remap.mask != 0 {
            let subject = (format!("{REMAPS_KEY}.{index}"), entry_offset(index));
            report.oddity(subject, "never applies: its `match` has bits outside its `mask`");
        }
    }
    report.trailing(data, entry_offset(itlk.entries().len()));
}
