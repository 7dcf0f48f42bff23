//! Adds Thai, which is the largest 1-byte locale and shares nothing with German.

use itlkit::locales;

fn main() {
    if let Err(error) = itlkit_size::sort_and_format(&[locales::DE_DE, locales::TH_TH]) {
        eprintln!("{error}");
    }
}
