//! `[money]`: the currency fields of the `'itl0'`, and the signs that the `'ITLX'` may need.

use alloc::{format, vec::Vec};

use super::UnicodeText;
use super::fields::AppleFields;
use super::nearest::Room;
use super::numbers::{WantedSign, read_count};
use super::text::{refuse_empty, refuse_over};
use crate::encoding::Encoding;
use crate::number::signs::{AMOUNT, MINUS, SYMBOL, Sign, TEXT_LEN};
use crate::resource::itl0;
use crate::source::SourceError;
use crate::source::codec::itlx::patterns::{self, MONEY_FIELDS};
use crate::source::toml::{Node, Section};
use crate::text::render::unicode;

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

#[derive(Debug)]
pub(super) struct Money<'d> {
    symbol: UnicodeText<'d>,
    /// The patterns, with a byte for each field.
    positive: Vec<u8>,
    negative: Vec<u8>,
    /// An ASCII digit.
    decimals: [u8; 1],
    pub decimal: Option<UnicodeText<'d>>,
    pub group: Option<UnicodeText<'d>>,
    has_leading_zero: bool,
    has_trailing_zeros: bool,
}

impl<'d> Money<'d> {
    pub fn read(top: &Section<'d>, encoding: Encoding) -> Result<Self, SourceError> {
        let section = top.section("money")?;
        section.allow_only(KEYS)?;
        let positive = read_pattern(section.require("positive")?, encoding)?;
        let negative =
            section.get("negative").map(|node| read_pattern(node, encoding)).transpose()?;
        Ok(Self {
            symbol: UnicodeText::possibly_empty(section.require("symbol")?, TEXT_LEN, encoding)?,
            negative: negative.unwrap_or_else(|| [&[MINUS], &positive[..]].concat()),
            positive,
            decimals: read_count(section.get("decimals"), 0, 2)?,
            decimal: UnicodeText::optional(&section, "decimal", TEXT_LEN, encoding)?,
            group: UnicodeText::optional(&section, "group", TEXT_LEN, encoding)?,
            has_leading_zero: section.flag("leading_zero", true)?,
            has_trailing_zeros: section.flag("trailing_zeros", true)?,
        })
    }

    fn symbol_leads(&self) -> bool {
        self.positive.iter().find(|&&byte| byte == SYMBOL || byte == AMOUNT) == Some(&SYMBOL)
    }

    pub fn fill(&self, fields: &mut AppleFields<'_>) -> Result<(), SourceError> {
        fields.text(itl0::CURRENCY_SYMBOL, |room| self.nearest_symbol(room))?;
        let flags = [
            (itl0::LEADING_ZERO, self.has_leading_zero),
            (itl0::TRAILING_ZEROS, self.has_trailing_zeros),
            (itl0::MINUS_SIGN, !self.negative.contains(&b'(')),
            (itl0::SYMBOL_LEADS, self.symbol_leads()),
        ];
        fields.flags(itl0::CURRENCY_FORMAT, &flags)
    }

    /// The symbol gives up its space, then its full stops, but never a letter.
    fn nearest_symbol(&self, room: &Room) -> Result<Vec<u8>, SourceError> {
        // The `'itl0'` has no field for a space between symbol and amount, so the symbol carries it.
        let between = self.positive.split(|&byte| byte == SYMBOL || byte == AMOUNT).nth(1);
        let gap = unicode(between.unwrap_or_default()).matches(char::is_whitespace).next();
        let UnicodeText { node, text } = &self.symbol;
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
            (Sign::MoneyDecimal, self.decimal.as_ref().map(UnicodeText::bytes)),
            (Sign::MoneyGroup, self.group.as_ref().map(UnicodeText::bytes)),
        ]
    }
}

fn read_pattern(node: &Node, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    refuse_empty(node)?;
    refuse_over(node, node.text()?, 128)?;
    let mut has_amount = false;
    let bytes = patterns::read(node, MONEY_FIELDS, encoding, |code| {
        if code == AMOUNT && has_amount {
            return Err("the amount may stand only once");
        }
        has_amount |= code == AMOUNT;
        Ok(())
    })?;
    if has_amount { Ok(bytes) } else { Err(node.error("the pattern lacks `{amount}`")) }
}
