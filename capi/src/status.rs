//! Status codes, their messages, and the guard that keeps panics from C.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use itlkit::ErrorKind;

/// How a call ended. Later releases may add codes.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum itlkit_status {
    Ok = 0,
    NullPointer = 1,
    /// The buffer's `len` is now the size that it needs.
    BufferTooSmall = 2,
    /// A field or table reaches past the end of its resource.
    Truncated = 3,
    Invalid = 4,
    Missing = 5,
    Unsupported = 6,
    LimitExceeded = 7,
    /// A character has no counterpart in the other encoding.
    Unmappable = 8,
    /// Also for a guest's pointer, handle or length.
    OutOfRange = 9,
    /// Code inside a resource failed.
    CodeFault = 10,
    /// A bug in itlkit.
    Internal = 11,
}

/// Why a call failed: the status to return, and the message to keep for `itlkit_error_message`.
pub struct Failure(pub itlkit_status, pub String);

impl From<itlkit::Error> for Failure {
    fn from(error: itlkit::Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Truncated => itlkit_status::Truncated,
            ErrorKind::Missing => itlkit_status::Missing,
            ErrorKind::Unsupported | ErrorKind::FeatureOff => itlkit_status::Unsupported,
            // Our own buffers are larger than any real answer.
            ErrorKind::LimitExceeded | ErrorKind::BufferTooSmall => itlkit_status::LimitExceeded,
            ErrorKind::Unmappable => itlkit_status::Unmappable,
            ErrorKind::OutOfRange => itlkit_status::OutOfRange,
            ErrorKind::CodeFault => itlkit_status::CodeFault,
            _ => itlkit_status::Invalid,
        };
        Self(status, error.to_string())
    }
}

pub fn invalid(message: impl Into<String>) -> Failure {
    Failure(itlkit_status::Invalid, message.into())
}

pub fn null_pointer() -> Failure {
    Failure(itlkit_status::NullPointer, "a pointer is null".into())
}

/// Refuses a null pointer, which arrives from C as `None`.
pub fn required<T>(pointer: Option<T>) -> Result<T, Failure> {
    pointer.ok_or_else(null_pointer)
}

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

/// Runs the body of an exported function, and turns how it ended into a status.
pub fn guard(body: impl FnOnce() -> Result<(), Failure>) -> itlkit_status {
    // A panic must not unwind into C.
    let Failure(status, message) = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => return itlkit_status::Ok,
        Ok(Err(failure)) => failure,
        Err(_) => Failure(itlkit_status::Internal, "itlkit has a bug; please report it".into()),
    };
    // This fails only in a thread that is ending, where nobody could read the message.
    let _ = MESSAGE.try_with(|last| last.replace(CString::new(message).unwrap_or_default()));
    status
}

/// The cause of this thread's last failure, in UTF-8. It is ours, and lasts until the thread's next one.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_error_message() -> *const c_char {
    MESSAGE.try_with(|message| message.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}
