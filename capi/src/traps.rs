//! The trap dispatch for an emulator in C: a struct of callbacks stands in for the trait `Guest`.

use std::ffi::c_void;

use itlkit::resource::ResourceType;
use itlkit::trap::{Dispatcher, Guest, Outcome, Register, Registers};
use itlkit::{Error, ErrorKind};

use crate::buffers::{items, items_mut};
use crate::status::{Failure, guard, itlkit_status, null_pointer, required};

/// The Script Manager's variables for one guest application.
pub struct itlkit_dispatcher(Dispatcher);

/// The registers for a subroutine. On entry the condition codes are clear.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_registers {
    pub d: [u32; 8],
    pub a: [u32; 8],
    pub zero_flag: bool,
}

/// An emulated Macintosh. Zero it, then set `context` and the first five callbacks; the rest may stay
/// null. No callback may unwind or jump out.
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
    /// GetResource: a handle to the loaded resource, or 0. It must not move or purge other blocks.
    pub resource: Option<unsafe extern "C" fn(context: *mut c_void, kind: u32, id: i16) -> u32>,
    /// SetHandleSize; true if it worked. Without this, TransliterateText mostly gives -108.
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
    /// Runs a sorting hook on your processor: loads `registers`, pushes a return address, runs to it,
    /// stores `registers` and restores your own; false if it fails. The hook's traps go to `dispatcher`,
    /// which lasts until this returns. Without this, hooks run in our sandbox.
    pub call: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            address: u32,
            registers: *mut itlkit_registers,
            dispatcher: *mut itlkit_dispatcher,
        ) -> bool,
    >,
    /// Room for later callbacks. Leave it zero.
    pub reserved: [*mut c_void; 8],
}

/// A guest whose callbacks the caller vouches for.
struct Callbacks<'g>(&'g itlkit_guest);

impl<'g> Callbacks<'g> {
    unsafe fn new(guest: Option<&'g itlkit_guest>) -> Result<Self, Failure> {
        let guest = required(guest)?;
        let are_set = guest.memory.is_some()
            && guest.get_register.is_some()
            && guest.set_register.is_some()
            && guest.handle.is_some()
            && guest.resource.is_some();
        if are_set { Ok(Self(guest)) } else { Err(null_pointer()) }
    }
}

/// Calls a callback if it is set.
macro_rules! callback {
    ($guest:ident.$name:ident($($argument:expr),*)) => {
        // SAFETY: that is the promise of `Callbacks::new`.
        $guest.0.$name.map(|callback| unsafe { callback($guest.0.context, $($argument),*) })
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
        self.0.call.is_some()
    }

    fn call(
        &mut self,
        address: u32,
        registers: &mut Registers,
        traps: &mut Dispatcher,
    ) -> Result<(), Error> {
        let mut shared =
            itlkit_registers { d: registers.d, a: registers.a, zero_flag: registers.zero_flag };
        // The hook may call traps itself. C gets a copy of the dispatcher for those, and any
        // variables that they set are copied back.
        let mut dispatcher = itlkit_dispatcher(traps.clone());
        let has_run = callback!(self.call(address, &mut shared, &mut dispatcher)) == Some(true);
        registers.d = shared.d;
        registers.a = shared.a;
        registers.zero_flag = shared.zero_flag;
        *traps = dispatcher.0;
        if !has_run {
            return Err(Error::new(ErrorKind::CodeFault, "a sorting hook", "failed in the guest"));
        }
        Ok(())
    }
}

/// Starts the Script Manager from the guest's 'itlc' and 'itlb' resources.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_dispatcher_new(
    guest: Option<&itlkit_guest>,
    dispatcher: Option<&mut *mut itlkit_dispatcher>,
) -> itlkit_status {
    guard(|| {
        let place = required(dispatcher)?;
        let mut guest = unsafe { Callbacks::new(guest) }?;
        *place = Box::into_raw(Box::new(itlkit_dispatcher(Dispatcher::new(&mut guest)?)));
        Ok(())
    })
}

/// Makes a copy with the same variables, for a snapshot or a new application. Free both.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_dispatcher_clone(
    dispatcher: Option<&itlkit_dispatcher>,
    copy: Option<&mut *mut itlkit_dispatcher>,
) -> itlkit_status {
    guard(|| {
        let place = required(copy)?;
        let original = required(dispatcher)?;
        *place = Box::into_raw(Box::new(itlkit_dispatcher(original.0.clone())));
        Ok(())
    })
}

/// Frees it. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_dispatcher_free(dispatcher: Option<Box<itlkit_dispatcher>>) {
    drop(dispatcher);
}

/// Serves the trap with this A-line word, with the stack as its caller left it. If it is not one of ours,
/// `served` is false. Then, and on any failure, the guest's memory and registers are as they were,
/// but for what a hook on your processor did, and the stack below A7.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_dispatch(
    dispatcher: Option<&mut itlkit_dispatcher>,
    trap: u16,
    guest: Option<&itlkit_guest>,
    served: Option<&mut bool>,
) -> itlkit_status {
    guard(|| {
        let served = required(served)?;
        let mut guest = unsafe { Callbacks::new(guest) }?;
        // In case the dispatch fails.
        *served = false;
        *served = required(dispatcher)?.0.dispatch(trap, &mut guest)? == Outcome::Served;
        Ok(())
    })
}
