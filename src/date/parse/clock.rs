//! Finds the time among the tokens of a typed date, and reads it.
//!
//! Any number might start a time, so each gives a [`TimeCandidate`]. One with a sure sign of a time
//! wins, such as a colon or `pm`, and next one that follows a word like `at`. Failing that, its shape
//! and its place among the other tokens decide: `16.05` is a time after a whole date, and may be one when it stands alone.

use core::ops::Range;

use arrayvec::ArrayVec;

use super::meaning::EVERY_HOUR;
use super::parsed::{Guess, Guesses};
use super::tokens::{DateToken, DateTokens, TokenKind, TokenRow};
use super::{DateRules, Wanted, hyphens};
use crate::Error;
use crate::date::date_time::out_of_range;
use crate::resource::DateElement::{Day, Month, Year};

/// What may be a time: up to three numbers that hang together, with the words of a time around
/// them.
struct TimeCandidate {
    tokens: Range<usize>,
    numbers: ArrayVec<DateToken, 3>,
    /// A bit for each hour that its words allow: after `pm`, those from 12 to 23.
    hours: u32,
    /// Whether it has something that only a time has: a colon, a period, or a word like `Uhr`.
    is_marked: bool,
    /// Whether its numbers are separated as in the locale's times, and are no part of a longer row.
    has_own_shape: bool,
    /// Whether it is like `16.05`, which many write though the locale has a colon.
    is_dotted: bool,
}

/// Removes the time from `tokens`, and returns its hour, minute and second.
pub(super) fn take(
    rules: &DateRules,
    tokens: &mut DateTokens,
    wanted: Wanted,
    guesses: &mut Guesses,
) -> Result<Option<[u8; 3]>, Error> {
    let candidates = || (0..tokens.len()).filter_map(|at| TimeCandidate::at(rules, tokens, at));
    let found = (candidates().find(|it| it.is_marked))
        .or_else(|| candidates().find(|it| it.is_time_by_word(rules, tokens, wanted, guesses)))
        .or_else(|| candidates().find(|it| it.is_time_by_place(rules, tokens, wanted, guesses)));
    let Some(candidate) = found else { return Ok(None) };
    hyphens::refuse_range_of_times(tokens, candidate.tokens.clone())?;
    let Range { start, end } = candidate.tokens;
    // In `March 5 at 6 30`, the 30 would become the year.
    if candidate.tokens.len() == 1
        && tokens.next_content(0) < start
        && let Some(next) = tokens.get(end).filter(|next| next.is_small() && !next.is_year())
    {
        return Err(next.fault("could be the minute or a part of the date"));
    }
    refuse_stray_minute(tokens, &candidate)?;
    check_units(&tokens[candidate.tokens.clone()])?;
    let time = candidate.read()?;
    let lacks_period = candidate.hours == EVERY_HOUR && (1..=12).contains(&time[0]);
    guesses.add_if(rules.has_twelve_hours && lacks_period, Guess::HalfOfDay);
    tokens.drain(candidate.tokens);
    Ok(Some(time))
}

/// Refuses `16,30` and `16'30` as a time, of which one number would go to the date.
fn refuse_stray_minute(tokens: &[DateToken], candidate: &TimeCandidate) -> Result<(), Error> {
    let [hour] = candidate.numbers[..] else { return Ok(()) };
    let Some(at) = tokens.iter().position(|token| token.start == hour.start) else { return Ok(()) };
    // A number at `first`, a comma and a number, with no spaces, and not as the end of `5.3.24`.
    let is_pair = |first: usize| {
        let is_in_row =
            first > 1 && tokens.is_number_at(first - 2) && tokens.touches_next(first - 1);
        let is_tight = tokens.touches_next(first) && tokens.touches_next(first + 1);
        let are_small = || tokens[first].is_small() && tokens[first + 2].is_small();
        tokens.separator_at(first + 1) == Some(',') && is_tight && are_small() && !is_in_row
    };
    let has_apostrophe =
        tokens.get(at + 1).is_some_and(|next| next.is_marked_year && next.start == hour.end + 1);
    if is_pair(at) || at >= 2 && is_pair(at - 2) || has_apostrophe {
        return Err(hour.fault("could make a time with the number beside it"));
    }
    Ok(())
}

/// Checks that each unit follows the number that it names: `5分` (5 minutes) cannot be the hour, and
/// `4時5秒` (4 hours, 5 seconds) lacks its minute.
fn check_units(time: &[DateToken]) -> Result<(), Error> {
    let mut numbers = 0;
    for token in time {
        numbers += u8::from(token.number().is_some());
        let units = token.meaning().clock_units;
        // Bit 0 is the hour, which is the first number.
        let fits = numbers > 0 && (units >> (numbers - 1)) & 1 != 0;
        if units != 0 && !fits {
            return Err(token.fault("is out of its place in a time"));
        }
    }
    Ok(())
}

