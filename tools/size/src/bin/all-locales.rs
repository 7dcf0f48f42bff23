//! Links every built-in locale, as a program that finds one by its name does.

use itlkit::locales;
use itlkit_size::{report, sort_and_format};

fn main() {
    for locale in locales::all() {
        report(sort_and_format(locale));
    }
}
