//! `ls`: the resources at some paths, or with `--files` the files.

mod files;
mod resources;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use itlkit::container::ResourceKind;
use itlkit::find::{Diagnostic, Place, Search, on_one_line};

use crate::failure::{counted, notice, tell};
use crate::output::{Output, OutputArgs};
use crate::search::ReadArgs;
use crate::type_arg::resource_kind;
use resources::ResourceLister;

/// List the resources, or the files, of disk images, archives and folders
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit ls \"System 7.5.dsk\"
  itlkit ls --type itl0 --type itl1 downloads/
  itlkit ls --json --in \"System Folder\" disk.img.gz
  itlkit ls --files --unar game.sit")]
pub struct Args {
    /// A file of any kind that holds resources, a source, a folder, or `-` for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// List files: type, creator, the sizes of both forks, and when they were made and changed
    #[arg(long)]
    files: bool,
    /// List only this type; repeat it for several. It is also the type of a bare resource, and with
    /// --files that of a file
    #[arg(short, long = "type", value_name = "TYPE", value_parser = resource_kind)]
    types: Vec<ResourceKind>,
    /// List only this file or folder inside the disk or archive
    #[arg(long = "in", value_name = "INNER_PATH")]
    inner: Option<String>,
    /// Print a JSON object for each resource: file, path, type, id, name, size, attributes, compressed.
    /// With --files: file, path, type, creator, data_size, resource_size, created, modified
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    output: OutputArgs,
}

/// A listing that is being written, and what it has met so far.
struct Listing<'a> {
    args: &'a Args,
    output: Output,
    /// Something was found at the place that `--in` names.
    has_match: bool,
    has_rows: bool,
    failures: usize,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let bare_kind = match self.types[..] {
            [only] if !self.files => Some(only),
            _ => None,
        };
        let mut searches = Vec::new();
        for path in &self.paths {
            searches.push(self.read.search(path, self.inner.as_deref(), bare_kind)?);
        }
        let output = self.output.open()?;
        let mut listing =
            Listing { args: &self, output, has_match: false, has_rows: false, failures: 0 };
        for search in &searches {
            if self.files {
                listing.list_files(search)?;
            } else {
                listing.list_resources(search)?;
            }
        }
        listing.finish()
    }

    fn is_wanted(&self, kind: ResourceKind) -> bool {
        self.types.is_empty() || self.types.contains(&kind)
    }

    /// A place as a listing names it. With one PATH, that need not be repeated on every line.
    fn label(&self, place: &Place) -> String {
        if self.paths.len() == 1 && !place.inner().is_empty() && place.inner() == place.relative() {
            on_one_line(place.inner())
        } else {
            place.to_string()
        }
    }
}

impl Listing<'_> {
    fn list_files(&mut self, search: &Search) -> Result<()> {
        for found in search.catalogue() {
            match found {
                Ok(file) => {
                    self.has_match = true;
                    files::list(&file, self)?;
                }
                Err(fault) => self.report(&fault)?,
            }
        }
        Ok(())
    }

    fn list_resources(&mut self, search: &Search) -> Result<()> {
        let mut lister = ResourceLister::new();
        let mut has_unread = false;
        for found in search.files() {
            match found {
                Ok(file) => {
                    self.has_match = true;
                    lister.list(&file, self)?;
                }
                Err(fault) => {
                    has_unread |= fault.unread_format().is_some() && !fault.is_error();
                    self.report(&fault)?;
                }
            }
        }
        // With nothing else to show, what could not be read is what the user came for.
        if has_unread && !lister.has_seen_resources {
            self.failures += 1;
        }
        Ok(())
    }

    fn report(&mut self, fault: &Diagnostic) -> Result<()> {
        // Keeps the message beside its file where both streams go to one place.
        self.output.flush()?;
        tell(fault);
        self.has_match |= !fault.place().relative().is_empty();
        self.failures += usize::from(fault.is_error());
        Ok(())
    }

    /// Reports something wrong with one item of a file.
    fn report_item(&mut self, place: &Place, problem: impl std::fmt::Display) -> Result<()> {
        self.output.flush()?;
        notice(format_args!("{place}: {problem}"));
        self.failures += 1;
        Ok(())
    }

    fn finish(self) -> Result<()> {
        self.output.finish()?;
        if let Some(inner) = &self.args.inner
            && !self.has_match
        {
            bail!("there is no `{inner}` inside; without --in, every file is listed");
        }
        ensure!(
            self.failures == 0,
            "{} could not be read",
            counted(self.failures, "item", "items")
        );
        if !self.has_rows {
            notice(match (self.args.files, self.args.types.is_empty()) {
                (true, true) => "there are no files",
                (true, false) => "there are no files of that type; its letter case counts",
                (false, true) => "there are no resources; --files lists the files without any too",
                (false, false) => {
                    "there are no resources of that type; its letter case counts, and a file that is \
                     one resource must be named outright"
                }
            });
        }
        Ok(())
    }
}
