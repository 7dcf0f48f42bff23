//! Dates and times, everyday and Toolbox.

use itlkit::date::{DateForm, DateTime};
use itlkit::resource::{Itl0, Itl1, ResourceType};
use itlkit::toolbox::{self, DateStyle};
use itlkit::{ErrorKind, Locale, locales};
use proptest::prelude::*;

use crate::support;

fn show(locale: Locale<'_>, form: DateForm, iso: &str) -> String {
    locale.date_formatter(form).unwrap().format(iso.parse::<DateTime>().unwrap()).to_string()
}

fn toolbox_text(locale: Locale<'_>, form: DateForm, seconds: i64) -> Vec<u8> {
    let itl0 = Itl0::parse(locale.resource(ResourceType::ITL0).unwrap()).unwrap();
    let itl1 = Itl1::parse(locale.resource(ResourceType::ITL1).unwrap()).unwrap();
    let buffer = &mut [0; 255];
    let text = match form {
        DateForm::Short => toolbox::long_date_string(seconds, DateStyle::Short(itl0), buffer),
        DateForm::Long => toolbox::long_date_string(seconds, DateStyle::Long(itl1), buffer),
        DateForm::Abbreviated => {
            toolbox::long_date_string(seconds, DateStyle::Abbreviated(itl1), buffer)
        }
        _ => toolbox::long_time_string(seconds, form == DateForm::TimeWithSeconds, itl0, buffer),
    };
    text.unwrap().into()
}

#[test]
fn forms_follow_the_locale() {
    for (locale, form, wanted) in [
        (locales::DE_DE, DateForm::Long, "Dienstag, 5. März 2024"),
        (locales::DE_DE, DateForm::Abbreviated, "Di., 5. März 2024"),
        (locales::DE_DE_CLASSIC, DateForm::Abbreviated, "Die, 5. Mär 2024"),
        (locales::DE_DE_CLASSIC, DateForm::Time, "16:07 Uhr"),
        (locales::HU_HU, DateForm::NoWeekday, "2024. március 5."),
        (locales::RU_RU, DateForm::MonthYear, "март 2024 г."),
        (locales::FR_CA, DateForm::Time, "16 h 07"),
        (locales::EL_GR, DateForm::TimeWithSeconds, "4:07:09 μ.μ."),
        (locales::AR_EG, DateForm::NoWeekday, "٥ مارس ٢٠٢٤"),
        (locales::ZH_CN_CLASSIC, DateForm::Long, "Tuesday, March 05, 2024"),
    ] {
        assert_eq!(show(locale, form, "2024-03-05T16:07:09"), wanted);
    }
}

#[test]
fn the_toolbox_keeps_the_faults_that_the_everyday_engine_corrects() {
    let us = locales::EN_US_CLASSIC;
    for (iso, form, then, now) in [
        ("2005-01-02", DateForm::Short, "1/2/5", "1/2/05"),
        ("-0043-03-15", DateForm::Abbreviated, "Fri, Mar 15, 0044", "Fri, Mar 15, -0043"),
        ("+12345-01-01", DateForm::Long, "Monday, January 1, 2345", "Monday, January 1, 12345"),
        ("2401-01-01", DateForm::Long, "Monday, January 2, 2401", "Monday, January 1, 2401"),
    ] {
        let seconds = iso.parse::<DateTime>().unwrap().mac_seconds();
        assert_eq!(toolbox_text(us, form, seconds), then.as_bytes());
        assert_eq!(show(us, form, iso), now);
    }
    assert_eq!(toolbox_text(us, DateForm::Short, i64::MAX), b"1/1/4");
    assert_eq!(
        DateTime::from_long_mac_seconds(i64::MAX).unwrap_err().kind(),
        ErrorKind::OutOfRange
    );
}

#[test]
fn the_range_is_that_of_mac_os() {
    let year = |seconds| DateTime::from_long_mac_seconds(seconds).ok().map(DateTime::year);
    let ends = [(-235 << 32) - 1, -235 << 32, (206 << 32) - 1, 206 << 32];
    assert_eq!(ends.map(year), [None, Some(-30_080), Some(29_941), None]);
    assert!(DateTime::from_unix_seconds(i64::MAX).is_err());
    assert!(DateTime::new(i32::MIN, 1, 1).is_err());
}

#[test]
fn iso_8601_is_read_in_its_usual_forms() {
    let wanted = DateTime::new(1985, 2, 2).and_then(|day| day.with_time(16, 5, 0));
    for text in ["1985-02-02T16:05", "1985-02-02 16:05:00.25Z", "19850202T160500-0130"] {
        assert_eq!(text.parse(), wanted);
    }
    for text in
        ["", "85-02-02", "1985-2-2", "1985-02-30", "1985-02-02T24:00", "1985-02-02T", "1985-02-021"]
    {
        assert!(text.parse::<DateTime>().is_err(), "{text}");
    }
}

