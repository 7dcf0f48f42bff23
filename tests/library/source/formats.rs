//! The sections of a source for dates, times, numbers and money.

#![cfg(feature = "source")]

use itlkit::date::{DateForm, DateTime};
use itlkit::resource::{Itl0, Itl1, Itlx, NameKind, ResourceType};
use itlkit::source::{self, Compiled, SourceError};

/// Tuesday, 5 March 2024, 16:07:09.
const MOMENT: DateTime = DateTime::from_mac_seconds(3_792_499_629);

/// `lines` start at line 3.
fn compile(parent: &str, lines: &str) -> Result<Compiled, SourceError> {
    source::compile("mine.toml", format!("format = 1\nextends = '{parent}'\n{lines}").as_bytes())
}

/// A form in Unicode and in Mac bytes.
fn both(lines: &str, form: DateForm) -> (String, String) {
    let compiled = compile("en_US@classic", lines).unwrap();
    let (locale, mut mac) = (compiled.locale(), Vec::new());
    locale.mac_date_formatter(form).unwrap().format(MOMENT).push_to(&mut mac);
    let unicode = locale.date_formatter(form).unwrap().format(MOMENT).to_string();
    (unicode, locale.encoding().unwrap().decode(&mac).unwrap())
}

#[test]
fn apples_fields_hold_the_nearest_thing() {
    for (lines, form, unicode, mac) in [
        ("dates.long = '{day} of the {month}'", DateForm::Long, "5 of the March", "5 March"),
        ("dates.long = '{{{year}}}'", DateForm::Long, "{2024}", "{2024}"),
        ("dates.long = 'Today is {weekday}'", DateForm::Long, "Today is Tuesday", "Tuesday"),
        (
            "dates.short = '{year}. {day}. {month-number}.'",
            DateForm::Short,
            "2024. 5. 3.",
            "2024.5.3",
        ),
        (
            "times.with_seconds = '{period} {hour11}:{minute}:{second}'",
            DateForm::Time,
            "PM 4:7",
            "4:7 PM",
        ),
        ("times.periods = ['a.m.', 'p.m.']", DateForm::Time, "4:07 p.m.", "4:07 pm"),
        ("itl0.eveStr = 'p'", DateForm::Time, "4:07 PM", "4:07p"),
    ] {
        assert_eq!(both(lines, form), (unicode.into(), mac.into()));
    }
}

#[test]
fn the_supplement_holds_only_what_apples_fields_miss() {
    let tags = |lines| {
        let compiled = compile("de_DE@classic", lines).unwrap();
        let itlx =
            compiled.locale().resource(ResourceType::ITLX).map(|data| Itlx::parse(data).unwrap());
        itlx.into_iter().flat_map(Itlx::tags).collect::<Vec<_>>()
    };
    assert!(tags("money.symbol = 'öS'\ndates.long = '{year} {month} {day}'").is_empty());
    assert_eq!(tags("money.symbol = 'CHF'"), [*b"numb"]);
    assert_eq!(tags("dates.short = '{day}. {month-number}. {year}'"), [*b"date"]);
}

#[test]
fn apples_fields_can_be_set_by_name() {
    let lines = "itl0 = { timeCycle = 7, eveSuff = 'x' }\nitl1 = { calendarCode = 4, extraMonths = ['Elul'] }";
    let compiled = compile("de_DE@classic", lines).unwrap();
    let itl0 = Itl0::parse(compiled.locale().resource(ResourceType::ITL0).unwrap()).unwrap();
    assert_eq!((itl0.as_bytes()[10], itl0.suffixes_24_hour()[1]), (7, &b"x\0\0\0"[..]));
    let itl1 = Itl1::parse(compiled.locale().resource(ResourceType::ITL1).unwrap()).unwrap();
    assert_eq!(itl1.extension().unwrap().unwrap().calendar_code(), 4);
    assert_eq!(itl1.name(NameKind::Month, 12), Ok(&b"Elul"[..]));
    assert!(compile("en_US", "money.symbol = '₿'\nitl0.currSym = 'BTC'").is_ok());
}

#[test]
fn a_date_reads_back_when_words_join_its_names() {
    for long in [
        "{day}. {month}s {year}",
        "{year}(e)ko {month}ren {day}(a), {weekday}",
        "{day} d{month} {year}",
    ] {
        let compiled = compile("de_DE", &format!("dates.long = '{long}'")).unwrap();
        let text = compiled.locale().dates().unwrap().long(MOMENT).to_string();
        let parsed = compiled.locale().date_parser().unwrap().parse(&text, MOMENT);
        assert_eq!(parsed.expect(&text).to_string(), "2024-03-05");
    }
}

#[test]
fn faults_are_placed() {
    for (line, column, message) in [
        ("dates.long = '{day} {mnoth}'", 21, "unknown field `mnoth`; did you mean `month`?"),
        ("dates.long = '{day} {month'", 21, "no partner"),
        ("dates.short = '{day} {hour}'", 22, "unknown field `hour`"),
        ("dates.long = 'dd.MM.yyyy'", 14, "needs a field"),
        ("dates.long = '{day}{day}{day}{day}{day}{day}{day}'", 45, "at most six"),
        ("dates.days = ['Sun']", 14, "7 names, not 1"),
        ("dates.lnog = ''", 7, "did you mean `long`?"),
        ("money.positive = '{symbol}'", 18, "lacks `{amount}`"),
        ("money.symbol = '₿'", 16, "stand-in as `itl0.currency_symbol`"),
        ("numbers.decimal = ','", 19, "are both `,`"),
        ("money.decimal = ','", 17, "are both `,`"),
        ("times.periods = ['morning', 'pm']", 18, "stand-in as `itl0.suffixes_12_hour.0`"),
        ("region = 300", 10, "0 to 255"),
        ("region = 'Wales'", 10, "Welsh"),
        ("sort.rules = ['&c < ch']\nsort.base = 'code'", 16, "leave out the `&`"),
        (
            "dates.days = ['Sunday, the first day', 'b', 'c', 'd', 'e', 'f', 'g']",
            15,
            "the 15 bytes",
        ),
        ("dates.days = ['Čas', 'b', 'c', 'd', 'e', 'f', 'g']", 15, "stand-in as `itl1.days.0`"),
        ("numbers.digits = '012'", 18, "ten digits"),
        ("itl0.currSym = 'EURO'", 16, "takes 4 bytes"),
        ("itl1.abbrlen = 2", 6, "did you mean `abbreviation_length`?"),
    ] {
        let error = compile("en_US", line).unwrap_err();
        assert!(error.message().contains(message), "{error}");
        assert_eq!(error.position(), Some((3, column)), "{error}");
    }
}
