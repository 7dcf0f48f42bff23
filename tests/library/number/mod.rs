//! Numbers and money.

mod formatting;
mod money;
mod pictures_and_parsing;
