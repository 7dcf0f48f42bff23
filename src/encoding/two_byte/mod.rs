//! The four 2-byte sets: Japanese, Korean, and simplified and traditional Chinese.
//!
//! Their 1-byte characters are always built in. The 2-byte ones need the feature `cjk`. Where a
//! byte would otherwise decode as another one does, Apple's tables add a private-use hint such as
//! U+F87F.

#[cfg(feature = "cjk")]
mod patched;

use super::charset::Charset;

/// The 2-byte characters of a set.
///
/// Behind this trait, a program that names no 2-byte set links none of the code for them.
pub trait WideSet: Sync + core::panic::RefUnwindSafe + core::fmt::Debug {
    /// The first character of a code, and the UTF-16 units of any more.
    fn decode(&self, code: u16) -> Option<(char, &'static [[u8; 2]])>;

    /// The code that stands for this character alone.
    fn encode(&self, character: char) -> Option<u16>;

    /// The longest code of several characters that starts `text`, and the text after it.
    fn split_sequence<'t>(&self, text: &'t str) -> Option<(u16, &'t str)>;
}

/// Gives a set its 2-byte characters, if the feature is on.
macro_rules! with_wide {
    ($charset:expr, $base:ident, $file:literal) => {{
        #[cfg(feature = "cjk")]
        static WIDE: patched::Patched =
            patched::Patched::new(&encoding_rs::$base, include_bytes!($file));
        #[cfg(feature = "cjk")]
        let wide: Option<&dyn WideSet> = Some(&WIDE);
        #[cfg(not(feature = "cjk"))]
        let wide = None;
        Charset { wide, ..$charset }
    }};
}

// Each is a first byte, a last byte, and the character of the first.
const HALF_WIDTH_KANA: (u8, u8, char) = (0xA1, 0xDF, '\u{FF61}');
const CHINESE_RUNS: &[(u8, u8, char)] = &[
    (0x81, 0x82, '\u{F880}'),
    (0x83, 0xA0, '\u{83}'),
    (0xFD, 0xFD, '©'),
    (0xFE, 0xFE, '™'),
    (0xFF, 0xFF, '…'),
];

pub static JAPANESE: Charset = with_wide!(
    Charset::two_byte(
        "japanese",
        &[0x81..=0x9F, 0xE0..=0xFC],
        &[
            (0x80, 0x80, '\\'),
            (0xA0, 0xA0, '\u{A0}'),
            HALF_WIDTH_KANA,
            (0xFD, 0xFD, '©'),
            (0xFE, 0xFE, '™'),
        ],
    )
    .with_sequences(&[(0xFF, "…\u{F87F}")])
    .with_yen(),
    SHIFT_JIS_INIT,
    "japanese.bin"
);

pub static KOREAN: Charset = with_wide!(
    Charset::two_byte(
        "korean",
        &[0xA1..=0xFE],
        &[(0x80, 0x80, '\u{A0}'), (0x81, 0x81, '₩'), (0x83, 0x83, '©'), (0x85, 0x9F, '\u{85}')],
    )
    .with_sequences(&[(0x82, "–\u{F87F}"), (0x84, "＿\u{F87F}"), (0xFF, "…\u{F87F}")]),
    EUC_KR_INIT,
    "korean.bin"
);

pub static SIMP_CHINESE: Charset = with_wide!(
    Charset::two_byte("simp-chinese", &[0xA1..=0xFC], CHINESE_RUNS)
        .with_sequences(&[(0x80, "ü\u{F87F}")]),
    GBK_INIT,
    "simp-chinese.bin"
);

pub static TRAD_CHINESE: Charset = with_wide!(
    Charset::two_byte("trad-chinese", &[0xA1..=0xFC], CHINESE_RUNS)
        .with_sequences(&[(0x80, "\\\u{F87F}")]),
    BIG5_INIT,
    "trad-chinese.bin"
);
