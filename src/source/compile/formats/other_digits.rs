//! `[other_digits]`: a locale's second set of digits, with the signs that differ when it is chosen.

use alloc::{string::ToString, vec::Vec};

use super::numbers::{optional_count, optional_pattern, read_digits};
use super::{FormatStrings, UnicodeText};
use crate::encoding::Encoding;
use crate::number::signs::{ENTRY_LEN, Sign, TEXT_LEN};
use crate::resource::FormatTable;
use crate::source::SourceError;
use crate::source::codec::itlx::patterns::{MONEY_FIELDS, PERCENT_FIELDS};
use crate::source::toml::Section;

pub(super) const KEY: &str = "other_digits";

/// Each key that holds a text, with the most bytes that it may have.
const TEXTS: [(&str, Sign, usize); 4] = [
    ("decimal", Sign::Decimal, TEXT_LEN),
    ("group", Sign::Group, TEXT_LEN),
    ("minus", Sign::Minus, TEXT_LEN),
    ("not_a_number", Sign::NotANumber, ENTRY_LEN),
];

const PATTERNS: [(&str, Sign); 6] = [
    ("percent", Sign::PercentPositive),
    ("percent_negative", Sign::PercentNegative),
    ("money_positive", Sign::Positive),
    ("money_negative", Sign::Negative),
    ("accounting_positive", Sign::AccountingPositive),
    ("accounting_negative", Sign::AccountingNegative),
];

const GROUPINGS: [(&str, Sign); 4] = [
    ("secondary_grouping", Sign::Grouping),
    ("percent_secondary_grouping", Sign::PercentGrouping),
    ("money_secondary_grouping", Sign::MoneyGrouping),
    ("accounting_secondary_grouping", Sign::AccountingGrouping),
];

pub(super) fn compile(
    top: &Section<'_>,
    encoding: Encoding,
    tables: &mut FormatStrings,
) -> Result<(), SourceError> {
    let section = top.section(KEY)?;
    if !section.is_present() {
        return Ok(());
    }
    let keys = TEXTS.iter().map(|&(key, ..)| key).chain(PATTERNS.map(|(key, _)| key));
    section.allow_only(
        &keys.chain(GROUPINGS.map(|(key, _)| key)).chain(["digits"]).collect::<Vec<_>>(),
    )?;
    section.require("digits")?;
    for (index, digit) in read_digits(&section, encoding)?.into_iter().flatten().enumerate() {
        tables.set(FormatTable::OtherDigits, index, digit.to_string().as_bytes());
    }
    for (key, sign, limit) in TEXTS {
        if let Some(text) = UnicodeText::optional(&section, key, limit, encoding)? {
            tables.set(FormatTable::OtherNumbers, sign as usize, text.bytes());
        }
    }
    for (key, sign) in PATTERNS {
        let fields = if key.starts_with("percent") { PERCENT_FIELDS } else { MONEY_FIELDS };
        if let Some(pattern) = optional_pattern(&section, key, fields, encoding)? {
            tables.set(FormatTable::OtherNumbers, sign as usize, &pattern);
        }
    }
    for (key, sign) in GROUPINGS {
        if let Some(count) = optional_count(&section, key, 1)? {
            tables.set(FormatTable::OtherNumbers, sign as usize, &count);
        }
    }
    Ok(())
}
