//! Dates, times, integers, money and pictures, and reading dates. Every contender reuses its output buffer.

use std::fmt::Write;
use std::hint::black_box;

use chrono::format::{Item, StrftimeItems};
use icu_datetime::{FixedCalendarDateTimeFormatter, fieldsets::YMDE};
use icu_decimal::{DecimalFormatter, input::Decimal};
use itlkit::date::{DateForm, DateTime};
use itlkit::{Locale, locales};
use writeable::Writeable;

use crate::{Row, corpus, keep};

const VALUES: usize = 50_000;
const OPENINGS: usize = 1000;
const UNIX_EPOCH: i64 = 2_082_844_800;

type IcuDates = FixedCalendarDateTimeFormatter<icu_calendar::Gregorian, YMDE>;

pub fn rows() -> Vec<Row> {
    let mut random = corpus::random();
    let seconds: &[u32] = keep((0..VALUES).map(|_| random.u32(..)).collect::<Vec<_>>());
    let mut integer = || {
        let digits = random.u32(1..=12);
        random.i64(10_i64.pow(digits - 1)..10_i64.pow(digits))
            * if random.u8(..4) == 0 { -1 } else { 1 }
    };
    let integers: &[i64] = keep((0..VALUES).map(|_| integer()).collect::<Vec<_>>());
    let amounts: &[f64] = keep(integers.iter().map(|&n| n as f64 / 1000.0).collect::<Vec<_>>());

    let us = |name, form, pattern| {
        with_strftime(dates(name, locales::EN_US, form, seconds), pattern, seconds)
    };
    let long = us("long date", DateForm::Long, "%A, %B %-d, %Y");
    let russian = dates("long date, Russian", locales::RU_RU, DateForm::Long, seconds);
    vec![
        with_icu_dates(long, "en-US", seconds),
        with_icu_dates(russian, "ru-RU", seconds),
        us("short date", DateForm::Short, "%-m/%-d/%Y"),
        us("time", DateForm::TimeWithSeconds, "%-I:%M:%S %p"),
        grouped_integers(integers),
        currency("currency", locales::EN_US, amounts),
        currency("currency, German", locales::DE_DE, amounts),
        picture(amounts),
        parsing_short_dates(seconds),
        opening_dates(),
        opening_numbers(),
    ]
}

fn into_string<T: Copy>(
    values: &'static [T],
    mut write: impl FnMut(T, &mut String),
) -> impl FnMut() {
    let mut text = String::with_capacity(256);
    move || {
        for &value in values {
            text.clear();
            write(value, &mut text);
            black_box(&text);
        }
    }
}

fn into_buffer<T: Copy>(
    values: &'static [T],
    write: impl Fn(T, &mut [u8]) -> &[u8],
) -> impl FnMut() {
    let mut buffer = [0; 256];
    move || values.iter().for_each(|&value| _ = black_box(write(value, &mut buffer)))
}

fn dates(name: &str, locale: Locale<'_>, form: DateForm, seconds: &'static [u32]) -> Row {
    let (mac, unicode) = (
        keep(locale.mac_date_formatter(form).unwrap()),
        keep(locale.date_formatter(form).unwrap()),
    );
    let bytes = into_buffer(seconds, move |seconds, buffer| {
        mac.format(DateTime::from_mac_seconds(seconds)).write_to(buffer).unwrap()
    });
    let string = into_string(seconds, move |seconds, text| {
        unicode.format(DateTime::from_mac_seconds(seconds)).push_to(text)
    });
    Row::new(name, name, "value", VALUES).on_mac_bytes(bytes).on_str(string)
}

fn with_strftime(row: Row, pattern: &'static str, seconds: &'static [u32]) -> Row {
    let items: Vec<Item<'_>> = StrftimeItems::new(pattern).collect();
    let chrono = into_string(seconds, move |seconds, text| {
        let moment = chrono::DateTime::from_timestamp(i64::from(seconds) - UNIX_EPOCH, 0).unwrap();
        moment.naive_utc().format_with_items(items.iter()).write_to(text).unwrap();
    });
    let jiff = into_string(seconds, move |seconds, text| {
        let instant = jiff::Timestamp::from_second(i64::from(seconds) - UNIX_EPOCH).unwrap();
        let moment = jiff::tz::Offset::UTC.to_datetime(instant);
        jiff::fmt::strtime::BrokenDownTime::from(moment).format(pattern, text).unwrap();
    });
    row.peer("chrono", chrono).peer("jiff", jiff)
}

fn icu_locale(name: &str) -> icu_locale_core::Locale {
    name.parse().unwrap()
}

fn with_icu_dates(row: Row, name: &str, seconds: &'static [u32]) -> Row {
    let formatter = IcuDates::try_new(icu_locale(name).into(), YMDE::long()).unwrap();
    let epoch = icu_calendar::Date::try_new_gregorian(1904, 1, 1).unwrap().to_rata_die();
    let pass = into_string(seconds, move |seconds, text| {
        let date = icu_calendar::Date::from_rata_die(
            epoch + i64::from(seconds / 86_400),
            icu_calendar::Gregorian,
        );
        formatter.format(&date).write_to(text).unwrap();
    });
    row.peer("icu_datetime", pass)
}

fn icu_decimals() -> DecimalFormatter {
    DecimalFormatter::try_new(icu_locale("en-US").into(), Default::default()).unwrap()
}

