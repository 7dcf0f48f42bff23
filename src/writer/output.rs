//! From a formatted value to the caller's buffer, a `String` or a `Formatter`.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt::{self, Alignment, Write};

use super::Sink;
use crate::Error;

/// A value that can be written in two ways, with the same result.
pub(crate) trait Render<const BLOCK: usize> {
    /// The fast path: returns the length, or `None` for a case that it does not take. It may leave
    /// more bytes after the text, but never a part of a character.
    fn fill(&self, block: &mut [u8; BLOCK]) -> Option<usize>;

    /// The plain way, which takes every case.
    fn stream(&self, sink: Sink<'_>);

    /// A hint that even short text will not be ASCII.
    #[cfg(feature = "alloc")]
    fn is_wide(&self) -> bool {
        false
    }
}

/// Aligned, which lets `from_utf8` go by words.
#[repr(align(16))]
struct Scratch<const N: usize>([u8; N]);

#[inline(always)]
pub(crate) fn write_bytes<const N: usize>(
    value: impl Render<N>,
    buffer: &mut [u8],
) -> Result<&[u8], Error> {
    let len = match buffer.first_chunk_mut().and_then(|block| value.fill(block)) {
        Some(len) => Some(len),
        None => write_carefully(value, buffer),
    };
    len.and_then(|len| buffer.get(..len)).ok_or(Error::buffer_too_small())
}

/// For a buffer smaller than a block, or a case that the fast path does not take.
#[inline(never)]
fn write_carefully<const N: usize>(value: impl Render<N>, buffer: &mut [u8]) -> Option<usize> {
    let mut len = Some(0);
    render(&value, &mut |text| {
        len = len.and_then(|at| {
            buffer.get_mut(at..at + text.len())?.copy_from_slice(text);
            Some(at + text.len())
        });
    });
    len
}

#[inline(never)]
fn render<const N: usize>(value: &impl Render<N>, sink: Sink<'_>) {
    let mut block = Scratch([0; N]);
    match value.fill(&mut block.0).and_then(|len| block.0.get(..len)) {
        Some(text) => sink(text),
        None => value.stream(sink),
    }
}

/// A Unicode formatter is made of whole characters, so this loses nothing.
#[inline]
pub(crate) fn unicode(text: &[u8]) -> &str {
    let text = str::from_utf8(text);
    debug_assert!(text.is_ok());
    text.unwrap_or_default()
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn push_str<const N: usize>(value: impl Render<N>, string: &mut String) {
    /// Checking and copying a fixed length, then cutting back, beats doing so with the exact one.
    #[inline(always)]
    fn push_fixed<const M: usize>(text: &str, len: usize, string: &mut String) {
        let end = string.len() + len;
        if let Some(text) = text.get(..M) {
            string.push_str(text);
        }
        string.truncate(end);
    }

    /// `core` checks all but ASCII byte by byte, and `simdutf8` needs 64 bytes to do better.
    #[inline(never)]
    fn push_wide(block: &[u8], len: usize, string: &mut String) {
        #[cfg(feature = "std")]
        if let Some(Ok(text)) =
            block.get(..64).filter(|_| len <= 64).map(simdutf8::basic::from_utf8)
        {
            return push_fixed::<64>(text, len, string);
        }
        string.push_str(unicode(block.get(..len).unwrap_or_default()));
    }

    #[inline(never)]
    fn push_streamed<const N: usize>(value: impl Render<N>, string: &mut String) {
        value.stream(&mut |text| string.push_str(unicode(text)));
    }

    let mut block = Scratch([0; N]);
    match value.fill(&mut block.0) {
        Some(len @ ..=16) if !value.is_wide() => {
            push_fixed::<16>(unicode(&block.0[..16]), len, string)
        }
        Some(len @ ..=32) if !value.is_wide() => {
            push_fixed::<32>(unicode(&block.0[..32]), len, string)
        }
        Some(len) => push_wide(&block.0, len, string),
        None => push_streamed(value, string),
    }
}

#[cfg(feature = "alloc")]
pub(crate) fn push_bytes<const N: usize>(value: impl Render<N>, bytes: &mut Vec<u8>) {
    render(&value, &mut |text| bytes.extend_from_slice(text));
}

/// Writes the value with the formatter's width, fill and alignment.
pub(crate) fn display<const N: usize>(
    value: impl Render<N>,
    default: Alignment,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    pad(&|sink| render(&value, sink), default, f)
}

fn pad(text: &dyn Fn(Sink<'_>), default: Alignment, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut padding = f.width().unwrap_or(0);
    if padding > 0 {
        text(&mut |piece| {
            let columns = unicode(piece).chars().filter(|&c| takes_a_column(c)).count();
            padding = padding.saturating_sub(columns);
        });
    }
    let before = match f.align().unwrap_or(default) {
        Alignment::Left => 0,
        Alignment::Center => padding / 2,
        Alignment::Right => padding,
    };
    let fill = f.fill();
    let mut result = (0..before).try_for_each(|_| f.write_char(fill));
    text(&mut |piece| result = result.and_then(|()| f.write_str(unicode(piece))));
    result.and_then(|()| (before..padding).try_for_each(|_| f.write_char(fill)))
}

/// The direction marks and joiners in Arabic, Persian and Hebrew patterns take none.
const fn takes_a_column(character: char) -> bool {
    !matches!(character, '\u{61C}' | '\u{200B}'..='\u{200F}')
}

/// Gives a formatted value, a type with a lifetime and a form, its ways out. Its `value` field is
/// the [`Render`].
macro_rules! outputs {
    ($name:ident, $block:literal) => {
        impl $name<'_, str> {
            /// Writes the text into `buffer` and returns the part that holds it. The bytes after
            /// that part may be changed.
            ///
            /// # Errors
            ///
            /// The buffer is too small.
            #[inline]
            pub fn write_to(self, buffer: &mut [u8]) -> Result<&str, crate::Error> {
                output::write_bytes(self.value, buffer).map(output::unicode)
            }

            /// Appends the text to `string`, which is faster than `write!`.
            #[cfg(feature = "alloc")]
            #[inline]
            pub fn push_to(self, string: &mut alloc::string::String) {
                output::push_str(self.value, string);
            }
        }

        impl $name<'_, [u8]> {
            /// Writes the Mac bytes into `buffer` and returns the part that holds them. The bytes
            /// after that part may be changed.
            #[doc = concat!("A buffer of ", $block, " bytes or more saves a copy.")]
            ///
            /// # Errors
            ///
            /// The buffer is too small.
            #[inline]
            pub fn write_to(self, buffer: &mut [u8]) -> Result<&[u8], crate::Error> {
                output::write_bytes::<$block>(self.value, buffer)
            }

            /// Appends the Mac bytes to `bytes`.
            #[cfg(feature = "alloc")]
            pub fn push_to(self, bytes: &mut alloc::vec::Vec<u8>) {
                output::push_bytes(self.value, bytes);
            }
        }

        impl<F: ?Sized> Clone for $name<'_, F> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<F: ?Sized> Copy for $name<'_, F> {}
    };
}

pub(crate) use outputs;
