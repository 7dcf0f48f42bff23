//! The calendars. `tools/calendar_witness.py` holds their arithmetic to other libraries.

use itlkit::date::{Calendar, DateForm, DateTime};
use itlkit::{ErrorKind, locales::*};

#[cfg(feature = "calendars")]
use crate::support;

fn long(calendar: Calendar, day: &str) -> String {
    let formatter = EN_US.in_calendar(calendar).date_formatter(DateForm::NoWeekday).unwrap();
    formatter.format(day.parse::<DateTime>().unwrap()).to_string()
}

#[test]
fn eras_change_on_their_day() {
    assert_eq!(long(Calendar::Japanese, "2019-04-30"), "April 30, Heisei 31");
    assert_eq!(long(Calendar::Japanese, "2019-05-01"), "May 1, Reiwa 1");
    assert_eq!(long(Calendar::Japanese, "1867-12-31"), "December 31, 1867");
    assert_eq!(long(Calendar::Buddhist, "2026-12-25"), "December 25, 2569 BE");
}

#[cfg(feature = "cjk")]
#[test]
fn japanese_has_its_own_eras_and_a_word_for_their_first_year() {
    let dates = JA_JP.in_calendar(Calendar::Japanese).dates().unwrap();
    for (form, day, text) in [
        (DateForm::Long, "2019-05-02", "令和元年5月2日木曜日"),
        (DateForm::Abbreviated, "2019-04-30", "平成31年4月30日(火)"),
        (DateForm::NoWeekday, "1926-12-25", "昭和元年12月25日"),
        (DateForm::MonthYear, "2026-01-01", "令和8年1月"),
        (DateForm::Short, "2019-05-02", "R1/5/2"),
        (DateForm::NoWeekday, "0001-01-01", "1年1月1日"),
    ] {
        assert_eq!(dates.format(form, day.parse::<DateTime>().unwrap()).to_string(), text);
    }
}

#[test]
fn thai_calls_only_gregorian_years_ad() {
    let dates = TH_TH.in_calendar(Calendar::Japanese).dates().unwrap();
    let day = DateTime::new(2026, 12, 25).unwrap();
    assert_eq!(dates.no_weekday(day).to_string(), "25 ธันวาคม ปีเรวะที่ 8");
    if cfg!(feature = "calendars") {
        let dates = TH_TH.in_calendar(Calendar::Jewish).or_names_of(EN_US).dates().unwrap();
        assert_eq!(dates.no_weekday(day).to_string(), "15 Tevet 5787");
    }
}

#[test]
fn a_locale_without_the_names_says_so() {
    let error = DE_DE.in_calendar(Calendar::Japanese).dates().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Missing);
}

#[cfg(not(feature = "calendars"))]
#[test]
fn persian_dates_name_the_feature() {
    assert_eq!(
        FA_IR.dates().unwrap_err().to_string(),
        "this calendar needs the feature `calendars`"
    );
    assert!(FA_IR.date_formatter(DateForm::Time).is_ok());
}

#[cfg(feature = "calendars")]
mod arithmetic {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn known_days() {
        assert_eq!(long(Calendar::Jewish, "2026-12-25"), "15 Tevet 5787");
        assert_eq!(long(Calendar::Persian, "2026-12-25"), "4 Dey 1405 AP");
        assert_eq!(long(Calendar::Coptic, "2026-12-25"), "16 Kiahk 1743");
        assert_eq!(long(Calendar::ArabicCivil, "2026-12-25"), "15 Rajab 1448 AH");
        assert_eq!(long(Calendar::ArabicCivil, "2025-06-27"), "1 Muharram 1447 AH");
        assert_eq!(long(Calendar::ArabicLunar, "2024-03-11"), "1 Ramadan 1445 AH");
        assert_eq!(long(Calendar::Jewish, "2024-02-23"), "14 Adar I 5784");
        assert_eq!(long(Calendar::Jewish, "2024-03-24"), "14 Adar II 5784");
        assert_eq!(long(Calendar::Jewish, "2025-03-14"), "14 Adar 5785");
    }

    #[test]
    fn days_that_are_not_there_are_errors() {
        assert!(Calendar::Jewish.day(5784, 13, 1).is_ok());
        for (year, month, day) in [(5785, 13, 1), (5785, 4, 30), (5785, 0, 1), (100_000_000, 1, 1)]
        {
            assert_eq!(
                Calendar::Jewish.day(year, month, day).unwrap_err().kind(),
                ErrorKind::OutOfRange
            );
        }
    }

    #[cfg(feature = "source")]
    #[test]
    fn the_code_of_an_itl1_chooses_the_calendar() {
        let source = "format = 1\nextends = 'en_US@classic'\n[itl1]\ncalendarCode = 5\nextraMonths = ['Nasie']";
        let compiled = itlkit::source::compile("coptic", source.as_bytes()).unwrap();
        let (locale, day) = (compiled.locale(), DateTime::new(2026, 9, 10).unwrap());
        assert_eq!(locale.dates().unwrap().no_weekday(day).to_string(), "Nasie 5, 1742");
        assert_eq!(
            locale.mac_date_parser().unwrap().parse(b"nasie 5 1742", day).unwrap().date_time(),
            day
        );
    }

    proptest! {
        #![proptest_config(support::seeded(500))]

        #[test]
        fn both_directions_agree_over_the_whole_range(
            seconds in prop_oneof![Just(-235_i64 << 32 | 0xF_FFFF), Just((206 << 32) - 1), -234_i64 << 32..206 << 32],
        ) {
            let day = DateTime::from_long_mac_seconds(seconds).unwrap().with_time(0, 0, 0).unwrap();
            for calendar in Calendar::ALL {
                let date = calendar.date(day).unwrap();
                prop_assert!(date.day <= 31);
                prop_assert_eq!(calendar.day(date.year, date.month, date.day), Ok(day));
            }
        }
    }
}
