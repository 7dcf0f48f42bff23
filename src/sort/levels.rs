//! Comparing two texts level by level, given their collation elements: steps 3 and 4 of UTS 10, with
//! CLDR's options. The collator and the hooks of an order table of version 2 both end up here.
//!
//! The primary level tells letters apart, the secondary accents, and the tertiary case and variants.
//! A level only counts if the whole texts tie at the levels before it.

use core::cmp::Ordering;

use super::elements::{Bookmark, ElementSource};
use super::options::{CaseFirst, DigitOrder, Strength};
use crate::resource::level_table::{LevelTable, option};
use crate::unicode::CollationElement;

/// The primary weight of U+FFFE, which separates fields. It is lower than punctuation, and never ignored.
pub(crate) const FIELD_SEPARATOR: u32 = 1 << 24;
/// The most digits that the primary weight of a number can count.
const MAX_DIGITS: usize = 0x1F_FFFF;
/// The quaternary weight of a plain letter. It is higher than that of any punctuation.
pub(super) const COMMON_QUATERNARY: u32 = u32::MAX - CollationElement::QUATERNARY_BITS as u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CollationLevel {
    Primary,
    Secondary,
    Tertiary,
    Quaternary,
    /// For each number in a natural order, how many zeros lead it, plus 1.
    Zeros,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LevelSettings {
    pub strength: Strength,
    pub case_first: CaseFirst,
    pub ignores_punctuation: bool,
    pub digits: DigitOrder,
    /// Whether the last difference of accent decides, and not the first.
    pub has_backward_accents: bool,
    /// Whether an answer that accents or case gave is negated.
    pub is_reversed: bool,
    /// Spaces and punctuation have primary weights below this.
    pub punctuation_end: u32,
    /// The top byte of a number's primary weight.
    pub number_weight: u8,
}

impl LevelSettings {
    /// Three levels, and no options.
    pub const PLAIN: Self = Self {
        strength: Strength::Tertiary,
        case_first: CaseFirst::Off,
        ignores_punctuation: false,
        digits: DigitOrder::AsText,
        has_backward_accents: false,
        is_reversed: false,
        punctuation_end: 0,
        number_weight: 0,
    };

    pub fn of(table: &LevelTable<'_>) -> Self {
        let has = |option: u16| table.options & option != 0;
        Self {
            case_first: if has(option::CAPITALS_FIRST) { CaseFirst::Upper } else { CaseFirst::Off },
            ignores_punctuation: has(option::IGNORE_PUNCTUATION),
            has_backward_accents: has(option::BACKWARD_ACCENTS),
            is_reversed: has(option::REVERSED),
            punctuation_end: table.punctuation_end(),
            number_weight: table.number_weight(),
            ..Self::PLAIN
        }
    }

    #[inline]
    pub const fn is_ignored(&self, primary: u32) -> bool {
        self.ignores_punctuation && FIELD_SEPARATOR < primary && primary < self.punctuation_end
    }

    #[inline]
    pub fn is_natural(&self) -> bool {
        self.digits != DigitOrder::AsText
    }

    /// Whether case must be told from accent. A table of version 1 has them in one weight.
    pub fn splits_case(&self) -> bool {
        self.strength == Strength::Secondary || self.case_first != CaseFirst::Off
    }

    /// An element's weight at the third level. Its high byte is from $40 to $FB, as keys need.
    #[inline]
    pub fn tertiary_weight(&self, element: CollationElement) -> u16 {
        /// The high bytes that one case has to itself.
        const VARIANTS: u16 = 47;
        let case = element.tertiary >> CollationElement::CASE_SHIFT;
        let case_rank = match self.case_first {
            CaseFirst::Off => 0,
            // An element with only a tertiary weight has case 3, and stays last.
            CaseFirst::Upper if element.secondary != 0 => 3 - case,
            CaseFirst::Upper | CaseFirst::Lower => case,
        };
        let flags = CollationElement::CASE_BITS | CollationElement::QUATERNARY_BITS;
        let variant = (element.tertiary & !flags).min((VARIANTS << 8) - 1);
        ((0x40 + case_rank * VARIANTS) << 8) + variant
    }

    /// The weight of a plain small letter at the second or the third level.
    #[inline]
    pub fn common_weight(&self, level: CollationLevel) -> u16 {
        if level == CollationLevel::Secondary {
            return CollationElement::COMMON_SECONDARY;
        }
        self.tertiary_weight(CollationElement::of_primary(0))
    }

    /// Compares two texts that are the same before `start`, where a unit starts in both.
    pub fn compare(
        &self,
        a: &mut dyn ElementSource,
        b: &mut dyn ElementSource,
        start: usize,
    ) -> Ordering {
        let mut a = Weigher::new(self, a);
        let mut b = Weigher::new(self, b);
        let primary = self.compare_level(&mut a, &mut b, CollationLevel::Primary, start);
        if primary.is_ne() || self.strength == Strength::Primary {
            return primary;
        }
        // With these options, the common start has a say in what comes after it.
        let start = if self.has_backward_accents || self.ignores_punctuation { 0 } else { start };
        let mut compare = |level| self.compare_level(&mut a, &mut b, level, start);
        let mut order = compare(CollationLevel::Secondary);
        if order.is_eq() && self.strength >= Strength::Tertiary {
            order = compare(CollationLevel::Tertiary);
        }
        if order.is_ne() {
            return if self.is_reversed { order.reverse() } else { order };
        }
        if self.strength == Strength::Quaternary {
            order = compare(CollationLevel::Quaternary);
        }
        if order.is_eq() && self.counts_zeros() {
            order = compare(CollationLevel::Zeros);
        }
        order
    }

    pub fn counts_zeros(&self) -> bool {
        self.digits == DigitOrder::ByValueThenZeros && self.strength >= Strength::Tertiary
    }

    /// Compares the weights of one level. Backwards, it still reads forwards, and keeps the last
    /// difference.
    fn compare_level(
        &self,
        a: &mut Weigher<'_>,
        b: &mut Weigher<'_>,
        level: CollationLevel,
        start: usize,
    ) -> Ordering {
        // Where one text has run out, it counts as plain letters at the two levels whose keys leave
        // those out. For texts with the same letters that changes no answer.
        let is_minor = matches!(level, CollationLevel::Secondary | CollationLevel::Tertiary);
        let padding = if is_minor { self.common_weight(level).into() } else { 0 };
        let is_backward = level == CollationLevel::Secondary && self.has_backward_accents;
        // Backwards, the texts line up at their ends, so the padding goes before the shorter.
        let mut a_len: usize = if is_backward { a.count(level) } else { 0 };
        let mut b_len: usize = if is_backward { b.count(level) } else { 0 };
        a.seek(Bookmark::at(start));
        b.seek(Bookmark::at(start));
        let mut order = Ordering::Equal;
        loop {
            let x = if a_len < b_len { None } else { a.next_weight(level) };
            let y = if b_len < a_len { None } else { b.next_weight(level) };
            if x.is_none() && y.is_none() {
                return order;
            }
            match a_len.cmp(&b_len) {
                Ordering::Less => a_len += 1,
                Ordering::Greater => b_len += 1,
                Ordering::Equal => {}
            }
            order = x.unwrap_or(padding).cmp(&y.unwrap_or(padding)).then(order);
            if order.is_ne() && !is_backward {
                return order;
            }
        }
    }
}

/// An element with the options applied.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Weighed {
    pub element: CollationElement,
    pub quaternary: u32,
    /// At the start of a number, its leading zeros plus 1. Else 0.
    pub zeros: u32,
}

