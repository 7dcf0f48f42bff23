//! The date formatters of the built-in locales, as `tables/rebuild` has prepared them.

#[cfg(feature = "source")]
use alloc::{format, string::String};
use core::marker::PhantomData;

use super::arithmetic::Arithmetic;
use super::clock_face::ClockFace;
use super::eras::Eras;
use super::fast::Shape;
use super::layout::{Layout, Step};
use super::lexicon::Lexicon;
use super::pattern::DateField::*;
use super::{Calendar, DateForm, DateFormatter, Dates};
use crate::Error;
use crate::conventions::DigitSet;
#[cfg(feature = "source")]
use crate::generate::Generator;
use crate::text::{HeldBytes, InlineText};

include!("../../tables/compiled/prepared_date.rs");

/// The parts of a [`Dates`]. Locales share those that are equal.
pub(crate) struct PreparedDates {
    layouts: [&'static Layout; DateForm::ALL.len()],
    joins: &'static [Layout; DateForm::JOINED.len()],
    names: &'static &'static [u8],
    digits: &'static DigitSet,
    calendar: Calendar,
    era_starts: &'static [u32],
}

impl PreparedDates {
    #[inline(always)]
    pub fn open(&self) -> Result<Dates, Error> {
        let arithmetic = Arithmetic::of(self.calendar)?;
        Ok(Dates {
            layouts: self.layouts.map(|layout| *layout),
            joins: *self.joins,
            lexicon: self.lexicon(arithmetic),
            form: PhantomData,
        })
    }

    #[inline(always)]
    pub fn open_form(&self, form: DateForm) -> Result<DateFormatter, Error> {
        // A time needs no calendar, so it does not matter if that is not compiled in.
        let calendar = if form.is_time() { Calendar::Gregorian } else { self.calendar };
        let arithmetic = Arithmetic::of(calendar)?;
        let layout = *self.layouts[form as usize];
        Ok(DateFormatter { layout, lexicon: self.lexicon(arithmetic), form: PhantomData })
    }

    #[inline(always)]
    fn lexicon(&self, arithmetic: Arithmetic) -> Lexicon {
        let eras = Eras(self.era_starts.try_into().unwrap_or_default());
        Lexicon {
            names: HeldBytes::built_in(self.names),
            digits: [*self.digits; 2],
            arithmetic,
            eras,
        }
    }
}

#[cfg(feature = "source")]
impl Dates {
    /// Adds these tables to the generated code, and returns the path of their [`PreparedDates`].
    pub(crate) fn generate(&self, generator: &mut Generator) -> String {
        // A built-in locale is one file, so its two sets of digits are the same.
        let Lexicon { names, digits: [digits, _], arithmetic, eras } = &self.lexicon;
        let names = generator.add_bytes("date", names.bytes());
        let mut add = |kind, expression| generator.add_static("date", kind, expression);
        let layouts = self.layouts.map(|layout| add("Layout", expression_of(&layout))).join(", &");
        let joins = add("[Layout; 4]", expression_of(&self.joins));
        let names = add("&[u8]", names);
        let digits = add("DigitSet", format!("{digits:?}"));
        let expression = format!(
            "PreparedDates {{ layouts: [&{layouts}], joins: &{joins}, names: &{names}, \
             digits: &{digits}, calendar: Calendar::{:?}, era_starts: &{:?} }}",
            arithmetic.calendar(),
            eras.0,
        );
        add("PreparedDates", expression)
    }
}

/// `Debug` writes layouts as Rust does, but for the paths of their enums.
#[cfg(feature = "source")]
fn expression_of(layouts: &dyn core::fmt::Debug) -> String {
    format!("{layouts:?}")
        .replace("shape: ", "shape: Shape::")
        .replace("form: ", "form: DateForm::")
}
