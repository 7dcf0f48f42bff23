//! `[numbers]`: the separators of the `'itl0'`, and the signs and digits that the `'ITLX'` may need.

use alloc::{format, string::String, string::ToString, vec::Vec};

use super::fields::AppleFields;
use super::text::{refuse_empty, refuse_over};
use super::{FormatStrings, UnicodeText};
use crate::conventions::Conventions;
use crate::encoding::Encoding;
use crate::number::signs::{AMOUNT, ENTRY_LEN, Sign, Signs, TEXT_LEN};
use crate::resource::{FormatTable, Itl0, itl0};
use crate::source::SourceError;
use crate::source::codec::itlx::patterns::{self, PERCENT_FIELDS};
use crate::source::toml::{Node, Section};

const KEYS: &[&str] = &[
    "decimal",
    "group",
    "list",
    "minus",
    "minimum_grouping",
    "not_a_number",
    "digits",
    "metric",
    "secondary_grouping",
    "percent",
    "percent_negative",
    "percent_secondary_grouping",
];

#[derive(Debug)]
pub(super) struct Numbers<'d> {
    decimal: UnicodeText<'d>,
    group: UnicodeText<'d>,
    list: Option<UnicodeText<'d>>,
    minus: Option<UnicodeText<'d>>,
    minimum_grouping: [u8; 1],
    not_a_number: Option<UnicodeText<'d>>,
    /// Ten, or none for the ASCII ones.
    digits: Vec<char>,
    is_metric: bool,
    /// The patterns, with a byte for each field.
    percent: Option<Vec<u8>>,
    percent_negative: Option<Vec<u8>>,
    grouping: Option<[u8; 1]>,
    percent_grouping: Option<[u8; 1]>,
}

impl<'d> Numbers<'d> {
    pub fn read(top: &Section<'d>, encoding: Encoding) -> Result<Self, SourceError> {
        let section = top.section("numbers")?;
        section.allow_only(KEYS)?;
        Ok(Self {
            decimal: UnicodeText::read(section.require("decimal")?, TEXT_LEN, encoding)?,
            group: UnicodeText::possibly_empty(section.require("group")?, TEXT_LEN, encoding)?,
            list: UnicodeText::optional(&section, "list", TEXT_LEN, encoding)?,
            minus: UnicodeText::optional(&section, "minus", TEXT_LEN, encoding)?,
            minimum_grouping: optional_count(&section, "minimum_grouping", 1)?.unwrap_or(*b"1"),
            not_a_number: UnicodeText::optional(&section, "not_a_number", ENTRY_LEN, encoding)?,
            digits: read_digits(&section, encoding)?
                .filter(|digits| !digits.iter().copied().eq('0'..='9'))
                .unwrap_or_default(),
            is_metric: section.flag("metric", true)?,
            percent: optional_pattern(&section, "percent", PERCENT_FIELDS, encoding)?,
            percent_negative: optional_pattern(
                &section,
                "percent_negative",
                PERCENT_FIELDS,
                encoding,
            )?,
            grouping: optional_count(&section, "secondary_grouping", 1)?,
            percent_grouping: optional_count(&section, "percent_secondary_grouping", 1)?,
        })
    }

    /// Refuses separators that would make a number unreadable. Those given stand in for these two.
    pub fn check_separators(
        &self,
        decimal: Option<&UnicodeText<'d>>,
        group: Option<&UnicodeText<'d>>,
    ) -> Result<(), SourceError> {
        let decimal = decimal.unwrap_or(&self.decimal);
        let group = group.unwrap_or(&self.group);
        if decimal.text != group.text {
            return Ok(());
        }
        let text = &decimal.text;
        Err(decimal.node.error(format!("`decimal` and `group` are both `{text}`; change one")))
    }

    pub fn fill(&self, fields: &mut AppleFields<'_>) -> Result<(), SourceError> {
        let separators = [
            (itl0::DECIMAL_SEPARATOR, Some(&self.decimal)),
            (itl0::GROUP_SEPARATOR, Some(&self.group)),
            (itl0::LIST_SEPARATOR, self.list.as_ref()),
        ];
        for (field, separator) in separators {
            fields.text(field, |room| {
                // Only the list separator may be absent.
                let Some(UnicodeText { node, text }) = separator else { return Ok(b";".into()) };
                let fit = room.first_fit(node, [text, text.trim()])?;
                fit.ok_or_else(|| room.refuse(node, "this does not fit in one byte"))
            })?;
        }
        fields.switch(itl0::METRIC, self.is_metric)
    }

