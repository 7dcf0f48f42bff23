//! From a formatted date or number to the caller's buffer, `String` or `Formatter`.
//!
//! Each such value can write itself in two ways (see [`Render`]). The functions here try the fast
//! one and fall back to the plain one, so that the date and number engines need not.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt::{self, Alignment, Write};

use super::{BufferSink, Sink};
use crate::Error;

/// A value that can be written in two ways, with the same result.
pub(crate) trait Render<const BLOCK: usize> {
    /// The fast path: writes into a block of fixed size, and returns the length, or `None` if it
    /// declines. It may leave more bytes after the text, but never a part of a character.
    fn fill(&self, block: &mut [u8; BLOCK]) -> Option<usize>;

    /// The plain path, which takes every case, and is the fast path's reference.
    fn stream(&self, sink: &mut dyn Sink);

    /// A hint that even a short text will not be ASCII. It only chooses how UTF-8 is validated.
    #[cfg(feature = "alloc")]
    fn is_wide(&self) -> bool {
        false
    }
}

/// Stores all of `bytes` at `at`, for a fast path. A store of fixed size is one instruction.
///
/// Each fast path checks when it is prepared that its text fits the block, so `at` is below the
/// power of two here. The `%` changes nothing, but lets the compiler drop the bounds check.
#[inline(always)]
pub(crate) fn store<const N: usize, const M: usize>(
    block: &mut [u8; N],
    at: usize,
    bytes: [u8; M],
) {
    let at = at % const { 1 << (N - M).ilog2() };
    block[at..at + M].copy_from_slice(&bytes);
}

/// A block on the stack. It is aligned, which lets `from_utf8` check a word at a time.
#[repr(align(16))]
struct Scratch<const N: usize>([u8; N]);

/// Writes the value into `buffer`, which serves as the block if it is large enough.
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

/// For a buffer smaller than a block, or a value that the fast path declines.
#[inline(never)]
fn write_carefully<const N: usize>(value: impl Render<N>, buffer: &mut [u8]) -> Option<usize> {
    let mut sink = BufferSink::new(buffer);
    render(&value, &mut sink);
    sink.finish().ok().map(<[u8]>::len)
}

#[inline(never)]
fn render<const N: usize>(value: &impl Render<N>, sink: &mut dyn Sink) {
    let mut block = Scratch([0; N]);
    match value.fill(&mut block.0).and_then(|len| block.0.get(..len)) {
        Some(text) => sink.put(text),
        None => value.stream(sink),
    }
}

/// Views the output of a Unicode formatter as `str`. It is always whole characters.
#[inline]
pub(crate) fn unicode(text: &[u8]) -> &str {
    let text = str::from_utf8(text);
    debug_assert!(text.is_ok());
    text.unwrap_or_default()
}

/// Appends the value to a string. Without `unsafe`, that means validating it as UTF-8, which would
/// cost as much as writing it. So this validates a fixed length, chosen to suit the text.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn push_str<const N: usize>(value: impl Render<N>, string: &mut String) {
    /// Appends `len` bytes of `text`. Copying `M` and truncating is faster than a copy of `len`.
    #[inline(always)]
    fn push_fixed<const M: usize>(text: &str, len: usize, string: &mut String) {
        let end = string.len() + len;
        if let Some(text) = text.get(..M) {
            string.push_str(text);
        }
        string.truncate(end);
    }

    /// `core` validates non-ASCII text byte by byte. `simdutf8` is faster, given 64 bytes.
    #[inline(never)]
    fn push_wide(block: &[u8], len: usize, string: &mut String) {
        #[cfg(feature = "std")]
        if len <= 64
            && let Some(Ok(text)) = block.get(..64).map(simdutf8::basic::from_utf8)
        {
            return push_fixed::<64>(text, len, string);
        }
        string.push_str(unicode(block.get(..len).unwrap_or_default()));
    }

    #[inline(never)]
    fn push_streamed<const N: usize>(value: impl Render<N>, string: &mut String) {
        value.stream(string);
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
    render(&value, bytes);
}

/// Writes the value with the formatter's width, fill and alignment.
pub(crate) fn display<const N: usize>(
    value: impl Render<N>,
    default: Alignment,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    pad(&|sink| render(&value, sink), default, f)
}

/// `write` gives the text. It runs twice if there is a width: first to measure, then to write.
fn pad(
    write: &dyn Fn(&mut dyn Sink),
    default: Alignment,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut padding = f.width().unwrap_or(0);
    if padding > 0 {
        write(&mut |piece: &[u8]| {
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
    for _ in 0..before {
        f.write_char(fill)?;
    }
    // A sink cannot fail, so keep the first error for afterwards.
    let mut result = Ok(());
    write(&mut |piece: &[u8]| result = result.and_then(|()| f.write_str(unicode(piece))));
    result?;
    for _ in before..padding {
        f.write_char(fill)?;
    }
    Ok(())
}

/// The direction marks and joiners in Arabic, Persian and Hebrew patterns take none.
const fn takes_a_column(character: char) -> bool {
    !matches!(character, '\u{61C}' | '\u{200B}'..='\u{200F}')
}

/// Gives a formatted value's type its methods `write_to` and `push_to`, and makes it `Copy`.
///
/// The type has a lifetime and a text form as parameters, and a field `value` that is a [`Render`].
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
                render::write_bytes(self.value, buffer).map(render::unicode)
            }

            /// Appends the text to `string`, which is faster than `write!`.
            #[cfg(feature = "alloc")]
            #[inline]
            pub fn push_to(self, string: &mut alloc::string::String) {
                render::push_str(self.value, string);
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
                render::write_bytes::<$block>(self.value, buffer)
            }

            /// Appends the Mac bytes to `bytes`.
            #[cfg(feature = "alloc")]
            pub fn push_to(self, bytes: &mut alloc::vec::Vec<u8>) {
                render::push_bytes(self.value, bytes);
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
