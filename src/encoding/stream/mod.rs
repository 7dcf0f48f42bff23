//! Converting whole text files, a block at a time, with their line ends.
//!
//! Unlike [`Encoding::decode`](super::Encoding::decode), these go on after a fault, so that one bad
//! byte does not cost the rest of a document. They report each fault with its line.

mod decoder;
mod encoder;
mod one_byte_run;

pub use decoder::StreamDecoder;
pub use encoder::StreamEncoder;

/// What a [`StreamDecoder`] or a [`StreamEncoder`] does besides changing the character set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StreamOptions {
    has_escapes: bool,
    keeps_line_ends: bool,
}

impl StreamOptions {
    /// With escapes, the UTF-8 has `\xHH` for a byte that is no character, and `\\` for a backslash.
    /// The decoder writes these, and the encoder reads them.
    pub const fn with_escapes(self, has_escapes: bool) -> Self {
        Self { has_escapes, ..self }
    }

    /// Leaves CR and LF as they are. Otherwise CR, LF and CRLF all end a line, which is written as LF
    /// in UTF-8 and as CR in Mac text.
    pub const fn keeping_line_ends(self, keeps_line_ends: bool) -> Self {
        Self { keeps_line_ends, ..self }
    }
}

/// Counts the lines of a text that comes in pieces.
#[derive(Clone, Debug, Default)]
struct LineEndCount {
    count: u64,
    /// The last piece ended with CR, so an LF now would belong to it.
    is_after_return: bool,
}

impl LineEndCount {
    fn pass(&mut self, text: &[u8]) {
        let Some(&last) = text.last() else { return };
        let returns = memchr::memchr_iter(b'\r', text).count();
        let feeds = memchr::memchr_iter(b'\n', text).count();
        let mut pairs = usize::from(self.is_after_return && text[0] == b'\n');
        if returns > 0 && feeds > 0 {
            pairs += memchr::memmem::find_iter(text, b"\r\n").count();
        }
        self.count += (returns + feeds - pairs) as u64;
        self.is_after_return = last == b'\r';
    }

    /// The line that comes next, from 1.
    const fn line(&self) -> u64 {
        self.count + 1
    }
}

#[cfg(test)]
mod tests;
