//! From a stream of Mac text to UTF-8.

use alloc::{format, string::String, vec::Vec};
use core::fmt;

use super::one_byte_run::{OneByteTable, Utf8Entry};
use super::{LineEndCount, StreamOptions};
use crate::Error;
use crate::encoding::Encoding;
use crate::text::code_of;

/// Turns Mac text into UTF-8, in blocks that may end anywhere.
///
/// A code that has no character becomes U+FFFD and is reported, or becomes an
/// [escape](StreamOptions::with_escapes). Memory grows only with the size of a block.
///
/// # Example
///
/// ```
/// use itlkit::encoding::{Encoding, StreamDecoder, StreamOptions};
///
/// let mut decoder = StreamDecoder::new(Encoding::ROMAN, StreamOptions::default());
/// let text = decoder.decode(b"Caf\x8E\rSyst\x8Fme\r", true, |line, error| panic!("{line}: {error}"));
/// assert_eq!(text, "Café\nSystème\n".as_bytes());
/// ```
#[derive(Clone)]
pub struct StreamDecoder {
    encoding: Encoding,
    options: StreamOptions,
    table: OneByteTable,
    /// The 2-byte characters that have been met, by their code without its high bit. Looking one up
    /// in the character set takes many times as long.
    known_pairs: Vec<Utf8Entry>,
    /// The first byte of a character, which ended the last block.
    held_lead: Option<u8>,
    /// The last block ended with CR.
    is_after_return: bool,
    lines: LineEndCount,
    /// Only `output[..output_len]` is in use. The rest is kept, to spare clearing it for each block.
    output: Vec<u8>,
    output_len: usize,
}

impl StreamDecoder {
    /// A decoder at the start of a text.
    pub fn new(encoding: Encoding, options: StreamOptions) -> Self {
        Self {
            encoding,
            options,
            table: OneByteTable::new(encoding, options),
            known_pairs: Vec::new(),
            held_lead: None,
            is_after_return: false,
            lines: LineEndCount::default(),
            output: Vec::new(),
            output_len: 0,
        }
    }

    /// The UTF-8 for the next block. `report` is called with the line, from 1, of each fault.
    pub fn decode(
        &mut self,
        block: &[u8],
        is_last: bool,
        mut report: impl FnMut(u64, Error),
    ) -> &[u8] {
        self.output_len = 0;
        match self.held_lead.take() {
            Some(lead) => self.decode_block(&[&[lead], block].concat(), is_last, &mut report),
            None => self.decode_block(block, is_last, &mut report),
        }
        &self.output[..self.output_len]
    }

    fn decode_block(&mut self, block: &[u8], is_last: bool, report: &mut dyn FnMut(u64, Error)) {
        let Some(&last_byte) = block.last() else { return };
        let joins_pairs = !self.options.keeps_line_ends;
        let mut at = usize::from(joins_pairs && self.is_after_return && block[0] == b'\n');
        self.is_after_return = last_byte == b'\r';
        // Lines are counted only up to a fault and at the block's end, many at a time.
        let mut counted = 0;
        // The LF of each CRLF is passed over, so the text is decoded in stretches between them.
        // Mac text seldom has an LF at all, and one byte is quicker to look for than two.
        let may_have_pairs = joins_pairs && memchr::memchr(b'\n', block).is_some();
        let searched = if may_have_pairs { block } else { &[] };
        let dropped = memchr::memmem::find_iter(searched, b"\r\n").map(|pair| pair + 1);
        for end in dropped.chain([block.len()]) {
            while at < end {
                at += self.decode_run(&block[at..end]);
                if at == end {
                    break;
                }
                if at + 1 == block.len() && self.encoding.is_lead_byte(last_byte) && !is_last {
                    self.held_lead = Some(last_byte);
                    break;
                }
                let (len, fault) = self.decode_code(&block[at..end]);
                if let Some(error) = fault {
                    self.lines.pass(&block[counted..at]);
                    counted = at;
                    report(self.lines.line(), error);
                }
                at += len;
            }
            at = end + 1;
        }
        // In most sets, Mac OS Roman among them, every byte is a character, and no line is ever asked for.
        if !self.table.is_complete() {
            self.lines.pass(&block[counted..]);
        }
    }

    /// Decodes as many 1-byte characters as `input` starts with, and returns their number.
    fn decode_run(&mut self, input: &[u8]) -> usize {
        // In Japanese, most characters are followed by another of two bytes.
        if self.encoding.is_lead_byte(input[0]) {
            return 0;
        }
        self.reserve(OneByteTable::room_for(input.len()));
        let run = self.table.decode(input, &mut self.output[self.output_len..]);
        self.output_len += run.written;
        run.read
    }

    /// Decodes the one code at the start of `input`. Returns its length, and its fault if it has one.
    fn decode_code(&mut self, input: &[u8]) -> (usize, Option<Error>) {
        let mut code = self.encoding.cursor(input).next().unwrap_or(&input[..1]);
        if let Some(entry) = self.known_pair(code) {
            self.put(entry.utf8());
            return (code.len(), None);
        }
        let error = match self.encoding.decode(code) {
            Ok(text) => {
                self.put_text(code, text);
                return (code.len(), None);
            }
            Err(error) => error,
        };
        // An ASCII byte after a stray first byte is text of its own, and may be a line end.
        if let [_, second] = code
            && second.is_ascii()
        {
            code = &code[..1];
        }
        if self.options.has_escapes {
            for byte in code {
                self.put(format!("\\x{byte:02X}").as_bytes());
            }
            return (code.len(), None);
        }
        self.put("\u{FFFD}".as_bytes());
        // Its offset would be that in `code`, which tells nothing.
        let subject = Error::new(error.kind(), "code", "has no Unicode form");
        let fault =
            self.encoding.complete().err().unwrap_or(subject.with_hex(code_of(code).into()));
        (code.len(), Some(fault))
    }

    fn known_pair(&self, code: &[u8]) -> Option<Utf8Entry> {
        let entry = *self.known_pairs.get(pair_index(code)?)?;
        (!entry.utf8().is_empty()).then_some(entry)
    }

    /// Writes the text that `code` stands for, and remembers it if that is one character for a pair.
    fn put_text(&mut self, code: &[u8], mut text: String) {
        if self.options.has_escapes {
            text = text.replace('\\', r"\\");
        }
        self.put(text.as_bytes());
        let mut characters = text.chars();
        if let Some(index) = pair_index(code)
            && let (Some(only), None) = (characters.next(), characters.next())
        {
            self.known_pairs.resize(PAIR_COUNT, Utf8Entry::default());
            self.known_pairs[index] = Utf8Entry::new(only);
        }
    }

    fn put(&mut self, utf8: &[u8]) {
        self.reserve(utf8.len());
        self.output[self.output_len..][..utf8.len()].copy_from_slice(utf8);
        self.output_len += utf8.len();
    }

    fn reserve(&mut self, len: usize) {
        if self.output.len() < self.output_len + len {
            self.output.resize(self.output_len + len, 0);
        }
    }
}

/// Every first byte has its high bit set, so half of all words are enough.
const PAIR_COUNT: usize = 0x8000;

fn pair_index(code: &[u8]) -> Option<usize> {
    (code.len() == 2).then(|| usize::from(code_of(code)) % PAIR_COUNT)
}

impl fmt::Debug for StreamDecoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("StreamDecoder");
        fields.field("encoding", &self.encoding).field("options", &self.options);
        fields.finish_non_exhaustive()
    }
}
