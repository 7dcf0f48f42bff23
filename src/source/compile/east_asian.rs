//! The CharacterType words of East Asian characters, by their place in Unicode.
//!
//! A word has the type in its low four bits, and a class within that type in bits 8 to 11.

pub const KATAKANA: u16 = 2;
pub const HIRAGANA: u16 = 3;
pub const IDEOGRAPH: u16 = 4;
pub const GREEK: u16 = 5;
pub const RUSSIAN: u16 = 6;
pub const HANGUL: u16 = 12;
pub const JAMO: u16 = 13;
pub const BOPOMOFO: u16 = 14;
const EITHER_KANA: u16 = 15;
const REPEAT_MARK: u16 = 0x0400;
const GRAPHIC: u16 = 0x0500;

/// The type and class of a character that only the 2-byte sets tell apart.
pub fn character_type(character: char) -> Option<u16> {
    // The first list is class 1, the second class 2, and the third class 3.
    let class = |lists: [&str; 3]| {
        (1..)
            .zip(lists)
            .find(|(_, list)| list.contains(character))
            .map_or(0, |(class, _)| class << 8)
    };
    // Small, takes the voicing mark, takes both marks.
    let kana = || {
        class([
            "ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶｧｨｩｪｫｯｬｭｮ",
            "かきくけこさしすせそたちつてとウカキクケコサシスセソタチツテトｳｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄ",
            "はひふへほハヒフヘホﾊﾋﾌﾍﾎ",
        ])
    };
    // Double consonant, simple vowel, double vowel.
    let jamo = || {
        class([
            "ㄲㄳㄵㄶㄸㄺㄻㄼㄽㄾㄿㅀㅃㅄㅆㅉ",
            "ㅏㅑㅓㅕㅗㅛㅜㅠㅡㅣ",
            "ㅐㅒㅔㅖㅘㅙㅚㅝㅞㅟㅢ",
        ])
    };
    Some(match character {
        'ー' | '゛' | '゜' => EITHER_KANA,
        '々' | '〃' | 'ゝ' | 'ゞ' | 'ヽ' | 'ヾ' => REPEAT_MARK,
        'ぁ'..='ゖ' => HIRAGANA | kana(),
        'ァ'..='ヺ' | 'ｦ'..='ﾟ' => KATAKANA | kana(),
        '〆' | '〇' | '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' => IDEOGRAPH,
        '가'..='힣' => HANGUL,
        'ㄱ'..='ㆎ' => JAMO | jamo(),
        'ㄅ'..='ㄯ' => BOPOMOFO,
        'Α'..='ω' => GREEK,
        'Ё'..='ё' => RUSSIAN,
        '─'..='▟' => GRAPHIC,
        _ => return None,
    })
}

/// Whether a character has this type, in whatever class.
pub fn is(kind: u16, character: char) -> bool {
    character_type(character).is_some_and(|word| word & 0x0F == kind)
}
