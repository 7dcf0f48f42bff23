//! `[numbers]`.

use alloc::{string::ToString, vec::Vec};

use super::record::Record;
use super::{Shown, Tables};
use crate::number::signs::{NumberSigns, SEPARATOR_LEN, TEXT_LEN};
use crate::resource::{FormatTable, Itl0};
use crate::source::SourceError;
use crate::source::document::Section;
use crate::writer::Conventions;

const KEYS: &[&str] =
    &["decimal", "group", "list", "minus", "minimum_grouping", "not_a_number", "digits", "metric"];

#[derive(Debug)]
pub(super) struct Numbers<'d> {
    pub decimal: Shown<'d>,
    pub group: Shown<'d>,
    list: Option<Shown<'d>>,
    minus: Option<Shown<'d>>,
    minimum_grouping: u8,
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
            decimal: Shown::read(section.require("decimal")?, SEPARATOR_LEN)?,
            group: Shown::possibly_empty(section.require("group")?, SEPARATOR_LEN)?,
            list: Shown::optional(&section, "list", SEPARATOR_LEN)?,
            minus: Shown::optional(&section, "minus", SEPARATOR_LEN)?,
            minimum_grouping: section
                .get("minimum_grouping")
                .map_or(Ok(1), |node| node.integer(1..=9))?,
            not_a_number: Shown::optional(&section, "not_a_number", TEXT_LEN)?,
            digits,
            is_metric: section.flag("metric", true)?,
        })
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

    pub fn supplement(&self, apple: &Conventions<'_>, tables: &mut Tables) {
        let anyway = Itl0::parse(apple.data).and_then(|itl0| NumberSigns::read(apple, itl0)).ok();
        let (anyway, grouping) = (anyway.as_ref(), [b'0' + self.minimum_grouping]);
        let entries = [
            (Some(self.decimal.bytes()), anyway.map(|signs| signs.decimal.text())),
            (Some(self.group.bytes()), anyway.map(|signs| signs.group.text())),
            (self.minus.map(Shown::bytes), anyway.map(|signs| signs.minus.text())),
            (Some(&grouping), Some(b"1")),
            (self.not_a_number.map(Shown::bytes), anyway.map(|signs| signs.not_a_number.text())),
        ];
        tables.correct_all(FormatTable::Numbers, entries);
        for (index, digit) in self.digits.iter().enumerate() {
            tables.correct(FormatTable::Digits, index, digit.to_string().as_bytes(), None);
        }
    }
}
