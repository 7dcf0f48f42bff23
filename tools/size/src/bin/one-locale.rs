//! Sorts and formats in German.

use itlkit::locales;

fn main() {
    if let Err(error) = itlkit_size::sort_and_format(&[locales::DE_DE]) {
        eprintln!("{error}");
    }
}
