//! `date`: dates and times as a locale writes them, and with `--parse` the other way.

use std::io::Write;

use anyhow::{Context, Result, anyhow};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use itlkit::date::{Calendar, DateForm, DateParser, DateTime, Dates, FormattedDateAndTime};
use itlkit::{CalendarLocale, ErrorKind, Locale, locales};

use super::pieces::InputText;
use super::values::{PrintArgs, Reading};
use crate::choice::{Category, LocaleArgs};
use crate::failure::notice;

/// Print a date or a time as the locale writes it, or read one
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit date 1985-02-02 -l de_DE
  itlkit date 2024-03-05 --form month-year -l ru_RU
  itlkit date @2558995200 --form time --seconds -l en_US@classic
  itlkit date 2026-03-05T16:05 --form medium --with-time -l hi_IN
  itlkit date - --form short < dates.txt
  itlkit date 2026-12-25 --calendar jewish -l en_US
  itlkit date --parse '2. März 85, 16:05' -l de_DE")]
pub struct Args {
    /// ISO 8601 (1985-02-02, 1985-02-02T16:05), or @ and Mac seconds; `-` reads one a line. The
    /// clock is printed as given, whatever its offset [default: now]
    #[arg(value_name = "WHEN")]
    moments: Vec<String>,
    /// What to print. With --parse, `time` reads only a time, and `short` insists on a date
    #[arg(long, value_enum, ignore_case = true, default_value_t = FormArg::Long)]
    form: FormArg,
    /// Show the time too, joined to the date as the locale does
    #[arg(long, conflicts_with = "parse")]
    with_time: bool,
    /// Show the seconds of a time
    #[arg(long)]
    seconds: bool,
    /// The calendar to print or read in; WHEN stays Gregorian [default: the locale's]
    #[arg(long, value_name = "C", value_parser = calendars(), ignore_case = true, conflicts_with = "mac")]
    calendar: Option<Calendar>,
    /// Read a date or time as people type it, and print it in ISO 8601; `-` reads one a line.
    /// Guesses go to standard error
    #[arg(long, value_name = "TEXT", conflicts_with = "moments", allow_hyphen_values = true)]
    parse: Option<String>,
    /// The day that fills in what the text leaves out [default: today]
    #[arg(long, value_name = "DATE", requires = "parse")]
    today: Option<DateTime>,
    /// The first of the hundred years that two digits stand for [default: 80 years before today]
    #[arg(long, value_name = "YEAR", requires = "parse")]
    century_start: Option<i32>,
    #[command(flatten)]
    print: PrintArgs,
    #[command(flatten)]
    locale: LocaleArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum FormArg {
    /// 2/2/1985
    Short,
    /// Feb 2, 1985
    Medium,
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

/// Reads a calendar by our name for it, or by ICU's.
fn calendars() -> impl TypedValueParser<Value = Calendar> {
    let values = || {
        Calendar::ALL.iter().map(|&calendar| {
            let aliases: &[_] = match calendar {
                Calendar::Jewish => &["hebrew"],
                Calendar::ArabicCivil => &["islamic-civil"],
                Calendar::ArabicLunar => &["islamic"],
                _ => &[],
            };
            PossibleValue::new(calendar.name()).aliases(aliases)
        })
    };
    PossibleValuesParser::new(values()).map(move |name| {
        // The parser has let only these names through.
        let index = values().position(|value| value.matches(&name, true)).unwrap_or(0);
        Calendar::ALL[index]
    })
}

/// Prepares an engine, with English names and a notice if the locale has none for the calendar.
fn in_calendar<'a, T>(
    locale: Locale<'a>,
    calendar: Calendar,
    prepare: impl Fn(&CalendarLocale<'a>) -> Result<T, itlkit::Error>,
) -> Result<T> {
    let chosen = locale.in_calendar(calendar);
    match prepare(&chosen) {
        Err(error) if error.kind() == ErrorKind::Missing => {
            let engine = prepare(&chosen.or_names_of(locales::EN_US))?;
            notice(format_args!(
                "the locale has no names for the {calendar} calendar, so they are English"
            ));
            Ok(engine)
        }
        prepared => Ok(prepared?),
    }
}

impl Args {
    pub fn run(mut self) -> Result<()> {
        let lost_keys: &[_] = if self.print.mac { &["nu", "hc", "ca"] } else { &[] };
        let locale = self.locale.choose_without_keys(Category::Time, lost_keys)?;
        let now = DateTime::from(&jiff::ZonedDateTime::now());
        if let Some(text) = &self.parse {
            return self.read(locale, text, self.today.unwrap_or(now));
        }
        if self.seconds && self.form != FormArg::Time && !self.with_time {
            notice("--seconds has an effect only with --form time or --with-time");
        }
        if self.moments.is_empty() {
            self.moments.push(now.to_string());
        }
        if self.with_time { self.print_with_time(locale) } else { self.print_form(locale) }
    }

    fn print_with_time(&self, locale: Locale<'_>) -> Result<()> {
        if self.print.mac {
            // `mac_dates` refuses every form if one has names that Mac bytes cannot write. So check
            // this form alone, and drop the supplement, which Mac bytes need for nothing else.
            locale.mac_date_formatter(self.form())?;
            let dates = locale.without_supplement().mac_dates()?;
            return self.print.print(&self.moments, |when, text| {
                self.join(&dates, when)?.push_to(text);
                Ok(())
            });
        }
        let dates = match self.calendar {
            Some(calendar) => in_calendar(locale, calendar, CalendarLocale::dates)?,
            None => locale.dates()?,
        };
        self.print
            .print(&self.moments, |when, text| Ok(write!(text, "{}", self.join(&dates, when)?)?))
    }

    fn join<'d, F: ?Sized>(
        &self,
        dates: &'d Dates<F>,
        when: &str,
    ) -> Result<FormattedDateAndTime<'d, F>> {
        let moment = self.moment(when)?;
        Ok(if self.seconds {
            dates.with_seconds(self.form(), moment)
        } else {
            dates.with_time(self.form(), moment)
        })
    }

