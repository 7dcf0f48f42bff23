//! `[numbers]`.

use alloc::{format, string::ToString, vec::Vec};

use super::record::Record;
use super::{Shown, Tables};
use crate::number::signs::{Sign, Signs, TEXT_LEN};
use crate::resource::{FormatTable, Itl0};
use crate::source::SourceError;
use crate::source::toml::document::{Node, Section};
use crate::writer::Conventions;

const KEYS: &[&str] =
    &["decimal", "group", "list", "minus", "minimum_grouping", "not_a_number", "digits", "metric"];

#[derive(Debug)]
pub(super) struct Numbers<'d> {
    decimal: Shown<'d>,
    group: Shown<'d>,
    list: Option<Shown<'d>>,
    minus: Option<Shown<'d>>,
    minimum_grouping: [u8; 1],
    not_a_number: Option<Shown<'d>>,
    /// Ten, or none for the ASCII ones.
    digits: Vec<char>,
    is_metric: bool,
}

impl<'d> Numbers<'d> {
    pub fn read(top: &Section<'d>) -> Result<Self, SourceError> {
        let section = top.section("numbers")?;
        section.allow_only(KEYS)?;
        let digits = match Shown::optional(&section, "digits", 40)? {
            None | Some(Shown { text: "0123456789", .. }) => Vec::new(),
            Some(digits) if digits.text.chars().count() == 10 => digits.text.chars().collect(),
            Some(digits) => {
                return Err(digits.node.error("expected ten digits, from zero to nine"));
            }
        };
        Ok(Self {
            decimal: Shown::read(section.require("decimal")?, TEXT_LEN)?,
            group: Shown::possibly_empty(section.require("group")?, TEXT_LEN)?,
            list: Shown::optional(&section, "list", TEXT_LEN)?,
            minus: Shown::optional(&section, "minus", TEXT_LEN)?,
            minimum_grouping: read_count(section.get("minimum_grouping"), 1, 1)?,
            not_a_number: Shown::optional(&section, "not_a_number", TEXT_LEN)?,
            digits,
            is_metric: section.flag("metric", true)?,
        })
    }

    /// Refuses separators that would make a number unreadable. `others` stand in for these two.
    pub fn check_separators(&self, others: [Option<Shown<'d>>; 2]) -> Result<(), SourceError> {
        let decimal = others[0].unwrap_or(self.decimal);
        let group = others[1].unwrap_or(self.group);
        if decimal.text != group.text {
            return Ok(());
        }
        let text = decimal.text;
        Err(decimal.node.error(format!("`decimal` and `group` are both `{text}`; change one")))
    }

    pub fn fill(&self, record: &mut Record<'_>) -> Result<(), SourceError> {
        let signs = [
            ("decimalPt", Some(self.decimal)),
            ("thousSep", Some(self.group)),
            ("listSep", self.list),
        ];
        for (at, (key, sign)) in signs.into_iter().enumerate() {
            record.text(key, (at, 1), |room| {
                let Some(Shown { node, text }) = sign else { return Ok(b";".into()) };
                let fit = room.first_fit(node, [text, text.trim()])?;
                fit.ok_or_else(|| room.refuse(node, "this does not fit in one byte"))
            })?;
        }
        record.byte("metricSys", 29, if self.is_metric { 255 } else { 0 })
    }

    pub fn signs(&self) -> [WantedSign<'_>; 5] {
        [
            (Sign::Decimal, Some(self.decimal.bytes())),
            (Sign::Group, Some(self.group.bytes())),
            (Sign::Minus, self.minus.map(Shown::bytes)),
            (Sign::MinimumGrouping, Some(&self.minimum_grouping)),
            (Sign::NotANumber, self.not_a_number.map(Shown::bytes)),
        ]
    }

    pub fn supplement_digits(&self, tables: &mut Tables) {
        for (index, digit) in self.digits.iter().enumerate() {
            tables.correct(FormatTable::Digits, index, digit.to_string().as_bytes(), None);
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
    tables: &mut Tables,
) {
    wanted.sort_by_key(|(sign, _)| *sign as usize);
    for (sign, text) in wanted.into_iter().filter_map(|(sign, text)| Some((sign, text?))) {
        let mut anyway = Signs::EMPTY;
        let so_far = tables.strings(FormatTable::Numbers).iter().map(Vec::as_slice);
        let read = Itl0::parse(apple.data).and_then(|itl0| anyway.read(apple, itl0, so_far));
        tables.correct(
            FormatTable::Numbers,
            sign as usize,
            text,
            read.ok().map(|()| anyway[sign].text()),
        );
    }
}
