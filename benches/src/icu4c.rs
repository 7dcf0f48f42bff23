//! ICU4C's collator, with its default settings.

use std::cmp::Ordering;
use std::ffi::{CStr, CString, c_char, c_int, c_void};

unsafe extern "C" {
    fn peer_open(locale: *const c_char) -> *const c_void;
    fn peer_close(collator: *const c_void);
    fn peer_compare(
        collator: *const c_void,
        a: *const u16,
        a_len: i32,
        b: *const u16,
        b_len: i32,
    ) -> c_int;
    fn peer_compare_utf8(
        collator: *const c_void,
        a: *const u8,
        a_len: i32,
        b: *const u8,
        b_len: i32,
    ) -> c_int;
    fn peer_key(
        collator: *const c_void,
        text: *const u16,
        len: i32,
        key: *mut u8,
        capacity: i32,
    ) -> i32;
}

/// One that is handed out is never closed, so the pointer stays valid. Each call passes slices with their own lengths.
#[derive(Clone, Copy)]
pub struct Collator(*const c_void);

impl Collator {
    pub fn open(locale: &str) -> Self {
        let name = CString::new(locale).unwrap();
        let collator = unsafe { peer_open(name.as_ptr()) };
        assert!(!collator.is_null(), "ICU4C cannot open {locale}");
        Self(collator)
    }

    /// Opens a collator, compares two texts, and closes it.
    pub fn compare_once(locale: &CStr, a: &[u16], b: &[u16]) -> Ordering {
        let collator = Self(unsafe { peer_open(locale.as_ptr()) });
        assert!(!collator.0.is_null(), "ICU4C cannot open {locale:?}");
        let order = collator.compare(a, b);
        unsafe { peer_close(collator.0) };
        order
    }

    pub fn compare(self, a: &[u16], b: &[u16]) -> Ordering {
        unsafe { peer_compare(self.0, a.as_ptr(), a.len() as i32, b.as_ptr(), b.len() as i32) }
            .cmp(&0)
    }

    pub fn compare_utf8(self, a: &str, b: &str) -> Ordering {
        unsafe { peer_compare_utf8(self.0, a.as_ptr(), a.len() as i32, b.as_ptr(), b.len() as i32) }
            .cmp(&0)
    }

    pub fn key<'b>(self, text: &[u16], buffer: &'b mut [u8]) -> &'b [u8] {
        let len = unsafe {
            peer_key(
                self.0,
                text.as_ptr(),
                text.len() as i32,
                buffer.as_mut_ptr(),
                buffer.len() as i32,
            )
        };
        &buffer[..len as usize]
    }
}
