//! Turns the caller's pointers and lengths into slices, and copies answers back.
//!
//! Null pointers and impossible lengths are caught here. That the memory is valid is the caller's
//! promise, which the first lines of the header state.

use std::ffi::{CStr, c_char};
use std::slice;

use crate::status::{Failure, invalid, itlkit_status, null_pointer, required};

/// Bytes to read: a text or a resource. `data` may be null if `len` is 0.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct itlkit_bytes {
    pub data: *const u8,
    pub len: usize,
}

/// Room for an answer. `len` is set to the answer's size, whether or not it fits; if it does not,
/// nothing is written. If there is room, a NUL follows it. `data` may be null if `capacity` is 0.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_buffer {
    pub data: *mut u8,
    pub capacity: usize,
    pub len: usize,
}

/// Room for an answer of the Toolbox before it is copied out. None is longer.
pub(crate) const SCRATCH_LEN: usize = 5000;

/// Checks what can be checked of a pointer to `len` items.
fn check<T>(data: *const T, len: usize) -> Result<(), Failure> {
    if len.checked_mul(size_of::<T>()).is_none_or(|size| isize::try_from(size).is_err()) {
        return Err(invalid("a length is negative or impossibly large"));
    }
    if data.is_null() { Err(null_pointer()) } else { Ok(()) }
}

/// The caller's array as a slice. `data` must point to `len` items that stay unchanged for `'a`.
pub unsafe fn items<'a, T>(data: *const T, len: usize) -> Result<&'a [T], Failure> {
    if len == 0 {
        return Ok(&[]);
    }
    check(data, len)?;
    Ok(unsafe { slice::from_raw_parts(data, len) })
}

/// The same, to change. `data` must point to `len` items that nothing else uses for `'a`.
pub unsafe fn items_mut<'a, T>(data: *mut T, len: usize) -> Result<&'a mut [T], Failure> {
    if len == 0 {
        return Ok(&mut []);
    }
    check(data, len)?;
    Ok(unsafe { slice::from_raw_parts_mut(data, len) })
}

/// A C string in UTF-8. `text` must be null or end with a NUL.
pub unsafe fn c_string<'a>(text: *const c_char) -> Result<&'a str, Failure> {
    check(text, 1)?;
    unsafe { CStr::from_ptr(text) }.to_str().map_err(|error| invalid(error.to_string()))
}

impl itlkit_bytes {
    pub unsafe fn get<'a>(self) -> Result<&'a [u8], Failure> {
        unsafe { items(self.data, self.len) }
    }

    pub unsafe fn utf8<'a>(self) -> Result<&'a str, Failure> {
        str::from_utf8(unsafe { self.get() }?).map_err(|error| invalid(error.to_string()))
    }
}

/// Copies an answer to the caller's buffer.
pub unsafe fn answer(buffer: Option<&mut itlkit_buffer>, bytes: &[u8]) -> Result<(), Failure> {
    let buffer = required(buffer)?;
    buffer.len = bytes.len();
    let room = unsafe { items_mut(buffer.data, buffer.capacity) }?;
    let too_small = || {
        Failure(itlkit_status::BufferTooSmall, format!("the buffer needs {} bytes", bytes.len()))
    };
    let (filled, rest) = room.split_at_mut_checked(bytes.len()).ok_or_else(too_small)?;
    filled.copy_from_slice(bytes);
    if let Some(end) = rest.first_mut() {
        *end = 0;
    }
    Ok(())
}
