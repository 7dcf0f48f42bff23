//! What the break, script-run and token engines share: reading characters, and the state machine.

mod check;
mod machine;
mod reader;
mod repertoire;

pub(crate) use check::{Survey, survey_classes};
pub(crate) use machine::{NoShortcut, Scanner, Shortcut};
pub(crate) use reader::{Character, ClassedText, Reader};
pub(crate) use repertoire::Repertoire;
