//! CompareText and IdenticalText: comparing by the hooks of an `'itl2'`.
//!
//! The loop that calls the hooks is `sort::mac_loop`, which the everyday collator checks itself against.

use crate::Error;
use crate::resource::Itl2;
use crate::sort::{SortHooks, mac_loop};

/// −1, 0 or 1 as `a` comes before, with or after `b`; an exit hook may make it any value.
///
/// The order is not transitive: `i` and `ı` tie, which hides later differences of case.
///
/// # Errors
///
/// As for [`ResourceHooks::new`](crate::sort::ResourceHooks::new) and [`compare_text_with`].
///
/// # Example
///
/// ```
/// use itlkit::{locales, toolbox};
///
/// let itl2 = locales::EN_US_CLASSIC.itl2()?;
/// assert_eq!(toolbox::compare_text(b"Syst\x8Fme", b"systeme", itl2)?, -1);
/// assert_eq!(toolbox::identical_text(b"Syst\x8Fme", b"systeme", itl2)?, 0);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias("CompareText", "CompareString", "IUMagString", "IUMagPString", "IUCompString"))]
pub fn compare_text(a: &[u8], b: &[u8], itl2: Itl2<'_>) -> Result<i16, Error> {
    mac_loop::compare_by_resource(a, b, true, itl2)
}

/// [`compare_text`] with hooks that the caller keeps or implements.
///
/// # Errors
///
/// A text is longer than 65,535 bytes, or the hooks fail or never let the comparison end.
///
/// # Example
///
/// ```
/// use itlkit::{locales, toolbox};
///
/// let itl2 = locales::EN_US_CLASSIC.itl2()?;
/// let mut hooks = itlkit::sort::ResourceHooks::new(itl2)?;
/// assert_eq!(toolbox::compare_text_with(b"a", b"B", &mut hooks)?, -1);
/// assert_eq!(toolbox::identical_text_with(b"a", b"A", &mut hooks)?, 0);
/// # Ok::<(), itlkit::Error>(())
/// ```
pub fn compare_text_with(
    a: &[u8],
    b: &[u8],
    hooks: &mut (impl SortHooks + ?Sized),
) -> Result<i16, Error> {
    mac_loop::compare(a, b, true, hooks)
}

/// **0** if the texts are equal but for case and accents, else 1.
///
/// # Errors
///
/// As for [`compare_text`].
#[doc(alias(
    "IdenticalText",
    "IdenticalString",
    "IUMagIDString",
    "IUMagIDPString",
    "IUEqualString"
))]
pub fn identical_text(a: &[u8], b: &[u8], itl2: Itl2<'_>) -> Result<i16, Error> {
    mac_loop::compare_by_resource(a, b, false, itl2)
}

/// [`identical_text`] with hooks that the caller keeps or implements.
///
/// # Errors
///
/// As for [`compare_text_with`].
pub fn identical_text_with(
    a: &[u8],
    b: &[u8],
    hooks: &mut (impl SortHooks + ?Sized),
) -> Result<i16, Error> {
    mac_loop::compare(a, b, false, hooks)
}
