//! Sorts and formats in German.

use itlkit::locales;
use itlkit_size::{report, sort_and_format};

fn main() {
    report(sort_and_format(locales::DE_DE));
}
