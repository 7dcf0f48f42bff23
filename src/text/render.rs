//! From a formatted date or number to the caller's buffer or `String`.
//!
//! Each such value can write itself in two ways (see [`Render`]). The functions here try the fast
//! one and fall back to the plain one, so that the date and number engines need not.

#[cfg(feature = "alloc")]
use alloc::string::String;

use ascii::AsciiStr;

use super::sealed::Sealed;
use super::short::{ASCII_BITS, PackedText};
use super::{BufferSink, Sink};
use crate::Error;

/// A fast path declines a text of this length or more.
pub(crate) const TEXT_LIMIT: usize = 64;
/// The most bytes that a fast path stores at once.
pub(crate) const MAX_STORE: usize = 32;
/// What a fast path writes into. It has room for a whole store at the end of any text.
pub(crate) type Block = [u8; TEXT_LIMIT + MAX_STORE];

/// A value that can be written in two ways, with the same result.
pub(crate) trait Render: Copy {
    /// Whether [`fill`](Self::fill) stores nothing but NULs after the text.
    const PADS_WITH_NULS: bool = false;

    /// The fast path: writes the text into `block` and returns its length, or `None` if it
    /// declines. It may leave up to [`MAX_STORE`] bytes of rubbish after the text.
    fn fill(&self, block: &mut Block) -> Option<usize>;

    /// The same text in registers, if it is short and ASCII. This is quicker where it must become a `str`.
    #[inline(always)]
    fn packed(&self) -> Option<PackedText> {
        None
    }

    /// The plain path, which takes every case, and is the fast path's reference.
    fn stream(&self, sink: &mut dyn Sink);

    /// A hint that the text will not be ASCII, which saves looking. It only chooses how UTF-8 is validated.
    #[inline(always)]
    fn is_wide(&self) -> bool {
        false
    }
}

/// Stores all of `bytes` at `at`, for a fast path. A store of fixed size is one instruction.
///
/// The `%` lets the compiler drop the bounds check. It only changes `at` in a text that has grown
/// too long, which the fast path then declines through [`finished`].
#[inline(always)]
pub(crate) fn store<const N: usize>(block: &mut Block, at: usize, bytes: [u8; N]) {
    const { assert!(N <= MAX_STORE) };
    let at = at % TEXT_LIMIT;
    block[at..at + N].copy_from_slice(&bytes);
}

/// What a fast path returns after writing `len` bytes.
#[inline(always)]
pub(crate) fn finished(len: usize) -> Option<usize> {
    (len < TEXT_LIMIT).then_some(len)
}

/// Writes the value into `buffer`, which serves as the block if it is large enough.
#[inline(always)]
pub(crate) fn write_bytes(value: impl Render, buffer: &mut [u8]) -> Result<&[u8], Error> {
    let len = if let Some(block) = buffer.first_chunk_mut()
        && let Some(len) = value.fill(block)
    {
        Some(len)
    } else {
        write_carefully(value, buffer)
    };
    len.and_then(|len| buffer.get(..len)).ok_or(Error::buffer_too_small())
}

/// For a buffer smaller than a block, or a value that the fast path declines.
#[inline(never)]
fn write_carefully(value: impl Render, buffer: &mut [u8]) -> Option<usize> {
    let mut sink = BufferSink::new(buffer);
    render(value, &mut sink);
    sink.finish().ok().map(<[u8]>::len)
}

/// Writes the value to a sink, by whichever path takes it.
#[inline(never)]
pub(crate) fn render(value: impl Render, sink: &mut dyn Sink) {
    let mut block = [0; _];
    match value.fill(&mut block).and_then(|len| block.get(..len)) {
        Some(text) => sink.put(text),
        None => value.stream(sink),
    }
}

/// Writes the value by the plain path, but in one piece if it is of a usual length. A sink for
/// Unicode validates each piece, and one long piece is quicker than many short ones.
#[inline(never)]
pub(crate) fn stream_whole(value: impl Render, sink: &mut dyn Sink) {
    let mut buffer = [0; 256];
    let mut gathered = BufferSink::new(&mut buffer);
    value.stream(&mut gathered);
    match gathered.finish() {
        Ok(text) => sink.put(text),
        Err(_) => value.stream(sink),
    }
}

/// Views the output of a Unicode formatter as `str`. It is always whole characters.
#[inline]
pub(crate) fn unicode(text: &[u8]) -> &str {
    let text = str::from_utf8(text);
    debug_assert!(text.is_ok());
    text.unwrap_or_default()
}

/// Hands `take` a `str` that starts with the fast path's text, and the length of that text.
///
/// Without `unsafe`, a `str` must be validated, and for a length that varies, that costs more than
/// writing it. So this validates one of three fixed lengths.
#[inline(always)]
pub(crate) fn with_padded_str<R: Render, T>(
    value: &R,
    take: impl FnOnce(&str, usize) -> T,
) -> Option<T> {
    const SHORT: usize = 32;
    // The mask changes nothing here. It lets the compiler see that `from_ascii` cannot fail, which
    // would otherwise take the text apart into bytes.
    if let Some(text) = value.packed()
        && let Ok(ascii) = AsciiStr::from_ascii(&(text.bytes & ASCII_BITS).to_le_bytes())
    {
        debug_assert!(text.is_ascii());
        return Some(take(ascii.as_str(), text.len));
    }
    let block = &mut [0; _];
    let len = value.fill(block)?;
    if !value.is_wide()
        && len <= SHORT
        && let Ok(ascii) = AsciiStr::from_ascii(&block[..SHORT])
    {
        return Some(take(ascii.as_str(), len));
    }
    if !R::PADS_WITH_NULS {
        // The rubbish may hold half a character.
        store(block, len, [0; MAX_STORE]);
    }
    // Given 64 bytes, `from_output` has vector code.
    Some(take(str::from_output(&block[..TEXT_LIMIT]), len))
}

/// Appends the value to a string.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn push_str(value: impl Render, string: &mut String) {
    let pushed = with_padded_str(
        &value,
        // Copying a fixed length and truncating is faster than copying `len` bytes.
        #[inline(always)]
        |padded, len| {
            let end = string.len() + len;
            string.push_str(padded);
            string.truncate(end);
        },
    );
    if pushed.is_none() {
        stream_whole(value, string);
    }
}

/// Gives a formatted value's type its methods for output, and makes it `Copy`.
///
/// The type has a lifetime and a text form as parameters, and a field `value` that is a [`Render`].
macro_rules! outputs {
    ($name:ident) => {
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
            /// after that part may be changed. A buffer of 96 bytes or more saves a copy.
            ///
            /// # Errors
            ///
            /// The buffer is too small.
            #[inline]
            pub fn write_to(self, buffer: &mut [u8]) -> Result<&[u8], crate::Error> {
                render::write_bytes(self.value, buffer)
            }

            /// Appends the Mac bytes to `bytes`.
            #[cfg(feature = "alloc")]
            pub fn push_to(self, bytes: &mut alloc::vec::Vec<u8>) {
                render::render(self.value, bytes);
            }
        }

        #[cfg(feature = "alloc")]
        impl<F: crate::TextForm + ?Sized> $name<'_, F> {
            /// Appends many values to a `String`, or for Mac bytes to a `Vec<u8>`, with `separator`
            /// between them. For a column, that is about twice as fast as `push_to`.
            #[inline]
            pub fn push_joined(
                values: impl IntoIterator<Item = Self>,
                separator: &F,
                output: &mut F::Buffer,
            ) {
                let values = values.into_iter().map(|formatted| formatted.value);
                crate::text::join::join(values, separator.bytes(), output);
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
