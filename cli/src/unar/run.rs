//! Running `unar`, and stopping it at a limit of time, size or files.
//!
//! The sizes that an archive states may be lies, so we watch what is really written.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use itlkit::find::Search;
use itlkit::{Error, ErrorKind};
use walkdir::WalkDir;

use super::NO_ROOM;
use super::collect::NameStyle;
use crate::interrupt::Uninterrupted;

/// `unar` is stopped once it has written nothing for this long.
const LONGEST_SILENCE: Duration = Duration::from_secs(20);
const LONGEST_RUN: Duration = Duration::from_secs(600);
const MOST_FILES: usize = 100_000;
/// Most archives take a few milliseconds, so the pauses between looks start short and grow to this.
const LONGEST_PAUSE: Duration = Duration::from_millis(50);

/// One run of `unar`.
pub struct Job {
    pub archive: PathBuf,
    pub destination: PathBuf,
    /// A file for what it prints. A pipe could fill up and block it.
    pub messages: PathBuf,
    pub names: NameStyle,
    /// The most bytes that it may write.
    pub limit: u64,
}

pub enum Outcome {
    Done,
    NeedsPassword,
    Failed,
}

/// What has been written so far.
#[derive(Clone, Copy, Default, PartialEq)]
struct Written {
    files: usize,
    bytes: u64,
}

impl Job {
    pub fn run(&self, uninterrupted: &Uninterrupted) -> Result<Outcome, Error> {
        let mut child = self.start()?;
        let status = self.watch(&mut child, uninterrupted).inspect_err(|_| {
            // It must have ended before its folder is removed.
            let _ = child.kill();
            let _ = child.wait();
        })?;
        Ok(if status.success() {
            Outcome::Done
        } else if self.has_asked_for_password() {
            Outcome::NeedsPassword
        } else {
            Outcome::Failed
        })
    }

    fn start(&self) -> Result<Child, Error> {
        let messages = File::create_new(&self.messages).map_err(|_| NO_ROOM)?;
        let mut command = Command::new("unar");
        // The walk opens inner archives itself. Forks go to `._x`, since many a real file is `x.rsrc`.
        command.args(["-quiet", "-no-recursion", "-no-directory", "-force-rename"]);
        command.args(["-forks", "hidden"]);
        if let NameStyle::Mac(_) = self.names {
            command.args(["-encoding", "macintosh"]);
        }
        command.arg("-output-directory").arg(&self.destination).arg(&self.archive);
        // A Mac's dates have no time zone, and in UTC they come through unchanged.
        command.env("TZ", "UTC");
        // Without a terminal, it fails where it would ask for a password.
        command.stdin(Stdio::null()).stdout(messages.try_clone().map_err(|_| NO_ROOM)?);
        command.stderr(messages).spawn().map_err(|error| {
            let problem = match error.kind() {
                io::ErrorKind::NotFound => {
                    "was not found; install the package unar, or drop --unar"
                }
                _ => "could not be started",
            };
            Error::new(ErrorKind::Missing, "the program unar", problem)
        })
    }

    fn watch(&self, child: &mut Child, uninterrupted: &Uninterrupted) -> Result<ExitStatus, Error> {
        let stopped = |problem| Error::new(ErrorKind::LimitExceeded, "unar", problem);
        let start = Instant::now();
        let mut last_change = start;
        let mut written = Written::default();
        let mut pause = Duration::from_millis(1);
        loop {
            // The status comes first, so that the last look sees all that was written.
            let status = child.try_wait().map_err(|_| stopped("could not be waited for"))?;
            let now_written = self.written();
            if now_written.bytes > self.limit {
                return Err(Search::OVER_UNPACK_LIMIT);
            }
            if now_written.files > MOST_FILES {
                return Err(stopped("was stopped at the limit of 100,000 files"));
            }
            if let Some(status) = status {
                return Ok(status);
            }
            if now_written != written {
                written = now_written;
                last_change = Instant::now();
            }
            if last_change.elapsed() > LONGEST_SILENCE || start.elapsed() > LONGEST_RUN {
                return Err(stopped(
                    "was stopped at the limit of 10 minutes, or of 20 seconds without progress",
                ));
            }
            if uninterrupted.is_stop_wanted() {
                return Err(stopped("was interrupted"));
            }
            std::thread::sleep(pause);
            pause = LONGEST_PAUSE.min(2 * pause);
        }
    }

    fn written(&self) -> Written {
        let mut written = Written::default();
        for entry in WalkDir::new(&self.destination).into_iter().flatten() {
            written.files += 1;
            if entry.file_type().is_file() {
                written.bytes += entry.metadata().map_or(0, |metadata| metadata.len());
            }
        }
        written
    }

    fn has_asked_for_password(&self) -> bool {
        const MOST_READ: u64 = 1 << 20;
        let mut messages = Vec::new();
        let _ = fs::File::open(&self.messages)
            .and_then(|file| file.take(MOST_READ).read_to_end(&mut messages));
        let messages = String::from_utf8_lossy(&messages);
        messages.contains("requires a password") || messages.contains("Missing or wrong password")
    }
}
