//! The rows, a file for each family.

mod breaks;
mod format;
mod shape;
mod sort;
mod sort_texts;
mod translit;

use crate::Row;

type Rows = fn() -> Vec<Row>;

pub const FAMILIES: &[(&str, Rows)] = &[
    ("sort", sort::rows),
    ("breaks", breaks::rows),
    ("format", format::rows),
    ("translit", translit::rows),
    ("shape", shape::rows),
];
