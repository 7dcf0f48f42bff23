//! Writing dates and times, and reading dates.

use std::fmt::Write;
use std::hint::black_box;

use chrono::format::{Item, StrftimeItems};
use icu_datetime::{FixedCalendarDateTimeFormatter, fieldsets::YMDE};
use itlkit::date::{DateForm, DateTime, FormattedDate};
use itlkit::{Locale, locales, toolbox};
use writeable::Writeable;

use super::{VALUES, Writers, column, icu_locale};
use crate::{Row, corpus, keep};

pub(super) type IcuDates = FixedCalendarDateTimeFormatter<icu_calendar::Gregorian, YMDE>;

pub(super) const LONG: &str = "%A, %B %-d, %Y";
const SHORT: &str = "%-m/%-d/%Y";
const TIME: &str = "%-I:%M:%S %p";
/// The start of 1970, in Mac seconds.
const UNIX_EPOCH: i64 = 2_082_844_800;

/// Mac seconds.
type Moments = &'static [u32];

pub(super) fn random_moments() -> Moments {
    let mut random = corpus::random();
    keep((0..VALUES).map(|_| random.u32(..)).collect::<Vec<_>>()).as_slice()
}

pub(super) fn rows() -> Vec<Row> {
    let moments = random_moments();
    let american = |name, work, form, pattern| {
        let ours = on_both(Writers::new(name, work, moments), locales::EN_US, form);
        with_strftime(ours, pattern)
    };
    let long = american("date-long", "Long date", DateForm::Long, LONG);
    vec![
        long.peer("icu_datetime", icu_dates("en-US")).row,
        american("date-short", "Short date", DateForm::Short, SHORT).row,
        american("time", "Time", DateForm::TimeWithSeconds, TIME).row,
        russian(moments),
        egyptian(moments),
        through_display(moments),
        column_of_times(moments),
        toolbox_date(moments),
        toolbox_time(moments),
        parsing(moments),
    ]
}

fn on_str(writers: Writers<u32>, locale: Locale<'_>, form: DateForm) -> Writers<u32> {
    let formatter = keep(locale.date_formatter(form).unwrap());
    writers.on_str(move |seconds, text| {
        formatter.format(DateTime::from_mac_seconds(seconds)).push_to(text)
    })
}

fn on_both(writers: Writers<u32>, locale: Locale<'_>, form: DateForm) -> Writers<u32> {
    let mac = keep(locale.mac_date_formatter(form).unwrap());
    on_str(writers, locale, form).on_mac_bytes(locale, move |seconds, buffer| {
        mac.format(DateTime::from_mac_seconds(seconds)).write_to(buffer).unwrap()
    })
}

pub(super) fn chrono_moment(seconds: u32) -> chrono::NaiveDateTime {
    chrono::DateTime::from_timestamp(i64::from(seconds) - UNIX_EPOCH, 0).unwrap().naive_utc()
}

fn jiff_moment(seconds: u32) -> jiff::civil::DateTime {
    let instant = jiff::Timestamp::from_second(i64::from(seconds) - UNIX_EPOCH).unwrap();
    jiff::tz::Offset::UTC.to_datetime(instant)
}

