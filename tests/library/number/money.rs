//! Currencies by their codes, accounting, percentages and the ways to round.

use itlkit::number::{FormattedNumber, Number, Rounding};
use itlkit::{ErrorKind, locales};
use proptest::prelude::*;

use crate::support;

#[test]
fn a_currency_has_its_decimals_and_the_symbol_of_the_locale() {
    let american = locales::EN_US.numbers().unwrap();
    for (code, wanted) in [("JPY", "¥1,234"), ("eur", "€1,234.50"), ("BHD", "BHD\u{A0}1,234.500")]
    {
        assert_eq!(american.currency(code).unwrap().money(1234.5).to_string(), wanted);
    }
    let yen = american.currency("jpy").unwrap();
    assert_eq!((yen.currency_code(), yen.currency_decimals()), (Some("JPY"), 0));
    assert_eq!(yen.minor_units(1999).to_string(), "¥1,999");
    // Choosing again leaves nothing of the first choice.
    assert_eq!(yen.currency("USD").unwrap().money(1).to_string(), "$1.00");
}

#[test]
fn an_unknown_code_is_an_error_with_the_nearest_ones() {
    let numbers = locales::EN_US.numbers().unwrap();
    for (code, nearest) in [("UDS", "USD"), ("EURO", "EUR"), ("£", "GBP"), (" chf", "CHF")] {
        let error = numbers.currency(code).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Invalid);
        assert!(error.to_string().contains(nearest), "{code}: {error}");
    }
    assert!(numbers.currency("").is_err());
}

#[test]
fn in_mac_bytes_the_code_stands_in_for_a_symbol_outside_the_set() {
    let numbers = locales::EN_US.mac_numbers().unwrap();
    let buffer = &mut [0; 96];
    assert_eq!(numbers.currency("GBP").unwrap().money(5).write_to(buffer).unwrap(), b"\xA35.00");
    assert_eq!(numbers.currency("INR").unwrap().money(5).write_to(buffer).unwrap(), b"INR 5.00");
}

#[test]
fn each_way_of_rounding_has_its_row_of_the_manual() {
    let numbers = locales::EN_US.numbers().unwrap();
    for (name, wanted) in [
        ("half-even", ["2", "2", "-2", "-2"]),
        ("half-up", ["3", "2", "-2", "-3"]),
        ("up", ["3", "3", "-3", "-3"]),
        ("down", ["2", "2", "-2", "-2"]),
        ("floor", ["2", "2", "-3", "-3"]),
        ("Ceiling", ["3", "3", "-2", "-2"]),
    ] {
        let rounding = name.parse().unwrap();
        let round = |value: f64| numbers.number(value).decimals(0).rounding(rounding).to_string();
        assert_eq!([2.5, 2.1, -2.1, -2.5].map(round), wanted, "{name}");
    }
    assert!("nearest".parse::<Rounding>().is_err());
}

#[test]
fn a_rounded_zero_loses_its_minus_on_request() {
    let numbers = locales::EN_US.numbers().unwrap();
    assert_eq!(numbers.money(-0.001).to_string(), "-$0.00");
    assert_eq!(numbers.money(-0.001).unsigned_zero().to_string(), "$0.00");
    assert_eq!(numbers.money(-0.01).unsigned_zero().to_string(), "-$0.01");
}

#[test]
fn a_picture_shows_the_currency() {
    assert_eq!(locales::EN_US.picture("¤0.0").unwrap().format(5).to_string(), "$5.0");
    let error = locales::EN_US_CLASSIC.picture("0 ¤¤").unwrap_err();
    assert_eq!(error.offset(), Some(2));
}

#[test]
#[cfg(feature = "rust_decimal")]
fn a_decimal_passes_directly_and_keeps_its_scale() {
    let numbers = locales::EN_US.numbers().unwrap();
    assert_eq!(numbers.number(rust_decimal::Decimal::new(-123_450, 2)).to_string(), "-1,234.50");
    let most = numbers.number(rust_decimal::Decimal::MAX).to_string();
    assert_eq!(most, "79,228,162,514,264,337,593,543,950,335");
}

proptest! {
    #![proptest_config(support::seeded(300))]

    #[test]
    fn floor_and_ceiling_are_those_of_integers(units: i64, shift in 0..64_u32, scale in 0..19_u8) {
        let units = units >> shift;
        let one = 10_i64.pow(scale.into());
        let numbers = locales::EN_US.numbers().unwrap();
        let value = numbers.number(Number::scaled(units, scale)).decimals(0).unsigned_zero();
        let floor = units.div_euclid(one);
        let ceiling = floor + i64::from(units % one != 0);
        prop_assert_eq!(value.rounding(Rounding::Floor).to_string(), numbers.number(floor).to_string());
        prop_assert_eq!(value.rounding(Rounding::Ceiling).to_string(), numbers.number(ceiling).to_string());
    }

    #[test]
    fn a_column_is_its_values_one_by_one(
        values in prop::collection::vec((any::<i64>(), 0..64_u32), 0..400),
        separator in "(\n|; |é{0,6})",
        locale in 0..locales::all().len(),
    ) {
        let numbers = locales::all().nth(locale).unwrap().numbers().unwrap();
        let amounts = || values.iter().map(|&(bits, shift)| numbers.minor_units(bits >> shift));
        let mut column = String::new();
        FormattedNumber::push_joined(amounts(), &separator[..], &mut column);
        let singly: Vec<String> = amounts().map(|amount| amount.to_string()).collect();
        prop_assert_eq!(column, singly.join(&separator));
    }
}
