//! A *cluster* is a stretch of text that is not made of separate letters: a contraction, a character
//! with several elements such as `ß`, a number in a natural order, or any character that the tables lack.
//!
//! The plain order can read any of them, at the cost of about 50 letters. So the kinds that are
//! common in some language each have a shortcut.

use arrayvec::ArrayVec;

use super::tables::Found;
use super::{Joined, Letter, Letters, flag};
use crate::TextForm;
use crate::resource::Tailoring;
use crate::sort::elements::Bookmark;
use crate::sort::levels::Weigher;
use crate::unicode::root::{self, RootPart};
use crate::unicode::{CollationElement, ElementRecord, MappingEntry, utf8};

/// How far the letters that were read tell the truth about their text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::sort::collator) enum Fidelity {
    /// A cluster was too long, and the rest of the text was not read.
    Lost,
    /// Something has a say after the first level that letters cannot hold, such as leading zeros.
    PrimaryOnly,
    /// An element has only a tertiary weight, as an Arabic vowel has. A key can hold that.
    KeyOnly,
    Whole,
}

pub(in crate::sort::collator) struct Cluster {
    /// Those that are not out yet, last first.
    elements: ArrayVec<CollationElement, { MappingEntry::MAX_LIST_LEN + 1 }>,
    pub fidelity: Fidelity,
}