/// Applies the options that change elements: ignored punctuation, and numbers.
pub(super) struct Weigher<'a> {
    settings: &'a LevelSettings,
    source: &'a mut dyn ElementSource,
    /// An accent on ignored punctuation is ignored too.
    follows_punctuation: bool,
    /// Where the next digit of the present number is, while it has more.
    next_digit: Option<usize>,
}

impl<'a> Weigher<'a> {
    pub fn new(settings: &'a LevelSettings, source: &'a mut dyn ElementSource) -> Self {
        Self { settings, source, follows_punctuation: false, next_digit: None }
    }

    pub fn seek(&mut self, bookmark: Bookmark) {
        self.source.seek(bookmark);
        self.follows_punctuation = false;
        self.next_digit = None;
    }

    pub fn bookmark(&self) -> Option<Bookmark> {
        self.source.bookmark()
    }

    /// The place that has been read up to, if a new weigher would go on from there as this one will.
    pub fn fresh_start(&self) -> Option<Bookmark> {
        let is_in_number = self.next_digit.is_some_and(|at| self.source.digit_at(at).is_some());
        if self.follows_punctuation || is_in_number { None } else { self.bookmark() }
    }

    pub fn is_ambiguous(&self) -> bool {
        self.source.is_ambiguous()
    }

