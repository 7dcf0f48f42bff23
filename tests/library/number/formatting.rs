//! Numbers and money.

use itlkit::number::Number;
use itlkit::{ErrorKind, Locale, locales};
use proptest::prelude::*;

use crate::support;

/// With a plain space for each that does not break.
fn money(locale: Locale<'_>, amount: f64) -> String {
    locale.numbers().unwrap().money(amount).to_string().replace(['\u{A0}', '\u{202F}'], " ")
}

fn us<'a>(value: impl Into<Number<'a>>, decimals: u16) -> String {
    let numbers = locales::EN_US.numbers().unwrap();
    numbers.number(value.into()).decimals(decimals).to_string()
}

fn exact(text: &str) -> Number<'_> {
    Number::parse(text).unwrap()
}

/// Puts commas into what `core` prints.
fn grouped(plain: &str) -> String {
    let (mut text, start) = (plain.to_owned(), usize::from(plain.starts_with('-')));
    let point = plain.find('.').unwrap_or(plain.len());
    (start + 1..point)
        .rev()
        .filter(|at| (point - at).is_multiple_of(3))
        .for_each(|at| text.insert(at, ','));
    text
}

#[test]
fn money_follows_the_locale() {
    assert_eq!(money(locales::DE_DE, -1234.5), "-1.234,50 €");
    assert_eq!(money(locales::SK_SK, -1234.5), "-1 234,50 €");
    assert_eq!(money(locales::DE_CH, -1234.5), "CHF-1'234.50");
    assert_eq!(money(locales::NL_NL, -1234.5), "€ -1.234,50");
    assert_eq!(money(locales::HU_HU, 1234.5), "1234 Ft");
    assert_eq!(money(locales::DE_DE_CLASSIC, -1234.5), "-1.234,50 DM");
    assert_eq!(money(locales::EN_US_CLASSIC, -0.5), "($0.50)");
    assert_eq!(money(locales::IT_IT_CLASSIC, 1234.5), "L. 1.234,5");
    assert_eq!(money(locales::IT_IT_CLASSIC, 1234.0), "L. 1.234");
}

