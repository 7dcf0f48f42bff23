//! Reads the day from the tokens of a typed date, once the time has been taken out.
//!
//! Words say which element they are, and so does a number with a unit, such as `5月`. The other
//! numbers go to the remaining elements in the locale's order. What is still missing is guessed.

use arrayvec::ArrayVec;

use super::parsed::{Guess, Guesses};
use super::tokens::{DateToken, DateTokens, TokenKind, TokenRow};
use super::{DateRules, hyphens};
use crate::date::DateTime;
use crate::date::date_time::{not_in_month, out_of_range};
use crate::resource::DateElement::{self, Day, Month, Weekday, Year};
use crate::{Error, ErrorKind};

/// How long before today the years of two digits start, as in ICU.
const YEARS_BACK: i32 = 80;
/// A year this near to the Gregorian one of today may be meant as Gregorian.
const GREGORIAN_REACH: u32 = 130;

type Numbers = ArrayVec<DateToken, 3>;

/// The token of each element, and of the era.
#[derive(Default)]
struct DateFields {
    /// Indexed by [`DateElement`]: day, weekday, month, year.
    elements: [Option<DateToken>; 4],
    era: Option<DateToken>,
}

/// The start of the day that the tokens name. `today` fills in what they leave out.
pub(super) fn read(
    rules: &DateRules,
    tokens: &mut DateTokens,
    has_time: bool,
    today: DateTime,
    guesses: &mut Guesses,
) -> Result<DateTime, Error> {
    hyphens::refuse_range_of_days(rules, tokens)?;
    hyphens::take_sign(tokens, guesses);
    check_separators(rules, tokens, guesses)?;
    let (mut fields, numbers) = DateFields::sort(rules, tokens)?;
    let order = fields.order(rules, tokens, &numbers, has_time, guesses)?;
    fields.place(&order, numbers)?;
    fields.heed_ordinal(tokens, guesses);
    let [day, weekday, month, year] = fields.elements;
    if day.is_none() && month.is_none() {
        return Err(Error::missing("the day of the month"));
    }
    if year.is_some() && month.is_none() {
        return Err(Error::missing("the month"));
    }
    for (token, guess) in [(day, Guess::Day), (month, Guess::Month), (year, Guess::Year)] {
        guesses.add_if(token.is_none(), guess);
    }
    let (number, era) = fields.year(rules, today, guesses)?;
    let found = fields.day_in(rules, number, today)?;
    // An era can start in mid-month. So without a day, the era of the 28th will do as well.
    let days_later = if day.is_none() { 27 } else { 0 };
    let month_end = DateTime { day_number: found.day_number + days_later, ..found };
    if let (Some(era), Some(year)) = (era, year)
        && !(rules.eras.of(found)..=rules.eras.of(month_end)).contains(&era)
    {
        return Err(year.fault("is a year of an era that does not hold this day"));
    }
    let weekday_bit = 1 << (found.day_of_week() - 1);
    if let Some(token) = weekday
        && token.meaning().weekdays & weekday_bit == 0
    {
        return Err(Error::invalid("the weekday", "is not that of the date").at(token.start));
    }
    Ok(found)
}

/// Refuses a doubled separator or a stray colon, and notes separators that are mixed or foreign.
fn check_separators(
    rules: &DateRules,
    tokens: &[DateToken],
    guesses: &mut Guesses,
) -> Result<(), Error> {
    let mut first = None;
    for window in tokens.windows(3) {
        match [window[0].kind, window[1].kind, window[2].kind] {
            [TokenKind::Number(_), TokenKind::Separator(a), TokenKind::Separator(b)] if a == b => {
                return Err(Error::invalid("the separator", "is doubled").at(window[2].start));
            }
            [_, TokenKind::Separator(':'), _] if rules.date_separator != ':' => {
                return Err(Error::invalid("the colon", "is no part of a time").at(window[1].start));
            }
            [TokenKind::Number(_), TokenKind::Separator(mark), TokenKind::Number(_)] => {
                // `1.2.2024` in the U.S. may well be a European's February. A leading year leaves
                // no doubt.
                let is_known = rules.vocabulary.lists(mark) || rules.forms.is_typed(mark);
                let is_foreign = !is_known && tokens[0].is_small();
                let first = *first.get_or_insert(mark);
                // Where people type a form of their own, as in `5/3-24`, the year may have a hyphen.
                let is_mixed = mark != first && !(mark == '-' && rules.forms.is_typed(first));
                guesses.add_if(is_mixed || is_foreign, Guess::Separators);
            }
            _ => {}
        }
    }
    Ok(())
}

