//! The letter of one character: the plain order gives its weights, and the order's rules its flags.
//! A flag too many costs only time.

use arrayvec::ArrayVec;

use crate::TextForm;
use crate::resource::Tailoring;
use crate::resource::level_table::{LevelRule, LevelTable};
use crate::resource::order_table::{self, OrderTable, Rule};
use crate::sort::collator::Collator;
use crate::sort::collator::letters::{Letter, MinorWeights, flag};
use crate::sort::elements::{AnyTable, ElementSource, SetOrder, UnicodeSource, is_punctuation};
use crate::unicode::root::{self as root_order, RootCharacter};
use crate::unicode::{CollationElement, ContextRules, MappingEntry, digit_value};

/// The letter of a text of one character.
pub(super) fn letter_alone<F: TextForm + ?Sized>(
    collator: &Collator<'_>,
    order: &SetOrder<'_>,
    text: &[u8],
    flags: u16,
) -> Letter {
    let mut letter = None;
    if flags & flag::IRREGULAR == 0 {
        collator.with_source_in::<F>(order, text, &mut |source| letter = letter_of(source));
    }
    let Some(letter) = letter else {
        return Letter::irregular(flags & flag::UNKNOWN);
    };
    let is_ignorable = letter.primary != 0 && letter.primary < collator.settings.punctuation_end;
    Letter { flags: flags | flag_if(is_ignorable, flag::PUNCTUATION), ..letter }
}

/// All the elements of a source as one letter, if they fit in one.
fn letter_of(source: &mut dyn ElementSource) -> Option<Letter> {
    let mut elements = ArrayVec::<CollationElement, 3>::new();
    while let Some(element) = source.next_element() {
        if element.tertiary != 0 {
            elements.try_push(element).ok()?;
        }
    }
    let (first, accents) = elements.split_first()?;
    let mut secondaries = [first.secondary, 0, 0];
    for (secondary, accent) in secondaries[1..].iter_mut().zip(accents) {
        let is_plain_accent = accent.primary == 0
            && accent.secondary > CollationElement::COMMON_SECONDARY
            && accent.tertiary == CollationElement::COMMON_TERTIARY;
        *secondary = is_plain_accent.then_some(accent.secondary)?;
    }
    let minors = MinorWeights::new(secondaries, first.tertiary);
    // Arabic's vowels have only a tertiary weight.
    let is_only_tertiary = first.primary == 0 && accents.is_empty();
    let is_regular = (first.secondary != 0 || is_only_tertiary) && !source.is_ambiguous();
    let letter = Letter { primary: first.primary, minors, flags: 0 };
    (is_regular && !letter.is_end()).then_some(letter)
}

pub(super) const fn flag_if(condition: bool, flags: u16) -> u16 {
    if condition { flags } else { 0 }
}

/// The flags of a Mac character.
pub(super) fn mac_flags(collator: &Collator<'_>, bytes: &[u8]) -> u16 {
    let code = bytes.iter().fold(0, |code, &byte| code << 8 | u16::from(byte));
    let character = collator.encoding.decode_code(code);
    let digit = flag_if(character.and_then(digit_value).is_some(), flag::DIGIT);
    match (collator.table.borrow(), bytes) {
        (AnyTable::Ranks(table), &[byte]) => {
            let punctuation = flag_if(character.is_some_and(is_punctuation), flag::PUNCTUATION);
            rank_flags(table, byte) | digit | punctuation
        }
        (AnyTable::Ranks(_), _) => flag::UNKNOWN,
        (AnyTable::Levels(table), _) => level_flags(table, bytes).unwrap_or(flag::UNKNOWN) | digit,
    }
}

fn rank_flags(table: OrderTable<'_>, byte: u8) -> u16 {
    use order_table::flag::{BEGINS, CONSONANT, CONTINUES, LEAD, VOWEL};

    let is_inside =
        |rule: Rule| rule.pattern().split_last().is_some_and(|(_, before)| before.contains(&byte));
    let is_inside_rule =
        table.has(byte, CONTINUES) && table.rules.iter().map(Rule::read).any(is_inside);
    flag_if(table.has(byte, LEAD), flag::UNKNOWN)
        | flag_if(is_inside_rule, flag::STARTS)
        | flag_if(table.has(byte, BEGINS | VOWEL), flag::STARTS)
        | flag_if(table.has(byte, CONTINUES | CONSONANT), flag::CONTINUES)
}

fn level_flags(table: &LevelTable<'_>, bytes: &[u8]) -> Option<u16> {
    let character = table.first_character(bytes)?;
    if character.len != 1 + usize::from(table.is_lead(bytes[0])) || character.len != bytes.len() {
        return None;
    }
    let mut flags = 0;
    if character.entry.has(MappingEntry::JOINS) {
        let is_inside = |rule: LevelRule<'_>| {
            rule.suffix.split_last().is_some_and(|(_, before)| before.contains(&bytes[0]))
        };
        let is_inside_rule = table.rules.iter().map(LevelRule::read).any(is_inside);
        flags = flag::CONTINUES | flag_if(is_inside_rule, flag::STARTS);
    }
    if character.entry.has(MappingEntry::HAS_RULES) {
        let rules = table.rules.get(character.entry.index()..)?.iter().map(LevelRule::read);
        for rule in rules.take_while(|rule| rule.code == character.last_code) {
            flags |= flag_if(rule.previous != 0, flag::IRREGULAR | flag::CONTINUES);
            flags |= flag_if(!rule.suffix.is_empty(), flag::STARTS);
        }
    }
    let entry = table.first_unit(0, bytes)?.entry;
    if entry.plain_primary().is_none() {
        let is_mark = |record| LevelTable::read_element(record).1 != 0;
        let records = entry.list(table.pool);
        flags |= flag_if(records.iter().any(is_mark), flag::ENDS_WITH_MARK);
        flags |= flag_if(records.first().is_some_and(is_mark), flag::IS_MARK);
    }
    Some(flags)
}

