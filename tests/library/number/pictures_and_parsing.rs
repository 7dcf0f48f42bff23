//! Number pictures, and reading numbers and money.

use itlkit::number::Number;
use itlkit::{ErrorKind, locales, locales::*};
use proptest::prelude::*;

use crate::support;

#[test]
fn pictures_write_and_read_as_a_spreadsheet_does() {
    let parser = EN_US.number_parser().unwrap();
    for (picture, value, text, read) in [
        ("#,##0.00", "1e18", "1,000,000,000,000,000,000.00", "1000000000000000000"),
        ("#,##,##0", "123456789", "12,34,56,789", "123456789"),
        ("000,000", "12", "000,012", "12"),
        ("0%;(0%)", "-0.05", "(5%)", "-0.05"),
        ("%0", "0.05", "%5", "0.05"),
        ("0;(0);-", "0", "-", "0"),
        ("0.00;(0.00);0", "10", "10.00", "10"),
        ("#.##", "0.5", ".5", "0.5"),
        ("#.##", "-1", "-1", "-1"),
        ("#.##", "0", "0", "0"),
        ("^^0", "7", "\u{A0}\u{A0}7", "7"),
        ("0.0##,###", "3.1415926", "3.141,593", "3.141593"),
        ("###'my'###", "1234", "1my234", "1234"),
        ("###'my'###", "123", "123", "123"),
        ("(000) 000-0000", "4085551212", "(408) 555-1212", "4085551212"),
        ("0.00E+00", "9.999e-5", "1.00E-04", "0.0001"),
        ("##.#E-0", "1234", "12.3E2", "1230"),
        ("$#,##0,\"k\"", "-1234567", "-$1,235k", "-1235000"),
    ] {
        let compiled = EN_US.picture(picture).unwrap();
        assert_eq!(compiled.format(Number::parse(value).unwrap()).to_string(), text, "{picture}");
        assert_eq!(parser.parse_pictured(text, &compiled).unwrap().to_string(), read, "{picture}");
    }
}

#[test]
fn a_faulty_picture_gives_its_position() {
    let faults = [
        ("0.0.0", 3),
        ("0%%", 2),
        ("0;0;0;0", 5),
        ("0 'kg", 2),
        ("0 kg", 2),
        ("0E+", 1),
        ("#,,#", 2),
        ("", 0),
    ];
    for (picture, offset) in faults {
        assert_eq!(EN_US.picture(picture).unwrap_err().offset(), Some(offset), "{picture}");
    }
    assert_eq!(EN_US.picture(&"0".repeat(256)).unwrap_err().kind(), ErrorKind::LimitExceeded);
    assert_eq!(EN_US.mac_picture("0 ₽").unwrap_err().kind(), ErrorKind::Unmappable);
}

#[test]
fn numbers_are_read_as_people_type_them() {
    let parser = EN_US.number_parser().unwrap();
    for (text, value) in [
        ("(1,234.50)", "-1234.5"),
        ("12-", "-12"),
        ("+.5e3", "500"),
        ("7 %", "0.07"),
        ("-∞", "-inf"),
    ] {
        assert_eq!(parser.parse(text).unwrap().to_string(), value);
    }
    assert_eq!(parser.parse("-1E5000").unwrap().to_f64(), f64::NEG_INFINITY);
    assert_eq!(parser.parse_money("$-5").unwrap().to_scaled(2), Ok(-500));
    assert!(parser.parse_money("$1.005").unwrap().to_scaled(2).is_err());
    assert_eq!(FR_FR.number_parser().unwrap().parse("1 234,5").unwrap().to_f64(), 1234.5);
    assert_eq!(DE_CH.number_parser().unwrap().parse("1’234.5").unwrap().to_f64(), 1234.5);
}

#[test]
fn a_dash_for_no_cents_is_no_minus() {
    let parser = itlkit::locales::DE_DE.number_parser().unwrap();
    for (text, cents) in
        [("5,-", 500), ("5,– €", 500), ("€ 5,--", 500), ("-5,-", -500), ("5,00-", -500)]
    {
        assert_eq!(parser.parse_money(text).unwrap().to_scaled(2), Ok(cents), "{text}");
    }
}

#[test]
fn foreign_text_is_never_another_value() {
    let parser = EN_US.number_parser().unwrap();
    for text in [
        "1.23,4", "1,23", "1234,567", "0,125", "1.2.3", "1 23", "-", "", "--1", "(1", "5 €", "1e",
        "1e99999",
    ] {
        assert!(parser.parse(text).is_err() && parser.parse_money(text).is_err(), "{text}");
    }
    assert_eq!(parser.parse(&"1".repeat(5_000_000)).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

proptest! {
    #![proptest_config(support::seeded(8))]

    #[test]
    fn every_locale_reads_its_own_numbers_and_money(bits: i64, shift in 0..64) {
        let (units, buffer) = (i128::from(bits >> shift), &mut [0; 255]);
        for locale in locales::all() {
            let (numbers, parser) = (locale.numbers().unwrap(), locale.number_parser().unwrap());
            let text = numbers.number(Number::scaled(units, 3)).to_string();
            prop_assert_eq!(parser.parse(&text).and_then(|read| read.to_scaled(3)), Ok(units), "{}", text);
            let text = numbers.minor_units(units).to_string();
            let read = parser.parse_money(&text).and_then(|read| read.to_scaled(numbers.currency_decimals()));
            prop_assert_eq!(read, Ok(units), "{}", text);
            let picture = locale.picture("#,##0.00;(#,##0.00)").unwrap();
            let text = picture.format(Number::scaled(units, 2)).to_string();
            prop_assert_eq!(parser.parse_pictured(&text, &picture).and_then(|read| read.to_scaled(2)), Ok(units));

            let text = locale.mac_numbers().unwrap().minor_units(units).write_to(buffer).unwrap();
            let read = locale.mac_number_parser().unwrap().parse_money(text);
            prop_assert_eq!(read.and_then(|read| read.to_scaled(2)), Ok(units), "{}", locale.name());
        }
    }
}
