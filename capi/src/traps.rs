//! The trap dispatch for an emulator in C.

use itlkit::trap::{self, Dispatcher, Outcome, Signature};

use crate::guest::{Callbacks, itlkit_guest};
use crate::status::{guard, itlkit_status, required};

/// The Script Manager's variables for one guest application.
pub struct itlkit_dispatcher(pub(crate) Dispatcher);

impl itlkit_dispatcher {
    /// For the caller to own.
    pub(crate) fn boxed(dispatcher: Dispatcher) -> *mut Self {
        Box::into_raw(Box::new(Self(dispatcher)))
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
        *place = itlkit_dispatcher::boxed(Dispatcher::new(&mut guest)?);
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
        *place = itlkit_dispatcher::boxed(original.0.clone());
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

/// The sizes of a call on the stack.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_signature {
    /// The bytes that the trap pops: its arguments and its selector.
    pub argument_len: u32,
    /// The bytes of the result, which then lies at the top of the stack.
    pub result_len: u32,
}

fn tell(signature: Option<Signature>, place: Option<&mut itlkit_signature>) -> bool {
    if let (Some(signature), Some(place)) = (signature, place) {
        place.argument_len = signature.argument_len as u32;
        place.result_len = signature.result_len as u32;
    }
    signature.is_some()
}

/// Whether we serve a trap, given a guest that offers what it needs. `selector` is ignored for a trap that has none.
/// If so, `signature` gets its sizes, unless it is null.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_serves(
    trap: u16,
    selector: u32,
    signature: Option<&mut itlkit_signature>,
) -> bool {
    tell(trap::signature(trap, selector), signature)
}

/// Whether the last dispatch failed after it had read its selector. If so, `signature` gets the sizes of that call. To
/// let the guest go on, add `argument_len` to A7 and store a result there.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_failed_call(
    dispatcher: Option<&itlkit_dispatcher>,
    signature: Option<&mut itlkit_signature>,
) -> bool {
    tell(dispatcher.and_then(|dispatcher| dispatcher.0.failed_call()), signature)
}
