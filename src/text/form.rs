//! The two forms of text that the everyday engines take: `str` and Mac bytes.

use core::ops::{Index, Range};

/// Text for the everyday engines: any kind of string is Unicode, and any kind of byte slice is in
/// the locale's Mac encoding.
///
/// Implement it for a string type of your own by handing out its `str` or `[u8]`.
pub trait Text {
    /// `str` or `[u8]`.
    type Form: TextForm + ?Sized;

    /// Borrows the text.
    fn as_text(&self) -> &Self::Form;
}

/// `str` for Unicode, or `[u8]` for Mac bytes. Sealed.
pub trait TextForm: sealed::Sealed + Index<Range<usize>, Output = Self> + 'static {
    /// `String` or `Vec<u8>`.
    #[cfg(feature = "alloc")]
    type Buffer: Default + Clone + core::fmt::Debug + core::ops::Deref<Target = Self> + super::Sink;
}

impl TextForm for str {
    #[cfg(feature = "alloc")]
    type Buffer = alloc::string::String;
}

impl TextForm for [u8] {
    #[cfg(feature = "alloc")]
    type Buffer = alloc::vec::Vec<u8>;
}

/// What the engines need of a form. Other crates cannot name it, so they cannot add a form.
pub(crate) mod sealed {
    pub trait Sealed {
        const IS_UNICODE: bool;

        fn bytes(&self) -> &[u8];

        /// The text, if this form is `str`.
        fn unicode(&self) -> Option<&str>;

        /// Views an engine's output as this form. The output must be whole characters.
        fn from_output(bytes: &[u8]) -> &Self;
    }

    impl Sealed for str {
        const IS_UNICODE: bool = true;

        #[inline]
        fn bytes(&self) -> &[u8] {
            self.as_bytes()
        }

        #[inline]
        fn unicode(&self) -> Option<&str> {
            Some(self)
        }

        #[inline]
        fn from_output(bytes: &[u8]) -> &Self {
            #[cfg(not(feature = "std"))]
            use core::str::from_utf8;
            #[cfg(feature = "std")]
            use simdutf8::basic::from_utf8;

            from_utf8(bytes).unwrap_or_default()
        }
    }

    impl Sealed for [u8] {
        const IS_UNICODE: bool = false;

        #[inline]
        fn bytes(&self) -> &[u8] {
            self
        }

        #[inline]
        fn unicode(&self) -> Option<&str> {
            None
        }

        #[inline]
        fn from_output(bytes: &[u8]) -> &Self {
            bytes
        }
    }
}

/// Implements [`Text`] for a type that coerces to its form.
macro_rules! text_by_coercion {
    ($([$($generics:tt)*] $owner:ty => $form:ty;)*) => {$(
        impl<$($generics)*> Text for $owner {
            type Form = $form;

            #[inline]
            fn as_text(&self) -> &$form {
                self
            }
        }
    )*};
}

text_by_coercion! {
    [] str => str;
    [] [u8] => [u8];
    [const N: usize] [u8; N] => [u8];
}

#[cfg(feature = "alloc")]
text_by_coercion! {
    [] alloc::string::String => str;
    [] alloc::boxed::Box<str> => str;
    [] alloc::borrow::Cow<'_, str> => str;
    [] alloc::rc::Rc<str> => str;
    [] alloc::vec::Vec<u8> => [u8];
    [] alloc::boxed::Box<[u8]> => [u8];
    [] alloc::borrow::Cow<'_, [u8]> => [u8];
}

#[cfg(feature = "std")]
text_by_coercion! {
    [] std::sync::Arc<str> => str;
}

impl<T: Text + ?Sized> Text for &T {
    type Form = T::Form;

    #[inline]
    fn as_text(&self) -> &T::Form {
        (**self).as_text()
    }
}
