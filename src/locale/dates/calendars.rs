//! A locale's dates in a calendar of the caller's choice.

use crate::Error;
use crate::Locale;
use crate::date::almanac::Almanac;
use crate::date::{Calendar, DateForm, DateFormatter, Dates};
use crate::resource::ResourceType;

/// A locale with a calendar chosen; see [`Locale::in_calendar`].
#[derive(Clone, Copy, Debug)]
pub struct CalendarLocale<'a> {
    pub(super) locale: Locale<'a>,
    calendar: Calendar,
    /// Where to find the names that `locale` lacks.
    spare: Option<Locale<'a>>,
}

impl<'a> Locale<'a> {
    /// The calendar of the locale's dates: the one that its `'ITLX'` names, or else that of its
    /// `'itl1'`. If that is the Gregorian one, a locale made from a system has its script's.
    ///
    /// # Errors
    ///
    /// The code is unknown, or the `'ITLX'` is damaged.
    pub fn calendar(&self) -> Result<Calendar, Error> {
        Ok(self.almanac()?.calendar)
    }

    /// This locale's dates in another calendar.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{date::{Calendar, DateTime}, locales};
    ///
    /// let day = DateTime::new(2026, 12, 25)?;
    /// let dates = locales::EN_US.in_calendar(Calendar::Japanese).dates()?;
    /// assert_eq!(dates.no_weekday(day).to_string(), "December 25, Reiwa 8");
    ///
    /// let german = locales::DE_DE.in_calendar(Calendar::Japanese).or_names_of(locales::EN_US);
    /// assert_eq!(german.dates()?.no_weekday(day).to_string(), "25. Dezember Reiwa 8");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub const fn in_calendar(self, calendar: Calendar) -> CalendarLocale<'a> {
        CalendarLocale { locale: self, calendar, spare: None }
    }

    /// What the locale knows of its own calendar. Without an `'itl1'`, that is the Gregorian one.
    pub(super) fn almanac(&self) -> Result<Almanac<'a>, Error> {
        let Ok(part) = self.part(ResourceType::ITL1) else { return Ok(Almanac::default()) };
        let mut almanac = Almanac::of(part.data, part.supplement()?)?;
        if almanac.calendar == Calendar::Gregorian
            && let Some(of_script) = Calendar::from_code(part.calendar.into())
        {
            almanac.calendar = of_script;
        }
        if let Some(chosen) = self.format_options.calendar {
            almanac.calendar = Calendar::ALL[usize::from(chosen)];
        }
        Ok(almanac)
    }

    /// The same for Mac bytes, which go by the `'itl1'` alone.
    pub(super) fn mac_almanac(&self) -> Result<Almanac<'a>, Error> {
        let Ok(part) = self.part(ResourceType::ITL1) else { return Ok(Almanac::default()) };
        Almanac::of(part.data, None)
    }
}

impl<'a> CalendarLocale<'a> {
    /// Takes the months or eras from `other` if this locale has none for the calendar. `en_US` has
    /// them all.
    pub const fn or_names_of(self, other: Locale<'a>) -> Self {
        Self { spare: Some(other), ..self }
    }

    /// Prepares every form of date and time.
    ///
    /// # Errors
    ///
    /// As [`Locale::dates`]; or, as [`Missing`](crate::ErrorKind::Missing), the locale has no names
    /// for this calendar.
    pub fn dates(&self) -> Result<Dates, Error> {
        let itl0 = self.locale.conventions(ResourceType::ITL0)?;
        Dates::new(&itl0, &self.locale.conventions(ResourceType::ITL1)?, &self.almanac()?)
    }

    /// Prepares one form.
    ///
    /// # Errors
    ///
    /// As [`dates`](Self::dates), for what this form needs.
    pub fn date_formatter(&self, form: DateForm) -> Result<DateFormatter, Error> {
        DateFormatter::new(&self.locale.conventions(form.resource())?, form, &self.almanac()?)
    }

    pub(super) fn almanac(&self) -> Result<Almanac<'a>, Error> {
        let spare = self.spare.map(|other| other.almanac()).transpose()?;
        let spare = spare.and_then(|other| other.own);
        Ok(Almanac { calendar: self.calendar, spare, ..self.locale.almanac()? })
    }
}