#[test]
fn another_currency_keeps_the_patterns() {
    let other = |locale: Locale<'_>, symbol: &str| {
        locale.numbers().unwrap().with_currency(symbol, 2).unwrap().money(-5).to_string()
    };
    assert_eq!(other(locales::DE_DE, "$"), "-5,00\u{A0}$");
    assert_eq!(other(locales::DE_DE_CLASSIC, "$"), "-5,00 $");
    assert_eq!(other(locales::EN_US, "CHF"), "-CHF\u{A0}5.00");
    assert_eq!(other(locales::ES_ES_CLASSIC, "kr"), "-5,00\u{A0}kr");
    let too_long = locales::EN_US.numbers().unwrap().with_currency(&"x".repeat(33), 2);
    assert_eq!(too_long.unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn mac_bytes_hold_the_nearest_thing() {
    let numbers = locales::SK_SK.mac_numbers().unwrap();
    assert_eq!(numbers.money(-1234.5).write_to(&mut [0; 16]), Ok(&b"-1\xCA234,50EUR"[..]));
    assert_eq!(numbers.number(f64::INFINITY).write_to(&mut [0; 16]), Ok(&b"INF"[..]));
}

#[test]
fn the_ends_of_every_type_are_exact() {
    assert_eq!(us(i8::MIN, 0), "-128");
    assert_eq!(us(i128::MIN, 0), grouped(&i128::MIN.to_string()));
    assert_eq!(us(u128::MAX, 0), grouped(&u128::MAX.to_string()));
    for value in [f64::MAX, f64::MIN_POSITIVE.next_down(), f64::MIN_POSITIVE * 1.99, 5e-324, -0.0] {
        assert_eq!(us(value, 1100), grouped(&format!("{value:.1100}")));
    }
    assert_eq!(us(f64::NEG_INFINITY, 2), "-∞");
    assert_eq!(us(-f64::NAN, 2), "NaN");
}

#[test]
fn text_rounds_half_to_even() {
    for (text, decimals, wanted) in [
        ("0.5", 0, "0"),
        ("1.5", 0, "2"),
        ("2.500000000000000000000001", 0, "3"),
        ("999999.995", 2, "1,000,000.00"),
        ("-.05e1", 1, "-0.5"),
        ("+00012e3", 0, "12,000"),
        ("5e-9999", 2, "0.00"),
    ] {
        assert_eq!(us(exact(text), decimals), wanted);
    }
}

#[test]
fn other_text_is_refused() {
    for text in ["", "-", ".", "1e", "e5", "1,5", "1.2.3", "1 000", "0x10", "1e10000", "--1", "١"]
    {
        assert!(Number::parse(text).is_err(), "{text}");
    }
}

#[test]
fn a_value_shows_its_own_decimals() {
    let numbers = locales::EN_US.numbers().unwrap();
    assert_eq!(numbers.number(exact("1.50")).to_string(), "1.50");
    assert_eq!(numbers.number(exact("1.25e1")).to_string(), "12.5");
    assert_eq!(numbers.number(Number::scaled(-5, 4)).to_string(), "-0.0005");
    assert_eq!(numbers.number(1.0 / 3.0).to_string(), "0.333");
    assert_eq!(numbers.number(2.0).to_string(), "2");
    assert_eq!(numbers.number(0.1).max_decimals(9).to_string(), "0.1");
}

#[test]
fn padding_counts_what_is_seen() {
    let (german, hebrew) = (locales::DE_DE.numbers().unwrap(), locales::HE_IL.numbers().unwrap());
    assert_eq!(
        format!("{:8}|{0:*<8}|{0:^9.0}|", german.money(1)),
        "  1,00\u{A0}€|1,00\u{A0}€**|   1\u{A0}€   |"
    );
    assert_eq!(format!("{:3}", hebrew.number(-1)), " \u{200E}-1");
}

proptest! {
    #![proptest_config(support::seeded(2000))]

    #[test]
    fn any_float_rounds_as_core_does(bits: u64, decimals in 0..30_u16) {
        let value = f64::from_bits(bits);
        prop_assume!(value.is_finite());
        prop_assert_eq!(us(value, decimals), grouped(&format!("{value:.*}", decimals.into())));
    }

    #[test]
    fn everyday_floats_round_as_core_does(units: i32, shift in 0..40, decimals in 0..8_u16) {
        let value = f64::from(units) / 2_f64.powi(shift);
        let wanted = grouped(&format!("{value:.*}", decimals.into()));
        prop_assert_eq!(us(value, decimals), wanted.as_str());
        prop_assert_eq!(us(exact(&format!("{value:.40}")), decimals), wanted);
    }

    #[test]
    fn integers_print_as_core_does(bits: i128, shift in 0..128_u32) {
        prop_assert_eq!(us(bits >> shift, 0), grouped(&(bits >> shift).to_string()));
    }

    #[test]
    fn every_way_out_gives_the_same(bits: i64, shift in 0..64_u32, locale in 0..locales::all().len()) {
        let numbers = locales::all().nth(locale).unwrap().numbers().unwrap();
        let amount = numbers.minor_units(bits >> shift);
        let (text, mut pushed, mut buffer) = (amount.to_string(), String::from("é"), [0xFF; 256]);
        amount.push_to(&mut pushed);
        prop_assert_eq!(&pushed[2..], &text);
        prop_assert_eq!(amount.write_to(&mut buffer), Ok(text.as_str()));
        prop_assert_eq!(amount.write_to(&mut buffer[..text.len()]), Ok(text.as_str()));
        let short = amount.write_to(&mut buffer[..text.len() - 1]);
        prop_assert_eq!(short.unwrap_err().kind(), ErrorKind::BufferTooSmall);
    }
}
