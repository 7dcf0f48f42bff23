//! `number`: numbers and money as a locale writes them, and with `--parse` the other way.

use std::io::{self, Write};

use anyhow::{Context, Result, anyhow};
use itlkit::number::{FormattedNumber, Number, NumberParser, Numbers, Picture, Rounding};
use itlkit::{Error, ErrorKind, Locale, TextForm};

use super::pieces::InputText;
use super::values::{MINUS_SIGN, PrintArgs, Reading, quoted};
use crate::choice::{Category, LocaleArgs};

/// What most currencies have.
const OTHER_CURRENCY_DECIMALS: u8 = 2;

/// Print numbers or amounts of money as the locale writes them, or read them
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit number 1234567.891 --decimals 2 -l fr_FR
  itlkit number -1234.5 --currency -l de_DE
  itlkit number -5 --currency --code USD --accounting -l en_CA
  itlkit number 0.19 --percent -l tr_TR
  itlkit number 2.665 --currency --rounding half-up
  itlkit number 1.5 2.25 --list -l de_DE
  itlkit number - < values.txt
  itlkit number -1234.5 --format '#,##0.00;(#,##0.00)' -l de_DE
  itlkit number --parse '1.234,5' -l de_DE")]
pub struct Args {
    /// A plain number of any length, such as -1234.5 or 6.02e23, taken exactly; `-` reads one a line
    #[arg(value_name = "VALUE", required_unless_present = "parse", allow_negative_numbers = true)]
    values: Vec<String>,
    /// Round to N decimals [default: those of the value or the currency; none for a percentage]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    decimals: Option<u16>,
    /// How to round: half-even, half-up, up, down, floor or ceiling [default: half-even]
    #[arg(long, value_name = "MODE", conflicts_with = "parse")]
    rounding: Option<Rounding>,
    /// Drop the minus from a value that rounds to zero
    #[arg(long, conflicts_with_all = ["parse", "format"])]
    unsigned_zero: bool,
    /// Print a fraction as a percentage: 0.19 is 19%. --parse goes by the percent sign alone
    #[arg(long, conflicts_with_all = ["currency", "code", "accounting", "format"])]
    percent: bool,
    /// Print an amount of the locale's currency
    #[arg(long)]
    currency: bool,
    /// Another currency, by its ISO 4217 code, such as USD. It implies --currency, or with --format
    /// is what ¤ stands for
    #[arg(long, value_name = "CODE")]
    code: Option<String>,
    /// The symbol of another currency, which has two decimals unless you say otherwise
    #[arg(long, value_name = "S", requires = "currency", conflicts_with = "code")]
    symbol: Option<String>,
    /// Print money as accountants do, who in many locales put a negative amount in parentheses
    #[arg(long, conflicts_with = "format")]
    accounting: bool,
    /// A picture in U.S. symbols, such as #,##0.00;(#,##0.00)
    #[arg(long, value_name = "PICTURE", conflicts_with_all = ["decimals", "currency"], allow_hyphen_values = true)]
    format: Option<String>,
    /// Print all values on one line, with the locale's list separator between them
    #[arg(long, conflicts_with_all = ["parse", "json"])]
    list: bool,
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
        let category = if self.is_money() { Category::Monetary } else { Category::Numeric };
        let lost_keys: &[_] = if self.print.mac { &["nu"] } else { &[] };
        let locale = self.locale.choose_without_keys(category, lost_keys)?;
        if self.print.mac {
            let symbol = self.symbol.as_ref().map(|symbol| locale.encoding()?.encode(symbol));
            let symbol = symbol.transpose().context("--symbol")?;
            let numbers = self.in_currency(locale.mac_numbers()?, symbol.as_deref())?;
            match &self.parse {
                Some(text) => self.read(locale, text, locale.mac_number_parser()?, &numbers),
                None => self.print_mac(&numbers),
            }
        } else {
            let numbers = self.in_currency(locale.numbers()?, self.symbol.as_deref())?;
            match &self.parse {
                Some(text) => self.read(locale, text, locale.number_parser()?, &numbers),
                None => self.print_unicode(&numbers),
            }
        }
    }

    fn is_money(&self) -> bool {
        self.currency || self.accounting || self.code.is_some()
    }

    /// The formatter for `--code` or `--symbol`, if one is given.
    fn in_currency<F>(&self, numbers: Numbers<F>, symbol: Option<&F>) -> Result<Numbers<F>>
    where
        F: TextForm + itlkit::Text<Form = F> + ?Sized,
    {
        if let Some(code) = &self.code {
            return numbers.currency(code).with_context(|| format!("--code {}", quoted(code)));
        }
        match symbol {
            Some(symbol) => {
                numbers.with_currency(symbol, OTHER_CURRENCY_DECIMALS).context("--symbol")
            }
            None => Ok(numbers),
        }
    }

    /// The picture of `--format`, if there is one.
    fn picture<F: TextForm + ?Sized>(&self, numbers: &Numbers<F>) -> Result<Option<Picture<F>>> {
        self.format
            .as_deref()
            .map(|picture| numbers.picture(picture))
            .transpose()
            .context("--format")
    }

    fn read<F: InputText + ?Sized>(
        &self,
        locale: Locale<'_>,
        text: &str,
        mut parser: NumberParser<F>,
        numbers: &Numbers<F>,
    ) -> Result<()> {
        if let Some(symbol) = &self.symbol {
            parser = parser.with_currency(symbol).context("--symbol")?;
        } else if let Some(code) = &self.code {
            parser = parser.currency(code)?;
        }
        let picture = self.picture(numbers)?;
        self.print.read(locale, text, |text: &F| {
            let number = match &picture {
                Some(picture) => parser.parse_pictured(text, picture),
                None if self.is_money() => parser.parse_money(text),
                None => parser.parse(text).or_else(|as_number| {
                    parser.parse_money(text).map_err(|as_money| further(as_number, as_money))
                }),
            };
            let is_open = picture.is_none() && self.symbol.is_none() && self.code.is_none();
            match number {
                Err(error) if is_open => read_any_currency(&parser, text, error),
                _ => Ok(Reading { value: number?.to_string(), warnings: Vec::new() }),
            }
        })
    }

    fn print_mac(&self, numbers: &Numbers<[u8]>) -> Result<()> {
        let picture = self.picture(numbers)?;
        self.print_each(numbers.list_separator(), |value, text| {
            match &picture {
                Some(picture) => picture.format(value).rounding(self.rounding()).push_to(text),
                None => self.format(numbers, value).push_to(text),
            }
            Ok(())
        })
    }

    fn print_unicode(&self, numbers: &Numbers) -> Result<()> {
        let picture = self.picture(numbers)?;
        self.print_each(numbers.list_separator().as_bytes(), |value, text| match &picture {
            Some(picture) => write!(text, "{}", picture.format(value).rounding(self.rounding())),
            None => write!(text, "{}", self.format(numbers, value)),
        })
    }

    fn print_each(
        &self,
        list_separator: &[u8],
        write: impl Fn(Number<'_>, &mut Vec<u8>) -> io::Result<()>,
    ) -> Result<()> {
        let format = |value: &str, text: &mut Vec<u8>| Ok(write(parse(value)?, text)?);
        if self.list {
            self.print.print_list(&self.values, list_separator, format)
        } else {
            self.print.print(&self.values, format)
        }
    }

    fn rounding(&self) -> Rounding {
        self.rounding.unwrap_or_default()
    }

    fn format<'f, F: ?Sized>(
        &self,
        numbers: &'f Numbers<F>,
        value: Number<'f>,
    ) -> FormattedNumber<'f, F> {
        let mut formatted = if self.accounting {
            numbers.accounting(value)
        } else if self.is_money() {
            numbers.money(value)
        } else if self.percent {
            numbers.percent(value)
        } else {
            numbers.number(value)
        };
        if let Some(decimals) = self.decimals {
            formatted = formatted.decimals(decimals);
        }
        if self.unsigned_zero {
            formatted = formatted.unsigned_zero();
        }
        formatted.rounding(self.rounding())
    }
}

/// Reads a text that failed as a number and as the locale's own money.
fn read_any_currency<F: InputText + ?Sized>(
    parser: &NumberParser<F>,
    text: &F,
    as_own: Error,
) -> Result<Reading> {
    match parser.parse_any_currency(text) {
        Ok((amount, code)) => {
            let warning = format!("the amount is in {code}, which is not the locale's currency");
            Ok(Reading { value: amount.to_string(), warnings: vec![warning] })
        }
        // No place is at fault, so the text is sound in several currencies.
        Err(error) if error.kind() == ErrorKind::Invalid && error.offset().is_none() => {
            Err(anyhow!("{error}; say which with --code"))
        }
        Err(error) => Err(further(as_own, error).into()),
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
