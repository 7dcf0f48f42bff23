//! The checks of an `'itlm'`: codes that are listed twice, or lie outside the range of their kind.

use alloc::{collections::BTreeSet, format, vec::Vec};

use super::Report;
use crate::code::Language;
use crate::resource::field::Field;
use crate::resource::itlm::{PARTNER, TABLES, USUAL_VERSION, VERSION, pair_offset};
use crate::resource::{CodeTable, Itlm};

pub fn itlm(data: &[u8], report: &mut Report<'_>) {
    let Some(itlm) = report.ok(Itlm::parse(data)) else { return };
    report.expect_one_of(VERSION, itlm.version(), &[USUAL_VERSION]);
    // Scripts and regions are paired with languages, and languages with scripts.
    let partner_tables = [itlm.languages(), itlm.scripts(), itlm.languages()];
    for (field, partners) in TABLES.into_iter().zip(partner_tables) {
        let Some(table) = report.ok(itlm.table(field)) else { continue };
        let span = field.span(data);
        if !report.expect_inside(field, span, data) {
            continue;
        }
        if span.len != pair_offset(table.pairs().len()) {
            report.oddity(field.span_len(), "has a length that its count contradicts");
        }
        let highest_partner = partners.map_or(i16::MAX, CodeTable::highest_code);
        pairs(table, field, span.start, highest_partner, report);
    }
}

fn pairs(
    table: CodeTable<'_>,
    field: Field,
    start: usize,
    highest_partner: i16,
    report: &mut Report<'_>,
) {
    let mut seen = BTreeSet::new();
    let mut too_high = Vec::new();
    for (index, (code, partner)) in table.pairs().enumerate() {
        let at = start + pair_offset(index);
        if !(0..=table.highest_code()).contains(&code) {
            report.fault((field.key, at), format!("lists {code}, outside 0 to its highest code"));
        } else if !seen.insert(code) {
            report.fault((field.key, at), format!("lists {code} twice"));
        }
        if partner == Language::UNSPECIFIED.0 {
            report.oddity((field.key, at + PARTNER.offset), format!("gives {code} no language"));
        } else if partner > highest_partner {
            too_high.push(at + PARTNER.offset);
        }
    }
    if let Some(&first) = too_high.first() {
        let count = too_high.len();
        let message = format!(
            "has {count} partners above {highest_partner}, the highest code of their own table"
        );
        report.oddity((field.key, first), message);
    }
}
