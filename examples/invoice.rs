//! Prints an invoice in the forms of a customer's browser:
//! `cargo run --example invoice -- 'hi-IN, en;q=0.8' USD`

use itlkit::date::{DateForm, DateTime};
use itlkit::locales;
use itlkit::number::Number;

/// Each item with its price in whole units of the currency.
const ITEMS: [(&str, i64); 3] =
    [("Macintosh IIfx", 98_700), ("LaserWriter", 6995), ("Trade-in", -250)];
const TAX_PERCENT: i64 = 19;

fn main() -> Result<(), itlkit::Error> {
    let mut arguments = std::env::args().skip(1);
    let accept_language = arguments.next().unwrap_or("fr-CH, fr;q=0.9, en;q=0.8".into());
    let currency = arguments.next().unwrap_or("USD".into());

    let found = locales::negotiate(&accept_language)?;
    for part in found.passed_over() {
        eprintln!("passed over {part}");
    }
    let dates = found.locale().dates()?;
    let numbers = found.locale().numbers()?.currency(&currency)?;

    let issued = DateTime::new(2026, 3, 5)?.with_time(16, 5, 0)?;
    println!("{}\n", dates.with_time(DateForm::NoWeekday, issued));
    for (item, price) in ITEMS {
        println!("{item:16}{:20}", numbers.accounting(price));
    }
    let net: i64 = ITEMS.iter().map(|(_, price)| price).sum();
    let share = |percent| Number::scaled(net * percent, 2);
    println!(
        "Tax {:<12}{:20}",
        numbers.percent(Number::scaled(TAX_PERCENT, 2)),
        numbers.money(share(TAX_PERCENT))
    );
    println!("Total           {:20}", numbers.money(share(100 + TAX_PERCENT)));
    println!("Due             {:>20}", dates.medium(DateTime::new(2026, 4, 4)?));
    Ok(())
}
