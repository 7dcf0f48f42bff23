//! The everyday conversions of case and marks.

use core::fmt::{self, Write};

use super::{ByteEntries, Conversion};
use crate::Error;
use crate::encoding::Encoding;
use crate::resource::Itl2;
use crate::unicode::{base_letter, is_accent, split_composed};

/// A locale's conversion of case or marks.
///
/// The locale's own pairs come first, then Unicode's. The result is composed.
///
/// # Example
///
/// ```
/// use itlkit::{chars::Conversion, locales};
///
/// assert_eq!(locales::TR_TR.case_map(Conversion::Upper)?.convert("iğne").to_string(), "İĞNE");
/// assert_eq!(locales::EN_US.case_map(Conversion::Strip)?.convert("Łódź").to_string(), "Lodz");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CaseMap {
    bytes: [u8; 256],
    encoding: Encoding,
    conversion: Conversion,
}

impl CaseMap {
    /// Prepares a conversion for text in `encoding`.
    ///
    /// # Errors
    ///
    /// The resource lacks the list for it, or that runs past the end.
    pub fn new(
        resource: Itl2<'_>,
        encoding: Encoding,
        conversion: Conversion,
    ) -> Result<Self, Error> {
        let (entries, mut bytes) = (ByteEntries::new(resource, conversion.list())?, [0; 256]);
        for (byte, converted) in (0..=255).zip(&mut bytes) {
            *converted = entries.convert(byte)?;
        }
        Ok(Self { bytes, encoding, conversion })
    }

    /// The converted text, for `Display`. It may be longer: `ß` gives `SS`.
    pub const fn convert<'t>(&'t self, text: &'t str) -> Converted<'t> {
        Converted { map: self, text }
    }

    /// Converts Mac bytes. 2-byte characters stay as they are.
    pub fn convert_in_place(&self, text: &mut [u8]) {
        let mut bytes = text.iter_mut();
        while let Some(byte) = bytes.next() {
            if self.encoding.is_lead_byte(*byte) {
                bytes.next();
            } else {
                *byte = self.bytes[usize::from(*byte)];
            }
        }
    }

    fn write(&self, character: char, out: &mut impl Write) -> fmt::Result {
        let byte = self.encoding.encode_char(character).and_then(|code| u8::try_from(code).ok());
        let own = byte.and_then(|byte| self.encoding.decode_byte(self.bytes[usize::from(byte)]));
        let mut write_stripped = |character| match base_letter(character) {
            Some(base) => out.write_str(base),
            None if is_accent(character) => Ok(()),
            None => out.write_char(character),
        };
        match (self.conversion, own) {
            (Conversion::Strip, Some(own)) => out.write_char(own),
            (_, Some(own)) if own != character => out.write_char(own),
            (Conversion::Strip, None) => write_stripped(character),
            (Conversion::UpperStrip, _) => character.to_uppercase().try_for_each(write_stripped),
            (Conversion::Upper, _) => character.to_uppercase().try_for_each(|c| out.write_char(c)),
            (Conversion::Lower, _) => character.to_lowercase().try_for_each(|c| out.write_char(c)),
        }
    }
}

/// A text as [`CaseMap::convert`] changes it.
#[derive(Clone, Copy, Debug)]
pub struct Converted<'t> {
    map: &'t CaseMap,
    text: &'t str,
}

impl fmt::Display for Converted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.text;
        while let Some((character, after)) = split_composed(rest) {
            let is_final_sigma = character == 'Σ'
                && self.map.conversion == Conversion::Lower
                && leads_to_letter(self.text[..self.text.len() - rest.len()].chars().rev())
                && !leads_to_letter(after.chars());
            if is_final_sigma {
                f.write_char('ς')?;
            } else {
                self.map.write(character, f)?;
            }
            rest = after;
        }
        Ok(())
    }
}

/// Whether a letter with case comes first, not counting the signs that stand inside words.
fn leads_to_letter(mut characters: impl Iterator<Item = char>) -> bool {
    let first = characters.find(|&c| !is_accent(c) && !"'’.:·\u{AD}".contains(c));
    first.is_some_and(|c| c.is_uppercase() || c.is_lowercase())
}
