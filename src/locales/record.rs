//! The built-in locales as compact records, from which both the constants and the lists are made.
//!
//! A [`Locale`] is some 700 bytes with 30 pointers, each of which the loader must relocate. A record
//! has five, and what a language's regions have in common is stored once.

use crate::Locale;
use crate::code::{Region, Script};
use crate::encoding::Encoding;
use crate::locale::prepared::Prepared;

include!("../../tables/compiled/records.rs");

pub(crate) struct Record {
    pub name: &'static str,
    itl0: &'static [u8; 32],
    itl1: &'static [u8],
    /// It may span the tables of other locales too: see `tools/tables/src/supplements.rs`.
    supplement: Option<&'static [u8]>,
    family: &'static Family,
}

/// What several locales share.
struct Family {
    script: Script,
    region: Region,
    encoding: Encoding,
    itl2: &'static [u8],
    itl4: &'static [u8],
    itl5: Option<&'static [u8]>,
    transliterations: &'static [&'static [u8]],
    /// Only some of the tables that the constants have.
    prepared: &'static Prepared,
}

impl Record {
    pub const fn locale(&self) -> Locale<'static> {
        let Family { script, region, encoding, itl2, itl4, itl5, .. } = *self.family;
        let parts = [Some(self.itl0.as_slice()), Some(self.itl1), Some(itl2), Some(itl4), itl5];
        Locale::assemble(self.name, script, region, Some(encoding), parts, self.supplement)
            .with_transliterations(self.family.transliterations)
            .with_prepared(self.family.prepared)
    }
}
