//! Numbers and money as a locale writes them: plain, by a [`Picture`], and read back by a
//! [`NumberParser`].
//!
//! ```
//! use itlkit::{locales, number::Number};
//!
//! let numbers = locales::EN_US.numbers()?;
//! assert_eq!(numbers.number(1_234_567).to_string(), "1,234,567");
//! assert_eq!(format!("[{:10.2}]", numbers.number(1234.5)), "[  1,234.50]");
//! assert_eq!(numbers.money(-1234.5).to_string(), "-$1,234.50");
//! assert_eq!(numbers.minor_units(1999).to_string(), "$19.99");
//!
//! // The `f64` nearest to 2.675 lies below it; the text is exact, and rounds to the even digit.
//! assert_eq!(numbers.money(2.675).to_string(), "$2.67");
//! assert_eq!(numbers.money(Number::parse("2.675")?).to_string(), "$2.68");
//! # Ok::<(), itlkit::Error>(())
//! ```

pub(crate) mod currency;
mod decimal;
mod fast;
mod formatted;
mod formatter;
mod groups;
pub(crate) mod money;
mod parse;
mod picture;
pub(crate) mod prepared;
mod rounding;
pub(crate) mod signs;
mod style;
mod triples;
mod value;

pub(crate) use decimal::split_float;
pub use formatted::FormattedNumber;
pub use formatter::Numbers;
pub use parse::{NumberParser, ParsedNumber};
pub use picture::{Picture, PicturedNumber};
pub use rounding::Rounding;
pub use value::Number;
