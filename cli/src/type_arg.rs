//! Resource types and IDs, as the user writes them and as JSON shows them.
//!
//! A type is four bytes of Mac OS Roman on every system, so `--names` has no say here.

use itlkit::container::ResourceKind;
use itlkit::encoding::{Encoding, decode_name};
use itlkit::resource::ResourceType;
use itlkit::resource::iigs::IigsType;

/// Up to four characters, quoted or not, with `\xHH` for any byte; or for the IIgs `$HHHH` or `rCursor`.
pub fn resource_kind(text: &str) -> Result<ResourceKind, String> {
    if let Some(kind) = IigsType::all().find(|kind| kind.name().eq_ignore_ascii_case(text)) {
        return Ok(ResourceKind::Iigs(kind.number()));
    }
    if let Some(digits) = text.strip_prefix('$').or(text.strip_prefix("0x"))
        && digits.len() == 4
        && let Ok(number) = u16::from_str_radix(digits, 16)
    {
        return Ok(ResourceKind::Iigs(number));
    }
    // In a text of four characters, quotes would be part of the type.
    let unquoted = match text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(inner) if text.len() > 4 => inner,
        _ => text,
    };
    let hint = "a type has up to four characters, such as itl2 or STR, or is $HHHH on the IIgs";
    let kind =
        mac_type(unquoted).ok_or_else(|| format!("`{text}` is not a resource type: {hint}"))?;
    Ok(kind.into())
}

/// A short type is padded with spaces.
fn mac_type(text: &str) -> Option<ResourceType> {
    let mut parts = text.split("\\x");
    let mut bytes = Encoding::ROMAN.encode(parts.next()?).ok()?;
    for part in parts {
        let (digits, rest) = part.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(Encoding::ROMAN.encode(rest).ok()?);
    }
    if !(1..=4).contains(&bytes.len()) {
        return None;
    }
    bytes.resize(4, b' ');
    bytes.try_into().ok().map(ResourceType)
}

/// A whole number in decimal, or in hexadecimal after `$` or `0x`.
pub fn number(text: &str) -> Result<i64, &'static str> {
    let number = match ["$", "0x", "0X"].iter().find_map(|prefix| text.strip_prefix(prefix)) {
        Some(digits) => i64::from_str_radix(digits, 16),
        None => text.parse(),
    };
    number.map_err(|_| "expected a number, such as 128, -16396 or $4000")
}

/// The ID that a number means for this type. The manuals write a negative Macintosh ID without its
/// sign, from $8000 up.
pub fn signed_id(kind: ResourceKind, number: i64) -> i64 {
    match (kind, u16::try_from(number)) {
        (ResourceKind::Mac(_), Ok(unsigned)) => unsigned.cast_signed().into(),
        _ => number,
    }
}

/// A type for JSON, which has its own escapes. `None` if it is not known.
pub fn type_text(kind: ResourceKind) -> Option<String> {
    match kind {
        ResourceKind::Mac(kind) => Some(decode_name(&kind.0, Encoding::ROMAN)),
        ResourceKind::Iigs(_) => Some(kind.to_string()),
        _ => None,
    }
}
