//! Handing out a disk's bytes to its forks, with a bound on how often they are shared.

use alloc::{collections::BTreeMap, vec::Vec};
use core::ops::Range;

use crate::Error;
use crate::container::data::{invalid, over_limit};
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
        mut extents: impl Iterator<Item = Range<u64>>,
    ) -> Result<Data<'a>, Error> {
        let (mut pieces, mut own, mut left) = (Vec::new(), BTreeMap::new(), len);
        while left > 0 {
            let extent = extents.next().ok_or(Error::invalid(subject, "is longer than its blocks"))?;
            let range = extent.start..extent.end.min(extent.start + left);
            let piece = self.disk.field(subject, range.start, range.end - range.start)?;
            if !claim(&mut own, &range) {
                return Err(invalid(subject, range.start, "has overlapping extents"));
            }
            if !claim(&mut self.taken, &range) {
                let spent = over_limit(subject, "overlaps others beyond the limit of the disk's size");
                self.left_to_share = self.left_to_share.checked_sub(piece.len()).ok_or(spent)?;
                self.has_shared = true;
            }
            left -= piece.len();
            pieces.push(piece);
        }
        Ok(Data::join(pieces))
    }

    /// `file`, after a warning if anything taken since the last call was shared.
    pub fn checked(&mut self, file: File<'a>) -> impl Iterator<Item = Result<File<'a>, Problem>> + use<'a> {
        let overlap = Error::invalid("its blocks", "overlap those of another file");
        let warning = core::mem::take(&mut self.has_shared).then(|| Problem::warning(file.path(), overlap));
        warning.map(Err).into_iter().chain([Ok(file)])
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
