//! Every locale reads what people type, and all that it prints.

use std::collections::HashSet;

use itlkit::date::{DateForm, DateTime, Guess};
use itlkit::number::Number;
use itlkit::{Locale, locales};

fn today() -> DateTime {
    DateTime::new(2026, 12, 25).unwrap()
}

/// The locales that have their features.
fn usable() -> impl Iterator<Item = Locale<'static>> {
    locales::all().filter(|locale| locales::try_find(locale.name()).is_ok())
}

/// Each locale, and whether it is the first of its language, which gets more cases than the others.
fn with_firsts() -> impl Iterator<Item = (Locale<'static>, bool)> {
    let mut languages = HashSet::new();
    usable()
        .map(move |locale| (locale, languages.insert(locale.name().rsplit_once('_').unwrap().0)))
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}

#[test]
fn each_case_of_the_table_holds() {
    let mut faults = Vec::new();
    for line in include_str!("typed.tsv").lines().skip(1) {
        let [kind, name, text, wanted] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        let Ok(locale) = name.parse::<Locale>() else {
            assert!(locales::find(name).unwrap().check_features().is_err(), "{name}");
            continue;
        };
        let read = if kind == "date" {
            locale.date_parser().unwrap().parse(text, today()).map(|date| date.to_string())
        } else {
            let parser = locale.number_parser().unwrap();
            parser
                .parse(text)
                .or_else(|_| parser.parse_money(text))
                .map(|number| number.to_string())
        };
        if read.as_deref().unwrap_or("error") != wanted {
            faults.push(format!("{line}: {read:?}"));
        }
    }
    assert_none(&faults);
}

#[test]
fn a_second_reading_is_pointed_out() {
    use Guess::*;
    for (name, text, wanted, guesses) in [
        ("en_US", "March 15, -43", "-0043-03-15", &[Minus][..]),
        ("en_GB", "15 March -2024", "-2024-03-15", &[Minus]),
        ("sv_SE", "5 mars -24", "2024-03-05", &[Century, Hyphen]),
        ("sv_SE", "5/3-24", "2024-03-05", &[Century]),
        ("sv_SE", "5/3 2024", "2024-03-05", &[]),
        ("hu_HU", "05-jan.-24", "2024-01-05", &[Century, Order]),
        ("fr_FR", "janv.-24", "2026-01-24", &[Year, Order]),
        ("en_ZA", "5/3", "2026-05-03", &[Year, Order]),
        ("en_ZA", "25/12", "2026-12-25", &[Year]),
        ("so_SO", "5/3/24", "2024-05-03", &[Century, Order]),
        ("so_SO", "5/3/24, 16:05", "2024-03-05T16:05:00", &[Century, Order]),
        ("ky_KG", "2024-03-05", "2024-05-03", &[Order]),
        ("en_US", "5th of 3, 2024", "2024-03-05", &[Order]),
        ("en_US", "25th of the 3rd 2024", "2024-03-25", &[Order]),
        ("en_US", "3/5th/2024", "2024-03-05", &[]),
        ("en_GB", "5th of the 3rd 2024", "2024-03-05", &[]),
        ("en_GB", "3 5th 2024", "2024-05-03", &[Order]),
        ("es_PR", "1º de 3 de 2024", "2024-03-01", &[Order]),
        ("ro_RO", "la 05.03", "05:03:00", &[Time]),
        ("nb_NO", "kl. 05.03", "05:03:00", &[]),
        ("en_US", "March 5, 2024 at 6", "2024-03-05T06:00:00", &[HalfOfDay]),
    ] {
        let parser = name.parse::<Locale>().unwrap().date_parser().unwrap();
        let read = parser.parse(text, today()).unwrap();
        let found = (read.to_string(), read.guesses().collect::<Vec<_>>());
        assert_eq!(found, (wanted.into(), guesses.into()), "{name} {text}");
    }
}

#[test]
fn hyphens_and_apostrophes_mean_the_same_in_every_language() {
    let mut faults = Vec::new();
    let mut names = 0;
    for (locale, _) in with_firsts().filter(|(_, is_first)| *is_first) {
        let gregorian = locale.in_calendar(itlkit::date::Calendar::Gregorian);
        let (dates, parser) = (gregorian.dates().unwrap(), gregorian.date_parser().unwrap());
        for month in 1..=12 {
            let day = DateTime::new(2024, month, 5).unwrap();
            // The month as this locale has it between a day and a year, if that is a name.
            let text = dates.format(DateForm::MonthYear, day).to_string();
            let words = text.split([' ', ',', '،']).filter(|word| !word.contains(char::is_numeric));
            let is_month = |word: &&str| {
                let read = parser.parse(&format!("5 {word} 2024"), today());
                read.is_ok_and(|read| read.date_time() == day)
            };
            let Some(name) = words.into_iter().find(is_month) else { continue };
            names += 1;
            for (text, wanted) in [
                (format!("05-{name}-24"), Some(day)),
                (format!("05-{name}.-2024"), Some(day)),
                (format!("5 {name} '24"), Some(day)),
                (format!("5-7 {name}"), None),
                (format!("5.–7. {name} 2024"), None),
                (format!("{name} 5 - 7"), None),
            ] {
                let read = parser.parse(&text, today());
                let is_right = match read {
                    Ok(read) => Some(read.date_time()) == wanted,
                    Err(error) => wanted.is_none() && error.to_string().contains("range"),
                };
                if !is_right {
                    faults.push(format!("{locale}: {text}: {read:?}"));
                }
            }
        }
    }
    assert_none(&faults);
    assert!(names > 90 * 12, "{names}");
}

