//! Finding locales, and chaining their resources.

use itlkit::chars::Conversion;
use itlkit::code::{Region, Script};
use itlkit::date::{DateForm, DateTime};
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
        ("de_LU", "de_LU", false),
        ("de_US", "de_DE", true),
        ("de_AT@classic", "de_DE@classic", true),
        ("sv_SE@classic", "sv_SE", true),
        ("de-DE-u-co-phonebk", "de_DE-u-co-phonebk", false),
        ("de-DE-1901", "de_DE", true),
        ("\u{FEFF} de-CH\r\n", "de_CH", false),
        ("C", "en_US", false),
        ("C.UTF-8", "en_US", false),
        ("posix", "en_US", false),
        // Aliases.
        ("iw", "he_IL", false),
        ("in_ID", "id_ID", false),
        ("tl", "fil_PH", false),
        ("sh", "sr_Latn_RS", false),
        ("mo", "ro_RO", false),
        ("prs", "fa_AF", false),
        ("deu-276", "de_DE", false),
        ("en-UK", "en_GB", false),
        ("zh-yue", "yue_HK", false),
        ("zh-cmn-Hant", "zh_TW", false),
        // Likely subtags.
        ("ar", "ar_001", false),
        ("sr", "sr_RS", false),
        ("sr-ME", "sr_Latn_ME", false),
        ("sr-Cyrl-ME", "sr_Cyrl_ME", false),
        ("sr_RS.UTF-8@latin", "sr_Latn_RS", false),
        ("kk-CN", "kk_Arab_CN", false),
        ("hi-Latn", "hi_Latn_IN", false),
        ("ru-Cyrl", "ru_RU", false),
        ("zh-Hant", "zh_TW", false),
        ("zh-HK", "zh_HK", false),
        ("zh-Hans-HK", "zh_Hans_HK", false),
        ("zh-Hans-SG", "zh_SG", false),
        // Variants.
        ("ca-valencia", "ca_ES_valencia", false),
        ("ca_ES@valencia", "ca_ES_valencia", false),
        ("el-POLYTON", "el_GR_polyton", false),
        ("ca-FR-valencia", "ca_FR", true),
        // Parents, and the script before the region.
        ("es-419", "es_419", false),
        ("es-JP", "es_419", true),
        ("pt-FR", "pt_PT", true),
        ("ht", "fr_HT", true),
        ("ar-FR", "ar_001", true),
        ("ru-Latn", "ru_RU", true),
        ("ru-Latn-KZ", "ru_KZ", true),
        ("pa-PK", "pa_IN", true),
        ("zh-Hans-TW", "zh_CN", true),
        ("zh-Hant-CN", "zh_TW", true),
    ] {
        let result = locales::find(name).expect(name);
        assert_eq!((result.locale().name(), result.is_fallback()), (found, is_fallback), "{name}");
    }
    for name in ["xx_DE", "und", "german", "x-mine", "i-klingon"] {
        assert!(locales::find(name).is_none(), "{name}");
        assert_eq!(locales::try_find(name).unwrap_err().kind(), ErrorKind::Missing, "{name}");
    }
}

#[test]
fn every_locale_is_found_by_its_name_in_both_spellings() {
    // CLDR's 428 identifiers, of which 12 are second names; Faroese; and ten classic locales.
    assert_eq!(locales::all().len(), 416 + 1 + 10);
    for locale in locales::all() {
        for name in [locale.name().into(), locale.name().replace('_', "-").to_uppercase()] {
            let found = locales::find(&name).expect(&name);
            assert_eq!((found.locale().name(), found.is_fallback()), (locale.name(), false));
        }
    }
}

#[test]
fn a_malformed_name_is_refused_at_its_fault() {
    for (name, offset) in [
        ("", None),
        (".UTF-8", None),
        ("en-GB,en;q=0.9", Some(5)),
        ("de DE", Some(2)),
        ("de--DE", Some(3)),
        ("de_", Some(3)),
        ("de-DE-AT", Some(6)),
        ("de-DE-Latn", Some(6)),
        ("de-u", Some(3)),
        ("de-DE-verylongtag", Some(6)),
        ("1e-DE", Some(0)),
        ("de_DE.UTF-8:en", Some(11)),
        ("de_DE@a@b", Some(7)),
        ("dé", Some(1)),
    ] {
        let error = locales::try_find(name).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Invalid, offset), "{name}");
        assert!(locales::find(name).is_none(), "{name}");
    }
}

