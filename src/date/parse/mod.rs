//! Reading dates and times as people type them.
//!
//! The text is folded (see [`Typed`]), and `tokens` cuts it up by the locale's [`Vocabulary`]. Then
//! `clock` takes the time out of the tokens, and `day` reads the date from those that remain. Both ask
//! `hyphens` whether the text is a range.

mod clock;
mod day;
mod fast;
mod forms;
mod hyphens;
mod meaning;
mod parsed;
mod tokens;
mod vocabulary;
mod zone;

use core::marker::PhantomData;

pub use parsed::{Guess, ParsedDate};

use super::almanac::Almanac;
use super::arithmetic::Arithmetic;
use super::eras::Eras;
use super::pattern::{DateField, Pattern};
use super::{Calendar, DateForm, DateTime};
use crate::conventions::Conventions;
use crate::conventions::typed::{Folding, Typed};
use crate::resource::DateElement::{self, Day, Month, Weekday, Year};
use crate::resource::{FormatTable, ResourceType};
use crate::{Error, ErrorKind, Text, TextForm};
pub(crate) use forms::NumericForm;
use forms::{NumericForms, Usage, YearDigits};
use parsed::Guesses;
use tokens::DateToken;
use vocabulary::Vocabulary;

/// The room for folded text, in bytes.
const MAX_LEN: usize = 256;

/// Reads dates and times in one locale: from Unicode, or with `[u8]` from Mac bytes.
///
/// It takes any letter case, missing accents, abbreviations, native digits and ISO 8601, and a date
/// with a time. It comes from [`Locale::date_parser`](crate::Locale::date_parser), owns its data
/// and allocates nothing.
///
/// # Example
///
/// ```
/// use itlkit::{date::{DateTime, Guess}, locales};
///
/// let (parser, today) = (locales::DE_DE.date_parser()?, DateTime::new(2026, 12, 25)?);
/// let parsed = parser.parse("2. MARZ 85, 16:05 Uhr", today)?;
/// assert_eq!(parsed.to_string(), "1985-03-02T16:05:00");
/// assert!(parsed.guesses().eq([Guess::Century]));
///
/// let error = parser.parse("31.2.2024", today).unwrap_err();
/// assert_eq!(error.to_string(), "day 31 at byte 0 is not in that month");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Debug)]
pub struct DateParser<F: ?Sized = str> {
    rules: DateRules,
    /// The form of text is only a marker, so that the code behind it is compiled once.
    form: PhantomData<fn(&F)>,
}

/// All that a parser knows of its locale, whatever the form of text.
#[derive(Clone, Debug)]
struct DateRules {
    vocabulary: Vocabulary,
    folding: Folding,
    arithmetic: Arithmetic,
    eras: Eras,
    forms: NumericForms,
    short_order: [DateElement; 3],
    long_order: [DateElement; 4],
    /// The first character between the numbers of a short date, and of a time.
    date_separator: char,
    time_separator: char,
    /// Whether the locale's clock has 12 hours.
    has_twelve_hours: bool,
    century_start: Option<i32>,
    fast: Option<fast::Shape>,
}

/// Which method the caller used: `parse`, `parse_date`, `parse_time` or `parse_start`.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Any,
    Date,
    Time,
    Start,
}

impl<F: ?Sized> DateParser<F> {
    pub(crate) fn new<'a>(
        itl0: &Conventions<'a>,
        itl1: &Conventions<'a>,
        almanac: &Almanac<'a>,
    ) -> Result<Self, Error> {
        let folding = Folding::new(itl0)?;
        let arithmetic = Arithmetic::of(almanac.calendar)?;
        let (short, is_own_short) = almanac.pattern(itl0, DateForm::Short)?;
        let (time, is_own_time) = Almanac::default().pattern(itl0, DateForm::TimeWithSeconds)?;
        let mut rules = DateRules {
            vocabulary: Vocabulary::new(itl0, itl1, almanac, &folding)?,
            folding,
            arithmetic,
            eras: almanac.of_typed_eras()?.eras()?,
            forms: numeric_forms(itl0, itl1, almanac, &folding)?,
            short_order: order(&short, [Day, Month, Year]),
            long_order: order(
                &almanac.pattern(itl1, DateForm::Long)?.0,
                [Weekday, Day, Month, Year],
            ),
            date_separator: first_separator(itl0, &short, is_own_short, &folding)?,
            time_separator: first_separator(itl0, &time, is_own_time, &folding)?,
            has_twelve_hours: time.has_12_hours(),
            century_start: None,
            fast: None,
        };
        rules.fast = fast::Shape::of(&rules);
        Ok(Self { rules, form: PhantomData })
    }

    /// Reads a year of two digits as one of the hundred from `year` on, in the parser's calendar.
    /// Unless this is set, they start 80 years before today.
    pub const fn with_century_start(mut self, year: i32) -> Self {
        self.rules.century_start = Some(year);
        self
    }
}

