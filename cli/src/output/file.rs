//! Writing a file as a shell's `>` would, but only once all of the output is there.
//!
//! The usual way, renaming a new file over the old one, makes another file: it splits hard links,
//! changes the owner, ignores a read-only mode and needs a writable folder. So the output is staged
//! in a temporary file that has no name, and is then copied into the target itself.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::interrupt::Uninterrupted;

/// Old contents of over this size are set aside on disk.
const MOST_IN_MEMORY: usize = 8 << 20;

/// A regular file that is going to be written. Until then, nothing about it changes.
pub struct TargetFile {
    path: PathBuf,
    /// `None` if there is no such file yet.
    existing: Option<File>,
}

/// What a path turns out to be.
pub enum Opened {
    Regular(TargetFile),
    /// A device or a pipe, which has no contents to keep.
    Stream(File),
}

impl Opened {
    /// Fails as `>` would, such as for a read-only file.
    pub fn new(path: &Path) -> io::Result<Self> {
        let existing = match File::options().write(true).open(path) {
            Ok(file) if !file.metadata()?.is_file() => return Ok(Self::Stream(file)),
            Ok(file) => Some(file),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        Ok(Self::Regular(TargetFile { path: path.into(), existing }))
    }
}

impl TargetFile {
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub const fn exists(&self) -> bool {
        self.existing.is_some()
    }

    /// A file to collect the output in. It is beside the target if it can be, where there is
    /// presumably room for it.
    pub fn staging_file(&self) -> io::Result<File> {
        match tempfile::tempfile_in(self.folder()) {
            Ok(file) => Ok(file),
            // Then the target cannot be made either, and the user need not wait to hear of it.
            Err(error) if self.existing.is_none() && !self.path.is_symlink() => {
                // The error itself would name the temporary file.
                Err(match error.kind() {
                    kind @ io::ErrorKind::NotFound => {
                        io::Error::new(kind, "there is no such folder")
                    }
                    kind => kind.into(),
                })
            }
            Err(_) => tempfile::tempfile(),
        }
    }

    fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
    }

    /// Gives the file these contents. If that fails, it is left as it was.
    pub fn commit(mut self, staged: &mut (impl Read + Seek)) -> io::Result<()> {
        let _uninterrupted = Uninterrupted::begin();
        match self.existing.take() {
            Some(mut file) => self.overwrite(&mut file, staged),
            None => self.create(staged),
        }
    }

    fn create(&self, staged: &mut (impl Read + Seek)) -> io::Result<()> {
        // This follows a link that leads nowhere yet, as a shell does.
        let mut file = File::create(&self.path)?;
        copy_all(staged, &mut file).inspect_err(|_| {
            let _ = fs::canonicalize(&self.path).and_then(fs::remove_file);
        })
    }

    fn overwrite(&self, file: &mut File, staged: &mut (impl Read + Seek)) -> io::Result<()> {
        let old_len = file.metadata()?.len();
        let new_len = staged.seek(SeekFrom::End(0))?;
        let shared_len = old_len.min(new_len);
        let backup = self.back_up(shared_len)?;
        // The file grows first, so that a full disk shows before any old byte is touched.
        let written = copy_range(staged, file, shared_len..new_len)
            .and_then(|()| copy_range(staged, file, 0..shared_len))
            .and_then(|()| file.set_len(new_len));
        if written.is_err() {
            let _ = file.set_len(old_len);
            if let Some(mut backup) = backup {
                let _ = copy_all(&mut backup, file);
            }
        }
        written
    }

    /// A copy of the first `len` bytes. `None` for a file that may be written but not read.
    fn back_up(&self, len: u64) -> io::Result<Option<impl Read + Seek + use<>>> {
        let Ok(old) = File::open(&self.path) else { return Ok(None) };
        let mut backup = tempfile::spooled_tempfile(MOST_IN_MEMORY);
        io::copy(&mut old.take(len), &mut backup)?;
        Ok(Some(backup))
    }
}

fn copy_all(from: &mut (impl Read + Seek), to: &mut File) -> io::Result<()> {
    let len = from.seek(SeekFrom::End(0))?;
    copy_range(from, to, 0..len)
}

/// Copies bytes to the same place in another file.
fn copy_range(
    from: &mut (impl Read + Seek),
    to: &mut File,
    range: std::ops::Range<u64>,
) -> io::Result<()> {
    from.seek(SeekFrom::Start(range.start))?;
    to.seek(SeekFrom::Start(range.start))?;
    io::copy(&mut from.take(range.end - range.start), to)?;
    Ok(())
}
