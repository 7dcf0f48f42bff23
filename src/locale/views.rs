//! A locale's resources as parsed views, for the [`toolbox`](crate::toolbox) and other low-level
//! uses.

use super::Locale;
use crate::Error;
use crate::resource::{Itl0, Itl1, Itl2, Itl4, Itl5, Itlx, ResourceType};

impl<'a> Locale<'a> {
    /// The `'itl0'`: numbers, money, short dates and times.
    ///
    /// # Errors
    ///
    /// The resource is missing or damaged.
    ///
    /// # Example
    ///
    /// ```
    /// assert!(itlkit::toolbox::is_metric(itlkit::locales::DE_DE.itl0()?));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn itl0(&self) -> Result<Itl0<'a>, Error> {
        Itl0::parse(self.part(ResourceType::ITL0)?.data)
    }

    /// The `'itl1'`: long dates, with the names of days and months.
    ///
    /// # Errors
    ///
    /// The resource is missing or damaged.
    pub fn itl1(&self) -> Result<Itl1<'a>, Error> {
        Itl1::parse(self.part(ResourceType::ITL1)?.data)
    }

    /// The `'itl2'`: sorting, case, word and line breaks, and script runs.
    ///
    /// # Errors
    ///
    /// The resource is missing or damaged.
    pub fn itl2(&self) -> Result<Itl2<'a>, Error> {
        Itl2::parse(self.part(ResourceType::ITL2)?.data)
    }

    /// The `'itl4'`: tokens, and the symbols of number formats.
    ///
    /// # Errors
    ///
    /// The resource is missing or damaged.
    pub fn itl4(&self) -> Result<Itl4<'a>, Error> {
        Itl4::parse(self.part(ResourceType::ITL4)?.data)
    }

    /// The `'itl5'`: the tables of a script's encoding and rendering. Of the built-in locales, only
    /// those of Arabic, Persian, Hebrew, Japanese, Korean and today's Chinese have one.
    ///
    /// # Errors
    ///
    /// The resource is missing or damaged.
    pub fn itl5(&self) -> Result<Itl5<'a>, Error> {
        Itl5::parse(self.part(ResourceType::ITL5)?.data)
    }

    /// The `'ITLX'`, our supplement to Apple's resources, if the locale has one.
    ///
    /// # Errors
    ///
    /// The resource is damaged.
    pub fn itlx(&self) -> Result<Option<Itlx<'a>>, Error> {
        self.origin.supplement.map(Itlx::parse).transpose()
    }
}
