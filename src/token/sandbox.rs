//! Runs the two routines of an `'itl4'` as 68k code, with the registers and records that Mac OS gives.

use alloc::{vec, vec::Vec};

use super::layout::{self, RECORD_LEN};
use super::{ExtensionFetch, Fetched, StringCopy, TokenBlock, TokenStatus};
use crate::code::TokenCode;
use crate::m68k::{Access, Bank, Sandbox};
use crate::resource::{Itl4, ResourceType};
use crate::{Error, ErrorKind};

const RESOURCE: Bank = Bank::new(2);
const TEXT: Bank = Bank::new(3);
const BLOCK: Bank = Bank::new(4);
const TOKENS: Bank = Bank::new(5);
const STRINGS: Bank = Bank::new(6);
/// Where a fetch routine jumps to give up. It holds one trap word, by which we notice that jump.
const ABORT: Bank = Bank::new(7);
const ABORT_TRAP: u16 = 0xAFFF;

const BLOCK_LEN: usize = layout::RESERVED + 32;
const STRING_POINTER_FIELD: usize = RECORD_LEN - 4;

/// The bytes from the lead byte on that a fetch routine may read.
const FETCH_WINDOW: usize = 16;
/// The most instructions for a fetch; and in a string copy, for each byte and each token.
const STEPS: u64 = 2000;
/// These keep the text and both lists inside their banks.
const MAX_TEXT_LEN: usize = 256 << 10;
const MAX_TOKENS: usize = 32 << 10;
const MAX_STRINGS_LEN: usize = 700 << 10;

/// The routines of any `'itl4'`, run on an emulated 68000 that sees only the resource, the text and
/// the two lists, and stops after 2,000 instructions a byte.
///
/// A string copy takes up to 256 kB of text and 32,768 tokens.
#[derive(Debug)]
pub struct SandboxRoutines<'a> {
    itl4: Itl4<'a>,
    token_table: &'a [u8; 256],
    sandbox: Sandbox,
}

impl<'a> SandboxRoutines<'a> {
    /// Loads a copy of the resource. [`intl_tokenize`](crate::toolbox::intl_tokenize) does this on
    /// each call that needs it; to do it once, pass the result to
    /// [`intl_tokenize_with`](crate::toolbox::intl_tokenize_with).
    ///
    /// # Errors
    ///
    /// The token table is damaged.
    pub fn new(itl4: Itl4<'a>) -> Result<Self, Error> {
        let mut routines = Self { itl4, token_table: itl4.token_table()?, sandbox: Sandbox::new() };
        // A routine finds its abort address in the preamble before the token table.
        let abort_field = routines.table_address().wrapping_sub(Itl4::PREAMBLE_LEN as u32);
        let memory = &mut routines.sandbox.memory;
        memory.load(RESOURCE, itl4.as_bytes(), Access::Writable);
        memory.write(abort_field, &ABORT.address().to_be_bytes());
        memory.load(ABORT, &ABORT_TRAP.to_be_bytes(), Access::ReadOnly);
        memory.load(BLOCK, &[0; BLOCK_LEN], Access::Writable);
        Ok(routines)
    }

    fn table_address(&self) -> u32 {
        address(RESOURCE, self.itl4.token_table_offset())
    }

    /// Sets what both routines expect: A4 points to the token table, and A5 to the TokenBlock.
    fn prepare(&mut self, steps: u64) {
        self.sandbox.reset();
        self.sandbox.steps_left = steps;
        self.sandbox.set_a(4, self.table_address());
        self.sandbox.set_a(5, BLOCK.address());
    }

    fn long(&mut self, address: u32) -> u32 {
        u32::from_be_bytes(self.sandbox.memory.read(address))
    }
}

impl ExtensionFetch for SandboxRoutines<'_> {
    fn fetch(&mut self, text: &[u8]) -> Result<Fetched, Error> {
        let Some(&lead) = text.first() else { return Ok(Fetched::End) };
        let entry = address(RESOURCE, self.itl4.fetch_offset()?);
        self.prepare(STEPS);
        let sandbox = &mut self.sandbox;
        sandbox.memory.load(TEXT, &text[..text.len().min(FETCH_WINDOW)], Access::ReadOnly);
        // A3 points to the lead byte and A0 past it. D0 counts the bytes from there on, and D2 is
        // the lead byte's entry in the token table.
        sandbox.set_a(3, TEXT.address());
        sandbox.set_a(0, TEXT.address() + 1);
        sandbox.set_d(0, i32::try_from(text.len() - 1).unwrap_or(i32::MAX) as u32);
        sandbox.set_d(2, self.token_table[usize::from(lead)].into());

        let mut abort = None;
        let result = sandbox.call("fetch routine", entry, |sandbox, trap| {
            // A routine that gives up leaves its status in D6.
            abort = (trap == ABORT_TRAP).then(|| TokenStatus(sandbox.d(6) as i8));
            false
        });
        if let Some(status) = abort {
            return Ok(Fetched::Abort(status));
        }
        result.map_err(in_itl4)?;
        // It leaves A0 after the character, and the token code in D2.
        let len = sandbox.a(0).wrapping_sub(TEXT.address()) as usize;
        Ok(match sandbox.d(2) as i16 {
            -1 => Fetched::End,
            code => Fetched::Character { code: TokenCode(code), len },
        })
    }
}

