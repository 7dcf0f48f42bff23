//! CLDR's root order, with the canonical decompositions and combining classes, read in place.
//!
//! `tools/unicode/root_order.py` writes the table from ICU 78.3 (CLDR 48, Unicode 17.0). It is small
//! because neighbouring characters mostly have neighbouring weights, so that one *run* describes
//! many. After a checksum come the sections of [`RootTable`], each after a long word with its length.
//!
//! Primary weights here are ranks. A locale's tailoring turns them into its own.
//!
//! A character's *traits* are all that is known of it but its primary weight. Few combinations
//! occur, so each is stored once. The *pool* holds the elements of what has a list of them.

use super::{CollationElement, ContextRules};
use crate::bytes::{long, word};

const BYTES: &[u8] = include_bytes!("root.bin");

/// Tells one edition of the table from another. Using it does not link the table.
pub(crate) const CHECKSUM: u32 = u32::from_be_bytes([BYTES[0], BYTES[1], BYTES[2], BYTES[3]]);

static TABLE: RootTable = RootTable::split(BYTES);

/// An element in the pool: 22 bits of primary weight, then the index of its traits.
pub(crate) type PackedElement = [u8; 4];

struct RootTable {
    /// For each page of 256 characters, the index of its first run; then the number of runs.
    pages: &'static [[u8; 2]],
    /// Where in its page each run starts.
    run_starts: &'static [u8],
    /// Each run's [kind], and a word for its first character.
    runs: &'static [[u8; 3]],
    /// Secondary weight, tertiary weight, combining class, [flags](flag).
    traits: &'static [[u8; 6]],
    pool: &'static [PackedElement],
    decompositions: &'static [[u8; 3]],
    /// Two sections: records and text.
    contexts: ContextRules<'static>,
    /// A name, such as `Cyrl`, and the primary weight that comes before all of that group's.
    #[cfg(feature = "source")]
    groups: &'static [[u8; 8]],
}

/// The pages up to the last ideograph are all there. Those of the tag characters follow them.
const LOW_PAGES: usize = 0x335;
const TAG_PAGES: core::ops::RangeInclusive<usize> = 0xE00..=0xE01;

/// What a run's word means. A kind below `EXPANSION` is the index of the traits of characters that
/// have one element each, and the word is their first primary weight.
mod kind {
    /// Plus the number of elements that each character has. The word is an index into the pool.
    pub const EXPANSION: u8 = 0xE0;
    /// Plus the number of parts, less 1. The word is an index into the decompositions.
    pub const DECOMPOSITION: u8 = 0xF4;
    pub const CORE_IDEOGRAPH: u8 = 0xFC;
    pub const OTHER_IDEOGRAPH: u8 = 0xFD;
    pub const UNASSIGNED: u8 = 0xFE;
    pub const HANGUL: u8 = 0xFF;
}

/// What is special about a character.
pub(crate) mod flag {
    /// The [contexts](super::contexts) have rules for it.
    pub const HAS_CONTEXT: u8 = 1;
    /// It is a later character of a contraction.
    pub const CONTINUES: u8 = 2;
    /// It sorts after a consonant of its script that follows it, as Thai `เ` does.
    pub const LEADING_VOWEL: u8 = 4;
    pub const CONSONANT: u8 = 8;
}

// These plus the code point are the primary weights that UTS 10 calls implicit.
pub(crate) const CORE_IDEOGRAPHS: u32 = 0x1_0000;
const OTHER_IDEOGRAPHS: u32 = 0x2_0000;
const UNASSIGNED: u32 = 0x6_0001;

/// All primary weights are below this.
#[cfg(feature = "source")]
pub(crate) const PRIMARY_LIMIT: u32 = 0x17_0020;

impl RootTable {
    const fn split(bytes: &'static [u8]) -> Self {
        const fn section(bytes: &'static [u8], index: usize) -> &'static [u8] {
            let len = u32::from_be_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]);
            let (first, later) = bytes.split_at(4).1.split_at(len as usize);
            if index == 0 { first } else { section(later, index - 1) }
        }
        let (_checksum, sections) = bytes.split_at(4);
        Self {
            pages: section(sections, 0).as_chunks().0,
            run_starts: section(sections, 1),
            runs: section(sections, 2).as_chunks().0,
            traits: section(sections, 3).as_chunks().0,
            pool: section(sections, 4).as_chunks().0,
            decompositions: section(sections, 5).as_chunks().0,
            contexts: ContextRules {
                records: section(sections, 6).as_chunks().0,
                text: section(sections, 7),
            },
            #[cfg(feature = "source")]
            groups: section(sections, 8).as_chunks().0,
        }
    }
}

/// A character that does not decompose, with all that the root order says of it alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RootCharacter {
    pub character: char,
    /// Its combining class: 0 for a starter.
    pub class: u8,
    pub flags: u8,
    /// All 0 if the character is ignored.
    pub first: CollationElement,
    pub later: &'static [PackedElement],
}

