//! What must hold for any collator.

use arbitrary::Arbitrary;
use itlkit::sort::{Collator, Sortable, Strength};

use crate::same_at_each_level;

#[derive(Arbitrary, Debug)]
pub struct OrderOptions {
    strength: u8,
    is_natural: bool,
    ignores_punctuation: bool,
    has_capitals_first: bool,
}

impl OrderOptions {
    pub fn apply<'a>(&self, collator: Collator<'a>) -> Collator<'a> {
        let strengths =
            [Strength::Tertiary, Strength::Primary, Strength::Secondary, Strength::Quaternary];
        collator
            .strength(strengths[usize::from(self.strength) % strengths.len()])
            .natural(self.is_natural)
            .ignore_punctuation(self.ignores_punctuation)
            .capitals_first(self.has_capitals_first)
    }
}

/// Comparison, keys and the bulk sort agree, with vectors and without, and a match lies inside its text.
pub fn check<T: Sortable + std::fmt::Debug>(collator: &Collator<'_>, texts: &[T]) {
    let keys: Vec<_> = same_at_each_level(|| texts.iter().map(|text| collator.key(text)).collect());
    for (a, a_key) in texts.iter().zip(&keys).take(16) {
        assert!(
            collator
                .index_letter(a)
                .is_none_or(|it| collator.index_letters().any(|known| known == it))
        );
        for (b, b_key) in texts.iter().zip(&keys) {
            assert_eq!(collator.compare(a, b), a_key.cmp(b_key), "{a:?} {b:?}");
            assert!(
                collator.find(a, b).is_none_or(|range| a.sortable_bytes().get(range).is_some())
            );
        }
    }
    let mut by_key: Vec<usize> = (0..texts.len()).collect();
    by_key.sort_by_key(|&index| &keys[index]);
    assert_eq!(same_at_each_level(|| collator.sorted_indices(texts)), by_key);
}
