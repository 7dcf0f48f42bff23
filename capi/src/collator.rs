//! The collator of a built-in locale, on UTF-8.

use std::ffi::c_char;

use itlkit::sort::{Collator, Strength};

use crate::buffers::{answer, items_mut, itlkit_buffer, itlkit_bytes};
use crate::status::{Failure, guard, invalid, itlkit_status, required};
use crate::system::built_in;

/// An option of a collator: digit runs go by value.
pub const ITLKIT_NATURAL: u32 = 1;
/// An option of a collator: accents and case do not count.
pub const ITLKIT_PRIMARY_ONLY: u32 = 2;
/// An option of a collator: accents count, and case does not.
pub const ITLKIT_IGNORE_CASE: u32 = 4;
/// An option of a collator: spaces and punctuation do not count.
pub const ITLKIT_IGNORE_PUNCTUATION: u32 = 8;
/// An option of a collator: "A" comes before "a".
pub const ITLKIT_CAPITALS_FIRST: u32 = 16;

/// A locale's order.
pub struct itlkit_collator(Collator<'static>);

/// Where a search found its pattern: `len` bytes from `start`. Both are 0 if it did not.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_match {
    pub found: bool,
    pub start: usize,
    pub len: usize,
}

/// Makes the collator of a built-in locale, such as "sv_SE" or "de-u-co-phonebk-kn". `options` is 0,
/// or any of the five above ORed; they add to those of the name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_collator_new(
    locale: *const c_char,
    options: u32,
    collator: Option<&mut *mut itlkit_collator>,
) -> itlkit_status {
    type Setter = fn(Collator<'static>) -> Collator<'static>;
    // Of the two strengths, the weaker comes later, so it wins.
    let setters: [(u32, Setter); 5] = [
        (ITLKIT_NATURAL, |collator| collator.natural(true)),
        (ITLKIT_IGNORE_CASE, |collator| collator.strength(Strength::Secondary)),
        (ITLKIT_PRIMARY_ONLY, |collator| collator.strength(Strength::Primary)),
        (ITLKIT_IGNORE_PUNCTUATION, |collator| collator.ignore_punctuation(true)),
        (ITLKIT_CAPITALS_FIRST, |collator| collator.capitals_first(true)),
    ];
    guard(|| unsafe {
        let place = required(collator)?;
        let known: u32 = setters.iter().map(|(option, _)| option).sum();
        if options & !known != 0 {
            return Err(invalid("an option is unknown"));
        }
        let mut collator = built_in(locale)?.collator()?;
        for (option, set) in setters {
            if options & option != 0 {
                collator = set(collator);
            }
        }
        *place = Box::into_raw(Box::new(itlkit_collator(collator)));
        Ok(())
    })
}

/// Frees it. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_collator_free(collator: Option<Box<itlkit_collator>>) {
    drop(collator);
}

/// `result` is -1, 0 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_collator_compare(
    collator: Option<&itlkit_collator>,
    a: itlkit_bytes,
    b: itlkit_bytes,
    result: Option<&mut i32>,
) -> itlkit_status {
    guard(|| unsafe {
        *required(result)? = required(collator)?.0.compare(a.utf8()?, b.utf8()?) as i32;
        Ok(())
    })
}

/// A key that compares with `memcmp`, and then by length, as its text does. It may change with any
/// release; see `itlkit_collator_version`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_collator_key(
    collator: Option<&itlkit_collator>,
    text: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe { answer(out, required(collator)?.0.key(text.utf8()?).as_ref()) })
}

/// Sorts an array of texts stably, far faster than `qsort` would. On failure it is as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_collator_sort(
    collator: Option<&itlkit_collator>,
    texts: *mut itlkit_bytes,
    count: usize,
) -> itlkit_status {
    guard(|| unsafe {
        let collator = required(collator)?;
        let texts = items_mut(texts, count)?;
        // Check every text before any is moved.
        let mut strings = texts
            .iter()
            .map(|&text| Ok((text.utf8()?, text)))
            .collect::<Result<Vec<_>, Failure>>()?;
        collator.0.sort_by_key(&mut strings, |(string, _)| string);
        for (place, (_, text)) in texts.iter_mut().zip(strings) {
            *place = text;
        }
        Ok(())
    })
}

/// The first part of `text` that equals `pattern` by the collator's options. With `at_start`, nothing
/// that counts may come before it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_collator_find(
    collator: Option<&itlkit_collator>,
    text: itlkit_bytes,
    pattern: itlkit_bytes,
    at_start: bool,
    result: Option<&mut itlkit_match>,
) -> itlkit_status {
    guard(|| unsafe {
        let collator = &required(collator)?.0;
        let text = text.utf8()?;
        let pattern = pattern.utf8()?;
        let range = if at_start {
            collator.find_at_start(text, pattern)
        } else {
            collator.find(text, pattern)
        };
        let found = range.is_some();
        let range = range.unwrap_or_default();
        *required(result)? = itlkit_match { found, start: range.start, len: range.len() };
        Ok(())
    })
}

/// The header that a text goes under in a sorted list. It is empty for a text outside the alphabet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_collator_index_letter(
    collator: Option<&itlkit_collator>,
    text: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let letter = required(collator)?.0.index_letter(text.utf8()?);
        answer(out, letter.unwrap_or_default().as_bytes())
    })
}

/// All the headers in order, with a space between two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_collator_index_letters(
    collator: Option<&itlkit_collator>,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let letters: Vec<&str> = required(collator)?.0.index_letters().collect();
        answer(out, letters.join(" ").as_bytes())
    })
}

/// A number that changes whenever the collator's order or keys do. Store it with an index, and
/// rebuild that when it differs.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_collator_version(
    collator: Option<&itlkit_collator>,
    version: Option<&mut u64>,
) -> itlkit_status {
    guard(|| {
        *required(version)? = required(collator)?.0.version();
        Ok(())
    })
}