    /// The next weight at a level that is not 0.
    pub fn next_weight(&mut self, level: CollationLevel) -> Option<u32> {
        loop {
            let Weighed { element, quaternary, zeros } = self.next_weighed()?;
            let weight = match level {
                CollationLevel::Primary => element.primary,
                CollationLevel::Secondary => element.secondary.into(),
                CollationLevel::Tertiary if element.tertiary == 0 => 0,
                CollationLevel::Tertiary => self.settings.tertiary_weight(element).into(),
                CollationLevel::Quaternary => quaternary,
                CollationLevel::Zeros => zeros,
            };
            if weight != 0 {
                return Some(weight);
            }
        }
    }

    /// How many weights the whole text has at a level.
    fn count(&mut self, level: CollationLevel) -> usize {
        self.seek(Bookmark::at(0));
        core::iter::from_fn(|| self.next_weight(level)).count()
    }

    #[inline]
    pub fn next_weighed(&mut self) -> Option<Weighed> {
        if self.settings.is_natural()
            && let Some(part) = self.next_of_number()
        {
            self.follows_punctuation = false;
            return Some(part);
        }
        let element = self.source.next_element()?;
        if element.primary != 0 {
            self.follows_punctuation = self.settings.is_ignored(element.primary);
        }
        // What is ignored has no weight at the first three levels. Punctuation keeps its primary
        // weight as its fourth.
        if self.follows_punctuation || element.tertiary == 0 {
            return Some(Weighed { quaternary: element.primary, ..Weighed::default() });
        }
        let kana = element.tertiary & CollationElement::QUATERNARY_BITS;
        Some(Weighed { element, quaternary: COMMON_QUATERNARY + u32::from(kana), zeros: 0 })
    }

    /// A run of digits gives the count of its significant digits, and then each of them.
    #[inline(never)]
    fn next_of_number(&mut self) -> Option<Weighed> {
        if let Some(at) = self.next_digit.take()
            && let Some(digit) = self.source.digit_at(at)
        {
            self.next_digit = Some(at + digit.len);
            let primary = u32::from(digit.value + 1) << 24;
            let element = CollationElement { primary, ..CollationElement::default() };
            return Some(Weighed { element, ..Weighed::default() });
        }
        let start = self.source.bookmark()?.at;
        let mut end = start;
        let mut zeros: u32 = 0;
        let mut significant = 0;
        while let Some(digit) = self.source.digit_at(end) {
            if digit.value == 0 && significant == 0 {
                zeros = zeros.saturating_add(1);
            } else {
                self.next_digit.get_or_insert(end);
                significant += 1;
            }
            end += digit.len;
        }
        if end == start {
            return None;
        }
        self.source.seek(Bookmark::at(end));
        let count = significant.min(MAX_DIGITS) as u32;
        let primary = u32::from(self.settings.number_weight) << 24 | count;
        let element = CollationElement::of_primary(primary);
        Some(Weighed { element, quaternary: COMMON_QUATERNARY, zeros: zeros.saturating_add(1) })
    }
}
