//! A [`Pattern`] is one form of date or time as a list of fields and the texts between them.
//!
//! An `'ITLX'` stores patterns as such. Apple's resources have flags and separators instead, which
//! are *lowered* to a pattern here, so that the formatters and parsers know only one kind.

use arrayvec::ArrayVec;

use super::DateForm;
use crate::resource::{DateElement, FIRST_TEXT_BYTE, HourCycle, Itl0, Itl1, ResourceType};
use crate::{Error, ErrorKind};

pub(crate) const MAX_FIELDS: usize = 6;

/// What a pattern can ask for. The value is the field's byte in an `'ITLX'`, so new ones go last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateField {
    Weekday = 1,
    WeekdayAbbreviated,
    Day,
    DayPadded,
    Month,
    MonthAbbreviated,
    MonthAlone,
    MonthNumber,
    MonthNumberPadded,
    Year,
    YearPadded,
    YearOfCentury,
    Hour,
    HourPadded,
    Hour12,
    Hour12Padded,
    Hour11,
    Hour11Padded,
    Minute,
    MinutePadded,
    Second,
    SecondPadded,
    Period,
    DayPeriod,
    Era,
    EraAbbreviated,
    /// The two parts of a join: the whole date, and the whole time.
    Date,
    Time,
}

use DateField::*;

impl DateField {
    #[rustfmt::skip]
    pub const ALL: [Self; 28] = [
        Weekday, WeekdayAbbreviated, Day, DayPadded, Month, MonthAbbreviated, MonthAlone,
        MonthNumber, MonthNumberPadded, Year, YearPadded, YearOfCentury, Hour, HourPadded, Hour12,
        Hour12Padded, Hour11, Hour11Padded, Minute, MinutePadded, Second, SecondPadded, Period,
        DayPeriod, Era, EraAbbreviated, Date, Time,
    ];

    /// The element of a date that this shows; `None` for a field of the time.
    pub const fn element(self) -> Option<DateElement> {
        Some(match self {
            Weekday | WeekdayAbbreviated => DateElement::Weekday,
            Day | DayPadded => DateElement::Day,
            Month | MonthAbbreviated | MonthAlone => DateElement::Month,
            MonthNumber | MonthNumberPadded => DateElement::Month,
            Year | YearPadded | YearOfCentury | Era | EraAbbreviated => DateElement::Year,
            _ => return None,
        })
    }

    pub const fn is_era(self) -> bool {
        matches!(self, Era | EraAbbreviated)
    }

    /// The clock that a field shows the hour on; `None` for any other field.
    pub const fn hour_cycle(self) -> Option<HourCycle> {
        match self {
            Hour | HourPadded => Some(HourCycle::H23),
            Hour12 | Hour12Padded => Some(HourCycle::H12),
            Hour11 | Hour11Padded => Some(HourCycle::H11),
            _ => None,
        }
    }

    const fn of_hour(cycle: HourCycle) -> Self {
        match cycle {
            HourCycle::H23 => Hour,
            HourCycle::H11 => Hour11,
            HourCycle::H12 => Hour12,
        }
    }

    const fn padded_if(self, is_padded: bool) -> Self {
        // In `ALL`, each padded field follows its plain one. Codes start at 1.
        Self::ALL[self as usize - 1 + is_padded as usize]
    }

    /// Whether the join of this form may have the field. The short one may spell its date out,
    /// since CLDR's has fewer digits of the year there.
    pub const fn suits_join(self, form: DateForm) -> bool {
        matches!(self, Date | Time) || matches!(form, DateForm::Short) && self.suits(form)
    }

    /// Whether a pattern of this form may have the field. A time has no date in it, a date no time,
    /// and a short date no name but an era.
    pub const fn suits(self, form: DateForm) -> bool {
        !matches!(self, Date | Time)
            && self.element().is_none() == form.is_time()
            && (!self.is_name() || self.is_era() || !matches!(form, DateForm::Short))
    }

    /// Whether it shows a name and not a number.
    pub const fn is_name(self) -> bool {
        self.width() == 0
    }

    /// The least number of digits; 0 for a name.
    pub const fn width(self) -> u8 {
        match self {
            Weekday | WeekdayAbbreviated | Month | MonthAbbreviated | MonthAlone => 0,
            Period | DayPeriod | Era | EraAbbreviated => 0,
            Day | MonthNumber | Year | Hour | Hour12 | Hour11 | Minute | Second => 1,
            YearPadded => 4,
            _ => 2,
        }
    }
}

/// The text before the first field, then each field with the text after it. The texts are Mac bytes
/// if the pattern was lowered, and UTF-8 if not.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pattern<'a> {
    pub lead: &'a [u8],
    pub fields: ArrayVec<(DateField, &'a [u8]), MAX_FIELDS>,
}

impl<'a> Pattern<'a> {
    /// Reads a pattern of an `'ITLX'`, in which each control byte is a field and the rest is text.
    pub fn parse(bytes: &'a [u8], form: DateForm) -> Result<Self, Error> {
        Self::parse_with(bytes, &|field| field.suits(form))
    }

