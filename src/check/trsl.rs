//! The checks of a `'trsl'`: whether the engine takes it, and rules that an earlier one hides.

use alloc::{collections::BTreeSet, format};

use super::Report;
use crate::encoding::decode_name;
use crate::resource::Trsl;
use crate::resource::trsl::RULES;
use crate::translit::Step;

pub fn trsl(data: &[u8], report: &mut Report<'_>) {
    let encoding = report.encoding;
    let Some(trsl) = report.ok(Trsl::parse(data)) else { return };
    if report.ok(Step::new(trsl, encoding)).is_none() || trsl.is_hangul() {
        return;
    }
    let Some(list) = report.ok(trsl.stored_rules()) else { return };
    let rules = trsl.rules(|byte| encoding.is_lead_byte(byte)).flatten();
    let mut seen = BTreeSet::new();
    for (index, (rule, (offset, stored))) in rules.zip(list.with_offsets()).enumerate() {
        if !seen.insert((rule.consumed(), rule.look_ahead())) {
            let left_len = stored.len() - rule.replacement().len() - 1;
            let left = decode_name(&stored[..left_len], encoding);
            let subject = (format!("{}.{index}", RULES.key), RULES.offset + offset);
            report.oddity(subject, format!("repeats the left side {left:?}"));
        }
    }
    report.trailing(data, (RULES.offset + list.size()).next_multiple_of(2));
}
