//! `date`.

use std::io::Write;

use anyhow::{Context, Result, anyhow};
use itlkit::date::{DateForm, DateTime};

use super::values::PrintArgs;
use crate::choice::{Category, LocaleArgs};
use crate::failure::notice;

/// Print a date or a time as the locale writes it
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit date 1985-02-02 -l de_DE
  itlkit date 2024-03-05 --form month-year -l ru_RU
  itlkit date @2558995200 --form time --seconds -l en_US@classic
  itlkit date - --form short < dates.txt")]
pub struct Args {
    /// ISO 8601 (1985-02-02, 1985-02-02T16:05), or @ and Mac seconds; `-` reads one a line. The
    /// clock is printed as given, whatever its offset [default: now]
    #[arg(value_name = "WHEN")]
    moments: Vec<String>,
    /// What to print
    #[arg(long, value_enum, ignore_case = true, default_value_t = Form::Long)]
    form: Form,
    /// Show the seconds of a time
    #[arg(long)]
    seconds: bool,
    #[command(flatten)]
    print: PrintArgs,
    #[command(flatten)]
    locale: LocaleArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum Form {
    /// 2/2/1985
    Short,
    /// Saturday, February 2, 1985
    Long,
    /// Sat, Feb 2, 1985
    Abbrev,
    /// February 2, 1985
    NoWeekday,
    /// February 1985
    MonthYear,
    /// 4:05 PM
    Time,
}

impl Args {
    pub fn run(mut self) -> Result<()> {
        let locale = self.locale.choose(Category::Time)?;
        if self.seconds && self.form != Form::Time {
            notice("--seconds has an effect only with --form time");
        }
        if self.moments.is_empty() {
            self.moments.push(DateTime::from(&jiff::ZonedDateTime::now()).to_string());
        }
        if self.print.mac {
            let formatter = locale.mac_date_formatter(self.form())?;
            self.print.print(&self.moments, |when, text| {
                self.parse(when).map(|moment| formatter.format(moment).push_to(text))
            })
        } else {
            let formatter = locale.date_formatter(self.form())?;
            self.print.print(&self.moments, |when, text| {
                Ok(write!(text, "{}", formatter.format(self.parse(when)?))?)
            })
        }
    }

    fn form(&self) -> DateForm {
        match self.form {
            Form::Short => DateForm::Short,
            Form::Long => DateForm::Long,
            Form::Abbrev => DateForm::Abbreviated,
            Form::NoWeekday => DateForm::NoWeekday,
            Form::MonthYear => DateForm::MonthYear,
            Form::Time if self.seconds => DateForm::TimeWithSeconds,
            Form::Time => DateForm::Time,
        }
    }

    fn parse(&self, when: &str) -> Result<DateTime> {
        if let Some(seconds) = when.strip_prefix('@') {
            let seconds = seconds.parse().context("expected whole Mac seconds after the @")?;
            return Ok(DateTime::from_long_mac_seconds(seconds)?);
        }
        // A form that does not show the day, or any of the date, can do without it.
        let completed = match self.form {
            Form::Time => Some(format!("1904-01-01T{}", when.trim_start_matches(['T', 't']))),
            Form::MonthYear => Some(format!("{when}-01")),
            _ => None,
        };
        let moment =
            when.parse().or_else(|error| completed.and_then(|text| text.parse().ok()).ok_or(error));
        moment.map_err(|error: itlkit::Error| match error.kind() {
            itlkit::ErrorKind::OutOfRange => error.into(),
            _ => anyhow!("{error}; write 1985-02-02, 1985-02-02T16:05, or @ and Mac seconds"),
        })
    }
}
