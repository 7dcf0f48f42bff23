//! What the break, script-run and token engines share.
//!
//! Their tables know only Mac characters. [`Repertoire`] maps Unicode onto those, [`ScanText`]
//! reads either form of text as such characters, and [`Scanner`] runs a state table over them.

mod machine;
mod repertoire;
mod survey;
mod text;

pub(crate) use machine::{NoShortcut, Scanner, Shortcut};
pub(crate) use repertoire::Repertoire;
pub(crate) use survey::{Survey, survey_classes};
pub(crate) use text::{ClassedText, ScanText};
