//! Zero-copy views of the international resources.
//!
//! A view is `Copy` and opens in constant time: `parse` checks the header, and each table is checked
//! when it is asked for, so a bad table spoils only the service that needs it.

mod itl2;
mod itlx;
mod kind;
pub(crate) mod order_table;

pub use itl2::{CharacterList, Hook, Itl2};
pub(crate) use itlx::Aliases;
pub use itlx::Itlx;
pub use kind::ResourceType;
