//! The Mac character sets, to and from Unicode.
//!
//! Resources do not name their encoding: it follows from the script and the region, and is never
//! guessed from the bytes.
//!
//! ```
//! use itlkit::{code::{Region, Script}, encoding::Encoding};
//!
//! let encoding = Encoding::for_script(Script::ROMAN, Region::TURKEY)?;
//! assert_eq!(encoding.decode(b"i\xDBne")?, "iğne");
//! assert_eq!(encoding.encode("iğne")?, b"i\xDBne");
//! assert!(Encoding::ROMAN.encode("iğne").is_err());
//! # Ok::<(), itlkit::Error>(())
//! ```

mod charset;
mod convert;
#[cfg(feature = "alloc")]
mod name;
mod one_byte;
#[cfg(feature = "alloc")]
mod stream;
mod two_byte;

use core::hash::{Hash, Hasher};
use core::{fmt, str::FromStr};

use crate::code::{Region, Script, same_name};
use crate::text::MacCursor;
use crate::{Error, ErrorKind};
use charset::Charset;

pub(crate) use crate::text::code_bytes;
pub use convert::Chars;
#[cfg(feature = "alloc")]
pub use name::decode_name;
#[cfg(feature = "alloc")]
pub use stream::{StreamDecoder, StreamEncoder, StreamOptions};

