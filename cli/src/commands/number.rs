//! `number`: numbers and money as a locale writes them, and with `--parse` the other way.

use std::io::Write;

use anyhow::{Context, Result, anyhow};
use itlkit::number::{FormattedNumber, Number, NumberParser, Numbers, Picture};
use itlkit::{Error, Locale};

use super::pieces::InputText;
use super::values::{MINUS_SIGN, PrintArgs, Reading};
use crate::choice::{Category, LocaleArgs};

/// What most currencies have.
const OTHER_CURRENCY_DECIMALS: u8 = 2;

/// Print numbers or amounts of money as the locale writes them, or read them
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit number 1234567.891 --decimals 2 -l fr_FR
  itlkit number -1234.5 --currency -l de_DE
  itlkit number 1234.5 --currency --symbol '$' -l de_DE
  itlkit number - < values.txt
  itlkit number -1234.5 --format '#,##0.00;(#,##0.00)' -l de_DE
  itlkit number --parse '1.234,5' -l de_DE")]
pub struct Args {
    /// A plain number of any length, such as -1234.5 or 6.02e23, taken exactly; `-` reads one a line
    #[arg(value_name = "VALUE", required_unless_present = "parse", allow_negative_numbers = true)]
    values: Vec<String>,
    /// Round to N decimals, half to even [default: those of the value, or of the currency]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    decimals: Option<u16>,
    /// Print an amount of the locale's currency
    #[arg(long)]
    currency: bool,
    /// The symbol of another currency, which has two decimals unless you say otherwise
    #[arg(long, value_name = "S", requires = "currency")]
    symbol: Option<String>,
    /// A picture in U.S. symbols, such as #,##0.00;(#,##0.00)
    #[arg(long, value_name = "PICTURE", conflicts_with_all = ["decimals", "currency"], allow_hyphen_values = true)]
    format: Option<String>,
    /// Read a number or an amount as the locale writes it, and print it plain; `-` reads one a line
    #[arg(long, value_name = "TEXT", conflicts_with_all = ["values", "decimals"], allow_hyphen_values = true)]
    parse: Option<String>,
    #[command(flatten)]
    print: PrintArgs,
    #[command(flatten)]
    locale: LocaleArgs,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let category = if self.currency { Category::Monetary } else { Category::Numeric };
        let locale = self.locale.choose(category)?;
        match (&self.parse, &self.format) {
            (Some(text), _) if self.print.mac => {
                let picture = self.picture(|it| locale.mac_picture(it))?;
                self.read(locale, text, locale.mac_number_parser()?, picture)
            }
            (Some(text), _) => {
                let picture = self.picture(|it| locale.picture(it))?;
                self.read(locale, text, locale.number_parser()?, picture)
            }
            (None, Some(picture)) => self.print_by_picture(locale, picture),
            (None, None) => self.print_plainly(locale),
        }
    }

    /// The picture of `--format`, if there is one.
    fn picture<T>(&self, compile: impl FnOnce(&str) -> Result<T, Error>) -> Result<Option<T>> {
        self.format.as_deref().map(compile).transpose().context("--format")
    }

    fn print_by_picture(&self, locale: Locale<'_>, picture: &str) -> Result<()> {
        if self.print.mac {
            let picture = locale.mac_picture(picture).context("--format")?;
            self.print.print(&self.values, |value, text| {
                picture.format(parse(value)?).push_to(text);
                Ok(())
            })
        } else {
            let picture = locale.picture(picture).context("--format")?;
            self.print.print(&self.values, |value, text| {
                Ok(write!(text, "{}", picture.format(parse(value)?))?)
            })
        }
    }

    fn read<F: InputText + ?Sized>(
        &self,
        locale: Locale<'_>,
        text: &str,
        mut parser: NumberParser<F>,
        picture: Option<Picture<F>>,
    ) -> Result<()> {
        if let Some(symbol) = &self.symbol {
            parser = parser.with_currency(symbol).context("--symbol")?;
        }
        self.print.read(locale, text, |text: &F| {
            let number = match &picture {
                Some(picture) => parser.parse_pictured(text, picture),
                None if self.currency => parser.parse_money(text),
                None => parser.parse(text).or_else(|as_number| {
                    parser.parse_money(text).map_err(|as_money| further(as_number, as_money))
                }),
            };
            Ok(Reading { value: number?.to_string(), warnings: Vec::new() })
        })
    }

    fn print_plainly(&self, locale: Locale<'_>) -> Result<()> {
        if self.print.mac {
            let mut numbers = locale.mac_numbers()?;
            if let Some(symbol) = &self.symbol {
                let symbol = locale.encoding()?.encode(symbol).context("--symbol")?;
                numbers =
                    numbers.with_currency(&symbol, OTHER_CURRENCY_DECIMALS).context("--symbol")?;
            }
            self.print.print(&self.values, |value, text| {
                self.format(&numbers, value)?.push_to(text);
                Ok(())
            })
        } else {
            let mut numbers = locale.numbers()?;
            if let Some(symbol) = &self.symbol {
                numbers =
                    numbers.with_currency(symbol, OTHER_CURRENCY_DECIMALS).context("--symbol")?;
            }
            self.print.print(&self.values, |value, text| {
                Ok(write!(text, "{}", self.format(&numbers, value)?)?)
            })
        }
    }

    fn format<'f, F: ?Sized>(
        &self,
        numbers: &'f Numbers<F>,
        value: &'f str,
    ) -> Result<FormattedNumber<'f, F>> {
        let value = parse(value)?;
        let formatted = if self.currency { numbers.money(value) } else { numbers.number(value) };
        Ok(self.decimals.map_or(formatted, |decimals| formatted.decimals(decimals)))
    }
}

/// Of two failed readings of a text, the one that got further has the better message.
fn further(first: Error, second: Error) -> Error {
    if second.offset() > first.offset() { second } else { first }
}

/// Exact decimal text, or `inf` or `NaN` as programs print them.
pub fn parse(text: &str) -> Result<Number<'_>> {
    Number::parse(text).or_else(|error| {
        let is_word = text.ends_with(char::is_alphabetic);
        match text.replacen(MINUS_SIGN, "-", 1).parse::<f64>() {
            Ok(special) if is_word => Ok(special.into()),
            _ => Err(anyhow!("{error}; write it as in -1234.5 or 6.02e23")),
        }
    })
}
