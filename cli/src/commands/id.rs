//! `id`: which script a resource ID belongs to.

use std::io::Write;

use anyhow::Result;
use itlkit::code::Script;
use serde_json::json;

use crate::output::OutputArgs;
use crate::type_arg::number;

/// Print the script that owns a resource ID, and its range of IDs
#[derive(Debug, clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:\n  itlkit id 19456\n  itlkit id -32768 '$4000'\n  itlkit id Cyrillic"
)]
pub struct Args {
    /// A resource or font family ID, in decimal or as $HHHH or 0xHHHH; or a script's name, for its first ID
    #[arg(value_name = "ID", required = true, value_parser = resource_id)]
    ids: Vec<i16>,
    /// Print a JSON object for each ID: id, script, name, first, last, in_range
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let mut output = self.output.open()?;
        for id in self.ids {
            let script = Script::of_resource_id(id);
            let Some(range) = script.resource_ids() else { continue };
            let first = range.start();
            let last = range.end();
            let in_range = range.contains(&id);
            if self.json {
                output.json(&json!({
                    "id": id, "script": script.0, "name": script.name(),
                    "first": first, "last": last, "in_range": in_range,
                }))?;
            } else {
                let name = script.name().map_or(format!("script {}", script.0), |name| {
                    format!("{name} (script {})", script.0)
                });
                let remark =
                    if in_range { "" } else { "; an ID in no script's range counts as Roman" };
                writeln!(output, "{id}: {name}, IDs {first} to {last}{remark}")?;
            }
        }
        output.finish()
    }
}

fn resource_id(text: &str) -> Result<i16, &'static str> {
    let of_script =
        || text.parse::<Script>().ok()?.resource_ids().map(|ids| i64::from(*ids.start()));
    let number = number(text).or_else(|error| of_script().ok_or(error))?;
    // The manuals write the negative IDs without a sign, from $8000 up.
    let id = i16::try_from(number).or_else(|_| u16::try_from(number).map(u16::cast_signed));
    id.map_err(|_| "an ID has 16 bits: -32768 to 32767")
}
