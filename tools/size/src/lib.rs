//! The work that the measured programs share.

use itlkit::date::DateTime;
use itlkit::{Error, Locale};

/// Sorts the arguments, and prints them with a date and a price that depend on their number.
pub fn sort_and_format(locales: &[Locale<'_>]) -> Result<(), Error> {
    let mut words: Vec<String> = std::env::args().collect();
    for locale in std::hint::black_box(locales) {
        locale.collator()?.sort(&mut words);
        let day = DateTime::from_mac_seconds(words.len() as u32);
        let price = words.len() as f64 / 3.0;
        println!(
            "{} {} {}",
            words.join(" "),
            locale.dates()?.long(day),
            locale.numbers()?.money(price)
        );
    }
    Ok(())
}