impl DateFields {
    /// Gives each word, and each number with a unit, to its element. Returns the other numbers too.
    fn sort(rules: &DateRules, tokens: &[DateToken]) -> Result<(Self, Numbers), Error> {
        let mut fields = Self::default();
        let mut numbers = Numbers::new();
        // Words that name a month or a weekday, such as the Italian `mar`.
        let mut clashes = ArrayVec::<DateToken, 2>::new();
        let mut rest = tokens.iter().copied().peekable();
        while let Some(token) = rest.next() {
            let word = token.meaning();
            if token.number().is_some() {
                // A unit after the number, such as `月`, says which element it is.
                let unit =
                    rest.next_if(|next| next.meaning().units != 0).map(|unit| unit.meaning().units);
                match [Year, Month, Day].into_iter().find(|&each| unit == Some(1 << each as u8)) {
                    Some(element) => fields.set(element, token)?,
                    None => numbers.try_push(token).map_err(|_| surplus(token))?,
                }
            } else if word.months != 0 && word.weekdays != 0 {
                clashes.try_push(token).map_err(|_| surplus(token))?;
            } else if word.months != 0 {
                fields.set(Month, token)?;
            } else if word.eras != 0 {
                if fields.era.replace(token).is_some() {
                    return Err(surplus(token));
                }
            } else if word.weekdays != 0 && (!word.can_be_ignored || word.units != 0) {
                // A weekday that is also a filler counts as the filler. One that is also a unit, as
                // `日` is, counts as the weekday here, since no number stands before it.
                fields.set(Weekday, token)?;
            } else if word.hours != 0 && !word.can_be_ignored {
                return Err(token.fault("belongs to a time, and has none"));
            }
        }
        // One such word is the month, if nothing else can be. The locale's order says which of two.
        if !clashes.is_empty() && fields.elements[Month as usize].is_none() && !numbers.is_full() {
            let month_leads =
                rules.long_order.iter().find(|e| matches!(e, Month | Weekday)) == Some(&Month);
            fields.set(Month, clashes.remove(if month_leads { 0 } else { clashes.len() - 1 }))?;
        }
        for token in clashes {
            fields.set(Weekday, token)?;
        }
        Ok((fields, numbers))
    }

    fn set(&mut self, element: DateElement, token: DateToken) -> Result<(), Error> {
        match self.elements[element as usize].replace(token) {
            Some(_) => Err(surplus(token)),
            None => Ok(()),
        }
    }

