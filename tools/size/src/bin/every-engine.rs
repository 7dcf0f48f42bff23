//! Sorts and formats in German, and also breaks, tokenizes, and transliterates by the `'trsl'` file
//! that the first argument names.

use itlkit::resource::Trsl;
use itlkit::token::Syntax;
use itlkit::translit::{Step, Transliterator};
use itlkit::{Error, locales};

fn run() -> Result<(), Error> {
    itlkit_size::sort_and_format(locales::DE_DE)?;
    let (locale, text) = (locales::DE_DE, std::env::args().collect::<String>());
    println!("{}", locale.breaker()?.words(text.as_str()).count());
    println!("{}", locale.tokenizer(Syntax::C)?.tokens(text.as_str()).count());
    if let Some(Ok(rules)) = std::env::args().nth(1).map(std::fs::read) {
        let step = Step::new(Trsl::parse(&rules)?, locale.encoding()?)?;
        println!("{}", Transliterator::new([step])?.convert(text.as_str()));
    }
    Ok(())
}

fn main() {
    if let Err(error) = run() {
        eprintln!("{error}");
    }
}
