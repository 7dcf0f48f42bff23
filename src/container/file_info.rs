//! What a catalogue or a wrapper says of a file, besides its name and its forks.

/// A file's Finder codes and dates. The dates are seconds since 1904.
#[derive(Clone, Copy, Debug, Default)]
pub struct FileInfo {
    pub type_and_creator: Option<[u8; 8]>,
    pub created: Option<i64>,
    pub modified: Option<i64>,
}

impl FileInfo {
    /// From the Finder information that starts at `finder_info`, and two Macintosh dates.
    pub fn new(finder_info: &[u8], created: u32, modified: u32) -> Self {
        // A date that was never set is 0.
        let date = |seconds: u32| (seconds != 0).then_some(seconds.into());
        Self {
            type_and_creator: finder_info.first_chunk().copied(),
            created: date(created),
            modified: date(modified),
        }
    }

    /// This, with what it lacks taken from `other`.
    pub fn or(self, other: Self) -> Self {
        Self {
            type_and_creator: self.type_and_creator.or(other.type_and_creator),
            created: self.created.or(other.created),
            modified: self.modified.or(other.modified),
        }
    }
}

/// The Finder codes that Apple gives a ProDOS file on a Macintosh disk.
pub const fn pro_dos_codes(file_type: u8, auxiliary_type: u16) -> [u8; 8] {
    let [high, low] = auxiliary_type.to_be_bytes();
    [b'p', file_type, high, low, b'p', b'd', b'o', b's']
}
