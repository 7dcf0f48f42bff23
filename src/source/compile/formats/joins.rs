//! `[dates.with_time]`: the patterns that join a date to its time.

use super::FormatStrings;
use super::dates::read_fields;
use crate::date::DateForm;
use crate::date::pattern::DateField;
use crate::encoding::Encoding;
use crate::resource::FormatTable;
use crate::source::SourceError;
use crate::source::toml::Section;

pub(super) const KEY: &str = "with_time";
/// In the order of [`DateForm::JOINED`].
const FORM_KEYS: [&str; DateForm::JOINED.len()] = ["short", "long", "no_weekday", "medium"];

/// `dates` is `[dates]` or the section of a calendar, and `table` its table of joins.
pub(super) fn compile(
    dates: &Section<'_>,
    table: FormatTable,
    encoding: Encoding,
    tables: &mut FormatStrings,
) -> Result<(), SourceError> {
    let section = dates.section(KEY)?;
    section.allow_only(&FORM_KEYS)?;
    for (key, form) in FORM_KEYS.into_iter().zip(DateForm::JOINED) {
        let Some(node) = section.get(key) else { continue };
        let pattern = read_fields(node, |field| field.suits_join(form), encoding)?;
        let is_date = |field: &&DateField| **field == DateField::Date || field.element().is_some();
        let has_date =
            DateField::ALL.iter().filter(is_date).any(|&field| pattern.contains(&(field as u8)));
        if !has_date || !pattern.contains(&(DateField::Time as u8)) {
            return Err(node.error("the pattern needs both `{date}` and `{time}`"));
        }
        tables.set(table, form.join_index(), &pattern);
    }
    Ok(())
}
