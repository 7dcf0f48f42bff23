//! IntlTokenize.

use alloc::{vec, vec::Vec};

use super::Guest;
use super::call::{Call, Served, length};
use crate::bytes::long;
use crate::code::TokenCode;
use crate::resource::{Itl4, ResourceType};
use crate::token::layout::*;
use crate::token::{Syntax, TokenBlock, TokenRecord};
use crate::{Error, ErrorKind, toolbox};

pub fn tokenize(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let address = call.pop_long()?;
    let raw: [u8; RESERVED] = call.array(address)?;
    let source = long::<SOURCE, _>(&raw);
    let token_list = long::<TOKEN_LIST, _>(&raw);
    let string_list = long::<STRING_LIST, _>(&raw);
    let count = |value: u32| length(value.cast_signed());
    let do_string = raw[OPTIONS] != 0;
    let do_append = raw[OPTIONS + 1] != 0;
    let first = if do_append { count(long::<TOKEN_COUNT, _>(&raw))? } else { 0 };
    let capacity = count(long::<TOKEN_CAPACITY, _>(&raw))?;
    if first > capacity {
        return Err(Error::new(
            ErrorKind::OutOfRange,
            "the token count",
            "exceeds the length of the token list",
        ));
    }
    call.bytes(token_list, first.saturating_mul(RECORD_LEN))?;
    let handle = call.or_current(long::<ITL4_HANDLE, _>(&raw), ResourceType::ITL4)?;
    let text = call.text(source, long::<SOURCE_LEN, _>(&raw).cast_signed())?;

    // An empty Literal may come with each byte. One record past the end of memory makes the error.
    let capacity = capacity.min(text.len().saturating_mul(2).saturating_add(first + 1));
    let room = call.bytes_up_to(token_list, capacity.saturating_mul(RECORD_LEN).min(1 << 31));
    let capacity = capacity.min(room.map_or(0, <[u8]>::len) / RECORD_LEN + 1);
    let mut tokens = vec![TokenRecord::default(); capacity];
    let mut strings = Vec::from(if do_string {
        call.text(string_list, long::<STRING_CAPACITY, _>(&raw).cast_signed())?
    } else {
        &[]
    });
    let mut block = TokenBlock::new(syntax(&raw), &mut tokens);
    block.strings = do_string.then_some(&mut strings);
    block.append = do_append;
    block.token_count = first;
    block.string_count =
        count(long::<STRING_COUNT, _>(&raw)).ok().filter(|_| do_append).unwrap_or(0);
    let status = toolbox::intl_tokenize(text, &mut block, Itl4::parse(call.contents(handle)?)?)?;

    let at = |start: u32, offset: usize| start.wrapping_add(offset as u32);
    let image = |token: &TokenRecord| {
        let string = token.string_offset.map_or(0, |offset| at(string_list, offset));
        record(token.code, at(source, token.offset), token.len, string)
    };
    let records: Vec<u8> = block.filled().iter().skip(first).flat_map(image).collect();
    let [token_count, string_count] =
        [block.token_count, block.string_count].map(|count| (count as u32).to_be_bytes());
    // The string list goes first, since its unused end may lie over the others.
    let writes = [
        (string_list, &strings[..]),
        (at(token_list, first * RECORD_LEN), &records),
        (at(address, TOKEN_COUNT), &token_count),
        (at(address, STRING_COUNT), if do_string { &string_count } else { &[] }),
    ];
    call.finish(writes, &[status.0.cast_unsigned()])
}

fn syntax(raw: &[u8; RESERVED]) -> Syntax {
    let code = |index: usize| {
        TokenCode(i16::from_be_bytes([raw[CODES + 2 * index], raw[CODES + 2 * index + 1]]))
    };
    Syntax::from_block_codes(core::array::from_fn(code))
        .with_alphanumerics(raw[OPTIONS + 2] != 0)
        .with_nesting(raw[OPTIONS + 3] != 0)
}
