//! The Apple IIgs resources of Technical Note #76 and those that hold strings, read in place.
//!
//! They are little-endian and unaligned, and their text is Mac OS Roman with CR line ends. An
//! rComment or an rText is nothing but such text, so it has no view. [`iigs`](crate::iigs) draws the pictures.
//!
//! ```
//! use itlkit::resource::iigs::Version;
//!
//! let version = Version::parse(b"\x02\x60\x00\x01\0\0\x04Game\0")?;
//! assert_eq!((version.name(), version.number().to_string()), (&b"Game"[..], "1.0b2".into()));
//! # Ok::<(), itlkit::Error>(())
//! ```

pub(crate) mod cursor;
pub(crate) mod font;
mod kind;
pub(crate) mod lists;
pub(crate) mod print_record;
pub(crate) mod reader;
pub(crate) mod sound;
mod strings;
pub(crate) mod version;

pub use cursor::{Cursor, Mode};
pub use font::{Font, Glyph};
pub use kind::IigsType;
pub use lists::{PatternList, Rect, RectList, TaggedStrings};
pub use print_record::PrintRecord;
pub use sound::SoundSample;
pub use strings::{CString, PString, PStringList};
pub use version::{Stage, Version, VersionNumber};
