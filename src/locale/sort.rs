//! The locale's order.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};

use super::{Locale, LocalePart, Prepared};
use crate::Error;
use crate::resource::{Itl2, ResourceType};
use crate::sort::Collator;
use crate::sort::options::NamedOptions;
use crate::sort::prepared::{BuiltInLetters, PreparedOrder};
#[cfg(feature = "alloc")]
use crate::{
    chars::ByteEntries,
    resource::{CharacterList, Tailoring},
    sort::{HookCollator, ResourceHooks},
};

impl<'a> Locale<'a> {
    /// The order of the locale's `'itl2'` and its tailoring, with the options of the name that
    /// [found](crate::locales::find) the locale.
    ///
    /// # Errors
    ///
    /// The resource is missing, that name's `-u-co-` is unknown, or as for [`Collator::new`].
    #[inline(always)]
    pub fn collator(&self) -> Result<Collator<'a>, Error> {
        if self.sort_options.has_unknown_order {
            let problem = "is not built in; German has `phonebk`, and Spanish has `trad`";
            return Err(Error::invalid("the tailoring after `-u-co-`", problem));
        }
        let part = self.part(ResourceType::ITL2)?;
        match self.prepared.order {
            Some(order) => part.prepared_collator(order, self.sort_options),
            None => part.derived_collator(self.prepared.order_number, self.sort_options),
        }
    }

    pub(crate) const fn with_sort_options(self, sort_options: NamedOptions) -> Self {
        Self { sort_options, ..self }
    }

    /// This locale with the order of another.
    pub(crate) fn with_order_of(mut self, other: &Self) -> Self {
        if let Some(index) = super::part_index(ResourceType::ITL2) {
            self.parts[index] = other.parts[index];
        }
        self.with_prepared(&Prepared::NONE)
    }

    /// The small letters that have a place of their own in the order, in that order.
    ///
    /// # Errors
    ///
    /// As for [`collator`](Self::collator).
    ///
    /// # Example
    ///
    /// ```
    /// assert!(itlkit::locales::CS_CZ.alphabet()?.join(" ").starts_with("a b c č d e f g h ch i"));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    pub fn alphabet(&self) -> Result<Vec<String>, Error> {
        const LETTER_TYPE: u8 = 0x0F;
        let part = self.part(ResourceType::ITL2)?;
        let types = ByteEntries::new(Itl2::parse(part.data)?, CharacterList::Types);
        // Without character tables, Unicode alone says what a letter is.
        let is_letter = |byte| {
            types.and_then(|types| types.get(byte)).map_or(true, |kind| kind & LETTER_TYPE != 0)
        };
        Ok(self.collator()?.alphabet(part.origin.script, is_letter))
    }

    /// The comparison of Mac OS with the hooks of the locale's `'itl2'`, for hooks that give no
    /// [`collator`](Self::collator).
    ///
    /// # Errors
    ///
    /// The resource is missing, or as for [`ResourceHooks::new`].
    #[cfg(feature = "alloc")]
    pub fn hook_collator(&self) -> Result<HookCollator<ResourceHooks<'a>>, Error> {
        let part = self.part(ResourceType::ITL2)?;
        let encoding = part.complete_encoding()?;
        // The hooks do not read it, but they must be no way round a tailoring that cannot be read.
        Tailoring::of(part.supplement()?)?;
        let hooks = ResourceHooks::with_lead_bytes(Itl2::parse(part.data)?, |byte| {
            encoding.is_lead_byte(byte)
        })?;
        Ok(HookCollator::new(hooks, encoding))
    }
}

impl<'a> LocalePart<'a> {
    fn prepared_collator(
        self,
        order: &'static PreparedOrder,
        options: NamedOptions,
    ) -> Result<Collator<'a>, Error> {
        let resource = Itl2::parse(self.data)?;
        Collator::of_built_in(
            BuiltInLetters::Prepared(order),
            resource,
            self.complete_encoding()?,
            self.supplement()?,
            options,
        )
    }

    fn derived_collator(
        self,
        number: Option<&usize>,
        options: NamedOptions,
    ) -> Result<Collator<'a>, Error> {
        let resource = Itl2::parse(self.data)?;
        let encoding = self.complete_encoding()?;
        match number {
            Some(&number) => Collator::of_built_in(
                BuiltInLetters::Shared(number),
                resource,
                encoding,
                self.supplement()?,
                options,
            ),
            None => Collator::with_options(resource, encoding, self.supplement()?, options),
        }
    }
}