/// The place of the word before a token. It may be abbreviated with a full stop, as in `kl. 16`.
fn word_before(tokens: &[DateToken], index: usize) -> Option<usize> {
    let before = index.checked_sub(1)?;
    before.checked_sub(usize::from(tokens.separator_at(before) == Some('.')))
}

impl TimeCandidate {
    /// The candidate whose hour is the token `at`, if that can be an hour.
    fn at(rules: &DateRules, tokens: &[DateToken], at: usize) -> Option<Self> {
        tokens[at].number()?;
        // The last number of `1.2.24` or `1/2/24` starts nothing. But a time may touch its date: `2024/16:05`.
        let has_colon = tokens.separator_at(at + 1) == Some(':');
        let is_in_row =
            |mark| mark != ',' && mark != '-' && (!has_colon || mark == '.' || mark == ':');
        let continues_date = at >= 2
            && tokens.separator_at(at - 1).is_some_and(is_in_row)
            && tokens.is_number_at(at - 2)
            && tokens.touches_next(at - 1);
        if continues_date || tokens[at].is_marked_year {
            return None;
        }
        let mut candidate = Self {
            tokens: at..at + 1,
            numbers: ArrayVec::from_iter([tokens[at]]),
            hours: EVERY_HOUR,
            is_marked: false,
            has_own_shape: tokens[at].is_small(),
            is_dotted: false,
        };
        candidate.take_numbers(rules, tokens);
        candidate.take_fraction(tokens);
        let row_goes_on = tokens.separator_at(candidate.tokens.end).is_some_and(|mark| mark != ',');
        candidate.has_own_shape &= candidate.numbers.len() > 1 && !row_goes_on;
        // A year is never an hour, so in `2025 下午4:50` the period belongs to what follows it.
        if candidate.is_marked || tokens[at].is_small() {
            candidate.take_words(tokens);
        }
        Some(candidate)
    }

    /// Extends the candidate over its minute and second.
    fn take_numbers(&mut self, rules: &DateRules, tokens: &[DateToken]) {
        while !self.numbers.is_full() && tokens.is_number_at(self.tokens.end + 1) {
            let between = self.tokens.end;
            let next = tokens[between + 1];
            let is_tight = tokens.touches_next(between - 1) && tokens.touches_next(between);
            match tokens[between].kind {
                TokenKind::Separator(':') if rules.date_separator != ':' => self.is_marked = true,
                TokenKind::Separator(mark)
                    if is_tight && (mark == '.' || mark == rules.time_separator) =>
                {
                    let has_two_digits = next.len() == 2;
                    self.has_own_shape &= mark == rules.time_separator && has_two_digits;
                    self.is_dotted =
                        self.numbers.len() == 1 && self.numbers[0].is_small() && has_two_digits;
                }
                // In `16 h 05` the word separates the numbers, but in `16 Uhr 5.3.` it ends the
                // time.
                TokenKind::Word(word) if word.hours == EVERY_HOUR && self.ends_plainly(tokens) => {
                    self.is_marked = true;
                }
                _ => break,
            }
            self.numbers.push(next);
            self.tokens.end += 2;
        }
    }

    /// Extends the candidate over a fraction of a second, which has no effect, as in ISO 8601.
    fn take_fraction(&mut self, tokens: &[DateToken]) {
        let end = self.tokens.end;
        let is_fraction = matches!(tokens.separator_at(end), Some('.' | ','))
            && tokens.is_number_at(end + 1)
            && tokens.touches_next(end);
        if self.is_marked && self.numbers.is_full() && is_fraction {
            self.tokens.end += 2;
        }
    }

    /// Extends the candidate over the words of a time after it, and one before it.
    fn take_words(&mut self, tokens: &[DateToken]) {
        loop {
            // A full stop may end the word before, as in the Bulgarian `ч. pm`.
            let end = self.tokens.end;
            let has_stop = !tokens.is_number_at(end - 1) && tokens.separator_at(end) == Some('.');
            let at = end + usize::from(has_stop);
            let word = tokens.meaning_at(at);
            // In `5 下午4:50`, the word belongs to the time after it, not to the 5.
            let leads_time =
                tokens.is_number_at(at + 1) && tokens.separator_at(at + 2) == Some(':');
            // The German `am` is a period, but before a number it means "on".
            let is_filler = word.can_be_ignored && tokens.is_number_at(at + 1);
            if word.hours == 0 || is_filler || leads_time && !self.is_marked {
                break;
            }
            self.hours &= word.hours;
            self.is_marked = true;
            self.tokens.end = at + 1;
        }
        if let Some(at) = word_before(tokens, self.tokens.start)
            && let word = tokens.meaning_at(at)
            && word.hours != 0
            && !word.can_be_ignored
        {
            self.hours &= word.hours;
            self.is_marked = true;
            self.tokens.start = at;
        }
    }

