//! `convert`: text between a Mac character set and UTF-8.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use itlkit::encoding::{Encoding, StreamDecoder, StreamEncoder, StreamOptions};

use crate::failure::{counted, notice};
use crate::input::{BlockReader, TextReader, paths_or_standard_input};
use crate::output::{Output, OutputArgs};
use crate::search::mac_encoding;

/// After so many faulty lines the user knows enough, such as that the encoding is the wrong one.
const MOST_LINES_TOLD: usize = 20;

/// Convert text from a Mac character set to UTF-8, or back
///
/// Line ends become LF, or with --to-mac CR. What has no counterpart becomes U+FFFD or `?`, its line is
/// named, and the exit status is 1; the rest is still converted.
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit convert \"Read Me\"
  itlkit convert --encoding japanese --escape notes.txt -o notes.utf8
  itlkit convert --to-mac letter.txt -o Letter
  itlkit cat disk.img --in \"Read Me\" --data-fork | itlkit convert")]
pub struct Args {
    /// The files to read; standard input if there are none, or for `-`
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The Mac character set, such as roman, roman-euro, central-european, cyrillic or japanese
    #[arg(short, long, value_name = "NAME", default_value = "roman", value_parser = mac_encoding)]
    encoding: Encoding,
    /// Convert UTF-8 to Mac text
    #[arg(long)]
    to_mac: bool,
    /// Write a byte that is no character as \xHH, and a backslash as \\; with --to-mac, read these
    #[arg(long)]
    escape: bool,
    /// Leave CR and LF as they are
    #[arg(long)]
    keep_line_ends: bool,
    #[command(flatten)]
    output: OutputArgs,
}

/// Tells of the faults of all the files, one message to a line of text.
#[derive(Default)]
struct FaultLog {
    /// The file in hand, and its last line that had a fault.
    file: String,
    last_line: u64,
    faults: usize,
    faulty_lines: usize,
}

impl FaultLog {
    fn start_file(&mut self, name: &str) {
        self.file = name.into();
        self.last_line = 0;
    }

    fn note(&mut self, line: u64, error: itlkit::Error) {
        self.faults += 1;
        if std::mem::replace(&mut self.last_line, line) != line {
            self.faulty_lines += 1;
            if self.faulty_lines <= MOST_LINES_TOLD {
                notice(format_args!("{}: line {line}: {error}", self.file));
            }
        }
    }
}

impl Args {
    pub fn run(self) -> Result<()> {
        let mut output = self.output.open()?;
        let mut log = FaultLog::default();
        for path in paths_or_standard_input(&self.files) {
            if self.to_mac {
                self.encode(path, &mut output, &mut log)?;
            } else {
                self.decode(path, &mut output, &mut log)?;
            }
        }
        if log.faults == 0 {
            return output.finish();
        }
        let faults = counted(log.faults, "character", "characters");
        let lines = counted(log.faulty_lines, "line", "lines");
        let problem = format!("{faults} on {lines} could not be converted; {}", self.advice());
        // The file that is there may be the only true copy of this very text.
        if output.would_replace_file() {
            bail!("{problem}. The output file is left as it was");
        }
        output.finish()?;
        bail!(problem)
    }

    fn options(&self) -> StreamOptions {
        StreamOptions::default().with_escapes(self.escape).keeping_line_ends(self.keep_line_ends)
    }

    fn decode(&self, path: &Path, output: &mut Output, log: &mut FaultLog) -> Result<()> {
        let mut reader = BlockReader::open(path)?;
        let mut decoder = StreamDecoder::new(self.encoding, self.options());
        log.start_file(&reader.name);
        let mut is_first = true;
        loop {
            let block = reader.next_block()?;
            let is_last = block.is_empty();
            // Any bytes are Mac OS Roman, so nothing else would show this mistake.
            if is_first && block.starts_with("\u{FEFF}".as_bytes()) {
                let problem = "starts with a UTF-8 byte order mark, but is read as Mac text";
                notice(format_args!("warning: {} {problem}; did you mean --to-mac?", log.file));
            }
            is_first = false;
            output
                .write_all(decoder.decode(block, is_last, |line, error| log.note(line, error)))?;
            output.flush()?;
            if is_last {
                return Ok(());
            }
        }
    }

    fn encode(&self, path: &Path, output: &mut Output, log: &mut FaultLog) -> Result<()> {
        // The encoder sees to faults and line ends, and the reader to byte order marks.
        let mut reader = TextReader::open(path, false)?.unchecked().keeping_line_ends();
        let mut encoder = StreamEncoder::new(self.encoding, self.options());
        log.start_file(reader.name());
        let mut block = Vec::new();
        loop {
            block.clear();
            let is_last = !reader.read_block(&mut block)?;
            output
                .write_all(encoder.encode(&block, is_last, |line, error| log.note(line, error)))?;
            output.flush()?;
            if is_last {
                return Ok(());
            }
        }
    }

    fn advice(&self) -> String {
        let with_euro = self.encoding.with_euro();
        if !self.to_mac {
            "check --encoding, or keep such bytes with --escape".into()
        } else if with_euro == self.encoding {
            "check --encoding".into()
        } else {
            format!("check --encoding (for the euro sign it is {with_euro})")
        }
    }
}
