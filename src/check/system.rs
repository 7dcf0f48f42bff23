//! The resources that describe a system: `'itlb'`, `'itlc'`, `'itlk'` and `'itlm'`.

use alloc::{collections::BTreeSet, format, vec::Vec};

use super::Report;
use crate::bytes::Bytes;
use crate::code::{Language, Script};
use crate::resource::{CodeTable, Itlb, Itlc, Itlm, ResourceType};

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

pub fn itlb(data: &[u8], report: &mut Report<'_>) {
    let Some(bundle) = report.ok(Itlb::parse(data)) else { return };
    let script = Script(report.resource.id() as i16);
    if script.resource_ids().is_none() {
        report.fault("ID", 0, "is not the code of a script");
    }
    if !bundle.is_extended() {
        report.oddity("resource", 0, "has the short form of System 6.0.5 and earlier");
    }
    report.trailing(data, if bundle.is_extended() { 50 } else { 20 });
    if bundle.flags() == 0 {
        report.oddity("flags", 6, "are 0, which says nothing about the script");
    }
    for (field, at, kind) in [
        ("number", 0, ResourceType::ITL0),
        ("date", 2, ResourceType::ITL1),
        ("sort", 4, ResourceType::ITL2),
        ("token", 8, ResourceType::ITL4),
        ("encoding", 10, ResourceType::ITL5),
    ] {
        let Some(id) = bundle.resource_id(kind) else { continue };
        let owner = Script::of_resource_id(id);
        if owner != script && owner != Script::ROMAN {
            report.fault(field, at, format!("names {kind:?} {id}, an ID of script {owner}"));
        }
        // System 4.1 had no 'itl4' yet, and left its field 0.
        let is_unused = kind == ResourceType::ITL4 && id == 0 && bundle.flags() == 0;
        report.expect_resource(field, at, kind, id, !is_unused && owner == script);
    }
}

pub fn itlc(data: &[u8], report: &mut Report<'_>) {
    let Some(configuration) = report.ok(Itlc::parse(data)) else { return };
    if report.resource.id() != 0 {
        report.oddity("ID", 0, "is not 0, so Mac OS never loads it");
    }
    if data.len() < 48 {
        report.oddity(
            "resource",
            0,
            format!("has only {} of 48 bytes, as in System 4.1", data.len()),
        );
    }
    let script = configuration.system_script();
    if script.resource_ids().is_none() {
        report.fault("system", 0, format!("names {script}, which is not a script"));
    } else {
        report.expect_resource("system", 0, ResourceType::ITLB, script.0, true);
    }
    report.expect_one_of("fontForce", 4, data[4], &[0, 255]);
    report.expect_one_of("intlForce", 5, data[5], &[0, 255]);
    report.trailing(data, 48);
}

pub fn itlm(data: &[u8], report: &mut Report<'_>) {
    let Some(itlm) = report.ok(Itlm::parse(data)) else { return };
    let bytes = Bytes::new(ResourceType::ITLM.0, data);
    report.expect_one_of("version", 0, itlm.version(), &[0x0700]);
    let tables = [itlm.scripts(), itlm.languages(), itlm.regions()];
    let highest = tables.map(|table| table.map_or(i16::MAX, CodeTable::highest_code));
    for (index, (name, partner)) in
        [("script table", 1), ("language table", 0), ("region table", 1)].into_iter().enumerate()
    {
        let Some(table) = report.ok(tables[index]) else { continue };
        let Some((start, stated)) = report.directory_entry(bytes, name, 6 + 8 * index) else {
            continue;
        };
        if stated != 6 + 4 * table.pairs().len() {
            report.oddity(name, 10 + 8 * index, "has a length that its count contradicts");
        }
        let mut seen = BTreeSet::new();
        let mut beyond = Vec::new();
        for (at, (code, other)) in (start + 6..).step_by(4).zip(table.pairs()) {
            if !(0..=table.highest_code()).contains(&code) {
                report.fault(name, at, format!("lists {code}, outside 0 to its highest code"));
            } else if !seen.insert(code) {
                report.fault(name, at, format!("lists {code} twice"));
            }
            if other == Language::UNSPECIFIED.0 {
                report.oddity(name, at + 2, format!("gives {code} no language"));
            } else if other > highest[partner] {
                beyond.push(at + 2);
            }
        }
        if let Some(&first) = beyond.first() {
            let count = beyond.len();
            let highest = highest[partner];
            report.oddity(
                name,
                first,
                format!(
                    "has {count} partners above {highest}, the highest code of their own table"
                ),
            );
        }
    }
}
