//! The two orders in which an image may store the sectors of an Apple II disk.
//!
//! A track has 16 sectors. DOS 3.3 and ProDOS number them differently, and an image (`.do` or
//! `.po`) follows one or the other, whichever system is on the disk. We read in ProDOS's block order.

pub const SECTOR_LEN: u64 = 256;
pub const TRACK_LEN: u64 = 16 * SECTOR_LEN;

/// Where an image in DOS order stores the byte that is at `offset` in block order.
pub const fn stored_offset(offset: u64) -> u64 {
    let track_start = offset - offset % TRACK_LEN;
    // The first and the last sector stay, and the others are reversed.
    let sector = match offset % TRACK_LEN / SECTOR_LEN {
        sector @ (0 | 15) => sector,
        sector => 15 - sector,
    };
    track_start + sector * SECTOR_LEN + offset % SECTOR_LEN
}
