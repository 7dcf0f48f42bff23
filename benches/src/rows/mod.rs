//! The rows, a file for each family.

mod breaks;
mod format;
mod prose;
mod runs;
mod shape;
mod sort;
mod sort_texts;
mod tokens;
mod translit;

use crate::Row;

type Rows = fn() -> Vec<Row>;

pub const FAMILIES: &[(&str, Rows)] = &[
    ("sort", sort::rows),
    ("breaks", breaks::rows),
    ("runs", runs::rows),
    ("tokens", tokens::rows),
    ("format", format::rows),
    ("translit", translit::rows),
    ("shape", shape::rows),
];
