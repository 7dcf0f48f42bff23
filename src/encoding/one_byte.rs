//! The upper halves of the 1-byte character sets. The lower half of each is ASCII.
//!
//! A row holds 16 codes. NUL stands for a code that is undefined or gives several characters.

use super::charset::Charset;

#[rustfmt::skip]
pub static ROMAN: Charset = Charset::from_rows("roman", [
    "ÄÅÇÉÑÖÜáàâäãåçéè",
    "êëíìîïñóòôöõúùûü",
    "†°¢£§•¶ß®©™´¨≠ÆØ",
    "∞±≤≥¥µ∂∑∏π∫ªºΩæø",
    "¿¡¬√ƒ≈∆«»…\u{A0}ÀÃÕŒœ",
    "–—“”‘’÷◊ÿŸ⁄¤‹›ﬁﬂ",
    "‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ",
    "\u{F8FF}ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ",
]);

pub static ROMAN_EURO: Charset = ROMAN.patched("roman-euro", &[(0xDB, '€')]);

#[rustfmt::skip]
pub static TURKISH: Charset = ROMAN.patched("turkish", &[
    (0xDA, 'Ğ'), (0xDB, 'ğ'), (0xDC, 'İ'), (0xDD, 'ı'), (0xDE, 'Ş'), (0xDF, 'ş'),
    (0xF5, '\u{F8A0}'),
]);

#[rustfmt::skip]
pub static ICELANDIC: Charset = ROMAN.patched("icelandic", &[
    (0xA0, 'Ý'), (0xDC, 'Ð'), (0xDD, 'ð'), (0xDE, 'Þ'), (0xDF, 'þ'), (0xE0, 'ý'),
]);

pub static ICELANDIC_EURO: Charset = ICELANDIC.patched("icelandic-euro", &[(0xDB, '€')]);

#[rustfmt::skip]
pub static CROATIAN: Charset = ROMAN.patched("croatian", &[
    (0xA9, 'Š'), (0xAE, 'Ž'), (0xB4, '∆'), (0xB9, 'š'), (0xBE, 'ž'), (0xC6, 'Ć'),
    (0xC8, 'Č'), (0xD0, 'Đ'), (0xD8, '\u{F8FF}'), (0xD9, '©'), (0xDE, 'Æ'), (0xDF, '»'),
    (0xE0, '–'), (0xE6, 'ć'), (0xE8, 'č'), (0xF0, 'đ'), (0xF9, 'π'), (0xFA, 'Ë'),
    (0xFD, 'Ê'), (0xFE, 'æ'),
]);

pub static CROATIAN_EURO: Charset = CROATIAN.patched("croatian-euro", &[(0xDB, '€')]);

#[rustfmt::skip]
pub static ROMANIAN: Charset = ROMAN.patched("romanian", &[
    (0xAE, 'Ă'), (0xAF, 'Ș'), (0xBE, 'ă'), (0xBF, 'ș'), (0xDE, 'Ț'), (0xDF, 'ț'),
]);

pub static ROMANIAN_EURO: Charset = ROMANIAN.patched("romanian-euro", &[(0xDB, '€')]);

#[rustfmt::skip]
pub static CELTIC: Charset = ROMAN.patched("celtic", &[
    (0xDE, 'Ŷ'), (0xDF, 'ŷ'), (0xE2, 'Ỳ'), (0xE3, 'ỳ'), (0xF0, '♣'), (0xF6, 'Ý'),
    (0xF7, 'ý'), (0xF8, 'Ŵ'), (0xF9, 'ŵ'), (0xFA, 'Ẅ'), (0xFB, 'ẅ'), (0xFC, 'Ẁ'),
    (0xFD, 'ẁ'), (0xFE, 'Ẃ'), (0xFF, 'ẃ'),
]);

pub static CELTIC_EURO: Charset = CELTIC.patched("celtic-euro", &[(0xDB, '€')]);

