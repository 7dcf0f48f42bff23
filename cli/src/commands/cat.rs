//! `cat`: the bytes of one resource, or of a file's data fork.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use itlkit::container::ResourceKind;

use crate::output::OutputArgs;
use crate::search::FileArgs;
use crate::type_arg::{number, resource_kind, signed_id};

/// Print the bytes of one resource, decompressed, or those of a file inside a disk or archive
///
/// A resource comes from the System file, or else from the only file that has it, unless --in names one.
#[derive(Debug, clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  itlkit cat \"System 7.5.dsk\" itl2 0 -o itl2_0.bin
  itlkit cat disk.img --in \"Applications:TeachText\" STR -16396 | xxd
  itlkit cat sound.rsrc '$8024' 1
  itlkit cat disk.img --in \"Read Me\" --data-fork | itlkit convert"
)]
pub struct Args {
    /// A file of any kind that holds resources, a source, a folder, or `-` for standard input
    path: PathBuf,
    /// The resource's type; a bare resource needs neither this nor the ID
    #[arg(value_name = "TYPE", requires = "id", value_parser = resource_kind)]
    kind: Option<ResourceKind>,
    /// The resource's ID, in decimal or as $HHHH
    #[arg(value_parser = number)]
    id: Option<i64>,
    /// Print the data fork of the file that --in names, and no resource
    #[arg(long, conflicts_with_all = ["kind", "bare_kind"])]
    data_fork: bool,
    #[command(flatten)]
    file: FileArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let search = self.file.search(&self.path)?;
        let mut output = self.output.open()?;
        if self.data_fork {
            io::copy(&mut search.data_fork()?.reader(), &mut output)?;
        } else if let Some((kind, id)) = self.kind.zip(self.id) {
            output.write_all(&search.resource(kind, signed_id(kind, id))?)?;
        } else {
            output.write_all(&search.bare_resource()?)?;
        }
        output.finish()
    }
}
