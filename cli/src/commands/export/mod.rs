//! `export`.

mod convert;
mod folder;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use itlkit::container::{Resource, ResourceKind};
use itlkit::encoding::decode_name;
use itlkit::resource::iigs::IigsType;

use crate::failure::notice;
use crate::from::names::split_path;
use crate::from::whole::{FileArgs, Whole};
use crate::output::Output;
use folder::Folder;

/// Write the Apple IIgs resources of a file as WAV, PNG, BDF and text files
///
/// Each is named by its type, its ID and its name. A cursor's hot spot is in the PNG's text.
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit export Sound.rsrc -o sounds
  itlkit export geneva.10.bin --type rFont -o fonts")]
pub struct Args {
    /// A file of any kind that holds resources, a folder, or `-` for standard input
    path: PathBuf,
    /// The folder to write to; it is made if need be
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
    #[command(flatten)]
    file: FileArgs,
}

#[derive(Default)]
struct Tally {
    exported: usize,
    other_types: usize,
    failures: usize,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let (mut folder, mut tally, mut written) =
            (Folder::new(&self.output), Tally::default(), Ok(()));
        self.file.each(&self.path, |found| match found {
            Ok(whole) if written.is_ok() => written = self.export(&whole, &mut folder, &mut tally),
            Ok(_) => {}
            Err(fault) => {
                tally.failures += usize::from(!fault.is_warning);
                notice(fault);
            }
        })?;
        written?;
        let mut listing = Output::stdout();
        folder.written().try_for_each(|path| listing.line(path.to_string_lossy().as_bytes()))?;
        listing.finish()?;
        if tally.other_types > 0 {
            notice(format_args!(
                "resources of other types, which `itlkit cat` gives as bytes: {}",
                tally.other_types
            ));
        }
        ensure!(tally.failures == 0, "not everything could be exported");
        ensure!(
            tally.exported > 0,
            "{} has no Apple IIgs resource of a type that can be exported; a file that is one \
             resource must be named outright, with --type",
            self.path.display()
        );
        Ok(())
    }

    /// A damaged resource spoils only itself; a file that cannot be written ends the work.
    fn export(&self, whole: &Whole, folder: &mut Folder, tally: &mut Tally) -> Result<()> {
        for fault in whole.damage() {
            tally.failures += usize::from(!fault.is_warning);
            notice(fault);
        }
        // Without an ID, only its file's name tells one resource from the next.
        let is_named_outright = whole.is_loose && whole.place.relative.is_empty();
        let path = if is_named_outright { &whole.place.host } else { &whole.place.relative };
        let file_name = split_path(path).1;
        for resource in whole.fork.iter() {
            let Some(kind) = iigs_type(resource) else {
                tally.other_types += 1;
                continue;
            };
            let id = if whole.is_loose { String::new() } else { format!("_{}", resource.id()) };
            let label = format!("{}{id}", kind.name());
            let name = decode_name(resource.name().unwrap_or_default(), self.file.names);
            match resource
                .data()
                .map_err(Into::into)
                .and_then(|data| convert::files(kind, &data, &name))
            {
                Ok(files) => {
                    tally.exported += 1;
                    files.iter().try_for_each(|(ending, bytes)| {
                        folder.write(&[file_name, &label, &name], ending, bytes)
                    })?;
                }
                Err(error) => {
                    tally.failures += 1;
                    notice(format_args!("{}: {label}: {error:#}", whole.place));
                }
            }
        }
        Ok(())
    }
}

fn iigs_type(resource: Resource<'_>) -> Option<IigsType> {
    let ResourceKind::Iigs(number) = resource.kind() else { return None };
    IigsType::from_number(number)
}
