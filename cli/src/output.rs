//! Standard output, or a file that is replaced only once all of it is written.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tempfile::TempPath;

use crate::progress;

const BUFFER_LEN: usize = 64 * 1024;

#[derive(Debug, clap::Args)]
pub struct OutputArgs {
    /// Write to FILE, which is replaced only once all of it is written
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputArgs {
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    pub fn open(&self) -> Result<Output> {
        match self.output.as_deref().filter(|&path| path != Path::new("-")) {
            Some(path) => {
                Output::file(path).with_context(|| format!("cannot write {}", path.display()))
            }
            None => Ok(Output::stdout()),
        }
    }
}

/// Buffered output. On a terminal, control characters are escaped. Without a call of
/// [`finish`](Self::finish), a file is left as it was.
pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    is_terminal: bool,
    /// The temporary file, and the path that it will take.
    replacement: Option<(TempPath, PathBuf)>,
}

impl Output {
    pub fn stdout() -> Self {
        Self { is_terminal: io::stdout().is_terminal(), ..Self::new(io::stdout().lock()) }
    }

    fn new(sink: impl Write + 'static) -> Self {
        Self {
            writer: BufWriter::with_capacity(BUFFER_LEN, Box::new(sink)),
            is_terminal: false,
            replacement: None,
        }
    }

    pub fn file(path: &Path) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            // A device or a pipe cannot be replaced.
            return File::options().write(true).open(path).map(Self::new);
        }
        // Follow a link, so that it stays one.
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let create = |temporary: &Path| File::create_new(temporary);
        let (file, temporary) =
            tempfile::Builder::new().make_in(path.with_file_name(""), create)?.into_parts();
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        Ok(Self { replacement: Some((temporary, path)), ..Self::new(file) })
    }

    #[inline]
    pub fn line(&mut self, line: &[u8]) -> io::Result<()> {
        self.write_all(line)?;
        self.write_all(b"\n")
    }

    pub fn json(&mut self, value: &serde_json::Value) -> io::Result<()> {
        self.line(value.to_string().as_bytes())
    }

    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        drop(self.writer);
        let Some((temporary, path)) = self.replacement else { return Ok(()) };
        temporary.persist(&path).with_context(|| format!("cannot replace {}", path.display()))
    }

    #[cold]
    fn write_to_terminal(&mut self, bytes: &[u8]) -> io::Result<()> {
        progress::finish();
        self.writer.write_all(&escape_controls(bytes))?;
        if bytes.ends_with(b"\n") { self.writer.flush() } else { Ok(()) }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.is_terminal { self.write_to_terminal(bytes) } else { self.writer.write_all(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// `bytes` with the control characters (but for line feed and tab) and stray bytes as escapes.
pub fn escape_controls(bytes: &[u8]) -> Cow<'_, [u8]> {
    let is_harmless = |c: char| !c.is_control() || c == '\n' || c == '\t';
    if str::from_utf8(bytes).is_ok_and(|text| text.chars().all(is_harmless)) {
        return bytes.into();
    }
    let mut escaped = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if is_harmless(character) {
                escaped.push(character);
            } else {
                // The form that JSON takes too.
                escaped += &format!("\\u{:04x}", u32::from(character));
            }
        }
        escaped += &chunk.invalid().escape_ascii().to_string();
    }
    escaped.into_bytes().into()
}

#[test]
fn escapes_keep_text_from_steering_the_terminal() {
    assert_eq!(*escape_controls("é\t\n".as_bytes()), *"é\t\n".as_bytes());
    assert_eq!(*escape_controls(b"\x1B[2J\xC2\x9B\x8E"), *br"\u001b[2J\u009b\x8e");
}
