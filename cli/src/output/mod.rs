//! Where a command's results go: to standard output, or to a file that changes only once all of them
//! are there.

mod file;
mod folder;

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use same_file::Handle;

use crate::{progress, target};
use file::{Opened, TargetFile};

pub use folder::{check_writable, write_in_folder};

const BUFFER_LEN: usize = 64 * 1024;

#[derive(Debug, clap::Args)]
pub struct OutputArgs {
    /// Write to FILE, which changes only once all of the output is there
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputArgs {
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    pub fn open(&self) -> Result<Output> {
        self.path().map_or_else(|| Ok(Output::stdout()), Output::at)
    }
}

/// Buffered output. On a terminal, control characters are escaped. Without a call of
/// [`finish`](Self::finish), a file is left as it was.
pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    is_terminal: bool,
    /// The file to write in the end, and the temporary one that `writer` fills until then.
    staged: Option<(TargetFile, File)>,
}

impl Output {
    pub fn stdout() -> Self {
        Self::stream(io::stdout().lock())
    }

    fn stream(sink: impl Write + IsTerminal + 'static) -> Self {
        Self {
            is_terminal: sink.is_terminal(),
            writer: BufWriter::with_capacity(BUFFER_LEN, Box::new(sink)),
            staged: None,
        }
    }

    /// Output to the argument of `-o`.
    pub fn at(path: &Path) -> Result<Self> {
        // Opening a standard stream anew would start at the top of the file that it goes to, and
        // overwrite what the shell or an earlier command has put there.
        let is_named = |names: [&str; 2]| names.iter().any(|name| path == Path::new(name));
        if is_named(["-", "/dev/stdout"]) || target::is_redirected_to(Handle::stdout(), path) {
            return Ok(Self::stdout());
        }
        target::spare_inputs(path)?;
        if is_named(["/dev/stderr", "/dev/fd/2"])
            || target::is_redirected_to(Handle::stderr(), path)
        {
            return Ok(Self::stream(io::stderr()));
        }
        Self::file(path).with_context(|| cannot_write(path))
    }

    fn file(path: &Path) -> io::Result<Self> {
        match Opened::new(path)? {
            Opened::Stream(stream) => Ok(Self::stream(stream)),
            Opened::Regular(target) => {
                let staging = target.staging_file()?;
                let output = Self::stream(staging.try_clone()?);
                Ok(Self { staged: Some((target, staging)), ..output })
            }
        }
    }

    #[inline]
    pub fn line(&mut self, line: &[u8]) -> io::Result<()> {
        self.write_all(line)?;
        self.write_all(b"\n")
    }

    pub fn json(&mut self, value: &serde_json::Value) -> io::Result<()> {
        self.line(value.to_string().as_bytes())
    }

    /// A line of text as it is, or as `{"text": LINE}`.
    pub fn text_line(&mut self, text: &str, as_json: bool) -> io::Result<()> {
        if as_json {
            self.json(&serde_json::json!({ "text": text }))
        } else {
            self.line(text.as_bytes())
        }
    }

    /// Whether [`finish`](Self::finish) would overwrite a file that is there.
    pub fn would_replace_file(&self) -> bool {
        self.staged.as_ref().is_some_and(|(target, _)| target.exists())
    }

    pub fn finish(mut self) -> Result<()> {
        let Some((target, mut staging)) = self.staged.take() else { return Ok(self.flush()?) };
        let failure = cannot_write(target.path());
        self.flush().and_then(|()| target.commit(&mut staging)).context(failure)
    }

    #[cold]
    fn write_to_terminal(&mut self, bytes: &[u8]) -> io::Result<()> {
        progress::finish();
        self.writer.write_all(&escape_controls(bytes))?;
        if bytes.ends_with(b"\n") { self.writer.flush() } else { Ok(()) }
    }
}

pub fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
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
