//! The date formatters of a locale.

mod calendars;
mod parsers;

pub use calendars::CalendarLocale;

use super::{Locale, LocalePart};
use crate::date::almanac::Almanac;
use crate::date::{DateForm, DateFormatter, Dates};
use crate::resource::{Itlx, ResourceType};
use crate::{Error, ErrorKind};

impl Locale<'_> {
    /// Prepares every form of date and time, for Unicode.
    ///
    /// # Errors
    ///
    /// The `'itl0'`, the `'itl1'` or the `'ITLX'` is missing, damaged or has no Unicode form; or
    /// the locale's [`calendar`](Self::calendar) needs the feature `calendars`.
    ///
    /// # Example
    ///
    /// ```
    /// let day = itlkit::date::DateTime::new(2024, 3, 5)?;
    /// let dates = itlkit::locales::RU_RU.dates()?;
    /// assert_eq!(dates.no_weekday(day).to_string(), "5 марта 2024 г.");
    /// assert_eq!(dates.month_year(day).to_string(), "март 2024 г.");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[inline(always)]
    pub fn dates(&self) -> Result<Dates, Error> {
        match self.prepared.dates {
            Some(prepared) => prepared.open(),
            None => self.derive_dates(),
        }
    }

    fn derive_dates(&self) -> Result<Dates, Error> {
        let itl0 = self.conventions(ResourceType::ITL0)?;
        Dates::new(&itl0, &self.conventions(ResourceType::ITL1)?, &self.almanac()?)
    }

    /// Prepares every form of date and time, for Mac bytes. They come from Apple's fields alone.
    ///
    /// # Errors
    ///
    /// The `'itl0'` or the `'itl1'` is missing or damaged; or, as
    /// [`Unmappable`](ErrorKind::Unmappable), no Mac character set can write the language.
    pub fn mac_dates(&self) -> Result<Dates<[u8]>, Error> {
        self.require_mac_names()?;
        let itl0 = self.mac_conventions(ResourceType::ITL0)?;
        Dates::new(&itl0, &self.mac_conventions(ResourceType::ITL1)?, &self.mac_almanac()?)
    }

    /// Prepares one form, for Unicode. That is quicker than [`dates`](Self::dates).
    ///
    /// # Errors
    ///
    /// Something that this form needs is missing, damaged or has no Unicode form.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{date::{DateForm, DateTime}, locales};
    ///
    /// let short = locales::SV_SE.date_formatter(DateForm::Short)?;
    /// let mut line = String::from("Datum: ");
    /// short.format(DateTime::from_unix_seconds(1_000_000_000)?).push_to(&mut line);
    /// assert_eq!(line, "Datum: 2001-09-09");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[inline(always)]
    pub fn date_formatter(&self, form: DateForm) -> Result<DateFormatter, Error> {
        match self.prepared.dates {
            Some(prepared) => prepared.open_form(form),
            None => self.derive_date_formatter(form),
        }
    }

    fn derive_date_formatter(&self, form: DateForm) -> Result<DateFormatter, Error> {
        let almanac = if form.is_time() { Almanac::default() } else { self.almanac()? };
        DateFormatter::new(&self.conventions(form.resource())?, form, &almanac)
    }

    /// Prepares one form, for Mac bytes.
    ///
    /// # Errors
    ///
    /// Something that this form needs is missing or damaged; or it is neither a short date nor a
    /// time, and no Mac character set can write the language.
    pub fn mac_date_formatter(&self, form: DateForm) -> Result<DateFormatter<[u8]>, Error> {
        if form.resource() == ResourceType::ITL1 {
            self.require_mac_names()?;
        }
        let almanac = if form.is_time() { Almanac::default() } else { self.mac_almanac()? };
        DateFormatter::new(&self.mac_conventions(form.resource())?, form, &almanac)
    }

    /// Whether a Mac character set can write the locale's language. None can write Hindi or Urdu, so
    /// those have no dates with names in Mac bytes, no script runs and no shaping.
    ///
    /// # Example
    ///
    /// ```
    /// assert!(itlkit::locales::RU_RU.has_mac_character_set());
    /// assert!(!itlkit::locales::KK_KZ.has_mac_character_set());
    /// ```
    pub fn has_mac_character_set(&self) -> bool {
        // Mac bytes need nothing else of the supplement, so damage there is no error here.
        let supplement = self.part(ResourceType::ITL1).and_then(LocalePart::supplement);
        let Ok(Some(supplement)) = supplement else { return true };
        !matches!(supplement.table(Itlx::NO_MAC_NAMES), Ok(Some(_)))
    }

    /// The `'itl1'` of a language such as Hindi has English names, which must not pass for its own.
    fn require_mac_names(&self) -> Result<(), Error> {
        if !self.has_mac_character_set() {
            let problem = "has names of days and months that no Mac character set can write";
            return Err(Error::new(ErrorKind::Unmappable, "the locale", problem));
        }
        Ok(())
    }
}
