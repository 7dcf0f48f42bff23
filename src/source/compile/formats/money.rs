//! `[money]`: the currency fields of the `'itl0'`, and the signs that the `'ITLX'` may need.

use alloc::{format, vec::Vec};

use super::UnicodeText;
use super::currencies::{Currencies, read_code};
use super::fields::AppleFields;
use super::nearest::Room;
use super::numbers::{WantedSign, optional_count, optional_pattern, read_pattern};
use crate::encoding::Encoding;
use crate::number::currency::Currency;
use crate::number::money::may_touch_digits;
use crate::number::signs::{AMOUNT, MINUS, SYMBOL, Sign, TEXT_LEN};
use crate::resource::itl0;
use crate::source::SourceError;
use crate::source::codec::itlx::patterns::MONEY_FIELDS;
use crate::source::toml::Section;
use crate::text::render::unicode;

const KEYS: &[&str] = &[
    "currency",
    "symbol",
    "positive",
    "negative",
    "accounting_positive",
    "accounting_negative",
    "decimals",
    "decimal",
    "group",
    "secondary_grouping",
    "accounting_secondary_grouping",
    "leading_zero",
    "trailing_zeros",
    "symbols",
    "special",
    "words",
];

#[derive(Debug)]
pub(super) struct Money<'d> {
    /// `None` if the source states a symbol, which need not be that of an inherited `currency`.
    currency: Option<Currency>,
    symbol: UnicodeText<'d>,
    /// The patterns, with a byte for each field.
    positive: Vec<u8>,
    negative: Vec<u8>,
    accounting_positive: Option<Vec<u8>>,
    accounting_negative: Option<Vec<u8>>,
    /// Each count is an ASCII digit.
    decimals: Option<[u8; 1]>,
    grouping: Option<[u8; 1]>,
    accounting_grouping: Option<[u8; 1]>,
    pub decimal: Option<UnicodeText<'d>>,
    pub group: Option<UnicodeText<'d>>,
    has_leading_zero: bool,
    has_trailing_zeros: bool,
    pub currencies: Currencies<'d>,
}

impl<'d> Money<'d> {
    pub fn read(top: &Section<'d>, encoding: Encoding) -> Result<Self, SourceError> {
        let section = top.section("money")?;
        section.allow_only(KEYS)?;
        let pattern = |key| optional_pattern(&section, key, MONEY_FIELDS, encoding);
        let positive = read_pattern(section.require("positive")?, MONEY_FIELDS, encoding)?;
        let currencies = Currencies::read(&section, encoding)?;
        let mut currency = section.get("currency").map(read_code).transpose()?;
        let mut decimals = optional_count(&section, "decimals", 0)?;
        let symbol = match currency {
            Some(currency) if section.get("symbol").is_none() => {
                currencies.symbol(currency, section.require("currency")?)
            }
            _ => {
                let inherited = currency.take().map(|currency| [b'0' + currency.decimals]);
                decimals = decimals.or(inherited);
                UnicodeText::possibly_empty(section.require("symbol")?, TEXT_LEN, encoding)?
            }
        };
        Ok(Self {
            currency,
            symbol,
            negative: pattern("negative")?.unwrap_or_else(|| [&[MINUS], &positive[..]].concat()),
            positive,
            accounting_positive: pattern("accounting_positive")?,
            accounting_negative: pattern("accounting_negative")?,
            decimals,
            grouping: optional_count(&section, "secondary_grouping", 1)?,
            accounting_grouping: optional_count(&section, "accounting_secondary_grouping", 1)?,
            decimal: UnicodeText::optional(&section, "decimal", TEXT_LEN, encoding)?,
            group: UnicodeText::optional(&section, "group", TEXT_LEN, encoding)?,
            has_leading_zero: section.flag("leading_zero", true)?,
            has_trailing_zeros: section.flag("trailing_zeros", true)?,
            currencies,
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

    /// The symbol gives up its space, then its full stops, but never a letter. If it is still too
    /// long, or is outside the character set, the currency's code stands in for it.
    fn nearest_symbol(&self, room: &Room) -> Result<Vec<u8>, SourceError> {
        let UnicodeText { node, text } = &self.symbol;
        let gap = self.gap();
        let spaced =
            if self.symbol_leads() { format!("{text}{gap}") } else { format!("{gap}{text}") };
        let fit = room.first_fit(node, [&spaced, text, &text.replace('.', "")]);
        match (fit, self.currency) {
            (Ok(Some(bytes)), _) if !bytes.is_empty() || text.is_empty() => Ok(bytes),
            (_, Some(currency)) => Ok(currency.code.into()),
            (fit, None) => {
                fit?.ok_or_else(|| room.refuse(node, "this does not fit in three bytes"))
            }
        }
    }

    /// The space between symbol and amount. The `'itl0'` has no field for it, so the symbol carries it.
    fn gap(&self) -> &str {
        let between = self.positive.split(|&byte| byte == SYMBOL || byte == AMOUNT).nth(1);
        if let Some(space) =
            unicode(between.unwrap_or_default()).matches(char::is_whitespace).next()
        {
            return space;
        }
        // A formatter adds one to a symbol that comes from a code, where a letter would touch a digit.
        let mut symbol = self.symbol.text.chars();
        let end = if self.symbol_leads() { symbol.next_back() } else { symbol.next() };
        if self.currency.is_some() && !end.is_none_or(may_touch_digits) { "\u{A0}" } else { "" }
    }

    pub fn signs(&self) -> [WantedSign<'_>; 11] {
        let code = self.currency.as_ref().map(|currency| &currency.code[..]);
        [
            (Sign::Currency, code),
            (Sign::Symbol, if code.is_some() { None } else { Some(self.symbol.bytes()) }),
            (Sign::Positive, Some(&self.positive)),
            (Sign::Negative, Some(&self.negative)),
            (Sign::AccountingPositive, self.accounting_positive.as_deref()),
            (Sign::AccountingNegative, self.accounting_negative.as_deref()),
            (Sign::MoneyDecimals, self.decimals.as_ref().map(|count| &count[..])),
            (Sign::MoneyGrouping, self.grouping.as_ref().map(|count| &count[..])),
            (Sign::AccountingGrouping, self.accounting_grouping.as_ref().map(|count| &count[..])),
            (Sign::MoneyDecimal, self.decimal.as_ref().map(UnicodeText::bytes)),
            (Sign::MoneyGroup, self.group.as_ref().map(UnicodeText::bytes)),
        ]
    }
}
