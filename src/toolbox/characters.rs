//! Case, marks and types by the character tables of an `'itl2'`, for 1-byte scripts.

use crate::chars::{ByteEntries, Conversion};
use crate::resource::{CharacterList, Itl2};
use crate::{Error, ErrorKind};

const NO_ERROR: i16 = 0;
const RESOURCE_NOT_FOUND: i16 = -192;

/// Converts `text` in place. Returns 0, or −192 (resNotFound) if the resource has no tables.
///
/// # Errors
///
/// The list is absent or runs past the end. The text is then as it was.
///
/// # Example
///
/// ```
/// use itlkit::{chars::Conversion, locales, toolbox};
///
/// let itl2 = locales::EN_US_CLASSIC.itl2()?;
/// let mut text = *b"\x8Et\x8E";
/// toolbox::convert_text(&mut text, Conversion::UpperStrip, itl2)?;
/// assert_eq!(&text, b"ETE");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias("UppercaseText", "LowercaseText", "StripDiacritics", "UppercaseStripDiacritics"))]
pub fn convert_text(text: &mut [u8], conversion: Conversion, itl2: Itl2<'_>) -> Result<i16, Error> {
    if !itl2.has_tables() {
        return Ok(RESOURCE_NOT_FOUND);
    }
    let entries = ByteEntries::new(itl2, conversion.list())?;
    // A damaged list must fail before any byte has changed.
    for &byte in text.iter() {
        entries.get(byte)?;
    }
    for byte in text {
        *byte = entries.convert(*byte)?;
    }
    Ok(NO_ERROR)
}

/// The type (bits 0 to 3), class (8 to 11) and case (14) of the character at `offset`; 0 if the
/// resource has no tables.
///
/// # Errors
///
/// The offset is outside the text, or the type list runs past the end.
///
/// # Example
///
/// ```
/// use itlkit::{locales, toolbox};
///
/// let itl2 = locales::EN_US_CLASSIC.itl2()?;
/// // An ASCII letter, and a capital.
/// assert_eq!(toolbox::character_type(b"aB", 1, itl2)?, 0x4001);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias("CharacterType", "CharType"))]
pub fn character_type(text: &[u8], offset: usize, itl2: Itl2<'_>) -> Result<u16, Error> {
    let &byte = text.get(offset).ok_or(Error::new(
        ErrorKind::OutOfRange,
        "the offset",
        "is outside the text",
    ))?;
    if !itl2.has_tables() {
        return Ok(0);
    }
    let packed = u16::from(ByteEntries::new(itl2, CharacterList::Types)?.get(byte)?);
    // The resource packs the three into a byte: 4 bits, 3 bits and 1 bit.
    let kind = packed & 0x0F;
    let class = (packed >> 4) & 0x07;
    let is_capital = packed >> 7;
    Ok(kind | class << 8 | is_capital << 14)
}

/// TransliterateText as the Roman, Arabic and Hebrew scripts have it: a change of case, in place.
/// Returns 0, or −1 for a target or mask that they do not serve.
///
/// # Errors
///
/// As for [`convert_text`].
///
/// # Example
///
/// ```
/// use itlkit::{locales, toolbox};
///
/// let itl2 = locales::EN_US_CLASSIC.itl2()?;
/// let (mut text, to_upper) = (*b"caf\x8E", 0x8000);
/// assert_eq!(toolbox::transliterate_case(&mut text, to_upper, -1, itl2)?, 0);
/// assert_eq!(&text, b"CAF\x83");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias("TransliterateText", "Transliterate"))]
pub fn transliterate_case(
    text: &mut [u8],
    target: u16,
    mask: i32,
    itl2: Itl2<'_>,
) -> Result<i16, Error> {
    const REFUSED: i16 = -1;
    const ASCII_OR_NATIVE: i32 = 0b11;
    const LOWER: u8 = 0x40;
    const UPPER: u8 = 0x80;
    let [modifiers, kind] = target.to_be_bytes();
    // ASCII, native, an undocumented $80, and the obsolete smTransCase and smTransSystem.
    let is_served = matches!(kind, 0 | 1 | 0x80 | 0xFE | 0xFF);
    if !itl2.has_tables() || !is_served || mask & ASCII_OR_NATIVE == 0 {
        return Ok(REFUSED);
    }
    match modifiers & (LOWER | UPPER) {
        0 => Ok(NO_ERROR),
        LOWER => convert_text(text, Conversion::Lower, itl2),
        UPPER => convert_text(text, Conversion::Upper, itl2),
        _ => Ok(REFUSED),
    }
}
