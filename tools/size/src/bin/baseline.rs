//! The same program without itlkit.

fn main() {
    let words: Vec<String> = std::env::args().collect();
    println!("{} {}", words.join(" "), words.len());
}
