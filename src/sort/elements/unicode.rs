//! The elements of Unicode text: steps 1 and 2 of the Unicode Collation Algorithm (UTS 10).
//!
//! The text is decomposed, and each character looked up, in the tailoring and then in the root order.
//! The longest contraction wins, and may reach across combining marks.

use arrayvec::ArrayVec;

use super::{Bookmark, ElementSource, TextDigit, utf8_digit};
use crate::resource::Tailoring;
use crate::sort::collator::Collator;
use crate::unicode::root::{self, PackedElement, RootCharacter, flag};
use crate::unicode::{
    CollationElement, ContextRules, Decomposed, ElementRecord, MappingEntry, utf8,
};

pub(in crate::sort) struct UnicodeSource<'a> {
    tailoring: &'a Tailoring<'a>,
    /// The collator whose letters spare a search for most characters.
    shortcut: Option<&'a Collator<'a>>,
    characters: Decomposed<'a>,
    /// The elements of the last mapping that are not out yet. One of the two lists is empty.
    tailored: &'a [ElementRecord],
    rooted: &'static [PackedElement],
    /// A leading vowel, which waits until its consonant is out.
    vowel: Option<RootCharacter>,
}

/// An entry, with the table whose pool it points into.
#[derive(Clone, Copy)]
enum FoundMapping {
    Tailored(MappingEntry),
    Root(MappingEntry),
}

/// The rules of one character after one prefix.
#[derive(Clone, Copy)]
struct Candidates<'a> {
    tailored: ContextRules<'a>,
    root: ContextRules<'static>,
    prefix: &'a [u8],
}

/// Characters in UTF-8.
type ContextText = ArrayVec<u8, { ContextRules::MAX_SUFFIX_LEN }>;

/// The text with one more character, unless that is longer than any rule's.
fn extended(text: &ContextText, character: char) -> Option<ContextText> {
    let mut longer = text.clone();
    longer.try_extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()).ok()?;
    Some(longer)
}

impl Candidates<'_> {
    /// The mapping for a suffix, and whether a longer suffix could have one.
    fn find(self, suffix: &[u8]) -> (Option<FoundMapping>, bool) {
        let tailored = self.tailored.find(self.prefix, suffix);
        let root = self.root.find(self.prefix, suffix);
        let mapping =
            tailored.entry.map(FoundMapping::Tailored).or(root.entry.map(FoundMapping::Root));
        (mapping, tailored.has_longer || root.has_longer)
    }
}

impl<'a> UnicodeSource<'a> {
    #[inline]
    pub fn new(
        tailoring: &'a Tailoring<'a>,
        shortcut: Option<&'a Collator<'a>>,
        text: &'a [u8],
    ) -> Self {
        let characters = Decomposed::new(text);
        Self { tailoring, shortcut, characters, tailored: &[], rooted: &[], vowel: None }
    }

    /// Starts on a mapping, and returns its first element.
    #[inline]
    fn begin_entry(&mut self, entry: MappingEntry, pool: &'a [ElementRecord]) -> CollationElement {
        if let Some(primary) = entry.plain_primary() {
            return CollationElement::of_primary(primary);
        }
        self.tailored = entry.list(pool);
        self.tailored.split_off_first().map(CollationElement::read).unwrap_or_default()
    }

    fn begin(&mut self, mapping: FoundMapping) -> CollationElement {
        match mapping {
            FoundMapping::Tailored(entry) => self.begin_entry(entry, self.tailoring.pool),
            FoundMapping::Root(entry) => {
                self.rooted = entry.list(root::pool());
                let first = self.rooted.split_off_first().map(root::unpack);
                self.in_locale(first.unwrap_or_default())
            }
        }
    }

    /// Starts on a character's own mapping, whatever its neighbours.
    fn begin_single(&mut self, single: RootCharacter, rules: ContextRules<'_>) -> CollationElement {
        let entry = match self.tailoring.page_entry(single.character) {
            MappingEntry::ABSENT if rules.records.is_empty() => None,
            MappingEntry::ABSENT => rules.find(&[], &[]).entry,
            entry => Some(entry),
        };
        if let Some(entry) = entry {
            return self.begin_entry(entry, self.tailoring.pool);
        }
        self.rooted = single.later;
        self.in_locale(single.first)
    }

    /// Turns an element of the root order into the locale's, which numbers the primary weights anew.
    fn in_locale(&self, element: CollationElement) -> CollationElement {
        CollationElement { primary: self.tailoring.primary(element.primary), ..element }
    }

    #[inline(never)]
    fn begin_next_character(&mut self) -> Option<CollationElement> {
        if let Some(vowel) = self.vowel.take() {
            return Some(self.begin_single(vowel, self.tailoring.rules.of(vowel.character)));
        }
        let start = self.characters.offset();
        let first = self.characters.next()?;
        let tailored = self.tailoring.rules.of(first.character);
        let has_root_rules = first.flags & flag::HAS_CONTEXT != 0;
        if has_root_rules || !tailored.records.is_empty() {
            let root = if has_root_rules {
                root::contexts().of(first.character)
            } else {
                ContextRules::NONE
            };
            if let Some(mapping) = self.match_context(tailored, root, start) {
                return Some(self.begin(mapping));
            }
        }
        if first.flags & flag::LEADING_VOWEL != 0
            && let Some(consonant) = self.take_consonant(&first)
        {
            self.vowel = Some(first);
            let rules = self.tailoring.rules.of(consonant.character);
            return Some(self.begin_single(consonant, rules));
        }
        Some(self.begin_single(first, tailored))
    }

