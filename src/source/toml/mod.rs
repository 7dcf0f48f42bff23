//! Text ↔ field tree. Nothing here knows a type of resource.
//!
//! | Direction | Type | Made by | Read by |
//! |---|---|---|---|
//! | Text to tree | [`Node`](node::Node), which knows its line | the TOML parser | the compiler and the codecs |
//! | Tree to text | [`Table`](tree::Table) | the codecs and the compiler | the TOML and JSON writers |
//!
//! [`Node::from_tree`](node::Node::from_tree) leads from the second to the first with no text in between.

pub mod document;
pub mod escape;
pub mod layers;
pub mod tree;
mod values;
