//! `cat`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use itlkit::container::{Fork, Resource, ResourceKind};
use itlkit::encoding::Encoding;

use crate::failure::Usage;
use crate::from::names::{self, TypeArg, resource_text};
use crate::from::pick::{Fit, Picker, Standing, fit};
use crate::from::scan::{Fault, Holder, Options, scan};
use crate::output::OutputArgs;
use crate::target;

/// Print the bytes of one resource, decompressed
#[derive(Debug, clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  itlkit cat \"System 7.5.dsk\" itl2 0 -o itl2_0.bin
  itlkit cat disk.img --in \"Applications:TeachText\" STR -16396 | xxd
  itlkit cat sound.rsrc '$8024' 1"
)]
pub struct Args {
    /// A file of any kind that holds resources, a source, a folder, or `-` for standard input
    path: PathBuf,
    /// The resource's type; a bare resource needs neither this nor the ID
    #[arg(value_name = "TYPE", requires = "id")]
    kind: Option<TypeArg>,
    /// The resource's ID, in decimal or as $HHHH
    #[arg(value_parser = super::id::number)]
    id: Option<i64>,
    /// The file inside the disk or archive [default: the System file, or the only one with the resource]
    #[arg(long = "in", value_name = "INNER_PATH")]
    inner: Option<String>,
    /// The type of a bare resource whose file name does not tell it
    #[arg(long = "type", value_name = "TYPE")]
    bare_type: Option<TypeArg>,
    /// The encoding of the names of files and types
    #[arg(long, visible_alias = "encoding", value_name = "ENCODING", default_value = "roman", value_parser = names::encoding)]
    names: Encoding,
    #[command(flatten)]
    output: OutputArgs,
}

type Wanted = Option<(ResourceKind, i64)>;

impl Args {
    pub fn run(self) -> Result<()> {
        target::spare_inputs(self.output.path(), [&self.path])?;
        let resolve =
            |kind: &Option<TypeArg>| kind.as_ref().map(|kind| kind.resolve(self.names)).transpose();
        let wanted =
            resolve(&self.kind)?.zip(self.id).map(|(kind, id)| match (kind, u16::try_from(id)) {
                // A Macintosh ID in hexadecimal is written without its sign.
                (ResourceKind::Mac(_), Ok(unsigned)) => (kind, (unsigned as i16).into()),
                _ => (kind, id),
            });
        let options = Options { names: self.names, bare_kind: resolve(&self.bare_type)? };
        let (holder, fork) = self.find(wanted, options)?;
        let resource = select(&holder, &fork, wanted).context("the resource is gone")?;
        let name = || {
            format!(
                "{}: {}",
                holder.place,
                resource_text(resource.kind(), resource.id(), self.names)
            )
        };
        let data = resource.data().with_context(name)?;

        let mut output = self.output.open()?;
        output.write_all(&data)?;
        output.finish()
    }

    fn find(&self, wanted: Wanted, options: Options) -> Result<(Holder, Fork<'static>)> {
        let (path, inner) = (self.path.display(), self.inner.as_deref());
        let sought = wanted
            .map_or("a bare resource".into(), |(kind, id)| resource_text(kind, id, self.names));
        let mut picker = Picker::new(&self.path, inner);
        let mut has_forks = false;
        for found in scan(&self.path, options) {
            let holder = match found {
                Ok(holder) => holder,
                Err(fault) => {
                    picker.note(fault);
                    continue;
                }
            };
            let (place, standing) = (holder.place.clone(), Standing::of(&holder));
            has_forks |= holder.file.has_resource_fork();
            if !picker.may_take(&place.relative, standing) {
                continue;
            }
            if inner.is_some() && fit(inner, &place.relative) >= Some(Fit::Same) {
                picker.exclude_looser_fits();
            }
            match holder.fork() {
                Ok(fork) if select(&holder, &fork, wanted).is_some() => {
                    picker.offer(&place.relative, standing, (holder, fork));
                }
                Ok(fork) => {
                    let damage = fork.skipped().iter().filter(|skipped| !skipped.is_warning());
                    damage.for_each(|skipped| picker.note(Fault::new(&place, skipped)));
                }
                Err(error) => picker.note(Fault::new(&place, error)),
            }
        }
        match picker.finish(&sought) {
            Ok(Some((_, found))) => Ok(found),
            _ if wanted.is_none() && has_forks => {
                bail!(Usage(format!(
                    "{path} is not one bare resource: give a TYPE and an ID (`itlkit ls` lists them)"
                )))
            }
            Ok(None) => {
                let inner = inner.map(|inner| format!(" in a file `{inner}`")).unwrap_or_default();
                bail!("{path} has no {sought}{inner}; `itlkit ls` lists what it has")
            }
            Err(error) => Err(error),
        }
    }
}

fn select<'a>(holder: &Holder, fork: &'a Fork<'_>, wanted: Wanted) -> Option<Resource<'a>> {
    match (holder.bare, wanted) {
        (Some(_), None) => fork.iter().next(),
        (None, None) => None,
        (None, Some((kind, id))) => fork.get(kind, id),
        (Some((own_kind, own_id)), Some((kind, id))) => {
            // What a file that is named outright does not tell, it is taken to be.
            let is_open = holder.place.relative.is_empty();
            let fits = (own_kind == kind || is_open && own_kind == ResourceKind::Unknown)
                && own_id.is_none_or(|own| own == id);
            fork.iter().next().filter(|_| fits)
        }
    }
}