impl StringCopy for SandboxRoutines<'_> {
    fn copy_strings(
        &mut self,
        text: &[u8],
        block: &mut TokenBlock<'_>,
        first_token: usize,
        status: TokenStatus,
    ) -> Result<TokenStatus, Error> {
        const NAME: &str = "string-copy routine";
        let entry = address(RESOURCE, self.itl4.string_copy_offset()?);
        let count = block.filled().len();
        let start = block.first_string_offset();
        let Some(strings) = block.strings.as_deref() else { return Ok(status) };
        if text.len().max(start) > MAX_TEXT_LEN || count > MAX_TOKENS {
            let problem = "takes at most 256 kB of text and 32,768 tokens in the sandbox";
            return Err(in_itl4(Error::new(ErrorKind::LimitExceeded, NAME, problem)));
        }
        let first_token = first_token.min(count);
        let capacity = strings.len().min(MAX_STRINGS_LEN);
        // Apple's routines write past the end of the string list, by as much as a whole token.
        let mut list = strings[..capacity].to_vec();
        list.resize(capacity.max(start) + text.len() + 512, 0);

        self.prepare(STEPS * (1 + text.len() + count) as u64);
        let sandbox = &mut self.sandbox;
        sandbox.memory.load(TEXT, text, Access::ReadOnly);
        sandbox.memory.load(BLOCK, &block_image(block, text, capacity), Access::Writable);
        sandbox.memory.load(TOKENS, &token_list_image(block, first_token), Access::Writable);
        sandbox.memory.load(STRINGS, &list, Access::Writable);
        // A6 points to the resource. The stack has the first new token, and the status so far.
        sandbox.set_a(6, RESOURCE.address());
        sandbox.push(&address(TOKENS, RECORD_LEN * first_token).to_be_bytes());
        sandbox.push(&i16::from(status.0).to_be_bytes());
        let status_address = sandbox.a(7);
        sandbox.call(NAME, entry, |_, _| false).map_err(in_itl4)?;

        // Copy back what the routine wrote.
        for (index, token) in block.tokens[..count].iter_mut().enumerate().skip(first_token) {
            let pointer = self.long(address(TOKENS, RECORD_LEN * index + STRING_POINTER_FIELD));
            token.string_offset = pointer.checked_sub(STRINGS.address()).map(|at| at as usize);
        }
        if let Some(strings) = &mut block.strings {
            for (at, byte) in strings[..capacity].iter_mut().enumerate() {
                [*byte] = self.sandbox.memory.read(address(STRINGS, at));
            }
        }
        block.string_count = self.long(address(BLOCK, layout::STRING_COUNT)) as usize;
        Ok(TokenStatus(i16::from_be_bytes(self.sandbox.memory.read(status_address)) as i8))
    }
}

/// The TokenBlock as the guest sees it.
fn block_image(block: &TokenBlock<'_>, text: &[u8], string_capacity: usize) -> Vec<u8> {
    let syntax = &block.syntax;
    let longs = [
        TEXT.address(),
        text.len() as u32,
        TOKENS.address(),
        block.tokens.len().min(MAX_TOKENS) as u32,
        block.filled().len() as u32,
        STRINGS.address(),
        string_capacity as u32,
        block.string_count as u32,
    ];
    // The block has all left delimiters before the right ones, and a comment's two symbols reversed.
    let quotes = [0, 1].map(|side| syntax.quotes.map(|pair| pair[side]));
    let comments =
        [0, 1].map(|side| syntax.comments.map(|pair| [pair[side].second, pair[side].first]));
    let others = [syntax.escape, syntax.decimal_point];
    let codes = [quotes.as_flattened(), comments.as_flattened().as_flattened(), &others].concat();

    let mut image: Vec<u8> = longs.into_iter().flat_map(u32::to_be_bytes).collect();
    image.extend([true, block.append, syntax.alphanumerics, syntax.nesting].map(u8::from));
    image.extend(codes.iter().flat_map(|code| code.0.to_be_bytes()));
    image.resize(BLOCK_LEN, 0);
    image
}

/// The token list as the guest sees it: empty records for the old tokens, the new tokens, and as
/// many empty ones again. Apple's routines start at the first new token but count the old ones too,
/// so they run on past the end.
fn token_list_image(block: &TokenBlock<'_>, first_token: usize) -> Vec<u8> {
    let mut image = vec![0; RECORD_LEN * first_token];
    for token in &block.filled()[first_token..] {
        let source = address(TEXT, token.offset.wrapping_sub(block.text_offset));
        image.extend(layout::record(token.code, source, token.len, 0));
    }
    image.resize(image.len() + RECORD_LEN * first_token, 0);
    image
}

const fn address(bank: Bank, offset: usize) -> u32 {
    bank.address().wrapping_add(offset as u32)
}

const fn in_itl4(error: Error) -> Error {
    error.in_resource(ResourceType::ITL4.0)
}
