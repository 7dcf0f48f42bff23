//! An application's scripting dictionary, as AppleScript sees it.
//!
//! A [`Dictionary`] is made from the `'aete'` resources of an application and its plug-ins, resolved
//! over the `'aeut'` of the scripting language. It prints as a listing, as sdef and as HTML.
//!
//! ```
//! use itlkit::{resource::aete::{Aete, Code}, terminology::Dictionary};
//!
//! # let bytes = [&b"\x01\0\0\0\0\0\0\x01\x04Mine\0MINE\0\x01\0\x01\0\0\0\x01"[..],
//! #     b"\x03boxcBox\0\0\0\0\0\0", b"\0\0\0\0"].concat();
//! let dictionary = Dictionary::new([Aete::parse(&bytes)?], None)?;
//! assert_eq!(dictionary.find_name("Box").next().unwrap().code, Code(*b"cBox"));
//! assert!(dictionary.sdef("Mine").to_string().contains(r#"<class name="box" code="cBox""#));
//! assert!(dictionary.html("Mine").to_string().contains("<title>Mine"));
//! # Ok::<(), itlkit::Error>(())
//! ```

// `read` copies the resources into `model`'s types, `merge` and `fill` resolve them for `dictionary`,
// and `listing`, `sdef` and `html` print the result.
mod adopt;
mod dictionary;
mod escape;
mod fill;
mod html;
mod language;
mod listing;
mod merge;
mod model;
mod read;
mod sdef;
mod terms;
mod types;
mod xml;

pub use dictionary::{Dictionary, Gap};
pub use language::in_language;
pub use model::{Class, Element, Enumeration, Event, Member, Name, Suite, Value};
pub use terms::{Term, TermKind};
