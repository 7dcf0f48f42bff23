//! Gathers a resource with its encoding and supplement, as the date and number engines take it.

use super::Locale;
use crate::Error;
use crate::conventions::{Conventions, FormatOptions};
use crate::resource::ResourceType;

impl<'a> Locale<'a> {
    /// For a formatter that writes Unicode, and for any parser.
    pub(super) fn conventions(&self, kind: ResourceType) -> Result<Conventions<'a>, Error> {
        let part = self.part(kind)?;
        let encoding = Some(part.encoding()?);
        let supplement = part.supplement()?;
        Ok(Conventions {
            kind,
            data: part.data,
            encoding,
            supplement,
            numerals: part.numerals,
            is_unicode: true,
            options: self.format_options,
        })
    }

    /// For a formatter that writes Mac bytes, which needs no encoding and ignores the supplement.
    pub(super) fn mac_conventions(&self, kind: ResourceType) -> Result<Conventions<'a>, Error> {
        let part = self.part(kind)?;
        let encoding = part.encoding().ok();
        Ok(Conventions {
            kind,
            data: part.data,
            encoding,
            supplement: None,
            numerals: 0,
            is_unicode: false,
            // Apple's fields have no other digits, clock or calendar.
            options: FormatOptions {
                currency: self.format_options.currency,
                ..FormatOptions::NONE
            },
        })
    }
}
