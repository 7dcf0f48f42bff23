//! Text as people save it: UTF-8 with or without a byte order mark, UTF-16 with one, or Mac bytes;
//! with LF, CRLF or CR. It comes out as UTF-8 (or as those Mac bytes) with LF.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use encoding_rs::{Decoder, DecoderResult};

use crate::{progress, target};

const BLOCK_LEN: usize = 64 * 1024;
const MEGABYTE: u64 = 1_000_000;
/// No UTF-8 has this byte.
const NOT_UTF8: u8 = 0xFF;

#[derive(Debug, clap::Args)]
pub struct InputArgs {
    /// The files to read; standard input if there are none, or for `-`
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Read and write bytes in the locale's Mac encoding, not UTF-8
    #[arg(long)]
    pub mac: bool,
}

impl InputArgs {
    /// A reader for each file, opened when its turn comes.
    pub fn readers(&self) -> impl Iterator<Item = Result<TextReader>> {
        paths_or_standard_input(&self.files).map(|path| TextReader::open(path, self.mac))
    }
}

/// The files that a command was given, or `-` if it was given none.
pub fn paths_or_standard_input(files: &[PathBuf]) -> impl Iterator<Item = &Path> {
    let standard_input = files.is_empty().then_some(Path::new("-"));
    files.iter().map(PathBuf::as_path).chain(standard_input)
}

/// Reads the bytes of one file in blocks, so memory does not grow with it.
pub struct BlockReader {
    /// For messages.
    pub name: String,
    source: Box<dyn Read>,
    shows_progress: bool,
    block: Vec<u8>,
    bytes_read: u64,
}

impl BlockReader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        target::refuse_if_standard_output(path)?;
        if path == Path::new("-") {
            let reader = Self::new("standard input".into(), io::stdin());
            // Someone who is typing needs no progress.
            return Ok(Self { shows_progress: !io::stdin().is_terminal(), ..reader });
        }
        let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(Self::new(path.display().to_string(), file))
    }

    fn new(name: String, source: impl Read + 'static) -> Self {
        let block = vec![0; BLOCK_LEN];
        Self { name, source: Box::new(source), shows_progress: true, block, bytes_read: 0 }
    }

    /// The next bytes, which are none at the end of the file.
    pub fn next_block(&mut self) -> Result<&[u8]> {
        let len = loop {
            match self.source.read(&mut self.block) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result.with_context(|| format!("cannot read {}", self.name))?,
            }
        };
        let megabytes_before = self.bytes_read / MEGABYTE;
        self.bytes_read += len as u64;
        if self.shows_progress && self.bytes_read / MEGABYTE > megabytes_before {
            progress::set(format!("{} MB read", self.bytes_read / MEGABYTE));
        }
        Ok(&self.block[..len])
    }
}

/// Reads the text of one file in blocks.
pub struct TextReader {
    blocks: BlockReader,
    /// `None` for Mac bytes, which need no decoding.
    decoder: Option<Decoder>,
    is_checked: bool,
    keeps_line_ends: bool,
    is_at_end: bool,
    line: u64,
    /// The last byte was a CR, so an LF now would belong to it.
    is_after_return: bool,
}

