//! What a locale hands to the date and number formatters.

use super::Locale;
use crate::Error;
use crate::resource::ResourceType;
use crate::writer::Conventions;

impl<'a> Locale<'a> {
    pub(super) fn conventions(&self, kind: ResourceType) -> Result<Conventions<'a>, Error> {
        let part = self.part(kind)?;
        let (encoding, supplement) = (Some(part.encoding()?), part.supplement()?);
        Ok(Conventions { kind, data: part.data, encoding, supplement, is_unicode: true })
    }

    pub(super) fn mac_conventions(&self, kind: ResourceType) -> Result<Conventions<'a>, Error> {
        let part = self.part(kind)?;
        let encoding = part.encoding().ok();
        Ok(Conventions { kind, data: part.data, encoding, supplement: None, is_unicode: false })
    }
}
