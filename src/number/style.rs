//! The signs of numbers or of money prepared for writing, and the plain way to write with them.

use super::decimal::Decimal;
use super::fast;
use super::signs::{AMOUNT, MINUS, SYMBOL, Sign, Signs, Text, damaged};
use super::value::{Magnitude, Number};
use crate::Error;
use crate::resource::FIRST_TEXT_BYTE;
use crate::writer::{DigitSet, Sink};

#[derive(Clone, Debug)]
pub(super) struct Style {
    /// What stands before and after the digits, for positive and negative values.
    pub affixes: [[Text; 2]; 2],
    pub decimal: Text,
    pub group: Text,
    /// The least whole part that has groups: 1,000 or more.
    pub grouped_from: u64,
    /// The least whole part that the fast path does not take.
    pub fast_below: u64,
    pub has_leading_zero: bool,
    pub digits: DigitSet,
    pub not_a_number: Text,
    pub infinity: Text,
}

/// How many decimals to show.
#[derive(Clone, Copy, Debug)]
pub(super) struct Precision {
    pub decimals: usize,
    pub drops_zeros: bool,
}

impl Style {
    pub const EMPTY: Self = Self {
        affixes: [[Text::EMPTY; 2]; 2],
        decimal: Text::EMPTY,
        group: Text::EMPTY,
        grouped_from: 0,
        fast_below: 0,
        has_leading_zero: false,
        digits: DigitSet::ASCII,
        not_a_number: Text::EMPTY,
        infinity: Text::EMPTY,
    };

    /// Makes this the style of numbers. Its digits must be set.
    pub fn set_numbers(&mut self, signs: &Signs) -> Result<(), Error> {
        self.affixes[1][0] = signs[Sign::Minus];
        (self.decimal, self.group) = (signs[Sign::Decimal], signs[Sign::Group]);
        self.not_a_number = signs[Sign::NotANumber];
        self.grouped_from = 100 * 10_u64.pow(signs.count(Sign::MinimumGrouping)?.max(1).into());
        self.has_leading_zero = true;
        self.fast_below = fast::limit(self);
        Ok(())
    }

    /// Turns the style of numbers into that of money. `gaps` go before and after the symbol where
    /// it would touch the digits.
    pub fn set_money(&mut self, signs: &Signs, gaps: [&[u8]; 2]) -> Result<(), Error> {
        for (affixes, pattern) in self.affixes.iter_mut().zip([Sign::Positive, Sign::Negative]) {
            expand(signs[pattern].text(), signs, gaps, affixes)?;
        }
        (self.decimal, self.group) = (signs[Sign::MoneyDecimal], signs[Sign::MoneyGroup]);
        self.fast_below = fast::limit(self);
        Ok(())
    }

    /// Whether an everyday value has more than ASCII. The first byte of each sign tells well enough.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn is_wide(&self) -> bool {
        let [[before], [after], [group]] =
            [&self.affixes[0][0], &self.affixes[0][1], &self.group].map(Text::padded);
        !(before | after | group).is_ascii()
    }

    pub fn stream(&self, number: &Number<'_>, precision: Precision, sink: Sink<'_>) {
        let [before, after] = &self.affixes[usize::from(number.is_negative)];
        sink(before.text());
        match number.magnitude {
            Magnitude::Float(value) if value.is_nan() => sink(self.not_a_number.text()),
            Magnitude::Float(f64::INFINITY) => sink(self.infinity.text()),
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
            self.digits.write(rounded.digit(power), sink);
            if is_grouped && power > 0 && power % 3 == 0 {
                sink(self.group.text());
            }
        }
    }
}

/// Sets what a money pattern puts before and after the amount.
#[inline(never)]
fn expand(
    mut pattern: &[u8],
    signs: &Signs,
    gaps: [&[u8]; 2],
    affixes: &mut [Text; 2],
) -> Result<(), Error> {
    *affixes = [Text::EMPTY; 2];
    let (mut side, mut gap) = (0, &[][..]);
    while let [byte, rest @ ..] = pattern {
        let texts = match *byte {
            AMOUNT if side == 0 => {
                (side, gap, pattern) = (1, gaps[0], rest);
                continue;
            }
            SYMBOL if rest.first() == Some(&AMOUNT) => &[signs[Sign::Symbol].text(), gaps[1]][..],
            SYMBOL => &[gap, signs[Sign::Symbol].text()],
            MINUS => &[signs[Sign::Minus].text()],
            ..FIRST_TEXT_BYTE => {
                return Err(damaged("has an unknown or repeated field in a pattern"));
            }
            _ => &[core::slice::from_ref(byte)],
        };
        affixes[side].push(texts)?;
        (gap, pattern) = (&[], rest);
    }
    if side == 0 { Err(damaged("has a pattern without the amount")) } else { Ok(()) }
}
