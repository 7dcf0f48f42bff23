//! The work that the measured programs share.
//!
//! Its functions are inlined, so that a locale that is a constant stays one, as it is in a program that
//! writes `locales::DE_DE.collator()`.

use itlkit::date::DateTime;
use itlkit::{Error, Locale};

/// Sorts the arguments, and prints them with a date and a price.
#[inline(always)]
pub fn sort_and_format(locale: Locale<'_>) -> Result<(), Error> {
    let mut words: Vec<String> = std::env::args().collect();
    locale.collator()?.sort(&mut words);
    println!("{}", words.join(" "));
    format(locale)
}

/// Prints a date and a price that depend on the number of arguments.
#[inline(always)]
pub fn format(locale: Locale<'_>) -> Result<(), Error> {
    let count = std::env::args().len();
    let day = DateTime::from_mac_seconds(count as u32);
    println!("{} {}", locale.dates()?.long(day), locale.numbers()?.money(count as f64 / 3.0));
    Ok(())
}

/// Prints the error, if there is one.
pub fn report(result: Result<(), Error>) {
    if let Err(error) = result {
        eprintln!("{error}");
    }
}
