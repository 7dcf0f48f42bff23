//! The words that a locale's dates are made of, and how typed text is matched to them.
//!
//! Both are folded first. A typed word may be cut short, or lack its full stops.

mod gather;

use arrayvec::{ArrayString, ArrayVec};

use super::meaning::Meaning;

pub(super) use gather::{WORD_LEN, unicode};

/// The fewest letters that may stand for a longer name, as `sep` does for `september`.
const SHORTEST_PREFIX: usize = 3;
#[derive(Clone, Debug, Default)]
pub(super) struct Vocabulary {
    /// The folded words, end to end.
    text: ArrayString<2048>,
    /// Where each word ends in `text`, and what it means.
    words: ArrayVec<(u16, Meaning), 128>,
    /// The punctuation of the patterns, and the extra separators.
    separators: ArrayVec<char, 16>,
}

impl Vocabulary {
    pub fn is_separator(&self, character: char) -> bool {
        matches!(character, '/' | '-' | '.' | ',' | ':' | '\'') || self.lists(character)
    }

    /// Whether the locale itself uses this separator. A hyphen counts as every locale's own.
    pub fn lists(&self, separator: char) -> bool {
        separator == '-' || self.separators.contains(&separator)
    }

    fn iter(&self) -> impl Iterator<Item = (&str, Meaning)> {
        let mut start = 0;
        self.words.iter().map(move |&(end, meaning)| {
            let word = &self.text[start..end.into()];
            start = end.into();
            (word, meaning)
        })
    }

    /// The longest word that starts `text`: its length there, and all that it can mean.
    ///
    /// A whole name beats a shortened one of its kind.
    pub fn find(&self, text: &str) -> Option<(usize, Meaning)> {
        let mut longest = 0;
        // What the words of that length mean: those typed in full, and those cut short.
        let mut whole = Meaning::default();
        let mut cut = Meaning::default();
        for (word, meaning) in self.iter() {
            let Some((len, is_whole)) = match_word(word, text) else { continue };
            // The typed word may go on past ours only where an affix joins a name.
            if runs_on(word, &text[len..]) && !meaning.is_affix && !self.has_affix(&text[len..]) {
                continue;
            }
            // A filler cannot be shortened.
            let meaning = Meaning {
                can_be_ignored: meaning.can_be_ignored && is_whole,
                may_lead_hour: meaning.may_lead_hour && is_whole,
                leads_hour: meaning.leads_hour && is_whole,
                may_end_ordinal: meaning.may_end_ordinal && is_whole,
                is_affix: false,
                ..meaning
            };
            if len > longest && meaning != Meaning::default() {
                longest = len;
                whole = Meaning::default();
                cut = Meaning::default();
            }
            if len == longest {
                let found = if is_whole { &mut whole } else { &mut cut };
                *found = found.or(meaning);
            }
        }
        let prefer_whole = |whole, cut| if whole == 0 { cut } else { whole };
        (longest > 0).then(|| (longest, whole.with(cut, prefer_whole)))
    }

    fn has_affix(&self, rest: &str) -> bool {
        self.iter().any(|(word, meaning)| meaning.is_affix && rest.starts_with(word))
    }
}

/// Whether a character is part of a word. Many marks of Asian scripts are, without being alphabetic.
pub(super) fn is_in_word(character: char) -> bool {
    // From Devanagari to Khmer, but for their stops and commas.
    let is_asian = matches!(character, '\u{900}'..='\u{17FF}')
        && !matches!(character, '।' | '॥' | '၊' | '။' | '፠'..='፨' | '។' | '៕');
    character.is_alphanumeric() || is_asian
}

/// Whether the typed word goes on after the match, as `mayor` does after `may`, and `tháng 13`
/// after `tháng 1`. Only the scripts with letter case are sure to put spaces between words.
fn runs_on(word: &str, rest: &str) -> bool {
    let is_digit = |character: char| character.is_ascii_digit();
    rest.starts_with(char::is_lowercase) && word.ends_with(char::is_lowercase)
        || rest.starts_with(is_digit) && word.ends_with(is_digit)
}

/// How much of `text` stands for `word`, and whether that is all of the word. The punctuation and
/// spaces inside a word may be left out, and an initial may have a full stop: `p.m.` is `pm`.
fn match_word(word: &str, text: &str) -> Option<(usize, bool)> {
    let is_loose = |character| matches!(character, '.' | ' ' | '\'' | '-');
    let mut rest = text;
    let mut letters = 0;
    // Whether the text may have punctuation before its next letter.
    let mut allows_gap = false;
    for wanted in word.chars() {
        if is_loose(wanted) {
            allows_gap = true;
            continue;
        }
        let is_initial = letters == 1 && rest.starts_with('.') && word.chars().count() == 2;
        let ahead = if allows_gap || is_initial { rest.trim_start_matches(is_loose) } else { rest };
        // The Vietnamese March is `tháng 3`, or `tháng 03`.
        let may_be_padded = allows_gap && wanted.is_ascii_digit();
        let ahead = if may_be_padded { ahead.strip_prefix('0').unwrap_or(ahead) } else { ahead };
        let Some(after) = ahead.strip_prefix(wanted) else {
            let goes_on = rest.starts_with(|next: char| is_in_word(next) && !next.is_ascii_digit());
            let is_cut = letters >= SHORTEST_PREFIX && !goes_on;
            return is_cut.then_some((text.len() - rest.len(), false));
        };
        rest = after;
        letters += 1;
        allows_gap = false;
    }
    // An apostrophe that ends the word, as in a Hebrew abbreviation, belongs to it.
    let closing = usize::from(word.ends_with('\'') && rest.starts_with('\''));
    Some((text.len() - rest.len() + closing, true))
}
