//! Choosing a locale from an `Accept-Language` header.

use itlkit::ErrorKind;
use itlkit::locales::{self, *};

#[test]
fn the_best_accepted_locale_wins() {
    for (header, name, is_fallback) in [
        ("en-GB,en;q=0.9", "en_GB", false),
        ("en;q=0.5, de-CH;q=0.501", "de_CH", false),
        ("fr-CA;q=0.8,de;q=0.8", "fr_CA", false),
        ("tlh, x-mine, es-AR ; Q = .3", "es_AR", false),
        ("\u{FEFF}Accept-Language: ,, pt-pt,\r\n", "pt_PT", false),
        // The language counts for more than the region, and a later name may give the region.
        ("de-US, en-US;q=0.9", "de_DE", true),
        ("de-US, en-US;q=0.9, de-AT;q=0.1", "de_AT", false),
        // We have Punjabi only in another script.
        ("pa-PK, ur;q=0.5", "ur_PK", false),
        ("de;q=0, fr;q=0.001", "fr_FR", false),
        ("en-GB, en;q=0", "en_GB", false),
        ("de-US, de-DE;q=0, it;q=0.1", "it_IT", false),
        ("tlh, *;q=0.1", "en_US", true),
    ] {
        let found = locales::negotiate(header).expect(header);
        assert_eq!((found.locale().name(), found.is_fallback()), (name, is_fallback), "{header}");
    }
    assert_eq!(locales::negotiate_list(["tlh", "", "nl_BE.UTF-8", "en"]).unwrap().locale(), NL_BE);
}

#[test]
fn a_header_that_gives_nothing_says_why() {
    for (header, kind, offset) in [
        ("", ErrorKind::Missing, None),
        ("tlh", ErrorKind::Missing, None),
        ("*, en;q=0", ErrorKind::Missing, None),
        ("de, en US", ErrorKind::Invalid, Some(6)),
        ("de;q=1.5", ErrorKind::Invalid, Some(3)),
        ("de;q=", ErrorKind::Invalid, Some(3)),
        ("de;en", ErrorKind::Invalid, Some(3)),
        ("de;q=0,8", ErrorKind::Invalid, Some(7)),
    ] {
        let error = locales::negotiate(header).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{header}");
    }
}

#[test]
fn names_and_headers_have_limits() {
    let name = |len: usize| format!("de@{}", "x".repeat(len - 3));
    assert!(locales::try_find(&name(255)).is_ok());
    assert!(locales::negotiate(&"de,".repeat(64)).is_ok());
    assert!(locales::negotiate(&format!("de{}", ",".repeat(8190))).is_ok());
    for refused in [
        locales::try_find(&name(256)),
        locales::negotiate(&"de,".repeat(65)),
        locales::negotiate(&format!("de{}", ",".repeat(8191))),
        locales::negotiate_list(std::iter::repeat("de")),
        locales::negotiate_list(std::iter::repeat("")),
    ] {
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::LimitExceeded);
    }
}

#[test]
fn a_program_can_offer_its_own_locales() {
    let offered = [EN_GB, EN_US, DE_CH, DE_AT, SR_RS];
    for (header, wanted) in [
        ("en-NZ", Some(EN_US)),
        ("en-NZ, en-GB;q=0.5", Some(EN_GB)),
        ("fr, de-LU;q=0.9, en;q=0.8", Some(DE_CH)),
        ("de-AT", Some(DE_AT)),
        ("*, en;q=0", Some(DE_CH)),
        ("sr-Latn", None),
    ] {
        assert_eq!(locales::negotiate_among(header, &offered).ok(), wanted, "{header}");
    }
}
