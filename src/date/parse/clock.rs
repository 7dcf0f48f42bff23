//! Finding the time among the tokens.

use core::ops::Range;

use arrayvec::ArrayVec;

use super::parsed::{Guess, Guesses};
use super::tokens::{Kind, Token, Tokens};
use super::vocabulary::EVERY_HOUR;
use super::{Rules, Wanted};
use crate::Error;
use crate::date::date_time::out_of_range;
use crate::resource::DateElement;

/// Up to three numbers that hang together, with the words of a time around them.
struct Run {
    tokens: Range<usize>,
    numbers: ArrayVec<Token, 3>,
    /// The hours that its periods allow.
    hours: u32,
    /// Whether it has something that only a time has: a colon, a period, or a word like `Uhr`.
    is_marked: bool,
    /// Whether its numbers are parted as in the locale's times, and are no part of a longer row.
    has_own_shape: bool,
    /// Whether it is like `16.05`, which many write though the locale has a colon.
    is_dotted: bool,
}

/// Removes the time from `tokens`, and returns its hour, minute and second.
pub(super) fn take(
    rules: &Rules,
    tokens: &mut Tokens,
    wanted: Wanted,
    guesses: &mut Guesses,
) -> Result<Option<[u8; 3]>, Error> {
    let runs = || (0..tokens.len()).filter_map(|at| Run::at(rules, tokens, at));
    let found = runs().find(|run| run.is_marked).or_else(|| {
        runs().find(|run| {
            let parts =
                |tokens: &[Token]| tokens.iter().filter(|token| token.has_content()).count();
            match (parts(&tokens[..run.tokens.start]), parts(&tokens[run.tokens.end..])) {
                (0, _) if wanted == Wanted::Time => true,
                // Finnish dates and times both have full stops.
                (0, 0) if wanted != Wanted::Date && run.has_own_shape => {
                    let is_time = run.read().is_ok() || !run.could_be_date(rules);
                    guesses.add_if(is_time && run.could_be_date(rules), Guess::Time);
                    is_time
                }
                (3.., 0) if run.is_dotted => true,
                (before, after) => run.has_own_shape && before >= 2 && after == 0,
            }
        })
    });
    let Some(run) = found else { return Ok(None) };
    check_units(&tokens[run.tokens.clone()])?;
    let time = run.read()?;
    let is_open = run.hours == EVERY_HOUR && (1..=12).contains(&time[0]);
    guesses.add_if(rules.has_twelve_hours && is_open, Guess::HalfOfDay);
    tokens.drain(run.tokens);
    Ok(Some(time))
}

/// `5分` is no hour, and in `4時5秒` there is no minute.
fn check_units(time: &[Token]) -> Result<(), Error> {
    let mut numbers = 0;
    for token in time {
        numbers += u8::from(token.number().is_some());
        let units = token.meaning().clock_units;
        if units != 0 && (units << 1) >> numbers & 1 == 0 {
            return Err(token.fault("is out of its place in a time"));
        }
    }
    Ok(())
}

