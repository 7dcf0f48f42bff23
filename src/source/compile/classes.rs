//! A `classes` section: a name for each character of the set. Breaks, runs and tokens each have one.
//!
//! A class claims characters by listing them, by code, or by a *kind* such as `letter`. Where two
//! classes claim the same character, the later one has it.

use alloc::{collections::BTreeMap, format, vec::Vec};

use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::compile::east_asian;
use crate::source::toml::escape::Spelling;
use crate::source::toml::{Node, Section};
use crate::text::code_bytes;
use crate::unicode::{Kind, digit_value, is_extender};

/// Each definition may walk the whole character set, so their number is bounded.
const MAX_DEFINITIONS: usize = 1024;

/// Takes the code of a character, and the character.
type IsOfKind = fn(u16, char) -> bool;

const KINDS: [(&str, IsOfKind); 15] = [
    ("letter", |_, c| Kind::of(c) == Kind::Letter),
    ("latin-letter", |_, c| {
        c.is_alphabetic() && matches!(c, '\0'..'\u{370}' | 'Ḁ'..='ỿ' | 'ﬀ'..='ﬆ')
    }),
    ("mark", |_, c| is_extender(c)),
    ("digit", |_, c| digit_value(c).is_some()),
    ("alternate-digit", |_, c| !c.is_ascii() && digit_value(c).is_some()),
    ("two-byte", |code, _| code > 0xFF),
    ("two-byte-sign", |code, c| {
        code > 0xFF
            && !c.is_alphabetic()
            && digit_value(c).is_none()
            && c != char::REPLACEMENT_CHARACTER
    }),
    ("wide-latin-letter", |_, c| matches!(c, 'Ａ'..='Ｚ' | 'ａ'..='ｚ')),
    ("greek", |_, c| east_asian::is(east_asian::GREEK, c)),
    ("russian", |_, c| east_asian::is(east_asian::RUSSIAN, c)),
    ("hiragana", |_, c| east_asian::is(east_asian::HIRAGANA, c)),
    ("katakana", |_, c| east_asian::is(east_asian::KATAKANA, c)),
    ("hangul", |_, c| east_asian::is(east_asian::HANGUL, c)),
    ("jamo", |_, c| east_asian::is(east_asian::JAMO, c)),
    ("bopomofo", |_, c| east_asian::is(east_asian::BOPOMOFO, c)),
];

/// One character of the set.
#[derive(Clone, Copy, Debug)]
pub struct SetMember<'d> {
    pub code: u16,
    /// U+FFFD if the set does not say.
    pub character: char,
    /// The key of its class: the last that claimed it.
    pub class: Option<&'d Node>,
    /// Its place in the list of that class, if the class names it and not just its kind.
    pub place: Option<usize>,
}

/// Every character of the set, in order of code, with its class. A lead byte alone is no character.
pub fn read<'d>(
    section: &Section<'d>,
    encoding: Encoding,
) -> Result<Vec<SetMember<'d>>, SourceError> {
    let mut set = ClassifiedSet::new(encoding);
    for (count, (key, value)) in section.entries().enumerate() {
        if count == MAX_DEFINITIONS {
            return Err(
                key.error(format!("a table may have {MAX_DEFINITIONS} class definitions at most"))
            );
        }
        set.define(key, value)?;
    }
    Ok(set.members)
}

/// A character set, while the definitions of classes are applied to it.
struct ClassifiedSet<'d> {
    encoding: Encoding,
    members: Vec<SetMember<'d>>,
    /// Indexes into `members`. Arabic and Hebrew have two codes for some characters.
    by_character: BTreeMap<char, Vec<usize>>,
}

impl<'d> ClassifiedSet<'d> {
    fn new(encoding: Encoding) -> Self {
        let members = all_characters(encoding);
        let mut by_character = BTreeMap::<char, Vec<usize>>::new();
        for (index, member) in members.iter().enumerate() {
            by_character.entry(member.character).or_default().push(index);
        }
        by_character.remove(&char::REPLACEMENT_CHARACTER);
        Self { encoding, members, by_character }
    }