    /// Whether the candidate follows a word such as `at`, and is not the start of a date.
    fn is_time_by_word(
        &self,
        rules: &DateRules,
        tokens: &[DateToken],
        wanted: Wanted,
        guesses: &mut Guesses,
    ) -> bool {
        let Range { start, end } = self.tokens;
        let word = word_before(tokens, start).map(|at| tokens.meaning_at(at)).unwrap_or_default();
        if !word.may_lead_hour || !word.leads_hour && !self.numbers[0].is_small() {
            return false;
        }
        let is_row = self.numbers[1..].iter().any(|number| number.len() != 2)
            || tokens.separator_at(end) == Some('/')
            || [tokens.separator_at(end), tokens.separator_at(end + 2)] == [Some('-'); 2];
        if is_row || self.is_day_of_next_month(rules, tokens) {
            return false;
        }
        let is_alone = tokens.next_content(0) == start && tokens.next_content(end) == tokens.len();
        let is_doubtful = is_alone && !word.leads_hour && self.could_be_date(rules);
        guesses.add_if(is_doubtful && wanted != Wanted::Time, Guess::Time);
        !is_doubtful || wanted != Wanted::Date
    }

    /// Whether it is one number before a month that has no other day, as in `la 5 martie`.
    fn is_day_of_next_month(&self, rules: &DateRules, tokens: &[DateToken]) -> bool {
        let month = tokens.next_content(self.tokens.end);
        let has_day_after =
            tokens.get(tokens.next_content(month + 1)).is_some_and(DateToken::is_small);
        let is_after_month =
            rules.long_order.iter().find(|it| matches!(it, Day | Month)) == Some(&Month);
        self.numbers.len() == 1 && tokens.is_month_at(month) && !(is_after_month && has_day_after)
    }

    /// Whether a candidate with no sure sign of a time is one, going by what stands around it.
    fn is_time_by_place(
        &self,
        rules: &DateRules,
        tokens: &[DateToken],
        wanted: Wanted,
        guesses: &mut Guesses,
    ) -> bool {
        let count =
            |tokens: &[DateToken]| tokens.iter().filter(|token| token.has_content()).count();
        let before = count(&tokens[..self.tokens.start]);
        let after = count(&tokens[self.tokens.end..]);
        match (before, after) {
            (0, _) if wanted == Wanted::Time => true,
            // Finnish dates and times both have full stops, so `12.03.24` alone could be either.
            (0, 0) if wanted != Wanted::Date && self.has_own_shape => {
                let could_be_date = self.could_be_date(rules);
                let is_time = self.read().is_ok() || !could_be_date;
                guesses.add_if(is_time && could_be_date, Guess::Time);
                is_time
            }
            // It ends the text, and a whole date stands before it.
            (3.., 0) if self.is_dotted => true,
            (2.., 0) => self.has_own_shape,
            _ => false,
        }
    }

    /// Whether the number after the candidate's next token is not the start of a date.
    fn ends_plainly(&self, tokens: &[DateToken]) -> bool {
        let after = tokens.get(self.tokens.end + 2);
        after.is_none_or(|token| {
            token.meaning().hours != 0 || token.kind == TokenKind::Separator(',')
        })
    }

    /// Whether its numbers are in range for a short date. Two numbers would be one without a year.
    fn could_be_date(&self, rules: &DateRules) -> bool {
        let order = rules.short_order.iter();
        let order = order.filter(|&&element| self.numbers.is_full() || element != Year);
        order.zip(self.numbers.iter().filter_map(DateToken::number)).all(|(element, value)| {
            match element {
                Day => (1..=31).contains(&value),
                Month => (1..=12).contains(&value),
                _ => true,
            }
        })
    }

    /// The hour from 0 to 23, the minute and the second.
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
        // Take the hour as written if the period allows that, and else in the other half of the
        // day.
        let hour = time[0];
        let other_half = if hour <= 12 { (hour + 12) % 24 } else { hour };
        let fitting = [hour, other_half].into_iter().find(|hour| self.hours >> hour & 1 != 0);
        let misfit = Error::invalid("hour", "is not in that period of the day");
        time[0] = fitting.ok_or(misfit.with_number(hour.into()).at(self.numbers[0].start))?;
        Ok(time)
    }
}
