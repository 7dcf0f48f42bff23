//! The number formatters and parsers of a locale.

use super::Locale;
use crate::Error;
use crate::number::{NumberParser, Numbers, Picture};
use crate::resource::{FormatTable, ResourceType};

impl Locale<'_> {
    /// Prepares numbers and money, for Unicode.
    ///
    /// # Errors
    ///
    /// The `'itl0'` or the `'ITLX'` is missing, damaged or has no Unicode form.
    ///
    /// # Example
    ///
    /// ```
    /// let numbers = itlkit::locales::DE_DE.numbers()?;
    /// assert_eq!(numbers.money(-1234.5).to_string(), "-1.234,50\u{A0}€");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[inline(always)]
    pub fn numbers(&self) -> Result<Numbers, Error> {
        match self.prepared.numbers {
            Some(prepared) => Ok(prepared.open()),
            None => self.derive_numbers(),
        }
    }

    fn derive_numbers(&self) -> Result<Numbers, Error> {
        let conventions = self.conventions(ResourceType::ITL0)?;
        Numbers::new(&conventions, conventions.strings(FormatTable::CurrencySymbols)?)
    }

    /// Prepares numbers and money, for Mac bytes. They come from Apple's fields alone.
    ///
    /// # Errors
    ///
    /// The `'itl0'` is missing or damaged.
    ///
    /// # Example
    ///
    /// ```
    /// let numbers = itlkit::locales::EN_GB.mac_numbers()?;
    /// assert_eq!(numbers.minor_units(250).write_to(&mut [0; 64])?, b"\xA32.50");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn mac_numbers(&self) -> Result<Numbers<[u8]>, Error> {
        // Only a currency chosen by its code needs the supplement, so damage there is no error here.
        let unicode = self.conventions(ResourceType::ITL0);
        let symbols = unicode.and_then(|from| from.strings(FormatTable::CurrencySymbols));
        Numbers::new(&self.mac_conventions(ResourceType::ITL0)?, symbols.unwrap_or_default())
    }

    /// Compiles a [`Picture`] that is written in U.S. symbols, to write Unicode in this locale's.
    ///
    /// # Errors
    ///
    /// As [`numbers`](Self::numbers); or the picture has a fault, whose offset the error gives.
    ///
    /// # Example
    ///
    /// ```
    /// let picture = itlkit::locales::DE_DE.picture("#,##0.00;(#,##0.00)")?;
    /// assert_eq!(picture.format(-1234567.891).to_string(), "(1.234.567,89)");
    /// assert_eq!(picture.format(5).to_string(), "5,00");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn picture(&self, picture: &str) -> Result<Picture, Error> {
        self.numbers()?.picture(picture)
    }

    /// Compiles a [`Picture`] to write Mac bytes, by Apple's fields alone.
    ///
    /// # Errors
    ///
    /// As [`mac_numbers`](Self::mac_numbers); or the picture has a fault, or a character that the
    /// locale's set lacks.
    pub fn mac_picture(&self, picture: &str) -> Result<Picture<[u8]>, Error> {
        self.mac_numbers()?.picture(picture)
    }

    /// Prepares the reading of numbers and money from Unicode.
    ///
    /// # Errors
    ///
    /// As [`numbers`](Self::numbers).
    pub fn number_parser(&self) -> Result<NumberParser, Error> {
        NumberParser::new(&self.conventions(ResourceType::ITL0)?)
    }

    /// Prepares the reading of numbers and money from Mac bytes, by Apple's fields alone.
    ///
    /// # Errors
    ///
    /// The `'itl0'` is missing, damaged or has no Unicode form.
    pub fn mac_number_parser(&self) -> Result<NumberParser<[u8]>, Error> {
        NumberParser::new(&self.conventions(ResourceType::ITL0)?.without_supplement())
    }
}
