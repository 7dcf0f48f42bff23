//! A guest in C: a struct of callbacks stands in for the trait `Guest`.

use std::ffi::c_void;

use itlkit::resource::ResourceType;
use itlkit::trap::{Dispatcher, Guest, Register, Registers};
use itlkit::{Error, ErrorKind};

use crate::buffers::{items, items_mut, itlkit_bytes};
use crate::status::{Failure, null_pointer, required};
use crate::traps::itlkit_dispatcher;

/// Low memory's ResErr.
const RESOURCE_ERROR: u32 = 0x0A60;

/// The registers for a subroutine. On entry the condition codes are clear.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_registers {
    pub d: [u32; 8],
    pub a: [u32; 8],
    pub zero_flag: bool,
}

/// An emulated Macintosh. Zero it, then set `context` and the first five callbacks; the rest may stay
/// null. A guest that cannot lend its memory sets `read` and `write` in place of `memory`. No callback may unwind or jump out.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_guest {
    /// Passed to each callback.
    pub context: *mut c_void,
    /// Where `len` bytes of the guest lie in our memory, or null unless they all do. They stay yours, and
    /// must stay put until the dispatch ends or another callback that can move memory is called.
    pub memory: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            address: u32,
            len: usize,
            for_writing: bool,
        ) -> *mut u8,
    >,
    /// 0 to 7 are D0 to D7, and 8 to 15 are A0 to A7.
    pub get_register: Option<unsafe extern "C" fn(context: *mut c_void, number: u32) -> u32>,
    /// The same numbers.
    pub set_register: Option<unsafe extern "C" fn(context: *mut c_void, number: u32, value: u32)>,
    /// Stores the address and the size of a handle's block; false if it is no handle or is purged.
    pub handle: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            handle: u32,
            address: *mut u32,
            len: *mut u32,
        ) -> bool,
    >,
    /// GetResource: a handle to the loaded resource, or 0. A resource must get the same handle
    /// each time, and be loaded whatever ResLoad says. Loading it must not move or purge other blocks.
    pub resource: Option<unsafe extern "C" fn(context: *mut c_void, kind: u32, id: i16) -> u32>,
    /// SetHandleSize; true if it worked. Without this, TransliterateText mostly gives -108, and a Munger
    /// or ReplaceText that needs it is not served.
    pub resize_handle:
        Option<unsafe extern "C" fn(context: *mut c_void, handle: u32, len: u32) -> bool>,
    /// For SetIntlResource: makes `handle` that resource of an open file; true if it did.
    pub replace_resource: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            file: i16,
            kind: u32,
            id: i16,
            handle: u32,
        ) -> bool,
    >,
    /// The font family of the current port. Without this, the system font.
    pub font: Option<unsafe extern "C" fn(context: *mut c_void) -> i16>,
    /// Seconds since 1904. Without this, the long word at $020C.
    pub now: Option<unsafe extern "C" fn(context: *mut c_void) -> u32>,
    /// Runs a subroutine on your processor: loads `registers`, pushes a return address, runs to it,
    /// stores `registers` and restores your own; false if it fails. Its traps go to `dispatcher`,
    /// which lasts until this returns. Without this, sorting hooks run in our sandbox, and
    /// GetFormatOrder is not served.
    pub call: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            address: u32,
            registers: *mut itlkit_registers,
            dispatcher: *mut itlkit_dispatcher,
        ) -> bool,
    >,
    /// Copies `len` bytes of the guest to `buffer`; false unless they are all there. We call it for what `memory` does
    /// not give.
    pub read: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            address: u32,
            buffer: *mut u8,
            len: usize,
        ) -> bool,
    >,
    /// Stores all `len` bytes in the guest; or else none, and is false. With this, every store of ours goes here.
    pub write: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            address: u32,
            bytes: *const u8,
            len: usize,
        ) -> bool,
    >,
    /// The width of a text in the font of the current port, in pixels times 65,536. Without this, the traps that
    /// measure text are not served.
    pub text_width: Option<unsafe extern "C" fn(context: *mut c_void, text: itlkit_bytes) -> i32>,
    /// Sets what ResError answers. Without this, we set the word at $0A60.
    pub set_resource_error: Option<unsafe extern "C" fn(context: *mut c_void, code: i16)>,
    /// Room for later callbacks. Leave it zero.
    pub reserved: [*mut c_void; 4],
}

/// A guest whose callbacks the caller vouches for.
pub struct Callbacks<'g>(Option<&'g itlkit_guest>);

