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
    /// What each byte converts to.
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
        let entries = ByteEntries::new(resource, conversion.list())?;
        let mut bytes = [0; 256];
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
            // The cursor in `text` cannot lend bytes to change, so this skips a pair itself.
            if self.encoding.is_lead_byte(*byte) {
                bytes.next();
            } else {
                *byte = self.bytes[usize::from(*byte)];
            }
        }
    }

    fn write(&self, character: char, out: &mut impl Write) -> fmt::Result {
        // What the locale's table makes of it, if it is a 1-byte character of the set.
        let byte = self.encoding.encode_char(character).and_then(|code| u8::try_from(code).ok());
        let own = byte.and_then(|byte| self.encoding.decode_byte(self.bytes[usize::from(byte)]));
        // A case table leaves a letter alone if the set lacks its partner, so then Unicode decides.
        // A table that leaves an accent on means it: the letter is one of the alphabet.
        if let Some(own) = own
            && (own != character || self.conversion == Conversion::Strip)
        {
            return out.write_char(own);
        }
        match self.conversion {
            Conversion::Upper => write_each(character.to_uppercase(), out),
            Conversion::Lower => write_each(character.to_lowercase(), out),
            Conversion::Strip => write_stripped(character, out),
            Conversion::UpperStrip => {
                for capital in character.to_uppercase() {
                    write_stripped(capital, out)?;
                }
                Ok(())
            }
        }
    }
}

fn write_each(characters: impl Iterator<Item = char>, out: &mut impl Write) -> fmt::Result {
    for character in characters {
        out.write_char(character)?;
    }
    Ok(())
}

/// Writes a character without its accents, or nothing if it is an accent.
fn write_stripped(character: char, out: &mut impl Write) -> fmt::Result {
    match base_letter(character) {
        Some(base) => out.write_str(base),
        None if is_accent(character) => Ok(()),
        None => out.write_char(character),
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
            // Greek has another small sigma for the end of a word.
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
