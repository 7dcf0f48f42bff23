//! What the `-u-` extension of a locale's name has chosen for dates and numbers.

use crate::resource::HourCycle;

/// The numbering systems of `-u-nu-` that have ten digits in a row, each with its zero.
pub(super) const DIGIT_SYSTEMS: [(&str, char); 27] = [
    ("adlm", '\u{1E950}'),
    ("arab", '\u{660}'),
    ("arabext", '\u{6F0}'),
    ("bali", '\u{1B50}'),
    ("beng", '\u{9E6}'),
    ("cakm", '\u{11136}'),
    ("deva", '\u{966}'),
    ("fullwide", '\u{FF10}'),
    ("gujr", '\u{AE6}'),
    ("guru", '\u{A66}'),
    ("java", '\u{A9D0}'),
    ("khmr", '\u{17E0}'),
    ("knda", '\u{CE6}'),
    ("laoo", '\u{ED0}'),
    ("latn", '0'),
    ("limb", '\u{1946}'),
    ("mlym", '\u{D66}'),
    ("mong", '\u{1810}'),
    ("mtei", '\u{ABF0}'),
    ("mymr", '\u{1040}'),
    ("mymrshan", '\u{1090}'),
    ("olck", '\u{1C50}'),
    ("orya", '\u{B66}'),
    ("tamldec", '\u{BE6}'),
    ("telu", '\u{C66}'),
    ("thai", '\u{E50}'),
    ("tibt", '\u{F20}'),
];

/// Each choice overrules the locale's resources. Only the currency counts for Mac bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FormatOptions {
    /// The first of ten digits in a row.
    pub zero: Option<char>,
    /// Whether the signs are those of the locale's second set of digits.
    pub has_other_signs: bool,
    pub hour_cycle: Option<HourCycle>,
    /// Whether that cycle needs the patterns of the locale's other clock.
    pub has_other_clock: bool,
    /// The calendar's place in `Calendar::ALL`.
    pub calendar: Option<u8>,
    /// A code of ISO 4217.
    pub currency: Option<[u8; 3]>,
}

impl FormatOptions {
    pub const NONE: Self = Self {
        zero: None,
        has_other_signs: false,
        hour_cycle: None,
        has_other_clock: false,
        calendar: None,
        currency: None,
    };
}

/// The zero of the numbering system with this name, in any letter case.
pub(crate) fn zero_of(system: &str) -> Option<char> {
    let found = DIGIT_SYSTEMS.iter().find(|(name, _)| name.eq_ignore_ascii_case(system));
    found.map(|&(_, zero)| zero)
}
