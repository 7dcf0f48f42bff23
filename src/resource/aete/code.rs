//! Four-byte codes.

use core::fmt::{self, Write};

use crate::Error;
use crate::encoding::Encoding;

/// The four bytes that stand for a term in an Apple event. Case and trailing spaces count.
#[doc(alias("OSType", "DescType", "AEKeyword"))]
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(pub [u8; 4]);

impl Code {
    /// The type of a reply or a direct parameter that does not exist.
    pub const NULL: Self = Self(*b"null");
    /// The property that marks a class entry as a plural name.
    #[doc(alias = "kAESpecialClassProperties")]
    pub const PLURAL_MARK: Self = Self(*b"c@#!");
    /// The property whose type is a class to inherit from.
    #[doc(alias = "pInherits")]
    pub const INHERITANCE_MARK: Self = Self(*b"c@#^");

    pub(crate) fn is_printable(self) -> bool {
        !self.0.iter().any(u8::is_ascii_control)
    }
}

/// Four characters of Mac OS Roman, or `0x` and eight digits if one is a control character.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_printable() {
            return write!(f, "{:#010X}", u32::from_be_bytes(self.0));
        }
        Encoding::ROMAN.chars(&self.0).flatten().try_for_each(|character| f.write_char(character))
    }
}

/// Reads what `Display` prints. Fewer than four characters are padded with spaces.
impl core::str::FromStr for Code {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let digits = text.strip_prefix("0x").filter(|digits| digits.len() == 8);
        if let Some(number) = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
            return Ok(Self(number.to_be_bytes()));
        }
        let mut code = [b' '; 4];
        let unfit = Error::invalid("the code", "is not up to four characters of Mac OS Roman");
        Encoding::ROMAN.write_encoded(text, &mut code).map_err(|_| unfit)?;
        Ok(Self(code))
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{self}'")
    }
}