    fn print_form(&self, locale: Locale<'_>) -> Result<()> {
        if self.print.mac {
            let formatter = locale.mac_date_formatter(self.form())?;
            self.print.print(&self.moments, |when, text| {
                formatter.format(self.moment(when)?).push_to(text);
                Ok(())
            })
        } else {
            let formatter = match self.calendar {
                Some(calendar) => {
                    in_calendar(locale, calendar, |it| it.date_formatter(self.form()))?
                }
                None => locale.date_formatter(self.form())?,
            };
            self.print.print(&self.moments, |when, text| {
                Ok(write!(text, "{}", formatter.format(self.moment(when)?))?)
            })
        }
    }

    fn read(&self, locale: Locale<'_>, text: &str, today: DateTime) -> Result<()> {
        if self.print.mac {
            return self.read_with(locale, locale.mac_date_parser()?, text, today);
        }
        let parser = match self.calendar {
            Some(calendar) => in_calendar(locale, calendar, CalendarLocale::date_parser)?,
            None => locale.date_parser()?,
        };
        self.read_with(locale, parser, text, today)
    }

    fn read_with<F: InputText + ?Sized>(
        &self,
        locale: Locale<'_>,
        mut parser: DateParser<F>,
        text: &str,
        today: DateTime,
    ) -> Result<()> {
        if let Some(year) = self.century_start {
            parser = parser.with_century_start(year);
        }
        self.print.read(locale, text, |text: &F| {
            let parsed = match self.form {
                FormArg::Long => parser.parse(text, today),
                FormArg::Time => parser.parse_time(text, today),
                _ => parser.parse_date(text, today),
            }?;
            let warnings = parsed.guesses().map(|guess| guess.to_string()).collect();
            Ok(Reading { value: parsed.to_string(), warnings })
        })
    }

    fn form(&self) -> DateForm {
        match self.form {
            FormArg::Short => DateForm::Short,
            FormArg::Medium => DateForm::Medium,
            FormArg::Long => DateForm::Long,
            FormArg::Abbrev => DateForm::Abbreviated,
            FormArg::NoWeekday => DateForm::NoWeekday,
            FormArg::MonthYear => DateForm::MonthYear,
            FormArg::Time if self.seconds => DateForm::TimeWithSeconds,
            FormArg::Time => DateForm::Time,
        }
    }

    /// The moment that a WHEN stands for.
    fn moment(&self, when: &str) -> Result<DateTime> {
        if let Some(seconds) = when.strip_prefix('@') {
            let seconds = seconds.parse().context("expected whole Mac seconds after the @")?;
            return Ok(DateTime::from_long_mac_seconds(seconds)?);
        }
        // A form that does not show the day, or any of the date, can do without it.
        let completed = match self.form {
            FormArg::Time => Some(format!("1904-01-01T{}", when.trim_start_matches(['T', 't']))),
            FormArg::MonthYear => Some(format!("{when}-01")),
            _ => None,
        };
        let as_completed = completed.and_then(|text| text.parse().ok());
        let moment = when.parse().or_else(|error| as_completed.ok_or(error));
        moment.map_err(|error: itlkit::Error| match error.kind() {
            ErrorKind::OutOfRange => error.into(),
            _ => anyhow!("{error}; write 1985-02-02, 1985-02-02T16:05, or @ and Mac seconds"),
        })
    }
}
