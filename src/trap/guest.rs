//! What the emulator supplies.

use super::memory::read_into;
use super::{Dispatcher, Registers};
use crate::resource::ResourceType;
use crate::{Error, ErrorKind};

/// Low memory's ResErr: a word.
const RESOURCE_ERROR: u32 = 0x0A60;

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
    /// A5, which points to an application's global variables. It is read only to be passed to [`Guest::call`].
    A5 = 13,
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
///
/// There are two ways to offer memory, which may be mixed:
///
/// | | Reading | Writing |
/// |---|---|---|
/// | Lend slices, which is faster | [`memory`](Self::memory) | [`memory_mut`](Self::memory_mut) |
/// | Copy | [`copy_from_memory`](Self::copy_from_memory) | [`copy_to_memory`](Self::copy_to_memory) |
#[allow(unused_variables, reason = "the names document the methods")]
pub trait Guest {
    /// Lends exactly `len` bytes. `None`, the default, if they are not all memory or cannot be lent.
    fn memory(&self, address: u32, len: usize) -> Option<&[u8]> {
        None
    }

    /// The same for writing. We ask only for bytes that we then write, and only through the default
    /// [`copy_to_memory`](Self::copy_to_memory).
    fn memory_mut(&mut self, address: u32, len: usize) -> Option<&mut [u8]> {
        None
    }

    /// Fills `buffer` from memory, and tells whether all of it is there. We call this for what
    /// [`memory`](Self::memory) does not lend.
    fn copy_from_memory(&self, address: u32, buffer: &mut [u8]) -> bool {
        false
    }

    /// Stores all of `bytes`; or else none, and returns false. Every store of ours comes through here.
    #[inline]
    fn copy_to_memory(&mut self, address: u32, bytes: &[u8]) -> bool {
        match self.memory_mut(address, bytes.len()) {
            Some(target) if target.len() == bytes.len() => {
                target.copy_from_slice(bytes);
                true
            }
            _ => false,
        }
    }

    /// A register's value.
    fn register(&self, register: Register) -> u32;

    /// Sets a register.
    fn set_register(&mut self, register: Register, value: u32);

    /// The address and the size of a handle's block, unless it is no handle or is purged.
    fn handle(&self, handle: u32) -> Option<(u32, usize)>;

    /// GetResource: a handle to the first resource of this type and ID in the chain.
    ///
    /// We ask again for every call and never release it, so a resource must get the same handle each time. It
    /// must be loaded whatever ResLoad says, and loading it must not move or purge other blocks.
    fn resource(&mut self, kind: ResourceType, id: i16) -> Option<u32>;

    /// SetHandleSize; true if it worked. If it fails even for the present size, as the default does, a Munger or
    /// ReplaceText that needs it is [not ours](super::Outcome::NotMine).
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

    /// The width of a text in the font of the current port, in pixels times 65,536; at most `i32::MAX`. With `None`,
    /// the default, the traps that measure text are [not ours](super::Outcome::NotMine).
    fn text_width(&self, text: &[u8]) -> Option<i32> {
        None
    }

    /// Sets what ResError answers. By default this is the low-memory variable ResErr, if the guest has memory there.
    #[inline]
    fn set_resource_error(&mut self, code: i16) {
        let mut old = [0; 2];
        if read_into(self, RESOURCE_ERROR, &mut old).is_ok() && old != code.to_be_bytes() {
            self.copy_to_memory(RESOURCE_ERROR, &code.to_be_bytes());
        }
    }

    /// Whether the guest offers [`call`](Self::call). Sorting hooks then go there and not to our sandbox, and
    /// GetFormatOrder is served.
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
