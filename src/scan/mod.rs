//! What the break, script-run and token engines share.
//!
//! Their tables know only Mac characters. [`Repertoire`] maps Unicode onto those, [`ScanText`]
//! reads either form of text as such characters, and [`Scanner`] runs a state table over them.
//! That is the plain loop. The fast path of each engine starts from a [`ClassMap`].

mod class_map;
mod machine;
mod repertoire;
mod rows;
#[cfg(test)]
pub(crate) mod samples;
mod survey;
mod tables;
mod text;

/// The kernels' tables for the built-in locales.
pub(crate) mod prepared {
    #[allow(unused_imports, reason = "`tables/rebuild` may empty the file for a moment")]
    use super::{KernelTables, PreparedScans, Stored};

    include!("../../tables/compiled/prepared_scan.rs");
}

pub(crate) use class_map::{ClassMap, ClassOf, FIRST_CLASS, INSIDE};
#[cfg(feature = "alloc")]
pub(crate) use class_map::{derive_class_map, number_of};
pub(crate) use machine::Scanner;
#[cfg(feature = "alloc")]
pub(crate) use machine::finish;
pub(crate) use repertoire::Repertoire;
pub(crate) use rows::{back_up_by_rows, scan_by_rows};
pub(crate) use survey::{Survey, survey_classes};
pub(crate) use tables::{KernelTables, PreparedScans, Stored};
pub(crate) use text::{ClassedText, ScanText};