#[rustfmt::skip]
pub static GAELIC: Charset = ROMAN.patched("gaelic", &[
    (0xB0, 'Ḃ'), (0xB4, 'ḃ'), (0xB5, 'Ċ'), (0xB6, 'ċ'), (0xB7, 'Ḋ'), (0xB8, 'ḋ'),
    (0xB9, 'Ḟ'), (0xBA, 'ḟ'), (0xBB, 'Ġ'), (0xBC, 'ġ'), (0xBD, 'Ṁ'), (0xC0, 'ṁ'),
    (0xC1, 'Ṗ'), (0xC2, 'ṗ'), (0xC3, 'ɼ'), (0xC5, 'ſ'), (0xC6, 'Ṡ'), (0xD6, 'ṡ'),
    (0xD7, 'ẛ'), (0xDA, 'Ṫ'), (0xDE, 'Ŷ'), (0xDF, 'ŷ'), (0xE0, 'ṫ'), (0xE2, 'Ỳ'),
    (0xE3, 'ỳ'), (0xE4, '⁊'), (0xF0, '♣'), (0xF6, 'Ý'), (0xF7, 'ý'), (0xF8, 'Ŵ'),
    (0xF9, 'ŵ'), (0xFA, 'Ẅ'), (0xFB, 'ẅ'), (0xFC, 'Ẁ'), (0xFD, 'ẁ'), (0xFE, 'Ẃ'),
    (0xFF, 'ẃ'),
]);

pub static GAELIC_EURO: Charset = GAELIC.patched("gaelic-euro", &[(0xDB, '€')]);

#[rustfmt::skip]
pub static GREEK_EURO: Charset = Charset::from_rows("greek-euro", [
    "Ä¹²É³ÖÜ΅àâä΄¨çéè",
    "êë£™îï•½‰ôö¦€ùûü",
    "†ΓΔΘΛΞΠß®©ΣΪ§≠°·",
    "Α±≤≥¥ΒΕΖΗΙΚΜΦΫΨΩ",
    "άΝ¬ΟΡ≈Τ«»…\u{A0}ΥΧΆΈœ",
    "–―“”‘’÷ΉΊΌΎέήίόΏ",
    "ύαβψδεφγηιξκλμνο",
    "πώρστθωςχυζϊϋΐΰ\u{AD}",
]);

pub static GREEK: Charset = GREEK_EURO.patched("greek", &[(0x9C, '\u{AD}'), (0xFF, '\0')]);

#[rustfmt::skip]
pub static CYRILLIC_EURO: Charset = Charset::from_rows("cyrillic-euro", [
    "АБВГДЕЖЗИЙКЛМНОП",
    "РСТУФХЦЧШЩЪЫЬЭЮЯ",
    "†°Ґ£§•¶І®©™Ђђ≠Ѓѓ",
    "∞±≤≥іµґЈЄєЇїЉљЊњ",
    "јЅ¬√ƒ≈∆«»…\u{A0}ЋћЌќѕ",
    "–—“”‘’÷„ЎўЏџ№Ёёя",
    "абвгдежзийклмноп",
    "рстуфхцчшщъыьэю€",
]);

pub static UKRAINIAN: Charset = CYRILLIC_EURO.patched("ukrainian", &[(0xFF, '¤')]);

pub static CYRILLIC: Charset = UKRAINIAN.patched("cyrillic", &[(0xA2, '¢'), (0xB6, '∂')]);

#[rustfmt::skip]
pub static CENTRAL_EUROPEAN: Charset = Charset::from_rows("central-european", [
    "ÄĀāÉĄÖÜáąČäčĆćéŹ",
    "źĎíďĒēĖóėôöõúĚěü",
    "†°Ę£§•¶ß®©™ę¨≠ģĮ",
    "įĪ≤≥īĶ∂∑łĻļĽľĹĺŅ",
    "ņŃ¬√ńŇ∆«»…\u{A0}ňŐÕőŌ",
    "–—“”‘’÷◊ōŔŕŘ‹›řŖ",
    "ŗŠ‚„šŚśÁŤťÍŽžŪÓÔ",
    "ūŮÚůŰűŲųÝýķŻŁżĢˇ",
]);

#[rustfmt::skip]
pub static ARABIC: Charset = Charset::from_rows("arabic", [
    "Ä\u{A0}ÇÉÑÖÜáàâä\u{6BA}«çéè",
    "êëí…îïñó»ôö÷úùûü",
    " !\"#$٪&'()*+،-./",
    "\u{660}\u{661}\u{662}\u{663}\u{664}\u{665}\u{666}\u{667}\u{668}\u{669}:\u{61B}<=>\u{61F}",
    concat!("❊\u{621}\u{622}\u{623}\u{624}\u{625}\u{626}\u{627}",
            "\u{628}\u{629}\u{62A}\u{62B}\u{62C}\u{62D}\u{62E}\u{62F}"),
    "\u{630}\u{631}\u{632}\u{633}\u{634}\u{635}\u{636}\u{637}\u{638}\u{639}\u{63A}[\\]^_",
    concat!("\u{640}\u{641}\u{642}\u{643}\u{644}\u{645}\u{646}\u{647}",
            "\u{648}\u{649}\u{64A}\u{64B}\u{64C}\u{64D}\u{64E}\u{64F}"),
    concat!("\u{650}\u{651}\u{652}\u{67E}\u{679}\u{686}\u{6D5}\u{6A4}",
            "\u{6AF}\u{688}\u{691}{|}\u{698}\u{6D2}"),
]);

