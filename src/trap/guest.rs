//! What the emulator supplies.

use super::{Dispatcher, Registers};
use crate::resource::ResourceType;
use crate::{Error, ErrorKind};

/// The registers in which traps take their arguments. Go by [`number`](Self::number), since later
/// traps may use others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Register {
    /// D0.
    D0 = 0,
    /// A0.
    A0 = 8,
    /// A1.
    A1 = 9,
    /// A7, the stack pointer.
    A7 = 15,
}

impl Register {
    /// 0 to 7 for D0 to D7, and 8 to 15 for A0 to A7.
    pub const fn number(self) -> usize {
        self as usize
    }
}

/// An emulated Macintosh. Addresses come as the guest gave them, so a 24-bit machine masks them.
#[allow(unused_variables, reason = "the names document the methods")]
pub trait Guest {
    /// Exactly `len` bytes, unless they are not all memory.
    fn memory(&self, address: u32, len: usize) -> Option<&[u8]>;

    /// The same for writing.
    fn memory_mut(&mut self, address: u32, len: usize) -> Option<&mut [u8]>;

    /// A register's value.
    fn register(&self, register: Register) -> u32;

    /// Sets a register.
    fn set_register(&mut self, register: Register, value: u32);

    /// The address and the size of a handle's block, unless it is no handle or is purged.
    fn handle(&self, handle: u32) -> Option<(u32, usize)>;

    /// GetResource: a handle to the first resource of this type and ID in the chain, loaded. It must
    /// not move or purge other blocks.
    fn resource(&mut self, kind: ResourceType, id: i16) -> Option<u32>;

    /// SetHandleSize, for TransliterateText; true if it worked.
    fn resize_handle(&mut self, handle: u32, len: usize) -> bool {
        false
    }

    /// For SetIntlResource: makes `handle` the resource of this type and ID in an open file. If this
    /// returns false, that trap is [not ours](super::Outcome::NotMine).
    fn replace_resource(&mut self, file: i16, kind: ResourceType, id: i16, handle: u32) -> bool {
        false
    }

    /// The font family of the current port. By default 0, the system font.
    fn font(&self) -> i16 {
        0
    }

    /// Today, in seconds since 1904. With `None`, the default, it is the low-memory variable Time.
    fn now(&self) -> Option<u32> {
        None
    }

    /// Whether sorting hooks that hold code are to go to [`call`](Self::call), not to our sandbox.
    fn runs_code(&self) -> bool {
        false
    }

    /// Runs the subroutine at `address` on the guest's own processor: loads `registers`, pushes a
    /// return address, runs to it, stores `registers` and restores its own. The code may call
    /// traps, which go to `traps`.
    ///
    /// # Errors
    ///
    /// The code fails or does not end; bounding it is up to the emulator.
    fn call(
        &mut self,
        address: u32,
        registers: &mut Registers,
        traps: &mut Dispatcher,
    ) -> Result<(), Error> {
        Err(Error::new(ErrorKind::Unsupported, "the guest", "cannot run code"))
    }
}

#[cold]
pub(super) const fn outside(what: &'static str, address: u32) -> Error {
    Error::new(ErrorKind::OutOfRange, what, "is not in the guest's memory").with_hex(address)
}

#[inline]
pub(super) fn bytes(
    guest: &(impl Guest + ?Sized),
    address: u32,
    len: usize,
) -> Result<&[u8], Error> {
    // An empty text may have any address.
    let bytes =
        guest.memory(address, len).filter(|bytes| bytes.len() == len).or((len == 0).then_some(&[]));
    bytes.ok_or_else(|| outside("address", address))
}

#[inline]
pub(super) fn block(guest: &(impl Guest + ?Sized), handle: u32) -> Result<(u32, usize), Error> {
    guest.handle(handle).ok_or_else(|| outside("handle", handle))
}

#[inline]
pub(super) fn contents(guest: &(impl Guest + ?Sized), handle: u32) -> Result<&[u8], Error> {
    let (address, len) = block(guest, handle)?;
    bytes(guest, address, len)
}
