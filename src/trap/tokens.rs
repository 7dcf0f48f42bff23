//! IntlTokenize, and the layouts of its records.

use alloc::{vec, vec::Vec};

use super::Guest;
use super::call::{Call, Served, length};
use crate::bytes::long;
use crate::code::TokenCode;
use crate::resource::{Itl4, ResourceType};
use crate::token::{Syntax, TokenBlock, TokenRecord};
use crate::{Error, ErrorKind, toolbox};

// The TokenBlock, without its reserved end.
const BLOCK_LEN: usize = 68;
const TOKEN_COUNT: usize = 16;
const STRING_COUNT: usize = 28;
const OPTIONS: usize = 32;
const CODES: usize = 36;
const RECORD_LEN: usize = 14;

pub fn tokenize(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let address = call.pop_long()?;
    let raw: [u8; BLOCK_LEN] = call.array(address)?;
    let (source, token_list, string_list) =
        (long::<0, _>(&raw), long::<8, _>(&raw), long::<20, _>(&raw));
    let count = |value: u32| length(value.cast_signed());
    let (do_string, do_append) = (raw[OPTIONS] != 0, raw[OPTIONS + 1] != 0);
    let so_far = |value: u32| if do_append { count(value) } else { Ok(0) };
    let (first, capacity) = (so_far(long::<TOKEN_COUNT, _>(&raw))?, count(long::<12, _>(&raw))?);
    if first > capacity {
        return Err(Error::new(
            ErrorKind::OutOfRange,
            "the token count",
            "exceeds the length of the token list",
        ));
    }
    // This also bounds what is allocated by the guest's memory.
    call.bytes(token_list, first.saturating_mul(RECORD_LEN))?;
    let handle = call.or_current(long::<64, _>(&raw), ResourceType::ITL4)?;
    let text = call.text(source, long::<4, _>(&raw).cast_signed())?;

    // An empty Literal may come with each byte.
    let mut tokens = vec![TokenRecord::default(); capacity.min(first + 2 * text.len() + 1)];
    let mut strings = Vec::from(if do_string {
        call.text(string_list, long::<24, _>(&raw).cast_signed())?
    } else {
        &[]
    });
    let mut block = TokenBlock::new(syntax(&raw), &mut tokens);
    block.strings = do_string.then_some(&mut strings);
    (block.append, block.token_count) = (do_append, first);
    block.string_count =
        count(long::<STRING_COUNT, _>(&raw)).ok().filter(|_| do_append).unwrap_or(0);
    let status = toolbox::intl_tokenize(text, &mut block, Itl4::parse(call.contents(handle)?)?)?;

    let new = block.filled().get(first..).unwrap_or_default();
    let records: Vec<u8> =
        new.iter().flat_map(|token| record(token, source, string_list)).collect();
    let [token_count, string_count] =
        [block.token_count, block.string_count].map(|count| (count as u32).to_be_bytes());
    let at = |start: u32, offset: usize| start.wrapping_add(offset as u32);
    let writes = [
        (at(token_list, first * RECORD_LEN), &records[..]),
        (string_list, &strings),
        (at(address, TOKEN_COUNT), &token_count),
        (at(address, STRING_COUNT), if do_string { &string_count } else { &[] }),
    ];
    call.finish(writes, &[status.0.cast_unsigned()])
}

fn syntax(raw: &[u8; BLOCK_LEN]) -> Syntax {
    let code = |index: usize| {
        TokenCode(i16::from_be_bytes([raw[CODES + 2 * index], raw[CODES + 2 * index + 1]]))
    };
    Syntax::from_block_codes(core::array::from_fn(code))
        .with_alphanumerics(raw[OPTIONS + 2] != 0)
        .with_nesting(raw[OPTIONS + 3] != 0)
}

fn record(token: &TokenRecord, source: u32, string_list: u32) -> impl Iterator<Item = u8> + use<> {
    let string = token.string_offset.map_or(0, |offset| string_list.wrapping_add(offset as u32));
    let longs = [source.wrapping_add(token.offset as u32), token.len as u32, string];
    token.code.0.to_be_bytes().into_iter().chain(longs.into_iter().flat_map(u32::to_be_bytes))
}
