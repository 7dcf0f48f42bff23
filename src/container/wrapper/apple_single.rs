//! AppleSingle, and AppleDouble, which is the same without a data fork (RFC 1740).
//!
//! A header is followed by a table of entries, each an ID, an offset and a length. Any entry may be
//! missing, and they come in any order.

use alloc::borrow::Cow;

use crate::Error;
use crate::bytes::{long, word};
use crate::container::file_info::{FileInfo, pro_dos_codes};
use crate::container::{Data, File, Format};

const APPLE_SINGLE: u32 = 0x0005_1600;
const APPLE_DOUBLE: u32 = 0x0005_1607;
const ENTRY_COUNT_AT: usize = 24;
const HEADER_LEN: usize = 26;
const ENTRY_LEN: usize = 12;

// The IDs of entries.
const DATA_FORK: u32 = 1;
const RESOURCE_FORK: u32 = 2;
const DATES: u32 = 8;
const FINDER_INFO: u32 = 9;
const PRO_DOS_INFO: u32 = 11;

/// The start of 2000, from which the dates here count, in seconds since 1904.
const EPOCH: i64 = 3_029_529_600;

pub fn recognise(head: &[u8]) -> Option<Format> {
    let signature = u32::from_be_bytes(*head.first_chunk()?);
    let is = |wanted: u32| signature == wanted || signature == wanted.swap_bytes();
    if is(APPLE_SINGLE) {
        Some(Format::AppleSingle)
    } else {
        is(APPLE_DOUBLE).then_some(Format::AppleDouble)
    }
}

pub fn open<'a>(data: &Data<'a>) -> Result<File<'a>, Error> {
    let table = EntryTable::read(data)?;
    let data_fork = table.entry(DATA_FORK, "the data fork");
    let resource_fork = table.entry(RESOURCE_FORK, "the resource fork");
    Ok(File::from_forks(data_fork, resource_fork).with_info(table.info()))
}

struct EntryTable<'a> {
    file: Data<'a>,
    entries: Cow<'a, [u8]>,
    /// One Mac OS X tool wrote the header and the table low byte first.
    is_little_endian: bool,
}

impl<'a> EntryTable<'a> {
    fn read(file: &Data<'a>) -> Result<Self, Error> {
        let header: [u8; HEADER_LEN] = file.array("the AppleSingle or AppleDouble header", 0)?;
        let is_little_endian = ![APPLE_SINGLE, APPLE_DOUBLE].contains(&long::<0, _>(&header));
        let count = word::<ENTRY_COUNT_AT, _>(&header);
        let count = if is_little_endian { count.swap_bytes() } else { count };
        let table_len = ENTRY_LEN as u64 * u64::from(count);
        let entries = file.field("the table of entries", HEADER_LEN as u64, table_len)?;
        Ok(Self { file: file.clone(), entries: entries.into_bytes()?, is_little_endian })
    }

    /// The bytes of an entry, which are none if it is missing. `field` names it in an error.
    fn entry(&self, wanted: u32, field: &'static str) -> Result<Data<'a>, Error> {
        let native = |value: u32| if self.is_little_endian { value.swap_bytes() } else { value };
        for entry in self.entries.as_chunks::<ENTRY_LEN>().0 {
            if native(long::<0, _>(entry)) == wanted {
                let at = native(long::<4, _>(entry));
                let len = native(long::<8, _>(entry));
                return self.file.field(field, at.into(), len.into());
            }
        }
        Ok(Data::default())
    }

    /// The first eight bytes of an entry that the file can do without.
    fn start_of(&self, id: u32) -> Option<[u8; 8]> {
        self.entry(id, "an entry").ok()?.array("an entry", 0).ok()
    }

    fn info(&self) -> FileInfo {
        // The access bits (2 bytes), the file type (2) and the auxiliary type (4).
        let pro_dos = self.start_of(PRO_DOS_INFO);
        let pro_dos = pro_dos.map(|info| pro_dos_codes(info[3], word::<6, _>(&info)));
        let dates = self.start_of(DATES);
        FileInfo {
            type_and_creator: self.start_of(FINDER_INFO).or(pro_dos),
            created: dates.and_then(|dates| mac_seconds(long::<0, _>(&dates))),
            modified: dates.and_then(|dates| mac_seconds(long::<4, _>(&dates))),
        }
    }
}

/// Dates are signed, and the least value means that there is none.
fn mac_seconds(date: u32) -> Option<i64> {
    let since_2000 = date.cast_signed();
    (since_2000 != i32::MIN).then(|| EPOCH + i64::from(since_2000))
}
