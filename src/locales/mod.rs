//! The built-in locales. Each is a constant, so a program links only those that it names.
//!
//! `DE_DE` is what a German expects today; `DE_DE_CLASSIC` is the region as Mac OS shipped it.
//! [`find`] looks one up by name, and [`negotiate`] by an `Accept-Language` header.

mod find;
mod found;
mod name;
mod negotiate;
pub(crate) mod record;
mod subtags;

pub use find::{find, try_find};
pub use found::{Found, PassedOver};
pub use negotiate::{negotiate, negotiate_among, negotiate_list};

use crate::Locale;
use record::Record;

include!("../../tables/compiled/locales.rs");

/// Every built-in locale, in order of name. Calling this links them all.
pub fn all() -> impl ExactSizeIterator<Item = Locale<'static>> {
    All(record::ALL.iter())
}

/// Unlike `map`, it builds no locale for the records that `nth` skips.
struct All(core::slice::Iter<'static, Record>);

impl Iterator for All {
    type Item = Locale<'static>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Record::locale)
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.0.nth(skipped).map(Record::locale)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for All {}