/// Reads back every form of `count` moments, whose months, weekdays and hours all differ.
fn read_dates_back(locale: Locale<'_>, seed: u32, count: u32, faults: &mut Vec<String>) {
    use DateForm::*;
    let (dates, parser) = (locale.dates().unwrap(), locale.date_parser().unwrap());
    for step in 0..count {
        let moment =
            DateTime::from_mac_seconds(3_000_000_000 + seed * 1_234_567 + step * 2_599_333);
        let at = |hour, minute, second| moment.with_time(hour, minute, second).unwrap();
        let to_the_minute = at(moment.hour(), moment.minute(), 0);
        let mut cases = vec![
            (dates.time(moment).to_string(), to_the_minute),
            (dates.time_with_seconds(moment).to_string(), moment),
            (dates.format(Abbreviated, moment).to_string(), at(0, 0, 0)),
        ];
        for form in [Short, Medium, NoWeekday, Long] {
            cases.push((dates.format(form, moment).to_string(), at(0, 0, 0)));
            cases.push((dates.with_time(form, moment).to_string(), to_the_minute));
            cases.push((dates.with_seconds(form, moment).to_string().to_uppercase(), moment));
        }
        for (text, wanted) in cases {
            let read = parser.parse(&text, moment).map(DateTime::from);
            if read != Ok(wanted) {
                faults.push(format!("{locale}: {text}: {read:?} for {wanted}"));
            }
        }
        let text = dates.month_year(moment).to_string();
        let read =
            parser.parse(&text, moment).map(|read| dates.month_year(read.date_time()).to_string());
        if read.as_ref() != Ok(&text) {
            faults.push(format!("{locale}: {text}: {read:?}"));
        }
    }
}

fn with_keywords(locale: Locale<'_>, keywords: &str) -> Locale<'static> {
    locales::find(&format!("{}-u-{keywords}", locale.name().replace("@classic", "")))
        .unwrap()
        .locale()
}

#[test]
fn every_date_that_a_locale_prints_reads_back() {
    let mut faults = Vec::new();
    for (seed, (locale, is_first)) in (0..).zip(with_firsts()) {
        read_dates_back(locale, seed, if is_first { 12 } else { 2 }, &mut faults);
        if is_first {
            for keywords in ["nu-latn-hc-h12", "nu-beng-hc-h23"] {
                read_dates_back(with_keywords(locale, keywords), seed, 2, &mut faults);
            }
        }
    }
    assert_none(&faults);
}

#[test]
fn every_number_that_a_locale_prints_reads_back() {
    // Some have symbols, patterns or separators of their own in one locale or another.
    let codes =
        ["USD", "EUR", "JPY", "CVE", "XOF", "KWD", "INR", "TRY", "ESP", "PTE", "EEK", "GRD"];
    let mut faults = Vec::new();
    for (seed, (locale, is_first)) in (0..).zip(with_firsts()) {
        let mut variants = vec![locale];
        if is_first {
            variants.extend(["nu-latn", "nu-arab", "nu-mymr"].map(|it| with_keywords(locale, it)));
        }
        for variant in variants {
            let (own, own_parser) = (variant.numbers().unwrap(), variant.number_parser().unwrap());
            let code = codes[seed % codes.len()];
            let (other, other_parser) =
                (own.currency(code).unwrap(), own_parser.currency(code).unwrap());
            for units in [123_456_789_000_i128, -1_234_000, 5000] {
                let value = Number::scaled(units, 3);
                let mut check = |text: String, read: &dyn Fn(&str) -> Result<_, itlkit::Error>| {
                    let read =
                        read(&text).and_then(|it: itlkit::number::ParsedNumber| it.to_scaled(3));
                    if read != Ok(units) {
                        faults.push(format!("{locale}: {text}: {read:?}"));
                    }
                };
                for text in [own.number(value).to_string(), own.percent(value).to_string()] {
                    check(text, &|text| own_parser.parse(text));
                }
                for (numbers, parser) in [(&own, &own_parser), (&other, &other_parser)] {
                    for text in [numbers.money(value), numbers.accounting(value)] {
                        check(text.to_string(), &|text| parser.parse_money(text));
                    }
                }
            }
        }
    }
    assert_none(&faults);
}

#[test]
fn an_amount_may_name_another_currency() {
    for (name, text, wanted) in [
        ("en_CA", "(US$1,234.50)", "-1234.5 USD"),
        ("en_CA", "$5", "5 CAD"),
        ("en_US", "5 kwd", "5 KWD"),
        ("fr_FR", "5,50 $US", "5.5 USD"),
        ("ru_RU", "5 евро", "5 EUR"),
        ("es_MX", "5 pesos", "5 MXN"),
        ("es_ES", "5 pesos", "the currency could be more than one"),
        ("en_US", "5", "the currency is missing"),
        ("pt_CV", "5", "the currency is missing"),
    ] {
        let parser = name.parse::<Locale>().unwrap().number_parser().unwrap();
        let read = parser.parse_any_currency(text).map(|(amount, code)| format!("{amount} {code}"));
        assert_eq!(read.unwrap_or_else(|error| error.to_string()), wanted, "{name} {text}");
    }
}