impl<'g> Callbacks<'g> {
    /// For serving traps.
    pub unsafe fn new(guest: Option<&'g itlkit_guest>) -> Result<Self, Failure> {
        let guest = required(guest)?;
        let has_memory = guest.memory.is_some() || guest.read.is_some() && guest.write.is_some();
        let are_set = has_memory
            && guest.get_register.is_some()
            && guest.set_register.is_some()
            && guest.handle.is_some()
            && guest.resource.is_some();
        if are_set { Ok(Self(Some(guest))) } else { Err(null_pointer()) }
    }

    /// For the Script Manager alone, which can do without any callback.
    pub unsafe fn partial(guest: Option<&'g itlkit_guest>) -> Self {
        Self(guest)
    }
}

/// Calls a callback if it is set.
macro_rules! callback {
    ($guest:ident.$name:ident($($argument:expr),*)) => {
        // SAFETY: that is the promise of `Callbacks::new`.
        $guest.0.and_then(|guest| Some(unsafe { guest.$name?(guest.context, $($argument),*) }))
    };
}

impl Guest for Callbacks<'_> {
    fn memory(&self, address: u32, len: usize) -> Option<&[u8]> {
        let data = callback!(self.memory(address, len, false))?;
        unsafe { items(data, len) }.ok()
    }

    fn memory_mut(&mut self, address: u32, len: usize) -> Option<&mut [u8]> {
        let data = callback!(self.memory(address, len, true))?;
        unsafe { items_mut(data, len) }.ok()
    }

    fn copy_from_memory(&self, address: u32, buffer: &mut [u8]) -> bool {
        callback!(self.read(address, buffer.as_mut_ptr(), buffer.len())) == Some(true)
    }

    fn copy_to_memory(&mut self, address: u32, bytes: &[u8]) -> bool {
        callback!(self.write(address, bytes.as_ptr(), bytes.len())).unwrap_or_else(|| {
            let target = self.memory_mut(address, bytes.len());
            target.map(|target| target.copy_from_slice(bytes)).is_some()
        })
    }

    fn text_width(&self, text: &[u8]) -> Option<i32> {
        callback!(self.text_width(itlkit_bytes { data: text.as_ptr(), len: text.len() }))
    }

    fn set_resource_error(&mut self, code: i16) {
        if callback!(self.set_resource_error(code)).is_none() {
            // As the trait does by default.
            let code = code.to_be_bytes();
            let mut old = [0; 2];
            let is_stale = match self.memory(RESOURCE_ERROR, code.len()) {
                Some(old) => old != code,
                None => self.copy_from_memory(RESOURCE_ERROR, &mut old) && old != code,
            };
            if is_stale {
                self.copy_to_memory(RESOURCE_ERROR, &code);
            }
        }
    }

    fn register(&self, register: Register) -> u32 {
        callback!(self.get_register(register.number() as u32)).unwrap_or(0)
    }

    fn set_register(&mut self, register: Register, value: u32) {
        callback!(self.set_register(register.number() as u32, value));
    }

    fn handle(&self, handle: u32) -> Option<(u32, usize)> {
        let mut address = 0;
        let mut len = 0;
        callback!(self.handle(handle, &mut address, &mut len))?.then_some((address, len as usize))
    }

    fn resource(&mut self, kind: ResourceType, id: i16) -> Option<u32> {
        callback!(self.resource(u32::from_be_bytes(kind.0), id)).filter(|&handle| handle != 0)
    }

    fn resize_handle(&mut self, handle: u32, len: usize) -> bool {
        u32::try_from(len).is_ok_and(|len| callback!(self.resize_handle(handle, len)) == Some(true))
    }

    fn replace_resource(&mut self, file: i16, kind: ResourceType, id: i16, handle: u32) -> bool {
        callback!(self.replace_resource(file, u32::from_be_bytes(kind.0), id, handle)) == Some(true)
    }

    fn font(&self) -> i16 {
        callback!(self.font()).unwrap_or(0)
    }

    fn now(&self) -> Option<u32> {
        callback!(self.now())
    }

    fn runs_code(&self) -> bool {
        self.0.is_some_and(|guest| guest.call.is_some())
    }

    fn call(
        &mut self,
        address: u32,
        registers: &mut Registers,
        traps: &mut Dispatcher,
    ) -> Result<(), Error> {
        let mut shared =
            itlkit_registers { d: registers.d, a: registers.a, zero_flag: registers.zero_flag };
        // The routine may call traps itself. C gets a copy of the dispatcher for those, and any
        // variables that they set are copied back.
        let mut dispatcher = itlkit_dispatcher(traps.clone());
        let has_run = callback!(self.call(address, &mut shared, &mut dispatcher)) == Some(true);
        registers.d = shared.d;
        registers.a = shared.a;
        registers.zero_flag = shared.zero_flag;
        *traps = dispatcher.0;
        if !has_run {
            return Err(Error::new(ErrorKind::CodeFault, "a routine", "failed in the guest"));
        }
        Ok(())
    }
}
