//! The rows, a file for each family.

mod format;
mod sort;

use crate::Row;

type Rows = fn() -> Vec<Row>;

pub const FAMILIES: &[(&str, Rows)] = &[("sort", sort::rows), ("format", format::rows)];
