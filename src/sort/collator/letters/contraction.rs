//! What two neighbours in UTF-8 are, if their [flags](flag) say that they may not be separate letters.
//!
//! The plain order decomposes the text, puts its marks in order, and tries each rule on the result. Most text
//! is in that form already, around a contraction at least, so here the rules are matched with its bytes. That
//! is declined if a composed character or a second mark is near enough to matter.

use super::tables::Found;
use super::{Letter, Letters, flag};
use crate::TextForm;
use crate::unicode::{MappingEntry, root, utf8};

/// What a letter is, together with what follows it.
pub(in crate::sort::collator) enum Joined {
    /// No rule applies, so the letter is as it is alone.
    Separate,
    /// It comes after the next letter, as a leading vowel of Thai does.
    Swapped,
    /// An entry of the tailoring, for so many bytes with the letter's own.
    Contraction(MappingEntry, usize),
}

impl<F: TextForm + ?Sized> Letters<'_, F> {
    /// Takes the first two letters of a text. The first must be regular.
    #[inline(always)]
    pub fn join(self, first: Found, next: Found, text: &[u8]) -> Option<Joined> {
        if !first.letter.has(flag::set_off_by(next.letter.flags)) {
            return Some(Joined::Separate);
        }
        if !F::IS_UNICODE || first.letter.has(flag::DECOMPOSES | flag::IS_MARK) {
            return None;
        }
        if !first.letter.has(flag::LEADING_VOWEL) {
            return self.match_rules(first, next, text);
        }
        // Each script with such vowels has 128 characters to itself, of which UTF-8's second byte tells.
        let script = |at: usize| Some((*text.get(at)?, *text.get(at + 1)? >> 1));
        let is_swap = next.letter.has(flag::CONSONANT) && script(0) == script(first.len);
        is_swap.then_some(Joined::Swapped)
    }

    #[inline(never)]
    fn match_rules(self, first: Found, next: Found, text: &[u8]) -> Option<Joined> {
        let (character, _) = utf8::first_char(text)?;
        let rest = text.get(first.len..)?;
        let mut found = self.collator.tailoring.as_ref()?.rules.of(character).match_text(rest);
        if first.letter.has(flag::HAS_ROOT_RULES) {
            let in_root = root::contexts().of(character).match_text(rest);
            if in_root.longest.is_some() {
                return None;
            }
            found.reach = found.reach.max(in_root.reach);
        }

        // What follows the match must not be a longer one in another form. Take a rule for `d`, `z` and a caron:
        // - `d` before `ž` matches no bytes of it, but `ž` hides its end.
        // - In `d` and `z` before a dot and a caron, the rule reaches over the dot.
        let len = found.longest.map_or(0, |(_, len)| len);
        let after = if len == 0 { next } else { self.rarely_at(rest, len) };
        let is_mark = after.letter.has(flag::IS_MARK);
        if hides_part_of_a_rule(after.letter) || is_mark && len != 0 {
            return None;
        }
        let is_in_longer_rule = found.reach >= len + after.len && after.len != 0;
        if is_mark || is_in_longer_rule {
            let later = self.rarely_at(rest, len + after.len);
            // Only two characters after the match are looked at.
            let reaches_further = later.len != 0 && found.reach >= len + after.len + later.len;
            let may_hide_rest = is_in_longer_rule && hides_part_of_a_rule(later.letter);
            if reaches_further || may_hide_rest || later.letter.has(flag::IS_MARK) {
                return None;
            }
        }
        let contraction = |(entry, len)| Joined::Contraction(entry, first.len + len);
        Some(found.longest.map_or(Joined::Separate, contraction))
    }
}

/// Whether a letter may be a later part of some rule that does not have its bytes.
const fn hides_part_of_a_rule(letter: Letter) -> bool {
    letter.has(flag::JOINS_PREVIOUS) && letter.has(flag::DECOMPOSES | flag::IRREGULAR)
}
