//! The rows of `ls --files`: one for each file, with or without resources.

use std::io::Write;

use anyhow::Result;
use itlkit::container::{Data, File, ResourceKind};
use itlkit::date::DateTime;
use itlkit::find::FoundFile;
use itlkit::resource::ResourceType;
use serde_json::json;

use super::Listing;
use crate::type_arg::type_text;

/// What stands in a column whose value the container does not keep.
const UNKNOWN: &str = "-";

pub fn list(found: &FoundFile, listing: &mut Listing<'_>) -> Result<()> {
    let file = found.file();
    let kind = code(file.file_type());
    if !listing.args.is_wanted(kind.unwrap_or(ResourceKind::Unknown)) {
        return Ok(());
    }
    listing.has_rows = true;
    // The search itself reports a data fork that cannot be read.
    let data_size = file.data_fork().ok().as_ref().map(Data::len);
    let resource_size = file.resource_fork().ok().as_ref().map(Data::len);
    let created = date(file.created());
    let modified = date(file.modified());
    if listing.args.json {
        let mut row = json!({
            "file": found.place().host(),
            "path": found.place().inner(),
            "type": kind.and_then(type_text),
            "creator": code(file.creator()).and_then(type_text),
            "data_size": data_size,
            "resource_size": resource_size,
            "created": created,
            "modified": modified,
        });
        if let Some((file_type, auxiliary_type)) = pro_dos_types(file) {
            row["prodos_type"] = file_type.into();
            row["prodos_aux_type"] = auxiliary_type.into();
        }
        listing.output.json(&row)?;
    } else {
        let codes = match pro_dos_types(file) {
            Some((file_type, auxiliary_type)) => format!("${file_type:02X}  ${auxiliary_type:04X}"),
            None => format!("{:4} {}", column(kind), column(code(file.creator()))),
        };
        let [data_size, resource_size] = [data_size, resource_size].map(column);
        let [created, modified] = [created, modified].map(column);
        let path = listing.args.label(found.place());
        writeln!(
            listing.output,
            "{codes:10} {data_size:>9} {resource_size:>9}  {created:19}  {modified:19}  {path}"
        )?;
    }
    if let Err(error) = file.resource_fork() {
        listing.report_item(found.place(), error)?;
    }
    Ok(())
}

fn column(value: Option<impl ToString>) -> String {
    value.map_or(UNKNOWN.into(), |value| value.to_string())
}

/// A type or creator, which is written as a resource's type is. Four zeros mean that there is none.
fn code(code: Option<[u8; 4]>) -> Option<ResourceKind> {
    code.filter(|&code| code != [0; 4]).map(|code| ResourceType(code).into())
}

/// The file type and the auxiliary type, which the Finder codes of a ProDOS file hold.
fn pro_dos_types(file: &File<'_>) -> Option<(u8, u16)> {
    match (file.file_type()?, &file.creator()?) {
        ([b'p', file_type, high, low], b"pdos") => {
            Some((file_type, u16::from_be_bytes([high, low])))
        }
        _ => None,
    }
}

/// In ISO 8601, without a time zone, since the file's computer kept none.
fn date(mac_seconds: Option<i64>) -> Option<String> {
    Some(DateTime::from_long_mac_seconds(mac_seconds?).ok()?.to_string())
}
