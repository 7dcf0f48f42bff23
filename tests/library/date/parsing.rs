//! Reading dates and times.

use std::sync::LazyLock;

use itlkit::date::{Calendar, DateForm, DateParser, DateTime, Dates, Guess};
use itlkit::{ErrorKind, Locale, locales, locales::*};
use proptest::prelude::*;

use crate::support;

const TODAY: DateTime = DateTime::from_mac_seconds(2_886_019_200);
const DAY_FORMS: [DateForm; 4] =
    [DateForm::Short, DateForm::Long, DateForm::Abbreviated, DateForm::NoWeekday];

#[track_caller]
fn assert_reads(locale: Locale<'_>, cases: &[(&str, &str)]) {
    let parser = locale.date_parser().unwrap();
    for (text, wanted) in cases {
        let read = parser.parse(text, TODAY).map(|parsed| parsed.to_string());
        assert_eq!(read.unwrap_or_else(|error| error.to_string()), *wanted, "{text}");
    }
}

#[test]
fn it_reads_the_words_around_the_fields() {
    for (locale, text) in [
        (CA_ES, "5 de març de 2024 a les 16:05"),
        (FI_FI, "tiistaina 5. maaliskuuta 2024 klo 16.05"),
        (HR_HR, "5. ožujka 2024. u 16:05"),
        (EL_GR, "5 Μαρτίου 2024 στις 4:05 μ.μ."),
        (HE_IL, "5 במרץ 2024 בשעה 16:05"),
        (RO_RO, "5 martie 2024 la 16:05"),
    ] {
        assert_reads(locale, &[(text, "2024-03-05T16:05:00")]);
    }
    assert_reads(DE_AT, &[("5. Januar 2024", "2024-01-05"), ("5. Jänner 2024", "2024-01-05")]);
    assert!(EN_US.date_parser().unwrap().parse("Marchth 5", TODAY).is_err());
}

#[test]
fn a_year_of_three_or_five_digits_is_pointed_out() {
    let parser = EN_US.date_parser().unwrap();
    for (year, is_unusual) in [("202", true), ("20244", true), ("0202", false), ("24", false)] {
        let parsed = parser.parse(&format!("1/2/{year}"), TODAY).unwrap();
        assert_eq!(parsed.guesses().any(|guess| guess == Guess::UnusualYear), is_unusual, "{year}");
    }
}

#[test]
fn it_reads_what_people_type() {
    assert_eq!(TODAY.to_string(), "1995-06-15T00:00:00");
    assert_reads(
        EN_US,
        &[
            ("3/4/93", "1993-03-04"),
            ("3/4", "1995-03-04"),
            ("1993/3/4", "1993-03-04"),
            (" thurs. the 4TH of marc, 1993 at 3:04p.m. ", "1993-03-04T15:04:00"),
            ("4 pm Sept 1 1987", "1987-09-01T16:00:00"),
            ("4-Mar-93 12:00 AM", "1993-03-04T00:00:00"),
            ("Mar 4, '93 12:30:45.5 pm", "1993-03-04T12:30:45"),
            ("March 1993", "1993-03-01"),
            ("3/15/-43", "-0043-03-15"),
            ("19930304T160500", "1993-03-04T16:05:00"),
            ("1993-03-04 4.05 pm", "1993-03-04T16:05:00"),
            ("３/４/１９９３", "1993-03-04"),
            ("Thu, 04 Mar 1993 16:05:00 GMT", "1993-03-04T16:05:00"),
            ("1993-03-04 16:05:00 +0100", "1993-03-04T16:05:00"),
            ("Mar 4 4:05 pm -05:00", "1995-03-04T16:05:00"),
        ],
    );
    assert_reads(
        DE_DE,
        &[("4.3.", "1995-03-04"), ("4. Ma\u{308}rz 16.05 Uhr", "1995-03-04T16:05:00")],
    );
    assert_reads(FR_FR, &[("le 1er FEVRIER 2024 à 16h05", "2024-02-01T16:05:00")]);
    assert_reads(SV_SE, &[("den 4 mars 1993 kl. 16.05", "1993-03-04T16:05:00")]);
    assert_reads(RU_RU, &[("4 марта 1993 года в 16:05", "1993-03-04T16:05:00")]);
    assert_reads(PL_PL, &[("4 marca 1993 r. o godz. 16:05", "1993-03-04T16:05:00")]);
    assert_reads(EL_GR, &[("4 ΜΑΡΤΙΟΥ 1993", "1993-03-04")]);
    assert_reads(
        FI_FI,
        &[
            ("16.05", "16:05:00"),
            ("16.5.", "1995-05-16"),
            ("4.3.1993 klo 9.05", "1993-03-04T09:05:00"),
        ],
    );
    assert_reads(AR_EG, &[("٤/٣/١٩٩٣", "1993-03-04")]);
    assert_reads(TH_TH, &[("๔ มี.ค. ๒๕๓๖", "1993-03-04"), ("4/3/36", "1993-03-04")]);
}

