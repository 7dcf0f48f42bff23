//! Text ↔ field tree. Nothing here knows a type of resource.
//!
//! | Direction | Type | Made by | Read by |
//! |---|---|---|---|
//! | Text to tree | [`Node`], which knows its line | the TOML parser | the compiler and the codecs |
//! | Tree to text | [`Table`] | the codecs and the compiler | the TOML and JSON writers |
//!
//! [`Node::from_tree`] leads from the second to the first with no text in between.

pub mod escape;
pub mod layers;
mod node;
mod section;
mod tree;
mod values;

pub use node::Node;
pub use section::Section;
pub use tree::{Table, Tree};
