//! The routines that search and edit bytes: Munger, ReplaceText and StuffHex.

mod hex;
#[cfg(feature = "alloc")]
pub(crate) mod replace;
#[cfg(feature = "alloc")]
pub(crate) mod splice;

#[cfg(feature = "alloc")]
pub use replace::replace_text;
#[cfg(feature = "alloc")]
pub use splice::{MungerTarget, munger};

pub use hex::stuff_hex;
