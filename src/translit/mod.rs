//! Transliteration: romaji and kana, jamo and Hangul, pinyin and bopomofo, or rules of your own.
//!
//! ```
//! # #[cfg(feature = "cjk")] {
//! use itlkit::{locales, translit::Target};
//!
//! assert_eq!(locales::JA_JP.transliterator(Target::Katakana)?.convert("ra-men"), "ラーメン");
//! assert_eq!(locales::KO_KR.transliterator(Target::Hangul)?.convert("gksrmf"), "한글");
//! # }
//! # Ok::<(), itlkit::Error>(())
//! ```
//!
//! A [`Step`] runs one `'trsl'` and needs no allocator. A `Transliterator` chains the steps that
//! lead to a target, and its `Input` takes text as it is typed.

// A step runs its rules in one of three ways, with the same result: `transducer` is the fastest,
// `sorted` takes rules that are too many for that, and `plain` needs no allocator.
#[cfg(feature = "alloc")]
mod chain;
mod codec;
mod hangul;
#[cfg(feature = "alloc")]
mod input;
mod plain;
mod rivals;
#[cfg(feature = "alloc")]
mod sorted;
mod step;
#[cfg(test)]
#[cfg(feature = "alloc")]
mod tests;
mod transducer;

#[cfg(feature = "alloc")]
pub use chain::{Target, Transliterator};
pub(crate) use codec::CharacterCodec;
#[cfg(feature = "alloc")]
pub use input::Input;
use plain::Match;
pub(crate) use plain::Plain;
pub(crate) use rivals::Rivals;
pub use step::Step;
use transducer::Transducer;
pub(crate) use transducer::prepared;
