//! The checks of a `'KCHR'`: tables that are missing or never chosen, and dead keys that never apply.

use alloc::collections::BTreeSet;
use alloc::format;

use super::Report;
use crate::resource::kchr::{DEAD_KEYS, MODIFIERS, TABLES, table_offset};
use crate::resource::{DeadKey, Kchr};

pub fn kchr(data: &[u8], report: &mut Report<'_>) {
    let Some(layout) = report.ok(Kchr::parse(data)) else { return };
    check_tables(layout, report);

    let mut end = layout.dead_keys_offset();
    let mut seen = BTreeSet::new();
    for (index, dead_key) in layout.dead_keys().enumerate() {
        let Some(dead_key) = report.ok(dead_key) else { return };
        let is_repeated = !seen.insert((dead_key.table(), dead_key.key()));
        let reason = if is_repeated {
            Some("an earlier one has the same key")
        } else {
            why_not_dead(layout, dead_key)
        };
        if let Some(reason) = reason {
            let subject = (format!("{}.{index}", DEAD_KEYS.key), dead_key.start());
            report.oddity(subject, format!("never applies: {reason}"));
        }
        end = dead_key.end();
    }
    report.trailing(data, end);
}

fn check_tables(layout: Kchr<'_>, report: &mut Report<'_>) {
    let mut chosen = BTreeSet::new();
    for modifiers in 0..=u8::MAX {
        let number = layout.table_number(modifiers);
        if chosen.insert(usize::from(number)) && layout.table(number).is_err() {
            let subject = (
                format!("{}.{modifiers}", MODIFIERS.key),
                MODIFIERS.offset + usize::from(modifiers),
            );
            report.fault(subject, format!("chooses table {number}, which is missing"));
        }
    }
    let unchosen = (0..layout.tables().len()).filter(|number| !chosen.contains(number));
    // No modifier byte can name more, so the rest need no line each.
    for number in unchosen.take(MODIFIERS.len) {
        let subject = (format!("{}.{number}", TABLES.key), table_offset(number));
        report.oddity(subject, "is never chosen by the modifier keys");
    }
}

fn why_not_dead(layout: Kchr<'_>, dead_key: DeadKey<'_>) -> Option<&'static str> {
    let Ok(table) = layout.table(dead_key.table()) else { return Some("its table is missing") };
    match table.get(usize::from(dead_key.key())) {
        Some(0) => None,
        Some(_) => Some("its key has a character in the table"),
        None => Some("there is no such key"),
    }
}
