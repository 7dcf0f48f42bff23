//! The C interface. It converts arguments and errors, and leaves all the work to `itlkit`.
//!
//! The comments on its items are those of `include/itlkit.h`.

#![allow(non_camel_case_types, reason = "the names are C's")]
#![allow(clippy::missing_safety_doc, reason = "the header's first lines give the one contract")]

mod buffers;
mod characters;
mod dates;
mod everyday;
mod numbers;
mod order;
mod status;
mod system;
mod text;
mod tokens;
mod traps;
