//! The checks of an `'itl5'`: its directory, and each table read as its users would read it.

use alloc::format;

use super::directory::{each_table, table_name};
use super::{Report, rendering};
use crate::resource::directory::DirectoryEntry;
use crate::resource::itl5::{DIRECTORY, USUAL_VERSION, VERSION, scanning, unicode};
use crate::resource::{Itl5, RunTable};
use crate::{Error, ErrorKind};

pub fn itl5(data: &[u8], report: &mut Report<'_>) {
    let Some(itl5) = report.ok(Itl5::parse(data)) else { return };
    if itl5.version() != USUAL_VERSION {
        report.oddity(VERSION, "is not 1.0");
    }
    each_table(DIRECTORY, data, report, |entry, report| table(itl5, entry, report));
}

fn table(itl5: Itl5<'_>, entry: DirectoryEntry, report: &mut Report<'_>) {
    let start = entry.span.start;
    if start % 2 == 1 {
        report.oddity((table_name(entry.tag), start), "lies at an odd offset");
    }
    match read_through(itl5, &entry.tag) {
        Ok(()) => {}
        // WorldScript has other layouts under the same tags.
        Err(error) if error.kind() == ErrorKind::Unsupported => {
            let (name, problem) = error.parts();
            report.oddity((name, start), format!("{problem}, so the table is not checked"));
        }
        Err(error) => report.error(error),
    }
    let encoding = report.encoding;
    if entry.tag == *b"btyp"
        && let Ok(Some(types)) = itl5.byte_types()
        && let Some(byte) =
            (0..=255).find(|&byte| types.is_lead_byte(byte) != encoding.is_lead_byte(byte))
    {
        let message = format!("and the `{encoding}` character set disagree on ${byte:02X}");
        report.oddity((table_name(entry.tag), start + usize::from(byte)), message);
    }
}

/// Reads all of one table, up to its first error.
fn read_through(itl5: Itl5<'_>, tag: &[u8; 4]) -> Result<(), Error> {
    match tag {
        b"btyp" => itl5.byte_types().map(drop),
        b"ctyp" => each_byte(itl5.character_types()?, |types, lead| types.get(lead, 0xFF)),
        b"c2c#" => each_byte(itl5.ligatures()?, |ligatures, code| ligatures.get(code)),
        b"pamc" => itl5.glyph_characters().map(drop),
        b"prop" => {
            itl5.glyph_properties()?.and_then(|it| it.lookup).map_or(Ok(()), rendering::lookup)
        }
        b"kash" => itl5.kashidas()?.map_or(Ok(()), rendering::kashidas),
        b"flst" => itl5.default_features().map(drop),
        &unicode::TAG => itl5.unicode_glyphs().map(drop),
        b"fwrd" => itl5.word_table().and(itl5.line_table()).map(drop),
        b"fstb" => itl5
            .open(*tag, |bytes, start| {
                for entry in scanning::run_entries(bytes, start)?.1 {
                    let entry = entry?;
                    RunTable::at(entry.bytes, entry.start)?;
                }
                Ok(())
            })
            .map(drop),
        b"mort" => itl5.metamorphosis()?.map_or(Ok(()), rendering::metamorphosis),
        b"info" => {
            for (_, value) in itl5.info()?.into_iter().flat_map(|table| table.entries()) {
                value?;
            }
            Ok(())
        }
        _ => Ok(()),
    }
}

/// Looks each of the 256 bytes up in a table, if there is one.
fn each_byte<V: Copy, T>(
    view: Option<V>,
    look_up: impl Fn(V, u8) -> Result<T, Error>,
) -> Result<(), Error> {
    if let Some(view) = view {
        for byte in 0..=255 {
            look_up(view, byte)?;
        }
    }
    Ok(())
}
