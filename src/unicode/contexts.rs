//! The mappings of an order that depend on a character's neighbours: contractions, such as Czech
//! `ch`, and prefixes, such as the kana before `ー`. All their texts are decomposed.

use super::{MappingEntry, utf8};
use crate::bytes::{long, word};

/// A character (4 bytes), its [`MappingEntry`] (4), where its context lies in the text (2), and the
/// lengths of the prefix and of the suffix there (1 each).
pub(crate) type ContextRecord = [u8; 12];

const CHARACTER_AT: usize = 0;
const ENTRY_AT: usize = 4;
const CONTEXT_START_AT: usize = 8;
const PREFIX_LEN_AT: usize = 10;
const SUFFIX_LEN_AT: usize = 11;

#[inline]
const fn character_of(record: &ContextRecord) -> u32 {
    long::<CHARACTER_AT, _>(record)
}

/// Records in order of character, prefix and suffix, with the UTF-8 text that they point into.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ContextRules<'a> {
    pub records: &'a [ContextRecord],
    pub text: &'a [u8],
}

/// What the rules say of one character in one context.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ContextMatch {
    pub entry: Option<MappingEntry>,
    /// Whether some rule has a suffix that starts with this one and goes on.
    pub has_longer: bool,
}

/// What the rules say of one character and the text after it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextMatch {
    /// The longest suffix that the text starts with: its entry, and its length.
    pub longest: Option<(MappingEntry, usize)>,
    /// No suffix has more whole characters in common with the text than fit in so many bytes.
    pub reach: usize,
}

/// One record, read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ContextRule<'a> {
    pub character: u32,
    pub entry: MappingEntry,
    pub prefix: &'a [u8],
    pub suffix: &'a [u8],
}

impl<'a> ContextRules<'a> {
    pub const NONE: Self = Self { records: &[], text: &[] };
    /// In characters.
    pub const MAX_PREFIX_LEN: usize = 2;
    /// In bytes.
    pub const MAX_SUFFIX_LEN: usize = 32;

    /// The rules of one character.
    pub fn of(self, character: char) -> Self {
        let code = u32::from(character);
        let start = self.records.partition_point(|record| character_of(record) < code);
        let later = &self.records[start..];
        if later.first().is_none_or(|record| character_of(record) != code) {
            return Self::NONE;
        }
        // Most characters have only a few.
        let is_own = |record: &ContextRecord| character_of(record) == code;
        let among_first = later.iter().take(4).position(|record| !is_own(record));
        let len = among_first.unwrap_or_else(|| later.partition_point(is_own));
        Self { records: &later[..len], ..self }
    }

    /// The rule in a record. A context that lies outside the text reads as empty.
    #[inline]
    pub fn read(self, record: &ContextRecord) -> ContextRule<'a> {
        let prefix_len = usize::from(record[PREFIX_LEN_AT]);
        let suffix_len = usize::from(record[SUFFIX_LEN_AT]);
        let start = usize::from(word::<CONTEXT_START_AT, _>(record));
        let context = self.text.get(start..start + prefix_len + suffix_len).unwrap_or_default();
        let (prefix, suffix) = context.split_at(prefix_len.min(context.len()));
        let entry = MappingEntry(long::<ENTRY_AT, _>(record));
        ContextRule { character: character_of(record), entry, prefix, suffix }
    }

    /// Whether any of one character's rules has a prefix. Those come last.
    pub fn has_prefixes(self) -> bool {
        self.records.last().is_some_and(|record| !self.read(record).prefix.is_empty())
    }

    /// Compares the suffixes of one character's rules with the text after it, byte by byte. The rules must
    /// have no prefixes.
    #[inline]
    pub fn match_text(self, text: &[u8]) -> TextMatch {
        /// More rules than this are worth a search for those that start as the text does.
        const FEW: usize = 8;
        let mut records = self.records;
        if records.len() > FEW {
            let first =
                utf8::first_char(text).and_then(|(_, len)| text.get(..len)).unwrap_or_default();
            let start_of =
                |record: &ContextRecord| self.read(record).suffix.iter().take(first.len());
            records = &records[records.partition_point(|record| start_of(record).lt(first))..];
            records = &records[..records.partition_point(|record| start_of(record).eq(first))];
        }
        let mut found = TextMatch { longest: None, reach: 0 };
        // A rule sorts before those that extend it.
        for rule in records.iter().map(|record| self.read(record)) {
            let common = rule.suffix.iter().zip(text).take_while(|(x, y)| x == y).count();
            found.reach = found.reach.max(common);
            if common == rule.suffix.len() && common != 0 {
                found.longest = Some((rule.entry, common));
            }
        }
        found
    }

    /// Looks a context up among the rules of one character.
    pub fn find(self, prefix: &[u8], suffix: &[u8]) -> ContextMatch {
        let start = self.records.partition_point(|record| {
            let rule = self.read(record);
            // A loop over these few bytes is quicker than a call of `memcmp`.
            rule.prefix.iter().cmp(prefix).then_with(|| rule.suffix.iter().cmp(suffix)).is_lt()
        });
        let mut found = ContextMatch { entry: None, has_longer: false };
        // The exact rule sorts directly before those that extend it.
        for record in self.records[start..].iter().take(2) {
            let rule = self.read(record);
            let start = rule.suffix.iter().take(suffix.len());
            if rule.prefix.iter().ne(prefix) || start.ne(suffix) {
                break;
            }
            if rule.suffix.len() == suffix.len() {
                found.entry = Some(rule.entry);
            } else {
                found.has_longer = true;
            }
        }
        found
    }
}

#[cfg(feature = "source")]
impl ContextRule<'_> {
    /// The record of a rule whose context is at `start` in the text.
    pub fn to_record(self, start: u16) -> ContextRecord {
        let mut record = [0; 12];
        record[CHARACTER_AT..][..4].copy_from_slice(&self.character.to_be_bytes());
        record[ENTRY_AT..][..4].copy_from_slice(&self.entry.0.to_be_bytes());
        record[CONTEXT_START_AT..][..2].copy_from_slice(&start.to_be_bytes());
        record[PREFIX_LEN_AT] = self.prefix.len() as u8;
        record[SUFFIX_LEN_AT] = self.suffix.len() as u8;
        record
    }
}
