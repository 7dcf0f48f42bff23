//! `ls`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use itlkit::container::{Resource, ResourceKind};
use itlkit::encoding::Encoding;
use serde_json::json;

use crate::failure::notice;
use crate::from::names::{self, TypeArg, on_one_line, resource_text, type_text};
use crate::from::pick::fit;
use crate::from::scan::{Fault, Holder, Options, scan};
use crate::output::{Output, OutputArgs};
use crate::target;

/// Each resource is decompressed to check it, as long as the plain bytes of one PATH stay within
/// this allowance plus a multiple of the forks' bytes.
const FREE_ALLOWANCE: usize = 256 << 20;
const MAX_GROWTH: usize = 32;

/// List the resources of files, disk images, archives and folders
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit ls \"System 7.5.dsk\"
  itlkit ls --type itl0 --type itl1 downloads/
  itlkit ls --json --in \"System Folder\" disk.img.gz")]
pub struct Args {
    /// A file of any kind that holds resources, a source, a folder, or `-` for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// List only this type; repeat it for several. It is also the type of a bare resource
    #[arg(short, long = "type", value_name = "TYPE")]
    types: Vec<TypeArg>,
    /// List only this file or folder inside the disk or archive
    #[arg(long = "in", value_name = "INNER_PATH")]
    inner: Option<String>,
    /// The encoding of the names of files and resources
    #[arg(long, visible_alias = "encoding", value_name = "ENCODING", default_value = "roman", value_parser = names::encoding)]
    names: Encoding,
    /// Print a JSON object for each resource: file, path, type, id, name, size, attributes, compressed
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    output: OutputArgs,
}

struct Listing<'a> {
    args: &'a Args,
    kinds: Vec<ResourceKind>,
    output: Output,
    allowance: usize,
    resources_seen: usize,
    has_rows: bool,
    failures: usize,
}

impl Args {
    pub fn run(self) -> Result<()> {
        target::spare_inputs(self.output.path(), &self.paths)?;
        let kinds: Vec<_> =
            self.types.iter().map(|kind| kind.resolve(self.names)).collect::<Result<_>>()?;
        let options = Options {
            names: self.names,
            bare_kind: kinds.first().copied().filter(|_| kinds.len() == 1),
        };
        let output = self.output.open()?;
        let mut listing = Listing {
            args: &self,
            kinds,
            output,
            allowance: 0,
            resources_seen: 0,
            has_rows: false,
            failures: 0,
        };
        let mut has_match = false;
        for path in &self.paths {
            (listing.allowance, listing.resources_seen) = (FREE_ALLOWANCE, 0);
            let mut has_unread = false;
            for found in scan(path, options) {
                let place =
                    found.as_ref().map_or_else(|fault| &fault.place, |holder| &holder.place);
                let fits = fit(self.inner.as_deref(), &place.relative).is_some();
                has_match |= fits;
                match found {
                    Ok(holder) if fits => listing.file(&holder)?,
                    Err(fault) if fits || fault.place.relative.is_empty() => {
                        has_unread |= fault.is_unread && fault.is_warning;
                        listing.report(&fault)?;
                    }
                    _ => {}
                }
            }
            // With nothing else to show, what could not be read is what the user came for.
            listing.failures += usize::from(has_unread && listing.resources_seen == 0);
        }
        listing.output.finish()?;
        if let Some(inner) = self.inner.as_ref().filter(|_| !has_match) {
            bail!("there is no `{inner}` inside; without --in, every file is listed");
        }
        let count = listing.failures;
        ensure!(
            count == 0,
            "{count} {} could not be read",
            if count == 1 { "item" } else { "items" }
        );
        if !listing.has_rows && self.types.is_empty() {
            notice("there are no resources");
        } else if !listing.has_rows {
            notice(
                "there are no resources of that type; its letter case counts, and a file that is one resource must be named outright",
            );
        }
        Ok(())
    }
}

impl Listing<'_> {
    fn file(&mut self, holder: &Holder) -> Result<()> {
        let place = &holder.place;
        let fork = match holder.fork() {
            Ok(fork) => fork,
            Err(error) => return self.report(&Fault::new(place, error)),
        };
        let stored = holder.file.resource_fork().map_or(0, |data| data.len() as usize);
        self.allowance = self.allowance.saturating_add(stored.saturating_mul(MAX_GROWTH));
        self.resources_seen += fork.iter().len();
        let mut heading = (!self.args.json
            && (self.args.paths.len() > 1 || !place.relative.is_empty()))
        .then(|| {
            if self.args.paths.len() == 1 && place.inner == place.relative {
                on_one_line(&place.inner)
            } else {
                place.to_string()
            }
        });
        for resource in fork.iter() {
            if !self.kinds.is_empty() && !self.kinds.contains(&resource.kind()) {
                continue;
            }
            match self.checked_size(&resource) {
                Ok(size) => {
                    if let Some(heading) = heading.take() {
                        writeln!(self.output, "{heading}")?;
                    }
                    self.row(holder, &resource, size)?;
                }
                Err(error) => {
                    let name = resource_text(resource.kind(), resource.id(), self.args.names);
                    self.report(&Fault::new(place, format_args!("{name}: {error}")))?;
                }
            }
        }
        for skipped in fork.skipped() {
            self.report(&Fault { is_warning: skipped.is_warning(), ..Fault::new(place, skipped) })?;
        }
        Ok(())
    }

    fn checked_size(&mut self, resource: &Resource<'_>) -> Result<usize> {
        let size = resource.size()?;
        if resource.is_compressed() {
            ensure!(
                size <= self.allowance,
                "the resources together decompress to more than the limit of 256 MiB plus 32 times their forks"
            );
            self.allowance -= size;
            resource.data()?;
        }
        Ok(size)
    }

    fn row(&mut self, holder: &Holder, resource: &Resource<'_>, size: usize) -> Result<()> {
        self.has_rows = true;
        let encoding = self.args.names;
        let kind = type_text(resource.kind(), encoding);
        let id = holder.bare.map_or(Some(resource.id()), |(_, id)| id);
        let name = resource.name().map(|name| itlkit::encoding::decode_name(name, encoding));
        if self.args.json {
            let (place, attributes, compressed) =
                (&holder.place, resource.attributes(), resource.is_compressed());
            return Ok(self.output.json(&json!({
                "file": place.host, "path": place.inner, "type": kind, "id": id, "name": name,
                "size": size, "attributes": attributes, "compressed": compressed,
            }))?);
        }
        let kind = kind.map_or("?".into(), |kind| on_one_line(&kind));
        let id = id.map_or("?".into(), |id| id.to_string());
        let name = name.map(|name| format!("  \"{}\"", on_one_line(&name))).unwrap_or_default();
        let form = if resource.is_compressed() { "  (compressed)" } else { "" };
        Ok(writeln!(self.output, "  {kind:<5} {id:>7} {size:>9}{name}{form}")?)
    }

    fn report(&mut self, fault: &Fault) -> Result<()> {
        // Keeps the message beside its file where both streams go to one place.
        self.output.flush()?;
        notice(fault);
        self.failures += usize::from(!fault.is_warning);
        Ok(())
    }
}