impl<F: TextForm + ?Sized> DateParser<F> {
    /// Reads a date, a time or both. What is left out comes from `today`.
    ///
    /// # Errors
    ///
    /// A field is invalid, something in the text is no part of a date, or the text is longer than
    /// about 240 bytes. The error gives the field and its offset.
    #[inline]
    pub fn parse(
        &self,
        text: &(impl Text<Form = F> + ?Sized),
        today: DateTime,
    ) -> Result<ParsedDate, Error> {
        self.read(text.as_text(), today, Wanted::Any)
    }

    /// Reads a date, which may have a time. `12.03.24` is then a date even where times look so.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse), or there is no date.
    #[inline]
    pub fn parse_date(
        &self,
        text: &(impl Text<Form = F> + ?Sized),
        today: DateTime,
    ) -> Result<ParsedDate, Error> {
        self.read(text.as_text(), today, Wanted::Date)
    }

    /// Reads a time alone, which may be just an hour.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse), or there is something else than a time.
    pub fn parse_time(
        &self,
        text: &(impl Text<Form = F> + ?Sized),
        today: DateTime,
    ) -> Result<ParsedDate, Error> {
        self.read(text.as_text(), today, Wanted::Time)
    }

    /// Reads the date or time that starts a text of any length, up to the first thing that can be
    /// no part of one. [`ParsedDate::end`] tells where the rest begins.
    ///
    /// # Errors
    ///
    /// A field is invalid, or the text starts with something else.
    pub fn parse_start(
        &self,
        text: &(impl Text<Form = F> + ?Sized),
        today: DateTime,
    ) -> Result<ParsedDate, Error> {
        self.read(text.as_text(), today, Wanted::Start)
    }

    #[inline]
    fn read(&self, text: &F, today: DateTime, wanted: Wanted) -> Result<ParsedDate, Error> {
        if wanted != Wanted::Time
            && let Some(shape) = self.rules.fast
            && let Some(day) = shape.read(text.bytes())
        {
            return Ok(ParsedDate::of_day(day, text.bytes().len()));
        }
        self.read_plainly(text, today, wanted)
    }

    #[inline(never)]
    fn read_plainly(&self, text: &F, today: DateTime, wanted: Wanted) -> Result<ParsedDate, Error> {
        let typed = Typed::<MAX_LEN>::new(text, &self.rules.folding)?;
        if typed.is_cut && wanted != Wanted::Start {
            return Err(Error::new(ErrorKind::LimitExceeded, "the text", "is too long for a date"));
        }
        let parsed = self.rules.read(typed.text(), today, wanted);
        let parsed = parsed.map_err(|error| typed.locate(error, text, &self.rules.folding))?;
        let end =
            if wanted == Wanted::Start { typed.offset(parsed.end()) } else { text.bytes().len() };
        Ok(parsed.ending_at(end))
    }
}

impl<F: ?Sized> Clone for DateParser<F> {
    fn clone(&self) -> Self {
        Self { rules: self.rules.clone(), form: self.form }
    }
}

impl DateRules {
    /// Reads folded text. The offsets in the result and in errors are those of that text.
    fn read(&self, text: &str, today: DateTime, wanted: Wanted) -> Result<ParsedDate, Error> {
        if wanted != Wanted::Time
            && let Some(parsed) = self.read_iso(text)
        {
            return parsed;
        }
        let mut guesses = Guesses::default();
        let mut tokens =
            tokens::cut(text, &self.vocabulary, wanted == Wanted::Start, &mut guesses)?;
        let last = tokens.iter().rfind(|token| token.has_content() || token.meaning().hours != 0);
        let end = last.map_or(0, |token| token.end);
        let time = clock::take(self, &mut tokens, wanted, &mut guesses)?;
        let day = match (tokens.iter().copied().find(DateToken::has_content), wanted) {
            (Some(token), Wanted::Time) => return Err(token.fault("is not part of a time")),
            (Some(_), _) => {
                Some(day::read(self, &mut tokens, time.is_some(), today, &mut guesses)?)
            }
            (None, Wanted::Time) if time.is_none() => return Err(Error::missing("the time")),
            (None, _) if time.is_none() || wanted == Wanted::Date => {
                return Err(Error::missing("the date"));
            }
            (None, _) => None,
        };
        ParsedDate::new(day, time, today, guesses).map(|parsed| parsed.ending_at(end))
    }

