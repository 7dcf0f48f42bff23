//! The order and its keys, stated plainly: one pass over the text for each level.
//!
//! An order that knows only a character set has one more level. If a text has an ambiguous element,
//! such as that of `Ł` where `L` stands in for it, its spelling breaks a tie.

use core::cmp::Ordering;

use super::Collator;
use super::letters::flag;
use crate::TextForm;

use crate::sort::elements::{
    Bookmark, ElementSource, LevelSource, SetOrder, SetSource, UnicodeSource, mac_digit, utf8_digit,
};
use crate::sort::key_format::{END, KeyWriter, SEPARATOR};
use crate::sort::levels::{COMMON_QUATERNARY, CollationLevel, LevelSettings, Weigher};
use crate::sort::options::{DigitOrder, Strength};
use crate::unicode::{CollationElement, utf8};

impl Collator<'_> {
    /// Calls `read` with the elements of a text. The sources are large, which is why this lends one and
    /// does not return it.
    #[inline(never)]
    pub(super) fn with_source<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        read: &mut dyn FnMut(&mut dyn ElementSource),
    ) {
        if F::IS_UNICODE
            && let Some(tailoring) = &self.tailoring
        {
            return read(&mut UnicodeSource::new(tailoring, Some(self), text));
        }
        self.with_source_in::<F>(&self.set_order(), text, read);
    }

    /// The same with other options for a table of version 1, and with no use of the collator's letters.
    ///
    /// Only the branches for UTF-8 name the root order, so a program that sorts Mac bytes does not link it.
    pub(super) fn with_source_in<F: TextForm + ?Sized>(
        &self,
        order: &SetOrder<'_>,
        text: &[u8],
        read: &mut dyn FnMut(&mut dyn ElementSource),
    ) {
        if F::IS_UNICODE {
            if let Some(tailoring) = &self.tailoring {
                return read(&mut UnicodeSource::new(tailoring, None, text));
            }
        } else if let Some(table) = self.table.levels() {
            return read(&mut LevelSource::new(table, Some(self.encoding), text));
        }
        read(&mut SetSource::<F>::new(order, text));
    }

    /// The element and the length of the character at an offset in some UTF-8, if it has just one,
    /// whatever follows. This spares the plain order most of its searches.
    pub(in crate::sort) fn lone_element(
        &self,
        text: &[u8],
        at: usize,
    ) -> Option<(CollationElement, usize)> {
        let letters = self.letters::<str>();
        let found = letters.rarely_at(text, at);
        let letter = found.letter;
        let stops = flag::IRREGULAR | flag::IS_MARK | letters.set_off_at(text, at + found.len);
        if letter.is_end() || letter.has(stops) || letter.minors.accents() != [0; 2] {
            return None;
        }
        Some((CollationElement { primary: letter.primary, ..letter.minors.element() }, found.len))
    }

    pub(super) fn starts_with_digit<F: TextForm + ?Sized>(&self, text: &[u8]) -> bool {
        let digit = if F::IS_UNICODE { utf8_digit(text) } else { mac_digit(text, self.encoding) };
        digit.is_some()
    }

    /// The settings for the levels. A table of version 1 leaves leading zeros to the spelling.
    fn level_settings(&self) -> LevelSettings {
        let mut settings = self.settings;
        if self.table.levels().is_none() && settings.counts_zeros() {
            settings.digits = DigitOrder::ByValue;
        }
        settings
    }

    /// Compares two texts that are the same before `start`, where a unit starts in both.
    #[inline(never)]
    pub(super) fn plain_compare<F: TextForm + ?Sized>(
        &self,
        a: &[u8],
        b: &[u8],
        start: usize,
    ) -> Ordering {
        let settings = self.level_settings();
        let mut order = Ordering::Equal;
        self.with_source::<F>(a, &mut |a| {
            self.with_source::<F>(b, &mut |b| order = settings.compare(a, b, start));
        });
        order.then_with(|| match (self.needs_spelling::<F>(a), self.needs_spelling::<F>(b)) {
            (true, true) => spelling::<F>(a).cmp(spelling::<F>(b)),
            (a, b) => a.cmp(&b),
        })
    }

    /// Whether no character of this form of text has an ambiguous element.
    #[inline]
    pub(super) const fn is_exact<F: TextForm + ?Sized>(&self) -> bool {
        if F::IS_UNICODE { self.tailoring.is_some() } else { self.table.levels().is_some() }
    }

    fn needs_spelling<F: TextForm + ?Sized>(&self, text: &[u8]) -> bool {
        if self.is_exact::<F>() || self.settings.strength < Strength::Tertiary {
            return false;
        }
        let spells_zeros = self.table.levels().is_none() && self.settings.counts_zeros();
        let mut is_needed = false;
        self.with_source::<F>(text, &mut |source| {
            let mut weigher = Weigher::new(&self.settings, source);
            while let Some(zeros) = weigher.next_weight(CollationLevel::Zeros) {
                is_needed |= zeros > 1 && spells_zeros;
            }
            is_needed |= weigher.is_ambiguous();
        });
        is_needed
    }

    /// Writes as much of the key as fits, and returns its whole length.
    #[inline(never)]
    pub(super) fn plain_key<F: TextForm + ?Sized>(&self, text: &[u8], buffer: &mut [u8]) -> usize {
        let settings = self.level_settings();
        let mut key = KeyWriter::new(buffer);
        self.with_source::<F>(text, &mut |source| write_levels(&settings, source, &mut key));
        if self.needs_spelling::<F>(text) {
            for code in spelling::<F>(text) {
                let character = char::from_u32(code).unwrap_or_default();
                for byte in character.encode_utf8(&mut [0; 4]).bytes() {
                    key.push(byte);
                }
            }
        }
        key.len
    }

    /// Adds the first `count` primary weights from `start` on to a list.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    pub(super) fn plain_primaries<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        start: Bookmark,
        count: usize,
        primaries: &mut alloc::vec::Vec<u32>,
    ) {
        self.with_source::<F>(text, &mut |source| {
            let mut weigher = Weigher::new(&self.settings, source);
            weigher.seek(start);
            let weights = core::iter::from_fn(|| weigher.next_weight(CollationLevel::Primary));
            primaries.extend(weights.take(count));
        });
    }
}