impl Run {
    /// The run whose hour is the token `at`.
    fn at(rules: &Rules, tokens: &[Token], at: usize) -> Option<Self> {
        tokens[at].number()?;
        let kind = |index: usize| tokens.get(index).map(|token| token.kind);
        let hours = |index: usize| tokens.get(index).map_or(0, |token| token.meaning().hours);
        let touches = |index: usize| tokens[index].end == tokens[index + 1].start;
        // The last number of `1.2.24` or `1/2/24` starts nothing.
        if at >= 2
            && matches!(kind(at - 1), Some(Kind::Separator(mark)) if mark != ',' && mark != '-')
            && tokens[at - 2].number().is_some()
            && touches(at - 1)
        {
            return None;
        }
        let mut run = Self {
            tokens: at..at + 1,
            numbers: ArrayVec::from_iter([tokens[at]]),
            hours: EVERY_HOUR,
            is_marked: false,
            has_own_shape: tokens[at].is_small(),
            is_dotted: false,
        };
        while let Some(&next) =
            tokens.get(run.tokens.end + 1).filter(|next| next.number().is_some())
        {
            let between = run.tokens.end;
            let is_tight = touches(between - 1) && touches(between);
            match tokens[between].kind {
                _ if run.numbers.is_full() => break,
                Kind::Separator(':') if rules.date_separator != ':' => run.is_marked = true,
                Kind::Separator(mark)
                    if is_tight && (mark == '.' || mark == rules.time_separator) =>
                {
                    run.has_own_shape &= mark == rules.time_separator && next.end - next.start == 2;
                    run.is_dotted = run.numbers.len() == 1
                        && tokens[at].is_small()
                        && next.end - next.start == 2;
                }
                // In `16 h 05` the word parts the numbers, but in `16 Uhr 5.3.` it ends the time.
                Kind::Word(word) if word.hours == EVERY_HOUR && run.ends_plainly(tokens) => {
                    run.is_marked = true;
                }
                _ => break,
            }
            run.numbers.push(next);
            run.tokens.end += 2;
        }
        // As in ISO 8601, a fraction of a second has no effect.
        let end = run.tokens.end;
        if run.is_marked
            && run.numbers.is_full()
            && matches!(
                (kind(end), kind(end + 1)),
                (Some(Kind::Separator('.' | ',')), Some(Kind::Number(_)))
            )
            && touches(end)
        {
            run.tokens.end += 2;
        }
        run.has_own_shape &= run.numbers.len() > 1
            && !matches!(kind(run.tokens.end), Some(Kind::Separator(mark)) if mark != ',');
        // A year is never an hour, so in `2025 下午4:50` the period belongs to what follows it.
        if !run.is_marked && !tokens[at].is_small() {
            return Some(run);
        }
        let leads_next = |index: usize| {
            kind(index + 1).is_some_and(|kind| matches!(kind, Kind::Number(_)))
                && kind(index + 2) == Some(Kind::Separator(':'))
        };
        while hours(run.tokens.end) != 0 && (run.is_marked || !leads_next(run.tokens.end)) {
            (run.hours, run.is_marked) = (run.hours & hours(run.tokens.end), true);
            run.tokens.end += 1;
        }
        let lead = at - usize::from(at > 0 && kind(at - 1) == Some(Kind::Separator('.')));
        if let Some(before) = lead.checked_sub(1).filter(|&before| hours(before) != 0) {
            (run.hours, run.is_marked) = (run.hours & hours(before), true);
            run.tokens.start = before;
        }
        Some(run)
    }

    /// Whether the number after the run's next token is not the start of a date.
    fn ends_plainly(&self, tokens: &[Token]) -> bool {
        let after = tokens.get(self.tokens.end + 2);
        after.is_none_or(|token| token.meaning().hours != 0 || token.kind == Kind::Separator(','))
    }

    fn could_be_date(&self, rules: &Rules) -> bool {
        let order = rules.short_order.iter();
        let order =
            order.filter(|&&element| self.numbers.is_full() || element != DateElement::Year);
        order.zip(self.numbers.iter().filter_map(Token::number)).all(|(element, value)| {
            match element {
                DateElement::Day => (1..=31).contains(&value),
                DateElement::Month => (1..=12).contains(&value),
                _ => true,
            }
        })
    }

    fn read(&self) -> Result<[u8; 3], Error> {
        let mut time = [0; 3];
        let fields = [("hour", 24), ("minute", 60), ("second", 60)];
        for ((place, token), (field, limit)) in time.iter_mut().zip(&self.numbers).zip(fields) {
            let value = token.number().unwrap_or(0);
            if !(0..limit).contains(&value) {
                return Err(out_of_range(field, value.into()).at(token.start));
            }
            *place = value as u8;
        }
        let hour = time[0];
        let other_half = if hour <= 12 { (hour + 12) % 24 } else { hour };
        let fitting = [hour, other_half].into_iter().find(|hour| self.hours >> hour & 1 != 0);
        let misfit = Error::invalid("hour", "is not in that period of the day");
        time[0] = fitting.ok_or(misfit.with_number(hour.into()).at(self.numbers[0].start))?;
        Ok(time)
    }
}
