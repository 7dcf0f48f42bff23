//! The names that a field chooses from: the supplement's, or else Apple's.

use super::pattern::Field;
use crate::Error;
use crate::encoding::Encoding;
use crate::resource::{DateElement, FormatTable, Itl0, Itl1, NameKind, StringList};
use crate::writer::{Conventions, Piece};

/// Room for the 15 bytes of a name in an `'itl1'` at three bytes a character.
pub(crate) type Name = Piece<NAME_LEN>;
pub(crate) const NAME_LEN: usize = 48;

/// The supplement's table for a field that is a name, and the number of names.
pub(crate) const fn table_of(field: Field) -> (FormatTable, usize) {
    match field {
        Field::Weekday => (FormatTable::Days, 7),
        Field::WeekdayAbbreviated => (FormatTable::AbbreviatedDays, 7),
        Field::MonthAbbreviated => (FormatTable::AbbreviatedMonths, 12),
        Field::MonthAlone => (FormatTable::MonthsAlone, 12),
        Field::Period => (FormatTable::Periods, 2),
        Field::DayPeriod => (FormatTable::DayPeriods, 24),
        _ => (FormatTable::Months, 12),
    }
}

/// Reads a field's names into as many empty places as [`table_of`] says.
#[inline(never)]
pub(crate) fn read(from: &Conventions<'_>, field: Field, names: &mut [Name]) -> Result<(), Error> {
    let mut own = from.strings(table_of(field).0)?.iter();
    // What stands in for a name that the field's own table lacks, before Apple's name does.
    let mut in_dates = StringList::default().iter();
    let mut listed = None;
    let kind =
        if field.element() == Some(DateElement::Weekday) { NameKind::Day } else { NameKind::Month };
    let itl1 = match field {
        Field::Period | Field::DayPeriod => None,
        _ => Some(Itl1::parse(from.data)?),
    };
    match (field, itl1) {
        (Field::MonthAlone, _) => in_dates = from.strings(FormatTable::Months)?.iter(),
        (Field::WeekdayAbbreviated | Field::MonthAbbreviated, Some(itl1)) => {
            listed = Some(itl1.abbreviations(kind)?.iter())
        }
        _ => {}
    }
    let half = names.len() / 2;
    for (index, name) in names.iter_mut().enumerate() {
        let apple = match (itl1, listed.as_mut().map(Iterator::next)) {
            (None, _) => Itl0::parse(from.data)?.time_suffixes()[usize::from(index >= half)],
            (_, Some(Some(abbreviation))) => abbreviation,
            (Some(itl1), listed) => {
                let len = if listed.is_some() { itl1.abbreviation_len() } else { 0 };
                cut(itl1.fixed_name(kind, index)?, len, from.encoding)
            }
        };
        let own = own.next().filter(|own| !own.is_empty()).or(in_dates.next());
        from.read_either(own.unwrap_or_default(), apple, name)?;
    }
    Ok(())
}

/// The first `len` bytes of a name, never ending inside a character. With 0 it stays whole.
fn cut(name: &[u8], len: u8, encoding: Option<Encoding>) -> &[u8] {
    let mut end = if len == 0 { name.len() } else { 0 };
    while let Some(&byte) = name.get(end).filter(|_| end < len.into()) {
        end += 1 + usize::from(encoding.is_some_and(|encoding| encoding.is_lead_byte(byte)));
    }
    name.get(..end).unwrap_or(name)
}
