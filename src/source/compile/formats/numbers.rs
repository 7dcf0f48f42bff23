//! `[numbers]`: the separators of the `'itl0'`, and the signs and digits that the `'ITLX'` may need.

use alloc::{format, string::String, string::ToString, vec::Vec};

use super::fields::AppleFields;
use super::{FormatStrings, UnicodeText};
use crate::conventions::Conventions;
use crate::encoding::Encoding;
use crate::number::signs::{Sign, Signs, TEXT_LEN};
use crate::resource::{FormatTable, Itl0, itl0};
use crate::source::SourceError;
use crate::source::toml::{Node, Section};

const KEYS: &[&str] =
    &["decimal", "group", "list", "minus", "minimum_grouping", "not_a_number", "digits", "metric"];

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
}

impl<'d> Numbers<'d> {
    pub fn read(top: &Section<'d>, encoding: Encoding) -> Result<Self, SourceError> {
        let section = top.section("numbers")?;
        section.allow_only(KEYS)?;
        let digits =
            match UnicodeText::optional(&section, "digits", 10 * char::MAX_LEN_UTF8, encoding)? {
                None => Vec::new(),
                Some(digits) if digits.text == "0123456789" => Vec::new(),
                Some(digits) if digits.text.chars().count() == 10 => digits.text.chars().collect(),
                Some(digits) => {
                    return Err(digits.node.error("expected ten digits, from zero to nine"));
                }
            };
        Ok(Self {
            decimal: UnicodeText::read(section.require("decimal")?, TEXT_LEN, encoding)?,
            group: UnicodeText::possibly_empty(section.require("group")?, TEXT_LEN, encoding)?,
            list: UnicodeText::optional(&section, "list", TEXT_LEN, encoding)?,
            minus: UnicodeText::optional(&section, "minus", TEXT_LEN, encoding)?,
            minimum_grouping: read_count(section.get("minimum_grouping"), 1, 1)?,
            not_a_number: UnicodeText::optional(&section, "not_a_number", TEXT_LEN, encoding)?,
            digits,
            is_metric: section.flag("metric", true)?,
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

    pub fn signs(&self) -> [WantedSign<'_>; 5] {
        [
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
pub(super) fn read_count(
    node: Option<&Node>,
    least: u8,
    default: u8,
) -> Result<[u8; 1], SourceError> {
    Ok([b'0' + node.map_or(Ok(default), |node| node.integer(least..=9))?])
}

/// Adds each sign that the formatter would get wrong. The default of one may depend on those before.
pub(super) fn supplement(
    mut wanted: Vec<WantedSign<'_>>,
    apple: &Conventions<'_>,
    tables: &mut FormatStrings,
) {
    wanted.sort_by_key(|(sign, _)| *sign as usize);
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
