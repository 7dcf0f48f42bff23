//! The routines for keys: from a key to its character, and from typed characters to an item of a list.

mod translate;
mod type_select;

pub use translate::key_translate;
pub use type_select::{
    KeyEvent, TypeSelectRecord, type_select_clear, type_select_compare, type_select_compare_with,
    type_select_new_key,
};
