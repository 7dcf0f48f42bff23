//! `export`: Apple IIgs resources as files that programs of today open.

mod convert;
pub mod folder;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use itlkit::container::{Resource, ResourceKind};
use itlkit::encoding::decode_name;
use itlkit::find::{Diagnostic, FoundFile};
use itlkit::resource::iigs::IigsType;

use crate::failure::{notice, tell};
use crate::output::Output;
use crate::search::{FileArgs, readable_resources};
use folder::ExportFolder;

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
struct ExportTally {
    exported: usize,
    other_types: usize,
    failures: usize,
}

impl ExportTally {
    fn note(&mut self, fault: &Diagnostic) {
        self.failures += usize::from(fault.is_error());
        tell(fault);
    }
}

impl Args {
    pub fn run(self) -> Result<()> {
        let search = self.file.search(&self.path)?;
        let mut folder = ExportFolder::new(&self.output);
        let mut tally = ExportTally::default();
        for found in search.resource_files() {
            match found {
                Ok(file) => self.export(&file, &mut folder, &mut tally)?,
                Err(fault) => tally.note(&fault),
            }
        }
        let mut listing = Output::stdout();
        for path in folder.written() {
            listing.line(path.to_string_lossy().as_bytes())?;
        }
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
    fn export(
        &self,
        file: &FoundFile,
        folder: &mut ExportFolder,
        tally: &mut ExportTally,
    ) -> Result<()> {
        let Some(fork) = readable_resources(file, |fault| tally.note(fault)) else { return Ok(()) };
        let place = file.place();
        let has_ids = file.bare().is_none_or(|bare| bare.id.is_some());
        // The file's name tells its resources from those of other files, or stands in for an ID.
        let is_only_file = place.relative().is_empty();
        let file_name = if is_only_file && has_ids { "" } else { place.name() };
        for resource in &fork {
            let Some(kind) = iigs_type(resource) else {
                tally.other_types += 1;
                continue;
            };
            let id = if has_ids { format!("_{}", resource.id()) } else { String::new() };
            let label = format!("{}{id}", kind.name());
            let name = decode_name(resource.name().unwrap_or_default(), self.file.read.names.mac());
            let converted = || convert::files(kind, &resource.data()?, &name);
            match converted() {
                Ok(files) => {
                    tally.exported += 1;
                    for file in files {
                        folder.write(&[file_name, &label, &name], &file.ending, &file.bytes)?;
                    }
                }
                Err(error) => {
                    tally.failures += 1;
                    notice(format_args!("{place}: {label}: {error:#}"));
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
