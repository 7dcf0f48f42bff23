//! Any name or header gives a locale that works, or an error that points into the text.

#![no_main]

use itlkit::locales::{self, DE_CH, EN_GB, ZH_TW};

/// Random bytes seldom get past the language, so a text is made of these and of such bytes.
const PIECES: [&str; 32] = [
    "de",
    "en",
    "zh",
    "sr",
    "ar",
    "C",
    "-",
    "_",
    "-CH",
    "-419",
    "-Latn",
    "-Hant",
    "-valencia",
    "-u",
    "-x",
    "-co-phonebk",
    "-nu-arab",
    "-hc-h12",
    "-ca-islamic-civil",
    "-cu-usd",
    "-kn",
    ".UTF-8",
    "@",
    "@classic",
    "@latin",
    ",",
    ", ",
    ";q=0",
    ";q=0.5",
    "*",
    " ",
    "-yue",
];

libfuzzer_sys::fuzz_target!(|pieces: Vec<Result<u8, char>>| {
    let mut text = String::new();
    for piece in pieces {
        match piece {
            Ok(choice) => text.push_str(PIECES[usize::from(choice) % PIECES.len()]),
            Err(character) => text.push(character),
        }
    }
    assert_eq!(locales::find(&text).is_some(), locales::try_find(&text).is_ok());
    for result in [locales::try_find(&text), locales::negotiate(&text)] {
        match result {
            Ok(found) => {
                assert_eq!(found.is_fallback(), found.passed_over().count() > 0);
                assert!(found.passed_over().all(|part| !part.as_str().is_empty()));
                found.locale().dates().unwrap();
                found.locale().numbers().unwrap();
                assert!(!locales::find(found.locale().name()).unwrap().is_fallback());
            }
            Err(error) => assert!(error.offset() <= Some(text.len())),
        }
    }
    _ = locales::negotiate_among(&text, &[DE_CH, EN_GB, ZH_TW]);
});
