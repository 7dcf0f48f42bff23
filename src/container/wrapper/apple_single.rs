//! AppleSingle, and AppleDouble, which is the same without a data fork.

use crate::Error;
use crate::container::{Data, File};

const HEADER_LEN: u64 = 26;
const ENTRY_LEN: u64 = 12;
const DATA_FORK: u32 = 1;
const RESOURCE_FORK: u32 = 2;
const FINDER_INFO: u32 = 9;

pub fn open<'a>(data: &Data<'a>) -> Result<File<'a>, Error> {
    let header: [u8; HEADER_LEN as usize] =
        data.array("the AppleSingle or AppleDouble header", 0)?;
    // One Mac OS X tool wrote the header and the table the other way round.
    let is_reversed = header[1] == 0x16;
    let long = if is_reversed { u32::from_le_bytes } else { u32::from_be_bytes };
    let word = if is_reversed { u16::from_le_bytes } else { u16::from_be_bytes };
    let table_len = ENTRY_LEN * u64::from(word([header[24], header[25]]));
    let table = data.field("the table of entries", HEADER_LEN, table_len)?.into_bytes()?;
    let (entries, _) = table.as_chunks::<4>().0.as_chunks::<3>();
    let entry = |wanted, field| match entries.iter().find(|[id, ..]| long(*id) == wanted) {
        Some(&[_, at, len]) => data.field(field, long(at).into(), long(len).into()),
        None => Ok(Data::default()),
    };
    let file = File::from_forks(
        entry(DATA_FORK, "the data fork"),
        entry(RESOURCE_FORK, "the resource fork"),
    );
    Ok(match entry(FINDER_INFO, "Finder information").and_then(|info| info.array::<8>("type", 0)) {
        Ok(info) => file.with_finder_info(&info),
        Err(_) => file,
    })
}
