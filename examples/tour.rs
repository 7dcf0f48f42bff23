//! Sorts in Swedish, and prints a German date and price as they are today and as Mac OS had them.

use itlkit::date::DateTime;
use itlkit::locales;

fn main() -> Result<(), itlkit::Error> {
    let mut words = ["öra", "zebra", "äta", "åka", "apa"];
    locales::SV_SE.collator()?.sort(&mut words);
    println!("{}", words.join(" "));

    let day = DateTime::new(1985, 2, 2)?;
    for german in [locales::DE_DE, locales::DE_DE_CLASSIC] {
        println!("{}: {}", german.dates()?.long(day), german.numbers()?.money(-1234.5));
    }
    Ok(())
}
