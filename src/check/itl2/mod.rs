//! `'itl2'`.

mod machines;
mod order;
mod walk;

use alloc::format;

use super::Report;
use crate::ErrorKind;
use crate::bytes::Bytes;
use crate::resource::{CharacterList, Hook, Itl2, ResourceType};

const SORT_TABLE_FIELD: usize = 40;

pub fn itl2(data: &[u8], report: &mut Report<'_>) {
    let Some(itl2) = report.ok(Itl2::parse(data)) else { return };
    let bytes = Bytes::new(ResourceType::ITL2.0, data);
    let header_len = itl2.header_len();
    let mut are_hooks_sound = true;
    for hook in Hook::ALL {
        let at = report.ok(itl2.hook_offset(hook));
        are_hooks_sound &= at.is_some_and(|at| {
            report.expect_place(hook.description(), hook.field(), at, header_len)
        });
    }
    if are_hooks_sound && report.ok(report.admit_hooks()).is_some() {
        order::check(itl2, report);
    }
    if !itl2.has_tables() {
        return report.oddity(
            "header",
            8,
            "announces only hooks, and no character or break tables",
        );
    }
    if report.ok(bytes.slice("header", 0, header_len)).is_none() {
        return;
    }
    let is_long = header_len == Itl2::LONG_HEADER_LEN;
    report.expect_one_of("version", 28, itl2.version().unwrap_or(0), &[0x0200]);
    if let Some(format) = itl2.format().filter(|&format| format != u16::from(is_long)) {
        report.oddity(
            "format",
            30,
            format!("is {format}, though the header has {header_len} bytes"),
        );
    }
    characters(itl2, report);
    let end = machines::check(itl2, report);
    match bytes.u16("header", SORT_TABLE_FIELD) {
        Ok(at @ 1..) if is_long => {
            report.oddity(
                "sort table",
                at.into(),
                "follows the documented tables, as in Mac OS 8.1 for PowerPC",
            );
        }
        // Anything else may be the last thing in the resource, and has no length.
        _ if (0..28)
            .step_by(2)
            .filter(|&field| field != 8)
            .flat_map(|field| bytes.u16("header", field))
            .all(|at| usize::from(at) < end) =>
        {
            report.trailing(data, end.next_multiple_of(2));
        }
        _ => {}
    }
}

fn characters(itl2: Itl2<'_>, report: &mut Report<'_>) {
    use CharacterList::*;
    let Some(classes) = report.optional(itl2.class_array(), Itl2::CLASS_ARRAY_FIELD) else {
        return;
    };
    if itl2.offset_of(classes) < itl2.header_len() {
        report.fault("class array", Itl2::CLASS_ARRAY_FIELD, "lies inside the header");
    }
    let last = classes.iter().copied().max().unwrap_or(0);
    for kind in [Types, Uppercase, Lowercase, UppercaseStrip, Strip] {
        let Some(list) = report.optional(itl2.list(kind), kind.field()) else { continue };
        if list.len() <= last.into() {
            report.fault(
                kind.description(),
                itl2.offset_of(list),
                format!("ends before class {last}"),
            );
        } else if itl2.offset_of(list) < itl2.header_len() {
            report.fault(kind.description(), kind.field(), "lies inside the header");
        }
    }
}

impl Report<'_> {
    /// A table that the resource may lack, which is then only odd.
    fn optional<T>(&mut self, table: Result<T, crate::Error>, field: usize) -> Option<T> {
        match table {
            Err(error) if error.kind() == ErrorKind::Missing => {
                self.oddity(error.parts().0, field, "is missing");
                None
            }
            table => self.ok(table),
        }
    }
}
