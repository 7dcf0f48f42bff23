//! TransliterateText by `'trsl'` resources.

use crate::Error;
use crate::encoding::Encoding;
use crate::resource::{TextKind, Trsl};
use crate::text::{code_bytes, write_all_or_nothing};
use crate::translit::{CharacterCodec, Plain, Rivals};

const NO_ERROR: i16 = 0;
const REFUSED: i16 = -1;
const LOWER: u16 = 0x4000;
const UPPER: u16 = 0x8000;
const ROMAN: [TextKind; 3] = [TextKind::ASCII, TextKind::NARROW_ASCII, TextKind::WIDE_ASCII];

/// TransliterateText as the 2-byte scripts have it; see [`transliterate_case`](super::transliterate_case)
/// for the others. Returns 0 and the part of `buffer` that it filled, or −1 and nothing if no
/// resource serves the target and the mask.
///
/// Each resource that leads from a source in `mask` to the target applies, in one step, and the
/// first to match at a place wins. `target` may add $4000 for small letters or $8000 for capitals.
/// With the feature `alloc`, it indexes the rules for the time of the call.
///
/// # Errors
///
/// A chosen resource is damaged, the encoding needs the feature `cjk`, or the buffer is too small.
/// Nothing is then written.
///
/// # Example
///
/// ```
/// use itlkit::{encoding::Encoding, resource::Trsl, toolbox::transliterate_text};
///
/// let rules = [Trsl::parse(b"\0\0\0\x01\0\x01\0\0\0\x01\x04ph f")?];
/// let buffer = &mut [0; 16];
/// let answer = transliterate_text(b"photo", 0x8001, 1, &rules, Encoding::ROMAN, buffer)?;
/// assert_eq!(answer, (0, &b"FOTO"[..]));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias("TransliterateText", "Transliterate"))]
pub fn transliterate_text<'b>(
    text: &[u8],
    target: u16,
    mask: i32,
    resources: &[Trsl<'_>],
    encoding: Encoding,
    buffer: &'b mut [u8],
) -> Result<(i16, &'b [u8]), Error> {
    let codec = CharacterCodec(encoding.complete()?);
    let case = target & (LOWER | UPPER);
    let kind = match target & 0xFF {
        // The obsolete smTransCase and smTransSystem.
        0xFE => TextKind::ASCII,
        0xFF => TextKind::NATIVE,
        kind => TextKind(kind),
    };
    let is_case_only = kind == TextKind::ASCII
        && case != 0
        && mask & (TextKind::ASCII.mask() | TextKind::NATIVE.mask()) != 0;
    let sources =
        resources.iter().filter(|resource| !is_case_only && selects(mask, resource.source()));
    // The native letters are those of the first resource that writes any.
    let native = sources.clone().map(|resource| resource.target()).find(|it| !ROMAN.contains(it));
    let kind = if kind == TextKind::NATIVE { native.unwrap_or(kind) } else { kind };
    let chosen = sources.filter(|resource| serves(resource.target(), kind));
    let chosen = chosen.map(|&resource| Plain::new(resource, encoding));
    if case == LOWER | UPPER || chosen.clone().next().is_none() && !is_case_only {
        return Ok((REFUSED, &[]));
    }
    for plain in chosen.clone() {
        plain.validate()?;
    }

    let rivals = Rivals::new(chosen, text);
    let (filled, ()) = write_all_or_nothing(buffer, |out| rivals.run(out))?;
    let mut at = 0;
    // A change of case keeps the size of a character, so it can be made in place.
    while case != 0
        && let Some((code, _)) = codec.split_code(&filled[at..])
    {
        for byte in code_bytes(codec.with_case(code, case == UPPER)) {
            filled[at] = byte;
            at += 1;
        }
    }
    Ok((NO_ERROR, filled))
}

/// [`transliterate_text`], with room made for the result.
///
/// # Errors
///
/// As there, or the result would exceed 64 MiB.
///
/// # Example
///
/// ```
/// use itlkit::{encoding::Encoding, resource::Trsl, toolbox::transliterate_text_to_vec};
///
/// let rules = [Trsl::parse(b"\0\0\0\x01\0\x01\0\0\0\x01\x04ph f")?];
/// assert_eq!(transliterate_text_to_vec(b"photo", 1, 1, &rules, Encoding::ROMAN)?, (0, b"foto".into()));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[cfg(feature = "alloc")]
pub fn transliterate_text_to_vec(
    text: &[u8],
    target: u16,
    mask: i32,
    resources: &[Trsl<'_>],
    encoding: Encoding,
) -> Result<(i16, alloc::vec::Vec<u8>), Error> {
    use crate::ErrorKind::{BufferTooSmall, LimitExceeded};
    const MAX_LEN: usize = 64 << 20;

    let mut room = text.len().saturating_mul(4).clamp(1, MAX_LEN);
    loop {
        match transliterate_text(text, target, mask, resources, encoding, &mut alloc::vec![0; room])
        {
            Err(error) if error.kind() == BufferTooSmall && room < MAX_LEN => {
                room = MAX_LEN.min(4 * room);
            }
            Err(error) if error.kind() == BufferTooSmall => {
                return Err(Error::new(LimitExceeded, "the result", "is longer than 64 MiB"));
            }
            answer => return answer.map(|(status, filled)| (status, filled.into())),
        }
    }
}

/// Ascii stands for Roman of either width, and Native for all else.
fn selects(mask: i32, source: TextKind) -> bool {
    let wider = match source {
        TextKind::ASCII => TextKind::NARROW_ASCII.mask() | TextKind::WIDE_ASCII.mask(),
        TextKind::NARROW_ASCII | TextKind::WIDE_ASCII => TextKind::ASCII.mask(),
        _ => TextKind::NATIVE.mask(),
    };
    mask & (source.mask() | wider) != 0
}

fn serves(written: TextKind, wanted: TextKind) -> bool {
    let is_narrow_roman = |kind| matches!(kind, TextKind::ASCII | TextKind::NARROW_ASCII);
    written == wanted || is_narrow_roman(written) && is_narrow_roman(wanted)
}
