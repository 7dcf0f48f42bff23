//! The record of a date's fields.

use crate::date::DateTime;

/// A date and time as separate fields, in the order of the Toolbox's record.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct LongDateRec {
    /// 0 for AD, −1 for BC.
    pub era: i16,
    /// The year of the era, from 1.
    pub year: i16,
    /// From 1 for January.
    pub month: i16,
    /// From 1.
    pub day: i16,
    /// From 0 to 23.
    pub hour: i16,
    /// From 0 to 59.
    pub minute: i16,
    /// From 0 to 59.
    pub second: i16,
    /// From 1 for Sunday.
    pub day_of_week: i16,
    /// From 1.
    pub day_of_year: i16,
    /// From 1 for the week of 1 January. Weeks start on Sunday, so it can reach 54.
    pub week_of_year: i16,
    /// 0 before noon, 1 from noon.
    pub pm: i16,
}

/// The fields of a moment given in seconds since the start of 1904.
///
/// As in Mac OS, seconds beyond about ±30,000 years count as 0, and 1 January 2401 is the 2nd.
///
/// # Example
///
/// ```
/// let date = itlkit::toolbox::long_seconds_to_date(-1);
/// assert_eq!((date.year, date.month, date.day, date.hour), (1903, 12, 31, 23));
/// ```
#[doc(alias = "LongSecondsToDate", alias = "LongSecs2Date")]
#[inline]
pub fn long_seconds_to_date(seconds: i64) -> LongDateRec {
    let moment = DateTime::from_long_mac_seconds(seconds).unwrap_or(DateTime::from_mac_seconds(0));
    let year = moment.year() as i16;
    let day_of_week = i16::from(moment.day_of_week());
    let slip = i16::from(year == 2401 && moment.day_of_year() == 1);
    let day_of_year = moment.day_of_year() as i16 + slip;
    LongDateRec {
        era: -i16::from(year < 1),
        year: if year < 1 { 1 - year } else { year },
        month: moment.month().into(),
        day: i16::from(moment.day()) + slip,
        hour: moment.hour().into(),
        minute: moment.minute().into(),
        second: moment.second().into(),
        day_of_week,
        day_of_year,
        week_of_year: (day_of_year - day_of_week + 13) / 7,
        pm: (moment.hour() >= 12).into(),
    }
}

macro_rules! fields {
    ($($variant:ident $name:ident,)*) => {
        /// A field of a [`LongDateRec`], which it indexes. Its value is the Toolbox's number for it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum LongDateField {
            $(#[doc = concat!("[`LongDateRec::", stringify!($name), "`]")] $variant,)*
        }

        impl LongDateField {
            /// In the order of their numbers, which is that of the record's words.
            pub const ALL: [Self; 11] = [$(Self::$variant),*];
        }

        impl core::ops::Index<LongDateField> for LongDateRec {
            type Output = i16;

            fn index(&self, field: LongDateField) -> &i16 {
                match field { $(LongDateField::$variant => &self.$name,)* }
            }
        }

        impl core::ops::IndexMut<LongDateField> for LongDateRec {
            fn index_mut(&mut self, field: LongDateField) -> &mut i16 {
                match field { $(LongDateField::$variant => &mut self.$name,)* }
            }
        }
    };
}

fields! {
    Era era,
    Year year,
    Month month,
    Day day,
    Hour hour,
    Minute minute,
    Second second,
    DayOfWeek day_of_week,
    DayOfYear day_of_year,
    WeekOfYear week_of_year,
    Pm pm,
}
