//! An [`Almanac`] is what a locale knows of one calendar: its patterns, month names and eras.
//!
//! These can come from three places, and this file chooses among them: the locale's `'ITLX'`, its
//! `'itl1'`, and the `'ITLX'` of another locale that the caller offers for missing names.

use super::arithmetic::{ADAR, ADAR_II};
use super::eras::Eras;
use super::names::{self, DateName};
use super::pattern::{DateField, Pattern};
use super::{Calendar, DateForm};
use crate::conventions::Conventions;
use crate::resource::{
    CalendarTable, DateElement, FormatTable, Itl1, Itlx, NameKind, ResourceType, StringList,
};
use crate::{Error, ErrorKind};

pub(crate) const NO_MONTHS: Error = lacks("has no names for the months of this calendar");

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Almanac<'a> {
    /// The calendar to write or read dates in.
    pub calendar: Calendar,
    /// The calendar whose months the `'itl1'` names.
    pub apple: Calendar,
    /// The supplement of the `'itl1'`.
    pub own: Option<Itlx<'a>>,
    /// Another locale's, for the names that this one lacks.
    pub spare: Option<Itlx<'a>>,
}

impl<'a> Almanac<'a> {
    /// The locale's own calendar: that of the supplement, or else that of the `'itl1'`.
    pub fn of(itl1: &[u8], own: Option<Itlx<'a>>) -> Result<Self, Error> {
        // Damage to the resource is for the forms that read it to report.
        let extension = Itl1::parse(itl1).and_then(Itl1::extension).ok().flatten();
        let code = extension.map_or(0, |extension| extension.calendar_code());
        let unknown = |code, kind: ResourceType| Calendar::unknown_code(code).in_resource(kind.0);
        let apple = Calendar::from_code(code).ok_or_else(|| unknown(code, ResourceType::ITL1))?;
        let calendar = match strings(own, FormatTable::Calendar)?.get(0) {
            Some(&[digit, ..]) => {
                let code = digit.wrapping_sub(b'0');
                let found = Calendar::ALL.get(usize::from(code));
                *found.ok_or_else(|| unknown(code.into(), ResourceType::ITLX))?
            }
            _ => apple,
        };
        Ok(Self { calendar, apple, own, spare: None })
    }

    /// One of the calendar's tables in the supplement `from`. The lunar Arabic calendar falls back
    /// to the tables of the civil one.
    #[inline(never)]
    fn table(&self, from: Option<Itlx<'a>>, table: CalendarTable) -> Result<StringList<'a>, Error> {
        let read = |calendar| strings(from, FormatTable::OfCalendar(table, calendar as u8));
        match (self.calendar, read(self.calendar)?) {
            (Calendar::ArabicLunar, list) if list.is_empty() => read(Calendar::ArabicCivil),
            (_, list) => Ok(list),
        }
    }

    /// The supplement to read this table from: the locale's own if it has it, else the spare one.
    #[inline(never)]
    fn holder(&self, table: CalendarTable) -> Result<Option<Itlx<'a>>, Error> {
        Ok(if self.table(self.own, table)?.is_empty() { self.spare } else { self.own })
    }

