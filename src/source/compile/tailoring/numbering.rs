//! Numbering the weights of an order, once its rules are all applied.
//!
//! The primary weights are numbered afresh, in the order of the scripts. Those that the Mac character
//! set uses are *anchors*, and get round numbers: one byte for a 1-byte character, and two for another.
//! Any other weight counts up from the anchor before it:
//!
//! ```text
//! a  5C 00 00 00     ᴀ  5C 00 00 01     b  5D 00 00 00     亜  9A 20 00 00     唖  9A 21 00 00
//! ```
//!
//! So the order table and the tailoring have the same weights, and keys of the locale's own text are short.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::ops::Range;

use super::draft::DraftOrder;
use super::mac_set::MacSet;
use super::weights::{DraftElement, DraftWeight};
use crate::sort::key_format::FIRST_WIDE_MINOR;
use crate::sort::levels::FIELD_SEPARATOR;
use crate::unicode::{CollationElement, root};

/// A character with more elements than this has anchors for them, so that its key keeps the bound.
const LONG_EXPANSION: usize = 7;
/// The characters of the root order that have so many: two Arabic phrases.
const LONG_IN_ROOT: &str = "\u{FDFA}\u{FDFB}";
/// A weight's top byte is below the mark of an extension.
const PRIMARY_LIMIT: u64 = 0xFF00_0000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum AnchorWidth {
    OneByte,
    TwoBytes,
}

#[derive(Debug)]
pub struct Numbering {
    /// By index, for every level.
    new_weights: Vec<u32>,
    /// From a primary weight of the root to its number. The weights after it follow suit.
    segments: BTreeMap<u32, u32>,
    /// The number at which each group of characters starts, in order.
    pub group_starts: Vec<u32>,
    /// Spaces and punctuation have numbers below this.
    pub punctuation_end: u32,
    /// The top byte of the weight that a run of digits has in a natural order.
    pub number_weight: u8,
    /// The weights of the codes that stand for no text. They come last, in order of code.
    pub undefined_codes: BTreeMap<u16, u32>,
    /// The highest number given out so far. With 64 bits, running out can be seen afterwards.
    last: u64,
}

impl Numbering {
    /// `None` if the anchors need more bytes than there are.
    pub fn new(order: &DraftOrder<'_>, set: &MacSet) -> Option<Self> {
        let anchors = anchors(order, set);
        let new_primaries = order.weights.new_primaries();
        let root_anchors = anchors.keys().filter_map(|anchor| match anchor {
            DraftWeight::Root(weight) => Some(weight),
            DraftWeight::New(_) => None,
        });
        // Between these, the root's weights need no attention.
        let stops: BTreeSet<u32> = root_anchors.chain(new_primaries.keys()).copied().collect();

        let mut numbering = Self {
            new_weights: order.weights.number_minor_weights(),
            segments: BTreeMap::new(),
            group_starts: Vec::new(),
            punctuation_end: 0,
            number_weight: 0,
            undefined_codes: BTreeMap::new(),
            last: u64::from(FIELD_SEPARATOR) - 1,
        };
        for group in groups_in_order(&order.reordered) {
            if group.start == group_start(b"digi") {
                // Numbers have a whole byte to themselves, before all digits.
                numbering.number_weight = (numbering.next(Some(AnchorWidth::OneByte)) >> 24) as u8;
                numbering.last |= 0xFF_FFFF;
            }
            numbering.group_starts.push((numbering.last + 1) as u32);
            let mut done = group.start;
            for &stop in stops.range(group.clone()) {
                numbering.number_span(done..stop);
                let number = numbering.next(anchors.get(&DraftWeight::Root(stop)).copied());
                numbering.segments.insert(stop, number);
                for &index in new_primaries.get(&stop).into_iter().flatten() {
                    numbering.new_weights[index] =
                        numbering.next(anchors.get(&DraftWeight::New(index)).copied());
                }
                done = stop + 1;
            }
            numbering.number_span(done..group.end);
        }
        numbering.punctuation_end = numbering.primary(DraftWeight::Root(group_start(b"symb")));
        for code in set.codes().filter(|code| !set.characters.contains_key(code)) {
            let weight = numbering.next(Some(AnchorWidth::TwoBytes));
            numbering.undefined_codes.insert(code, weight);
        }
        (numbering.last < PRIMARY_LIMIT).then_some(numbering)
    }