fn grouped_integers(values: &'static [i64]) -> Row {
    let (mac, unicode) =
        (keep(locales::EN_US.mac_numbers().unwrap()), keep(locales::EN_US.numbers().unwrap()));
    // Like ours, the peer's locale is data that the compiler cannot see through.
    let (locale, mut buffer, icu) =
        (black_box(num_format::Locale::en), num_format::Buffer::new(), icu_decimals());
    let num_format = move || {
        for value in values {
            buffer.write_formatted(value, &locale);
            black_box(buffer.as_str());
        }
    };
    Row::new("grouped integer", "grouped integer", "value", VALUES)
        .on_mac_bytes(into_buffer(values, move |value, buffer| {
            mac.number(value).write_to(buffer).unwrap()
        }))
        .on_str(into_string(values, move |value, text| unicode.number(value).push_to(text)))
        .peer("num-format", num_format)
        .peer(
            "icu_decimal",
            into_string(values, move |value, text| {
                icu.format(&value.into()).write_to(text).unwrap()
            }),
        )
}

fn currency(name: &str, locale: Locale<'_>, values: &'static [f64]) -> Row {
    let (mac, unicode) = (keep(locale.mac_numbers().unwrap()), keep(locale.numbers().unwrap()));
    let icu = icu_decimals();
    let icu = into_string(values, move |value, text| {
        let decimal =
            Decimal::try_from_f64(value, icu_decimal::input::FloatPrecision::Magnitude(-2))
                .unwrap();
        icu.format(&decimal).write_to(text).unwrap();
    });
    Row::new(name, name, "value", VALUES)
        .on_mac_bytes(into_buffer(values, move |value, buffer| {
            mac.money(value).write_to(buffer).unwrap()
        }))
        .on_str(into_string(values, move |value, text| unicode.money(value).push_to(text)))
        .peer(
            "{:.2}, ungrouped",
            into_string(values, |value, text| write!(text, "{value:.2}").unwrap()),
        )
        .peer("icu_decimal", icu)
}

fn repeatedly<T>(open: impl Fn() -> T) -> impl FnMut() {
    move || (0..OPENINGS).for_each(|_| _ = black_box(&open()))
}

fn opening_dates() -> Row {
    let german = icu_locale("de-DE");
    Row::new("opening a long date", "opening a long date", "formatter", OPENINGS)
        .on_str(repeatedly(|| black_box(&locales::DE_DE).date_formatter(DateForm::Long)))
        .peer(
            "icu_datetime",
            repeatedly(move || IcuDates::try_new(black_box(&german).into(), YMDE::long())),
        )
}

fn opening_numbers() -> Row {
    let german = icu_locale("de-DE");
    Row::new("opening numbers", "opening numbers", "formatter", OPENINGS)
        .on_str(repeatedly(|| black_box(&locales::DE_DE).numbers()))
        .peer(
            "icu_decimal",
            repeatedly(move || {
                DecimalFormatter::try_new(black_box(&german).into(), Default::default())
            }),
        )
}

fn picture(amounts: &'static [f64]) -> Row {
    const PICTURE: &str = "#,##0.00;(#,##0.00)";
    let mac = keep(locales::EN_US.mac_picture(PICTURE).unwrap());
    let unicode = keep(locales::EN_US.picture(PICTURE).unwrap());
    let bytes =
        into_buffer(amounts, move |amount, buffer| mac.format(amount).write_to(buffer).unwrap());
    let string = into_string(amounts, move |amount, text| unicode.format(amount).push_to(text));
    Row::new("number picture", "number picture", "value", VALUES)
        .on_mac_bytes(bytes)
        .on_str(string)
        .peer("{:.2}", into_string(amounts, |amount, text| write!(text, "{amount:.2}").unwrap()))
}

fn parsing_short_dates(seconds: &[u32]) -> Row {
    fn each<T>(texts: &'static [String], parse: impl Fn(&str) -> T) -> impl FnMut() {
        move || texts.iter().for_each(|text| _ = black_box(parse(text)))
    }
    let short = locales::EN_US.date_formatter(DateForm::Short).unwrap();
    let text = |&seconds| short.format(DateTime::from_mac_seconds(seconds)).to_string();
    let texts = keep(seconds.iter().map(text).collect::<Vec<_>>());
    let mac = keep(locales::EN_US.mac_date_parser().unwrap());
    let unicode = keep(locales::EN_US.date_parser().unwrap());
    let (today, items) =
        (DateTime::from_mac_seconds(0), keep(StrftimeItems::new("%m/%d/%Y").collect::<Vec<_>>()));
    let chrono = move |text: &str| {
        let mut parsed = chrono::format::Parsed::new();
        chrono::format::parse(&mut parsed, text, items.iter()).unwrap();
        parsed.to_naive_date().unwrap()
    };
    Row::new("parse a short date", "parse a short date", "value", VALUES)
        .on_mac_bytes(each(texts, move |text| mac.parse(text.as_bytes(), today).unwrap()))
        .on_str(each(texts, move |text| unicode.parse(text, today).unwrap()))
        .peer("chrono", each(texts, chrono))
        .peer("jiff", each(texts, |text| jiff::civil::Date::strptime("%m/%d/%Y", text).unwrap()))
}
