//! The library's tests, as one program. Its modules mirror those of `src/`.
//!
//! A test that needs the folder `../shared` or a system package is marked `#[ignore]`, with the
//! reason. `cargo test --all-features -- --include-ignored` runs those too.

mod breaks;
mod check;
mod container;
mod date;
mod encoding;
mod find;
mod iigs;
mod locales;
mod m68k;
mod manager;
mod number;
mod resource;
mod runs;
mod shape;
mod sort;
mod source;
mod terminology;
mod token;
mod toolbox;
mod translit;
mod trap;
mod truncate;

// Tests of the library as a whole.
mod layers;
mod limits;
mod public_surface;

mod support;
