//! `terms --all`: a file for each dictionary in a folder or on a disk.

use std::path::Path;

use anyhow::{Result, ensure};
use itlkit::container::Fork;
use itlkit::find::{Diagnostic, Place};

use super::{Args, TermsFile, TermsFormat, holds_terms};
use crate::commands::export::folder::ExportFolder;
use crate::failure::{notice, tell};
use crate::output::Output;
use crate::search::readable_resources;

impl Args {
    /// A damaged dictionary spoils only itself; a file that cannot be written ends the work.
    pub(super) fn write_all(&self, folder: &Path) -> Result<()> {
        let standard = self.aeut.as_deref().map(|path| self.standard_terms(path)).transpose()?;
        let ending = match self.format() {
            TermsFormat::Text => ".txt",
            TermsFormat::Sdef => ".sdef",
            TermsFormat::Html => ".html",
            TermsFormat::Json => ".json",
        };
        let mut folder = ExportFolder::new(folder);
        let mut has_failed = false;
        for path in &self.paths {
            for found in self.file.search(path)?.resource_files() {
                let mut note = |fault: &Diagnostic| {
                    has_failed |= fault.is_error();
                    tell(fault);
                };
                let Ok(file) = found.inspect_err(&mut note) else { continue };
                let Some(fork) = readable_resources(&file, note) else { continue };
                if !fork.iter().any(|resource| holds_terms(&resource)) {
                    continue;
                }
                match self.printed(file.place(), &fork, standard.as_ref()) {
                    Ok(bytes) => folder.write(&[file.place().name()], ending, &bytes)?,
                    Err(error) => {
                        has_failed = true;
                        notice(format_args!("{error:#}"));
                    }
                }
            }
        }
        let mut listing = Output::stdout();
        for path in folder.written() {
            listing.line(path.to_string_lossy().as_bytes())?;
        }
        listing.finish()?;
        ensure!(!has_failed, "not every dictionary could be written");
        ensure!(folder.written().next().is_some(), "no file has an 'aete' or an 'aeut'");
        Ok(())
    }

    fn printed(
        &self,
        place: &Place,
        fork: &Fork<'_>,
        standard: Option<&TermsFile>,
    ) -> Result<Vec<u8>> {
        let dictionary = self.dictionary(&[TermsFile::in_fork(place, fork)?], standard)?;
        let mut bytes = Vec::new();
        self.print(&dictionary, place.name(), &mut bytes)?;
        Ok(bytes)
    }
}
