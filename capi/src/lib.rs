//! The C interface. It converts arguments and errors, and leaves all the work to `itlkit`.
//!
//! Every function has the same shape. Its body runs inside `status::guard`, which turns an error or
//! a panic into a status. A pointer that may be null arrives as an `Option`, and `required` refuses
//! `None`. Texts and resources go through `buffers`.
//!
//! The doc comments on exported items become those of `include/itlkit.h`, so they are written for C.

#![allow(non_camel_case_types, reason = "the names are C's")]
#![allow(clippy::missing_safety_doc, reason = "the header's first lines give the one contract")]

mod buffers;
mod characters;
mod collator;
mod convert;
mod dates;
mod everyday;
mod guest;
mod keys;
mod layout;
mod manager;
mod numbers;
mod order;
mod shape;
mod status;
mod strings;
mod system;
mod text;
mod tokens;
mod traps;
mod version;
