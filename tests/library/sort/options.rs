//! The options of a collator, from Rust and from a locale's name; its version; and the types that it takes.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use itlkit::locales;
use itlkit::sort::{Collator, Strength, Utf8Bytes};

use super::assert_order;

#[track_caller]
fn named(name: &str) -> Collator<'static> {
    name.parse::<itlkit::Locale<'_>>().unwrap().collator().unwrap()
}

#[test]
fn every_kind_of_order_has_every_option() {
    let bare = locales::EN_US.without_supplement().collator().unwrap();
    for collator in [named("en"), named("en@classic"), bare] {
        let primary = collator.clone().primary_only(true);
        assert!(primary.equal("Иван", "ИВАН") && primary.equal("Βασίλης", "ΒΑΣΙΛΗΣ"));
        assert_order(&primary, "zebra αλέξης Άννα анна Борис");

        let secondary = collator.clone().strength(Strength::Secondary);
        assert!(
            secondary.equal("Été Æsa Иван", "éTÉ æSA иВАН")
                && secondary.equal(b"\x83t\x8E", b"\x8ET\x83")
        );
        assert!(!secondary.equal("été", "ete") && !secondary.equal("Łukasz", "Lukasz"));

        assert_order(&collator.clone().capitals_first(true), "Ab aB ab Áb áb");
        assert_order(&collator.clone().natural(true), "a2 a٣ a４ a10 a१२");
        let without_punctuation = collator.ignore_punctuation(true);
        assert!(
            without_punctuation.equal("«co-op», ", "coop")
                && without_punctuation.equal(b"a_b", b"a b")
        );
        assert!(!without_punctuation.equal("a+b", "ab"));
    }
}

#[test]
fn the_fourth_level_heeds_ignored_punctuation() {
    assert_order(&named("en-u-ka-shifted-ks-level4"), "de_luge de-luge deluge de-Luge deLuge");
}

#[test]
fn a_name_holds_options() {
    assert!(named("en-US-u-ks-level1").equal("a", "Á"));
    assert!(named("EN_us_U_KS_LEVEL2.UTF-8").equal("á", "Á"));
    assert!(named("th").equal("a-b", "ab") && !named("th-u-ka-noignore").equal("a-b", "ab"));
    assert_order(&named("da"), "A a");
    assert_order(&named("da-u-kf-false"), "a A");
    assert_order(&named("en-u-kn-kf-upper"), "A9 a9 a10");
    assert!(named("en-u-kn-true").equal("a01", "a1"));
    assert_order(&named("en-u-kn@classic"), "a9 a10");
    for name in ["en-u-ks-level9", "en-u-ks", "en-u-nu-roman", "en-x-u-kn", "en-t-kn"] {
        assert!(locales::find(name).unwrap().is_fallback(), "{name}");
    }
}

#[test]
fn a_name_chooses_another_order() {
    assert_order(&named("de"), "Mueller Muffe Müller");
    for name in ["de-u-co-phonebk", "de-CH-u-co-phonebk"] {
        assert_order(&named(name), "Mueller Müller Muffe");
    }
    assert_order(&named("de-AT-u-co-phonebk"), "Mueller Muzak Müller");
    assert_order(&named("es-MX-u-co-trad"), "cuna chile luz llama");
    assert_order(&named("es-u-co-standard"), "chile cuna llama luz");

    let unknown = locales::find("es-u-co-phonebk").unwrap();
    assert!(unknown.is_fallback() && unknown.locale().dates().is_ok());
    let message = unknown.locale().collator().unwrap_err().to_string();
    assert!(message.starts_with("the tailoring after `-u-co-` is not built in"), "{message}");
}

#[test]
fn the_version_tells_orders_apart() {
    let names = "en en@classic sv ru fr-CA de-u-co-phonebk en-u-kn en-u-ks-level1 en-u-ks-level2 \
        en-u-kf-upper en-u-ka-shifted en-u-kn@classic";
    let versions: BTreeSet<u64> = names.split(' ').map(|name| named(name).version()).collect();
    assert_eq!(versions.len(), names.split(' ').count());
    assert_eq!(named("en").version(), named("de").version());
    assert_eq!(named("en-u-ks-level1").version(), named("en").primary_only(true).version());
}

/// If this fails and the version is the same, raise `ENGINE_VERSION`. Then write the new pair here.
#[test]
fn keys_change_only_with_the_version() {
    let text = "Ångström 007 co-op œ ß Иван Ωμέγα เก ラーメン 陈 가 ﷺ q\u{307}\u{323} 😀";
    let fold = |hash: u64, value: u64| (hash ^ value).wrapping_mul(0x100_0000_01B3);
    let mut versions = 0;
    let mut keys = 0;
    for name in ["en", "en@classic", "fr-CA", "da", "th-u-ks-level4", "hu-u-kn"] {
        let collator = named(name);
        versions = fold(versions, collator.version());
        keys = collator.key(text).as_ref().iter().fold(keys, |hash, &byte| fold(hash, byte.into()));
    }
    assert_eq!((versions, keys), (13907812474802166231, 14633839930043717344));
}

#[test]
fn paths_and_utf8_bytes_sort_as_strings() {
    let collator = named("sv");
    let given = ["öra", "zebra", "Åsa"];
    let expected = [1, 2, 0];
    assert_eq!(collator.sorted_indices(&given.map(Path::new)), expected);
    assert_eq!(collator.sorted_indices(&given.map(PathBuf::from)), expected);
    assert_eq!(collator.sorted_indices(&given.map(OsStr::new)), expected);
    assert_eq!(collator.sorted_indices(&given.map(Cow::from)), expected);
    assert_eq!(collator.sorted_indices(&given.map(|it| Cow::from(Path::new(it)))), expected);
    assert_eq!(collator.sorted_indices(&given.map(|it| Utf8Bytes(it.as_bytes()))), expected);
    assert!(collator.equal(Path::new("öra"), "öra"));
    assert!(collator.equal(&Utf8Bytes(b"a\xFFb\xC3"), "a\u{FFFD}b\u{FFFD}"));
}
