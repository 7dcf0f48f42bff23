//! The routines that fit text into a line. A table of widths stands in for the font.

use anyhow::{Context, Result, anyhow, ensure};
use itlkit::resource::{BreakTable, Itl2, Itl4, ResourceType};
use itlkit::toolbox::{self, StyleRun, TruncationStyle};
use serde_json::{Value, json};

use super::Operation;
use super::request::{Request, from_hex, text_value};

pub const OPERATIONS: &[(&str, Operation)] = &[
    ("VisibleLength", |request| {
        Ok(json!({ "result": toolbox::visible_length(&request.text("text")?) }))
    }),
    ("TruncString", truncate),
    ("TruncText", truncate),
    ("StyledLineBreak", styled_line_break),
    ("GetFormatOrder", format_order),
];

/// Measures a text by `widths`, in pixels times 65,536.
fn ruler(request: &Request<'_>) -> Result<impl Fn(&[u8]) -> i32> {
    let widths = from_hex(request.string("widths")?).context("`widths`")?;
    let widths: [u8; 256] =
        widths.try_into().map_err(|_| anyhow!("`widths` must have 256 bytes"))?;
    Ok(move |text: &[u8]| {
        let each = text.iter().map(|&byte| i32::from(widths[usize::from(byte)]) << 16);
        each.fold(0, i32::saturating_add)
    })
}

fn truncate(request: &Request<'_>) -> Result<Value> {
    let itl4 = request.resource(ResourceType::ITL4)?;
    // The word may come signed or not.
    let code = i16::from(request.integer::<i32>("where")? != 0);
    let style = TruncationStyle::new(code, Some(Itl4::parse(&itl4)?), request.encoding()?)?;
    let text = request.text("text")?;
    let left = toolbox::trunc_text(&text, request.integer("width")?, style, ruler(request)?);
    Ok(json!({ "result": left.status as i16, "text": text_value(&left.pieces.concat()) }))
}

fn styled_line_break(request: &Request<'_>) -> Result<Value> {
    let itl2 = request.resource(ResourceType::ITL2)?;
    let table = BreakTable::for_lines(Itl2::parse(&itl2)?)?;
    let run = StyleRun {
        script_run: &request.text("text")?,
        range: request.integer("start")?..request.integer("end")?,
        starts_line: request.integer::<i64>("offset")? != 0,
        encoding: request.encoding()?,
    };
    let found =
        toolbox::styled_line_break(&run, request.integer("width")?, table, ruler(request)?)?;
    Ok(json!({ "result": found.code as u8, "offset": found.offset, "width": found.width }))
}

fn format_order(request: &Request<'_>) -> Result<Value> {
    let directions: Vec<bool> = request.list("directions", "true and false", Value::as_bool)?;
    let first: i16 = request.integer("first")?;
    ensure!(
        i64::from(first) + directions.len() as i64 <= 1 << 15,
        "the number of the last run must fit 16 bits"
    );
    let mut order = vec![0; directions.len()];
    let direction_of = |run: i16| directions[usize::from(run.abs_diff(first))];
    toolbox::get_format_order(&mut order, first, request.boolean("line_right")?, direction_of);
    // The answer is the words that were written.
    if order.len() < 2 {
        order.clear();
    }
    Ok(json!({ "order": order }))
}