    fn define(&mut self, class: &'d Node, definition: &Node) -> Result<(), SourceError> {
        let mut place = 0;
        if definition.is_text() {
            return self.claim_listed(class, definition, true, &mut place);
        }
        let hint = "write characters in quotes, or a table such as { kinds = [\"letter\"] }";
        let table = definition.table().map_err(|_| definition.error(hint))?;
        table.allow_only(&["kinds", "characters", "if_present", "codes"])?;
        for kind in table.list("kinds") {
            let is_of_kind = kind.choice(&KINDS)?;
            for member in &mut self.members {
                if is_of_kind(member.code, member.character) {
                    member.join(class, None);
                }
            }
        }
        for code in table.list("codes") {
            let Some(index) = self.index_of(code.integer(0..=u16::MAX)?) else {
                return Err(
                    code.error(format!("the `{}` character set has no such code", self.encoding))
                );
            };
            self.members[index].join(class, None);
        }
        for (key, is_required) in [("characters", true), ("if_present", false)] {
            if let Some(list) = table.get(key) {
                self.claim_listed(class, list, is_required, &mut place)?;
            }
        }
        Ok(())
    }

    /// Gives a class the characters of a list. `place` counts on through all its lists.
    fn claim_listed(
        &mut self,
        class: &'d Node,
        list: &Node,
        is_required: bool,
        place: &mut usize,
    ) -> Result<(), SourceError> {
        for listed in list.listed_characters(self.encoding)? {
            let indexes = match listed.spelling {
                Spelling::Unicode(character) => {
                    self.by_character.get(&character).cloned().unwrap_or_default()
                }
                Spelling::Code(code) => Vec::from_iter(self.index_of(code)),
            };
            if indexes.is_empty() && is_required {
                let lacking = match listed.spelling {
                    Spelling::Unicode(character) => {
                        format!("{character} (U+{:04X})", u32::from(character))
                    }
                    Spelling::Code(code) => format!("the code ${code:02X}"),
                };
                let message = format!(
                    "the `{}` character set lacks {lacking}; list it under `if_present` to pass over it",
                    self.encoding
                );
                return Err(list.error_in(listed.written, message));
            }
            for index in indexes {
                self.members[index].join(class, Some(*place));
            }
            *place += 1;
        }
        Ok(())
    }

    fn index_of(&self, code: u16) -> Option<usize> {
        self.members.binary_search_by_key(&code, |member| member.code).ok()
    }
}

impl<'d> SetMember<'d> {
    fn join(&mut self, class: &'d Node, place: Option<usize>) {
        self.class = Some(class);
        self.place = place;
    }
}

/// The character that these bytes stand for, without Apple's hints for a positional variant.
pub fn plain_character(bytes: &[u8], encoding: Encoding) -> Option<char> {
    let is_hint = |character: &char| ('\u{F860}'..='\u{F87F}').contains(character);
    encoding.chars(bytes).flatten().find(|character| !is_hint(character))
}

fn all_characters<'d>(encoding: Encoding) -> Vec<SetMember<'d>> {
    let (leads, singles): (Vec<u8>, Vec<u8>) =
        (0..=255).partition(|&byte| encoding.is_lead_byte(byte));
    let pairs = leads
        .into_iter()
        .flat_map(|lead| (0..=255).map(move |second| u16::from_be_bytes([lead, second])));
    let member = |code| {
        let bytes: Vec<u8> = code_bytes(code).collect();
        let character = plain_character(&bytes, encoding).unwrap_or(char::REPLACEMENT_CHARACTER);
        SetMember { code, character, class: None, place: None }
    };
    singles.into_iter().map(u16::from).chain(pairs).map(member).collect()
}
