//! Adds Swedish, which has an order and formats of its own.

use itlkit::locales;
use itlkit_size::{report, sort_and_format};

fn main() {
    report(sort_and_format(locales::DE_DE));
    report(sort_and_format(locales::SV_SE));
}
