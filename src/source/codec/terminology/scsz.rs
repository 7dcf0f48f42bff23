//! `'scsz'`.

use alloc::vec::Vec;

use crate::resource::Scsz;
use crate::source::SourceError;
use crate::source::codec::{Context, Unexplained};
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

const FLAGS: &[(&str, u32)] = &[
    ("launch-for-terminology", 0x8000),
    ("do-not-find-by-signature", 0x4000),
    ("always-send-subject", 0x2000),
];
const SIZES: [&str; 3] = ["least", "preferred", "greatest"];

pub fn explain(data: &[u8], _: Context) -> Result<Table, Unexplained> {
    let resource = Scsz::parse(data)?;
    let sizes = |sizes: [u32; 3]| {
        SIZES
            .into_iter()
            .zip(sizes)
            .fold(Table::inline(), |table, (key, size)| table.with(key, size))
    };
    let mut table = Table::new().with("flags", Value::flags(resource.flags(), FLAGS));
    table.set("stack", sizes(resource.stack_sizes())).set("heap", sizes(resource.heap_sizes()));
    if let rest @ [_, ..] = &data[Scsz::LEN..] {
        table.set("trailing", Value::bytes(rest));
    }
    Ok(table)
}

pub fn build(section: &Section<'_>, _: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&["flags", "stack", "heap", "trailing"])?;
    let flags = section.get("flags").map_or(Ok(0), |node| node.flags(FLAGS, 0xFFFF))?;
    let mut data = Vec::from((flags as u16).to_be_bytes());
    for sizes in [section.section("stack")?, section.section("heap")?] {
        sizes.allow_only(&SIZES)?;
        for key in SIZES {
            data.extend(
                sizes.get(key).map_or(Ok(0), |node| node.integer(0..=u32::MAX))?.to_be_bytes(),
            );
        }
    }
    Ok([data, section.bytes("trailing")?].concat())
}
