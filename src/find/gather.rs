//! Folders of `<type>_<id>.bin` files, which together stand for one file.

use alloc::{collections::BTreeMap, string::String};
use core::iter;

use super::found_file::Contents;
use super::inner_path::Fit;
use super::{BareResource, Diagnostic, FoundFile, Remedy, Search};
use crate::container::{Data, File, Fork, Resource, ResourceKind, limits};
use crate::{Error, ErrorKind};

/// `files`, with the bare resources of each folder joined into one file. These come last, since a
/// folder's files need not follow one another. Resources that `keep` refuses are not even read.
pub fn gathered(
    search: &Search,
    mut files: impl Iterator<Item = Result<FoundFile, Diagnostic>>,
    keep: impl Fn(ResourceKind) -> bool,
) -> impl Iterator<Item = Result<FoundFile, Diagnostic>> {
    let mut folders = Folders::default();
    iter::from_fn(move || {
        for found in files.by_ref() {
            let Ok(file) = &found else { return Some(found) };
            match file.bare() {
                Some(BareResource { kind: ResourceKind::Unknown, .. }) => {
                    let untyped =
                        Diagnostic::at(&file.place, "it is a compressed resource of unknown type");
                    return Some(Err(untyped.with_remedy(Remedy::TellType)));
                }
                // One that is named outright stays a file of its own.
                Some(BareResource { kind, id: Some(id) })
                    if search.fit(&file.place) == Some(Fit::Inside) =>
                {
                    if keep(kind) {
                        folders.add(file, kind, id);
                    }
                }
                _ => return Some(found),
            }
        }
        folders.by_path.pop_first().map(|(_, folder)| Ok(folder))
    })
}

#[derive(Default)]
struct Folders {
    by_path: BTreeMap<String, FoundFile>,
    /// The bytes of all of them, which are in memory at once.
    len: usize,
}

impl Folders {
    fn add(&mut self, file: &FoundFile, kind: ResourceKind, id: i64) {
        let place = file.place.folder();
        let folder = self.by_path.entry(place.relative.clone()).or_insert_with(|| FoundFile {
            place,
            file: File::new(Data::default()),
            contents: Contents::Folder(Ok(Fork::default())),
        });
        let Contents::Folder(Ok(fork)) = &mut folder.contents else { return };
        let own = match file.resources() {
            Ok(own) => own,
            Err(fault) => {
                // Whatever needs this resource fails, and the others serve.
                let error = fault.error().unwrap_or(Error::missing("the resource"));
                return fork.push(Resource::unreadable(kind, id, error));
            }
        };
        for resource in &own {
            self.len += resource.stored().map_or(0, <[u8]>::len);
            if self.len > limits::PLAIN_RESOURCE {
                let problem = "exceed the limit of 32 MiB";
                let error = Error::new(ErrorKind::LimitExceeded, "the folders' resources", problem);
                folder.contents = Contents::Folder(Err(error));
                return;
            }
            fork.push(resource);
        }
    }
}
