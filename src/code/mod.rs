//! Script, language and region codes, and the resource IDs that each script owns.
//!
//! The codes are open-ended: any number is a code, and the known ones have a name.
//!
//! ```
//! use itlkit::code::{Region, Script};
//!
//! assert_eq!(Script::of_resource_id(19456), Script::CYRILLIC);
//! assert_eq!(Script::CYRILLIC.resource_ids(), Some(19456..=19967));
//! assert_eq!("germany".parse(), Ok(Region(3)));
//! ```

mod language;
mod region;
pub(crate) mod resource_type;
mod script;
mod token;

pub use language::Language;
pub use region::Region;
pub use script::Script;
pub use token::TokenCode;

/// Whether two names are the same but for case, spaces, hyphens and underscores.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(|byte| !b" -_".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    }
    letters(a).eq(letters(b))
}

/// Gives a code type its constants, its names in both directions, `Display` and `FromStr`.
macro_rules! named_codes {
    ($type:ident, $subject:literal; $($code:literal $constant:ident $name:literal $(| $older:literal)*,)*) => {
        impl $type {
            $(
                #[doc = concat!($name, ": ", $code, ".")]
                pub const $constant: Self = Self($code);
            )*

            /// Each code with its name, then the other names that it has had.
            const NAMES: &[(i16, &[&str])] = &[$(($code, &[$name $(, $older)*])),*];

            /// Every code that has a name, in numerical order.
            pub fn known() -> impl Iterator<Item = Self> + Clone {
                Self::NAMES.iter().map(|&(code, _)| Self(code))
            }

            /// The name in Apple's interface files, without its prefix.
            pub fn name(self) -> Option<&'static str> {
                let (_, names) = Self::NAMES.iter().find(|(code, _)| *code == self.0)?;
                names.first().copied()
            }
        }

        /// The name, or else the number.
        impl core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                match self.name() {
                    Some(name) => f.pad(name),
                    None => self.0.fmt(f),
                }
            }
        }

        /// Reads a number, or a present or older name in any letter case.
        impl core::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, $crate::Error> {
                let is_named = |names: &[&str]| names.iter().any(|name| super::same_name(name, text));
                // Names are nearly always spelt as we spell them, which is much quicker to test.
                let exactly = || Self::NAMES.iter().find(|(_, names)| names[0] == text);
                let loosely = || Self::NAMES.iter().find(|(_, names)| is_named(names));
                let by_name = || exactly().or_else(loosely).map(|entry| entry.0);
                let unknown = $crate::Error::invalid($subject, "is neither a known name nor a number");
                text.parse().ok().or_else(by_name).map(Self).ok_or(unknown)
            }
        }
    };
}
use named_codes;
