//! The rows of `ls`: one for each resource, under the path of its file.

use std::io::Write;

use anyhow::{Result, ensure};
use itlkit::container::Resource;
use itlkit::encoding::decode_name;
use itlkit::find::{FoundFile, on_one_line};
use serde_json::json;

use super::Listing;
use crate::type_arg::type_text;

/// Each resource is decompressed to check it, as long as the plain bytes of one PATH stay within
/// this allowance plus a multiple of the forks' bytes.
const FREE_ALLOWANCE: usize = 256 << 20;
const MOST_GROWTH: usize = 32;

/// Lists the files of one PATH.
pub struct ResourceLister {
    allowance: usize,
    /// Of any type, listed or not.
    pub has_seen_resources: bool,
}

impl ResourceLister {
    pub const fn new() -> Self {
        Self { allowance: FREE_ALLOWANCE, has_seen_resources: false }
    }

    pub fn list(&mut self, file: &FoundFile, listing: &mut Listing<'_>) -> Result<()> {
        let args = listing.args;
        let place = file.place();
        let fork = match file.resources() {
            Ok(fork) => fork,
            Err(fault) => return listing.report(&fault),
        };
        let stored_len = file.file().resource_fork().map_or(0, |data| data.len() as usize);
        self.allowance = self.allowance.saturating_add(stored_len.saturating_mul(MOST_GROWTH));
        self.has_seen_resources |= !fork.is_empty();

        let is_only_file = args.paths.len() == 1 && place.relative().is_empty();
        let mut needs_heading = !args.json && !is_only_file;
        for resource in fork.iter().filter(|resource| args.is_wanted(resource.kind())) {
            match self.checked_size(&resource) {
                Ok(size) => {
                    if std::mem::take(&mut needs_heading) {
                        writeln!(listing.output, "{}", args.label(place))?;
                    }
                    write_row(file, &resource, size, listing)?;
                }
                Err(error) => {
                    let name = resource.kind().describe(resource.id());
                    listing.report_item(place, format_args!("{name}: {error}"))?;
                }
            }
        }
        for fault in file.damage(&fork) {
            listing.report(&fault)?;
        }
        Ok(())
    }

    fn checked_size(&mut self, resource: &Resource<'_>) -> Result<usize> {
        let size = resource.size()?;
        if resource.is_compressed() {
            ensure!(
                size <= self.allowance,
                "the resources together decompress to more than the limit of 256 MiB plus 32 times \
                 their forks"
            );
            self.allowance -= size;
            resource.data()?;
        }
        Ok(size)
    }
}

fn write_row(
    file: &FoundFile,
    resource: &Resource<'_>,
    size: usize,
    listing: &mut Listing<'_>,
) -> std::io::Result<()> {
    listing.has_rows = true;
    let kind = resource.kind();
    let id = match file.bare() {
        Some(bare) => bare.id,
        None => Some(resource.id()),
    };
    let name = resource.name().map(|name| decode_name(name, listing.args.read.names.mac()));
    if listing.args.json {
        return listing.output.json(&json!({
            "file": file.place().host(),
            "path": file.place().inner(),
            "type": type_text(kind),
            "id": id,
            "name": name,
            "size": size,
            "attributes": resource.attributes(),
            "compressed": resource.is_compressed(),
        }));
    }
    let id = id.map_or("?".into(), |id| id.to_string());
    let name = name.map(|name| format!("  \"{}\"", on_one_line(&name))).unwrap_or_default();
    let form = if resource.is_compressed() { "  (compressed)" } else { "" };
    writeln!(listing.output, "  {kind:<5} {id:>7} {size:>9}{name}{form}")
}
