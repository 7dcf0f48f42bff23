//! The resources that are a list of tables or rules: `'itl5'`, `'ITLX'` and `'trsl'`.

use alloc::{collections::BTreeSet, format};

use super::Report;
use crate::Locale;
use crate::bytes::Bytes;
use crate::code::Region;
use crate::encoding::decode_name;
use crate::resource::{Aliases, Itl5, Itlx, ResourceType, ScriptInfo, StringList};

/// Hands over the tag, offset and bytes of each sound entry. `field` is where an entry has its offset.
fn each_table(
    bytes: Bytes<'_>,
    entries: impl Iterator<Item = usize> + Clone,
    field: usize,
    report: &mut Report<'_>,
    mut check: impl FnMut(&[u8; 4], usize, &[u8], &mut Report<'_>),
) {
    let (mut seen, end) =
        (BTreeSet::new(), entries.clone().last().map_or(0, |last| last + field + 8));
    for at in entries {
        let Some(tag) = report.ok(bytes.array::<4>("directory", at)) else { return };
        let name = format!("table '{}'", tag.escape_ascii());
        let Some((start, len)) = report.directory_entry(bytes, &name, at + field) else { continue };
        if start < end && len > 0 {
            report.fault(name, at + field, "lies inside the directory");
        } else if seen.insert(tag) {
            check(tag, start, &bytes.data()[start..][..len], report);
        } else {
            report.oddity(name, at, "is hidden by an earlier one");
        }
    }
}

pub fn itl5(data: &[u8], report: &mut Report<'_>) {
    let Some(itl5) = report.ok(Itl5::parse(data)) else { return };
    let bytes = Bytes::new(ResourceType::ITL5.0, data);
    if !data.starts_with(&[0, 1, 0, 0]) {
        report.oddity("version", 0, "is not 1.0");
    }
    let entries = (12..).step_by(16).take(bytes.u16("count", 4).unwrap_or(0).into());
    each_table(bytes, entries, 8, report, |tag, start, table, report| {
        if start % 2 == 1 {
            report.oddity(
                format!("table '{}'", tag.escape_ascii()),
                start,
                "lies at an odd offset",
            );
        }
        match tag {
            b"btyp" if table.len() < 256 => {
                report.fault("table 'btyp'", start, "has under 256 bytes")
            }
            b"btyp" => {
                for (at, &entry) in (start..).zip(&table[..256]) {
                    report.expect_one_of("table 'btyp'", at, entry, &[0, 1, 255]);
                }
            }
            b"ctyp" if table.len() < 512 => {
                report.fault("table 'ctyp'", start, "has under 256 words")
            }
            b"info" => {
                let mut entries =
                    report.ok(itl5.info()).flatten().into_iter().flat_map(ScriptInfo::entries);
                report.ok(entries.try_for_each(|(_, value)| value.map(drop)));
            }
            _ => {}
        }
    });
}

pub fn itlx(data: &[u8], report: &mut Report<'_>) {
    let Some(itlx) = report.ok(Itlx::parse(data)) else { return };
    let entries = (Itlx::HEADER_LEN..).step_by(Itlx::ENTRY_LEN).take(itlx.tags().count());
    each_table(Bytes::new(ResourceType::ITLX.0, data), entries, 4, report, |_, _, _, _| {});
    report.ok(itlx.has_euro());
    report.ok(Aliases::of(Some(itlx)));

    // The formatters check every table that they read.
    let id = report.resource.id();
    let parts = [ResourceType::ITL0, ResourceType::ITL1].map(|kind| (kind, report.other(kind, id)));
    let parts = parts.iter().filter_map(|(kind, data)| Some((*kind, data.as_deref()?)));
    let locale =
        Locale::new(report.script(), Region::US, parts.chain([(ResourceType::ITLX, data)]));
    for error in [locale.dates().err(), locale.numbers().err()].into_iter().flatten() {
        if error.resource() == Some(ResourceType::ITLX) {
            report.error(error);
        }
    }
    report.expect_resource("ID", 0, ResourceType::ITL0, id as i16, false);
}

pub fn trsl(data: &[u8], report: &mut Report<'_>) {
    let (bytes, encoding) = (Bytes::new(ResourceType::TRSL.0, data), report.encoding);
    let Some(&[.., format, _, properties]) = report.ok(bytes.array::<8>("header", 0)) else {
        return;
    };
    if data[4] != 0 || !(1..=2).contains(&format) {
        return report.fault("format", 4, "is neither 1 (rules) nor 2 (Hangul tables)");
    }
    if data[6] != 0 || properties > 3 {
        report.oddity("properties", 6, "have undefined bits");
    }
    let rules = (format == 1).then(|| StringList::parse(bytes, "rules", 8));
    let Some(rules) = rules.and_then(|rules| report.ok(rules)) else { return };
    let (mut seen, mut at) = (BTreeSet::new(), 10);
    for rule in rules.iter() {
        let mut len = 0;
        while rule.get(len).is_some_and(|&byte| byte != b' ') {
            len += 1 + usize::from(encoding.is_lead_byte(rule[len]));
        }
        match rule.get(..len).filter(|_| len < rule.len()) {
            None => report.fault("rule", at, "has no space between its sides"),
            Some([] | [b'[', ..]) => report.fault("rule", at, "consumes nothing"),
            Some(left) if !seen.insert(left) => {
                report.oddity(
                    "rule",
                    at,
                    format!("repeats the left side {:?}", decode_name(left, encoding)),
                );
            }
            Some(_) => {}
        }
        at += 1 + rule.len();
    }
    report.trailing(data, at.next_multiple_of(2));
}
