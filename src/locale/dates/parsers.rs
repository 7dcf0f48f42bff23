//! The date parsers of a locale.

use super::CalendarLocale;
use crate::date::DateParser;
use crate::resource::ResourceType;
use crate::{Error, Locale};

impl Locale<'_> {
    /// Prepares the reading of dates and times from Unicode.
    ///
    /// # Errors
    ///
    /// As [`dates`](Self::dates).
    ///
    /// # Example
    ///
    /// ```
    /// let today = itlkit::date::DateTime::new(2026, 12, 25)?;
    /// let parser = itlkit::locales::FR_FR.date_parser()?;
    /// assert_eq!(parser.parse("1er aout", today)?.to_string(), "2026-08-01");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn date_parser(&self) -> Result<DateParser, Error> {
        let itl0 = self.conventions(ResourceType::ITL0)?;
        let itl1 = self.conventions(ResourceType::ITL1)?;
        DateParser::new(&itl0, &itl1, &self.almanac()?)
    }

    /// Prepares the reading of dates and times from Mac bytes, by Apple's fields alone.
    ///
    /// # Errors
    ///
    /// The `'itl0'` or the `'itl1'` is missing, damaged or has no Unicode form.
    pub fn mac_date_parser(&self) -> Result<DateParser<[u8]>, Error> {
        let itl0 = self.conventions(ResourceType::ITL0)?.without_supplement();
        let itl1 = self.conventions(ResourceType::ITL1)?.without_supplement();
        DateParser::new(&itl0, &itl1, &self.mac_almanac()?)
    }
}

impl CalendarLocale<'_> {
    /// Prepares the reading of dates in this calendar, and of times.
    ///
    /// # Errors
    ///
    /// As [`dates`](Self::dates).
    pub fn date_parser(&self) -> Result<DateParser, Error> {
        let itl0 = self.locale.conventions(ResourceType::ITL0)?;
        let itl1 = self.locale.conventions(ResourceType::ITL1)?;
        DateParser::new(&itl0, &itl1, &self.almanac()?)
    }
}