impl Cluster {
    #[inline(always)]
    pub const fn new() -> Self {
        Self { elements: ArrayVec::new_const(), fidelity: Fidelity::Whole }
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<CollationElement> {
        self.elements.pop()
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.elements.is_empty()
    }

    /// Reads the cluster that starts at a place, and returns the place after it.
    #[inline(never)]
    pub(super) fn read<F: TextForm + ?Sized>(
        &mut self,
        letters: Letters<'_, F>,
        text: &[u8],
        start: Bookmark,
    ) -> Bookmark {
        let end = self.read_by_shortcut(letters, text, start);
        let Some(end) = end.or_else(|| self.read_plainly(letters, text, start)) else {
            self.elements.clear();
            self.fidelity = Fidelity::Lost;
            return Bookmark::at(text.len());
        };
        self.elements.reverse();
        end
    }

    fn push(&mut self, element: CollationElement) -> Option<()> {
        if element.primary == 0 && element.tertiary == 0 {
            return Some(());
        }
        // Such an element counts at some of the minor levels and not at others.
        if element.tertiary == 0 {
            self.fidelity = self.fidelity.min(Fidelity::PrimaryOnly);
        } else if element.secondary == 0 {
            self.fidelity = self.fidelity.min(Fidelity::KeyOnly);
        }
        self.elements.try_push(element).ok()
    }

    fn push_letter(&mut self, letter: Letter) -> Option<()> {
        self.push(CollationElement { primary: letter.primary, ..letter.minors.element() })
    }

    fn push_entry(&mut self, entry: MappingEntry, pool: &[ElementRecord]) -> Option<()> {
        if let Some(primary) = entry.plain_primary() {
            return self.push(CollationElement::of_primary(primary));
        }
        for element in entry.list(pool).iter().map(CollationElement::read) {
            if element.tertiary != 0 {
                self.push(element)?;
            }
        }
        Some(())
    }

    /// Reads up to the next place where the plain order could start afresh.
    #[inline(never)]
    fn read_plainly<F: TextForm + ?Sized>(
        &mut self,
        letters: Letters<'_, F>,
        text: &[u8],
        start: Bookmark,
    ) -> Option<Bookmark> {
        let collator = letters.collator;
        // This order would need the Mac code of the character before.
        if F::IS_UNICODE && collator.tailoring.is_none() && collator.table.levels().is_some() {
            return None;
        }
        self.elements.clear();
        let mut end = None;
        collator.with_source::<F>(text, &mut |source| {
            let mut weigher = Weigher::new(&collator.settings, source);
            weigher.seek(start);
            end = self.read_weighed(&mut weigher, text.len());
            if weigher.is_ambiguous() {
                self.fidelity = self.fidelity.min(Fidelity::PrimaryOnly);
            }
        });
        end
    }

    fn read_weighed(&mut self, weigher: &mut Weigher<'_>, text_len: usize) -> Option<Bookmark> {
        while let Some(weighed) = weigher.next_weighed() {
            self.push(weighed.element)?;
            if weighed.zeros != 0 {
                self.fidelity = self.fidelity.min(Fidelity::PrimaryOnly);
            }
            if let Some(end) = weigher.fresh_start() {
                return Some(end);
            }
        }
        Some(Bookmark::at(text_len))
    }

    #[inline(always)]
    fn read_by_shortcut<F: TextForm + ?Sized>(
        &mut self,
        letters: Letters<'_, F>,
        text: &[u8],
        start: Bookmark,
    ) -> Option<Bookmark> {
        let collator = letters.collator;
        let end = if F::IS_UNICODE {
            let len = self.read_unicode(letters, collator.tailoring.as_ref()?, text, start.at)?;
            Bookmark::at(start.at + len)
        } else {
            let table = collator.table.levels()?;
            let unit = table.first_unit(start.previous, text.get(start.at..)?)?;
            if unit.entry.has(MappingEntry::HAS_MARKS) {
                return None;
            }
            self.push_entry(unit.entry, table.pool)?;
            Bookmark { at: start.at + unit.len, previous: unit.last_code }
        };
        if collator.limits.stops == flag::IRREGULAR {
            return Some(end);
        }

        // The shortcuts know nothing of the options.
        let settings = &collator.settings;
        if settings.is_natural() && collator.starts_with_digit::<F>(&text[start.at..]) {
            return None;
        }
        if !self.elements.iter().any(|element| settings.is_ignored(element.primary)) {
            return Some(end);
        }
        // Punctuation is dropped, but so would be an accent after it.
        let next = letters.rarely_at(text, end.at).letter;
        let is_dropped_alone = self.elements.len() == 1 && next.primary != 0;
        self.elements.clear();
        // A mark with a primary weight may have to let an accent go before it.
        let may_change =
            next.has(flag::IRREGULAR | flag::STARTS | flag::TAKES_MARK | flag::IS_MARK);
        (is_dropped_alone && (!may_change || next.has(flag::LEADING_VOWEL))).then_some(end)
    }

    /// Returns the cluster's length.
    #[inline(always)]
    fn read_unicode<F: TextForm + ?Sized>(
        &mut self,
        letters: Letters<'_, F>,
        tailoring: &Tailoring<'_>,
        text: &[u8],
        at: usize,
    ) -> Option<usize> {
        let (character, len) = utf8::first_char(text.get(at..)?)?;
        if let Some(jamo) = letters.of_syllable(&text[at..]) {
            for letter in jamo {
                self.push_letter(letter)?;
            }
            return Some(len);
        }
        if let Some(entry) = paged_entry(tailoring, text, at) {
            self.push_entry(entry, tailoring.pool)?;
            return Some(len);
        }
        let found @ Found { letter, .. } = letters.rarely_at(text, at);
        let next = letters.rarely_at(text, at + len);
        if letter.has(flag::IRREGULAR) {
            self.read_single(tailoring, character, next.letter.has(flag::IS_MARK))?;
            return Some(len);
        }
        if letter.minors.accents() != [0; 2] {
            return None;
        }
        if letter.has(flag::IS_MARK) && letter.has(flag::set_off_by(next.letter.flags)) {
            return self.read_marks(letters, &text[at..]);
        }
        match letters.join(found, next, &text[at..])? {
            Joined::Separate => {
                self.push_letter(letter)?;
                Some(len)
            }
            Joined::Swapped if next.letter.minors.accents() != [0; 2] => None,
            Joined::Swapped => {
                self.push_letter(next.letter)?;
                self.push_letter(letter)?;
                Some(len + next.len)
            }
            Joined::Contraction(entry, len) => {
                self.push_entry(entry, tailoring.pool)?;
                Some(len)
            }
        }
    }

    /// Reads a run of marks that are in canonical order already, and have no rules.
    fn read_marks<F: TextForm + ?Sized>(
        &mut self,
        letters: Letters<'_, F>,
        text: &[u8],
    ) -> Option<usize> {
        let mut at = 0;
        let mut last_class = 0;
        loop {
            let Found { letter, len } = letters.rarely_at(text, at);
            if letter.has(flag::IRREGULAR)
                || letter.minors.accents() != [0; 2] && letter.has(flag::IS_MARK)
            {
                return None;
            }
            if !letter.has(flag::IS_MARK) {
                return Some(at);
            }
            let RootPart { root: mark, is_last } =
                root::part_of(utf8::first_char(&text[at..])?.0, 0);
            if !is_last || mark.class < last_class || letter.has(flag::STARTS | flag::TAKES_MARK) {
                return None;
            }
            self.push_letter(letter)?;
            last_class = mark.class;
            at += len;
        }
    }

    /// Reads a character that is one part, and whose neighbours have no say.
    fn read_single(
        &mut self,
        tailoring: &Tailoring<'_>,
        character: char,
        is_before_mark: bool,
    ) -> Option<()> {
        let RootPart { root: part, is_last } = root::part_of(character, 0);
        let has_rules = part.flags & (root::flag::HAS_CONTEXT | root::flag::LEADING_VOWEL) != 0;
        let is_paged = tailoring.page_entry(part.character) != MappingEntry::ABSENT;
        let rules = tailoring.rules.of(part.character);
        let own = rules.find(&[], &[]);
        // Two marks may have to change places.
        let is_in_run = part.class != 0 && is_before_mark;
        let has_context = has_rules || own.has_longer || rules.has_prefixes();
        if !is_last || is_in_run || has_context || is_paged {
            return None;
        }
        if let Some(entry) = own.entry {
            return self.push_entry(entry, tailoring.pool);
        }
        for element in [part.first].into_iter().chain(part.later.iter().map(root::unpack)) {
            self.push(CollationElement { primary: tailoring.primary(element.primary), ..element })?;
        }
        Some(())
    }
}

/// What the pages of a 2-byte locale say of the character at an offset, if that holds here.
#[inline(always)]
pub(super) fn paged_entry(
    tailoring: &Tailoring<'_>,
    text: &[u8],
    at: usize,
) -> Option<MappingEntry> {
    let (character, len) = utf8::first_char(&text[at..])?;
    let entry = tailoring.page_entry(character);
    let minds_mark = entry.has(MappingEntry::HAS_RULES | MappingEntry::HAS_MARKS);
    if entry == MappingEntry::ABSENT || minds_mark && utf8::may_start_with_mark(&text[at + len..]) {
        return None;
    }
    if !entry.has(MappingEntry::HAS_RULES) {
        return Some(entry);
    }

    // This is `ー` or its like, whose entry depends on the character before.
    let before = &text[..at];
    let previous = match before.iter().rev().take(3).position(|&it| !utf8::is_continuation(it)) {
        Some(distance) => {
            let (previous, len) = utf8::first_char(&before[at - 1 - distance..])?;
            let is_in_pages =
                len == distance + 1 && tailoring.page_entry(previous) != MappingEntry::ABSENT;
            is_in_pages.then_some(previous)?
        }
        None => before.is_empty().then_some('\0')?,
    };
    tailoring.page_entry_after(previous, character)
}