    /// The order in which the numbers without a unit give their elements.
    fn order(
        &self,
        rules: &DateRules,
        tokens: &[DateToken],
        numbers: &[DateToken],
        has_time: bool,
        guesses: &mut Guesses,
    ) -> Result<[DateElement; 3], Error> {
        let Some(month) = self.elements[Month as usize] else {
            let first = tokens.iter().position(|token| token.number().is_some());
            let separator = first.and_then(|at| tokens.separator_at(at + 1));
            let reading = match separator {
                Some(mark) if numbers.len() > 1 => rules.forms.reading(numbers, mark, has_time),
                _ => None,
            };
            guesses.add_if(reading.as_ref().is_some_and(|it| it.has_rival), Guess::Order);
            return Ok(reading.map_or(rules.short_order, |reading| reading.order));
        };
        // A date with a month's name follows the order of the long date.
        let mut order = [Day, Month, Year];
        order.sort_unstable_by_key(|element| rules.long_order.iter().position(|it| it == element));
        let is_day = |token: DateToken| !token.is_year() && token.number() <= Some(31);
        // Spreadsheets write a month and its year as `Mar-24`.
        if let &[only] = numbers
            && is_day(only)
            && month.start < only.start
            && month.number().is_none()
        {
            guesses.add_if(hyphens::follows_month(tokens), Guess::Order);
        }
        let &[first, second] = numbers else { return Ok(order) };
        if !is_day(first) || !is_day(second) || self.era.is_some() {
            return Ok(order);
        }
        if second.start < month.start && order != [Year, Day, Month] {
            return Err(second.fault("is a second day before the month"));
        }
        // Programs write `05-Jan-24` with the day first in every country.
        if first.start < month.start && month.start < second.start && hyphens::follows_month(tokens)
        {
            guesses.add_if(order[0] == Year, Guess::Order);
            return Ok([Day, Month, Year]);
        }
        Ok(order)
    }

    /// Gives the numbers to the elements that are still open.
    fn place(&mut self, mut order: &[DateElement; 3], mut numbers: Numbers) -> Result<(), Error> {
        let is_open = |element: DateElement| self.elements[element as usize].is_none();
        // Some numbers can only be a year, wherever they stand.
        let is_year = |token: &DateToken| {
            let follows_era =
                self.era.is_some_and(|era| (era.end..=era.end + 1).contains(&token.start));
            token.is_year() || follows_era || !is_open(Month) && token.number() > Some(31)
        };
        let year = if is_open(Year) { numbers.iter().position(is_year) } else { None };
        // A year that comes first, against the locale's order, means the order of ISO 8601.
        if year == Some(0) && numbers.is_full() && order[0] != Year {
            order = &[Year, Month, Day];
        }
        let mut open: ArrayVec<_, 3> =
            order.iter().copied().filter(|&each| is_open(each)).collect();
        // Take that year out, unless it is the middle one of three, where only the order can tell.
        let is_sure = |&at: &usize| at != 1 || !numbers.is_full() || numbers[at].is_marked_year;
        if let Some(at) = year.filter(is_sure) {
            if at == 2 && order[0] == Year {
                return Err(
                    numbers[at].fault("looks like a year, which comes first in this locale")
                );
            }
            self.set(Year, numbers.remove(at))?;
            open.retain(|element| *element != Year);
        }
        // With too few numbers, drop elements: `5 2024` has no day, and `2 5` no year.
        let has_year = self.elements[Year as usize].is_some();
        for dropped in if has_year { [Day, Month] } else { [Year, Month] } {
            if open.len() > numbers.len() {
                open.retain(|element| *element != dropped);
            }
        }
        let mut open = open.into_iter();
        for token in numbers {
            self.set(open.next().ok_or(surplus(token))?, token)?;
        }
        Ok(())
    }

    /// Deals with an ordinal that the locale's order has made the month, since most ordinals are days.
    fn heed_ordinal(&mut self, tokens: &[DateToken], guesses: &mut Guesses) {
        let [Some(day), _, Some(month), _] = self.elements else { return };
        let is_ordinal = |number: DateToken| {
            let index = tokens.iter().position(|token| token.start == number.start);
            index.is_some_and(|index| tokens.is_ordinal_at(index))
        };
        if !is_ordinal(month) {
            return;
        }
        if month.start < day.start {
            // `5th of 3` is in March, even where the month comes first.
            self.elements.swap(Day as usize, Month as usize);
            guesses.add(Guess::Order);
        } else {
            // After the day, an ordinal may well be the month: `5th of the 3rd`.
            guesses.add_if(!is_ordinal(day), Guess::Order);
        }
    }

