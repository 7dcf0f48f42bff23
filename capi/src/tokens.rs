//! IntlTokenize.

use itlkit::code::TokenCode;
use itlkit::resource::Itl4;
use itlkit::token::{Syntax, TokenBlock, TokenRecord};
use itlkit::toolbox;

use crate::buffers::{items_mut, itlkit_buffer, itlkit_bytes};
use crate::status::{guard, itlkit_status, required};

/// For a slot of `itlkit_syntax` that is not used.
#[expect(dead_code, reason = "it is for the header")]
pub const ITLKIT_NO_TOKEN: i16 = -2;

/// The settings of a TokenBlock.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_syntax {
    /// Token codes in the block's order: leftDelims (2), rightDelims (2), leftComment (4),
    /// rightComment (4), escapeCode, decimalCode.
    pub codes: [i16; 14],
    pub do_alphanumeric: bool,
    pub do_nest: bool,
}

#[repr(C)]
#[derive(Debug)]
pub struct itlkit_token {
    pub code: i16,
    pub offset: usize,
    pub len: usize,
    /// Its Pascal string in your string list, or null.
    pub string: *const u8,
}

/// IntlTokenize. `result` is the Toolbox's status: 1 if the text has more tokens than
/// `capacity`. One more than twice its length is always enough. `strings` may be null; else it is the
/// string list, which takes as many strings as fit. As in Mac OS, `result` does not tell if some did
/// not: their `string` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_intl_tokenize(
    text: itlkit_bytes,
    syntax: Option<&itlkit_syntax>,
    itl4: itlkit_bytes,
    tokens: *mut itlkit_token,
    capacity: usize,
    count: Option<&mut usize>,
    strings: Option<&mut itlkit_buffer>,
    result: Option<&mut i8>,
) -> itlkit_status {
    guard(|| unsafe {
        let text = text.get()?;
        let syntax = required(syntax)?;
        let count = required(count)?;
        let result = required(result)?;
        let syntax = Syntax::from_block_codes(syntax.codes.map(TokenCode))
            .with_alphanumerics(syntax.do_alphanumeric)
            .with_nesting(syntax.do_nest);
        let tokens = items_mut(tokens, capacity)?;
        // The library fills records of its own type, which are converted below.
        let mut records = vec![TokenRecord::default(); capacity.min(2 * text.len() + 1)];
        let mut block = TokenBlock::new(syntax, &mut records);
        block.strings =
            strings.as_ref().map(|list| items_mut(list.data, list.capacity)).transpose()?;
        *result = toolbox::intl_tokenize(text, &mut block, Itl4::parse(itl4.get()?)?)?.0;
        for (token, record) in tokens.iter_mut().zip(block.filled()) {
            let TokenRecord { code, offset, len, string_offset, .. } = *record;
            // A string that did not fit whole gets a null pointer.
            let string = match (&strings, string_offset) {
                (Some(list), Some(at)) if block.string(record).is_some() => list.data.add(at),
                _ => std::ptr::null_mut(),
            };
            *token = itlkit_token { code: code.0, offset, len, string };
        }
        if let Some(list) = strings {
            list.len = block.string_count.min(list.capacity);
        }
        *count = block.filled().len();
        Ok(())
    })
}
