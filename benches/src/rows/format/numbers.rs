//! Writing integers and money.

use std::fmt::Write;
use std::hint::black_box;

use icu_decimal::DecimalFormatter;
use icu_decimal::input::{Decimal, FloatPrecision};
use itlkit::number::FormattedNumber;
use itlkit::toolbox::{self, Extended};
use itlkit::{Locale, locales};
use writeable::Writeable;

use super::{VALUES, Writers, column, icu_locale, texts};
use crate::{Row, corpus, keep};

pub(super) fn rows() -> Vec<Row> {
    let mut random = corpus::random();
    // Each length is as likely as any other, and a quarter of the values are negative.
    let mut integer = || {
        let digits = random.u32(1..=12);
        let sign = if random.u8(..4) == 0 { -1 } else { 1 };
        sign * random.i64(10_i64.pow(digits - 1)..10_i64.pow(digits))
    };
    let integers: &[i64] = keep((0..VALUES).map(|_| integer()).collect::<Vec<_>>());
    let amounts: &[f64] = keep(integers.iter().map(|&n| n as f64 / 1000.0).collect::<Vec<_>>());
    vec![
        grouped_integers(integers),
        bengali_integers(integers),
        through_display(integers),
        column_of_integers(integers),
        currency("currency", "Currency", locales::EN_US, amounts),
        currency("currency-german", "Currency, German", locales::DE_DE, amounts),
        picture(amounts),
        toolbox_picture(amounts),
    ]
}

fn icu_decimals(name: &str) -> DecimalFormatter {
    DecimalFormatter::try_new(icu_locale(name).into(), Default::default()).unwrap()
}

/// Like ours, the peer's locale is data that the compiler cannot see through.
fn num_format_locale() -> num_format::Locale {
    black_box(num_format::Locale::en)
}

/// num-format is fastest into its own buffer, so it gets no `String` to fill.
fn with_integer_peers(writers: Writers<i64>) -> Row {
    let values = writers.values;
    let locale = num_format_locale();
    let mut buffer = num_format::Buffer::new();
    let theirs = texts(values, &mut |value, text| {
        buffer.write_formatted(&value, &locale);
        text.push_str(buffer.as_str());
    });
    let ours = writers.ours.clone();
    let icu = icu_decimals("en-US");
    let writers = writers
        .peer("icu_decimal", move |value, text| icu.format(&value.into()).write_to(text).unwrap());
    let pass = move || {
        for value in values {
            buffer.write_formatted(value, &locale);
            black_box(buffer.as_str());
        }
    };
    writers.row.peer("num-format", pass).same_work(move || assert!(ours == theirs))
}

fn grouped_integers(values: &'static [i64]) -> Row {
    let mac = keep(locales::EN_US.mac_numbers().unwrap());
    let unicode = keep(locales::EN_US.numbers().unwrap());
    let ours = Writers::new("integer", "Grouped integer", values)
        .on_str(move |value, text| unicode.number(value).push_to(text))
        .on_mac_bytes(locales::EN_US, move |value, buffer| {
            mac.number(value).write_to(buffer).unwrap()
        });
    with_integer_peers(ours)
}

fn bengali_integers(values: &'static [i64]) -> Row {
    let numbers = keep(locales::BN_BD.numbers().unwrap());
    let icu = icu_decimals("bn-BD");
    Writers::new("integer-bengali", "Integer in Bengali digits and groups", values)
        .on_str(move |value, text| numbers.number(value).push_to(text))
        .peer("icu_decimal", move |value, text| icu.format(&value.into()).write_to(text).unwrap())
        .row
}

/// Here the peers fill the `String` too.
fn through_display(values: &'static [i64]) -> Row {
    let numbers = keep(locales::EN_US.numbers().unwrap());
    let locale = num_format_locale();
    let mut buffer = num_format::Buffer::new();
    let icu = icu_decimals("en-US");
    Writers::new("integer-display", "Grouped integer, through `Display`", values)
        .on_str(move |value, text| write!(text, "{}", numbers.number(value)).unwrap())
        .peer("num-format", move |value, text| {
            buffer.write_formatted(&value, &locale);
            write!(text, "{buffer}").unwrap();
        })
        .peer("icu_decimal", move |value, text| {
            write!(text, "{}", icu.format(&value.into())).unwrap()
        })
        .row
}

fn column_of_integers(values: &'static [i64]) -> Row {
    let numbers = keep(locales::EN_US.numbers().unwrap());
    let ours = move |text: &mut String| {
        FormattedNumber::<str>::push_joined(
            values.iter().map(|&value| numbers.number(value)),
            "\n",
            text,
        );
    };
    let locale = num_format_locale();
    let num_format = move |text: &mut String| {
        let mut buffer = num_format::Buffer::new();
        for value in values {
            buffer.write_formatted(value, &locale);
            text.push_str(buffer.as_str());
            text.push('\n');
        }
    };
    column("integer-column", "A column of integers", ours, "num-format", num_format)
}

/// No peer writes a currency's symbol, and `{:.2}` has no groups.
fn digits(text: &str) -> String {
    text.chars().filter(char::is_ascii_digit).collect()
}

/// The last digit may differ, since ICU4X rounds a float's shortest form and we its exact value.
fn count_of_digits(text: &str) -> String {
    digits(text).len().to_string()
}

fn with_two_decimals(writers: Writers<f64>) -> Writers<f64> {
    writers
        .peer_alike("{:.2}, ungrouped", digits, |value, text| write!(text, "{value:.2}").unwrap())
}

fn currency(name: &str, work: &str, locale: Locale<'_>, values: &'static [f64]) -> Row {
    let mac = keep(locale.mac_numbers().unwrap());
    let unicode = keep(locale.numbers().unwrap());
    let icu = icu_decimals(&locale.name().replace('_', "-"));
    let ours = Writers::new(name, work, values)
        .on_str(move |value, text| unicode.money(value).push_to(text))
        .on_mac_bytes(locale, move |value, buffer| mac.money(value).write_to(buffer).unwrap());
    let icu = move |value, text: &mut String| {
        let decimal = Decimal::try_from_f64(value, FloatPrecision::Magnitude(-2)).unwrap();
        icu.format(&decimal).write_to(text).unwrap();
    };
    with_two_decimals(ours).peer_alike("icu_decimal", count_of_digits, icu).row
}

fn picture(amounts: &'static [f64]) -> Row {
    const PICTURE: &str = "#,##0.00;(#,##0.00)";
    let mac = keep(locales::EN_US.mac_picture(PICTURE).unwrap());
    let unicode = keep(locales::EN_US.picture(PICTURE).unwrap());
    let ours = Writers::new("picture", "Number by a picture", amounts)
        .on_str(move |amount, text| unicode.format(amount).push_to(text))
        .on_mac_bytes(locales::EN_US, move |amount, buffer| {
            mac.format(amount).write_to(buffer).unwrap()
        });
    with_two_decimals(ours).row
}

fn toolbox_picture(amounts: &'static [f64]) -> Row {
    let locale = locales::EN_US_CLASSIC;
    let parts = black_box(locale.itl4().unwrap().number_parts().unwrap());
    let picture = b"#,###,###,##0.00;(#,###,###,##0.00)";
    let format = keep(toolbox::string_to_format_rec(picture, parts).1.unwrap());
    let ours = Writers::new("toolbox-number", "`toolbox::extended_to_string`", amounts)
        .on_mac_bytes(locale, move |amount, buffer| {
            toolbox::extended_to_string(Extended::from(amount), format, parts, buffer).unwrap().1
        });
    with_two_decimals(ours).row
}