    /// Takes the next number that suits an anchor of this width, or any other weight.
    fn next(&mut self, width: Option<AnchorWidth>) -> u32 {
        let next_byte = (self.last | 0xFF_FFFF) + 1;
        let next_pair = (self.last | 0xFFFF) + 1;
        let is_wide = |number: u64| (number >> 16) as u8 >= FIRST_WIDE_MINOR;
        self.last = match width {
            None => self.last + 1,
            Some(AnchorWidth::OneByte) => next_byte,
            // Weights of the two widths never share a top byte.
            Some(AnchorWidth::TwoBytes) if is_wide(self.last) && is_wide(next_pair) => next_pair,
            Some(AnchorWidth::TwoBytes) => next_byte | u64::from(FIRST_WIDE_MINOR) << 16,
        };
        self.last as u32
    }

    /// Numbers a range of the root's weights one after another, which takes one segment.
    fn number_span(&mut self, span: Range<u32>) {
        if !span.is_empty() {
            self.segments.insert(span.start, (self.last + 1) as u32);
            self.last += u64::from(span.end - span.start);
        }
    }

    /// The segments, without those that only continue the one before.
    pub fn segments(&self) -> Vec<(u32, u32)> {
        let mut segments: Vec<(u32, u32)> =
            self.segments.iter().map(|(&from, &to)| (from, to)).collect();
        segments.dedup_by(|next, kept| next.1.wrapping_sub(kept.1) == next.0 - kept.0);
        segments
    }

    pub fn primary(&self, weight: DraftWeight) -> u32 {
        match weight {
            DraftWeight::New(index) => self.new_weights[index],
            DraftWeight::Root(weight) => {
                let segment = self.segments.range(..=weight).next_back();
                segment.map_or(0, |(from, to)| to + (weight - from))
            }
        }
    }

    pub fn element(&self, draft: &DraftElement) -> CollationElement {
        let [_, secondary, tertiary, quaternary] = draft.weights.map(|weight| match weight {
            DraftWeight::Root(weight) => weight as u16,
            DraftWeight::New(index) => self.new_weights[index] as u16,
        });
        let tertiary = draft.case | tertiary | quaternary;
        CollationElement { primary: self.primary(draft.weights[0]), secondary, tertiary }
    }
}

/// The primary weights that get round numbers. One that both widths use gets the shorter.
fn anchors(order: &DraftOrder<'_>, set: &MacSet) -> BTreeMap<DraftWeight, AnchorWidth> {
    let mut anchors = BTreeMap::new();
    let mut add = |element: &DraftElement, width: AnchorWidth| {
        if let Some(primary) = element.primary() {
            let known = anchors.entry(primary).or_insert(width);
            *known = width.min(*known);
        }
    };
    for (&code, character) in &set.characters {
        let width = if code <= 0xFF { AnchorWidth::OneByte } else { AnchorWidth::TwoBytes };
        let in_rules = character.rules.iter().flat_map(|rule| &rule.elements);
        for (element, _) in character.elements.iter().chain(in_rules) {
            add(element, width);
        }
    }
    let tailored = order.tailored.keys().filter_map(|key| order.mappings.get(key));
    let long_in_root = order.mappings.elements(LONG_IN_ROOT);
    for list in tailored.chain([&long_in_root[..]]).filter(|list| list.len() > LONG_EXPANSION) {
        for element in list {
            add(element, AnchorWidth::OneByte);
        }
    }
    anchors
}

fn group_start(name: &[u8; 4]) -> u32 {
    root::groups().find(|group| group.0 == *name).map_or(0, |group| group.1)
}

/// The root's weights of each group of characters: first the field separator, spaces, punctuation,
/// symbols and digits, then the scripts as `reordered` has them, and last what is unassigned.
fn groups_in_order(reordered: &[[u8; 4]]) -> Vec<Range<u32>> {
    const OTHERS: &[u8; 4] = b"Zzzz";
    let mut starts: Vec<u32> = [1].into_iter().chain(root::groups().map(|group| group.1)).collect();
    starts.dedup();
    let ends = starts.iter().skip(1).copied().chain([root::PRIMARY_LIMIT]);
    let mut groups: Vec<Range<u32>> =
        starts.iter().zip(ends).map(|(&start, end)| start..end).collect();

    let position_of = |start: u32| reordered.iter().position(|name| group_start(name) == start);
    let others = position_of(group_start(OTHERS)).unwrap_or(reordered.len());
    groups.sort_by_cached_key(|group| match group.start {
        start if start <= group_start(b"digi") => 0,
        start if start == group_start(OTHERS) => usize::MAX,
        start => 1 + position_of(start).unwrap_or(others),
    });
    groups
}
