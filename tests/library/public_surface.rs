//! What users rely on in the public types, besides their answers.

use std::collections::HashSet;

use itlkit::code::{Region, Script};
use itlkit::date::{Calendar, DateForm};
use itlkit::encoding::Encoding;
use itlkit::resource::ResourceType;
use itlkit::{Error, ErrorKind, Locale, locales};

/// These hold a character set, which is a trait object inside.
const _: () = {
    const fn check<T: std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    check::<itlkit::number::Numbers>();
    check::<itlkit::encoding::Encoding>();
};

/// Fails to compile unless each type can be shared between threads.
macro_rules! assert_send_and_sync {
    ($($type:ty),* $(,)?) => {{
        const fn check<T: Send + Sync>() {}
        $(check::<$type>();)*
    }};
}

#[test]
fn engines_and_results_can_be_shared_between_threads() {
    use itlkit::*;

    assert_send_and_sync!(
        Error,
        Locale,
        CalendarLocale,
        encoding::Encoding,
        encoding::Chars,
        shape::Shaper,
        breaks::Breaker,
        breaks::Breaks,
        breaks::Words<str>,
        chars::CaseMap,
        date::Dates,
        date::DateFormatter<[u8]>,
        date::DateParser,
        date::FormattedDate,
        manager::ScriptManager,
        number::Numbers,
        number::NumberParser,
        number::Picture,
        number::FormattedNumber,
        runs::RunFinder,
        runs::Runs<str>,
        sort::Collator,
        token::Tokenizer,
        token::Tokens<str>,
        translit::Step,
    );
    #[cfg(feature = "alloc")]
    assert_send_and_sync!(
        manager::ResourceSet,
        sort::SortKey,
        translit::Transliterator,
        translit::Input<str>,
        trap::Dispatcher,
    );
    #[cfg(feature = "container")]
    assert_send_and_sync!(container::Data, container::File, container::Fork);
    #[cfg(feature = "source")]
    assert_send_and_sync!(source::Compiled, source::Finding, source::SourceError);
    #[cfg(feature = "terminology")]
    assert_send_and_sync!(terminology::Dictionary);
}

/// Nearly every function returns one, so a larger error makes them all slower.
#[cfg(target_pointer_width = "64")]
#[test]
fn an_error_is_64_bytes() {
    assert_eq!(size_of::<Error>(), 64);
    assert_eq!(size_of::<Result<u32, Error>>(), 64);
}

#[test]
fn a_locale_gives_the_view_of_each_resource() {
    let japanese = locales::JA_JP;
    assert!(itlkit::toolbox::is_metric(japanese.itl0().unwrap()));
    assert!(japanese.itl1().is_ok() && japanese.itl2().is_ok() && japanese.itl5().is_ok());
    assert_eq!(Some(japanese.itl4().unwrap().as_bytes()), japanese.resource(ResourceType::ITL4));
    assert!(japanese.itlx().unwrap().is_some());
    assert!(locales::EN_US_CLASSIC.itlx().unwrap().is_none());

    let cut_short = Locale::new(Script::ROMAN, Region::US, [(ResourceType::ITL0, &[0; 3][..])]);
    assert_eq!(cut_short.itl0().unwrap_err().kind(), ErrorKind::Truncated);
    assert_eq!(cut_short.itl1().unwrap_err().to_string(), "'itl1': the resource is missing");
}

#[test]
fn a_locale_parses_from_what_it_displays() {
    for locale in locales::all() {
        assert!(locale.to_string().parse::<Locale>().unwrap() == locale, "{locale}");
    }
    assert!("DE".parse::<Locale>().unwrap() == locales::DE_DE);
    for name in ["de-US", "tlh"] {
        assert_eq!(name.parse::<Locale>().unwrap_err().kind(), ErrorKind::Missing);
    }
    assert_eq!(Locale::new(Script::ROMAN, Region::GERMANY, []).to_string(), "Roman (Germany)");
}

#[test]
fn locales_and_encodings_can_be_keys() {
    let twice: HashSet<Locale> = locales::all().chain(locales::all()).collect();
    assert_eq!(twice.len(), locales::all().len());
    assert!(!twice.contains(&locales::DE_DE.without_supplement()));

    let twice: HashSet<Encoding> = Encoding::all().chain(Encoding::all()).collect();
    assert_eq!(twice.len(), Encoding::all().count());
}

#[test]
fn calendars_and_forms_parse_from_their_names() {
    for &calendar in Calendar::ALL {
        assert_eq!(calendar.name().to_uppercase().parse(), Ok(calendar));
    }
    assert_eq!("month-year".parse(), Ok(DateForm::MonthYear));
    assert_eq!("abbrev".parse(), Ok(DateForm::Abbreviated));
    assert!("julian".parse::<Calendar>().is_err());
    assert!("middling".parse::<DateForm>().is_err());
}

#[cfg(feature = "source")]
#[test]
fn an_engine_takes_the_aliases_of_a_supplement() {
    use itlkit::resource::{RunTable, Trsl};
    use itlkit::token::{Syntax, Tokenizer};
    use itlkit::{breaks::Breaker, runs::RunFinder, translit::Step};

    // Without this alias, the star would be a sign of no script.
    let source = "format = 1\nextends = 'ru_RU'\n[aliases]\n'★' = 'ж'\n\
                  [translit.star]\nfrom = 'native'\nto = 'ascii'\nrules = 'ж=zh'";
    let compiled = itlkit::source::compile("star.toml", source.as_bytes()).unwrap();
    let locale = compiled.locale();
    let encoding = locale.encoding().unwrap();
    let itl2 = locale.itl2().unwrap();
    let itlx = locale.itlx().unwrap().unwrap();

    let breaker = Breaker::new(itl2, encoding).unwrap();
    assert_eq!(breaker.words("a★b").count(), 3);
    assert_eq!(breaker.with_supplement(itlx).unwrap().words("a★b").count(), 1);

    let finder = RunFinder::new(RunTable::of(itl2).unwrap(), locale.script(), encoding).unwrap();
    assert_eq!(finder.runs("a★b").count(), 1);
    assert_eq!(finder.with_supplement(itlx).unwrap().runs("a★b").count(), 3);

    let tokenizer = Tokenizer::new(locale.itl4().unwrap(), encoding, Syntax::C).unwrap();
    assert_eq!(tokenizer.tokens("a★b").count(), 3);
    assert_eq!(tokenizer.with_supplement(itlx).unwrap().tokens("a★b").count(), 1);

    let rules = Trsl::parse(locale.transliterations().next().unwrap()).unwrap();
    let step = Step::new(rules, encoding).unwrap();
    assert_eq!(step.write_converted("★", &mut [0; 8]), Ok("★"));
    assert_eq!(step.with_supplement(itlx).unwrap().write_converted("★", &mut [0; 8]), Ok("zh"));
}
