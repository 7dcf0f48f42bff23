//! Builds a locale's engine for contextual forms.

use super::Locale;
use crate::Error;
use crate::resource::{Itl5, ResourceType};
use crate::shape::Shaper;

impl<'a> Locale<'a> {
    /// The engine for contextual forms and visual order; [`shape`](crate::shape) has an example.
    ///
    /// # Errors
    ///
    /// The locale has no `'itl5'`, or as for [`Shaper::new`].
    pub fn shaper(&self) -> Result<Shaper<'a>, Error> {
        let part = self.part(ResourceType::ITL5)?;
        Shaper::new(Itl5::parse(part.data)?, part.encoding()?)
    }
}
