//! Reading and writing a guest's memory.
//!
//! Each read first asks the guest to lend the bytes, and otherwise copies them into the call's scratch memory.
//! So the routines see slices, whichever way the guest works.

use alloc::{vec, vec::Vec};

use super::call::Call;
use super::{Guest, scratch};
use crate::{Error, ErrorKind};

/// Nearly every table that comes without a size is shorter.
const USUAL_TABLE_LEN: usize = 4096;

/// An address, and what to put there.
pub type Write<'b> = (u32, &'b [u8]);

#[cold]
pub const fn outside(what: &'static str, address: u32) -> Error {
    Error::new(ErrorKind::OutOfRange, what, "is not in the guest's memory").with_hex(address)
}

#[inline(always)]
fn lent(guest: &(impl Guest + ?Sized), address: u32, len: usize) -> Option<&[u8]> {
    // An empty text may have any address.
    if len == 0 {
        return Some(&[]);
    }
    guest.memory(address, len).filter(|bytes| bytes.len() == len)
}

#[inline(always)]
pub fn read_into(
    guest: &(impl Guest + ?Sized),
    address: u32,
    buffer: &mut [u8],
) -> Result<(), Error> {
    if let Some(bytes) = lent(guest, address, buffer.len()) {
        buffer.copy_from_slice(bytes);
    } else if !guest.copy_from_memory(address, buffer) {
        return Err(outside("address", address));
    }
    Ok(())
}

/// Fails unless there is memory at `address`. Of a guest that only copies, it tries the two ends.
#[inline]
fn check_present(guest: &(impl Guest + ?Sized), address: u32, len: usize) -> Result<(), Error> {
    if lent(guest, address, len).is_some() {
        return Ok(());
    }
    let last = u32::try_from(len - 1).ok().and_then(|distance| address.checked_add(distance));
    let is_present = last.is_some_and(|last| {
        guest.copy_from_memory(address, &mut [0]) && guest.copy_from_memory(last, &mut [0])
    });
    if is_present { Ok(()) } else { Err(outside("address", address)) }
}

/// The address and the size of a handle's block.
#[inline]
pub fn block(guest: &(impl Guest + ?Sized), handle: u32) -> Result<(u32, usize), Error> {
    guest.handle(handle).ok_or_else(|| outside("handle", handle))
}

pub fn copy_of_block(guest: &(impl Guest + ?Sized), handle: u32) -> Result<Vec<u8>, Error> {
    let (address, len) = block(guest, handle)?;
    check_present(guest, address, len)?;
    if len > scratch::MAX_LEN {
        return Err(scratch::TOO_LARGE);
    }
    let mut copy = vec![0; len];
    read_into(guest, address, &mut copy)?;
    Ok(copy)
}

/// The greatest length up to `max_len` that `is_readable` accepts, by binary search.
fn longest(max_len: usize, mut is_readable: impl FnMut(usize) -> bool) -> usize {
    let mut readable = 0;
    let mut unreadable = max_len + 1;
    // Try the full length first: it fits unless the table is near the end of memory.
    let mut len = max_len;
    while readable + 1 < unreadable {
        if is_readable(len) {
            readable = len;
        } else {
            unreadable = len;
        }
        len = readable.midpoint(unreadable);
    }
    readable
}

impl<'c, G: Guest + ?Sized> Call<'c, G> {
    #[inline(always)]
    pub fn array<const N: usize>(&self, address: u32) -> Result<[u8; N], Error> {
        let mut bytes = [0; N];
        read_into(self.guest, address, &mut bytes)?;
        Ok(bytes)
    }

    pub fn word_at(&self, address: u32) -> Result<i16, Error> {
        self.array(address).map(i16::from_be_bytes)
    }

    pub fn long_at(&self, address: u32) -> Result<u32, Error> {
        self.array(address).map(u32::from_be_bytes)
    }