    /// Takes the next character if the vowel sorts after it, as in Thai.
    fn take_consonant(&mut self, vowel: &RootCharacter) -> Option<RootCharacter> {
        let at = self.characters.offset()?;
        let next = self.characters.next().filter(|next| vowel.swaps_with(next));
        if next.is_none() {
            self.characters.seek(at);
        }
        next
    }

    /// The best mapping that has a prefix or a suffix, for the character that began at `start`.
    fn match_context(
        &mut self,
        tailored: ContextRules<'_>,
        root: ContextRules<'static>,
        start: Option<usize>,
    ) -> Option<FoundMapping> {
        if let Some(start) = start
            && (tailored.has_prefixes() || root.has_prefixes())
        {
            let before = last_characters(&self.characters.text()[..start]);
            // Longest first.
            for skipped in (0..before.len()).filter(|&at| !utf8::is_continuation(before[at])) {
                let candidates = Candidates { tailored, root, prefix: &before[skipped..] };
                if let found @ Some(_) = self.match_suffix(candidates) {
                    return found;
                }
            }
        }
        self.match_suffix(Candidates { tailored, root, prefix: &[] })
    }

    /// Finds the longest contraction, and takes its characters out of the text.
    fn match_suffix(&mut self, candidates: Candidates<'_>) -> Option<FoundMapping> {
        let mut matched = ContextText::new();
        let (mut best, mut can_grow) = candidates.find(&matched);
        if !can_grow {
            return best;
        }

        // S2.1: the characters that follow directly.
        let mut probe = self.characters.clone();
        let mut suffix = ContextText::new();
        let mut has_longer = true;
        while has_longer && let Some(next) = probe.next() {
            let Some(longer) = extended(&suffix, next.character) else { break };
            suffix = longer;
            let mapping;
            (mapping, has_longer) = candidates.find(&suffix);
            if mapping.is_some() {
                best = mapping;
                can_grow = has_longer;
                matched.clone_from(&suffix);
                self.characters.clone_from(&probe);
            }
        }

        // S2.1.1 to S2.1.3: later marks, unless a mark of the same class was passed over.
        let mut queue = 0;
        while can_grow && let Some(mark) = self.characters.peek_mark(queue) {
            let Some(longer) = extended(&matched, mark.character) else { break };
            let (mapping, has_longer) = candidates.find(&longer);
            if mapping.is_none() {
                queue += 1;
                continue;
            }
            best = mapping;
            can_grow = has_longer;
            matched = longer;
            self.characters.take_mark(queue);
        }
        best
    }
}

/// The end of a text, decomposed: as many characters as a prefix can have.
fn last_characters(text: &[u8]) -> ContextText {
    let starts = (0..text.len()).rev().take(4 * ContextRules::MAX_PREFIX_LEN);
    let starts = starts.filter(|&at| !utf8::is_continuation(text[at]));
    let start = starts.take(ContextRules::MAX_PREFIX_LEN).last().unwrap_or(text.len());
    let mut last = [None; ContextRules::MAX_PREFIX_LEN];
    for part in &mut Decomposed::new(&text[start..]) {
        last = [last[1], Some(part.character)];
    }
    let mut bytes = ContextText::new();
    for character in last.into_iter().flatten() {
        bytes = extended(&bytes, character).unwrap_or_default();
    }
    bytes
}

impl ElementSource for UnicodeSource<'_> {
    fn next_element(&mut self) -> Option<CollationElement> {
        if let Some(record) = self.tailored.split_off_first() {
            return Some(CollationElement::read(record));
        }
        if let Some(packed) = self.rooted.split_off_first() {
            return Some(self.in_locale(root::unpack(packed)));
        }
        if let Some(collator) = self.shortcut
            && let Some(Bookmark { at, .. }) = self.bookmark()
            && let Some((element, len)) = collator.lone_element(self.characters.text(), at)
        {
            self.characters.seek(at + len);
            return Some(element);
        }
        self.begin_next_character()
    }

    #[inline]
    fn bookmark(&self) -> Option<Bookmark> {
        let is_idle = self.tailored.is_empty() && self.rooted.is_empty() && self.vowel.is_none();
        if is_idle { self.characters.offset().map(Bookmark::at) } else { None }
    }

    fn seek(&mut self, bookmark: Bookmark) {
        self.characters.seek(bookmark.at);
        self.tailored = &[];
        self.rooted = &[];
        self.vowel = None;
    }

    fn digit_at(&self, at: usize) -> Option<TextDigit> {
        utf8_digit(self.characters.text().get(at..)?)
    }
}