impl TextReader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, mac: bool) -> Result<Self> {
        Ok(Self::new(BlockReader::open(path)?, mac))
    }

    fn new(blocks: BlockReader, mac: bool) -> Self {
        // This decoder switches to UTF-16 if it finds that byte order mark.
        let decoder = (!mac).then(|| encoding_rs::UTF_8.new_decoder());
        Self {
            blocks,
            decoder,
            is_checked: true,
            keeps_line_ends: false,
            is_at_end: false,
            line: 1,
            is_after_return: false,
        }
    }

    /// Lets what is malformed through as invalid UTF-8, for a caller that judges each line by itself.
    pub fn unchecked(self) -> Self {
        Self { is_checked: false, ..self }
    }

    /// Leaves CR and CRLF as they are.
    pub fn keeping_line_ends(self) -> Self {
        Self { keeps_line_ends: true, ..self }
    }

    /// The file's name, for messages.
    pub fn name(&self) -> &str {
        &self.blocks.name
    }

    /// Appends the next block to `text`, in whole UTF-8 characters. False at the end of the file.
    pub fn read_block(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        if self.is_at_end {
            return Ok(false);
        }
        let start = text.len();
        let block = self.blocks.next_block()?;
        self.is_at_end = block.is_empty();
        let mut is_sound = true;
        match &mut self.decoder {
            Some(decoder) => is_sound = decode(decoder, block, self.is_checked, text),
            None => text.extend_from_slice(block),
        }
        if !self.keeps_line_ends {
            self.unify_line_ends(text, start);
        }
        self.line += memchr::memchr_iter(b'\n', &text[start..]).count() as u64;
        if !is_sound {
            bail!("{}: line {}: {}", self.name(), self.line, self.fault());
        }
        Ok(!self.is_at_end || text.len() > start)
    }

    fn fault(&self) -> &'static str {
        match &self.decoder {
            Some(decoder) if decoder.encoding() != encoding_rs::UTF_8 => "invalid UTF-16",
            _ => {
                "invalid UTF-8; save the text as UTF-8, or as UTF-16 with a byte order mark \
                (--mac and `itlkit convert` are only for text from classic Mac OS)"
            }
        }
    }

    /// Calls `visit` with the number and the text of each line, as soon as it is whole.
    pub fn for_each_line(&mut self, mut visit: impl FnMut(u64, &[u8]) -> Result<()>) -> Result<()> {
        let mut text = Vec::new();
        let mut number = 1;
        loop {
            // What is left from the last block has no line end, and need not be searched again.
            let searched = text.len();
            if !self.read_block(&mut text)? {
                return if text.is_empty() { Ok(()) } else { visit(number, &text) };
            }
            let mut start = 0;
            for end in memchr::memchr_iter(b'\n', &text[searched..]).map(|at| searched + at) {
                visit(number, &text[start..end])?;
                start = end + 1;
                number += 1;
            }
            text.drain(..start);
        }
    }

    /// Turns CR and CRLF into LF, from `start` on.
    fn unify_line_ends(&mut self, text: &mut Vec<u8>, start: usize) {
        if !self.is_after_return && memchr::memchr(b'\r', &text[start..]).is_none() {
            return;
        }
        for byte in text.split_off(start) {
            match byte {
                b'\n' if self.is_after_return => {}
                b'\r' => text.push(b'\n'),
                _ => text.push(byte),
            }
            self.is_after_return = byte == b'\r';
        }
    }
}

/// Appends a block to `text` as UTF-8. An empty block ends the file. If `is_checked`, it stops at what
/// is malformed, and returns false.
fn decode(decoder: &mut Decoder, mut block: &[u8], is_checked: bool, text: &mut Vec<u8>) -> bool {
    let is_last = block.is_empty();
    let mut room = block.len();
    loop {
        let start = text.len();
        // Room for UTF-8 and for a character left over from the last block. UTF-16 may need more rounds.
        text.resize(start + block.len().min(room) + 8, 0);
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(block, &mut text[start..], is_last);
        text.truncate(start + written);
        block = &block[read..];
        match result {
            DecoderResult::InputEmpty => return true,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) if is_checked => return false,
            DecoderResult::Malformed(..) => {
                text.push(NOT_UTF8);
                // More faults may follow, and clearing a whole block's room for each would be slow.
                room = 256;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hands out one byte a call, so that every character and line end is split.
    struct Trickle(std::vec::IntoIter<u8>);

    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let Some(byte) = self.0.next() else { return Ok(0) };
            buffer[0] = byte;
            Ok(1)
        }
    }

    fn lines(bytes: Vec<u8>) -> Result<Vec<String>> {
        let mut lines = Vec::new();
        let blocks = BlockReader::new("it".into(), Trickle(bytes.into_iter()));
        TextReader::new(blocks, false).for_each_line(|_, line| {
            lines.push(String::from_utf8(line.into())?);
            Ok(())
        })?;
        Ok(lines)
    }

    #[test]
    fn every_form_gives_the_same_lines() {
        let text = "\u{FEFF}é\r\n\r😀\nlast";
        let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.into(), text[3..].into(), little, big] {
            assert_eq!(lines(bytes).unwrap(), ["é", "", "😀", "last"]);
        }
    }

    #[test]
    fn faults_give_their_line() {
        for bytes in [&b"a\rb\r\n\x8Ex"[..], b"a\nb\n\xC3"] {
            let message = lines(bytes.into()).unwrap_err().to_string();
            assert!(message.starts_with("it: line 3: invalid UTF-8") && message.contains("--mac"));
        }
        let unmarked = lines("é".encode_utf16().flat_map(u16::to_le_bytes).collect());
        assert!(unmarked.unwrap_err().to_string().contains("UTF-16 with a byte order mark"));
        assert_eq!(
            lines(b"\xFF\xFEa\0b".into()).unwrap_err().to_string(),
            "it: line 1: invalid UTF-16"
        );
    }
}
