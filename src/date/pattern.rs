//! A form as a list of fields and texts: read from the `'ITLX'`, or lowered from Apple's fields.

use arrayvec::ArrayVec;

use super::DateForm;
use crate::resource::{DateElement, FIRST_TEXT_BYTE, HourCycle, Itl0, Itl1, ResourceType};
use crate::{Error, ErrorKind};

pub(crate) const MAX_FIELDS: usize = 6;

/// What a pattern can ask for. The value is the field's byte in an `'ITLX'`, so new ones go last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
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
}

use Field::*;

impl Field {
    #[rustfmt::skip]
    pub const ALL: [Self; 23] = [
        Weekday, WeekdayAbbreviated, Day, DayPadded, Month, MonthAbbreviated, MonthAlone,
        MonthNumber, MonthNumberPadded, Year, YearPadded, YearOfCentury, Hour, HourPadded, Hour12,
        Hour12Padded, Hour11, Hour11Padded, Minute, MinutePadded, Second, SecondPadded, Period,
    ];

    /// The element of a date that this shows; `None` for a field of the time.
    pub const fn element(self) -> Option<DateElement> {
        Some(match self {
            Weekday | WeekdayAbbreviated => DateElement::Weekday,
            Day | DayPadded => DateElement::Day,
            Month | MonthAbbreviated | MonthAlone => DateElement::Month,
            MonthNumber | MonthNumberPadded => DateElement::Month,
            Year | YearPadded | YearOfCentury => DateElement::Year,
            _ => return None,
        })
    }

    /// The least number of digits; 0 for a name.
    pub const fn width(self) -> u8 {
        match self {
            Weekday | WeekdayAbbreviated | Month | MonthAbbreviated | MonthAlone | Period => 0,
            Day | MonthNumber | Year | Hour | Hour12 | Hour11 | Minute | Second => 1,
            YearPadded => 4,
            _ => 2,
        }
    }

    const fn or_padded(self, is_padded: bool) -> Self {
        // Each padded field follows its plain one, and codes start at 1.
        if is_padded { Self::ALL[self as usize] } else { self }
    }
}

/// The text before the first field, then each field with the text after it. The texts are Mac bytes
/// if the pattern was lowered, and UTF-8 if not.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pattern<'a> {
    pub lead: &'a [u8],
    pub fields: ArrayVec<(Field, &'a [u8]), MAX_FIELDS>,
}

impl<'a> Pattern<'a> {
    /// Reads a pattern of an `'ITLX'`.
    pub fn parse(bytes: &'a [u8], form: DateForm) -> Result<Self, Error> {
        let fault = |kind, subject, problem, code: u8| {
            Error::new(kind, subject, problem)
                .in_resource(ResourceType::ITLX.0)
                .with_hex(code.into())
        };
        let mut texts = bytes.split(|&byte| byte < FIRST_TEXT_BYTE);
        let mut pattern = Self { lead: texts.next().unwrap_or_default(), fields: ArrayVec::new() };
        for (&code, text) in bytes.iter().filter(|&&byte| byte < FIRST_TEXT_BYTE).zip(texts) {
            let Some(&field) = Field::ALL.get(usize::from(code).wrapping_sub(1)) else {
                return Err(fault(ErrorKind::Unsupported, "date field", "is unknown", code));
            };
            if field.element().is_none() != form.is_time() {
                return Err(fault(ErrorKind::Invalid, "date field", "is in the wrong form", code));
            }
            if pattern.fields.try_push((field, text)).is_err() {
                return Err(fault(ErrorKind::LimitExceeded, "date field", "is the seventh", code));
            }
        }
        Ok(pattern)
    }

    /// Lowers a form from the bytes of its resource. `year` is the field for a year in full.
    pub fn lower(data: &'a [u8], form: DateForm, year: Field) -> Result<Self, Error> {
        Ok(match form {
            DateForm::Short => Self::short(Itl0::parse(data)?, year)?,
            DateForm::Time => Self::time(Itl0::parse(data)?, false),
            DateForm::TimeWithSeconds => Self::time(Itl0::parse(data)?, true),
            _ => Self::long(Itl1::parse(data)?, year).into_form(form),
        })
    }

    fn short(itl0: Itl0<'a>, year: Field) -> Result<Self, Error> {
        let [first, second, third] = itl0.date_order()?.map(|element| match element {
            DateElement::Month => MonthNumber.or_padded(itl0.pads_month()),
            DateElement::Year if itl0.shows_century() => year,
            DateElement::Year => YearOfCentury,
            _ => Day.or_padded(itl0.pads_day()),
        });
        let separator = itl0.date_separator();
        let fields = [(first, separator), (second, separator), (third, &[])];
        Ok(Self { lead: &[], fields: fields.into_iter().collect() })
    }

    fn time(itl0: Itl0<'a>, with_seconds: bool) -> Self {
        let hour = match itl0.hour_cycle() {
            HourCycle::H23 => Hour,
            HourCycle::H11 => Hour11,
            HourCycle::H12 => Hour12,
        };
        let (separator, none) = (itl0.time_separator(), &[][..]);
        let minute = Minute.or_padded(itl0.pads_minutes());
        let has_suffix = itl0.time_suffixes() != [[0; 4]; 2];
        let fields = [
            Some((hour.or_padded(itl0.pads_hours()), separator)),
            Some((minute, if with_seconds { separator } else { none })),
            with_seconds.then_some((Second.or_padded(itl0.pads_seconds()), none)),
            has_suffix.then_some((Period, none)),
        ];
        Self { lead: none, fields: fields.into_iter().flatten().collect() }
    }

    fn long(itl1: Itl1<'a>, year: Field) -> Self {
        let [lead, separators @ ..] = itl1.separators();
        let elements = itl1.order().into_iter().zip(separators);
        let shown = elements.filter(|&(element, _)| !itl1.suppresses(element));
        let fields = shown.map(|(element, text)| match element {
            DateElement::Day => (Day.or_padded(itl1.pads_day()), text),
            DateElement::Weekday => (Weekday, text),
            DateElement::Month => (Month, text),
            DateElement::Year => (year, text),
        });
        Self { lead, fields: fields.collect() }
    }

    /// The form that follows from this long date.
    pub fn into_form(mut self, form: DateForm) -> Self {
        let last = self.fields.last().and_then(|(field, _)| field.element());
        let drops = |element| match element {
            Some(DateElement::Weekday) => matches!(form, DateForm::NoWeekday | DateForm::MonthYear),
            Some(DateElement::Day) => form == DateForm::MonthYear,
            _ => false,
        };
        self.fields.retain(|(field, _)| {
            *field = match (*field, form) {
                (Weekday, DateForm::Abbreviated) => WeekdayAbbreviated,
                (Month, DateForm::Abbreviated) => MonthAbbreviated,
                (Month, DateForm::MonthYear) => MonthAlone,
                (field, _) => field,
            };
            !drops(field.element())
        });
        // What led up to a dropped end goes with it, but a full stop belongs to its own field.
        if let Some((_, text)) = self.fields.last_mut().filter(|_| drops(last)) {
            while let [rest @ .., b'\0' | b' ' | b','] = *text {
                *text = rest;
            }
        }
        self
    }
}
