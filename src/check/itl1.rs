//! The checks of an `'itl1'`: its names, the order of its elements, and the lists of its extension.

use alloc::format;

use super::Report;
use super::report::Subject;
use crate::encoding::decode_name;
use crate::resource::field::Field;
use crate::resource::itl1::{
    ABBREVIATED_DAYS, ABBREVIATED_MONTHS, ABBREVIATION_LENGTH, EXTENSION_FORMAT, EXTENSION_KEY,
    EXTENSION_VERSION, LISTS, ORDER, PAD_DAY, RETURN, ROUTINE, SUPPRESS, USUAL_EXTENSION_FORMAT,
    USUAL_EXTENSION_VERSION,
};
use crate::resource::{Itl1, NameKind};

pub fn itl1(data: &[u8], report: &mut Report<'_>) {
    let Some(itl1) = report.ok(Itl1::parse(data)) else { return };
    names(itl1, NameKind::Day, report);
    names(itl1, NameKind::Month, report);
    report.expect_defined(SUPPRESS, data);
    let order = itl1.order();
    if (1..order.len()).any(|index| order[..index].contains(&order[index])) {
        report.oddity(ORDER, "shows an element twice, and so leaves one out");
    }
    report.expect_defined(PAD_DAY, data);
    if data.len() % 2 == 1 {
        report.oddity(("resource", data.len() - 1), "has an odd size");
    }
    let Some(extension) = report.ok(itl1.extension()) else { return };
    if extension.is_some() {
        for (field, usual) in [
            (EXTENSION_VERSION, USUAL_EXTENSION_VERSION),
            (EXTENSION_FORMAT, USUAL_EXTENSION_FORMAT),
        ] {
            report.expect_one_of(Subject::inside(EXTENSION_KEY, field), field.word(data), &[usual]);
        }
        lists(itl1, report);
    } else if data[ROUTINE.offset..] != RETURN {
        report.oddity(ROUTINE, "is not the usual RTS; Mac OS never runs it");
    }
}

fn names(itl1: Itl1<'_>, kind: NameKind, report: &mut Report<'_>) {
    let field = kind.field();
    for index in 0..field.count() {
        let subject = Subject::item(field, index);
        match itl1.name(kind, index) {
            Err(_) => {
                let len = field.item(index).byte(itl1.as_bytes());
                report.fault(subject, format!("has length {len}; its field holds 15 bytes"));
            }
            Ok(name) if name.contains(&0) => report.oddity(subject, "has NULs inside its length"),
            Ok(name) if name.trim_ascii().is_empty() => report.oddity(subject, "is blank"),
            Ok(name) => report.expect_text(subject, name),
        }
    }
}

fn lists(itl1: Itl1<'_>, report: &mut Report<'_>) {
    let data = itl1.as_bytes();
    let mut end = Itl1::EXTENDED_LEN;
    for &field in LISTS {
        let subject = Subject::inside(EXTENSION_KEY, field);
        let span = field.span(data);
        if !report.expect_inside(subject.clone(), span, data) || span.len == 0 {
            continue;
        }
        if span.start < Itl1::EXTENDED_LEN {
            report.fault(subject.clone(), "lie inside the header");
        }
        let Some(list) = report.ok(itl1.list(field)) else { continue };
        // The stated length may include a pad byte.
        if !(list.size()..=list.size() + 1).contains(&span.len) {
            let message = format!("have {} bytes, but their length says {}", list.size(), span.len);
            report.oddity(subject.at(field.span_len().offset), message);
        }
        if span.start % 2 == 1 {
            report.oddity(subject.at(span.start), "lie at an odd offset");
        }
        if field.offset == ABBREVIATED_DAYS.offset {
            abbreviations(itl1, NameKind::Day, field, report);
        } else if field.offset == ABBREVIATED_MONTHS.offset {
            abbreviations(itl1, NameKind::Month, field, report);
        }
        end = end.max(span.start + list.size().max(span.len));
    }
    report.trailing(data, end.next_multiple_of(2));
}

fn abbreviations(itl1: Itl1<'_>, kind: NameKind, field: Field, report: &mut Report<'_>) {
    let Ok(list) = itl1.list(field) else { return };
    let start = field.span(itl1.as_bytes()).start;
    let subject = Subject::inside(EXTENSION_KEY, field).at(start);
    if (1..kind.count()).contains(&list.len()) {
        report.oddity(
            subject.clone(),
            format!("are only {}, so the other names are cut", list.len()),
        );
    }
    let limit = itl1.abbreviation_len();
    if list.iter().any(|short| short.len() > limit.into()) {
        report.oddity(
            subject.clone(),
            format!("are not all within {}, which is {limit}", ABBREVIATION_LENGTH.key),
        );
    }
    for (index, (offset, short)) in list.with_offsets().enumerate().take(kind.count()) {
        let full = decode_name(itl1.name(kind, index).unwrap_or(short), report.encoding);
        let short = decode_name(short, report.encoding);
        if !abbreviates(&short, &full) {
            report.oddity(
                subject.at(start + offset),
                format!("have {short:?}, which seems misspelt for {full:?}"),
            );
        }
    }
}

/// Whether the letters of `short` are a piece of the name, or else keep its order and are marked as
/// a contraction: by a period, or by the loss of their vowels. Other alphabets have other ways.
fn abbreviates(short: &str, name: &str) -> bool {
    let short = short.to_lowercase();
    let name = name.to_lowercase();
    let is_contraction = short.contains('.') || !short.contains(['a', 'e', 'i', 'o', 'u']);
    let mut letters = name.chars();
    let mut own = short.chars().filter(|letter| letter.is_alphabetic());
    name.contains(short.trim_end())
        || !name.contains(|letter: char| letter.is_ascii_alphabetic())
        || (is_contraction && own.all(|own| letters.any(|letter| letter == own)))
}