    /// Reads ISO 8601, some of whose forms the tokens do not cover. `None` if the text is not that.
    fn read_iso(&self, text: &str) -> Option<Result<ParsedDate, Error>> {
        let iso = text.trim_matches(' ');
        let is_gregorian = self.arithmetic.calendar() == Calendar::Gregorian;
        // The locale's own short dates may look the same, and mean something else.
        let looks_own = self.short_order[0] == Year && self.date_separator == '-';
        if looks_own && !(is_gregorian && self.short_order[1] == Month) {
            return None;
        }
        let moment = match iso.parse::<DateTime>() {
            Ok(moment) => moment,
            // The tokens would give a better error, with an offset, but they cannot get past a `T`.
            Err(error) if error.kind() == ErrorKind::OutOfRange && iso.contains('t') => {
                return Some(Err(error));
            }
            Err(_) => return None,
        };
        let mut guesses = Guesses::default();
        let time = iso.split_once(['t', ' ']).map(|(_, time)| time);
        // No program writes an offset after a space and a time without seconds, but people write ranges so.
        if let Some((start, end)) = time.and_then(|time| time.split_once('-'))
            && !iso.contains('t')
            && [start.len(), end.len()] == ["09:00".len(); 2]
            && start < end
        {
            let at = text.rfind('-').unwrap_or(0);
            return Some(Err(Error::invalid(
                "the hyphen",
                "could start an offset or make a range of times",
            )
            .at(at)));
        }
        guesses.add_if(time.is_some_and(|time| time.contains(['z', '+', '-'])), Guess::Offset);
        guesses.add_if(!is_gregorian, Guess::Gregorian);
        let clock = time.map(|_| [moment.hour(), moment.minute(), moment.second()]);
        let parsed = ParsedDate::new(Some(moment), clock, moment, guesses);
        Some(parsed.map(|parsed| parsed.ending_at(text.trim_end_matches(' ').len())))
    }
}

/// The first character after a pattern's first number.
fn first_separator(
    from: &Conventions<'_>,
    pattern: &Pattern<'_>,
    is_own: bool,
    folding: &Folding,
) -> Result<char, Error> {
    let is_number = |field: DateField| !field.is_name() && field != DateField::Time;
    let first = pattern.fields.iter().find(|(field, _)| is_number(*field));
    let text = vocabulary::unicode(from, first.map_or(&[], |&(_, text)| text), is_own)?;
    let folded = folding.fold_own::<{ vocabulary::WORD_LEN }>(text.text())?;
    Ok(folded.chars().next().unwrap_or(' '))
}

/// The locale's patterns that have a number for the month, and the forms that people type besides.
fn numeric_forms<'a>(
    itl0: &Conventions<'a>,
    itl1: &Conventions<'a>,
    almanac: &Almanac<'a>,
    folding: &Folding,
) -> Result<NumericForms, Error> {
    let mut forms = NumericForms::default();
    for (from, (pattern, is_own), usage) in [
        (itl0, almanac.pattern(itl0, DateForm::Short)?, Usage::Written),
        (itl1, almanac.pattern(itl1, DateForm::Medium)?, Usage::Written),
        (itl0, (almanac.join(itl0, DateForm::Short)?, true), Usage::WrittenWithTime),
    ] {
        let has = |wanted| pattern.fields.iter().any(|&(field, _)| field == wanted);
        if has(DateField::MonthNumber) || has(DateField::MonthNumberPadded) {
            let is_short = usage == Usage::WrittenWithTime && has(DateField::YearOfCentury);
            forms.0.push(NumericForm {
                order: order(&pattern, [Day, Month, Year]),
                separator: first_separator(from, &pattern, is_own, folding)?,
                year: if is_short { YearDigits::Two } else { YearDigits::Any },
                usage,
            });
        }
    }
    forms.0.push(NumericForm::ISO);
    for entry in itl0.strings(FormatTable::ShortTyped)?.iter().take(forms.0.remaining_capacity()) {
        let damaged = Error::invalid("table", "has an entry that is not like `d/m/y`");
        let damaged =
            damaged.with_tag(FormatTable::ShortTyped.tag()).in_resource(ResourceType::ITLX.0);
        forms.0.push(NumericForm::typed(entry).ok_or(damaged)?);
    }
    Ok(forms)
}

/// The elements in the order of a pattern. Those that it lacks go last.
fn order<const N: usize>(
    pattern: &Pattern<'_>,
    mut elements: [DateElement; N],
) -> [DateElement; N] {
    elements.sort_unstable_by_key(|&element| {
        let shows =
            |&(field, _): &(DateField, _)| !field.is_era() && field.element() == Some(element);
        // No position is as high as the default, which also keeps those elements in a fixed order.
        pattern.fields.iter().position(shows).unwrap_or(N + 8 + element as usize)
    });
    elements
}

impl DateToken {
    fn fault(&self, problem: &'static str) -> Error {
        let subject = if self.number().is_some() { "the number" } else { "the word" };
        Error::invalid(subject, problem).at(self.start)
    }
}
