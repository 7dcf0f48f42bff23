//! Making text of either form.

use crate::TextForm;

/// `str` or `[u8]`, as the result of a transliteration. Sealed.
pub trait Form: TextForm {
    /// `String` or `Vec<u8>`.
    #[cfg(feature = "alloc")]
    type Buffer: Default + Clone + core::fmt::Debug + core::ops::Deref<Target = Self>;

    /// Whole characters of this form, which an engine wrote.
    #[doc(hidden)]
    fn from_output(bytes: &[u8]) -> &Self;

    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn append_to(&self, buffer: &mut Self::Buffer);
}

impl Form for str {
    #[cfg(feature = "alloc")]
    type Buffer = alloc::string::String;

    #[inline]
    fn from_output(bytes: &[u8]) -> &Self {
        #[cfg(not(feature = "std"))]
        use core::str::from_utf8;
        #[cfg(feature = "std")]
        use simdutf8::basic::from_utf8;

        from_utf8(bytes).unwrap_or_default()
    }

    #[cfg(feature = "alloc")]
    fn append_to(&self, buffer: &mut Self::Buffer) {
        buffer.push_str(self);
    }
}

impl Form for [u8] {
    #[cfg(feature = "alloc")]
    type Buffer = alloc::vec::Vec<u8>;

    fn from_output(bytes: &[u8]) -> &Self {
        bytes
    }

    #[cfg(feature = "alloc")]
    fn append_to(&self, buffer: &mut Self::Buffer) {
        buffer.extend_from_slice(self);
    }
}