    /// A table about eras. All of them come from one supplement, so that their entries line up.
    fn era_table(&self, table: CalendarTable) -> Result<StringList<'a>, Error> {
        self.table(self.holder(CalendarTable::EraNames)?, table)
    }

    pub fn eras(&self) -> Result<Eras, Error> {
        if !self.calendar.has_eras() {
            return Ok(Eras::default());
        }
        let starts = self.era_table(CalendarTable::EraStarts)?;
        if starts.is_empty() && self.apple != self.calendar {
            return Err(lacks("has no eras for this calendar"));
        }
        Eras::read(self.calendar, starts)
    }

    /// What stands for the number of an era's first year, as `元` does.
    pub fn first_year(&self) -> Result<Option<&'a [u8]>, Error> {
        Ok(self.table(self.own, CalendarTable::FirstYear)?.get(0).filter(|word| !word.is_empty()))
    }

    /// The almanac whose eras a typed date may name. In Japan, people mix dates by era with
    /// Gregorian ones, so a Gregorian parser takes Japanese eras too if the locale has patterns for
    /// them.
    pub fn of_typed_eras(&self) -> Result<Self, Error> {
        let japanese = Self { calendar: Calendar::Japanese, ..*self };
        let is_mixed = self.calendar == Calendar::Gregorian
            && !japanese.table(self.own, CalendarTable::Patterns)?.is_empty()
            && !japanese.table(self.own, CalendarTable::EraStarts)?.is_empty();
        Ok(if is_mixed { japanese } else { *self })
    }

    /// The pattern of a form, and whether it is from the supplement, so that its texts are UTF-8.
    pub fn pattern(
        &self,
        from: &Conventions<'a>,
        form: DateForm,
    ) -> Result<(Pattern<'a>, bool), Error> {
        let is_other = self.calendar != Calendar::Gregorian;
        if is_other
            && let Some(own) = entry(self.table(self.own, CalendarTable::Patterns)?, form as usize)
        {
            return Ok((Pattern::parse(own, form)?, true));
        }
        // Otherwise take the Gregorian pattern, and adapt it if the calendar is another.
        let own = if form.is_time() && from.options.has_other_clock {
            let index = usize::from(form == DateForm::TimeWithSeconds);
            entry(from.strings(FormatTable::OtherClock)?, index)
        } else {
            entry(from.strings(FormatTable::DatePatterns)?, form as usize)
        };
        // A calendar with patterns of its own is better served by those than by a Gregorian one.
        if form == DateForm::Medium && (own.is_none() || is_other && self.has_own_patterns()?) {
            let (mut pattern, is_own) = self.pattern(from, DateForm::Abbreviated)?;
            pattern.derive(form);
            return Ok((pattern, is_own));
        }
        // Mac OS pads an early year with zeros, and CLDR does not.
        let year = if from.supplement.is_some() { DateField::Year } else { DateField::YearPadded };
        let mut pattern = match own {
            Some(own) => Pattern::parse(own, form)?,
            None => Pattern::lower(from.data, form, year)?,
        };
        if let Some(cycle) = from.options.hour_cycle {
            pattern.set_hour_cycle(cycle);
        }
        self.adapt(&mut pattern)?;
        Ok((pattern, own.is_some()))
    }

    fn has_own_patterns(&self) -> Result<bool, Error> {
        Ok(!self.table(self.own, CalendarTable::Patterns)?.is_empty())
    }

    /// The pattern that joins a date in this form to its time. Its texts are UTF-8, or just ASCII.
    pub fn join(&self, from: &Conventions<'a>, form: DateForm) -> Result<Pattern<'a>, Error> {
        const WITH_A_SPACE: &[u8] = &[DateField::Date as u8, b' ', DateField::Time as u8];
        let parse = |bytes| Pattern::parse_with(bytes, &|field| field.suits_join(form));
        let index = form.join_index();
        if self.calendar != Calendar::Gregorian
            && let Some(own) = entry(self.table(self.own, CalendarTable::Joins)?, index)
        {
            return parse(own);
        }
        let mut pattern =
            parse(entry(from.strings(FormatTable::Joins)?, index).unwrap_or(WITH_A_SPACE))?;
        self.adapt(&mut pattern)?;
        Ok(pattern)
    }

    /// Suits a Gregorian pattern to this calendar.
    fn adapt(&self, pattern: &mut Pattern<'_>) -> Result<(), Error> {
        if self.calendar != Calendar::Gregorian {
            let needs_era = self.era_table(CalendarTable::EraNames)?.len() > 1;
            pattern.adapt_year(self.calendar != self.apple, needs_era);
        }
        Ok(())
    }

    /// How many names a field chooses from.
    pub fn name_count(&self, field: DateField) -> Result<usize, Error> {
        Ok(if field.is_era() {
            // One more for the time before the first era.
            1 + self.eras()?.count()
        } else if field.element() == Some(DateElement::Month) {
            self.calendar.month_names()
        } else {
            names::table_of(field).1
        })
    }

    /// Fills `names`, which must be empty and as many as [`name_count`](Self::name_count) says.
    pub fn read_names(
        &self,
        from: &Conventions<'_>,
        field: DateField,
        names: &mut [DateName],
    ) -> Result<(), Error> {
        let is_usual = self.calendar.has_gregorian_months() && self.apple.has_gregorian_months();
        if field.is_era() && !self.calendar.has_eras() {
            return Err(lacks("shows an era in a calendar that has none"));
        }
        let list = match (field, field.element()) {
            (DateField::Era, _) => self.era_table(CalendarTable::EraNames)?,
            (DateField::EraAbbreviated, _) => {
                match self.era_table(CalendarTable::AbbreviatedEras)? {
                    list if list.is_empty() => self.era_table(CalendarTable::EraNames)?,
                    list => list,
                }
            }
            (_, Some(DateElement::Month)) if !is_usual => {
                if self.table(self.own, CalendarTable::Months)?.is_empty()
                    && self.calendar == self.apple
                {
                    return read_apple_months(from, field, names);
                }
                self.months(field == DateField::MonthAbbreviated, names.len())?
            }
            _ => return names::read(from, field, names),
        };
        // The time before the first era has no name.
        let names = names.iter_mut().skip(field.is_era().into());
        for (name, own) in names.zip(list.iter()) {
            from.read_either(own, &[], name)?;
        }
        Ok(())
    }

    /// At least `count` month names from a supplement. Full names serve if it has no abbreviations.
    fn months(&self, is_abbreviated: bool, count: usize) -> Result<StringList<'a>, Error> {
        let holder = self.holder(CalendarTable::Months)?;
        let short = self.table(holder, CalendarTable::AbbreviatedMonths)?;
        let full = self.table(holder, CalendarTable::Months)?;
        if is_abbreviated && short.len() >= count {
            Ok(short)
        } else if full.len() >= count {
            Ok(full)
        } else {
            Err(NO_MONTHS)
        }
    }
}

/// Reads the months of another calendar from an `'itl1'`, whose extension has those past the
/// twelfth.
fn read_apple_months(
    from: &Conventions<'_>,
    field: DateField,
    names: &mut [DateName],
) -> Result<(), Error> {
    let itl1 = Itl1::parse(from.data)?;
    names::read(from, field, &mut names[..12])?;
    for index in 12..names.len() {
        match itl1.name(NameKind::Month, index) {
            // Without a 14th name, Adar serves for Adar II.
            Err(_) if index == ADAR_II.into() => names[index] = names[usize::from(ADAR)],
            name => from.read_either(&[], name?, &mut names[index])?,
        }
    }
    Ok(())
}

/// A string of a table, unless it is empty or absent.
fn entry(list: StringList<'_>, index: usize) -> Option<&[u8]> {
    list.get(index).filter(|string| !string.is_empty())
}

#[inline(never)]
fn strings(from: Option<Itlx<'_>>, table: FormatTable) -> Result<StringList<'_>, Error> {
    from.map_or(Ok(StringList::default()), |supplement| supplement.strings(table))
}

const fn lacks(problem: &'static str) -> Error {
    Error::new(ErrorKind::Missing, "the locale", problem)
}
