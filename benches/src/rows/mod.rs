//! The rows, a file for each family.

mod format;

use crate::Row;

type Rows = fn() -> Vec<Row>;

pub const FAMILIES: &[(&str, Rows)] = &[("format", format::rows)];