    pub fn signs(&self) -> [WantedSign<'_>; 9] {
        [
            (Sign::PercentPositive, self.percent.as_deref()),
            (Sign::PercentNegative, self.percent_negative.as_deref()),
            (Sign::Grouping, self.grouping.as_ref().map(|count| &count[..])),
            (Sign::PercentGrouping, self.percent_grouping.as_ref().map(|count| &count[..])),
            (Sign::Decimal, Some(self.decimal.bytes())),
            (Sign::Group, Some(self.group.bytes())),
            (Sign::Minus, self.minus.as_ref().map(UnicodeText::bytes)),
            (Sign::MinimumGrouping, Some(&self.minimum_grouping)),
            (Sign::NotANumber, self.not_a_number.as_ref().map(UnicodeText::bytes)),
        ]
    }

    pub fn supplement_digits(&self, tables: &mut FormatStrings) {
        for (index, digit) in self.digits.iter().enumerate() {
            tables.set(FormatTable::Digits, index, digit.to_string().as_bytes());
        }
    }
}

/// A sign, and its text if the source states one.
pub(super) type WantedSign<'a> = (Sign, Option<&'a [u8]>);

/// A count as the supplement holds it: one ASCII digit.
pub(super) fn optional_count(
    section: &Section<'_>,
    key: &str,
    least: u8,
) -> Result<Option<[u8; 1]>, SourceError> {
    Ok(section.integer(key, least..=9)?.map(|count| [b'0' + count]))
}

/// The ten characters of `digits`, if the key is there.
pub(super) fn read_digits(
    section: &Section<'_>,
    encoding: Encoding,
) -> Result<Option<Vec<char>>, SourceError> {
    match UnicodeText::optional(section, "digits", 10 * char::MAX_LEN_UTF8, encoding)? {
        None => Ok(None),
        Some(digits) if digits.text.chars().count() == 10 => {
            Ok(Some(digits.text.chars().collect()))
        }
        Some(digits) => Err(digits.node.error("expected ten digits, from zero to nine")),
    }
}

/// The pattern of a percentage or of money under a key, with a byte for each field.
pub(super) fn optional_pattern(
    section: &Section<'_>,
    key: &str,
    fields: &[(&str, u8)],
    encoding: Encoding,
) -> Result<Option<Vec<u8>>, SourceError> {
    section.get(key).map(|node| read_pattern(node, fields, encoding)).transpose()
}

pub(super) fn read_pattern(
    node: &Node,
    fields: &[(&str, u8)],
    encoding: Encoding,
) -> Result<Vec<u8>, SourceError> {
    refuse_empty(node)?;
    refuse_over(node, node.text()?, 128)?;
    let mut has_amount = false;
    let bytes = patterns::read(node, fields, encoding, |code| {
        if code == AMOUNT && has_amount {
            return Err("the amount may stand only once");
        }
        has_amount |= code == AMOUNT;
        Ok(())
    })?;
    if has_amount { Ok(bytes) } else { Err(node.error("the pattern lacks `{amount}`")) }
}

/// Adds each sign that the formatter would get wrong. The default of one may depend on those before.
pub(super) fn supplement(
    mut wanted: Vec<WantedSign<'_>>,
    apple: &Conventions<'_>,
    tables: &mut FormatStrings,
) {
    // The currency comes first, because it changes the defaults of the symbol and the decimals.
    wanted.sort_by_key(|&(sign, _)| (sign != Sign::Currency, sign as usize));
    for (sign, text) in wanted.into_iter().filter_map(|(sign, text)| Some((sign, text?))) {
        let mut anyway = Signs::EMPTY;
        let so_far = tables.strings(FormatTable::Numbers).iter().map(String::as_bytes);
        let read = Itl0::parse(apple.data).and_then(|itl0| anyway.read(apple, itl0, so_far));
        tables.correct(
            FormatTable::Numbers,
            sign as usize,
            text,
            read.ok().map(|()| anyway[sign].text()),
        );
    }
}