/// The composed characters of Unicode text, or the bytes of Mac text.
fn spelling<F: TextForm + ?Sized>(mut text: &[u8]) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        if !F::IS_UNICODE {
            return text.split_off_first().map(|&byte| byte.into());
        }
        let (character, len) = utf8::first_composed(text)?;
        text = &text[len..];
        Some(character.into())
    })
}

fn write_levels(settings: &LevelSettings, source: &mut dyn ElementSource, key: &mut KeyWriter<'_>) {
    let weigher = &mut Weigher::new(settings, source);
    while let Some(primary) = weigher.next_weight(CollationLevel::Primary) {
        key.push_primary(primary);
    }
    if settings.strength == Strength::Primary {
        return;
    }
    key.push(SEPARATOR);

    let start = key.len;
    weigher.seek(Bookmark::at(0));
    if settings.has_backward_accents {
        write_backward_accents(weigher, settings.common_weight(CollationLevel::Secondary), key);
    } else {
        write_exceptions(settings, weigher, CollationLevel::Secondary, key);
    }
    key.push(END);
    if settings.strength >= Strength::Tertiary {
        weigher.seek(Bookmark::at(0));
        write_exceptions(settings, weigher, CollationLevel::Tertiary, key);
    }
    key.push(END);
    if settings.is_reversed {
        for byte in key.since(start) {
            *byte = !*byte;
        }
    }

    if settings.strength == Strength::Quaternary {
        weigher.seek(Bookmark::at(0));
        while let Some(weight) = weigher.next_weight(CollationLevel::Quaternary) {
            // Punctuation has a 1 and its primary weight, and a letter one of the next four bytes.
            match weight.checked_sub(COMMON_QUATERNARY) {
                Some(kana) => key.push(2 + kana as u8),
                None => {
                    key.push(1);
                    key.push_primary(weight);
                }
            }
        }
        key.push(SEPARATOR);
    }
    if settings.counts_zeros() {
        weigher.seek(Bookmark::at(0));
        while let Some(zeros) = weigher.next_weight(CollationLevel::Zeros) {
            for byte in zeros.to_be_bytes() {
                key.push(byte);
            }
        }
    }
}

fn write_exceptions(
    settings: &LevelSettings,
    weigher: &mut Weigher<'_>,
    level: CollationLevel,
    key: &mut KeyWriter<'_>,
) {
    let common = settings.common_weight(level);
    let mut passed = 0;
    while let Some(weight) = weigher.next_weight(level) {
        if weight == u32::from(common) {
            passed += 1;
        } else {
            key.push_exception(passed, weight as u16, common);
            passed = 0;
        }
    }
}

/// Writes each exception with its bytes reversed, and then reverses the whole. Read backwards, an
/// exception comes after the common weights that follow it in the text.
fn write_backward_accents(weigher: &mut Weigher<'_>, common: u16, key: &mut KeyWriter<'_>) {
    let start = key.len;
    let mut waiting = None;
    let mut passed = 0;
    loop {
        let weight = weigher.next_weight(CollationLevel::Secondary);
        if weight == Some(common.into()) {
            passed += 1;
            continue;
        }
        if let Some(exception) = waiting {
            let exception_start = key.len;
            key.push_exception(passed, exception as u16, common);
            key.since(exception_start).reverse();
        }
        if weight.is_none() {
            return key.since(start).reverse();
        }
        waiting = weight;
        passed = 0;
    }
}
