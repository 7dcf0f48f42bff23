//! The files that hold resources: forks, wrappers, disk images and volumes.
//!
//! Formats are told by content and may nest. [`Walk`] goes through a file and everything inside it;
//! each [`File`] that it finds opens as a [`Fork`], which lists its [`Resource`]s. Bytes are borrowed
//! wherever a format allows, and an image on disk is read only where it is needed. One damaged
//! file or resource spoils only itself. The limits are in [`limits`].
//!
//! ```
//! use itlkit::container::{File, Walk};
//!
//! let download: &[u8] = br#"data 'STR ' (128, "Greeting") { $"02" "Hi" };"#;
//! for file in Walk::new(File::new(download)) {
//!     let fork = file?.resources()?;
//!     let greeting = fork.get(itlkit::resource::ResourceType(*b"STR "), 128).unwrap();
//!     assert_eq!(greeting.name(), Some(&b"Greeting"[..]));
//!     assert_eq!(*greeting.data()?, *b"\x02Hi");
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod data;
mod dcmp;
mod dos_order;
mod file;
mod file_info;
mod fork;
mod format;
pub mod limits;
mod little_endian;
mod recognise;
mod signature;
mod unicode_text;
mod volume;
mod walk;
mod wrapper;

pub use data::Data;
pub use dcmp::decompress;
pub use file::{File, Problem};
pub use fork::{Fork, Resource, ResourceKind, Resources, Skipped};
pub use format::Format;
pub use walk::{Members, Walk};
