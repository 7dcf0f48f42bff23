//! //! rVersion, and the version number in it, with the way that Apple wrote such numbers.
//! //!
//! //! The resource is a long word for the number, a word for the country, and two Pascal strings. From its
//! //! high byte down, the number has the major version, the minor version and the bug fix (a digit each), the
//! //! stage, and the release within that stage.

use core::fmt;
use core::str::FromStr;

use super::reader::{IigsReader, WordField};
use crate::Error;
use crate::code::Region;

// The bytes of the number.
pub(crate) const RELEASE_AT: usize = 0;
pub(crate) const STAGE_AT: usize = 1;
pub(crate) const MINOR_AND_FIX_AT: usize = 2;
pub(crate) const MAJOR_AT: usize = 3;

const REGION: WordField = WordField::new("region", 4);
const HEADER_LEN: usize = REGION.end();

/// A file's version, as the Finder shows it.
#[doc(alias = "rVersion")]
#[derive(Clone, Copy, Debug)]
pub struct Version<'a> {
    header: &'a [u8],
    name: &'a [u8],
    more_info: &'a [u8],
}

impl<'a> Version<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// The header or a string runs past the end.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut reader = IigsReader::new(data, 0);
        Ok(Self {
            header: reader.bytes("rVersion header", HEADER_LEN)?,
            name: reader.pstring("rVersion name")?,
            more_info: reader.pstring("rVersion information")?,
        })
    }

    #[cfg(feature = "source")]
    pub(crate) const fn used_len(self) -> usize {
        HEADER_LEN + (1 + self.name.len()) + (1 + self.more_info.len())
    }

    /// The number.
    pub const fn number(self) -> VersionNumber {
        let header = self.header;
        VersionNumber(u32::from_be_bytes([
            header[MAJOR_AT],
            header[MINOR_AND_FIX_AT],
            header[STAGE_AT],
            header[RELEASE_AT],
        ]))
    }

    /// The country.
    #[doc(alias = "country")]
    pub const fn region(self) -> Region {
        Region(REGION.signed(self.header))
    }

    /// The name of the product.
    pub const fn name(self) -> &'a [u8] {
        self.name
    }

    /// Free text, such as a copyright notice.
    pub const fn more_info(self) -> &'a [u8] {
        self.more_info
    }
}

/// A version in the IIgs long form. Later versions are greater.
///
/// ```
/// use itlkit::resource::iigs::VersionNumber;
///
/// let [beta, candidate, release] = ["2.1b3", "2.1f0", "2.1"].map(|text| text.parse::<VersionNumber>().unwrap());
/// assert!(beta < candidate && candidate < release);
/// assert_eq!(release, VersionNumber(0x0210_A000));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VersionNumber(pub u32);

/// How near a version is to its release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Stage {
    /// `d`.
    Development = 0x20,
    /// `a`.
    Alpha = 0x40,
    /// `b`.
    Beta = 0x60,
    /// `f`: a candidate for release.
    Final = 0x80,
    /// Released.
    Release = 0xA0,
}

const LETTERS: [(Stage, char); 5] = [
    (Stage::Development, 'd'),
    (Stage::Alpha, 'a'),
    (Stage::Beta, 'b'),
    (Stage::Final, 'f'),
    (Stage::Release, 'r'),
];

impl VersionNumber {
    /// The stage, unless its byte is none of the five.
    pub fn stage(self) -> Option<Stage> {
        self.stage_and_letter().map(|(stage, _)| stage)
    }

    fn stage_and_letter(self) -> Option<(Stage, char)> {
        LETTERS.into_iter().find(|&(stage, _)| stage as u8 == self.0.to_le_bytes()[STAGE_AT])
    }
}

/// `2.1`, `1.0.2` or `1.0b2`. The digits are binary-coded decimal. A number with an unknown stage
/// prints as `$` and eight hexadecimal digits.
impl fmt::Display for VersionNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [major, minor_and_fix, _, release] = self.0.to_be_bytes();
        let Some((stage, letter)) = self.stage_and_letter() else {
            return write!(f, "${:08X}", self.0);
        };
        write!(f, "{major:X}.{:X}", minor_and_fix >> 4)?;
        if minor_and_fix & 0xF != 0 {
            write!(f, ".{:X}", minor_and_fix & 0xF)?;
        }
        if stage != Stage::Release || release != 0 {
            write!(f, "{letter}{release:X}")?;
        }
        Ok(())
    }
}

/// Reads what `Display` prints.
impl FromStr for VersionNumber {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse(text)
            .map(Self)
            .ok_or(Error::invalid("the version", "is not written as in 2.1, 1.0.2 or 1.0b2"))
    }
}

fn parse(text: &str) -> Option<u32> {
    if let Some(digits) = text.strip_prefix('$') {
        return u32::from_str_radix(digits, 16).ok();
    }
    let mut numbers = text;
    let mut stage = Stage::Release;
    let mut release = 0;
    if let Some(&(lettered, letter)) = LETTERS.iter().find(|(_, letter)| text.contains(*letter)) {
        let (before, after) = text.split_once(letter)?;
        numbers = before;
        stage = lettered;
        release = digits(after, 0xFF)?;
    }
    let mut parts = numbers.split('.');
    let major = digits(parts.next()?, 0xFF)?;
    let minor = digits(parts.next()?, 0xF)?;
    let fix = digits(parts.next().unwrap_or("0"), 0xF)?;
    if parts.next().is_some() {
        return None;
    }
    Some(u32::from_be_bytes([major, minor << 4 | fix, stage as u8, release]))
}

/// Binary-coded decimal is read as hexadecimal, so that whatever a resource holds can be written.
fn digits(part: &str, most: u8) -> Option<u8> {
    u8::from_str_radix(part, 16).ok().filter(|&value| value <= most)
}
