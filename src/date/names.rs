//! The names that a field chooses from: the supplement's, or else Apple's.

use super::pattern::Field;
use crate::Error;
use crate::encoding::Encoding;
use crate::resource::{FormatTable, Itl0, Itl1, NameKind, ResourceType};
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
        _ => (FormatTable::Months, 12),
    }
}

/// Reads a field's names into as many empty places as [`table_of`] says.
pub(crate) fn read(from: &Conventions<'_>, field: Field, names: &mut [Name]) -> Result<(), Error> {
    let (table, _) = table_of(field);
    let mut own = from.strings(table)?.iter();
    if field == Field::Period {
        let suffixes = Itl0::parse(from.data)?.time_suffixes();
        return names.iter_mut().zip(suffixes).try_for_each(|(name, suffix)| {
            from.read_either(own.next().unwrap_or_default(), suffix, name)
        });
    }
    if from.kind != ResourceType::ITL1 {
        return Err(
            Error::invalid("the short date", "has a name").in_resource(ResourceType::ITLX.0)
        );
    }

    let itl1 = Itl1::parse(from.data)?;
    let is_day = matches!(field, Field::Weekday | Field::WeekdayAbbreviated);
    let kind = if is_day { NameKind::Day } else { NameKind::Month };
    let is_abbreviated = matches!(field, Field::WeekdayAbbreviated | Field::MonthAbbreviated);
    let mut listed =
        is_abbreviated.then(|| itl1.abbreviations(kind)).transpose()?.map(|list| list.iter());
    let in_dates = (field == Field::MonthAlone).then(|| from.strings(FormatTable::Months));
    let mut in_dates = in_dates.transpose()?.unwrap_or_default().iter();
    for (index, name) in names.iter_mut().enumerate() {
        let apple = match listed.as_mut().map(Iterator::next) {
            None => itl1.name(kind, index)?,
            Some(Some(abbreviation)) => abbreviation,
            Some(None) => cut(itl1.name(kind, index)?, itl1.abbreviation_len(), from.encoding),
        };
        let own = own.next().filter(|own| !own.is_empty()).or(in_dates.next());
        from.read_either(own.unwrap_or_default(), apple, name)?;
    }
    Ok(())
}

/// The first `len` bytes of a name, never ending inside a character. With 0 it stays whole.
fn cut(name: &[u8], len: u8, encoding: Option<Encoding>) -> &[u8] {
    let mut end = 0;
    while let Some(&byte) = name.get(end).filter(|_| len == 0 || end < len.into()) {
        end += 1 + usize::from(encoding.is_some_and(|encoding| encoding.is_lead_byte(byte)));
    }
    name.get(..end).unwrap_or(name)
}
