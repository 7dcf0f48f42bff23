//! IntlTokenize. Its one argument points to a TokenBlock, whose layout is in `token::layout`.

use alloc::{vec, vec::Vec};

use super::call::{Call, NIL, Served, at, length};
use super::{Guest, scratch};
use crate::bytes::long;
use crate::code::TokenCode;
use crate::resource::{Itl4, ResourceType};
use crate::token::layout::*;
use crate::token::{Syntax, TableRoutines, TokenBlock, TokenRecord};
use crate::{Error, ErrorKind, toolbox};

/// The fields of a guest's TokenBlock.
struct GuestBlock {
    source: u32,
    source_len: usize,
    token_list: u32,
    token_capacity: usize,
    /// The tokens that are there already, if the call appends.
    first_token: usize,
    /// `None` unless the caller wants strings.
    string_list: Option<u32>,
    string_capacity: usize,
    /// Likewise the bytes of strings that are there already.
    first_string: usize,
    append: bool,
    syntax: Syntax,
    itl4: u32,
}

impl GuestBlock {
    fn parse(raw: &[u8; RESERVED]) -> Self {
        let count = |value: u32| length(value.cast_signed());
        let [do_string, append, alphanumerics, nesting] =
            core::array::from_fn(|index| raw[OPTIONS + index] != 0);
        let (codes, _) = raw[CODES..].as_chunks();
        let codes = core::array::from_fn(|index| TokenCode(i16::from_be_bytes(codes[index])));
        Self {
            source: long::<SOURCE, _>(raw),
            source_len: count(long::<SOURCE_LEN, _>(raw)),
            token_list: long::<TOKEN_LIST, _>(raw),
            token_capacity: count(long::<TOKEN_CAPACITY, _>(raw)),
            first_token: if append { count(long::<TOKEN_COUNT, _>(raw)) } else { 0 },
            string_list: do_string.then_some(long::<STRING_LIST, _>(raw)),
            string_capacity: if do_string { count(long::<STRING_CAPACITY, _>(raw)) } else { 0 },
            first_string: if append { count(long::<STRING_COUNT, _>(raw)) } else { 0 },
            append,
            syntax: Syntax::from_block_codes(codes)
                .with_alphanumerics(alphanumerics)
                .with_nesting(nesting),
            itl4: long::<ITL4_HANDLE, _>(raw),
        }
    }

    /// The records that we must have room for. Callers often state a capacity far beyond their list.
    fn records_needed(&self, call: &Call<'_, impl Guest + ?Sized>) -> usize {
        // An empty Literal may come with each byte, and with the end of the text.
        let most = self
            .source_len
            .saturating_add(1)
            .saturating_mul(2)
            .saturating_add(self.first_token + 1);
        let wanted = self.token_capacity.min(most);
        let in_memory = call
            .len_of_memory(self.token_list, wanted.saturating_mul(RECORD_LEN).min(1 << 31))
            / RECORD_LEN;
        // One record past the end of memory makes the error.
        wanted.min(in_memory + 1)
    }
}

pub fn tokenize(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let block_at = call.pop_long()?;
    let given = GuestBlock::parse(&call.array(block_at)?);
    if given.first_token > given.token_capacity {
        return Err(Error::new(
            ErrorKind::OutOfRange,
            "the token count",
            "exceeds the length of the token list",
        ));
    }
    call.check_target(given.token_list, given.first_token.saturating_mul(RECORD_LEN))?;
    let handle = call.or_current(given.itl4, ResourceType::ITL4)?;
    let itl4 = Itl4::parse(call.contents(handle)?)?;
    let text = call.bytes(given.source, given.source_len)?;
    let string_list = given.string_list.unwrap_or(NIL);
    let strings = call.copy(string_list, given.string_capacity)?;

    let records_needed = given.records_needed(call);
    if records_needed > scratch::MAX_LEN / size_of::<TokenRecord>() {
        return Err(scratch::TOO_LARGE);
    }
    let mut tokens = vec![TokenRecord::default(); records_needed];
    let mut block = TokenBlock::new(given.syntax, &mut tokens);
    block.strings = given.string_list.is_some().then_some(strings);
    block.append = given.append;
    block.token_count = given.first_token;
    block.string_count = given.first_string;
    let status = toolbox::intl_tokenize(text, &mut block, itl4)?;
    let token_count = block.token_count;
    let string_count = block.string_count;
    let new_tokens = &mut tokens[given.first_token.min(token_count)..token_count];

    // A routine in the sandbox has shown its own faults already.
    let mut overrun: &[u8] = &[];
    if given.string_list.is_some() && TableRoutines::of(itl4)?.is_some() {
        overrun = mimic_full_list(new_tokens, strings, given.first_string);
    }
    let mut records = Vec::with_capacity(new_tokens.len() * RECORD_LEN);
    for token in new_tokens {
        let string = token.string_offset.map_or(NIL, |offset| at(string_list, offset));
        records.extend(record(token.code, at(given.source, token.offset), token.len, string));
    }
    let [token_count, string_count] =
        [token_count, string_count].map(|count| (count as u32).to_be_bytes());
    // The string list goes first, since its unused end may lie over the others.
    let writes = [
        (string_list, &strings[..]),
        (at(string_list, strings.len()), overrun),
        (at(given.token_list, given.first_token * RECORD_LEN), &records),
        (at(block_at, TOKEN_COUNT), &token_count),
        (at(block_at, STRING_COUNT), if given.string_list.is_some() { &string_count } else { &[] }),
    ];
    call.finish(writes, &[status.0.cast_unsigned()])
}

/// Two faults of Apple's string copy that only a guest can see, since `toolbox` stays inside its slices.
///
/// It points a token at its string before it finds that there is no room. And it leaves no room for the NUL after
/// a string: the result is what it writes past the end of the list.
fn mimic_full_list(
    tokens: &mut [TokenRecord],
    strings: &[u8],
    first_string: usize,
) -> &'static [u8] {
    let mut next = first_string;
    let mut overrun: &[u8] = &[];
    for token in tokens {
        let Some(offset) = token.string_offset else {
            token.string_offset = Some(next);
            break;
        };
        let nul_at = offset + 1 + usize::from(strings.get(offset).copied().unwrap_or(0));
        if nul_at == strings.len() {
            overrun = &[0];
        }
        next = (nul_at + 1).next_multiple_of(2);
    }
    overrun
}
