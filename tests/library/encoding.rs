//! The character sets against Apple's mapping tables.

use itlkit::encoding::Encoding;

use crate::support;

/// Each code of a table, with its text.
fn mappings(table: &[u8]) -> Vec<(u16, String)> {
    let number = |field: &str| u32::from_str_radix(field.split_once("0x")?.1, 16).ok();
    let mapping = |line: &str| {
        let mut fields = line.strip_prefix("0x").map(|_| line.split('\t'))?;
        let code = number(fields.next()?)? as u16;
        Some((
            code,
            fields.next()?.split('+').filter_map(number).filter_map(char::from_u32).collect(),
        ))
    };
    String::from_utf8_lossy(table).split(['\r', '\n']).filter_map(mapping).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn every_byte_decodes_as_apple_says() {
    for (file, encoding) in [
        ("ARABIC", Encoding::ARABIC),
        ("CELTIC", Encoding::CELTIC_EURO),
        ("CENTEURO", Encoding::CENTRAL_EUROPEAN),
        ("CROATIAN", Encoding::CROATIAN_EURO),
        ("CYRILLIC", Encoding::CYRILLIC_EURO),
        ("FARSI", Encoding::FARSI),
        ("GAELIC", Encoding::GAELIC_EURO),
        ("GREEK", Encoding::GREEK_EURO),
        ("HEBREW", Encoding::HEBREW),
        ("ICELAND", Encoding::ICELANDIC_EURO),
        ("ROMAN", Encoding::ROMAN_EURO),
        ("ROMANIAN", Encoding::ROMANIAN_EURO),
        ("THAI", Encoding::THAI),
        ("TURKISH", Encoding::TURKISH),
    ] {
        let table = support::shared_bytes(&format!("real/encodings/{file}.TXT"));
        let mappings = mappings(&table);
        for byte in (0x20..=0xFF).filter(|&byte| byte != 0x7F) {
            let expected = mappings
                .iter()
                .find(|(code, _)| *code == u16::from(byte))
                .map(|(_, text)| text.clone());
            assert_eq!(encoding.decode(&[byte]).ok(), expected, "{file} {byte:#X}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
#[cfg(feature = "cjk")]
fn the_two_byte_sets_are_apples_in_both_directions() {
    use std::collections::BTreeMap;

    for (file, encoding) in [
        ("JAPANESE", Encoding::JAPANESE),
        ("KOREAN", Encoding::KOREAN),
        ("CHINSIMP", Encoding::SIMP_CHINESE),
        ("CHINTRAD", Encoding::TRAD_CHINESE),
    ] {
        let table = support::shared_bytes(&format!("real/encodings/{file}.TXT"));
        let texts = BTreeMap::from_iter(mappings(&table));
        assert!(texts.len() > 7000);
        let is_code = |&code: &u16| code < 0x100 || encoding.is_lead_byte((code >> 8) as u8);
        for code in (0x20..=u16::MAX).filter(|&code| code != 0x7F).filter(is_code) {
            let bytes = &code.to_be_bytes()[usize::from(code < 0x100)..];
            assert_eq!(encoding.decode(bytes).ok().as_ref(), texts.get(&code), "{file} {code:#X}");
            if let Some(text) = texts.get(&code) {
                assert_eq!(encoding.encode(text).as_deref(), Ok(bytes), "{file} {code:#X}");
            }
        }
        for character in '\u{80}'..='\u{FFFF}' {
            if let Some(code) = encoding.encode_char(character) {
                assert_eq!(texts.get(&code), Some(&character.to_string()), "{file} {code:#X}");
            }
        }
    }
}

#[test]
fn two_byte_characters_need_their_feature() {
    assert_eq!(Encoding::JAPANESE.decode(b"\x5C\x80\xB1").unwrap(), "¥\\ｱ");
    match Encoding::JAPANESE.decode(b"\x95\x5C") {
        Ok(text) => assert_eq!((text.as_str(), cfg!(feature = "cjk")), ("表", true)),
        Err(error) => assert!(error.to_string().contains("the feature `cjk`"), "{error}"),
    }
}
