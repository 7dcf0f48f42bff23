//! Links every built-in locale.

use itlkit::locales;

fn main() {
    if let Err(error) = itlkit_size::sort_and_format(&Vec::from_iter(locales::all())) {
        eprintln!("{error}");
    }
}
