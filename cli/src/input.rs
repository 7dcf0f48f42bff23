//! Text as people save it: UTF-8 with or without a byte order mark, UTF-16 with one, or Mac bytes;
//! with LF, CRLF or CR. It comes out as UTF-8 (or as those Mac bytes) with LF.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};

use crate::progress;

const BLOCK_LEN: usize = 64 * 1024;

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
        let standard_input = self.files.is_empty().then_some(Path::new("-"));
        let paths = self.files.iter().map(PathBuf::as_path).chain(standard_input);
        paths.map(|path| TextReader::open(path, self.mac))
    }
}

#[derive(Clone, Copy)]
enum Form {
    Mac,
    /// Until enough has come to see a byte order mark.
    Unknown,
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// Reads one file in blocks, so memory does not grow with it.
pub struct TextReader {
    name: String,
    source: Box<dyn Read>,
    shows_progress: bool,
    form: Form,
    checks_utf8: bool,
    /// Bytes read but not yet decoded.
    raw: Vec<u8>,
    bytes_read: u64,
    line: u64,
    after_return: bool,
}

impl TextReader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, mac: bool) -> Result<Self> {
        if path == Path::new("-") {
            let reader = Self::new("standard input".into(), io::stdin(), mac);
            return Ok(Self { shows_progress: !io::stdin().is_terminal(), ..reader });
        }
        let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(Self::new(path.display().to_string(), file, mac))
    }

    fn new(name: String, source: impl Read + 'static, mac: bool) -> Self {
        let (source, form) = (Box::new(source), if mac { Form::Mac } else { Form::Unknown });
        let raw = Vec::new();
        Self {
            name,
            source,
            shows_progress: true,
            form,
            checks_utf8: true,
            raw,
            bytes_read: 0,
            line: 1,
            after_return: false,
        }
    }

    /// Lets invalid UTF-8 through, for a caller that judges each line by itself.
    pub fn unchecked(self) -> Self {
        Self { checks_utf8: false, ..self }
    }

    /// The file's name, for messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Appends the next block to `text`, in whole UTF-8 characters. False at the end of the file.
    pub fn read_block(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        let kept = self.raw.len();
        self.raw.resize(kept + BLOCK_LEN, 0);
        let len = loop {
            match self.source.read(&mut self.raw[kept..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result.with_context(|| format!("cannot read {}", self.name))?,
            }
        };
        self.raw.truncate(kept + len);
        self.bytes_read += len as u64;
        if self.shows_progress && self.bytes_read >= 1_000_000 {
            progress::set(format!("{} MB read", self.bytes_read / 1_000_000));
        }

        let start = text.len();
        let fault = self.decode(text, len == 0)?;
        self.unify_line_ends(text, start);
        if let Some(fault) = fault {
            bail!("{}: line {}: {fault}", self.name, self.line);
        }
        Ok(len > 0 || text.len() > start)
    }

    /// Calls `visit` with the number and the text of each line, as soon as it is whole.
    pub fn for_each_line(&mut self, mut visit: impl FnMut(u64, &[u8]) -> Result<()>) -> Result<()> {
        let (mut text, mut number) = (Vec::new(), 1);
        loop {
            let searched = text.len();
            if !self.read_block(&mut text)? {
                return if text.is_empty() { Ok(()) } else { visit(number, &text) };
            }
            let mut start = 0;
            for end in memchr::memchr_iter(b'\n', &text[searched..]).map(|at| searched + at) {
                visit(number, &text[start..end])?;
                (start, number) = (end + 1, number + 1);
            }
            text.drain(..start);
        }
    }

    /// Moves what it can from `raw` to `text`, and tells the fault that stopped it.
    fn decode(&mut self, text: &mut Vec<u8>, at_end: bool) -> Result<Option<&'static str>> {
        if matches!(self.form, Form::Unknown) {
            if self.raw.len() < 4 && !at_end && !self.raw.ends_with(b"\n") {
                return Ok(None);
            }
            let (form, mark_len) = recognise(&self.raw)
                .map_err(|what| anyhow!("{}: {what}; save it as UTF-8", self.name))?;
            self.form = form;
            self.raw.drain(..mark_len);
        }
        let (used, is_faulty, fault) = match self.form {
            Form::Utf16(unit) => {
                let (units, mut used) = (self.raw.as_chunks().0.iter().copied().map(unit), 0);
                for character in char::decode_utf16(units).map_while(Result::ok) {
                    text.extend(character.encode_utf8(&mut [0; 4]).as_bytes());
                    used += 2 * character.len_utf16();
                }
                (used, self.raw.len() - used >= 4, "invalid UTF-16")
            }
            Form::Mac | Form::Unknown | Form::Utf8 => {
                let error = if matches!(self.form, Form::Mac) || !self.checks_utf8 {
                    None
                } else {
                    str::from_utf8(&self.raw).err()
                };
                let used = error.map_or(self.raw.len(), |error| error.valid_up_to());
                text.extend_from_slice(&self.raw[..used]);
                let is_faulty = error.is_some_and(|error| error.error_len().is_some());
                (used, is_faulty, "invalid UTF-8; if the text is in a Mac encoding, use --mac")
            }
        };
        self.raw.drain(..used);
        Ok((is_faulty || at_end && !self.raw.is_empty()).then_some(fault))
    }

    fn unify_line_ends(&mut self, text: &mut Vec<u8>, start: usize) {
        if self.after_return || memchr::memchr(b'\r', &text[start..]).is_some() {
            for byte in text.split_off(start) {
                if !(byte == b'\n' && self.after_return) {
                    text.push(if byte == b'\r' { b'\n' } else { byte });
                }
                self.after_return = byte == b'\r';
            }
        }
        self.line += memchr::memchr_iter(b'\n', &text[start..]).count() as u64;
    }
}

/// The form of a file that starts with these bytes, and the length of its byte order mark.
fn recognise(start: &[u8]) -> Result<(Form, usize), &'static str> {
    match start {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("the text is UTF-32"),
        [0xFF, 0xFE, ..] => Ok((Form::Utf16(u16::from_le_bytes), 2)),
        [0xFE, 0xFF, ..] => Ok((Form::Utf16(u16::from_be_bytes), 2)),
        [0xEF, 0xBB, 0xBF, ..] => Ok((Form::Utf8, 3)),
        [(1..), 0, (1..), 0, (1..), 0, ..] | [0, (1..), 0, (1..), 0, (1..), ..] => {
            Err("the text looks like UTF-16 without a byte order mark")
        }
        _ => Ok((Form::Utf8, 0)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hands out one byte a call, so that every character and line end is split.
    struct Trickle(std::vec::IntoIter<u8>);

    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            Ok(self.0.next().map(|byte| buffer[0] = byte).into_iter().count())
        }
    }

    fn lines(bytes: Vec<u8>) -> Result<Vec<String>> {
        let mut lines = Vec::new();
        TextReader::new("it".into(), Trickle(bytes.into_iter()), false).for_each_line(
            |_, line| {
                lines.push(String::from_utf8(line.into())?);
                Ok(())
            },
        )?;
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
        assert_eq!(
            lines(b"\xFF\xFEa\0b".into()).unwrap_err().to_string(),
            "it: line 1: invalid UTF-16"
        );
    }
}
