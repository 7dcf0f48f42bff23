//! The checks of an `'itl2'`: its header and character tables here, its order and machines beside.

mod machines;
mod order;
mod walk;

use alloc::format;

use super::Report;
use super::report::Subject;
use crate::resource::field::Pointer;
use crate::resource::itl2::{CLASS_ARRAY, FORMAT, SORT_TABLE, TABLES_FLAG, USUAL_VERSION, VERSION};
use crate::resource::{CharacterList, Hook, Itl2};
use crate::{Error, ErrorKind};

pub fn itl2(data: &[u8], report: &mut Report<'_>) {
    let Some(itl2) = report.ok(Itl2::parse(data)) else { return };
    if are_hooks_in_place(itl2, report) && report.ok(report.admit_hooks()).is_some() {
        order::check(itl2, report);
    }
    let in_header = |field| Subject::inside("header", field);
    if !itl2.has_tables() {
        report.oddity(
            in_header(TABLES_FLAG),
            "announces only hooks, and no character or break tables",
        );
        return;
    }
    let header_len = itl2.header_len();
    if data.len() < header_len {
        report.fault(("header", 0), "runs past the end");
        return;
    }
    report.expect_one_of(in_header(VERSION), VERSION.word(data), &[USUAL_VERSION]);
    let format = FORMAT.word(data);
    if format != u16::from(header_len == Itl2::LONG_HEADER_LEN) {
        report.oddity(
            in_header(FORMAT),
            format!("is {format}, though the header has {header_len} bytes"),
        );
    }
    characters(itl2, report);
    let machines_end = machines::check(itl2, report);
    if let Some(offset @ 1..) = itl2.header_word(SORT_TABLE.offset) {
        let subject = in_header(SORT_TABLE).at(offset.into());
        report.oddity(subject, "follows the documented tables, as in Mac OS 8.1 for PowerPC");
    } else if let Some(end) = machines_end
        // Only the machines state their lengths, so the end is known only if one of them is last.
        && itl2.last_offset() < end
    {
        report.trailing(data, end.next_multiple_of(2));
    }
}

fn are_hooks_in_place(itl2: Itl2<'_>, report: &mut Report<'_>) -> bool {
    let mut are_all = true;
    for hook in Hook::ALL {
        let start = report.ok(itl2.hook_offset(hook));
        are_all &= start.is_some_and(|start| {
            report.expect_place(offset_word(hook.pointer()), start, itl2.header_len())
        });
    }
    are_all
}

fn characters(itl2: Itl2<'_>, report: &mut Report<'_>) {
    let Some(classes) = optional(itl2.class_array(), CLASS_ARRAY, report) else { return };
    if itl2.offset_of(classes) < itl2.header_len() {
        report.fault(offset_word(CLASS_ARRAY), "lies inside the header");
    }
    let last = classes.iter().copied().max().unwrap_or(0);
    for kind in CharacterList::ALL {
        let pointer = kind.pointer();
        let Some(list) = optional(itl2.list(kind), pointer, report) else { continue };
        if list.len() <= last.into() {
            report.fault((pointer.key, itl2.offset_of(list)), format!("ends before class {last}"));
        } else if itl2.offset_of(list) < itl2.header_len() {
            report.fault(offset_word(pointer), "lies inside the header");
        }
    }
}

/// The word of the header that holds a table's offset.
fn offset_word(pointer: Pointer) -> Subject {
    (pointer.key, pointer.offset_at).into()
}

/// A table that the resource may lack, which is then only odd.
fn optional<T>(table: Result<T, Error>, pointer: Pointer, report: &mut Report<'_>) -> Option<T> {
    if table.as_ref().is_err_and(|error| error.kind() == ErrorKind::Missing) {
        report.oddity(offset_word(pointer), "is missing");
        return None;
    }
    report.ok(table)
}