    /// The year as the arithmetic counts it, and the era that the day must lie in.
    fn year(
        &self,
        rules: &DateRules,
        today: DateTime,
        guesses: &mut Guesses,
    ) -> Result<(i32, Option<usize>), Error> {
        let this_year = || rules.arithmetic.date(today.day_number).year;
        let Some(token) = self.elements[Year as usize] else {
            return match self.era {
                Some(era) => Err(era.fault("is an era without a year")),
                None => Ok((this_year(), None)),
            };
        };
        let typed = token.number().unwrap_or(0);
        // A Gregorian parser may know eras, but never assumes one that the text does not name.
        let era_count = if rules.arithmetic.calendar().has_eras() { rules.eras.count() } else { 0 };
        let era = match (self.era, era_count) {
            (Some(word), _) => Some(only(word, word.meaning().eras)?.into()),
            (None, 1) => Some(1),
            (None, 2..) if token.is_small() => Some(rules.eras.of(today)),
            (None, _) => None,
        };
        let offset = era.map_or(0, |era| rules.eras.offset(era));
        // A year is taken as written, unless it has two digits that stand for more.
        if !token.is_small() || self.era.is_some() || era_count > 1 {
            guesses.add_if(token.is_small() && self.era.is_none(), Guess::Era);
            // As `2024` does in Thailand, where this year is over 2500.
            let looks_gregorian = typed.abs_diff(today.year()) <= GREGORIAN_REACH
                && typed.abs_diff(this_year() - offset) > GREGORIAN_REACH;
            guesses.add_if(looks_gregorian, Guess::Calendar);
            // An era's first year may be a word, which has no digits to count.
            let is_first_of_era = typed == 1 && self.era.is_some();
            let is_usual = token.is_small() || token.len() == 4 || typed < 0 || is_first_of_era;
            guesses.add_if(!is_usual, Guess::UnusualYear);
            return Ok((typed + offset, era));
        }
        guesses.add(Guess::Century);
        // Take the year with these last digits among the hundred from `start` on.
        let start = rules.century_start.unwrap_or_else(|| this_year() - offset - YEARS_BACK);
        // The caller may have set any number. This keeps the sums from overflowing.
        let start = start.clamp(-1_000_000, 1_000_000);
        Ok((start + (typed - start).rem_euclid(100) + offset, era))
    }

    /// The day that the month and day name in `year`.
    fn day_in(&self, rules: &DateRules, year: i32, today: DateTime) -> Result<DateTime, Error> {
        let [day, _, month, year_token] = self.elements;
        let at = |token: Option<DateToken>, error: Error| {
            token.map_or(error, |token| error.at(token.start))
        };
        let small = |token: DateToken, field| {
            let value = token.number().unwrap_or(0);
            u8::try_from(value).map_err(|_| out_of_range(field, value.into()).at(token.start))
        };
        let month_number = match month {
            None => rules.arithmetic.date(today.day_number).month,
            Some(token) if token.number().is_some() => small(token, "month")?,
            Some(token) => {
                let found =
                    rules.arithmetic.month_of_name(year, only(token, token.meaning().months)?);
                let absent = Error::new(ErrorKind::OutOfRange, "the month", "is not in that year");
                found.ok_or(absent.at(token.start))?
            }
        };
        let day_number = day.map_or(Ok(1), |token| small(token, "day"))?;
        rules.arithmetic.day(year, month_number, day_number).map_err(|error| {
            // Point at the token that is at fault.
            if error == not_in_month(day_number.into()) {
                at(day, error)
            } else if error == out_of_range("month", month_number.into()) {
                at(month, error)
            } else {
                at(year_token, error)
            }
        })
    }
}

/// The index of the only name in a bit set; an error if the word fits several.
fn only(token: DateToken, names: u32) -> Result<u8, Error> {
    if names.is_power_of_two() {
        Ok(names.ilog2() as u8)
    } else {
        Err(token.fault("could be more than one name"))
    }
}

fn surplus(token: DateToken) -> Error {
    token.fault("is one too many for a date")
}
