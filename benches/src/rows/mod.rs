//! The rows, a file for each family.

use crate::Row;

type Rows = fn() -> Vec<Row>;

pub const FAMILIES: &[(&str, Rows)] = &[];
