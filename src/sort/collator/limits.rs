//! What a collator's options mean for its fast paths. The tables of letters do not depend on the
//! options, so this is all that changes with them.

use super::Collator;
use super::letters::flag;
use crate::sort::levels::CollationLevel;
use crate::sort::options::{CaseFirst, Strength};

#[derive(Clone, Copy)]
pub(super) struct QuickLimits {
    /// A letter with one of these flags is read as a cluster.
    pub stops: u16,
    /// The same for the rows of weights, which have no flags: it takes a weight above this to count.
    pub floor: u8,
    /// Whether the letters' minor weights hold. In a table of version 1, some options change them.
    pub has_minor_weights: bool,
    /// Whether a key is no more than its primary weights and its exceptions.
    pub has_quick_keys: bool,
    /// Whether the row of initials holds.
    pub has_initials: bool,
    /// Whether accents are in their written order too.
    pub has_default_keys: bool,
    /// The tertiary weight of a plain letter.
    pub common_variant: u16,
    /// Whether the order has pages for the characters of a 2-byte set, and no option changes elements.
    pub is_wide: bool,
}

impl QuickLimits {
    /// For a collator that has no tables yet.
    pub const PENDING: Self = Self {
        stops: flag::IRREGULAR,
        floor: 0,
        has_minor_weights: false,
        has_quick_keys: false,
        has_initials: false,
        has_default_keys: false,
        common_variant: 0,
        is_wide: false,
    };
}

impl Collator<'_> {
    /// To be called after any change of the options.
    pub(super) fn update_limits(&mut self) {
        let settings = &self.settings;
        let facts = self.letters::<[u8]>().tables.facts;
        let mut limits = QuickLimits::PENDING;
        if settings.is_natural() {
            limits.stops |= flag::DIGIT;
            limits.floor = facts.last_digit;
        }
        if settings.ignores_punctuation {
            limits.stops |= flag::PUNCTUATION;
            limits.floor = limits.floor.max(facts.last_punctuation);
        }
        limits.has_minor_weights = self.table.levels().is_some() || !settings.splits_case();
        let has_three_levels = !settings.is_reversed && settings.strength < Strength::Quaternary;
        limits.has_quick_keys =
            settings.strength == Strength::Primary || has_three_levels && limits.has_minor_weights;
        limits.has_initials =
            settings.strength == Strength::Tertiary && settings.case_first == CaseFirst::Off;
        limits.has_default_keys =
            limits.has_initials && limits.has_quick_keys && !settings.has_backward_accents;
        limits.common_variant = settings.common_weight(CollationLevel::Tertiary);
        limits.is_wide =
            limits.stops == flag::IRREGULAR && self.tailoring.is_some_and(|it| it.has_pages());
        self.limits = limits;
    }
}