#[test]
fn it_corrects_the_quirks() {
    assert_reads(
        IT_IT_CLASSIC,
        &[("Mar, 14 mar 1995", "1995-03-14"), ("mar 14/3/1995", "1995-03-14")],
    );
    assert_reads(NL_NL, &[("4 mrt 1993", "1993-03-04")]);
    assert_reads(HU_HU, &[("4 márc", "1995-03-04")]);
    assert_reads(DE_DE_CLASSIC, &[("16:05 Uhr", "16:05:00")]);
    let long = format!("3/4/1993 and {}", "so on, ".repeat(100_000));
    let parser = EN_US.date_parser().unwrap();
    let start = parser.parse_start(&long, TODAY).unwrap();
    assert_eq!((start.to_string().as_str(), start.end()), ("1993-03-04", 8));
    assert_eq!(parser.parse(&long, TODAY).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn an_error_names_the_field() {
    assert_reads(
        EN_US,
        &[
            ("13/4/93", "month 13 at byte 0 is out of range"),
            ("2/30/1993", "day 30 at byte 2 is not in that month"),
            ("13 AM", "hour 13 at byte 0 is not in that period of the day"),
            ("65544:00", "hour 65544 at byte 0 is out of range"),
            ("2024-13-01T10:00", "month 13 is out of range"),
            ("8:60", "minute 60 at byte 2 is out of range"),
            ("1/1/40000", "year 40000 at byte 4 is out of range"),
            ("Fri, Mar 4, 1993", "the weekday at byte 0 is not that of the date"),
            ("4 März 1993", "the word at byte 2 is not part of a date in this locale"),
            ("3/4/93 7", "the number at byte 7 is one too many for a date"),
            ("3//4/93", "the separator at byte 2 is doubled"),
            ("", "the date is missing"),
        ],
    );
    assert_reads(FR_FR, &[("4 jui 1993", "the word at byte 2 could be more than one name")]);
}

#[test]
fn it_tells_what_it_guessed() {
    let parser = EN_US.date_parser().unwrap();
    let guesses = |text| parser.parse(text, TODAY).unwrap().guesses().collect::<Vec<_>>();
    assert_eq!(guesses("3-4-1993 16:05"), []);
    assert_eq!(guesses("3.4-93"), [Guess::Century, Guess::Separators]);
    assert_eq!(guesses("1.2.2024"), [Guess::Separators]);
    assert_eq!(guesses("20"), [Guess::Year, Guess::Month]);
    assert_eq!(guesses("4:05"), [Guess::HalfOfDay]);
    assert_eq!(guesses("1993-03-04T16:05Z"), [Guess::Offset]);
    assert_eq!(guesses("3/4/1993 16:05 UTC+1"), [Guess::Offset]);
    assert!(parser.parse("3/4/1993 9:00-10:00", TODAY).is_err());
    let thai = |text| TH_TH.date_parser().unwrap().parse(text, TODAY).unwrap().guesses();
    assert!(thai("4/3/1993").eq([Guess::Calendar]) && thai("4/3/2536").eq([]));

    let year = |parser: &DateParser, text| parser.parse(text, TODAY).unwrap().date_time().year();
    assert_eq!([year(&parser, "1/1/14"), year(&parser, "1/1/15")], [2014, 1915]);
    assert_eq!(year(&parser.with_century_start(1850), "1/1/49"), 1949);
}

#[cfg(feature = "cjk")]
#[test]
fn it_reads_what_east_asians_type() {
    assert_reads(
        JA_JP,
        &[
            ("令和元年5月1日", "2019-05-01"),
            ("平成元年", "the day of the month is missing"),
            ("昭和64年1月7日(土曜) 午後4時5分30秒", "1989-01-07T16:05:30"),
            ("H5.3.4 16時", "1993-03-04T16:00:00"),
            ("93年3月4日", "1993-03-04"),
            ("元年5月1日", "the word at byte 0 is the first year of an era, and has none"),
            (
                "令和元年4月30日",
                "the number at byte 6 is a year of an era that does not hold this day",
            ),
            ("5分", "the word at byte 1 is out of its place in a time"),
            ("4時5秒", "the word at byte 5 is out of its place in a time"),
        ],
    );
    let first_year = JA_JP.date_parser().unwrap().parse("令和元年5月1日", TODAY).unwrap();
    assert_eq!(first_year.guesses().count(), 0);
    assert_reads(KO_KR, &[("1993년 3월 4일 오후 4시 5분", "1993-03-04T16:05:00")]);
    assert_reads(ZH_CN, &[("3月4号 晚上6点30分", "1995-03-04T18:30:00")]);
    assert_reads(ZH_TW, &[("凌晨12:22", "00:22:00"), ("上午12:22", "00:22:00")]);
}

#[cfg(feature = "source")]
#[test]
fn east_asian_patterns_are_written_and_read() {
    let source = r#"
        format = 1
        extends = "en_GB"
        [dates]
        short = "{year}/{month-number}/{day}"
        long = "{year}年{month-number}月{day}日{weekday-abbrev}"
        days_abbreviated = ["日", "月", "火", "水", "木", "金", "土"]
        japanese.eras = [{ name = "平成", start = "1989-01-08" }, { name = "令和", start = "2019-05-01" }]
        japanese.long = "{era}{year}年{month-number}月{day}日"
        [times]
        with_seconds = "{day-period}{hour12}:{minute:02}:{second:02}"
        day_periods = [{ from = 0, name = "凌晨" }, { from = 12, name = "中午" }, { from = 13, name = "下午" }]
        [itl1]
        abbrevDays = []
        st1 = " "
        st2 = " "
        st3 = " "
    "#;
    let compiled = itlkit::source::compile("east", source.as_bytes()).unwrap();
    let locale = compiled.locale();
    let (dates, moment) =
        (locale.dates().unwrap(), "2025-02-24T00:22".parse::<DateTime>().unwrap());
    assert_eq!(
        format!("{} {}", dates.long(moment), dates.time(moment)),
        "2025年2月24日月 凌晨12:22"
    );
    assert_reads(
        locale,
        &[
            ("2025年2月24日月 凌晨12:22", "2025-02-24T00:22:00"),
            ("2025/2/24 中午12:22", "2025-02-24T12:22:00"),
            ("2月24日下午4:50", "1995-02-24T16:50:00"),
            ("12月", "1995-12-01"),
        ],
    );
    let japanese = locale.in_calendar(Calendar::Japanese);
    assert_eq!(japanese.dates().unwrap().long(moment).to_string(), "令和7年2月24日");
    let parser = japanese.date_parser().unwrap();
    assert_eq!(parser.parse("平成31年4月30日", TODAY).unwrap().to_string(), "2019-04-30");
    assert!(parser.parse("平成31年5月1日", TODAY).is_err());
}

/// A few locales in every calendar. `locales::typed` has every locale in its own.
static ENGINES: LazyLock<Vec<(String, Dates, DateParser)>> = LazyLock::new(|| {
    let others = [EN_US, HE_IL, AR_EG, SV_SE, TH_TH, JA_JP].into_iter();
    let others =
        others.flat_map(|locale| Calendar::ALL.iter().map(move |&calendar| (locale, calendar)));
    let engines = others.filter(|(_, calendar)| calendar.date(TODAY).is_ok());
    let prepare = |(locale, calendar): (Locale<'_>, _)| {
        let chosen = locale.in_calendar(calendar).or_names_of(EN_US);
        (
            format!("{} {calendar}", locale.name()),
            chosen.dates().unwrap(),
            chosen.date_parser().unwrap(),
        )
    };
    engines.map(prepare).collect()
});

proptest! {
    #![proptest_config(support::seeded(60))]

    #[test]
    fn dates_and_times_read_back_in_every_calendar(seconds: u32) {
        let moment = DateTime::from_mac_seconds(seconds);
        for (name, dates, parser) in ENGINES.iter() {
            let read = |text: &str| match parser.parse(text, moment) {
                Ok(parsed) => parsed.date_time(),
                Err(error) => panic!("{name}: {text}: {error}"),
            };
            let (time, minutes) = (dates.time_with_seconds(moment).to_string(), dates.time(moment).to_string());
            prop_assert_eq!(read(&time), moment, "{}: {}", name, time);
            prop_assert_eq!(read(&minutes).mac_seconds(), i64::from(seconds / 60 * 60), "{}: {}", name, minutes);
            for form in DAY_FORMS {
                let date = dates.format(form, moment).to_string();
                prop_assert_eq!(read(&date), moment.with_time(0, 0, 0).unwrap(), "{}: {}", name, date);
                prop_assert_eq!(read(&format!("{date} {time}").to_uppercase()), moment, "{}: {} {}", name, date, time);
            }
        }
    }
}

#[test]
fn every_locale_reads_its_own_mac_bytes() {
    let mut faults = Vec::new();
    for locale in locales::all() {
        // Not every language has a Mac character set.
        let Ok(dates) = locale.mac_dates() else { continue };
        let parser = locale.mac_date_parser().unwrap();
        for month in 1..=12 {
            let day = DateTime::new(1995, month, month + 3).unwrap();
            let cases = DAY_FORMS.map(|form| (form, day));
            for (form, moment) in
                [&cases[..], &[(DateForm::Time, day.with_time(2 * month - 1, 5, 0).unwrap())]]
                    .concat()
            {
                let buffer = &mut [0; 255];
                let text = dates.format(form, moment).write_to(buffer).unwrap();
                let read = parser.parse(text, day).map(DateTime::from);
                if read != Ok(moment) {
                    faults.push(format!("{} {form:?} {month}: {read:?}", locale.name()));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
