//! Formats in German, and links no collator.

use itlkit::locales;
use itlkit_size::{format, report};

fn main() {
    report(format(locales::DE_DE));
}
