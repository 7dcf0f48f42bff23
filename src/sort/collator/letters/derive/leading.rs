//! The *leading weights* of ASCII, which settle most comparisons without a look at what follows.
//!
//! Hungarian `s` may start `sz`, `ssz` or nothing, but all of those come before `t`. So against any other
//! character of ASCII, `s` can stand for them. Czech `c` cannot stand for `ch`, which comes after `h`.

use crate::TextForm;
use crate::resource::level_table::LevelRule;
use crate::sort::collator::Collator;
use crate::sort::collator::first_steps::is_past_latin;
use crate::sort::collator::letters::{Letter, LetterTables, Letters, flag};
use crate::unicode::{CollationElement, ElementRecord, MappingEntry};

impl LetterTables {
    /// The slots and the pairs must be filled.
    #[inline(never)]
    pub(super) fn add_leading_weights<F: TextForm + ?Sized>(&mut self, collator: &Collator<'_>) {
        let letters = Letters::<F>::new(collator, self);
        let ascii: [Letter; 128] = core::array::from_fn(|byte| letters.of_slot(byte as u8));
        let starts_contraction =
            |letter: &Letter| letter.has(flag::STARTS) && !letter.has(flag::IRREGULAR);
        if self.pairs.is_empty() || !ascii.iter().any(starts_contraction) {
            return;
        }
        let leading_weight = |byte: usize| {
            let letter = ascii[byte];
            // These two kinds are left to the other rows, which know them by their low weights.
            if letter.has(flag::DIGIT | flag::PUNCTUATION) {
                return Some(letters.row(super::row::BYTE_ALONE)[byte]);
            }
            let higher = ascii.iter().map(|it| it.primary).filter(|&it| it > letter.primary);
            let range = letter.primary..higher.min().unwrap_or(u32::MAX);
            let is_in_range = |primary: u32| range.contains(&primary);
            let is_sure = !letter.has(flag::IRREGULAR | flag::IS_MARK | flag::HAS_ROOT_RULES)
                && (!letter.has(flag::STARTS)
                    || all_rules::<F>(collator, byte as u8, is_in_range)?);
            letter.short_weight().filter(|_| is_sure)
        };
        let weights = core::array::from_fn(|byte| leading_weight(byte).unwrap_or(0));
        self.leading_weights.items().push(weights);
    }
}

/// Whether the first primary weight of each rule for a character passes a test. In UTF-8, a rule does not
/// count if it goes on with a mark or another character past Latin, since the caller looks for those.
fn all_rules<F: TextForm + ?Sized>(
    collator: &Collator<'_>,
    byte: u8,
    test: impl Fn(u32) -> bool,
) -> Option<bool> {
    if F::IS_UNICODE {
        let tailoring = collator.tailoring.as_ref()?;
        let own = tailoring.rules.of(byte.into());
        let rules = own.records.iter().map(|record| own.read(record));
        let mut rules =
            rules.filter(|rule| !rule.suffix.first().copied().is_some_and(is_past_latin));
        return Some(rules.all(|rule| test(first_primary(rule.entry, tailoring.pool))));
    }
    let table = collator.table.levels()?;
    let mut rules = table.rules.iter().map(LevelRule::read).filter(|rule| rule.code == byte.into());
    Some(rules.all(|rule| test(first_primary(rule.entry, table.pool))))
}

/// 0 if the first element has none.
fn first_primary(entry: MappingEntry, pool: &[ElementRecord]) -> u32 {
    let listed = || entry.list(pool).first().map(|record| CollationElement::read(record).primary);
    entry.plain_primary().or_else(listed).unwrap_or(0)
}
