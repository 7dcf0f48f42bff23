//! Sorting.
//!
//! Most programs want a [`Collator`], from [`Locale::collator`](crate::Locale::collator): a total
//! order on `&str` or Mac bytes, with sort keys, a bulk sort, searching and index letters. In today's
//! locales it is the order of ICU.
//!
//! Beneath it lies the comparison loop of Mac OS, which five [hooks](SortHooks) steer.
//! [`ResourceHooks`] are those of an `'itl2'`, and you can write your own. The loop is exact and so
//! not always transitive; [`toolbox::compare_text`](crate::toolbox::compare_text) and
//! [`HookCollator`] run it.
//!
//! ```
//! let mut names = ["Örjan", "Zorn", "Åsa"];
//! itlkit::locales::SV_SE.collator()?.sort(&mut names);
//! assert_eq!(names, ["Zorn", "Åsa", "Örjan"]);
//! # Ok::<(), itlkit::Error>(())
//! ```

#[cfg(any(feature = "m68k", feature = "source"))]
pub(crate) mod builder;
mod built_in;
mod collator;
mod elements;
#[cfg(feature = "alloc")]
mod hook_collator;
pub(crate) mod hooks;
pub(crate) mod key_format;
pub(crate) mod levels;
#[cfg(feature = "m68k")]
mod lowering;
pub(crate) mod mac_loop;
#[cfg(feature = "alloc")]
mod merge;
pub(crate) mod options;
#[cfg(feature = "alloc")]
pub(crate) mod permute;
pub(crate) mod prefix;
pub(crate) mod prepared;
mod sortable;
#[cfg(feature = "source")]
mod summary;
#[cfg(feature = "source")]
pub(crate) mod units;

pub use collator::Collator;
#[cfg(feature = "alloc")]
pub use collator::SortKey;
#[cfg(feature = "alloc")]
pub use hook_collator::HookCollator;
pub use hooks::{Projection, ResourceHooks, Side, SortHooks, State, Which};
pub use options::Strength;
pub use sortable::{Sortable, Utf8Bytes};
