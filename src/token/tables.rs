//! The two routines of an `'itl4'` in Rust, for resources whose 68k code we need not run.
//!
//! Those are our own, which also hold the routines' answers as tables, and Apple's Roman ones,
//! which we recognise by a hash of their code.

use super::{ExtensionFetch, Fetched, StringCopy, TokenBlock, TokenStatus, normalize};
use crate::code::TokenCode;
use crate::resource::{CharacterRanges, Itl4, ResourceType};
use crate::{Error, ErrorKind};

/// `STOP`, which a Roman resource has in place of a fetch routine.
const HALT: [u8; 2] = [0x4E, 0x72];
/// The size of Apple's Roman string-copy routine.
const ROMAN_COPY_LEN: usize = 138;
/// The FNV-1a hashes of the two builds of Apple's Roman string-copy routine.
const ROMAN_COPY_HASHES: [u64; 2] = [0xD5B5_4937_CD76_83F2, 0xF947_0CF8_C390_E67D];

/// The routines of an `'itl4'` that needs no 68k code: one from our compiler, or a Roman one of
/// Apple's. Strings are copied as by Apple's Roman routine, with its faults.
///
/// # Example
///
/// ```
/// let itl4 = itlkit::locales::EN_US.itl4()?;
/// assert!(itlkit::token::TableRoutines::of(itl4)?.is_some());
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct TableRoutines<'a> {
    token_table: &'a [u8; 256],
    /// Absent in Apple's.
    ranges: Option<CharacterRanges<'a>>,
}

impl<'a> TableRoutines<'a> {
    /// The routines of a resource, if tables can stand for them.
    ///
    /// # Errors
    ///
    /// The token table, or our block of data, is damaged.
    pub fn of(itl4: Itl4<'a>) -> Result<Option<Self>, Error> {
        let token_table = itl4.token_table()?;
        let ranges = itl4.ranges()?;
        let is_served = ranges.is_some() || Self::lacks_fetch(itl4) && has_roman_copy(itl4);
        Ok(is_served.then_some(Self { token_table, ranges }))
    }

    pub(super) fn lacks_fetch(itl4: Itl4<'_>) -> bool {
        itl4.fetch_offset().is_ok_and(|start| itl4.as_bytes()[start..].starts_with(&HALT))
    }
}

fn has_roman_copy(itl4: Itl4<'_>) -> bool {
    let Ok(start) = itl4.string_copy_offset() else { return false };
    let Some(code) = itl4.as_bytes()[start..].get(..ROMAN_COPY_LEN) else { return false };
    ROMAN_COPY_HASHES.contains(&fnv_1a(code))
}

fn fnv_1a(bytes: &[u8]) -> u64 {
    const OFFSET_BASIS: u64 = 0xCBF2_9CE4_8422_2325;
    const PRIME: u64 = 0x0100_0000_01B3;
    bytes.iter().fold(OFFSET_BASIS, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME))
}

impl ExtensionFetch for TableRoutines<'_> {
    fn fetch(&mut self, text: &[u8]) -> Result<Fetched, Error> {
        let halts = Error::new(ErrorKind::CodeFault, "fetch routine", "halts the processor");
        let ranges = self.ranges.ok_or(halts.in_resource(ResourceType::ITL4.0))?;
        Ok(match text.first_chunk() {
            Some(&pair) => {
                Fetched::Character { code: ranges.token_code(u16::from_be_bytes(pair)), len: 2 }
            }
            None => Fetched::Character { code: TokenCode::UNKNOWN, len: 1 },
        })
    }
}

impl StringCopy for TableRoutines<'_> {
    fn copy_strings(
        &mut self,
        text: &[u8],
        block: &mut TokenBlock<'_>,
        first_token: usize,
        status: TokenStatus,
    ) -> Result<TokenStatus, Error> {
        let mut used = block.first_string_offset();
        let Some(strings) = &mut block.strings else { return Ok(status) };
        for token in block.tokens.iter_mut().take(block.token_count).skip(first_token) {
            let source = text.get(token.offset.wrapping_sub(block.text_offset)..);
            // The last token may take in the end of the text, as one more byte.
            let source = source.and_then(|rest| {
                rest.get(..token.len).or((token.len == rest.len() + 1).then_some(rest))
            });
            let source = source.ok_or(Error::invalid("a token", "lies outside the text"))?;
            let ranges = self.ranges.unwrap_or_default();
            // Apple's routine knows no other digits than ASCII's, and so leaves such a number alone.
            let is_unknown = self.ranges.is_none() && token.code == TokenCode::ALT_REAL;
            let code = if is_unknown { TokenCode::LITERAL } else { token.code };
            let normal = || normalize::mac(code, source, self.token_table, ranges);
            // Apple's routine has three faults, which we keep. It takes the length modulo 256 for
            // the length byte and the check for room; it copies the whole text all the same, unless
            // that byte is 0; and it does not report a full list.
            let len = normal().count();
            let len_byte = len as u8;
            if used.saturating_add(len_byte.into()) >= strings.len() {
                return Ok(status);
            }
            let len = if len_byte == 0 { 0 } else { len };
            let string = [len_byte].into_iter().chain(normal().take(len)).chain([0]);
            for (slot, byte) in strings[used..].iter_mut().zip(string) {
                *slot = byte;
            }
            token.string_offset = Some(used);
            // The length byte, the text and a NUL, padded to an even size.
            used += (len + 2).next_multiple_of(2);
        }
        block.string_count = used;
        Ok(status)
    }
}