/// One Mac character set, in one of its forms.
///
/// The 2-byte characters of the Japanese, Korean and Chinese sets need the feature `cjk`.
#[derive(Clone, Copy)]
pub struct Encoding(&'static Charset);

macro_rules! encodings {
    ($($module:ident :: $constant:ident $doc:literal,)*) => {
        impl Encoding {
            $(
                #[doc = $doc]
                pub const $constant: Self = Self(&$module::$constant);
            )*

            /// Every encoding.
            pub fn all() -> impl Iterator<Item = Self> + Clone {
                [$(Self::$constant),*].into_iter()
            }
        }
    };
}

encodings! {
    one_byte::ROMAN "Mac OS Roman before Mac OS 8.5: $DB is `¤`.",
    one_byte::ROMAN_EURO "Mac OS Roman: $DB is `€`.",
    one_byte::TURKISH "Turkish.",
    one_byte::ICELANDIC "Icelandic and Faroese before the euro.",
    one_byte::ICELANDIC_EURO "Icelandic and Faroese.",
    one_byte::CROATIAN "Croatian and Slovenian before the euro.",
    one_byte::CROATIAN_EURO "Croatian and Slovenian.",
    one_byte::ROMANIAN "Romanian before the euro.",
    one_byte::ROMANIAN_EURO "Romanian.",
    one_byte::CELTIC "Celtic before the euro.",
    one_byte::CELTIC_EURO "Celtic.",
    one_byte::GAELIC "Gaelic before the euro.",
    one_byte::GAELIC_EURO "Gaelic.",
    one_byte::GREEK "Greek before Mac OS 9.2.2.",
    one_byte::GREEK_EURO "Greek.",
    one_byte::CYRILLIC "Cyrillic before Mac OS 9.",
    one_byte::UKRAINIAN "Ukrainian before Mac OS 9.",
    one_byte::CYRILLIC_EURO "Cyrillic, with the Ukrainian letters.",
    one_byte::CENTRAL_EUROPEAN "Central European.",
    one_byte::ARABIC "Arabic.",
    one_byte::FARSI "Persian.",
    one_byte::HEBREW "Hebrew.",
    one_byte::THAI "Thai.",
    two_byte::JAPANESE "Japanese: Shift JIS with Apple's additions.",
    two_byte::KOREAN "Korean: EUC-KR with Apple's additions.",
    two_byte::SIMP_CHINESE "Simplified Chinese: EUC-CN with Apple's additions.",
    two_byte::TRAD_CHINESE "Traditional Chinese: Big5 with Apple's additions.",
}

impl Encoding {
    /// The character set of a script in a region, in its form before the euro.
    ///
    /// # Errors
    ///
    /// The script is one whose character set is not known, such as Devanagari.
    pub fn for_script(script: Script, region: Region) -> Result<Self, Error> {
        Ok(match (script, region) {
            (Script::ROMAN, _) => Self::for_roman_region(region),
            (Script::JAPANESE, _) => Self::JAPANESE,
            (Script::TRAD_CHINESE, _) => Self::TRAD_CHINESE,
            (Script::KOREAN, _) => Self::KOREAN,
            (Script::ARABIC, Region::IRAN) => Self::FARSI,
            (Script::ARABIC, _) => Self::ARABIC,
            (Script::HEBREW, _) => Self::HEBREW,
            (Script::GREEK, _) => Self::GREEK,
            (Script::CYRILLIC, Region::UKRAINE) => Self::UKRAINIAN,
            (Script::CYRILLIC, _) => Self::CYRILLIC,
            (Script::THAI, _) => Self::THAI,
            (Script::SIMP_CHINESE, _) => Self::SIMP_CHINESE,
            (Script::CENTRAL_EURO_ROMAN, _) => Self::CENTRAL_EUROPEAN,
            _ => return Err(Self::unknown_for(script)),
        })
    }

    /// The same for a resource that names its language and not its region.
    #[cfg(feature = "terminology")]
    pub(crate) fn for_language(
        script: Script,
        language: crate::code::Language,
    ) -> Result<Self, Error> {
        use crate::code::Language;

        let region = match language {
            Language::GREEK => Region::GREECE,
            Language::ICELANDIC | Language::FAROESE => Region::ICELAND,
            Language::TURKISH => Region::TURKEY,
            Language::CROATIAN | Language::SLOVENIAN => Region::CROATIA,
            Language::ROMANIAN => Region::ROMANIA,
            Language::IRISH_GAELIC | Language::SCOTTISH_GAELIC | Language::MANX_GAELIC => {
                Region::IRELAND
            }
            Language::WELSH | Language::BRETON => Region::WELSH,
            Language::IRISH_GAELIC_SCRIPT => Region::IRISH_GAELIC_SCRIPT,
            Language::FARSI => Region::IRAN,
            Language::UKRAINIAN => Region::UKRAINE,
            _ => Region::US,
        };
        Self::for_script(script, region)
    }

    pub(crate) const fn unknown_for(script: Script) -> Error {
        Error::new(ErrorKind::Unsupported, "script", "has no known character set")
            .with_number(script.0 as i64)
    }

    fn for_roman_region(region: Region) -> Self {
        match region {
            Region::GREECE => Self::GREEK,
            Region::ICELAND | Region::FAROE_ISL => Self::ICELANDIC,
            Region::TURKEY | Region::TURKISH_MODIFIED => Self::TURKISH,
            Region::YUGO_CROATIAN | Region::SLOVENIAN | Region::CROATIA => Self::CROATIAN,
            Region::ROMANIA => Self::ROMANIAN,
            Region::IRELAND | Region::SCOTTISH_GAELIC | Region::MANX_GAELIC => Self::CELTIC,
            Region::BRETON | Region::WELSH => Self::CELTIC,
            Region::IRISH_GAELIC_SCRIPT => Self::GAELIC,
            _ => Self::ROMAN,
        }
    }

    /// The last form of this character set, which has the euro sign if the set ever got one.
    pub fn with_euro(self) -> Self {
        let successors = [
            (Self::ROMAN, Self::ROMAN_EURO),
            (Self::ICELANDIC, Self::ICELANDIC_EURO),
            (Self::CROATIAN, Self::CROATIAN_EURO),
            (Self::ROMANIAN, Self::ROMANIAN_EURO),
            (Self::CELTIC, Self::CELTIC_EURO),
            (Self::GAELIC, Self::GAELIC_EURO),
            (Self::GREEK, Self::GREEK_EURO),
            (Self::CYRILLIC, Self::CYRILLIC_EURO),
            (Self::UKRAINIAN, Self::CYRILLIC_EURO),
        ];
        successors.into_iter().find(|&(older, _)| older == self).map_or(self, |(_, newer)| newer)
    }

    /// The name that [`FromStr`] reads, such as `roman-euro`.
    pub const fn name(self) -> &'static str {
        self.0.name
    }

    /// Whether some characters take two bytes.
    pub const fn is_two_byte(self) -> bool {
        !self.0.lead_bytes.is_empty()
    }

    /// Fails for a 2-byte set if the feature `cjk`, which holds its characters, is off.
    pub(crate) fn complete(self) -> Result<Self, Error> {
        if self.is_two_byte() && self.0.wide.is_none() {
            return Err(Error::new(
                ErrorKind::FeatureOff,
                "Unicode for a 2-byte character set",
                "needs the feature `cjk`",
            ));
        }
        Ok(self)
    }

    /// Whether a character that starts with this byte has a second one.
    #[inline]
    pub fn is_lead_byte(self, byte: u8) -> bool {
        // No set has an ASCII lead byte, and that test is quicker than searching the ranges.
        !byte.is_ascii() && self.0.lead_bytes.iter().any(|range| range.contains(&byte))
    }

    /// Splits Mac bytes into characters.
    #[inline]
    pub(crate) fn cursor(self, bytes: &[u8]) -> MacCursor<'_, impl Fn(u8) -> bool + Copy> {
        MacCursor::new(bytes, move |byte| self.is_lead_byte(byte))
    }
}

/// Each set is one `static`, so its address identifies it.
impl PartialEq for Encoding {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.0, other.0)
    }
}

impl Eq for Encoding {}

impl Hash for Encoding {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Debug for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Encoding").field(&self.name()).finish()
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::all().find(|encoding| same_name(encoding.name(), name));
        found.ok_or(Error::invalid("the encoding", "is not a known Mac character set"))
    }
}
