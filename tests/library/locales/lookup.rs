//! Finding locales, and chaining their resources.

use itlkit::chars::Conversion;
use itlkit::code::{Region, Script};
use itlkit::resource::{Itl2, ResourceType};
use itlkit::{ErrorKind, Locale, locales};

use crate::support;

#[test]
fn names_are_found_as_people_write_them() {
    for (name, found, is_fallback) in [
        ("de_DE", "de_DE", false),
        ("DE_de", "de_DE", false),
        ("de", "de_DE", false),
        ("de-CH", "de_CH", false),
        ("de_DE.UTF-8", "de_DE", false),
        ("de_DE.ISO-8859-15@euro", "de_DE", false),
        ("de@CLASSIC", "de_DE@classic", false),
        ("de-Latn-AT", "de_AT", false),
        ("no_NO", "nb_NO", false),
        ("de_LU", "de_DE", true),
        ("de_AT@classic", "de_DE@classic", true),
        ("de-DE-u-co-phonebk", "de_DE-u-co-phonebk", false),
        ("de-DE-1901", "de_DE", true),
        ("es-419", "es_MX", true),
        ("es_GQ", "es_ES", true),
        ("en_nz", "en_GB", true),
        ("en_PH", "en_US", true),
        ("pt_AO", "pt_PT", true),
        ("ru-Cyrl", "ru_RU", false),
        ("ru-Latn", "ru_RU", true),
        ("zh-Hant", "zh_TW", false),
        ("zh-HK", "zh_TW", true),
        ("zh-Hans-HK", "zh_CN", true),
        ("zh-Hans-TW", "zh_CN", true),
        ("zh-Hant-CN", "zh_TW", true),
    ] {
        let result = locales::find(name).expect(name);
        assert_eq!((result.locale().name(), result.is_fallback()), (found, is_fallback), "{name}");
    }
    for name in ["", "C", "POSIX", "xx_DE", "sv_SE@classic", "de_DE@clasic"] {
        assert!(locales::find(name).is_none(), "{name}");
    }
}

#[test]
fn a_damaged_supplement_is_named_and_can_be_left_out() {
    let [itl2, whole] =
        [ResourceType::ITL2, ResourceType::ITLX].map(|kind| locales::SV_SE.resource(kind).unwrap());
    let later_version = [&[0, 9], &whole[2..]].concat();
    for (supplement, message) in [
        (&later_version[..], "'ITLX': version 9 at byte 0 is unknown"),
        (&whole[..whole.len() - 1], "'ITLX': stated length at byte 4 runs past the end"),
    ] {
        let resources = [(ResourceType::ITL2, itl2), (ResourceType::ITLX, supplement)];
        let locale = Locale::new(Script::ROMAN, Region::SWEDEN, resources);
        assert_eq!(locale.collator().unwrap_err().to_string(), message);
        assert!(locale.without_supplement().collator().unwrap().compare("z", "å").is_lt());
    }
}

#[test]
fn a_missing_resource_comes_from_the_fallback_with_its_own_encoding() {
    let empty = Locale::new(Script::ROMAN, Region::US, []);
    assert_eq!(empty.collator().unwrap_err().to_string(), "'itl2': the resource is missing");
    assert!(empty.or(locales::RU_RU).collator().unwrap().compare("я", "a").is_lt());
}

#[test]
#[ignore = "needs ../shared"]
fn every_real_itl2_opens_with_its_header() {
    let folder = support::shared("real/intl");
    for (file, header_len, lacks) in [
        ("system-4.1-us/itl2_0", 12, &[Conversion::Upper, Conversion::Strip][..]),
        ("system-6.0.4-us/itl2_0", 32, &[]),
        ("system-6.0.7-zh-cn/itl2_28672", 32, &[Conversion::Strip]),
        ("system-6.0.8-intl/itl2_4", 64, &[]),
        ("system-7.5-us/itl2_0", 64, &[]),
        ("system-8.1-ppc-gb/itl2_0", 64, &[]),
    ] {
        let data = std::fs::read(folder.join(format!("{file}.bin"))).unwrap();
        assert_eq!(Itl2::parse(&data).unwrap().header_len(), header_len, "{file}");
        let locale = Locale::new(Script::ROMAN, Region::US, [(ResourceType::ITL2, &data[..])]);
        for conversion in [Conversion::Upper, Conversion::Strip] {
            let error = locale.case_map(conversion).err().map(|error| error.kind());
            assert_eq!(error, lacks.contains(&conversion).then_some(ErrorKind::Missing), "{file}");
        }
    }
}