    /// The same for a pattern that may have the fields that `suits` accepts.
    pub fn parse_with(bytes: &'a [u8], suits: &dyn Fn(DateField) -> bool) -> Result<Self, Error> {
        let mut texts = bytes.split(|&byte| byte < FIRST_TEXT_BYTE);
        let mut pattern = Self { lead: texts.next().unwrap_or_default(), fields: ArrayVec::new() };
        for (&code, text) in bytes.iter().filter(|&&byte| byte < FIRST_TEXT_BYTE).zip(texts) {
            let (kind, problem) = match DateField::ALL.get(usize::from(code).wrapping_sub(1)) {
                None => (ErrorKind::Unsupported, "is unknown"),
                Some(&field) if !suits(field) => (ErrorKind::Invalid, "is in the wrong form"),
                Some(_) if pattern.fields.is_full() => (ErrorKind::LimitExceeded, "is the seventh"),
                Some(&field) => {
                    pattern.push(field, false, text);
                    continue;
                }
            };
            let error = Error::new(kind, "date field", problem).with_hex(code.into());
            return Err(error.in_resource(ResourceType::ITLX.0));
        }
        Ok(pattern)
    }

    /// Lowers a form from the bytes of its resource. `year` is the field for a year in full.
    pub fn lower(data: &'a [u8], form: DateForm, year: DateField) -> Result<Self, Error> {
        let mut pattern = Self::default();
        pattern.lower_in_place(data, form, year)?;
        Ok(pattern)
    }

    /// The same into an empty pattern. Moving one costs a Toolbox routine a quarter of its time.
    pub fn lower_in_place(
        &mut self,
        data: &'a [u8],
        form: DateForm,
        year: DateField,
    ) -> Result<(), Error> {
        if form.resource() == ResourceType::ITL1 {
            self.lower_long(Itl1::parse(data)?, year);
            if form != DateForm::Long {
                self.derive(form);
            }
            return Ok(());
        }
        let itl0 = Itl0::parse(data)?;
        match form {
            DateForm::Short => self.lower_short(itl0, itl0.date_order()?, year),
            _ => self.lower_time(itl0, form == DateForm::TimeWithSeconds),
        }
        Ok(())
    }

    /// Adds a field and the text after it. There must be room, as there is for Apple's layouts.
    #[inline]
    fn push(&mut self, field: DateField, is_padded: bool, text: &'a [u8]) {
        self.fields.push((field.padded_if(is_padded), text));
    }

    fn lower_short(&mut self, itl0: Itl0<'a>, order: [DateElement; 3], year: DateField) {
        for (index, element) in order.into_iter().enumerate() {
            let (field, is_padded) = match element {
                DateElement::Month => (MonthNumber, itl0.pads_month()),
                DateElement::Year => {
                    (if itl0.shows_century() { year } else { YearOfCentury }, false)
                }
                _ => (Day, itl0.pads_day()),
            };
            self.push(field, is_padded, if index < 2 { itl0.date_separator() } else { &[] });
        }
    }

    fn lower_time(&mut self, itl0: Itl0<'a>, with_seconds: bool) {
        let hour = DateField::of_hour(itl0.hour_cycle());
        let separator = itl0.time_separator();
        self.push(hour, itl0.pads_hours(), separator);
        self.push(Minute, itl0.pads_minutes(), if with_seconds { separator } else { &[] });
        if with_seconds {
            self.push(Second, itl0.pads_seconds(), &[]);
        }
        if itl0.time_suffixes() != [[0; 4]; 2] {
            self.push(Period, false, &[]);
        }
    }

    fn lower_long(&mut self, itl1: Itl1<'a>, year: DateField) {
        let [lead, separators @ ..] = itl1.separators();
        self.lead = lead;
        for (element, text) in itl1.order().into_iter().zip(separators) {
            if !itl1.suppresses(element) {
                let field = [Day, Weekday, Month, year][element as usize];
                self.push(field, field == Day && itl1.pads_day(), text);
            }
        }
    }

    pub fn has_12_hours(&self) -> bool {
        let mut cycles = self.fields.iter().filter_map(|(field, _)| field.hour_cycle());
        cycles.any(|cycle| cycle != HourCycle::H23)
    }

    /// Shows the hour on another clock, with the same padding.
    pub fn set_hour_cycle(&mut self, cycle: HourCycle) {
        for (field, _) in &mut self.fields {
            if field.hour_cycle().is_some() {
                *field = DateField::of_hour(cycle).padded_if(field.width() == 2);
            }
        }
    }

    /// Suits a Gregorian pattern to another calendar, whose years may need every digit and an era.
    pub fn adapt_year(&mut self, in_full: bool, with_era: bool) {
        let is_year = |&(field, _): &(DateField, _)| field.element() == Some(DateElement::Year);
        let Some(at) = self.fields.iter().position(is_year) else { return };
        if in_full || self.fields[at].0 == YearPadded {
            self.fields[at].0 = Year;
        }
        if with_era && !self.fields.is_full() {
            self.fields.insert(at, (Era, b" "));
        }
    }

    /// Turns a long date into another form, by abbreviating its names or dropping fields.
    pub fn derive(&mut self, form: DateForm) {
        let last = self.fields.last().and_then(|(field, _)| field.element());
        let drops = |element| match element {
            Some(DateElement::Weekday) => {
                matches!(form, DateForm::NoWeekday | DateForm::MonthYear | DateForm::Medium)
            }
            Some(DateElement::Day) => form == DateForm::MonthYear,
            _ => false,
        };
        self.fields.retain(|(field, _)| {
            *field = match (*field, form) {
                (Weekday, DateForm::Abbreviated) => WeekdayAbbreviated,
                (Month, DateForm::Abbreviated | DateForm::Medium) => MonthAbbreviated,
                (Month, DateForm::MonthYear) => MonthAlone,
                (field, _) => field,
            };
            !drops(field.element())
        });
        // If the last field was dropped, drop the comma or space that led up to it too. A full stop
        // stays, since it belongs to the field before it.
        if drops(last)
            && let Some((_, text)) = self.fields.last_mut()
        {
            while let [rest @ .., b'\0' | b' ' | b','] = *text {
                *text = rest;
            }
        }
    }
}
