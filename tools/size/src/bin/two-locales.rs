//! Adds Thai, which is the largest 1-byte locale and shares nothing with German.

use itlkit::locales;
use itlkit_size::{report, sort_and_format};

fn main() {
    report(sort_and_format(locales::DE_DE));
    report(sort_and_format(locales::TH_TH));
}
