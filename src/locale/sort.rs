//! The locale's order.

use super::Locale;
use crate::Error;
use crate::resource::{Itl2, ResourceType};
use crate::sort::Collator;
#[cfg(feature = "alloc")]
use crate::sort::{HookCollator, ResourceHooks};

impl<'a> Locale<'a> {
    /// The order of the locale's `'itl2'`.
    ///
    /// # Errors
    ///
    /// The resource is missing, or as for [`Collator::new`].
    pub fn collator(&self) -> Result<Collator<'a>, Error> {
        let part = self.part(ResourceType::ITL2)?;
        Collator::new(Itl2::parse(part.data)?, part.encoding()?, part.supplement()?)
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
        let encoding = part.encoding()?;
        let hooks = ResourceHooks::with_lead_bytes(Itl2::parse(part.data)?, |byte| {
            encoding.is_lead_byte(byte)
        })?;
        Ok(HookCollator::new(hooks, encoding))
    }
}
