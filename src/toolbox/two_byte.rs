//! The character routines of the 2-byte scripts, by the tables of an `'itl5'`.

use crate::resource::{ByteTypes, Itl2, Itl5, ResourceType};
use crate::{Error, ErrorKind};

const SINGLE_BYTE: i16 = 0;
const FIRST_BYTE: i16 = -1;
const LAST_BYTE: i16 = 1;

/// Whether the byte at `offset` is a whole character (0), or the first (−1) or last (1) byte of one.
/// A 1-byte script has no `types`.
///
/// # Errors
///
/// The offset is outside the text.
///
/// # Example
///
/// ```
/// use itlkit::{locales, toolbox};
///
/// let types = locales::JA_JP.itl5()?.byte_types()?;
/// assert_eq!(toolbox::character_byte_type(b"a\x83A", 2, types)?, 1);
/// assert_eq!(toolbox::fill_parse_table(types)[0x83], 1);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias("CharacterByteType", "CharByte"))]
pub fn character_byte_type(
    text: &[u8],
    offset: usize,
    types: Option<ByteTypes<'_>>,
) -> Result<i16, Error> {
    byte_type_by(text, offset, |byte| types.is_some_and(|types| types.is_lead_byte(byte)))
}

pub(crate) fn byte_type_by(
    text: &[u8],
    offset: usize,
    is_lead: impl Fn(u8) -> bool,
) -> Result<i16, Error> {
    let &byte = text.get(offset).ok_or(Error::new(
        ErrorKind::OutOfRange,
        "the offset",
        "is outside the text",
    ))?;
    // The byte before a row of possible lead bytes ends a character, so they pair up from there.
    let leads_before = text[..offset].iter().rev().take_while(|&&byte| is_lead(byte)).count();
    Ok(if leads_before % 2 == 1 {
        LAST_BYTE
    } else if is_lead(byte) {
        FIRST_BYTE
    } else {
        SINGLE_BYTE
    })
}

/// For each byte, 1 if it starts a 2-byte character and else 0. A 1-byte script has no `types`.
#[doc(alias("FillParseTable", "ParseTable"))]
pub fn fill_parse_table(types: Option<ByteTypes<'_>>) -> [u8; 256] {
    core::array::from_fn(|byte| types.is_some_and(|types| types.is_lead_byte(byte as u8)).into())
}

/// As [`character_type`](super::character_type), in a script that may have 2-byte characters. The
/// offset may be that of either byte.
///
/// # Errors
///
/// The offset is outside the text, or a table is missing or damaged.
///
/// # Example
///
/// ```
/// use itlkit::{locales::JA_JP, toolbox};
///
/// let itl2 = JA_JP.itl2()?;
/// let itl5 = JA_JP.itl5()?;
/// // は: two bytes, takes both voicing marks, hiragana.
/// assert_eq!(toolbox::wide_character_type(b"\x82\xCD", 1, itl2, itl5)?, 0x8303);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias("CharacterType", "CharType"))]
pub fn wide_character_type(
    text: &[u8],
    offset: usize,
    itl2: Itl2<'_>,
    itl5: Itl5<'_>,
) -> Result<u16, Error> {
    const TWO_BYTES: u16 = 0x8000;
    let place = character_byte_type(text, offset, itl5.byte_types()?)?;
    let pair = text[offset - usize::from(place == LAST_BYTE)..].first_chunk();
    let (FIRST_BYTE | LAST_BYTE, Some(&[first, second])) = (place, pair) else {
        return super::character_type(text, offset, itl2);
    };
    let missing = |what| Error::missing(what).in_resource(ResourceType::ITL5.0);
    let types = itl5.character_types()?.ok_or(missing("the 'ctyp' table"))?;
    let kind = types.get(first, second)?;
    Ok(kind.ok_or(missing("the 'ctyp' row of lead byte").with_hex(first.into()))? | TWO_BYTES)
}
