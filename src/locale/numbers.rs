//! The number formatters of a locale.

use super::Locale;
use crate::Error;
use crate::number::Numbers;
use crate::resource::ResourceType;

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
    pub fn numbers(&self) -> Result<Numbers, Error> {
        Numbers::new(&self.conventions(ResourceType::ITL0)?)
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
        Numbers::new(&self.mac_conventions(ResourceType::ITL0)?)
    }
}
