//! Handing out a disk's bytes to its forks, with a bound on how often they are shared.

use alloc::{collections::BTreeMap, vec::Vec};
use core::ops::Range;

use crate::Error;
use crate::container::data::{invalid, over_limit, truncated};
use crate::container::{Data, File, Problem};

/// A disk, and the parts of it that are taken.
///
/// On a damaged disk two files may share blocks, and one of them is still right. So both are read,
/// with a warning, until the shared forks add up to the size of the disk.
pub struct Space<'a> {
    disk: Data<'a>,
    /// The end of each taken range, by its start.
    taken: BTreeMap<u64, u64>,
    /// How many more bytes may be handed out a second time.
    left_to_share: u64,
    /// Something was shared since the last file was listed.
    has_shared: bool,
}

impl<'a> Space<'a> {
    pub fn new(disk: Data<'a>) -> Self {
        Self { left_to_share: disk.len(), disk, taken: BTreeMap::new(), has_shared: false }
    }

    /// Joins as many of `extents` as make `len` bytes. `subject` names the fork in an error.
    pub fn take(
        &mut self,
        subject: &'static str,
        len: u64,
        extents: impl Iterator<Item = Range<u64>>,
    ) -> Taken<'a> {
        let mut pieces = Vec::new();
        let fault = self.gather(subject, len, extents, &mut pieces).err();
        Taken { data: Data::join(pieces), fault }
    }

    fn gather(
        &mut self,
        subject: &'static str,
        mut left: u64,
        mut extents: impl Iterator<Item = Range<u64>>,
        pieces: &mut Vec<Data<'a>>,
    ) -> Result<(), Error> {
        // Files may overlap one another, but a fork that overlaps itself has a chain with a cycle.
        let mut own = BTreeMap::new();
        while left > 0 {
            let too_long = Error::invalid(subject, "is longer than its blocks");
            let extent = extents.next().ok_or(too_long)?;
            let range = extent.start..extent.end.min(extent.start + left);
            let piece = self.disk.clamped(range.start, range.end - range.start);
            if !claim(&mut own, &range) {
                return Err(invalid(subject, range.start, "has overlapping extents"));
            }
            if !piece.is_empty() && !claim(&mut self.taken, &range) {
                self.share(subject, piece.len())?;
            }
            let is_cut_short = range.start + piece.len() < range.end;
            left -= piece.len();
            pieces.push(piece);
            if is_cut_short {
                return Err(truncated(subject, range.start));
            }
        }
        Ok(())
    }

    fn share(&mut self, subject: &'static str, len: u64) -> Result<(), Error> {
        let spent = over_limit(subject, "overlaps others beyond the limit of the disk's size");
        self.left_to_share = self.left_to_share.checked_sub(len).ok_or(spent)?;
        self.has_shared = true;
        Ok(())
    }

    /// `file`, after a warning if anything taken since the last call was shared.
    pub fn with_overlap_warning(
        &mut self,
        file: File<'a>,
    ) -> impl Iterator<Item = Result<File<'a>, Problem>> + use<'a> {
        let has_shared = core::mem::take(&mut self.has_shared);
        let overlap = Error::invalid("its blocks", "overlap those of another file");
        let warning = has_shared.then(|| Err(Problem::warning(file.path(), overlap)));
        warning.into_iter().chain([Ok(file)])
    }
}

/// The start of a fork, and what kept it from being whole.
pub struct Taken<'a> {
    pub data: Data<'a>,
    pub fault: Option<Error>,
}

impl<'a> Taken<'a> {
    /// The fork, unless any of it is missing.
    pub fn whole(self) -> Result<Data<'a>, Error> {
        self.fault.map_or(Ok(self.data), Err)
    }
}

/// Adds `range` to ranges that lie apart, unless it meets one of them.
fn claim(taken: &mut BTreeMap<u64, u64>, range: &Range<u64>) -> bool {
    // Of those that start before its end, only the last can reach into it.
    let last_before = taken.range(..range.end).next_back();
    let is_free = last_before.is_none_or(|(_, &end)| end <= range.start);
    if is_free {
        taken.insert(range.start, range.end);
    }
    is_free
}
