//! The Toolbox's number routines, on answers of System 7.5.

use itlkit::locales::{DE_DE, EN_US_CLASSIC};
use itlkit::resource::{Itl4, NumberParts, ResourceType};
use itlkit::toolbox::{self, Extended, FormatStatus, NumFormatString};

fn parts(locale: itlkit::Locale<'static>) -> NumberParts<'static> {
    Itl4::parse(locale.resource(ResourceType::ITL4).unwrap()).unwrap().number_parts().unwrap()
}

fn compile(format: &str) -> NumFormatString {
    toolbox::string_to_format_rec(format.as_bytes(), parts(EN_US_CLASSIC)).1.unwrap()
}

#[test]
fn values_are_written_with_their_quirks() {
    for (format, value, text) in [
        ("###,###.##;-###,###.##;0", 1.0, "1.0"),
        ("###,###.0##,###", 3.141_582, "3.141,582"),
        ("###;(000);^^^", -1.0, "(001)"),
        ("###.###", 999.9999, ""),
        ("##.####E+0", 1234.4, "12.344E+2"),
        ("0%;(0%)", -0.05, "(5)%"),
    ] {
        let buffer = &mut [0; 255];
        let written = toolbox::extended_to_string(
            value.into(),
            &compile(format),
            parts(EN_US_CLASSIC),
            buffer,
        );
        assert_eq!(written.unwrap().1, text.as_bytes(), "{format}");
    }
}

#[test]
fn text_is_read_with_a_status() {
    let format = compile("###,###.##;(###,###.##)");
    for (text, status, value) in [
        ("(12)", FormatStatus::Ok, Extended::from(-12.0)),
        ("1234.5", FormatStatus::BestGuess, 1234.5.into()),
        ("12x", FormatStatus::SpuriousChars, 12.0.into()),
        (" 12", FormatStatus::Nan, Extended::NAN),
    ] {
        assert_eq!(
            toolbox::string_to_extended(text.as_bytes(), &format, parts(EN_US_CLASSIC)),
            Ok((status, value))
        );
    }
}

#[test]
fn a_stored_record_changes_locale() {
    let stored = compile("#,##0.00").used_bytes().to_vec();
    let (format, buffer) = (NumFormatString::parse(&stored).unwrap(), &mut [0; 255]);
    assert_eq!(
        toolbox::format_rec_to_string(&format, parts(DE_DE), buffer).unwrap().text,
        b"#.##0,00"
    );
    assert!(NumFormatString::parse(&stored[..stored.len() - 1]).is_err());
}