/// The canonical decomposition of a character.
pub(super) fn parts(character: char) -> impl Iterator<Item = RootCharacter> + Clone {
    let mut next_index = Some(0);
    core::iter::from_fn(move || {
        let index = next_index?;
        let part = root_order::part_of(character, index);
        next_index = (!part.is_last).then_some(index + 1);
        Some(part.root)
    })
}

/// The characters that stand in the middle of some rule. If there are too many to list, any may.
pub(in crate::sort::collator) struct InnerCharacters(Option<ArrayVec<char, 128>>);

impl InnerCharacters {
    pub fn of(tailoring: &Tailoring<'_>) -> Self {
        let mut inner = ArrayVec::new();
        for rules in [tailoring.rules, root_order::contexts()] {
            for rule in rules.records.iter().map(|record| rules.read(record)) {
                let characters = |text| str::from_utf8(text).unwrap_or_default().chars();
                let is_starter = |&it: &char| root_order::part_of(it, 0).root.class == 0;
                let in_prefix = characters(rule.prefix).skip(1).filter(is_starter);
                for character in characters(rule.suffix).rev().skip(1).chain(in_prefix) {
                    if !inner.contains(&character) && inner.try_push(character).is_err() {
                        return Self(None);
                    }
                }
            }
        }
        Self(Some(inner))
    }

    pub fn contains(&self, character: char) -> bool {
        self.0.as_ref().is_none_or(|inner| inner.contains(&character))
    }

    /// A bit for each block of 256 characters that has one.
    pub fn blocks(&self) -> u64 {
        let Some(inner) = &self.0 else { return u64::MAX };
        inner.iter().fold(0, |blocks, &character| blocks | block_bit(character.into()))
    }
}

/// The bit for a character's block of 256; none past U+3FFF, where the tables end.
pub(super) fn block_bit(code: u32) -> u64 {
    1u64.checked_shl(code >> 8).unwrap_or(0)
}

/// The flags of a character in the root order with a tailoring.
pub(super) fn unicode_flags(
    tailoring: &Tailoring<'_>,
    inner: &InnerCharacters,
    character: char,
) -> u16 {
    use root_order::flag::{CONSONANT, CONTINUES, HAS_CONTEXT, LEADING_VOWEL};

    let mut flags = flag_if(digit_value(character).is_some(), flag::DIGIT);
    let is_one_part = parts(character).count() == 1;
    for (index, part) in parts(character).enumerate() {
        let is_mark = part.class != 0;
        if index == 0 {
            let continues = part.flags & CONTINUES != 0
                || tailoring.is_joiner(part.character)
                || inner.contains(part.character);
            flags |= flag_if(is_mark, flag::IS_MARK);
            flags |= flag_if(continues && !is_mark, flag::CONTINUES);
        }
        flags |= flag_if(is_mark, flag::ENDS_WITH_MARK);
        flags |= flag_if(part.character != character, flag::DECOMPOSES);
        // Many orders have rules for a letter with a mark. With this flag, they can share the others.
        flags |= flag_if(is_mark && index > 0, flag::TAKES_MARK);
        flags |= flag_if(inner.contains(part.character), flag::STARTS | flag::TAKES_MARK);

        let own_rules = tailoring.rules.of(part.character);
        let has_root_rules = part.flags & HAS_CONTEXT != 0;
        flags |= rule_flags(own_rules);
        if has_root_rules {
            flags |= rule_flags(root_order::contexts().of(part.character));
            flags |= flag_if(part.character == character, flag::HAS_ROOT_RULES);
        }
        if part.flags & LEADING_VOWEL != 0 {
            let only_swaps = is_one_part && own_rules.records.is_empty() && !has_root_rules;
            flags |= flag::STARTS | if only_swaps { flag::LEADING_VOWEL } else { flag::IRREGULAR };
        }
        flags |= flag_if(is_one_part && part.flags & CONSONANT != 0, flag::CONSONANT);
    }
    flags
}

fn rule_flags(rules: ContextRules<'_>) -> u16 {
    let mut flags = 0;
    for rule in rules.records.iter().map(|record| rules.read(record)) {
        flags |= flag_if(!rule.prefix.is_empty(), flag::IRREGULAR | flag::CONTINUES);
        for later in str::from_utf8(rule.suffix).unwrap_or_default().chars() {
            let is_mark = root_order::part_of(later, 0).root.class != 0;
            flags |= if is_mark { flag::TAKES_MARK } else { flag::STARTS };
        }
    }
    flags
}

/// A character's letter in the root order, with a rank for its primary weight. It lacks the flag for
/// punctuation.
pub(in crate::sort::collator) fn root_letter(inner: &InnerCharacters, character: char) -> Letter {
    let flags = unicode_flags(&Tailoring::NONE, inner, character);
    let text = &mut [0; 4];
    let text = character.encode_utf8(text).as_bytes();
    match letter_of(&mut UnicodeSource::new(&Tailoring::NONE, None, text)) {
        Some(letter) if flags & flag::IRREGULAR == 0 => Letter { flags, ..letter },
        _ => Letter::irregular(flags & flag::UNKNOWN),
    }
}
