//! `number`.

use std::io::Write;

use anyhow::{Context, Result, anyhow};
use itlkit::number::{FormattedNumber, Number, NumberParser, Numbers, Picture};
use itlkit::{Error, Locale};

use super::values::{PrintArgs, Typed};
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
        let locale = self.locale.choose(if self.currency {
            Category::Monetary
        } else {
            Category::Numeric
        })?;
        match (&self.parse, &self.format, self.print.mac) {
            (Some(text), _, true) => self.read(
                locale,
                text,
                locale.mac_number_parser()?,
                self.picture(|it| locale.mac_picture(it))?,
            ),
            (Some(text), _, false) => self.read(
                locale,
                text,
                locale.number_parser()?,
                self.picture(|it| locale.picture(it))?,
            ),
            (None, Some(picture), true) => {
                let picture = locale.mac_picture(picture).context("--format")?;
                self.print.print(&self.values, |value, text| {
                    parse(value).map(|value| picture.format(value).push_to(text))
                })
            }
            (None, Some(picture), false) => {
                let picture = locale.picture(picture).context("--format")?;
                self.print.print(&self.values, |value, text| {
                    Ok(write!(text, "{}", picture.format(parse(value)?))?)
                })
            }
            (None, None, _) => self.print_plainly(locale),
        }
    }

    fn picture<T>(&self, compile: impl FnOnce(&str) -> Result<T, Error>) -> Result<Option<T>> {
        self.format.as_deref().map(compile).transpose().context("--format")
    }

    fn read<F: Typed + ?Sized>(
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
                // The reading that got further has the better message.
                None => parser.parse(text).or_else(|first| {
                    let money = parser.parse_money(text);
                    money.map_err(
                        |second| if second.offset() > first.offset() { second } else { first },
                    )
                }),
            };
            Ok((number?.to_string(), Vec::new()))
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
                self.format(&numbers, value).map(|number| number.push_to(text))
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

/// Exact decimal text, or `inf` or `NaN` as programs print them.
pub fn parse(text: &str) -> Result<Number<'_>> {
    Number::parse(text).or_else(|error| {
        let is_word = text.ends_with(char::is_alphabetic);
        let special = text.replacen('\u{2212}', "-", 1).parse::<f64>().ok().filter(|_| is_word);
        special
            .map(Number::from)
            .ok_or_else(|| anyhow!("{error}; write it as in -1234.5 or 6.02e23"))
    })
}
