//! What the targets share. Most start from our own tables, since damage to a sound resource gets
//! further than bytes made from nothing.

pub mod order;

use std::ops::Range;

use itlkit::code::TokenCode;
use itlkit::token::{TokenState, Tokens};
use itlkit::{Locale, TextForm, locales};

/// A place and a byte.
pub type Change = (u16, u8);

pub fn damaged(bytes: &[u8], changes: &[Change]) -> Vec<u8> {
    let mut changed = bytes.to_vec();
    for &(at, byte) in changes.iter().filter(|_| !bytes.is_empty()) {
        changed[usize::from(at) % bytes.len()] = byte;
    }
    changed
}

pub fn locale(choice: u16) -> Locale<'static> {
    locales::all().nth(usize::from(choice) % locales::all().len()).unwrap()
}

/// Each token, with the state after it.
pub fn tokens_with_states<'k, 't: 'k, F: TextForm + ?Sized>(
    mut tokens: Tokens<'k, 't, F>,
) -> Vec<(TokenCode, Range<usize>, TokenState)> {
    let mut found = Vec::new();
    while let Some(token) = tokens.next() {
        found.push((token.code(), token.range(), tokens.state()));
    }
    found
}

#[cfg(fuzzing)]
pub use itlkit::{at_each_level, same_at_each_level};

/// The library has its switch only in a build for fuzzing. This stands in for it under clippy.
#[cfg(not(fuzzing))]
pub fn at_each_level(mut check: impl FnMut()) {
    check();
}

/// As [`at_each_level`].
#[cfg(not(fuzzing))]
pub fn same_at_each_level<T: PartialEq + std::fmt::Debug>(mut answer: impl FnMut() -> T) -> T {
    answer()
}
