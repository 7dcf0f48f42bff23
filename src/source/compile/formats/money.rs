//! `[money]`.

use alloc::{format, vec::Vec};

use super::nearest::Room;
use super::numbers::{WantedSign, read_count};
use super::record::Record;
use super::{Shown, template};
use crate::number::signs::{AMOUNT, MINUS, SYMBOL, Sign, TEXT_LEN};
use crate::source::SourceError;
use crate::source::toml::document::{Node, Section};
use crate::writer::output::unicode;

const KEYS: &[&str] = &[
    "symbol",
    "positive",
    "negative",
    "decimals",
    "decimal",
    "group",
    "leading_zero",
    "trailing_zeros",
];
pub const FIELDS: &[(&str, u8)] = &[("amount", AMOUNT), ("symbol", SYMBOL), ("minus", MINUS)];

#[derive(Debug)]
pub(super) struct Money<'d> {
    symbol: Shown<'d>,
    positive: Vec<u8>,
    negative: Vec<u8>,
    decimals: [u8; 1],
    decimal: Option<Shown<'d>>,
    group: Option<Shown<'d>>,
    has_leading_zero: bool,
    has_trailing_zeros: bool,
}

impl<'d> Money<'d> {
    pub fn read(top: &Section<'d>) -> Result<Self, SourceError> {
        let section = top.section("money")?;
        section.allow_only(KEYS)?;
        let positive = read_pattern(section.require("positive")?)?;
        let negative = section.get("negative").map(read_pattern).transpose()?;
        Ok(Self {
            symbol: Shown::possibly_empty(section.require("symbol")?, TEXT_LEN)?,
            negative: negative.unwrap_or_else(|| [&[MINUS], &positive[..]].concat()),
            positive,
            decimals: read_count(section.get("decimals"), 0, 2)?,
            decimal: Shown::optional(&section, "decimal", TEXT_LEN)?,
            group: Shown::optional(&section, "group", TEXT_LEN)?,
            has_leading_zero: section.flag("leading_zero", true)?,
            has_trailing_zeros: section.flag("trailing_zeros", true)?,
        })
    }

    pub const fn separators(&self) -> [Option<Shown<'d>>; 2] {
        [self.decimal, self.group]
    }

    fn symbol_leads(&self) -> bool {
        self.positive.iter().find(|&&byte| byte == SYMBOL || byte == AMOUNT) == Some(&SYMBOL)
    }

    pub fn fill(&self, record: &mut Record<'_>) -> Result<(), SourceError> {
        record.text("currSym", (3, 3), |room| self.nearest_symbol(room))?;
        let has_minus = !self.negative.contains(&b'(');
        let flags =
            [self.has_leading_zero, self.has_trailing_zeros, has_minus, self.symbol_leads()];
        record.flags("currFmt", 6, &flags)
    }

    /// The symbol gives up its space, then its full stops, but never a letter.
    fn nearest_symbol(&self, room: &Room) -> Result<Vec<u8>, SourceError> {
        let between = self.positive.split(|&byte| byte == SYMBOL || byte == AMOUNT).nth(1);
        let gap = unicode(between.unwrap_or_default()).matches(char::is_whitespace).next();
        let Shown { node, text } = self.symbol;
        let gap = gap.unwrap_or_default();
        let spaced =
            if self.symbol_leads() { format!("{text}{gap}") } else { format!("{gap}{text}") };
        let fit = room.first_fit(node, [&spaced, text, &text.replace('.', "")])?;
        fit.ok_or_else(|| room.refuse(node, "this does not fit in three bytes"))
    }

    pub fn signs(&self) -> [WantedSign<'_>; 6] {
        [
            (Sign::Symbol, Some(self.symbol.bytes())),
            (Sign::Positive, Some(&self.positive)),
            (Sign::Negative, Some(&self.negative)),
            (Sign::MoneyDecimals, Some(&self.decimals)),
            (Sign::MoneyDecimal, self.decimal.map(Shown::bytes)),
            (Sign::MoneyGroup, self.group.map(Shown::bytes)),
        ]
    }
}

fn read_pattern(node: &Node) -> Result<Vec<u8>, SourceError> {
    let mut has_amount = false;
    let bytes = template::compile(Shown::read(node, 128)?, FIELDS, |code| {
        let is_repeat = code == AMOUNT && core::mem::replace(&mut has_amount, true);
        if is_repeat { Err("the amount may stand only once") } else { Ok(()) }
    })?;
    if has_amount { Ok(bytes) } else { Err(node.error("the pattern lacks `{amount}`")) }
}
