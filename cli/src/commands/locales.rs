//! `locales`: the list of the built-in ones, or the card of one.

use std::fmt::Display;
use std::io::Write;

use anyhow::{Result, ensure};
use itlkit::date::{DateForm, DateTime};
use itlkit::resource::{Itl0, ResourceType};
use itlkit::{Error, ErrorKind, Locale, locales};
use serde_json::{Map, Value, json};

use crate::choice::{self, Category, LocaleArgs};
use crate::output::{Output, OutputArgs};

/// 5 March 2024, 16:07:09: the day and the month differ, and any padding shows.
const SAMPLE_MOMENT: DateTime = DateTime::from_mac_seconds(3_792_499_629);
const SAMPLE_AMOUNT: f64 = 1234.5;

/// List the built-in locales, or show one on a card
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit locales
  itlkit locales de_CH
  itlkit locales fr_FR@classic --json")]
pub struct Args {
    /// The built-in locale to show
    #[arg(conflicts_with = "locale")]
    name: Option<String>,
    /// Write JSON Lines: an object for each locale, with all that its card shows
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    locale: LocaleArgs,
}

/// A label and its text. A damaged resource spoils only the lines that need it.
type CardLine = (&'static str, Result<String, Error>);

impl Args {
    pub fn run(self) -> Result<()> {
        let chosen = if let Some(name) = &self.name {
            Some(vec![choice::built_in(name)?])
        } else if self.locale.is_given() {
            Some(self.locale.offers(Category::Time)?)
        } else {
            None
        };
        let mut output = self.output.open()?;
        if chosen.is_none() && !self.json {
            for locale in locales::all() {
                write_summary(&locale, &mut output)?;
            }
            return output.finish();
        }
        let mut is_whole = true;
        let shown = chosen.unwrap_or_else(|| locales::all().collect());
        for (index, locale) in shown.iter().enumerate() {
            let card = card(locale);
            is_whole &= card.iter().all(|(_, text)| text.is_ok());
            if self.json {
                output.json(&as_json(card))?;
                continue;
            }
            if index > 0 {
                writeln!(output)?;
            }
            write_card(card, &mut output)?;
        }
        output.finish()?;
        ensure!(is_whole, "parts of this locale cannot be used");
        Ok(())
    }
}

/// A locale's line in the list.
fn write_summary(locale: &Locale<'_>, output: &mut Output) -> Result<()> {
    let name = locale.name();
    let encoding = locale.encoding()?;
    let numbers = locale.numbers()?;
    let dates = locale.date_formatter(DateForm::Long)?;
    let money = numbers.money(SAMPLE_AMOUNT);
    let date = dates.format(SAMPLE_MOMENT);
    Ok(writeln!(output, "{name:14} {encoding:17} {money:14}  {date}")?)
}

fn card(locale: &Locale<'_>) -> Vec<CardLine> {
    let date = |form| Ok(locale.date_formatter(form)?.format(SAMPLE_MOMENT).to_string());
    let numbers = locale.numbers();
    let numbers = || numbers.as_ref().map_err(|&error| error);
    let units = Itl0::parse(locale.resource(ResourceType::ITL0).unwrap_or_default());
    vec![
        ("name", Ok(locale.name().into())),
        ("script", Ok(with_code(locale.script(), locale.script().0))),
        ("region", Ok(with_code(locale.region(), locale.region().0))),
        ("encoding", locale.encoding().map(|encoding| encoding.to_string())),
        ("alphabet", alphabet(locale)),
        ("long date", date(DateForm::Long)),
        ("abbreviated", date(DateForm::Abbreviated)),
        ("no weekday", date(DateForm::NoWeekday)),
        ("month and year", date(DateForm::MonthYear)),
        ("medium date", date(DateForm::Medium)),
        ("short date", date(DateForm::Short)),
        ("time", date(DateForm::Time)),
        ("with seconds", date(DateForm::TimeWithSeconds)),
        (
            "date and time",
            locale
                .dates()
                .map(|dates| dates.with_time(DateForm::NoWeekday, SAMPLE_MOMENT).to_string()),
        ),
        ("number", numbers().map(|numbers| numbers.number(1_234_567.89).to_string())),
        ("negative number", numbers().map(|numbers| numbers.number(-SAMPLE_AMOUNT).to_string())),
        ("percentage", numbers().map(|numbers| numbers.percent(0.19).to_string())),
        ("list separator", numbers().map(|numbers| numbers.list_separator().into())),
        (
            "currency",
            numbers()
                .map(|numbers| numbers.currency_code().unwrap_or(numbers.currency_symbol()).into()),
        ),
        ("money", numbers().map(|numbers| numbers.money(SAMPLE_AMOUNT).to_string())),
        ("negative money", numbers().map(|numbers| numbers.money(-SAMPLE_AMOUNT).to_string())),
        ("accounting", numbers().map(|numbers| numbers.accounting(-SAMPLE_AMOUNT).to_string())),
        (
            "dollars",
            numbers()
                .and_then(|numbers| Ok(numbers.currency("USD")?.money(SAMPLE_AMOUNT).to_string())),
        ),
        ("units", units.map(|itl0| if itl0.is_metric() { "metric" } else { "not metric" }.into())),
    ]
}

/// The letters in their order. Hooks that equal no table can still sort, but not list them.
fn alphabet(locale: &Locale<'_>) -> Result<String, Error> {
    match locale.alphabet() {
        Ok(letters) => Ok(letters.join(" ")),
        Err(error) if error.kind() == ErrorKind::Unsupported => {
            locale.hook_collator().map(|_| "in 68k code that equals no table".into())
        }
        Err(error) => Err(error),
    }
}

/// `Germany (3)`, or the number alone if it has no name.
fn with_code(name: impl Display, code: i16) -> String {
    let name = name.to_string();
    if name == code.to_string() { name } else { format!("{name} ({code})") }
}

fn write_card(card: Vec<CardLine>, output: &mut Output) -> Result<()> {
    for (label, text) in card {
        writeln!(output, "{label:16} {}", text.unwrap_or_else(|error| format!("error: {error}")))?;
    }
    Ok(())
}

fn as_json(card: Vec<CardLine>) -> Value {
    let field = |(label, text): CardLine| {
        let value = text.map_or_else(|error| json!({ "error": error.to_string() }), Value::from);
        (label.replace(' ', "_"), value)
    };
    card.into_iter().map(field).collect::<Map<_, _>>().into()
}
