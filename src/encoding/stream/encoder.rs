//! From a stream of UTF-8 to Mac text.

use alloc::vec::Vec;

use super::{LineEndCount, StreamOptions};
use crate::Error;
use crate::encoding::{Encoding, code_bytes};

/// One code can stand for a letter with its accents, or for five characters. So the end of a block is
/// held back until this much text follows it, or a line end.
const LOOKAHEAD: usize = 32;
const REPLACEMENT: u8 = b'?';

/// Turns UTF-8 into Mac text, in blocks that may end anywhere.
///
/// A decomposed letter counts as its composed form. A character that the set lacks, or a sequence that
/// is not UTF-8, becomes `?` and is reported. Memory grows only with the size of a block.
///
/// # Example
///
/// ```
/// use itlkit::encoding::{Encoding, StreamEncoder, StreamOptions};
///
/// let mut encoder = StreamEncoder::new(Encoding::ROMAN, StreamOptions::default());
/// let mut faulty_lines = Vec::new();
/// let text = encoder.encode("Café\nŁódź\n".as_bytes(), true, |line, _| faulty_lines.push(line));
/// assert_eq!((text, faulty_lines), (&b"Caf\x8E\r?\x97d?\r"[..], vec![2, 2]));
/// ```
#[derive(Clone, Debug)]
pub struct StreamEncoder {
    encoding: Encoding,
    options: StreamOptions,
    /// The input that has not been encoded yet.
    pending: Vec<u8>,
    /// The last character was a CR, so an LF now would belong to it.
    is_after_return: bool,
    lines: LineEndCount,
    output: Vec<u8>,
}

impl StreamEncoder {
    /// An encoder at the start of a text.
    pub fn new(encoding: Encoding, options: StreamOptions) -> Self {
        Self {
            encoding,
            options,
            pending: Vec::new(),
            is_after_return: false,
            lines: LineEndCount::default(),
            output: Vec::new(),
        }
    }

    /// The Mac text for the next block. `report` is called with the line, from 1, of each fault.
    pub fn encode(
        &mut self,
        block: &[u8],
        is_last: bool,
        mut report: impl FnMut(u64, Error),
    ) -> &[u8] {
        self.output.clear();
        let mut input = core::mem::take(&mut self.pending);
        input.extend_from_slice(block);
        let ready_len = if is_last { input.len() } else { ready_len(&input) };

        let mut at = 0;
        // Lines are counted only up to a fault and at the block's end, many at a time.
        let mut counted = 0;
        // It takes the encoder as an argument, since the loop below must borrow that too.
        let mut replace = |this: &mut Self, at: usize, error: Error| {
            this.output.push(REPLACEMENT);
            this.is_after_return = false;
            this.lines.pass(&input[counted..at]);
            counted = at;
            report(this.lines.line(), error);
        };
        for chunk in input.utf8_chunks() {
            let mut text = chunk.valid();
            while !text.is_empty() && at < ready_len {
                let (len, fault) = self.encode_start(text, ready_len - at);
                if let Some(error) = fault {
                    replace(self, at, error);
                }
                text = &text[len..];
                at += len;
            }
            if at >= ready_len {
                break;
            }
            replace(self, at, Error::invalid("the text", "is not valid UTF-8"));
            at += chunk.invalid().len();
        }
        self.lines.pass(&input[counted..at]);
        input.drain(..at);
        self.pending = input;
        &self.output
    }

    /// Encodes a run of ASCII of at most `most` bytes, or else one code. Returns the length of its
    /// text, and its fault if it has one.
    fn encode_start(&mut self, text: &str, most: usize) -> (usize, Option<Error>) {
        let bytes = text.as_bytes();
        let is_after_return = core::mem::replace(&mut self.is_after_return, bytes[0] == b'\r');
        if matches!(bytes[0], b'\r' | b'\n') {
            if self.options.keeps_line_ends {
                self.output.push(bytes[0]);
            } else if bytes[0] == b'\r' || !is_after_return {
                self.output.push(b'\r');
            }
            return (1, None);
        }
        let run_len = plain_run_len(bytes, most);
        if run_len > 0 {
            self.output.extend_from_slice(&bytes[..run_len]);
            return (run_len, None);
        }
        let mut code_text = text;
        if self.options.has_escapes {
            if let Some(byte) = escaped_byte(bytes) {
                self.output.push(byte);
                return (r"\xHH".len(), None);
            }
            // `\\` is one backslash: skip the first, and encode the second.
            if text.starts_with(r"\\") {
                code_text = &text[1..];
            }
        }
        let Some((code, rest)) = self.encoding.split_code(code_text) else {
            return (text.len(), None);
        };
        let len = text.len() - rest.len();
        match code {
            Ok(code) => {
                self.output.extend(code_bytes(code));
                (len, None)
            }
            Err(error) => (len, Some(error)),
        }
    }
}

/// How much of `input` can be encoded without seeing what follows it.
fn ready_len(input: &[u8]) -> usize {
    let tail_at = input.len().saturating_sub(LOOKAHEAD);
    let line_end = memchr::memrchr2(b'\r', b'\n', &input[tail_at..]);
    tail_at + line_end.map_or(0, |at| at + 1)
}

/// How many bytes at the start of `text`, up to `most`, are the same in every Mac set.
fn plain_run_len(text: &[u8], most: usize) -> usize {
    let is_plain = |byte: &&u8| byte.is_ascii() && !matches!(byte, b'\r' | b'\n' | b'\\');
    let len = text.iter().take(most).take_while(is_plain).count();
    // A combining accent after the run may make one code with its last letter. So may one of the
    // private-use characters that Apple's mappings add to tell codes apart.
    let may_be_joined = text.get(len).is_some_and(|next| !next.is_ascii());
    if may_be_joined { len.saturating_sub(1) } else { len }
}

/// The byte of a `\xHH` at the start of `text`.
fn escaped_byte(text: &[u8]) -> Option<u8> {
    let &[b'\\', b'x', high, low] = text.first_chunk()? else { return None };
    let digit = |byte: u8| char::from(byte).to_digit(16);
    Some((digit(high)? * 16 + digit(low)?) as u8)
}
