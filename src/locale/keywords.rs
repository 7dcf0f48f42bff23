//! The keys of a name's `-u-` extension that choose how dates and numbers look.

use super::{Locale, Prepared};
use crate::code::same_name;
use crate::conventions::options::zero_of;
use crate::conventions::{Conventions, FormatOptions};
use crate::date::almanac::Almanac;
use crate::date::{Calendar, DateForm};
use crate::number::currency::Currency;
use crate::resource::{FormatTable, HourCycle, ResourceType};

/// The values of `-u-ca-`, as CLDR spells them.
const CALENDARS: [(&str, Calendar); 9] = [
    ("gregory", Calendar::Gregorian),
    ("islamic-civil", Calendar::ArabicCivil),
    ("islamicc", Calendar::ArabicCivil),
    ("islamic", Calendar::ArabicLunar),
    ("japanese", Calendar::Japanese),
    ("hebrew", Calendar::Jewish),
    ("coptic", Calendar::Coptic),
    ("persian", Calendar::Persian),
    ("buddhist", Calendar::Buddhist),
];

const HOUR_CYCLES: [(&str, HourCycle); 3] =
    [("h11", HourCycle::H11), ("h12", HourCycle::H12), ("h23", HourCycle::H23)];

impl Locale<'_> {
    /// This locale with the choice of one keyword: `nu`, `hc`, `ca` or `cu`. `None` means that it
    /// is passed over: the value is unknown, or the locale lacks the signs, patterns or names.
    pub(crate) fn with_format_keyword(self, key: &str, value: &str) -> Option<Self> {
        let is_key = |name: &str| key.eq_ignore_ascii_case(name);
        // What is the locale's own must be read without any earlier choice.
        let plain = Self { format_options: FormatOptions::NONE, ..self };
        let own = plain.conventions(ResourceType::ITL0).ok()?;
        let mut options = self.format_options;
        if is_key("nu") {
            choose_digits(&own, zero_of(value)?, &mut options)?;
        } else if is_key("hc") {
            choose_clock(&own, look_up(&HOUR_CYCLES, value)?, &mut options)?;
        } else if is_key("ca") {
            let calendar = look_up(&CALENDARS, value)?;
            plain.in_calendar(calendar).date_formatter(DateForm::Long).ok()?;
            options.calendar = Some(calendar as u8);
        } else if is_key("cu") {
            options.currency = Some(Currency::find(value).ok()?.code);
        } else {
            return None;
        }
        Some(Self { format_options: options, ..self }.with_prepared(&Prepared::NONE))
    }
}

fn look_up<T: Copy>(choices: &[(&str, T)], name: &str) -> Option<T> {
    choices.iter().find(|(known, _)| same_name(known, name)).map(|&(_, choice)| choice)
}

fn choose_digits(own: &Conventions<'_>, zero: char, options: &mut FormatOptions) -> Option<()> {
    let zero_in = |table| str::from_utf8(own.strings(table).ok()?.get(0)?).ok()?.chars().next();
    let main_zero = zero_in(FormatTable::Digits).unwrap_or('0');
    let other_zero = zero_in(FormatTable::OtherDigits);
    options.has_other_signs = if zero == main_zero {
        false
    } else if Some(zero) == other_zero {
        true
    } else if matches!(zero, '\u{660}' | '\u{6F0}') {
        // The two Arabic sets come with signs of their own, which this locale does not have.
        return None;
    } else {
        // Every other set goes with the signs of the Western digits.
        other_zero == Some('0')
    };
    options.zero = Some(zero);
    Some(())
}

fn choose_clock(
    own: &Conventions<'_>,
    cycle: HourCycle,
    options: &mut FormatOptions,
) -> Option<()> {
    let (pattern, _) = Almanac::default().pattern(own, DateForm::Time).ok()?;
    options.has_other_clock = pattern.has_12_hours() != (cycle != HourCycle::H23);
    if options.has_other_clock && own.strings(FormatTable::OtherClock).ok()?.is_empty() {
        return None;
    }
    options.hour_cycle = Some(cycle);
    Some(())
}
