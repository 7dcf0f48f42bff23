//! From the folder that `unar` has filled to Macintosh files.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use itlkit::container::{Data, File, Format};
use itlkit::date::DateTime;
use itlkit::encoding::{Encoding, decode_name};
use walkdir::WalkDir;

/// What an archive's names are like.
#[derive(Clone, Copy)]
pub enum NameStyle {
    /// Mac bytes in this encoding. We have `unar` read them as Mac OS Roman, which loses none.
    Mac(Encoding),
    Unicode,
}

impl NameStyle {
    pub const fn of(format: Format, encoding: Encoding) -> Self {
        match format {
            Format::StuffIt | Format::CompactPro | Format::DiskDoubler | Format::PackIt => {
                Self::Mac(encoding)
            }
            _ => Self::Unicode,
        }
    }

    /// The path inside the archive of a file that `unar` wrote.
    fn inner_path(self, relative: &Path) -> String {
        // A Mac name may have a slash, which `unar` writes as a colon.
        let names =
            relative.iter().map(|name| self.decoded(&name.to_string_lossy().replace(':', "/")));
        names.collect::<Vec<_>>().join(":")
    }

    fn decoded(self, name: &str) -> String {
        if let Self::Mac(encoding) = self
            && let Ok(bytes) = Encoding::ROMAN_EURO.encode(name).or(Encoding::ROMAN.encode(name))
        {
            return decode_name(&bytes, encoding);
        }
        name.into()
    }
}

/// A file of the folder, once its bytes are in the pack.
struct PackedFile {
    place: Range<u64>,
    modified: Option<i64>,
}

/// The files in `folder`, each with the resource fork from its `._` companion. They stay readable
/// when the folder is removed. Links are never followed, so nothing outside the folder is read.
pub fn files(folder: &Path, names: NameStyle) -> io::Result<Vec<File<'static>>> {
    unlock(folder);
    let mut pack = tempfile::tempfile()?;
    let mut packed = BTreeMap::new();
    let mut end = 0;
    for entry in WalkDir::new(folder) {
        let entry = entry?;
        if entry.file_type().is_file() {
            let start = end;
            end += io::copy(&mut fs::File::open(entry.path())?, &mut pack)?;
            let modified = mac_seconds(&entry.metadata()?);
            packed.insert(entry.into_path(), PackedFile { place: start..end, modified });
        }
    }
    let pack = Data::from_reader(pack)?;
    let bytes =
        |place: &Range<u64>| pack.slice(place.start, place.end - place.start).unwrap_or_default();

    let mut files: BTreeMap<PathBuf, File<'static>> = BTreeMap::new();
    let mut companions = Vec::new();
    for (path, file) in packed {
        let data = bytes(&file.place);
        if let Some(owner) = owner(&path)
            && Format::of(&data) == Ok(Some(Format::AppleDouble))
        {
            companions.push((owner, file));
        } else {
            files.insert(path, File::new(data).with_modified(file.modified));
        }
    }
    for (owner, companion) in companions {
        // A folder has Finder information too. A file without a data fork has only its companion.
        if !owner.is_dir() {
            let empty = || File::new(Data::default()).with_modified(companion.modified);
            files.entry(owner).or_insert_with(empty).adopt_companion(bytes(&companion.place));
        }
    }
    let named = files.into_iter().map(|(path, file)| {
        file.with_path(names.inner_path(path.strip_prefix(folder).unwrap_or(&path)))
    });
    Ok(named.collect())
}

/// The file that `path` holds the resource fork of, going by its name.
fn owner(path: &Path) -> Option<PathBuf> {
    let name = path.file_name()?.to_str()?.strip_prefix("._")?;
    Some(path.with_file_name(name))
}

fn mac_seconds(metadata: &fs::Metadata) -> Option<i64> {
    let unix_seconds = match metadata.modified().ok()?.duration_since(UNIX_EPOCH) {
        Ok(after) => after.as_secs().try_into().ok()?,
        Err(before) => -i64::try_from(before.duration().as_secs()).ok()?,
    };
    Some(DateTime::from_unix_seconds(unix_seconds).ok()?.mac_seconds())
}

/// Makes everything in `folder` readable and removable, whatever modes the archive gave it.
pub fn unlock(folder: &Path) {
    let mut pending = vec![folder.to_owned()];
    while let Some(folder) = pending.pop() {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let Ok(kind) = entry.file_type() else { continue };
            #[cfg(unix)]
            if kind.is_dir() || kind.is_file() {
                let mode = std::os::unix::fs::PermissionsExt::from_mode(0o700);
                let _ = fs::set_permissions(entry.path(), mode);
            }
            if kind.is_dir() {
                pending.push(entry.path());
            }
        }
    }
}
