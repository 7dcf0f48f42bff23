//! A date made of the locale's own words and of likely signs is read, or gives an error that points
//! into it. Random bytes, as `parse` has them, seldom get as far as the rules for hyphens and hours.

#![no_main]

use itlkit::date::{DateForm, DateTime, Guess};

const SIGNS: [&str; 16] =
    [" ", "-", " - ", " -", ".", ". ", "/", ":", ": ", ", ", "'", "º", " UTC", " +0100", " (", ")"];

#[derive(Debug, arbitrary::Arbitrary)]
enum Piece {
    Small(u8),
    Padded(u8),
    Year(u8),
    Sign(u8),
    /// One of the words that the locale prints.
    Word(u8),
}

libfuzzer_sys::fuzz_target!(|input: (u16, u32, Vec<Piece>)| {
    let (locale, seconds, pieces) = input;
    let locale = itlkit_fuzz::locale(locale);
    let today = DateTime::from_mac_seconds(seconds);
    let dates = locale.dates().unwrap();
    let parser = locale.date_parser().unwrap();
    let printed =
        [DateForm::Long, DateForm::Medium].map(|it| dates.with_seconds(it, today).to_string());
    for text in &printed {
        assert_eq!(parser.parse(text, today).map(DateTime::from), Ok(today), "{locale}: {text}");
    }

    let words: Vec<&str> = printed.iter().flat_map(|text| text.split(' ')).collect();
    let mut text = String::new();
    for piece in pieces {
        text += &match piece {
            Piece::Small(value) => (value % 33).to_string(),
            Piece::Padded(value) => format!("{:02}", value % 61),
            Piece::Year(value) => (1900 + u16::from(value)).to_string(),
            Piece::Sign(choice) => SIGNS[usize::from(choice) % SIGNS.len()].into(),
            Piece::Word(choice) => words[usize::from(choice) % words.len()].into(),
        };
    }
    for read in [
        parser.parse(&text, today),
        parser.parse_date(&text, today),
        parser.parse_start(&text, today),
    ] {
        match read {
            Ok(parsed) => {
                assert!(text.is_char_boundary(parsed.end()));
                // No hyphen becomes a minus in silence.
                let is_gregorian = locale.calendar() == Ok(itlkit::date::Calendar::Gregorian);
                let may_be_iso = text.trim_start().starts_with('-');
                if is_gregorian && !may_be_iso && parsed.date_time().year() < 0 {
                    assert!(
                        parsed.guesses().any(|guess| guess == Guess::Minus),
                        "{locale}: {text}"
                    );
                }
            }
            Err(error) => assert!(error.offset() <= Some(text.len())),
        }
    }
});
