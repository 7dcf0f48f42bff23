//! The tables of the built-in locales that are prepared ahead of time.
//!
//! Opening an engine derives tables from the resources. For a built-in locale, `tables/rebuild` has
//! done that already, so opening is a borrow. These tables are private, and no stored format. The
//! test of `tools/tables` holds them to what the resources give.
//!
//! A method that opens an engine looks here first, and is `#[inline(always)]`. For a constant
//! locale the compiler then drops the deriving code, and the tables of the engines not in use.

use core::fmt;

use super::Locale;
#[cfg(feature = "source")]
use crate::{Error, generate::Generator};
#[cfg(feature = "source")]
use alloc::{format, string::String, vec::Vec};

include!("../../tables/compiled/prepared_locale.rs");

/// The fields of [`Prepared`] that a locale has when it is found by name. `find` links every locale, and
/// the other tables would then be larger than all the resources.
#[cfg(feature = "source")]
const FOUND_BY_NAME: &[&str] = &["order_number", "scans", "steps"];

/// What is ready for each engine of one locale. `None` means that the engine derives its tables.
pub(crate) struct Prepared {
    pub order: Option<&'static crate::sort::prepared::PreparedOrder>,
    /// Its place among the built-in orders. Locales with one order share the tables that they derive.
    pub order_number: Option<&'static usize>,
    pub dates: Option<&'static crate::date::prepared::PreparedDates>,
    pub numbers: Option<&'static crate::number::prepared::PreparedNumbers>,
    pub scans: Option<&'static crate::scan::PreparedScans>,
    pub steps: Option<&'static crate::translit::prepared::PreparedSteps>,
}

impl Prepared {
    pub const NONE: Self = Self {
        order: None,
        order_number: None,
        dates: None,
        numbers: None,
        scans: None,
        steps: None,
    };
}

/// The tables follow from the resources, so they play no part when locales are compared.
impl PartialEq for Prepared {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Prepared {}

impl fmt::Debug for Prepared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared").finish_non_exhaustive()
    }
}

impl Locale<'_> {
    pub(crate) const fn with_prepared(self, prepared: &'static Prepared) -> Self {
        Self { prepared, ..self }
    }

    /// Prepares the tables of every engine, and returns the paths of two `Prepared`: that of the
    /// constant, and that of the locale when it is found by name. It is for `tables/rebuild` alone.
    #[cfg(feature = "source")]
    #[doc(hidden)]
    pub fn generate_prepared(&self, generator: &mut Generator) -> Result<[String; 2], Error> {
        let (order, order_number) = self.collator()?.generate_prepared(generator).unzip();
        // Each field of `Prepared`, with the path of its static if this locale has one.
        let fields: [(&str, Option<String>); _] = [
            ("order", order),
            ("order_number", order_number),
            ("dates", Some(self.dates()?.generate(generator))),
            ("numbers", Some(self.numbers()?.generate(generator))),
            ("scans", Some(self.generate_scans(generator)?)),
            ("steps", self.generate_steps(generator)?),
        ];
        let mut add = |keeps: &dyn Fn(&str) -> bool| {
            let fields: Vec<String> = (fields.iter())
                .map(|(field, path)| match path {
                    Some(path) if keeps(field) => format!("{field}: Some(&{path})"),
                    _ => format!("{field}: None"),
                })
                .collect();
            let expression = format!("Prepared {{ {} }}", fields.join(", "));
            generator.add_static("locale", "Prepared", expression)
        };
        Ok([add(&|_| true), add(&|field| FOUND_BY_NAME.contains(&field))])
    }
}
