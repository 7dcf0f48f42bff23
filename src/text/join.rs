//! Writes many dates or numbers at once.
//!
//! A single value goes through a block on the stack, is validated, and is copied. Here the fast
//! path writes each value right after the one before, and that is done once for a page of them.

use super::render::{self, Block, Render};
use super::{InlineText, Sink};
use crate::vector::{self, prelude::*};

const PAGE_LEN: usize = 4096;
/// A longer separator is not worth a fast path.
const SHORT_SEPARATOR: usize = 8;

/// The whole loop is compiled for the vector unit, so that a kernel is inlined into it.
#[inline(always)]
pub(crate) fn join(
    values: impl Iterator<Item = impl Render>,
    separator: &[u8],
    sink: &mut dyn Sink,
) {
    match vector::detect() {
        Some(unit) => unit.vectorize(
            #[inline(always)]
            || join_by_pages(values, separator, sink),
        ),
        None => join_by_pages(values, separator, sink),
    }
}

#[inline(always)]
fn join_by_pages(
    mut values: impl Iterator<Item = impl Render>,
    separator: &[u8],
    sink: &mut dyn Sink,
) {
    let Some(first) = values.next() else { return };
    render::render(first, sink);

    let mut short = InlineText::<SHORT_SEPARATOR>::EMPTY;
    let is_short = short.push(&[separator]).is_ok();
    let short_len = short.len().min(SHORT_SEPARATOR);
    let mut page = [0; PAGE_LEN + SHORT_SEPARATOR + size_of::<Block>()];
    let mut len = 0;
    for value in values {
        if len >= PAGE_LEN {
            sink.put(&page[..len]);
            len = 0;
        }
        page[len..len + SHORT_SEPARATOR].copy_from_slice(&short.padded::<SHORT_SEPARATOR>());
        let start = len + short_len;
        if is_short
            && let Some(block) = page[start..].first_chunk_mut()
            && let Some(filled) = value.fill(block)
        {
            len = start + filled;
        } else {
            sink.put(&page[..len]);
            len = 0;
            sink.put(separator);
            render::stream_whole(value, sink);
        }
    }
    sink.put(&page[..len]);
}
