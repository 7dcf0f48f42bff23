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
    left_to_share: u64,
    has_shared: bool,
}

impl<'a> Space<'a> {
    pub fn new(disk: Data<'a>) -> Self {
        Self { left_to_share: disk.len(), disk, taken: BTreeMap::new(), has_shared: false }
    }

    /// Joins as many of `extents` as make `len` bytes.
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
        let mut own = BTreeMap::new();
        while left > 0 {
            let extent =
                extents.next().ok_or(Error::invalid(subject, "is longer than its blocks"))?;
            let range = extent.start..extent.end.min(extent.start + left);
            let piece = self.disk.clamped(range.start, range.end - range.start);
            if !claim(&mut own, &range) {
                return Err(invalid(subject, range.start, "has overlapping extents"));
            }
            if !piece.is_empty() && !claim(&mut self.taken, &range) {
                let spent =
                    over_limit(subject, "overlaps others beyond the limit of the disk's size");
                self.left_to_share = self.left_to_share.checked_sub(piece.len()).ok_or(spent)?;
                self.has_shared = true;
            }
            let is_cut = range.start + piece.len() < range.end;
            left -= piece.len();
            pieces.push(piece);
            if is_cut {
                return Err(truncated(subject, range.start));
            }
        }
        Ok(())
    }

    /// `file`, after a warning if anything taken since the last call was shared.
    pub fn checked(
        &mut self,
        file: File<'a>,
    ) -> impl Iterator<Item = Result<File<'a>, Problem>> + use<'a> {
        let overlap = Error::invalid("its blocks", "overlap those of another file");
        let warning =
            core::mem::take(&mut self.has_shared).then(|| Problem::warning(file.path(), overlap));
        warning.map(Err).into_iter().chain([Ok(file)])
    }
}

/// The start of a fork, and what kept it from being whole.
pub struct Taken<'a> {
    pub data: Data<'a>,
    pub fault: Option<Error>,
}

impl<'a> Taken<'a> {
    pub fn whole(self) -> Result<Data<'a>, Error> {
        self.fault.map_or(Ok(self.data), Err)
    }
}

/// Adds `range` to ranges that lie apart, unless it meets one of them.
fn claim(taken: &mut BTreeMap<u64, u64>, range: &Range<u64>) -> bool {
    let is_free = taken.range(..range.end).next_back().is_none_or(|(_, &end)| end <= range.start);
    if is_free {
        taken.insert(range.start, range.end);
    }
    is_free
}
