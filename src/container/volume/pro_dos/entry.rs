//! One entry of a ProDOS directory: a file's name, type and dates, and where its blocks start.

use alloc::string::String;

use super::storage::ForkPlace;
use crate::container::file_info::{FileInfo, pro_dos_codes};
use crate::container::little_endian::{u16_at, u24_at};
use crate::encoding::{Encoding, decode_name};

/// The storage type in the high four bits, and the name's length in the low four.
const STORAGE_AT: usize = 0;
const NAME_AT: usize = 1;
const FILE_TYPE_AT: usize = 16;
const KEY_BLOCK_AT: usize = 17;
const FILE_LEN_AT: usize = 21;
const CREATED_AT: usize = 24;
const CASE_FLAGS_AT: usize = 28;
const AUXILIARY_TYPE_AT: usize = 31;
const MODIFIED_AT: usize = 33;
pub const ENTRY_LEN: usize = 39;

/// What an entry's *key block*, the one block that it names, holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    /// The data itself.
    Seedling,
    /// An index of up to 256 data blocks.
    Sapling,
    /// An index of up to 128 such indexes.
    Tree,
    /// The places of a data fork and a resource fork.
    Extended,
    /// The start of a subdirectory.
    Directory,
    /// No file: the entry describes the subdirectory that it starts.
    DirectoryHeader,
    /// No file: the entry describes the volume.
    VolumeHeader,
    /// A free entry, or an area of another system.
    Other,
}

impl Storage {
    pub const fn new(code: u8) -> Self {
        match code {
            0x1 => Self::Seedling,
            0x2 => Self::Sapling,
            0x3 => Self::Tree,
            0x5 => Self::Extended,
            0xD => Self::Directory,
            0xE => Self::DirectoryHeader,
            0xF => Self::VolumeHeader,
            _ => Self::Other,
        }
    }

    /// From the first byte of a directory entry.
    pub const fn of_entry(first_byte: u8) -> Self {
        Self::new(first_byte >> 4)
    }
}

pub struct ProDosEntry(pub [u8; ENTRY_LEN]);

impl ProDosEntry {
    pub const fn storage(&self) -> Storage {
        Storage::of_entry(self.0[STORAGE_AT])
    }

    pub fn place(&self) -> ForkPlace {
        ForkPlace {
            storage: self.storage(),
            key_block: u16_at(&self.0, KEY_BLOCK_AT),
            len: u24_at(&self.0, FILE_LEN_AT),
        }
    }

    /// Names are stored in capitals. If bit 15 of the case flags is set, bit 14 makes the first
    /// letter small, bit 13 the second, and so on.
    pub fn name(&self) -> String {
        const HAS_CASE: u16 = 0x8000;
        let len = usize::from(self.0[STORAGE_AT] & 0x0F);
        let mut name = self.0[NAME_AT..][..len].to_vec();
        let flags = u16_at(&self.0, CASE_FLAGS_AT);
        for (index, letter) in name.iter_mut().enumerate() {
            let is_small = flags & (0x4000 >> index) != 0;
            if flags & HAS_CASE != 0 && is_small {
                letter.make_ascii_lowercase();
            }
        }
        decode_name(&name, Encoding::ROMAN)
    }

    pub fn info(&self) -> FileInfo {
        let codes = pro_dos_codes(self.0[FILE_TYPE_AT], u16_at(&self.0, AUXILIARY_TYPE_AT));
        FileInfo {
            type_and_creator: Some(codes),
            created: self.mac_seconds(CREATED_AT),
            modified: self.mac_seconds(MODIFIED_AT),
        }
    }

    /// A date is a word with 7 bits of year, 4 of month and 5 of day; then a minute and an hour.
    /// `None` if it was never set, or is no date.
    fn mac_seconds(&self, at: usize) -> Option<i64> {
        let date = i64::from(u16_at(&self.0, at));
        let minute = i64::from(self.0[at + 2]);
        let hour = i64::from(self.0[at + 3]);
        // Apple's rule for the century: 0 to 39 are 2000 to 2039. Some programs count on past 99.
        let year = match date >> 9 {
            year @ ..40 => 2000 + year,
            year => 1900 + year,
        };
        let days = days_since_1904(year, (date >> 5) & 0xF, date & 0x1F)?;
        (hour < 24 && minute < 60).then_some(((days * 24 + hour) * 60 + minute) * 60)
    }
}

/// In the years that ProDOS can state, every fourth is a leap year.
fn days_since_1904(year: i64, month: i64, day: i64) -> Option<i64> {
    let february = if year % 4 == 0 { 29 } else { 28 };
    let month_lengths = [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    let month_index = usize::try_from(month - 1).ok()?;
    if !(1..=*month_lengths.get(month_index)?).contains(&day) {
        return None;
    }
    let years = year - 1904;
    let leap_days = (years + 3) / 4;
    let days_before_month: i64 = month_lengths[..month_index].iter().sum();
    Some(365 * years + leap_days + days_before_month + day - 1)
}
