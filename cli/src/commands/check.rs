//! `check`: the faults and oddities of the resources at some paths.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use itlkit::find::{Diagnostic, FoundFile, Place, on_one_line};
use itlkit::source::{self, Dump, Finding};
use serde_json::json;

use crate::failure::{counted, notice, tell};
use crate::output::{Output, OutputArgs};
use crate::search::{FileArgs, readable_resources};
use crate::type_arg::type_text;

/// List the faults and oddities of resources. A fault makes the exit status 1; an oddity does not
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit check \"System 7.5.dsk\"
  itlkit check --strict mine.toml mine.rsrc
  itlkit check --json disks/")]
pub struct Args {
    /// Files of any kind that hold resources, sources, folders, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Fail on oddities too
    #[arg(long)]
    strict: bool,
    /// One JSON object a line: path, type, id, level, field, offset, message
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    file: FileArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Default)]
struct CheckTally {
    resources: usize,
    faults: usize,
    oddities: usize,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let searches = self.paths.iter().map(|path| self.file.search(path));
        let searches = searches.collect::<Result<Vec<_>>>()?;
        let mut output = self.output.open()?;
        let mut tally = CheckTally::default();
        for (search, path) in searches.iter().zip(&self.paths) {
            let seen_before = tally.seen();
            for found in search.resource_files() {
                match found {
                    Ok(file) => self.check(&file, &mut tally, &mut output)?,
                    Err(fault) => tally.note(&fault),
                }
            }
            if tally.seen() == seen_before {
                let inner = self.file.inner.as_ref().map(|inner| format!(" in a file `{inner}`"));
                notice(format_args!(
                    "{} has no resources of the types that are checked{}",
                    path.display(),
                    inner.unwrap_or_default()
                ));
            }
        }
        output.finish()?;
        ensure!(tally.seen() > 0, "nothing was checked");
        let summary = format!(
            "{}: {}, {}",
            counted(tally.resources, "resource", "resources"),
            counted(tally.faults, "fault", "faults"),
            counted(tally.oddities, "oddity", "oddities")
        );
        let has_failed = tally.faults > 0 || (self.strict && tally.oddities > 0);
        ensure!(!has_failed, summary);
        notice(summary);
        Ok(())
    }

    fn check(&self, file: &FoundFile, tally: &mut CheckTally, output: &mut Output) -> Result<()> {
        let Some(fork) = readable_resources(file, |fault| tally.note(fault)) else { return Ok(()) };
        tally.resources += fork.iter().filter(|resource| Dump::explains(resource.kind())).count();
        for finding in source::check(&fork) {
            if finding.is_fault() {
                tally.faults += 1;
            } else {
                tally.oddities += 1;
            }
            self.print(file.place(), &finding, output)?;
        }
        Ok(())
    }

    fn print(&self, place: &Place, finding: &Finding, output: &mut Output) -> std::io::Result<()> {
        let level = if finding.is_fault() { "fault" } else { "oddity" };
        if !self.json {
            return output.line(on_one_line(&format!("{place}: {level}: {finding}")).as_bytes());
        }
        output.json(&json!({
            "path": place.to_string(),
            "type": type_text(finding.kind()),
            "id": finding.id(),
            "level": level,
            "field": finding.field(),
            "offset": finding.offset(),
            "message": finding.message(),
        }))
    }
}

impl CheckTally {
    /// A file that cannot be read counts as a fault.
    fn note(&mut self, fault: &Diagnostic) {
        self.faults += usize::from(fault.is_error());
        tell(fault);
    }

    /// How many things there were to check.
    const fn seen(&self) -> usize {
        self.resources + self.faults
    }
}
