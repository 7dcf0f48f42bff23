//! What a word of a typed date can mean.
//!
//! One word can mean several things: the Italian `mar` is both March and Tuesday. So a [`Meaning`]
//! holds every possibility, and the parser chooses among them once it has seen the whole text.

use crate::resource::DateElement;

/// A bit for each of the 24 hours.
pub(super) const EVERY_HOUR: u32 = (1 << 24) - 1;
/// The hours before noon, and from noon on.
pub(super) const HALVES: [u32; 2] = [0xFFF, 0xFFF << 12];

/// What a word can mean. Each integer is a bit set, with a bit for each name, hour or element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Meaning {
    pub months: u32,
    pub weekdays: u32,
    pub eras: u32,
    /// The hours that it allows. A word such as `Uhr`, which only marks a time, allows all.
    pub hours: u32,
    /// The element of the date that the number before it is: `年` follows a year.
    pub units: u32,
    /// The same in a time, as with `時`: hour, minute or second.
    pub clock_units: u8,
    /// It stands for the year 1 of an era, as `元` does.
    pub is_first_year: bool,
    /// It may be a filler, such as `of`.
    pub can_be_ignored: bool,
    /// A number after it may be the hour, as after the Romanian `la`, which can also lead a date.
    pub may_lead_hour: bool,
    /// A number after it is the hour, as after `at`.
    pub leads_hour: bool,
    /// It may join a name without a space, as the Basque `ren` does.
    pub is_affix: bool,
    /// It may make an ordinal of the number that it touches, as `th` does.
    pub may_end_ordinal: bool,
}

impl Meaning {
    pub const IGNORED: Self = Self {
        months: 0,
        weekdays: 0,
        eras: 0,
        hours: 0,
        units: 0,
        clock_units: 0,
        is_first_year: false,
        can_be_ignored: true,
        may_lead_hour: false,
        leads_hour: false,
        is_affix: false,
        may_end_ordinal: false,
    };
    pub const AFFIX: Self = Self { is_affix: true, ..Self::IGNORED };
    pub const ORDINAL: Self = Self { may_end_ordinal: true, ..Self::IGNORED };
    pub const BEFORE_TIME: Self = Self { may_lead_hour: true, ..Self::IGNORED };
    pub const AT: Self = Self { leads_hour: true, ..Self::BEFORE_TIME };
    pub const AFTER_TIME: Self = Self { hours: EVERY_HOUR, ..Self::IGNORED };

    pub fn hours(hours: u32) -> Self {
        Self { hours, ..Self::default() }
    }

    pub fn unit(element: DateElement) -> Self {
        Self { units: 1 << element as u8, ..Self::IGNORED }
    }

    /// Combines two meanings: the sets of names, hours and units by `join`, and the rest by "or".
    pub fn with(self, other: Self, join: fn(u32, u32) -> u32) -> Self {
        Self {
            months: join(self.months, other.months),
            weekdays: join(self.weekdays, other.weekdays),
            eras: join(self.eras, other.eras),
            hours: join(self.hours, other.hours),
            units: join(self.units, other.units),
            clock_units: self.clock_units | other.clock_units,
            is_first_year: self.is_first_year || other.is_first_year,
            can_be_ignored: self.can_be_ignored || other.can_be_ignored,
            may_lead_hour: self.may_lead_hour || other.may_lead_hour,
            leads_hour: self.leads_hour || other.leads_hour,
            is_affix: self.is_affix || other.is_affix,
            may_end_ordinal: self.may_end_ordinal || other.may_end_ordinal,
        }
    }

    pub fn or(self, other: Self) -> Self {
        self.with(other, |a, b| a | b)
    }
}
