//! `--unar`: letting the program `unar` unpack the archives that we only recognise.
//!
//! No Rust crate is fit for StuffIt or Compact Pro. So the archive is copied into a private temporary
//! folder, `run.rs` has `unar` unpack it there, and `collect.rs` moves the results into one file that
//! has no name. The folder is gone again before the first member is handed out.

mod collect;
mod run;

use std::fs::{self, File};
use std::io;

use itlkit::container::{Data, Format, Members};
use itlkit::encoding::Encoding;
use itlkit::{Error, ErrorKind};

use crate::interrupt::Uninterrupted;
use collect::NameStyle;
use run::{Job, Outcome};

const NO_ROOM: Error = Error::new(
    ErrorKind::Unsupported,
    "a temporary folder for unar",
    "could not be used; see TMPDIR",
);

/// The files of an archive, which may unpack to `limit` bytes. `None` if it is not one for `unar`.
pub fn members(
    format: Format,
    archive: &Data<'static>,
    limit: u64,
    encoding: Encoding,
) -> Option<Members<'static>> {
    if format.opened_by() != Some("unar") {
        return None;
    }
    let members = unpack(format, archive, limit, encoding);
    Some(members.unwrap_or_else(|error| Box::new([Err(error.into())].into_iter())))
}

fn unpack(
    format: Format,
    archive: &Data<'static>,
    limit: u64,
    encoding: Encoding,
) -> Result<Members<'static>, Error> {
    let uninterrupted = Uninterrupted::begin();
    let folder = PrivateFolder::new().map_err(|_| NO_ROOM)?;
    // Both names are our own: nothing from a user's files is ever an argument of `unar`.
    let job = Job {
        archive: folder.0.path().join("archive"),
        destination: folder.0.path().join("files"),
        messages: folder.0.path().join("messages"),
        names: NameStyle::of(format, encoding),
        limit,
    };
    copy_archive(archive, &job).map_err(|_| NO_ROOM)?;

    let unsupported = |subject, problem| Error::new(ErrorKind::Unsupported, subject, problem);
    let failure = match job.run(&uninterrupted)? {
        Outcome::Done => None,
        Outcome::NeedsPassword => {
            let subject = match format {
                Format::StuffIt | Format::StuffItX => "an encrypted StuffIt archive",
                _ => "an encrypted archive",
            };
            return Err(unsupported(subject, "is not read; unpack it with `unar -p PASSWORD`"));
        }
        Outcome::Failed => Some(unsupported(
            format.name(),
            "made unar fail, so files may be missing or damaged; run unar on it for the reason",
        )),
    };
    // What came out before a failure is still listed.
    let files = collect::files(&job.destination, job.names).map_err(|_| NO_ROOM)?;
    Ok(Box::new(
        failure.map(|error| Err(error.into())).into_iter().chain(files.into_iter().map(Ok)),
    ))
}

fn copy_archive(archive: &Data<'_>, job: &Job) -> io::Result<()> {
    io::copy(&mut archive.reader(), &mut File::create_new(&job.archive)?)?;
    fs::create_dir(&job.destination)
}

/// A temporary folder that only we can enter, and that is removed whatever modes its files have.
struct PrivateFolder(tempfile::TempDir);

impl PrivateFolder {
    fn new() -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        builder.prefix("itlkit-unar-").tempdir().map(Self)
    }
}

impl Drop for PrivateFolder {
    fn drop(&mut self) {
        collect::unlock(self.0.path());
    }
}
