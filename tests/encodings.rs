//! The character sets against Apple's mapping tables.

mod common;

use itlkit::encoding::Encoding;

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
        let Some(table) = common::shared_bytes(&format!("real/encodings/{file}.TXT")) else {
            return;
        };
        let mappings = mappings(&table);
        for byte in (0x20..=0xFF).filter(|&byte| byte != 0x7F) {
            let expected = mappings
                .iter()
                .find(|(code, _)| *code == byte.into())
                .map(|(_, text)| text.clone());
            assert_eq!(encoding.decode(&[byte]).ok(), expected, "{file} {byte:#X}");
        }
    }
}
