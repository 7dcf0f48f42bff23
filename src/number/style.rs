//! The signs of numbers or of money prepared for writing, and the plain way to write with them.

use super::decimal::Decimal;
use super::fast;
use super::signs::{AMOUNT, MINUS, MoneySigns, NumberSigns, SYMBOL, Separator, Text};
use super::value::{Magnitude, Number};
use crate::Error;
use crate::resource::{FIRST_TEXT_BYTE, ResourceType};
use crate::writer::{DigitSet, Sink};

#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    /// What stands before and after the digits, for positive and negative values.
    pub affixes: [[Text; 2]; 2],
    pub decimal: Separator,
    pub group: Separator,
    /// The least whole part that has groups: 1,000 or more.
    pub grouped_from: u64,
    pub has_leading_zero: bool,
    pub is_fast: bool,
    pub spelling: Spelling,
}

/// How a locale writes digits, and the values that have none.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spelling {
    pub digits: DigitSet,
    pub not_a_number: Text,
    pub infinity: Separator,
}

/// How many decimals to show.
#[derive(Clone, Copy, Debug)]
pub(super) struct Precision {
    pub decimals: usize,
    pub drops_zeros: bool,
}

impl Style {
    pub fn for_numbers(signs: &NumberSigns, spelling: Spelling) -> Result<Self, Error> {
        let mut style = Self {
            affixes: [[Text::EMPTY; 2], [Text::new(signs.minus.text())?, Text::EMPTY]],
            decimal: signs.decimal,
            group: signs.group,
            grouped_from: 100 * 10_u64.pow(signs.minimum_grouping.into()),
            has_leading_zero: true,
            is_fast: false,
            spelling,
        };
        style.is_fast = fast::takes(&style);
        Ok(style)
    }

    /// Turns the style of numbers into that of money. `gaps` go before and after the symbol where
    /// it would touch the digits.
    pub fn set_currency(
        &mut self,
        signs: &MoneySigns,
        minus: &[u8],
        gaps: [&[u8]; 2],
    ) -> Result<(), Error> {
        let damaged =
            Error::invalid("a money pattern", "lacks its one amount, or has an unknown field");
        let damaged = damaged.in_resource(ResourceType::ITLX.0);
        self.affixes = [[Text::EMPTY; 2]; 2];
        for ([before, after], pattern) in self.affixes.iter_mut().zip(&signs.patterns) {
            let pattern = pattern.text();
            let at = pattern.iter().position(|&byte| byte == AMOUNT).ok_or(damaged)?;
            for (index, &byte) in pattern.iter().enumerate().filter(|&(index, _)| index != at) {
                let affix = if index < at { &mut *before } else { &mut *after };
                match byte {
                    SYMBOL if index == at + 1 => affix.push_all(&[gaps[0], signs.symbol.text()])?,
                    SYMBOL if index + 1 == at => affix.push_all(&[signs.symbol.text(), gaps[1]])?,
                    SYMBOL => affix.push(signs.symbol.text())?,
                    MINUS => affix.push(minus)?,
                    ..FIRST_TEXT_BYTE => return Err(damaged),
                    _ => affix.push(&[byte])?,
                }
            }
        }
        (self.decimal, self.group) = (signs.decimal, signs.group);
        self.is_fast = fast::takes(self);
        Ok(())
    }

    pub fn stream(&self, number: &Number<'_>, precision: Precision, sink: Sink<'_>) {
        let [before, after] = &self.affixes[usize::from(number.is_negative)];
        sink(before.text());
        match number.magnitude {
            Magnitude::Float(value) if value.is_nan() => sink(self.spelling.not_a_number.text()),
            Magnitude::Float(f64::INFINITY) => sink(self.spelling.infinity.text()),
            finite => self.stream_digits(Decimal::new(finite, &mut [0; _]), precision, sink),
        }
        sink(after.text());
    }

    fn stream_digits(&self, exact: Decimal<'_>, precision: Precision, sink: Sink<'_>) {
        let rounded = exact.round(precision.decimals);
        let mut decimals = precision.decimals as isize;
        while precision.drops_zeros && decimals > 0 && rounded.digit(-decimals) == 0 {
            decimals -= 1;
        }
        let whole = rounded.whole_digits().max((self.has_leading_zero || decimals == 0).into());
        let is_grouped = whole > self.grouped_from.ilog10() as isize;
        for power in (-decimals..whole).rev() {
            if power == -1 {
                sink(self.decimal.text());
            }
            self.spelling.digits.write(rounded.digit(power), sink);
            if is_grouped && power > 0 && power % 3 == 0 {
                sink(self.group.text());
            }
        }
    }
}
