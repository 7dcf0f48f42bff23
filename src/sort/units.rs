//! The order of any `'itl2'` as a list of units, for the decompiler and the checks.
//!
//! A *unit* is what sorts as one: a byte, or a sequence such as `ch`. The list is a [`Builder`], from
//! which an order table could be written again.

use alloc::{vec, vec::Vec};

use super::builder::{Builder, Entry};
use super::hooks::HookKind;
use super::{ResourceHooks, built_in};
use crate::Error;
use crate::encoding::Encoding;
use crate::resource::Itl2;
use crate::resource::order_table::{OrderTable, Rule, flag};

/// The units of the order that a [`Collator`](super::Collator) takes from the resource.
pub(crate) fn of(itl2: Itl2<'_>, encoding: Encoding) -> Result<Builder, Error> {
    match ResourceHooks::with_lead_bytes(itl2, |byte| encoding.is_lead_byte(byte))?.0 {
        HookKind::Empty(_) => Ok(of_table(built_in::TABLE)),
        HookKind::Table(hooks) => hooks.0.validate().map(of_table),
        HookKind::Levels(hooks) => Ok(super::summary::of_levels(&hooks.0.validate()?)),
        #[cfg(feature = "m68k")]
        HookKind::Code(mut hooks) => {
            let table_bytes = super::lowering::lower(&mut hooks)?;
            OrderTable::parse(&table_bytes, 0).map(of_table)
        }
    }
}

/// How many instructions the hooks have run.
pub(crate) fn steps_run(hooks: &ResourceHooks<'_>) -> u64 {
    match &hooks.0 {
        #[cfg(feature = "m68k")]
        HookKind::Code(hooks) => hooks.processor.steps_run,
        _ => 0,
    }
}

/// A unit for each byte, at that byte's index, and then one for each rule of several bytes.
fn of_table(table: OrderTable<'_>) -> Builder {
    let of_byte = |byte| Entry {
        pattern: vec![byte],
        // On the scale of a rule's weight, whose low byte is a minor weight.
        primary: u32::from(table.primary(byte)) << 8,
        secondary: table.secondary(byte).into(),
        is_ignorable: table.has(byte, flag::IGNORABLE),
        ..Entry::default()
    };
    let mut entries: Vec<Entry> = (0..=255).map(of_byte).collect();
    // The table stores no weight for an ignorable rule, so each gets its own, above all stored ones.
    let spare_weights = u32::from(u16::MAX) + 1..;
    for (spare_weight, rule) in spare_weights.zip(table.rules.iter().map(Rule::read)) {
        let is_ignorable = rule.weight == 0;
        let expands = rule.expansion[1] != 0;
        let entry = Entry {
            pattern: rule.pattern().into(),
            look_ahead: rule.pattern().len().saturating_sub(rule.take.into()),
            primary: if is_ignorable { spare_weight } else { rule.weight.into() },
            minor: 0,
            secondary: rule.secondary.into(),
            is_ignorable,
            expansion: expands.then_some(rule.expansion),
        };
        match *rule.pattern() {
            [byte] => entries[usize::from(byte)] = entry,
            _ => entries.push(entry),
        }
    }
    let [_, _, all_flags] = table.bytes;
    // A builder works the other flags out from its entries.
    let flags = all_flags.map(|flags| flags & (flag::LEAD | flag::VOWEL | flag::CONSONANT));
    Builder { entries, flags, is_reversed: table.is_reversed }
}
