//! The names of days, months and periods: from the `'ITLX'`, or else from Apple's resources.

use super::pattern::DateField;
use crate::Error;
use crate::conventions::Conventions;
use crate::encoding::Encoding;
use crate::resource::{DateElement, FormatTable, Itl0, Itl1, NameKind, StringList};
use crate::text::{InlineText, MacCursor};

/// Room for the 15 bytes of a name in an `'itl1'` at three bytes a character.
pub(crate) type DateName = InlineText<NAME_LEN>;
pub(crate) const NAME_LEN: usize = 48;

/// The supplement's table for a field that is a name, and the number of names.
pub(crate) const fn table_of(field: DateField) -> (FormatTable, usize) {
    match field {
        DateField::Weekday => (FormatTable::Days, 7),
        DateField::WeekdayAbbreviated => (FormatTable::AbbreviatedDays, 7),
        DateField::MonthAbbreviated => (FormatTable::AbbreviatedMonths, 12),
        DateField::MonthAlone => (FormatTable::MonthsAlone, 12),
        DateField::Period => (FormatTable::Periods, 2),
        DateField::DayPeriod => (FormatTable::DayPeriods, 24),
        _ => (FormatTable::Months, 12),
    }
}

/// Fills `names`, which must be empty and as many as [`table_of`] says.
#[inline(never)]
pub(crate) fn read(
    from: &Conventions<'_>,
    field: DateField,
    names: &mut [DateName],
) -> Result<(), Error> {
    let is_other_clock = field == DateField::Period && from.options.has_other_clock;
    let table = if is_other_clock { FormatTable::OtherPeriods } else { table_of(field).0 };
    let mut own = from.strings(table)?.iter();
    let mut next_own = || own.next().unwrap_or_default();
    if matches!(field, DateField::Period | DateField::DayPeriod) {
        // An 'itl0' has one suffix for each half of the day.
        let suffixes = Itl0::parse(from.data)?.time_suffixes();
        let noon = names.len() / 2;
        for (index, name) in names.iter_mut().enumerate() {
            from.read_either(next_own(), suffixes[usize::from(index >= noon)], name)?;
        }
        return Ok(());
    }

    let itl1 = Itl1::parse(from.data)?;
    let is_weekday = field.element() == Some(DateElement::Weekday);
    let kind = if is_weekday { NameKind::Day } else { NameKind::Month };
    let is_abbreviated =
        matches!(field, DateField::WeekdayAbbreviated | DateField::MonthAbbreviated);
    let mut abbreviations =
        if is_abbreviated { Some(itl1.abbreviations(kind)?.iter()) } else { None };
    // A month with no stand-alone name falls back to its name in a date, and only then to Apple's.
    let mut in_dates = match field {
        DateField::MonthAlone => from.strings(FormatTable::Months)?.iter(),
        _ => StringList::default().iter(),
    };
    for (index, name) in names.iter_mut().enumerate() {
        let apple = match abbreviations.as_mut().map(Iterator::next) {
            None => itl1.fixed_name(kind, index)?,
            Some(Some(abbreviation)) => abbreviation,
            // Where an 'itl1' lists no abbreviation, Mac OS cuts the full name.
            Some(None) => {
                cut(itl1.fixed_name(kind, index)?, itl1.abbreviation_len(), from.encoding)
            }
        };
        let in_date = in_dates.next().unwrap_or_default();
        let own = next_own();
        from.read_either(if own.is_empty() { in_date } else { own }, apple, name)?;
    }
    Ok(())
}

/// The first `len` bytes of a name, or one more to finish a character. With 0 it stays whole.
fn cut(name: &[u8], len: u8, encoding: Option<Encoding>) -> &[u8] {
    if len == 0 {
        return name;
    }
    let is_lead_byte = |byte| encoding.is_some_and(|encoding| encoding.is_lead_byte(byte));
    let mut end = 0;
    for character in MacCursor::new(name, is_lead_byte) {
        end += character.len();
        if end >= len.into() {
            break;
        }
    }
    &name[..end]
}
