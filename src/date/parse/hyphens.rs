//! What a hyphen in a typed date is: a separator, the minus of a year, or the dash of a range.
//!
//! `5-Mar-24` is a date, and `5-7 March` is a range, which must not become a date in 2007.

use core::ops::Range;

use super::DateRules;
use super::parsed::{Guess, Guesses};
use super::tokens::{DateToken, DateTokens, TokenKind, TokenRow};
use crate::Error;

fn range_at(hyphen: &DateToken) -> Error {
    Error::invalid("the dash", "makes a range, which is not one date or time").at(hyphen.start)
}

/// Refuses a time, at `time` among the tokens, that has another hour across a hyphen: `3-5 pm`.
pub(super) fn refuse_range_of_times(tokens: &[DateToken], time: Range<usize>) -> Result<(), Error> {
    if let Some(hyphen) = time.start.checked_sub(1)
        && tokens.separator_at(hyphen) == Some('-')
        && (hyphen == 0 || is_hour_before(tokens, hyphen))
    {
        return Err(range_at(&tokens[hyphen]));
    }
    // The French `16 à 18h` has no dash, and its first number is no day.
    if time.start == 2 && tokens[0].is_small() && tokens.meaning_at(1).may_lead_hour {
        return Err(tokens[0].fault("could be a day, or the first hour of a range"));
    }
    // A period may end with a full stop: `3 p.m.-5`.
    let hyphen = time.end + usize::from(tokens.separator_at(time.end) == Some('.'));
    if tokens.separator_at(hyphen) == Some('-')
        && (hyphen + 1 == tokens.len() || is_hour_after(tokens, hyphen))
    {
        return Err(range_at(&tokens[hyphen]));
    }
    Ok(())
}

/// Whether the number before a hyphen could be an hour, and is not the end of a date.
fn is_hour_before(tokens: &[DateToken], hyphen: usize) -> bool {
    let back = |count| hyphen.checked_sub(count);
    let separator = |count| back(count).and_then(|index| tokens.separator_at(index));
    // As in `5/3-`, `5-Mar-24-` and `5.3.24-`. But `9.30-` is a time.
    let ends_row =
        matches!(separator(2), Some('/' | '-')) || [separator(2), separator(4)] == [Some('.'); 2];
    let follows_month = back(2).is_some_and(|index| tokens.is_month_at(index));
    let ends_date = ends_row || follows_month && !tokens.touches_next(hyphen - 1);
    tokens[hyphen - 1].is_small() && !tokens[hyphen - 1].is_year() && !ends_date
}

/// Whether the number after a hyphen could be an hour, and is not the start of a date.
fn is_hour_after(tokens: &[DateToken], hyphen: usize) -> bool {
    let number = hyphen + 1;
    let separator = |count| tokens.separator_at(number + count);
    let starts_row =
        matches!(separator(1), Some('/' | '-')) || [separator(1), separator(3)] == [Some('.'); 2];
    let starts_date = starts_row || tokens.is_month_at(tokens.next_content(number + 1));
    let word = tokens.meaning_at(number);
    let is_time = word.hours != 0 && !word.can_be_ignored || tokens[number].is_small();
    is_time && !starts_date
}

/// Whether a hyphen follows the month, as in `05-janv.-24`. Such a date has hyphens throughout.
pub(super) fn follows_month(tokens: &[DateToken]) -> bool {
    (0..tokens.len()).any(|index| {
        let next = index + 1 + usize::from(tokens.separator_at(index + 1) == Some('.'));
        tokens.is_month_at(index) && tokens.separator_at(next) == Some('-')
    })
}

/// Refuses two days with a hyphen between them: `March 5-7`, `5.-7. März`, `5-7/3`.
pub(super) fn refuse_range_of_days(rules: &DateRules, tokens: &[DateToken]) -> Result<(), Error> {
    if follows_month(tokens) {
        return Ok(());
    }
    let has_month_name = (0..tokens.len()).any(|index| tokens.is_month_at(index));
    let is_day = |index: usize| tokens.get(index).is_some_and(|it| it.is_small() && !it.is_year());
    for first in (0..tokens.len()).filter(|&index| is_day(index)) {
        // An ordinal has a full stop or an ending: `5.-7.`, `5th-7th`.
        let is_ordinal = tokens.separator_at(first + 1) == Some('.')
            || tokens.meaning_at(first + 1).can_be_ignored && !tokens.is_month_at(first + 1);
        let hyphen = first + 1 + usize::from(is_ordinal);
        let last = hyphen + 1;
        if tokens.separator_at(hyphen) != Some('-') || !is_day(last) {
            continue;
        }
        // The separator that joins the first number to one before it, or the last to one after it.
        let joins = |separator: usize, other| {
            tokens.separator_at(separator).filter(|_| tokens.is_number_at(other))
        };
        let before = if first >= 2 { joins(first - 1, first - 2) } else { None };
        let is_range = match (before, joins(last + 1, last + 2)) {
            _ if has_month_name => true,
            (Some('-'), _) | (None, Some('-')) => false,
            // `5/3-24` is a date where the day comes first, and elsewhere the 3rd to the 24th of May.
            (Some(separator), _) => {
                let [from, to] = [first, last].map(|index| tokens[index].number());
                let is_later_day = from < to && to <= Some(31);
                tokens[last].len() == 1 || is_later_day && !rules.forms.starts_with_day(separator)
            }
            (None, Some(separator)) => is_ordinal || separator != ',',
            (None, None) => is_ordinal,
        };
        if is_range {
            return Err(range_at(&tokens[hyphen]));
        }
    }
    Ok(())
}

/// Makes a hyphen the sign of the number after it, unless it joins that to the part before it.
pub(super) fn take_sign(tokens: &mut DateTokens, guesses: &mut Guesses) {
    let is_loose = |&index: &usize| {
        let leads_number = tokens.is_number_at(index + 1) && tokens.touches_next(index);
        tokens.separator_at(index) == Some('-') && leads_number && !joins_parts(tokens, index)
    };
    let Some(hyphen) = (0..tokens.len()).find(is_loose) else { return };
    let year = tokens[hyphen + 1];
    // Swedes and Finns shorten 2024 so: `5 mars -24`, `5.3.-24`.
    let may_stand_for_century = hyphen > 0
        && !matches!(tokens.separator_at(hyphen - 1), Some('/' | ',' | '-'))
        && year.len() == 2;
    if may_stand_for_century {
        guesses.add(Guess::Hyphen);
        tokens[hyphen + 1].is_marked_year = true;
    } else {
        guesses.add(Guess::Minus);
        let kind = TokenKind::Number(-year.number().unwrap_or(0));
        tokens[hyphen + 1] = DateToken { kind, start: tokens[hyphen].start, ..year };
    }
    tokens.remove(hyphen);
}

/// Whether a hyphen touches a number, a word, or the full stop of an abbreviation.
fn joins_parts(tokens: &[DateToken], hyphen: usize) -> bool {
    let Some(before) = hyphen.checked_sub(1) else { return false };
    let is_after_word = before > 0 && matches!(tokens[before - 1].kind, TokenKind::Word(_));
    let is_part = tokens.separator_at(before).is_none_or(|mark| mark == '.' && is_after_word);
    is_part && tokens.touches_next(before)
}
