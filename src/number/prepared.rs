//! The number formatters of the built-in locales, as `tables/rebuild` has prepared them.

#[cfg(feature = "source")]
use alloc::{format, string::String};
use core::marker::PhantomData;

use super::Numbers;
use super::fast::FastStyle;
use super::formatter::Details;
use super::groups::Groups;
use super::money::MoneyRules;
use super::style::NumberStyle;
use crate::conventions::DigitSet;
#[cfg(feature = "source")]
use crate::generate::Generator;
use crate::text::{HeldBytes, InlineText};

include!("../../tables/compiled/prepared_number.rs");

/// The parts of a [`Numbers`]. Locales share those that are equal.
pub(crate) struct PreparedNumbers {
    /// Plain, percent, money and accounting.
    styles: [&'static NumberStyle; 4],
    details: Details,
    rules: &'static &'static [u8],
}

impl PreparedNumbers {
    #[inline(always)]
    pub fn open(&self) -> Numbers {
        let [plain, percent, money, accounting] = self.styles;
        Numbers {
            plain: *plain,
            percent: *percent,
            money: *money,
            accounting: *accounting,
            details: self.details,
            rules: MoneyRules(HeldBytes::built_in(self.rules)),
            encoding: None,
            form: PhantomData,
        }
    }
}

#[cfg(feature = "source")]
impl Numbers {
    /// Adds these tables to the generated code, and returns the path of their [`PreparedNumbers`].
    pub(crate) fn generate(&self, generator: &mut Generator) -> String {
        let rules = generator.add_bytes("number", self.rules.0.bytes());
        let mut add = |kind, expression| generator.add_static("number", kind, expression);
        let styles = [&self.plain, &self.percent, &self.money, &self.accounting];
        let styles = styles.map(|style| add("NumberStyle", format!("{style:?}"))).join(", &");
        let rules = add("&[u8]", rules);
        let details = self.details;
        let expression = format!(
            "PreparedNumbers {{ styles: [&{styles}], details: {details:?}, rules: &{rules} }}"
        );
        add("PreparedNumbers", expression)
    }
}
