//! `[money.symbols]`, `[money.special]` and `[money.words]`: how a locale writes and reads each currency.

use alloc::collections::BTreeMap;
use alloc::{format, string::ToString, vec::Vec};

use super::numbers::optional_pattern;
use super::{FormatStrings, UnicodeText};
use crate::encoding::Encoding;
use crate::number::currency::Currency;
use crate::number::money::SpecialCurrency;
use crate::number::signs::{MINUS, TEXT_LEN};
use crate::resource::FormatTable;
use crate::source::SourceError;
use crate::source::codec::itlx::patterns::MONEY_FIELDS;
use crate::source::toml::{Node, Section};
use crate::text::render::unicode;

/// With the code, the words for a currency must fit a Pascal string.
const WORDS_LEN: usize = 252;

#[derive(Debug)]
pub(super) struct Currencies<'d> {
    /// Only those that differ from the usual ones, by their codes.
    symbols: BTreeMap<[u8; 3], UnicodeText<'d>>,
    specials: BTreeMap<[u8; 3], [Vec<u8>; SpecialCurrency::STRINGS]>,
    words: BTreeMap<[u8; 3], UnicodeText<'d>>,
}

pub(super) fn read_code(node: &Node) -> Result<Currency, SourceError> {
    Currency::find(node.text()?).map_err(|error| node.error(error.to_string()))
}

impl<'d> Currencies<'d> {
    pub fn read(money: &Section<'d>, encoding: Encoding) -> Result<Self, SourceError> {
        let mut currencies =
            Self { symbols: BTreeMap::new(), specials: BTreeMap::new(), words: BTreeMap::new() };
        for (key, value) in money.section("symbols")?.entries() {
            let currency = read_code(key)?;
            let symbol = UnicodeText::read(value, TEXT_LEN, encoding)?;
            if symbol.text == currency.usual_symbol().unwrap_or(unicode(&currency.code)) {
                currencies.symbols.remove(&currency.code);
            } else {
                currencies.symbols.insert(currency.code, symbol);
            }
        }
        let specials = money.section("special")?;
        for (key, _) in specials.entries() {
            let code = read_code(key)?.code;
            let strings = read_special(code, &specials.section(key.text()?)?, encoding)?;
            currencies.specials.insert(code, strings);
        }
        for (key, value) in money.section("words")?.entries() {
            let words = UnicodeText::possibly_empty(value, WORDS_LEN, encoding)?;
            currencies.words.insert(read_code(key)?.code, words);
        }
        Ok(currencies)
    }

    /// The symbol that the locale has for a currency. `node` is where the source names that.
    pub fn symbol(&self, currency: Currency, node: &'d Node) -> UnicodeText<'d> {
        let usual = currency.usual_symbol().unwrap_or(unicode(&currency.code));
        self.symbols
            .get(&currency.code)
            .cloned()
            .unwrap_or(UnicodeText { node, text: usual.into() })
    }

    pub fn supplement(&self, tables: &mut FormatStrings) {
        for (table, texts) in [
            (FormatTable::CurrencySymbols, &self.symbols),
            (FormatTable::CurrencyWords, &self.words),
        ] {
            for (index, (code, text)) in texts.iter().enumerate() {
                tables.set(table, index, format!("{}{}", unicode(code), text.text).as_bytes());
            }
        }
        for (index, string) in self.specials.values().flatten().enumerate() {
            tables.set(FormatTable::SpecialCurrencies, index, string);
        }
    }
}

fn read_special(
    code: [u8; 3],
    section: &Section<'_>,
    encoding: Encoding,
) -> Result<[Vec<u8>; SpecialCurrency::STRINGS], SourceError> {
    section.allow_only(&[
        "positive",
        "negative",
        "accounting_positive",
        "accounting_negative",
        "decimal",
        "group",
    ])?;
    let pattern = |key| optional_pattern(section, key, MONEY_FIELDS, encoding);
    let separator = |key| -> Result<Vec<u8>, SourceError> {
        let text = UnicodeText::optional(section, key, TEXT_LEN, encoding)?;
        Ok(text.map(|text| text.bytes().into()).unwrap_or_default())
    };
    let positive = pattern("positive")?;
    let with_minus = positive.as_ref().map(|positive| [&[MINUS], &positive[..]].concat());

    let mut strings = [const { Vec::new() }; _];
    strings[SpecialCurrency::Code as usize] = code.into();
    strings[SpecialCurrency::Positive as usize] = positive.unwrap_or_default();
    strings[SpecialCurrency::Negative as usize] =
        pattern("negative")?.or(with_minus).unwrap_or_default();
    strings[SpecialCurrency::AccountingPositive as usize] =
        pattern("accounting_positive")?.unwrap_or_default();
    strings[SpecialCurrency::AccountingNegative as usize] =
        pattern("accounting_negative")?.unwrap_or_default();
    strings[SpecialCurrency::Decimal as usize] = separator("decimal")?;
    strings[SpecialCurrency::Group as usize] = separator("group")?;
    Ok(strings)
}
