//! The broad kinds by which breaks and tokens treat a character that a character set lacks.

use core::ops::RangeInclusive;

use super::kind_tables::{EXTENDERS, LENGTH_BITS, ZEROS};

/// The flags and the pictures outside the Basic Multilingual Plane. None is a letter or a digit.
pub(super) const EMOJI: RangeInclusive<char> = '\u{1F1E6}'..='\u{1FAFF}';
const SKIN_TONES: RangeInclusive<char> = '\u{1F3FB}'..='\u{1F3FF}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Letter,
    Digit,
    Blank,
    NoBreakSpace,
    LineEnd,
    Other,
}

impl Kind {
    pub fn of(character: char) -> Self {
        match character {
            '\u{A0}' | '\u{2007}' | '\u{202F}' | '\u{2060}' => Self::NoBreakSpace,
            '\u{200B}' => Self::Blank,
            _ if is_line_end(character) => Self::LineEnd,
            _ if character.is_whitespace() => Self::Blank,
            _ if character.is_alphabetic() => Self::Letter,
            _ if digit_value(character).is_some() => Self::Digit,
            _ => Self::Other,
        }
    }
}

/// The value of a decimal digit of any script.
///
/// ```
/// assert_eq!(itlkit::chars::digit_value('٣'), Some(3));
/// assert_eq!(itlkit::chars::digit_value('½'), None);
/// ```
pub fn digit_value(character: char) -> Option<u8> {
    let code = u32::from(character);
    let zero = ZEROS[..ZEROS.partition_point(|&zero| zero <= code)].last()?;
    (code - zero < 10).then(|| (code - zero) as u8)
}

/// The ASCII character of which this is the full-width form.
pub(crate) fn ascii_form(character: char) -> Option<u8> {
    ('！'..='～')
        .contains(&character)
        .then(|| b'!' + (u32::from(character) - u32::from('！')) as u8)
}

/// Whether this is a combining mark or an invisible format character.
#[inline]
pub(crate) fn is_extender(character: char) -> bool {
    // Latin, Greek and most of Cyrillic need no search.
    if matches!(character, '\0'..='\u{AC}' | '\u{AE}'..'\u{300}' | '\u{370}'..'\u{483}') {
        return false;
    }
    // Nor do the parts of emoji.
    if matches!(character, '\u{200D}' | '\u{FE0F}') {
        return true;
    }
    if EMOJI.contains(&character) {
        return SKIN_TONES.contains(&character);
    }
    let code = u32::from(character);
    // Each range is one number: its first character, shifted left, and its length in the low bits.
    let before = &EXTENDERS[..EXTENDERS.partition_point(|range| range >> LENGTH_BITS <= code)];
    before.last().is_some_and(|range| code - (range >> LENGTH_BITS) < range % (1 << LENGTH_BITS))
}

/// Whether two neighbours are parts of what a reader sees as one character: CR and LF, a base and
/// its mark, the parts of an emoji, or a row of flags.
#[inline]
pub(crate) fn joins(before: char, after: char) -> bool {
    const FLAG_LETTERS: RangeInclusive<char> = '\u{1F1E6}'..='\u{1F1FF}';
    if after.is_ascii() {
        return (before, after) == ('\r', '\n');
    }
    let is_picture = matches!(after, '\u{2190}'..='\u{2BFF}' | '\u{1F000}'..='\u{1FAFF}');
    is_extender(after) && !is_line_end(before)
        || is_picture && before == '\u{200D}'
        || FLAG_LETTERS.contains(&after) && FLAG_LETTERS.contains(&before)
}

const fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_decimal_digits_have_values() {
        let values = ['7', '٣', '９', '²', 'Ⅷ', 'a', '\0'].map(digit_value);
        assert_eq!(values, [Some(7), Some(3), Some(9), None, None, None, None]);
    }

    #[test]
    fn the_shortcuts_for_emoji_agree_with_the_tables() {
        let starts = EXTENDERS.iter().filter_map(|range| char::from_u32(range >> LENGTH_BITS));
        assert!(starts.filter(|start| EMOJI.contains(start)).eq([*SKIN_TONES.start()]));
        assert!(EMOJI.into_iter().all(|emoji| Kind::of(emoji) == Kind::Other));
    }

    #[test]
    fn marks_join_anything_but_a_line_end() {
        assert!(joins('q', '\u{301}') && joins('क', '\u{94D}') && joins('a', '\u{AD}'));
        assert!(joins('\r', '\n') && joins('\u{200D}', '👧') && joins('👍', '🏽'));
        assert!(!joins('\n', '\u{301}') && !joins('\n', '\r') && !joins('д', 'а'));
    }
}
