//! The ways in which a locale writes a date in numbers alone, and which of them a text follows.
//!
//! Most locales have one. But Swedes type `5/3-24` beside their official `2024-03-05`, and Somali
//! has the month first in a short date and the day first when a time follows.

use arrayvec::ArrayVec;

use super::tokens::DateToken;
use crate::resource::DateElement::{self, Day, Month, Year};

/// Three that the locale writes, that of ISO 8601, and those of `short_typed`.
const MAX_FORMS: usize = 8;
/// Some calendars have a thirteenth.
const MAX_MONTH: i32 = 13;

#[derive(Clone, Copy, Debug)]
pub(crate) struct NumericForm {
    pub(super) order: [DateElement; 3],
    /// The character after the first number.
    pub(super) separator: char,
    pub(super) year: YearDigits,
    pub(super) usage: Usage,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum YearDigits {
    Two,
    Four,
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Usage {
    Written,
    WrittenWithTime,
    Typed,
}

impl NumericForm {
    pub(super) const ISO: Self = Self {
        order: [Year, Month, Day],
        separator: '-',
        year: YearDigits::Four,
        usage: Usage::Written,
    };

    /// Reads an entry of `short_typed`, such as `d/m/y`.
    pub fn typed(text: &[u8]) -> Option<Self> {
        let &[first, separator @ (b'/' | b'.' | b'-'), second, again, third] = text else {
            return None;
        };
        let order = match &[first, second, third] {
            b"dmy" => [Day, Month, Year],
            b"mdy" => [Month, Day, Year],
            b"ymd" => [Year, Month, Day],
            _ => return None,
        };
        let form =
            Self { order, separator: separator.into(), year: YearDigits::Any, usage: Usage::Typed };
        (again == separator).then_some(form)
    }

    /// The number that it takes for an element. Of two numbers, neither is the year.
    fn token_of(self, wanted: DateElement, numbers: &[DateToken]) -> Option<DateToken> {
        let present = self.order.iter().filter(|&&element| numbers.len() == 3 || element != Year);
        present.zip(numbers).find(|(element, _)| **element == wanted).map(|(_, token)| *token)
    }

    fn day_and_month(self, numbers: &[DateToken]) -> [Option<i32>; 2] {
        [Day, Month].map(|element| self.token_of(element, numbers)?.number())
    }

    /// Whether the numbers have the digits that this form gives them.
    fn has_shape_of(self, numbers: &[DateToken]) -> bool {
        let is_year = |element| self.token_of(element, numbers).is_some_and(|it| it.is_year());
        let is_short = self.token_of(Year, numbers).is_none_or(|year| year.is_small());
        let has_digits = match self.year {
            YearDigits::Two => is_short,
            YearDigits::Four => !is_short,
            YearDigits::Any => true,
        };
        has_digits && !is_year(Day) && !is_year(Month)
    }

    fn is_in_range(self, numbers: &[DateToken]) -> bool {
        matches!(self.day_and_month(numbers), [Some(1..=31), Some(1..=MAX_MONTH)])
    }
}

/// The short date comes first.
#[derive(Clone, Debug, Default)]
pub(super) struct NumericForms(pub ArrayVec<NumericForm, MAX_FORMS>);

/// How to read the numbers of a date.
pub(super) struct Reading {
    pub order: [DateElement; 3],
    /// Whether another form of the locale would make another date of them.
    pub has_rival: bool,
}

impl NumericForms {
    fn with(&self, separator: char) -> impl Iterator<Item = NumericForm> + Clone {
        self.0.iter().copied().filter(move |form| form.separator == separator)
    }

    /// `None` if the two or three numbers follow no form of the locale.
    pub fn reading(
        &self,
        numbers: &[DateToken],
        separator: char,
        has_time: bool,
    ) -> Option<Reading> {
        let mut shaped = self.with(separator).filter(|form| form.has_shape_of(numbers));
        let mut valid = shaped.clone().filter(|form| form.is_in_range(numbers));
        let is_for_time = |form: &NumericForm| has_time && form.usage == Usage::WrittenWithTime;
        let chosen = valid.clone().find(is_for_time).or(valid.clone().next()).or(shaped.next())?;
        let has_rival = valid.any(|it| it.day_and_month(numbers) != chosen.day_and_month(numbers));
        Some(Reading { order: chosen.order, has_rival })
    }

    /// Whether people type this separator, though the locale may not write it.
    pub fn is_typed(&self, separator: char) -> bool {
        self.with(separator).any(|form| form.usage == Usage::Typed)
    }

    /// Whether a date with this separator, or failing that the short date, starts with the day.
    pub fn starts_with_day(&self, separator: char) -> bool {
        let form = self.with(separator).next().or(self.0.first().copied());
        form.is_some_and(|form| form.order[0] == Day)
    }

    /// Whether a short date with a year of four digits could be meant in another order.
    pub fn short_has_rival(&self) -> bool {
        let Some(short) = self.0.first() else { return false };
        let year_at = |form: &NumericForm| form.order.iter().position(|&element| element == Year);
        self.with(short.separator).any(|form| {
            form.year != YearDigits::Two
                && form.order != short.order
                && year_at(&form) == year_at(short)
        })
    }
}
