//! Builds a locale's conversions of case and accents.

use super::Locale;
use crate::Error;
use crate::chars::{CaseMap, Conversion};
use crate::resource::{Itl2, ResourceType};

impl Locale<'_> {
    /// One conversion of case or marks, by the locale's `'itl2'`.
    ///
    /// # Errors
    ///
    /// The resource is missing, or as for [`CaseMap::new`].
    pub fn case_map(&self, conversion: Conversion) -> Result<CaseMap, Error> {
        let part = self.part(ResourceType::ITL2)?;
        CaseMap::new(Itl2::parse(part.data)?, part.encoding()?, conversion)
    }
}
