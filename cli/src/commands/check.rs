//! `check`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use itlkit::source::Finding;
use itlkit::source::{self, Dump};
use serde_json::json;

use crate::failure::notice;
use crate::from::names::type_text;
use crate::from::scan::Fault;
use crate::from::whole::{FileArgs, Whole};
use crate::output::{Output, OutputArgs};
use crate::target;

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
struct Tally {
    resources: usize,
    faults: usize,
    oddities: usize,
}

impl Args {
    pub fn run(self) -> Result<()> {
        target::spare_inputs(self.output.path(), &self.paths)?;
        let (mut output, mut tally) = (self.output.open()?, Tally::default());
        for path in &self.paths {
            let (mut written, before) = (Ok(()), tally.resources + tally.faults);
            let opened = self.file.each(path, |found| match found {
                Ok(whole) if written.is_ok() => {
                    written = self.check(&whole, &mut tally, &mut output)
                }
                Ok(_) => {}
                Err(fault) => tally.note(fault),
            });
            written?;
            if let Err(error) = opened {
                notice(format_args!("{error:#}"));
                tally.faults += 1;
            } else if tally.resources + tally.faults == before {
                notice(format_args!(
                    "{} has no resources of the types that are checked{}",
                    path.display(),
                    self.file.in_a_file()
                ));
            }
        }
        output.finish()?;
        let Tally { resources, faults, oddities } = tally;
        ensure!(resources + faults > 0, "nothing was checked");
        let summary = format!(
            "{}: {}, {}",
            counted(resources, "resource", "resources"),
            counted(faults, "fault", "faults"),
            counted(oddities, "oddity", "oddities")
        );
        ensure!(faults == 0 && !(self.strict && oddities > 0), summary);
        notice(summary);
        Ok(())
    }

    fn check(&self, whole: &Whole, tally: &mut Tally, output: &mut Output) -> Result<()> {
        whole.damage().for_each(|fault| tally.note(fault));
        tally.resources += whole.fork.iter().filter(|it| Dump::explains(it.kind())).count();
        for finding in source::check(&whole.fork) {
            *(if finding.is_fault() { &mut tally.faults } else { &mut tally.oddities }) += 1;
            self.print(whole, &finding, output)?;
        }
        Ok(())
    }

    fn print(&self, whole: &Whole, finding: &Finding, output: &mut Output) -> std::io::Result<()> {
        let level = if finding.is_fault() { "fault" } else { "oddity" };
        if !self.json {
            let line = format!("{}: {level}: {finding}", whole.place);
            return output.line(crate::from::names::on_one_line(&line).as_bytes());
        }
        output.json(&json!({
            "path": whole.place.to_string(),
            "type": type_text(finding.kind(), self.file.names),
            "id": finding.id(),
            "level": level,
            "field": finding.field(),
            "offset": finding.offset(),
            "message": finding.message(),
        }))
    }
}

impl Tally {
    fn note(&mut self, fault: Fault) {
        self.faults += usize::from(!fault.is_warning);
        notice(fault);
    }
}

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
