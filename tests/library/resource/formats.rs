//! `'itl0'`, `'itl1'`, `'INTL'` and the format tables of `'ITLX'`: odd, damaged and real.

use itlkit::code::{Region, Script};
use itlkit::date::{DateForm, DateTime};
use itlkit::resource::{DateElement, HourCycle, Intl, Itl0, Itl1, NameKind, ResourceType};
use itlkit::{Error, Locale, locales};
use proptest::prelude::*;

use crate::support;

/// Saturday, 2 February 1985.
const DAY: DateTime = DateTime::from_mac_seconds(2_558_995_200);
const TYPES: [ResourceType; 3] = [ResourceType::ITL0, ResourceType::ITL1, ResourceType::ITLX];

fn show(locale: Locale<'_>, form: DateForm) -> Result<String, Error> {
    Ok(locale.date_formatter(form)?.format(DAY).to_string())
}

/// A locale with the bytes of one resource replaced.
fn replaced<'a>(locale: Locale<'a>, kind: ResourceType, data: &'a [u8]) -> Locale<'a> {
    let others = TYPES.into_iter().filter_map(|kind| Some((kind, locale.resource(kind)?)));
    Locale::new(locale.script(), locale.region(), [(kind, data)].into_iter().chain(others))
}

#[test]
fn an_itl0_is_read_field_by_field() {
    let bytes = [
        &b",.;"[..],            // decimal, thousands, list
        b"kr\0\x50", // symbol; it leads, with trailing zeros but no minus or leading zero
        b"\x04\x60-", // day, year, month; both padded, no century
        b"\x01\x40 fm\0 em\0.", // hours from 0 to 11, padded minutes
        b"\0\0\0\0\0\0\0\0", // no 24-hour suffix
        b"\xFF\x07\x01", // metric, Sweden, version 1
    ]
    .concat();
    let itl0 = Itl0::parse(&bytes).unwrap();
    assert_eq!(itl0.date_order(), Ok([DateElement::Day, DateElement::Year, DateElement::Month]));
    assert_eq!((itl0.hour_cycle(), itl0.region()), (HourCycle::H11, Region::SWEDEN));
    let locale = Locale::new(Script::ROMAN, Region::SWEDEN, [(ResourceType::ITL0, &bytes[..])]);
    assert_eq!(show(locale, DateForm::Short).unwrap(), "02-85-02");
    assert_eq!(show(locale, DateForm::TimeWithSeconds).unwrap(), "0.00.0 fm");
    assert_eq!(locale.numbers().unwrap().money(-0.5).to_string(), "(kr,50)");
}

#[test]
fn a_bad_part_spoils_only_its_own_form() {
    let us = locales::EN_US_CLASSIC;
    let cut = replaced(us, ResourceType::ITL1, &us.resource(ResourceType::ITL1).unwrap()[..420]);
    assert_eq!(show(cut, DateForm::Long).unwrap(), "Saturday, February 2, 1985");
    let error = show(cut, DateForm::Abbreviated).unwrap_err();
    assert_eq!(error.to_string(), "'itl1': abbreviated_months at byte 418 runs past the end");

    let mut itl0 = us.resource(ResourceType::ITL0).unwrap().to_vec();
    itl0[7] = 6;
    let disordered = replaced(us, ResourceType::ITL0, &itl0);
    assert_eq!(show(disordered, DateForm::Short).unwrap_err().offset(), Some(7));
    assert_eq!(show(disordered, DateForm::Time).unwrap(), "12:00 AM");
}

#[test]
fn a_damaged_supplement_leaves_apples_fields_usable() {
    let mut itlx = locales::SK_SK.resource(ResourceType::ITLX).unwrap().to_vec();
    itlx[1] = 9;
    let locale = replaced(locales::SK_SK, ResourceType::ITLX, &itlx);
    assert_eq!(locale.numbers().unwrap_err().resource(), Some(ResourceType::ITLX));
    assert_eq!(locale.without_supplement().numbers().unwrap().money(1).to_string(), "1,00EUR");
    assert!(locale.mac_dates().is_ok());
}