#[test]
fn what_is_passed_over_is_named() {
    for (name, parts) in [
        ("de-US", "the region `US`"),
        ("pa-PK", "the script `Arab`, the region `PK`"),
        ("de-1901@clasic", "the variant `1901`, the modifier `clasic`"),
        ("de-u-nu-roman-kn-hc-h13", "the keyword `nu-roman`, the keyword `hc-h13`"),
        ("de-u-cu-xyz-ca-islamic-rgsa", "the keyword `cu-xyz`, the keyword `ca-islamic-rgsa`"),
        ("de-u-kn-kn-false", "the keyword `kn-false`"),
        (
            "de-t-en-u-attr-kn-x-u-kn",
            "the extension `t-en`, the extension `u-attr`, the extension `x-u-kn`",
        ),
    ] {
        let found = locales::find(name).unwrap();
        let named: Vec<String> = found.passed_over().map(|part| part.to_string()).collect();
        assert_eq!(named.join(", "), parts);
        assert!(name.parse::<Locale>().is_err(), "{name}");
    }
}

#[test]
fn the_keywords_of_formats_are_heeded() {
    let moment: DateTime = "2026-03-05T16:05".parse().unwrap();
    let locale = |name: &str| name.parse::<Locale>().unwrap();
    let time = |name| locale(name).dates().unwrap().time(moment).to_string();
    assert_eq!([time("en-u-hc-h23"), time("hi-u-NU-deva-hc-h23")], ["16:05", "१६:०५"]);
    let thai = locale("th-u-ca-gregory").dates().unwrap().short(moment).to_string();
    assert_eq!(thai, "5/3/2026");
    // Another order must not undo the keywords before it.
    let german = locale("de-u-cu-usd-co-phonebk");
    assert_eq!(german.numbers().unwrap().money(5).to_string(), "5,00\u{A0}$");
    assert!(german.collator().unwrap().compare("Äb", "Ad").is_gt());
}

#[test]
fn a_feature_that_is_off_is_named_when_the_locale_is_found() {
    let cases = [
        ("zh-HK", "`cjk`", cfg!(feature = "cjk")),
        ("ps", "`calendars`", cfg!(feature = "calendars")),
    ];
    for (name, feature, is_on) in cases {
        let checked = locales::find(name).unwrap().check_features();
        for error in [checked.err(), locales::try_find(name).err(), locales::negotiate(name).err()]
        {
            assert_eq!(error.map(|it| it.to_string().ends_with(feature)), (!is_on).then_some(true));
        }
    }
    assert!(locales::try_find("fa-u-ca-gregory").is_ok());
}

#[test]
fn a_language_without_a_mac_set_says_what_its_bytes_lack() {
    let day = DateTime::new(2026, 3, 5).unwrap();
    assert_eq!(locales::HI_IN.dates().unwrap().no_weekday(day).to_string(), "5 मार्च 2026");
    let error = locales::HI_IN.mac_date_formatter(DateForm::Long).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unmappable);
    let short = locales::HI_IN.mac_date_formatter(DateForm::Short).unwrap();
    assert_eq!(short.format(day).write_to(&mut [0; 32]).unwrap(), b"5/3/2026");
    let welsh = locales::CY_GB.mac_date_formatter(DateForm::NoWeekday).unwrap();
    assert_eq!(welsh.format(day).write_to(&mut [0; 32]).unwrap(), b"5 Mawrth 2026");
}

#[test]
fn letter_case_follows_the_language() {
    let upper = |locale: Locale<'_>, text| {
        locale.case_map(Conversion::Upper).unwrap().convert(text).to_string()
    };
    assert_eq!(upper(locales::AZ_AZ, "ildırım ə"), "İLDIRIM Ə");
    assert_eq!(upper(locales::TR_CY, "iı"), "İI");
    assert_eq!(upper(locales::VI_VN, "tiếng việt"), "TIẾNG VIỆT");
    assert_eq!(upper(locales::KK_KZ, "қазақ"), "ҚАЗАҚ");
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
