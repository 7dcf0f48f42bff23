//! Munger and ReplaceText, which edit the text of a handle and change its size.

use super::call::{Call, NIL, Served, at};
use super::memory::block;
use super::{Guest, Outcome};
use crate::Error;
use crate::text::BufferSink;
use crate::toolbox::Replacement;
use crate::toolbox::splice::{NOT_FOUND, find, range_at_offset};

/// memFullErr.
pub const MEMORY_FULL: i16 = -108;
/// nilHandleErr, which also stands for a purged handle.
const NIL_HANDLE: i16 = -109;

pub enum Rewrite {
    Done,
    NoRoom,
    /// The guest does not resize handles for us at all.
    CannotResize,
}

/// Makes `new_end` the rest of a handle's block from `offset` on. Unless that is done, nothing changes.
pub fn rewrite_end(
    call: &mut Call<'_, impl Guest + ?Sized>,
    handle: u32,
    offset: usize,
    new_end: &[u8],
) -> Result<Rewrite, Error> {
    let (address, old_len) = block(call.guest, handle)?;
    call.check_target(address, old_len)?;
    let new_len = offset + new_end.len();
    if new_len != old_len {
        // Only a guest that resizes nothing refuses the present size. We ask that first, so that the Memory
        // Manager's error code is that of the real attempt.
        if !call.guest.resize_handle(handle, old_len) {
            return Ok(Rewrite::CannotResize);
        }
        if !call.guest.resize_handle(handle, new_len) {
            return Ok(Rewrite::NoRoom);
        }
    }
    // The block may have moved.
    let (address, _) = block(call.guest, handle)?;
    call.store(at(address, offset), new_end)?;
    Ok(Rewrite::Done)
}

/// The steps are those of `toolbox::munger`.
pub fn munger(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let replacement_len = call.pop_signed_long()?;
    let replacement = call.pop_long()?;
    let target_len = call.pop_signed_long()?;
    let target = call.pop_long()?;
    let offset = call.pop_signed_long()?;
    let handle = call.pop_long()?;

    let Some((address, len)) = call.guest.handle(handle) else {
        return answer(call, NIL_HANDLE.into());
    };
    let Some(mut place) = range_at_offset(len, offset, target_len) else {
        return answer(call, NOT_FOUND);
    };
    if target != NIL && target_len != 0 {
        let Some(found) =
            find(call.bytes(address, len)?, place.start, call.bytes(target, place.len())?)
        else {
            return answer(call, NOT_FOUND);
        };
        if replacement == NIL {
            return answer(call, found.start as i32);
        }
        place = found;
    }
    let Ok(replacement_len) = usize::try_from(if replacement == NIL { 0 } else { replacement_len })
    else {
        return answer(call, NOT_FOUND);
    };
    let after_replacement = (place.start + replacement_len) as i32;

    // The replacement may lie inside the block, which may move. So it is copied first.
    if replacement_len == place.len() {
        let replacement = call.copy(replacement, replacement_len)?;
        return call
            .finish([(at(address, place.start), replacement)], &after_replacement.to_be_bytes());
    }
    let rest = call.bytes(at(address, place.end), len - place.end)?;
    let new_end = call.scratch.joined(&[call.bytes(replacement, replacement_len)?, rest])?;
    call.commit(size_of::<i32>())?;
    match rewrite_end(call, handle, place.start, new_end)? {
        Rewrite::Done => answer(call, after_replacement),
        Rewrite::NoRoom => answer(call, MEMORY_FULL.into()),
        Rewrite::CannotResize => Ok(Outcome::NotMine),
    }
}

fn answer(call: &mut Call<'_, impl Guest + ?Sized>, result: i32) -> Served {
    call.finish([], &result.to_be_bytes())
}

pub fn replace_text(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let key = call.pop_long()?;
    let substitution = call.pop_long()?;
    let text = call.pop_long()?;
    if call.guest.handle(text).is_none() || call.guest.handle(substitution).is_none() {
        return call.finish_with([], NIL_HANDLE);
    }
    let encoding = call.font_encoding();
    let replacement = Replacement {
        text: call.contents(text)?,
        substitution: call.contents(substitution)?,
        key: call.pstring(key)?,
        encoding,
    };
    let Ok(len) = replacement.result_len() else { return call.finish_with([], MEMORY_FULL) };
    let result = call.scratch.take(len)?;
    let count = replacement.write(&mut BufferSink::new(result));
    if count == 0 {
        return call.finish_with([], 0);
    }
    call.commit(size_of::<i16>())?;
    match rewrite_end(call, text, 0, result)? {
        // A negative count would read as an error.
        Rewrite::Done => call.finish_with([], count.try_into().unwrap_or(i16::MAX)),
        Rewrite::NoRoom => call.finish_with([], MEMORY_FULL),
        Rewrite::CannotResize => Ok(Outcome::NotMine),
    }
}