#[test]
fn an_overriding_itl0_is_not_overruled_by_a_supplement() {
    let itl0 = locales::DE_DE_CLASSIC.resource(ResourceType::ITL0).unwrap();
    let document = Locale::new(Script::ROMAN, Region::GERMANY, [(ResourceType::ITL0, itl0)]);
    assert_eq!(document.or(locales::DE_CH).numbers().unwrap().money(1).to_string(), "1,00 DM");
}

#[test]
#[ignore = "needs ../shared"]
fn real_oddities_are_tolerated() {
    let read = |name| support::shared_bytes(&format!("real/intl/{name}.bin"));
    let excel = read("excel-1.03/INTL_256");
    assert!(Intl::parse(256, &excel).is_ok());
    assert!(Intl::parse(256, &excel[..20]).is_err());
    for (name, wanted) in [
        ("system-4.0-us/INTL_1", "Saturday, February 2, 1985"),
        ("document-snausages/INTL_1", "February 2, 1985"),
        ("system-6.0.8-intl/itl1_3", "Samstag, 2. Februar 1985"),
    ] {
        let data = read(name);
        assert_eq!(
            show(replaced(locales::EN_US_CLASSIC, ResourceType::ITL1, &data), DateForm::Long)
                .unwrap(),
            wanted
        );
    }
    let (swiss, blank) = (read("system-6.0.8-intl/itl1_18"), read("calcworks-1.7.8/itl1_128"));
    let separators = Itl1::parse(&swiss).unwrap().extra_separators().unwrap();
    assert!(separators.iter().eq([b"-", b"."]));
    assert_eq!(Itl1::parse(&blank).unwrap().name(NameKind::Day, 0), Ok(&b" "[..]));
}

#[test]
#[ignore = "needs ../shared"]
fn the_classic_itl0_is_apples_but_for_its_version() {
    for locale in locales::all().filter(|locale| locale.name().ends_with("@classic")) {
        assert!(locale.resource(ResourceType::ITLX).is_none());
        let (system, id) = match locale.region().0 {
            0 => ("7.5-us", 0),
            2 => ("8.1-ppc-gb", 2),
            52 => ("6.0.7-zh-cn", 28672),
            id => ("6.0.8-intl", id),
        };
        let real = support::shared_bytes(&format!("real/intl/system-{system}/itl0_{id}.bin"));
        assert_eq!(
            locale.resource(ResourceType::ITL0).unwrap()[..31],
            real[..31],
            "{}",
            locale.name()
        );
    }
}

proptest! {
    #![proptest_config(support::seeded(3000))]

    #[test]
    fn damage_gives_text_or_an_error_that_names_a_resource(
        locale in 0..locales::all().len(),
        kind in proptest::sample::select(&TYPES),
        edits in proptest::collection::vec(any::<(usize, u8)>(), 1..6),
    ) {
        let original = locales::all().nth(locale).unwrap();
        let mut data = original.resource(kind).unwrap_or(&[0]).to_vec();
        let len = data.len();
        edits.into_iter().for_each(|(at, byte)| data[at % len] = byte);
        let locale = replaced(original, kind, &data);
        let dates = locale.dates().map(|dates| dates.abbreviated(DAY).to_string() + &dates.time(DAY).to_string());
        let money = locale.numbers().map(|numbers| numbers.money(-1234.5).to_string());
        for error in [dates, money].into_iter().filter_map(Result::err) {
            // Damage can also make a pattern ask for eras, which the locale as a whole then lacks.
            let lacks_eras = error.kind() == itlkit::ErrorKind::Missing && error.to_string().contains(" era");
            prop_assert!(error.kind() == itlkit::ErrorKind::FeatureOff || lacks_eras || error.resource().is_some(), "{error}");
        }
    }
}