impl RootCharacter {
    /// Whether this is a vowel that sorts after `next`.
    pub fn swaps_with(&self, next: &Self) -> bool {
        // Each of these scripts has a block of 128 characters to itself.
        let is_same_script = u32::from(self.character) >> 7 == u32::from(next.character) >> 7;
        self.flags & flag::LEADING_VOWEL != 0 && next.flags & flag::CONSONANT != 0 && is_same_script
    }

    fn with_traits(character: char, primary: u32, index: usize) -> Self {
        let traits = &TABLE.traits[index];
        let [.., class, flags] = *traits;
        let secondary = word::<0, _>(traits);
        let first = CollationElement { primary, secondary, tertiary: word::<2, _>(traits) };
        Self { character, class, flags, first, later: &[] }
    }

    fn with_element(character: char, first: CollationElement) -> Self {
        Self { character, class: 0, flags: 0, first, later: &[] }
    }

    fn from_pool(character: char, element: &PackedElement) -> Self {
        let packed = long::<0, _>(element);
        Self::with_traits(character, packed >> 10, packed as usize & 0x3FF)
    }
}

/// One part of a character's canonical decomposition.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RootPart {
    pub root: RootCharacter,
    pub is_last: bool,
}

/// The part with this index, which must be 0 or follow one that was not the last. Most characters
/// are their own only part.
pub(crate) fn part_of(character: char, index: usize) -> RootPart {
    // A run gives the value for its first character, and each later one takes the next.
    let RunPlace { kind, value, position } = RunPlace::of(character);
    let code = u32::from(character);
    let implicit = |base: u32| {
        RootCharacter::with_element(character, CollationElement::of_primary(base + code))
    };
    let decomposed = |part: u32, len: usize| RootPart {
        root: part_of(char::from_u32(part).unwrap_or_default(), 0).root,
        is_last: index + 1 == len,
    };
    let root = match kind {
        ..kind::EXPANSION => {
            RootCharacter::with_traits(character, (value + position) as u32, kind.into())
        }
        kind::EXPANSION..kind::DECOMPOSITION => {
            let len = usize::from(kind - kind::EXPANSION);
            match &TABLE.pool[value + position * len..][..len] {
                [first, later @ ..] => {
                    RootCharacter { later, ..RootCharacter::from_pool(character, first) }
                }
                [] => RootCharacter::with_element(character, CollationElement::default()),
            }
        }
        kind::DECOMPOSITION..kind::CORE_IDEOGRAPH => {
            let len = usize::from(kind - kind::DECOMPOSITION) + 1;
            let [high, middle, low] = TABLE.decompositions[value + position * len + index];
            return decomposed(u32::from_be_bytes([0, high, middle, low]), len);
        }
        kind::CORE_IDEOGRAPH => implicit(CORE_IDEOGRAPHS),
        kind::OTHER_IDEOGRAPH => implicit(OTHER_IDEOGRAPHS),
        kind::UNASSIGNED => implicit(UNASSIGNED),
        kind::HANGUL => {
            let (jamo, len) = super::hangul::decompose(code);
            return decomposed(jamo[index], len);
        }
    };
    RootPart { root, is_last: true }
}

/// The run that holds a character.
struct RunPlace {
    kind: u8,
    value: usize,
    /// How many characters of the run come before this one.
    position: usize,
}

impl RunPlace {
    #[inline]
    fn of(character: char) -> Self {
        let offset = character as u8;
        let page = match character as usize >> 8 {
            page @ ..LOW_PAGES => page,
            page if TAG_PAGES.contains(&page) => LOW_PAGES + page - TAG_PAGES.start(),
            _ => return Self { kind: kind::UNASSIGNED, value: 0, position: 0 },
        };
        let first = usize::from(u16::from_be_bytes(TABLE.pages[page]));
        let end = usize::from(u16::from_be_bytes(TABLE.pages[page + 1]));
        // A page's first run starts at 0, so at least one start is not past the offset.
        let index = first + TABLE.run_starts[first..end].partition_point(|&at| at <= offset) - 1;
        let run = &TABLE.runs[index];
        let position = usize::from(offset - TABLE.run_starts[index]);
        Self { kind: run[0], value: word::<1, _>(run).into(), position }
    }
}

pub(crate) fn unpack(element: &PackedElement) -> CollationElement {
    RootCharacter::from_pool('\0', element).first
}

/// The contractions and prefixes. Their entries are lists in the [`pool`].
pub(crate) fn contexts() -> ContextRules<'static> {
    TABLE.contexts
}

pub(crate) fn pool() -> &'static [PackedElement] {
    TABLE.pool
}

/// The groups of characters that a tailoring can move, in order, each with the weight that opens it.
/// A group with several names comes once for each.
#[cfg(feature = "source")]
pub(crate) fn groups() -> impl Iterator<Item = ([u8; 4], u32)> {
    TABLE.groups.iter().map(|group| (long::<0, _>(group).to_be_bytes(), long::<4, _>(group)))
}

/// Every combination of a secondary and a tertiary weight that the root order uses.
#[cfg(feature = "source")]
pub(crate) fn minor_weights() -> impl Iterator<Item = CollationElement> {
    (0..TABLE.traits.len()).map(|index| RootCharacter::with_traits('\0', 0, index).first)
}
