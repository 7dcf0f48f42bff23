//! What a collator takes: any [`Text`], and also bytes that are only meant to be UTF-8.

use crate::text::sealed::Sealed;
use crate::{Text, TextForm};

/// What a [`Collator`](super::Collator) compares.
///
/// | Type | Read as |
/// |---|---|
/// | `str`, `String`, `Cow<str>` and the like | Unicode |
/// | `Path`, `OsStr`, their owned forms, and [`Utf8Bytes`] | Unicode; what is not UTF-8 sorts as U+FFFD |
/// | `[u8]`, `Vec<u8>` and the like | **Mac bytes**, in the locale's character set |
///
/// Every [`Text`] has this trait, so implement that for a type of your own.
///
/// ```
/// use std::path::PathBuf;
///
/// let mut files = ["zebra", "Äpfel", "_drafts"].map(PathBuf::from);
/// itlkit::locales::DE_DE.collator()?.sort(&mut files);
/// assert_eq!(files, ["_drafts", "Äpfel", "zebra"].map(PathBuf::from));
/// # Ok::<(), itlkit::Error>(())
/// ```
pub trait Sortable {
    /// `str` if the bytes are read as UTF-8, or `[u8]` if they are Mac bytes.
    type Reading: TextForm + ?Sized;

    /// Borrows the bytes.
    fn sortable_bytes(&self) -> &[u8];
}

impl<T: Text + ?Sized> Sortable for T {
    type Reading = T::Form;

    #[inline]
    fn sortable_bytes(&self) -> &[u8] {
        self.as_text().bytes()
    }
}

/// Bytes that hold UTF-8, valid or not. A bare byte slice would be read as Mac bytes.
///
/// ```
/// use itlkit::sort::Utf8Bytes;
///
/// let collator = itlkit::locales::DE_DE.collator()?;
/// let apples = "Äpfel".as_bytes();
/// assert!(collator.compare(&Utf8Bytes(apples), "Abend").is_gt());
/// // In Mac OS Roman these bytes are `√Ñpfel`.
/// assert!(collator.compare(apples, b"Abend").is_lt());
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Utf8Bytes<B>(pub B);

impl<B: AsRef<[u8]>> Sortable for Utf8Bytes<B> {
    type Reading = str;

    #[inline]
    fn sortable_bytes(&self) -> &[u8] {
        self.0.as_ref()
    }
}

#[cfg(feature = "std")]
mod os {
    use alloc::{borrow::Cow, boxed::Box};
    use std::ffi::{OsStr, OsString};
    use std::path::{Path, PathBuf};

    /// On every platform, the part of an `OsStr` that is valid Unicode is stored as UTF-8.
    macro_rules! sortable_as_os_str {
        ($($type:ty),*) => {$(
            impl super::Sortable for $type {
                type Reading = str;

                #[inline]
                fn sortable_bytes(&self) -> &[u8] {
                    let text: &OsStr = (*self).as_ref();
                    text.as_encoded_bytes()
                }
            }
        )*};
    }

    sortable_as_os_str!(Path, &Path, PathBuf, &PathBuf, OsStr, &OsStr, OsString, &OsString);

    /// The same for a pointer to a `Path` or an `OsStr`.
    macro_rules! sortable_by_deref {
        ($($type:ty),*) => {$(
            impl super::Sortable for $type {
                type Reading = str;

                #[inline]
                fn sortable_bytes(&self) -> &[u8] {
                    (**self).sortable_bytes()
                }
            }
        )*};
    }

    sortable_by_deref!(Cow<'_, Path>, Box<Path>, Cow<'_, OsStr>, Box<OsStr>);
}
