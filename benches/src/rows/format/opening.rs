//! Opening a formatter, alone or for a single value.

use std::hint::black_box;

use icu_datetime::fieldsets::YMDE;
use icu_decimal::DecimalFormatter;
use itlkit::date::{DateForm, DateTime};
use itlkit::locales;

use super::dates::{IcuDates, LONG, chrono_moment, random_moments};
use super::icu_locale;
use crate::Row;

const OPENINGS: usize = 1000;

pub(super) fn rows() -> Vec<Row> {
    vec![once(), dates(), numbers()]
}

fn repeatedly<T>(open: impl Fn() -> T) -> impl FnMut() {
    move || {
        for _ in 0..OPENINGS {
            black_box(&open());
        }
    }
}

fn once() -> Row {
    fn each(write: impl Fn(u32) -> String) -> impl FnMut() {
        let moments = &random_moments()[..OPENINGS];
        move || {
            for &seconds in moments {
                black_box(write(seconds));
            }
        }
    }
    let ours = |seconds| {
        let day = DateTime::from_mac_seconds(seconds);
        black_box(&locales::EN_US).dates().unwrap().long(day).to_string()
    };
    let chrono = |seconds| chrono_moment(seconds).format(black_box(LONG)).to_string();
    Row::new("once-date", "Open, and print one date", "date", OPENINGS)
        .on_str(each(ours))
        .peer("chrono", each(chrono))
        .same_work(move || {
            assert!(random_moments().iter().all(|&seconds| ours(seconds) == chrono(seconds)))
        })
}

fn dates() -> Row {
    let german = crate::keep(icu_locale("de-DE"));
    let ours = || black_box(&locales::DE_DE).date_formatter(DateForm::Long);
    let icu = move || IcuDates::try_new(black_box(german).into(), YMDE::long());
    Row::new("open-date", "Open a date formatter", "formatter", OPENINGS)
        .on_str(repeatedly(ours))
        .peer("icu_datetime", repeatedly(icu))
        .same_work(move || {
            let our_text = ours().unwrap().format(DateTime::new(1985, 2, 2).unwrap()).to_string();
            let day = icu_calendar::Date::try_new_gregorian(1985, 2, 2).unwrap();
            assert_eq!(our_text, icu().unwrap().format(&day).to_string());
        })
}

fn numbers() -> Row {
    let german = crate::keep(icu_locale("de-DE"));
    let ours = || black_box(&locales::DE_DE).numbers();
    let icu = move || DecimalFormatter::try_new(black_box(german).into(), Default::default());
    Row::new("open-number", "Open a number formatter", "formatter", OPENINGS)
        .on_str(repeatedly(ours))
        .peer("icu_decimal", repeatedly(icu))
        .same_work(move || {
            let our_text = ours().unwrap().number(1_234_567).to_string();
            assert_eq!(our_text, icu().unwrap().format(&1_234_567.into()).to_string());
        })
}
