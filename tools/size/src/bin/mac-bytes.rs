//! Compares Mac bytes, which must not link the root order.

fn main() -> Result<(), itlkit::Error> {
    let collator = std::hint::black_box(itlkit::locales::DE_DE).collator()?;
    let mut words: Vec<Vec<u8>> = std::env::args().map(String::into_bytes).collect();
    collator.sort(&mut words);
    println!("{}", words[0].len());
    Ok(())
}
