//! The Apple IIgs resources of Technical Note #76, read in place.
//!
//! They are little-endian and unaligned, and their text is Mac OS Roman with CR line ends. An
//! rComment is nothing but such text, so it has no view. [`iigs`](crate::iigs) draws the pictures.
//!
//! ```
//! use itlkit::resource::iigs::Version;
//!
//! let version = Version::parse(b"\x02\x60\x00\x01\0\0\x04Game\0")?;
//! assert_eq!((version.name(), version.number().to_string()), (&b"Game"[..], "1.0b2".into()));
//! # Ok::<(), itlkit::Error>(())
//! ```

mod cursor;
mod font;
mod kind;
mod lists;
mod print_record;
mod reader;
mod sound;
mod version;

pub use cursor::{Cursor, Mode};
pub use font::{Font, Glyph};
pub use kind::IigsType;
pub use lists::{PatternList, Rect, RectList, TaggedStrings};
pub use print_record::PrintRecord;
pub use sound::SoundSample;
pub use version::{Stage, Version, VersionNumber};
