//! Numbers and money.

mod formatting;
mod pictures_and_parsing;
