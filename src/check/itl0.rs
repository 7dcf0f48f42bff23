//! The checks of an `'itl0'`: separators that clash, undefined values, and texts that fill their fields.

use alloc::{format, vec::Vec};

use super::Report;
use super::report::Subject;
use crate::encoding::decode_name;
use crate::resource::itl0::{
    CURRENCY_FORMAT, CURRENCY_SYMBOL, DATE_FORMAT, DECIMAL_SEPARATOR, GROUP_SEPARATOR, HOUR_CYCLE,
    LIST_SEPARATOR, METRIC, REGION, SUFFIXES_12_HOUR, SUFFIXES_24_HOUR, TIME_FORMAT,
};
use crate::resource::{HourCycle, Itl0, Itl4, Itlb, NumberPart, ResourceType};

pub fn itl0(data: &[u8], report: &mut Report<'_>) {
    let Some(itl0) = report.ok(Itl0::parse(data)) else { return };
    report.ok(itl0.date_order());
    separators(data, report);
    for field in [CURRENCY_FORMAT, DATE_FORMAT, TIME_FORMAT, HOUR_CYCLE, METRIC] {
        report.expect_defined(field, data);
    }
    suffixes(itl0, report);
    report.expect_text(CURRENCY_SYMBOL, itl0.currency_symbol());
    report.trailing(data, Itl0::LEN);
    // An 'INTL' of this layout has no companions.
    if report.resource.kind() == ResourceType::ITL0.into() {
        number_parts_agree(itl0, report);
        has_companions(report);
    }
}

fn separators(record: &[u8], report: &mut Report<'_>) {
    let decimal = DECIMAL_SEPARATOR.byte(record);
    if decimal == 0 {
        report.fault(DECIMAL_SEPARATOR, "is empty");
    } else if decimal == GROUP_SEPARATOR.byte(record) {
        report.fault(GROUP_SEPARATOR, format!("is the same as {}", DECIMAL_SEPARATOR.key));
    }
    let list = LIST_SEPARATOR.byte(record);
    for other in [DECIMAL_SEPARATOR, GROUP_SEPARATOR] {
        if list != 0 && list == other.byte(record) {
            report.oddity(LIST_SEPARATOR, format!("is the same as {}", other.key));
        }
    }
}

fn suffixes(itl0: Itl0<'_>, report: &mut Report<'_>) {
    let shows_12_hours = itl0.hour_cycle() != HourCycle::H23;
    for (field, is_needed) in [(SUFFIXES_12_HOUR, shows_12_hours), (SUFFIXES_24_HOUR, false)] {
        for half in 0..field.count() {
            let subject = Subject::item(field, half);
            let text = field.item(half).bytes(itl0.as_bytes());
            if !text.contains(&0) {
                report.oddity(subject.clone(), "fills its 4 bytes, with no NUL after it");
            } else if is_needed && text.iter().all(|&byte| byte == 0) {
                report.oddity(subject.clone(), "is empty, so its 12-hour times are ambiguous");
            }
            report.expect_text(subject, text);
        }
    }
}

/// The `'itl4'` of the same ID states two of the separators again.
fn number_parts_agree(itl0: Itl0<'_>, report: &mut Report<'_>) {
    let id = report.resource.id();
    let Some(itl4) = report.other(ResourceType::ITL4, id) else { return };
    let Ok(parts) = Itl4::parse(&itl4).and_then(Itl4::number_parts) else { return };
    for (field, part) in [
        (DECIMAL_SEPARATOR, NumberPart::DECIMAL_POINT),
        (GROUP_SEPARATOR, NumberPart::THOUSANDS_SEPARATOR),
    ] {
        let own = field.bytes(itl0.as_bytes());
        let other = parts.part(part).as_bytes();
        if own != other {
            let own = decode_name(own, report.encoding);
            let other = decode_name(other, report.encoding);
            report.oddity(field, format!("is {own:?}, but 'itl4' {id} has {other:?}"));
        }
    }
}

/// A region usually brings an `'itl2'` and an `'itl4'` with the ID of its `'itl0'`.
fn has_companions(report: &mut Report<'_>) {
    let id = report.resource.id();
    let bundle = report.other(ResourceType::ITLB, report.script().0.into());
    let Some(Ok(bundle)) = bundle.as_deref().map(Itlb::parse) else { return };
    let is_borrowed = |kind: &ResourceType| {
        report.other(*kind, id).is_none() && bundle.resource_id(*kind).map(i64::from) != Some(id)
    };
    let borrowed = [ResourceType::ITL2, ResourceType::ITL4].into_iter().filter(is_borrowed);
    let borrowed: Vec<_> = borrowed.map(|kind| format!("{kind:?}")).collect();
    if !borrowed.is_empty() {
        let kinds = borrowed.join(" or ");
        report.oddity(REGION, format!("has no {kinds} of its own, so the script's default serves"));
    }
}
