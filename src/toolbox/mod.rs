//! The routines of *Inside Macintosh: Text*, a function each.
//!
//! They take Mac bytes and views, need no set-up, and give the answer that System 7.5 gave, faults
//! included. The everyday engines, which a [`Locale`](crate::Locale) hands out, correct those faults.
//!
//! ```
//! use itlkit::{locales, toolbox};
//!
//! let itl2 = locales::EN_US_CLASSIC.itl2()?;
//! assert_eq!(toolbox::compare_text(b"apple", b"Zoe", itl2)?, -1);
//! # Ok::<(), itlkit::Error>(())
//! ```

mod breaks;
mod characters;
mod compare;
mod date;
mod file_names;
mod folding;
mod keys;
mod layout;
mod number;
mod order;
mod resource_table;
mod strings;
mod tokens;
mod transliterate;
mod two_byte;

pub use breaks::{ScriptRun, find_script_run, find_word_breaks};
pub use characters::{character_type, convert_text, transliterate_case};
pub use compare::{compare_text, compare_text_with, identical_text, identical_text_with};
pub use date::*;
pub use file_names::{equal_string, rel_string, upper_string};
pub use keys::*;
pub use layout::*;
pub use number::*;
pub use order::{language_order, script_order, text_order};
pub use resource_table::{IntlTable, get_intl_resource_table};
pub use strings::*;
pub use tokens::{intl_tokenize, intl_tokenize_with};
pub use transliterate::transliterate_text;
#[cfg(feature = "alloc")]
pub use transliterate::transliterate_text_to_vec;

pub use two_byte::{character_byte_type, fill_parse_table, wide_character_type};

// The trap dispatch works on a guest's memory in place, and so needs the steps of some routines.
#[cfg(feature = "alloc")]
pub(crate) use {
    date::toggle_date_by_word,
    file_names::{fold_name_byte, rank_in_name},
    layout::try_format_order,
    strings::replace::Replacement,
    strings::splice,
    two_byte::byte_type_by,
};
