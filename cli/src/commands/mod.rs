//! A file for each command: its arguments, and `run`.

pub mod build;
pub mod case;
pub mod cat;
pub mod check;
pub mod date;
pub mod dump;
pub mod export;
pub mod id;
pub mod locales;
pub mod ls;
pub mod manual;
pub mod number;
mod pieces;
pub mod runs;
pub mod sort;
pub mod terms;
mod terms_json;
pub mod tokens;
pub mod translit;
pub mod values;
pub mod words;
pub mod wrap;
