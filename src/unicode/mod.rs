//! What the engines need of Unicode 17.0 beyond `core`: composition and base letters (here), the kinds
//! of character, canonical decomposition, and the root order of collation.
//!
//! The programs in `tools/unicode` write the tables.

mod contexts;
mod decomposed;
mod element;
pub(crate) mod family;
pub(crate) mod hangul;
mod kind;
mod kind_tables;
pub(crate) mod root;
mod tables;
pub(crate) mod utf8;

#[cfg(feature = "source")]
pub(crate) use contexts::ContextRule;
pub(crate) use contexts::ContextRules;
pub(crate) use decomposed::Decomposed;
pub(crate) use element::{CollationElement, ElementRecord, MappingEntry};
pub use kind::digit_value;
pub(crate) use kind::{Kind, ascii_form, is_extender, joins};

/// The first character of `text`, composed with the marks that follow it, and the rest.
///
/// Marks are taken in order until one does not compose, which is exact for text in NFC or NFD
/// whose letters all have a composed form.
#[inline]
pub(crate) fn split_composed(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    let first = chars.next()?;
    let rest = chars.as_str();
    match rest.as_bytes().first() {
        Some(&byte) if may_start_mark(byte) => Some(compose_marks(first, rest)),
        _ => Some((first, rest)),
    }
}

/// The characters of `text`, composed as by [`split_composed`].
pub(crate) fn composed_chars(mut text: &str) -> impl Iterator<Item = char> + Clone {
    core::iter::from_fn(move || {
        let (character, rest) = split_composed(text)?;
        text = rest;
        Some(character)
    })
}

/// Whether a character that starts with this UTF-8 byte may compose with the one before it.
#[inline]
pub(crate) const fn may_start_mark(byte: u8) -> bool {
    matches!(byte, 0xCC | 0xCD | 0xD9 | 0xE1 | 0xE3)
}

/// Whether this is one of the combining accents that the European scripts share.
#[inline]
pub(crate) const fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}')
}

/// Whether this only steers layout: the soft hyphen, the joiners and the direction marks.
pub(crate) const fn is_invisible(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

#[inline(never)]
fn compose_marks(mut character: char, mut rest: &str) -> (char, &str) {
    let mut chars = rest.chars();
    while let Some(composed) = chars.next().and_then(|mark| compose(character, mark)) {
        character = composed;
        rest = chars.as_str();
    }
    (character, rest)
}

/// The one character that is canonically equal to a base and a mark, if there is one.
fn compose(base: char, mark: char) -> Option<char> {
    // The jamo from the first vowel to the last final compose by arithmetic, and are in no table.
    if ('\u{1161}'..='\u{11C2}').contains(&mark) {
        return hangul::compose(base.into(), mark.into());
    }
    let row = tables::COMPOSITIONS.binary_search_by_key(&mark, |row| row.0).ok()?;
    let (_, bases, composed) = tables::COMPOSITIONS[row];
    composed.chars().nth(bases.chars().position(|candidate| candidate == base)?)
}

/// Each character that composes with some mark, and one thing that it becomes. Jamo are left out.
#[cfg(any(feature = "alloc", test))]
pub(crate) fn compositions() -> impl Iterator<Item = (char, char)> {
    tables::COMPOSITIONS.iter().flat_map(|(_, bases, composed)| bases.chars().zip(composed.chars()))
}

/// The ASCII letter under an accented Latin one: `Ł` gives `L`.
pub(crate) fn base_letter(letter: char) -> Option<&'static str> {
    let (table, index) = match letter as usize {
        code @ 0x1E00.. => (tables::LATIN_ADDITIONAL, code - 0x1E00),
        code => (tables::LATIN, code.checked_sub(0xC0)?),
    };
    table.get(index..=index).filter(|&base| base != ".")
}

/// The ASCII letter or letters that a Latin letter sorts as: `Ł` gives `L`, and `œ` gives `oe`.
pub(crate) fn base_letters(letter: char) -> Option<&'static str> {
    Some(match letter {
        'Æ' | 'Ǣ' | 'Ǽ' => "AE",
        'æ' | 'ǣ' | 'ǽ' => "ae",
        'Ǆ' | 'Ǳ' => "DZ",
        'ǅ' | 'ǲ' => "Dz",
        'ǆ' | 'ǳ' => "dz",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        'Ĳ' => "IJ",
        'ĳ' => "ij",
        'Ǉ' => "LJ",
        'ǈ' => "Lj",
        'ǉ' => "lj",
        'ŉ' => "'n",
        'Ǌ' => "NJ",
        'ǋ' => "Nj",
        'ǌ' => "nj",
        'Œ' => "OE",
        'œ' => "oe",
        'ẞ' => "SS",
        'ß' => "ss",
        'ﬅ' | 'ﬆ' => "st",
        'Þ' => "TH",
        'þ' => "th",
        _ => return base_letter(letter),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::string::String;

    #[test]
    fn decomposed_text_composes() {
        let decomposed = "Vie\u{323}\u{302}t и\u{306} か\u{3099} \u{1112}\u{1161}\u{11AB} q\u{301}";
        assert_eq!(composed_chars(decomposed).collect::<String>(), "Việt й が 한 q\u{301}");
    }

    #[test]
    fn every_mark_is_announced_by_its_first_byte() {
        for &(mark, bases, composed) in tables::COMPOSITIONS {
            assert!(may_start_mark(mark.encode_utf8(&mut [0; 4]).as_bytes()[0]));
            assert_eq!(bases.chars().count(), composed.chars().count());
        }
    }

    #[test]
    fn base_letters_cover_what_decomposition_misses() {
        let bases: String = "ŁĐØıșệœß".chars().map(|c| base_letters(c).unwrap()).collect();
        assert_eq!(bases, "LDOiseoess");
        assert_eq!(['×', 'a', 'я', '😀'].map(base_letters), [None; 4]);
    }
}