#[test]
#[cfg(feature = "chrono")]
fn a_formatter_takes_every_date_of_chrono() {
    use chrono::{NaiveDate, NaiveDateTime, TimeZone};
    use itlkit::date::Calendar;
    use locales::EN_US;

    let dates = EN_US.dates().unwrap();
    let west = chrono::FixedOffset::west_opt(3600).unwrap();
    let moment = west.from_utc_datetime(&NaiveDateTime::MIN);
    let text = dates.with_time(DateForm::NoWeekday, moment).to_string();
    assert!(text.starts_with("December 31, -262144") && text.ends_with("11:00 PM"), "{text}");
    assert_eq!(dates.long(NaiveDate::MAX).to_string(), "Monday, December 31, 262142");
    for &calendar in Calendar::ALL {
        let Ok(dates) = EN_US.in_calendar(calendar).dates() else { continue };
        assert_ne!(dates.long(moment).to_string(), dates.long(NaiveDate::MAX).to_string());
    }
}

proptest! {
    #![proptest_config(support::seeded(1000))]

    #[test]
    fn a_moment_survives_each_of_its_forms(seconds in -235_i64 << 32..206 << 32) {
        let moment = DateTime::from_long_mac_seconds(seconds).unwrap();
        prop_assert_eq!(moment.mac_seconds(), seconds);
        prop_assert_eq!(moment.to_string().parse(), Ok(moment));
        prop_assert_eq!(DateTime::from_unix_seconds(moment.unix_seconds()), Ok(moment));
    }

    /// From 1910 to 1999 the Toolbox has no fault.
    #[test]
    fn mac_bytes_are_those_of_the_toolbox(seconds in 200_000_000..3_000_000_000_u32, locale in 0..locales::all().len()) {
        use DateForm::*;
        let locale = locales::all().nth(locale).unwrap();
        prop_assume!(!locale.mac_dates().is_err_and(|error| error.kind() == itlkit::ErrorKind::Unmappable));
        let dates = locale.mac_dates().unwrap();
        for form in [Short, Long, Abbreviated, Time, TimeWithSeconds] {
            let mut text = Vec::new();
            dates.format(form, DateTime::from_mac_seconds(seconds)).push_to(&mut text);
            prop_assert!(!text.contains(&b'?') && locale.encoding().unwrap().decode(&text).is_ok());
            prop_assert_eq!(text, toolbox_text(locale, form, seconds.into()));
        }
    }

    #[test]
    fn every_way_out_gives_the_same(seconds in -1_i64 << 38..1 << 38, locale in 0..locales::all().len()) {
        let locale = locales::all().nth(locale).unwrap();
        prop_assume!(cfg!(feature = "calendars") || locale.calendar() != Ok(itlkit::date::Calendar::Persian));
        let dates = locale.dates().unwrap();
        let moment = DateTime::from_long_mac_seconds(seconds).unwrap();
        for date in [dates.long(moment), dates.short(moment), dates.time(moment)] {
            let (text, mut pushed, mut buffer) = (date.to_string(), String::from("é"), [0xFF; 256]);
            date.push_to(&mut pushed);
            prop_assert_eq!(&pushed[2..], &text);
            prop_assert_eq!(date.write_to(&mut buffer), Ok(text.as_str()));
            prop_assert_eq!(date.write_to(&mut buffer[..text.len()]), Ok(text.as_str()));
            prop_assert!(date.write_to(&mut buffer[..text.len() - 1]).is_err());
        }
    }
}

/// These names take 1,800 bytes, which outgrows the room inside a formatter.
#[cfg(feature = "source")]
#[test]
fn names_longer_than_any_languages_are_printed_whole() {
    let names = |count: u8| Vec::from_iter((0..count).map(|number| format!("{number:·<24}")));
    let (months, days) = (names(12), names(7));
    let source = format!(
        "format = 1\nextends = 'hi_IN'\n[dates]\nmonths = {months:?}\ndays = {days:?}\n\
         months_abbreviated = {months:?}\ndays_abbreviated = {days:?}"
    );
    let dates =
        itlkit::source::compile("long", source.as_bytes()).unwrap().locale().dates().unwrap();
    let sunday = DateTime::new(2026, 12, 6).unwrap();
    assert_eq!(
        dates.clone().long(sunday).to_string(),
        format!("{}, 6 {} 2026", days[0], months[11])
    );
}
