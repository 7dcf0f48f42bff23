//! The order of any `'itl2'` as a list of units, for the decompiler and the checks.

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
            OrderTable::parse(&super::lowering::lower(&mut hooks)?, 0).map(of_table)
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

fn of_table(table: OrderTable<'_>) -> Builder {
    let of_byte = |byte| Entry {
        pattern: vec![byte],
        primary: u32::from(table.primary(byte)) << 8,
        secondary: table.secondary(byte).into(),
        is_ignorable: table.has(byte, flag::IGNORABLE),
        ..Entry::default()
    };
    let mut entries: Vec<Entry> = (0..=255).map(of_byte).collect();
    for (spare_weight, rule) in (1 << 16..).zip(table.rules.iter().map(Rule::read)) {
        let entry = Entry {
            pattern: rule.pattern().into(),
            look_ahead: rule.pattern().len().saturating_sub(rule.take.into()),
            primary: if rule.weight == 0 { spare_weight } else { rule.weight.into() },
            minor: 0,
            secondary: rule.secondary.into(),
            is_ignorable: rule.weight == 0,
            expansion: (rule.expansion[1] != 0).then_some(rule.expansion),
        };
        match *rule.pattern() {
            [byte] => entries[usize::from(byte)] = entry,
            _ => entries.push(entry),
        }
    }
    let flags = table.bytes[2].map(|flags| flags & (flag::LEAD | flag::VOWEL | flag::CONSONANT));
    Builder { entries, flags, is_reversed: table.is_reversed }
}
