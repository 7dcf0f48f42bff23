//! The tables of letters of the built-in orders, which `tables/rebuild` has derived ahead of time.

#![cfg_attr(not(feature = "std"), allow(dead_code, reason = "only `std` shares tables by number"))]

pub(crate) use super::collator::{BuiltInLetters, PreparedOrder};
use super::collator::{LetterTables, List, TableFacts};

include!("../../tables/compiled/prepared_sort.rs");
