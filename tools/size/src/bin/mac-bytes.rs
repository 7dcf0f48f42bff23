//! Compares Mac bytes, which must not link the root order.

fn run() -> Result<(), itlkit::Error> {
    let collator = itlkit::locales::DE_DE.collator()?;
    let words: Vec<String> = std::env::args().collect();
    let count = words.iter().filter(|word| collator.compare(word.as_bytes(), b"m").is_lt()).count();
    println!("{} {count}", words.join(" "));
    Ok(())
}

fn main() {
    itlkit_size::report(run());
}