    #[inline(always)]
    pub fn bytes(&self, address: u32, len: usize) -> Result<&[u8], Error> {
        match lent(self.guest, address, len) {
            Some(bytes) => Ok(bytes),
            None => Ok(self.copy(address, len)?),
        }
    }

    /// A copy to change, or to keep while the guest's memory changes.
    #[inline(never)]
    pub fn copy(&self, address: u32, len: usize) -> Result<&'c mut [u8], Error> {
        // A wild length should not make the scratch memory grow.
        check_present(self.guest, address, len)?;
        let copy = self.scratch.take(len)?;
        read_into(self.guest, address, copy)?;
        Ok(copy)
    }

    /// The text of a Pascal string, which has its length in its first byte.
    pub fn pstring(&self, address: u32) -> Result<&[u8], Error> {
        let [len] = self.array(address)?;
        self.bytes(address.wrapping_add(1), len.into())
    }

    #[inline(always)]
    pub fn contents(&self, handle: u32) -> Result<&[u8], Error> {
        let (address, len) = block(self.guest, handle)?;
        self.bytes(address, len)
    }

    /// How many bytes of memory there are from `address` on, up to `max_len`.
    pub fn len_of_memory(&self, address: u32, max_len: usize) -> usize {
        longest(max_len, |len| check_present(self.guest, address, len).is_ok())
    }

    /// As much as there is at `address`, up to `max_len` bytes: for a table that comes as a bare pointer.
    pub fn bytes_up_to(&self, address: u32, max_len: usize) -> Result<&[u8], Error> {
        // With no memory at all, asking for one byte gives the error.
        self.bytes(address, self.len_of_memory(address, max_len).max(1))
    }

    /// Runs `use_table` on such a table. It first gets only the start, which spares a guest that copies.
    pub fn with_table_at<T>(
        &self,
        address: u32,
        max_len: usize,
        mut use_table: impl FnMut(&[u8]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        use_table(self.bytes_up_to(address, USUAL_TABLE_LEN)?)
            .or_else(|_| use_table(self.bytes_up_to(address, max_len)?))
    }

    /// Fails if a write there is bound to. A guest is not asked for writable memory until we write.
    #[inline]
    pub fn check_target(&self, address: u32, len: usize) -> Result<(), Error> {
        check_present(self.guest, address, len)
    }

    #[inline(always)]
    pub fn store(&mut self, address: u32, bytes: &[u8]) -> Result<(), Error> {
        if bytes.is_empty() || self.guest.copy_to_memory(address, bytes) {
            Ok(())
        } else {
            Err(outside("address", address))
        }
    }

    /// Makes all the writes, or none.
    #[inline(always)]
    pub fn store_all<const N: usize>(
        &mut self,
        writes: [Write<'_>; N],
        last: Write<'_>,
    ) -> Result<(), Error> {
        if N == 0 {
            return self.store(last.0, last.1);
        }
        let mut pending = writes.iter().chain([&last]).filter(|(_, bytes)| !bytes.is_empty());
        match (pending.next(), pending.next()) {
            (None, _) => Ok(()),
            (Some(&(address, bytes)), None) => self.store(address, bytes),
            (Some(_), Some(_)) => self.store_or_undo(writes, last),
        }
    }

    /// Memory that can be read may still refuse a write, as ROM does. So we keep the old bytes to put back.
    fn store_or_undo<const N: usize>(
        &mut self,
        writes: [Write<'_>; N],
        last: Write<'_>,
    ) -> Result<(), Error> {
        let mut old: [Write<'_>; N] = writes;
        for (address, bytes) in &mut old {
            *bytes = self.copy(*address, bytes.len())?;
        }
        self.check_target(last.0, last.1.len())?;
        for (done, (address, bytes)) in writes.into_iter().chain([last]).enumerate() {
            if let Err(error) = self.store(address, bytes) {
                for &(address, bytes) in &old[..done] {
                    self.store(address, bytes)?;
                }
                return Err(error);
            }
        }
        Ok(())
    }
}
