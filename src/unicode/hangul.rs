//! Hangul syllables and their jamo, by the arithmetic of the Unicode Standard, section 3.12.
//!
//! *Jamo* are a syllable's letters: an initial consonant, a vowel, and perhaps a final consonant.

const FIRST_SYLLABLE: u32 = 0xAC00;
const FIRST_INITIAL: u32 = 0x1100;
const FIRST_VOWEL: u32 = 0x1161;
/// One less than the first final, since a syllable may have none.
const NO_FINAL: u32 = 0x11A7;
const INITIALS: u32 = 19;
const VOWELS: u32 = 21;
/// The 27 finals, and having none.
const FINALS: u32 = 28;

pub(crate) const SYLLABLES: core::ops::Range<u32> = FIRST_SYLLABLE..0xD7A4;

/// All the jamo that syllables are made of.
pub(crate) fn jamo() -> impl Iterator<Item = char> {
    let initials = FIRST_INITIAL..FIRST_INITIAL + INITIALS;
    let vowels = FIRST_VOWEL..FIRST_VOWEL + VOWELS;
    let finals = NO_FINAL + 1..NO_FINAL + FINALS;
    [initials, vowels, finals].into_iter().flatten().filter_map(char::from_u32)
}

/// The syllable that some UTF-8 starts with.
#[inline(always)]
pub(crate) fn first_syllable(text: &[u8]) -> Option<u32> {
    let &[lead @ 0xEA..=0xED, second @ 0x80..0xC0, third @ 0x80..0xC0] = text.first_chunk()? else {
        return None;
    };
    let code =
        u32::from(lead & 0x0F) << 12 | u32::from(second & 0x3F) << 6 | u32::from(third & 0x3F);
    SYLLABLES.contains(&code).then_some(code)
}

/// Whether a syllable is an earlier one, which has no final, and a final.
#[inline(always)]
pub(crate) const fn adds_final(earlier: u32, syllable: u32) -> bool {
    (earlier - FIRST_SYLLABLE).is_multiple_of(FINALS) && syllable - earlier < FINALS
}

/// An initial with a vowel, or a syllable with a final.
pub(super) fn compose(base: u32, jamo: u32) -> Option<char> {
    match (base, jamo) {
        (FIRST_INITIAL..=0x1112, FIRST_VOWEL..=0x1175) => {
            let open_syllable = (base - FIRST_INITIAL) * VOWELS + jamo - FIRST_VOWEL;
            char::from_u32(FIRST_SYLLABLE + open_syllable * FINALS)
        }
        (FIRST_SYLLABLE..=0xD7A3, 0x11A8..) if (base - FIRST_SYLLABLE).is_multiple_of(FINALS) => {
            char::from_u32(base + jamo - NO_FINAL)
        }
        _ => None,
    }
}

/// The jamo of a syllable, and how many it has.
#[inline]
pub(crate) fn decompose(syllable: u32) -> ([u32; 3], usize) {
    let index = syllable - FIRST_SYLLABLE;
    let initial = FIRST_INITIAL + index / FINALS / VOWELS;
    let vowel = FIRST_VOWEL + index / FINALS % VOWELS;
    let last = NO_FINAL + index % FINALS;
    ([initial, vowel, last], if last == NO_FINAL { 2 } else { 3 })
}