#[rustfmt::skip]
pub static FARSI: Charset = ARABIC.patched("farsi", &[
    (0xB0, '۰'), (0xB1, '۱'), (0xB2, '۲'), (0xB3, '۳'), (0xB4, '۴'), (0xB5, '۵'),
    (0xB6, '۶'), (0xB7, '۷'), (0xB8, '۸'), (0xB9, '۹'),
]);

#[rustfmt::skip]
pub static HEBREW: Charset = Charset::from_rows("hebrew", [
    "Ä\0ÇÉÑÖÜáàâäãåçéè",
    "êëíìîïñóòôöõúùûü",
    " !\"#$%₪')(*+,-./",
    "0123456789:;<=>?",
    concat!("\0„\u{F89B}\u{F89C}\u{F89D}\u{F89E}\u{5BC}\u{FB4B}",
            "\u{FB35}…\u{A0}\u{5B8}\u{5B7}\u{5B5}\u{5B6}\u{5B4}"),
    "–—“”‘’\u{FB2A}\u{FB2B}\u{5BF}\u{5B0}\u{5B2}\u{5B1}\u{5BB}\u{5B9}\0\u{5B3}",
    concat!("\u{5D0}\u{5D1}\u{5D2}\u{5D3}\u{5D4}\u{5D5}\u{5D6}\u{5D7}",
            "\u{5D8}\u{5D9}\u{5DA}\u{5DB}\u{5DC}\u{5DD}\u{5DE}\u{5DF}"),
    "\u{5E0}\u{5E1}\u{5E2}\u{5E3}\u{5E4}\u{5E5}\u{5E6}\u{5E7}\u{5E8}\u{5E9}\u{5EA}}]{[|",
]).with_sequences(&[
    (0x81, "\u{5F2}\u{5B7}"), (0xC0, "\u{F86A}\u{5DC}\u{5B9}"), (0xDE, "\u{5B8}\u{F87F}"),
]);

#[rustfmt::skip]
pub static THAI: Charset = Charset::from_rows("thai", [
    "«»…\0\0\0\0\0\0\0\0\0\0“”\0",
    "\0•\0\0\0\0\0\0\0\0\0\0\0‘’\0",
    "\u{A0}กขฃคฅฆงจฉชซฌญฎฏ",
    "ฐฑฒณดตถทธนบปผฝพฟ",
    "ภมยรฤลฦวศษสหฬอฮฯ",
    "ะ\u{E31}าำ\u{E34}\u{E35}\u{E36}\u{E37}\u{E38}\u{E39}\u{E3A}\u{2060}\u{200B}–—฿",
    "เแโใไๅๆ\u{E47}\u{E48}\u{E49}\u{E4A}\u{E4B}\u{E4C}\u{E4D}™๏",
    "๐๑๒๓๔๕๖๗๘๙®©\0\0\0\0",
]).with_sequences(&[
    (0x83, "\u{E48}\u{F875}"), (0x84, "\u{E49}\u{F875}"), (0x85, "\u{E4A}\u{F875}"),
    (0x86, "\u{E4B}\u{F875}"), (0x87, "\u{E4C}\u{F875}"), (0x88, "\u{E48}\u{F873}"),
    (0x89, "\u{E49}\u{F873}"), (0x8A, "\u{E4A}\u{F873}"), (0x8B, "\u{E4B}\u{F873}"),
    (0x8C, "\u{E4C}\u{F873}"), (0x8F, "\u{E4D}\u{F874}"), (0x92, "\u{E31}\u{F874}"),
    (0x93, "\u{E47}\u{F874}"), (0x94, "\u{E34}\u{F874}"), (0x95, "\u{E35}\u{F874}"),
    (0x96, "\u{E36}\u{F874}"), (0x97, "\u{E37}\u{F874}"), (0x98, "\u{E48}\u{F874}"),
    (0x99, "\u{E49}\u{F874}"), (0x9A, "\u{E4A}\u{F874}"), (0x9B, "\u{E4B}\u{F874}"),
    (0x9C, "\u{E4C}\u{F874}"),
]);