fn chrono_items(pattern: &'static str) -> &'static [Item<'static>] {
    keep(StrftimeItems::new(pattern).collect::<Vec<_>>()).as_slice()
}

fn with_strftime(writers: Writers<u32>, pattern: &'static str) -> Writers<u32> {
    let items = chrono_items(pattern);
    writers
        .peer("chrono", move |seconds, text| {
            chrono_moment(seconds).format_with_items(items.iter()).write_to(text).unwrap();
        })
        .peer("jiff", move |seconds, text| {
            jiff::fmt::strtime::BrokenDownTime::from(jiff_moment(seconds))
                .format(pattern, text)
                .unwrap();
        })
}

fn icu_dates(name: &str) -> impl Fn(u32, &mut String) + use<> {
    let formatter = IcuDates::try_new(icu_locale(name).into(), YMDE::long()).unwrap();
    let epoch = icu_calendar::Date::try_new_gregorian(1904, 1, 1).unwrap().to_rata_die();
    move |seconds, text| {
        let day = epoch + i64::from(seconds / 86_400);
        let date = icu_calendar::Date::from_rata_die(day, icu_calendar::Gregorian);
        formatter.format(&date).write_to(text).unwrap();
    }
}

fn russian(moments: Moments) -> Row {
    let items = chrono_items("%A, %-d %B %Y г.");
    let chrono = move |seconds, text: &mut String| {
        let day = chrono_moment(seconds).date();
        day.format_localized_with_items(items.iter(), chrono::Locale::ru_RU)
            .write_to(text)
            .unwrap();
    };
    on_both(
        Writers::new("date-russian", "Long date, Russian", moments),
        locales::RU_RU,
        DateForm::Long,
    )
    // The C library's names, which chrono has, start with a capital.
    .peer_alike("chrono", |text| text.to_lowercase(), chrono)
    .peer("icu_datetime", icu_dates("ru-RU"))
    .row
}

/// With digits other than ASCII's, we have no fast path.
fn egyptian(moments: Moments) -> Row {
    let writers = Writers::new("date-arabic", "Long date, with Arabic digits", moments);
    on_str(writers, locales::AR_EG, DateForm::Long).peer("icu_datetime", icu_dates("ar-EG")).row
}

fn through_display(moments: Moments) -> Row {
    let dates = keep(locales::EN_US.dates().unwrap());
    let ours = Writers::new("date-display", "Long date, through `Display`", moments).on_str(
        move |seconds, text| {
            write!(text, "{}", dates.long(DateTime::from_mac_seconds(seconds))).unwrap();
        },
    );
    with_strftime(ours, LONG).row
}

fn column_of_times(moments: Moments) -> Row {
    let formatter = keep(locales::EN_US.date_formatter(DateForm::TimeWithSeconds).unwrap());
    let ours = move |text: &mut String| {
        let times =
            moments.iter().map(|&seconds| formatter.format(DateTime::from_mac_seconds(seconds)));
        FormattedDate::<str>::push_joined(times, "\n", text);
    };
    let items = chrono_items(TIME);
    let chrono = move |text: &mut String| {
        for &seconds in moments {
            chrono_moment(seconds).format_with_items(items.iter()).write_to(text).unwrap();
            text.push('\n');
        }
    };
    column("time-column", "A column of times", ours, "chrono", chrono)
}

fn toolbox_date(moments: Moments) -> Row {
    let locale = locales::EN_US_CLASSIC;
    let style = toolbox::DateStyle::Long(black_box(locale.itl1().unwrap()));
    let ours = Writers::new("toolbox-date", "`toolbox::date_string`", moments)
        .on_mac_bytes(locale, move |seconds, buffer| {
            toolbox::date_string(seconds, style, buffer).unwrap()
        });
    with_strftime(ours, LONG).row
}

fn toolbox_time(moments: Moments) -> Row {
    let locale = locales::EN_US_CLASSIC;
    let itl0 = black_box(locale.itl0().unwrap());
    let ours = Writers::new("toolbox-time", "`toolbox::time_string`", moments)
        .on_mac_bytes(locale, move |seconds, buffer| {
            toolbox::time_string(seconds, true, itl0, buffer).unwrap()
        });
    with_strftime(ours, TIME).row
}

fn parsing(moments: Moments) -> Row {
    fn each<T>(texts: &'static [String], parse: impl Fn(&str) -> T) -> impl FnMut() {
        move || {
            for text in texts {
                black_box(parse(text));
            }
        }
    }
    let short = locales::EN_US.date_formatter(DateForm::Short).unwrap();
    let text = |&seconds| short.format(DateTime::from_mac_seconds(seconds)).to_string();
    let texts = keep(moments.iter().map(text).collect::<Vec<_>>());
    let mac = keep(locales::EN_US.mac_date_parser().unwrap());
    let unicode = keep(locales::EN_US.date_parser().unwrap());
    let today = DateTime::from_mac_seconds(0);
    let items = chrono_items("%m/%d/%Y");
    let chrono = move |text: &str| {
        let mut parsed = chrono::format::Parsed::new();
        chrono::format::parse(&mut parsed, text, items.iter()).unwrap();
        parsed.to_naive_date().unwrap()
    };
    let jiff = |text: &str| jiff::civil::Date::strptime("%m/%d/%Y", text).unwrap();
    Row::new("date-parse", "Reading a short date", "value", VALUES)
        .on_mac_bytes(each(texts, move |text| mac.parse(text.as_bytes(), today).unwrap()))
        .on_str(each(texts, move |text| unicode.parse(text, today).unwrap()))
        .peer("chrono", each(texts, chrono))
        .peer("jiff", each(texts, jiff))
        .same_work(move || {
            for text in texts {
                let ours = unicode.parse(text, today).unwrap().to_string();
                assert_eq!(ours, chrono(text).to_string());
                assert_eq!(ours, jiff(text).to_string());
            }
        })
}
