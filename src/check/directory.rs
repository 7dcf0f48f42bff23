//! The checks that any directory of tagged tables needs.

use alloc::{collections::BTreeSet, format, string::String};

use super::Report;
use crate::resource::directory::{DirectoryEntry, DirectoryLayout};

pub fn table_name(tag: [u8; 4]) -> String {
    format!("table '{}'", tag.escape_ascii())
}

/// Notes the entries that no reader could use, and hands each of the others to `check`.
pub fn each_table(
    layout: DirectoryLayout,
    data: &[u8],
    report: &mut Report<'_>,
    mut check: impl FnMut(DirectoryEntry, &mut Report<'_>),
) {
    let directory_end = layout.entry_offset(layout.entries(data).len());
    let mut seen = BTreeSet::new();
    for entry in layout.entries(data) {
        let span_field = (table_name(entry.tag), entry.offset + layout.span.offset);
        if !report.expect_inside(span_field.clone(), entry.span, data) {
            continue;
        }
        if entry.span.start < directory_end && entry.span.len > 0 {
            report.fault(span_field, "lies inside the directory");
        } else if seen.insert(entry.tag) {
            check(entry, report);
        } else {
            report.oddity((table_name(entry.tag), entry.offset), "is hidden by an earlier one");
        }
    }
}
