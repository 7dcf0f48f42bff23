//! What `one-locale` does, with ICU4X and its compiled data. It has no money, so this prints a decimal.

use icu_datetime::{FixedCalendarDateTimeFormatter, fieldsets::YMDE, input::Date};
use icu_decimal::{DecimalFormatter, input::Decimal};
use icu_locale_core::locale;

fn run() -> Option<()> {
    let mut words: Vec<String> = std::env::args().collect();
    let german = locale!("de-DE");
    let collator = icu_collator::Collator::try_new((&german).into(), Default::default()).ok()?;
    words.sort_by(|a, b| collator.compare(a, b));
    let dates = FixedCalendarDateTimeFormatter::try_new((&german).into(), YMDE::long()).ok()?;
    let day = Date::try_new_gregorian(1904 + words.len() as i32, 1, 1).ok()?;
    let numbers = DecimalFormatter::try_new(german.into(), Default::default()).ok()?;
    let price = Decimal::from(words.len());
    println!("{} {} {}", words.join(" "), dates.format(&day), numbers.format(&price));
    Some(())
}

fn main() {
    if run().is_none() {
        eprintln!("ICU4X has no data for German");
    }
}
