//! A [`NumberStyle`] holds the signs of numbers or of money, ready for writing.
//!
//! [`NumberStyle::stream`] is the plain path, which writes any value digit by digit.

use super::decimal::Decimal;
use super::fast;
use super::signs::{AMOUNT, MINUS, SYMBOL, Sign, SignText, Signs, damaged};
use super::value::{Magnitude, Number};
use crate::Error;
use crate::conventions::DigitSet;
use crate::resource::FIRST_TEXT_BYTE;
use crate::text::Sink;

#[derive(Clone, Debug)]
pub(super) struct NumberStyle {
    /// What stands before and after the digits, for positive and negative values.
    pub affixes: [[SignText; 2]; 2],
    pub decimal: SignText,
    pub group: SignText,
    /// The least whole part that has groups: 1,000 or more.
    pub grouped_from: u64,
    /// The least whole part that the fast path does not take.
    pub fast_below: u64,
    /// Whether a value below 1 has a 0 before its point.
    pub has_leading_zero: bool,
    pub digits: DigitSet,
    pub not_a_number: SignText,
    pub infinity: SignText,
}

/// How many decimals to show.
#[derive(Clone, Copy, Debug)]
pub(super) struct Precision {
    pub decimals: usize,
    pub drops_zeros: bool,
}

impl NumberStyle {
    pub const EMPTY: Self = Self {
        affixes: [[SignText::EMPTY; 2]; 2],
        decimal: SignText::EMPTY,
        group: SignText::EMPTY,
        grouped_from: 0,
        fast_below: 0,
        has_leading_zero: false,
        digits: DigitSet::ASCII,
        not_a_number: SignText::EMPTY,
        infinity: SignText::EMPTY,
    };

    /// Makes this the style of numbers. Its digits must be set.
    pub fn set_numbers(&mut self, signs: &Signs) -> Result<(), Error> {
        self.affixes[1][0] = signs[Sign::Minus];
        self.decimal = signs[Sign::Decimal];
        self.group = signs[Sign::Group];
        self.not_a_number = signs[Sign::NotANumber];
        // A minimum grouping of 1 starts at 1,000, and of 2 at 10,000.
        let minimum_grouping = signs.count(Sign::MinimumGrouping)?.max(1);
        self.grouped_from = 100 * 10_u64.pow(minimum_grouping.into());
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
        self.decimal = signs[Sign::MoneyDecimal];
        self.group = signs[Sign::MoneyGroup];
        self.fast_below = fast::limit(self);
        Ok(())
    }

    /// Whether a usual value has more than ASCII. It is a hint, so the first byte of each sign will
    /// do.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn is_wide(&self) -> bool {
        let [[before], [after], [group]] =
            [&self.affixes[0][0], &self.affixes[0][1], &self.group].map(SignText::padded);
        !(before | after | group).is_ascii()
    }

    pub fn stream(&self, number: &Number<'_>, precision: Precision, sink: &mut dyn Sink) {
        let [before, after] = &self.affixes[usize::from(number.is_negative)];
        sink.put(before.text());
        match number.magnitude {
            Magnitude::Float(value) if value.is_nan() => sink.put(self.not_a_number.text()),
            Magnitude::Float(f64::INFINITY) => sink.put(self.infinity.text()),
            finite => self.stream_digits(Decimal::new(finite, &mut [0; _]), precision, sink),
        }
        sink.put(after.text());
    }

    fn stream_digits(&self, exact: Decimal<'_>, precision: Precision, sink: &mut dyn Sink) {
        let rounded = exact.round(precision.decimals);
        let mut decimals = precision.decimals as isize;
        while precision.drops_zeros && decimals > 0 && rounded.digit(-decimals) == 0 {
            decimals -= 1;
        }
        let needs_digit = self.has_leading_zero || decimals == 0;
        let whole = rounded.whole_digits().max(needs_digit.into());
        let is_grouped = whole > self.grouped_from.ilog10() as isize;
        for power in (-decimals..whole).rev() {
            if power == -1 {
                sink.put(self.decimal.text());
            }
            self.digits.write(rounded.digit(power), sink);
            if is_grouped && power > 0 && power % 3 == 0 {
                sink.put(self.group.text());
            }
        }
    }
}

/// Sets what a money pattern puts before and after the amount.
#[inline(never)]
fn expand(
    pattern: &[u8],
    signs: &Signs,
    gaps: [&[u8]; 2],
    affixes: &mut [SignText; 2],
) -> Result<(), Error> {
    *affixes = [SignText::EMPTY; 2];
    // 0 before the amount, and 1 after it.
    let mut side = 0;
    // What must stand before the symbol, if it comes next.
    let mut gap: &[u8] = &[];
    for (at, byte) in pattern.iter().enumerate() {
        let texts = match *byte {
            AMOUNT if side == 0 => {
                side = 1;
                gap = gaps[0];
                continue;
            }
            SYMBOL if pattern.get(at + 1) == Some(&AMOUNT) => {
                &[signs[Sign::Symbol].text(), gaps[1]][..]
            }
            SYMBOL => &[gap, signs[Sign::Symbol].text()],
            MINUS => &[signs[Sign::Minus].text()],
            ..FIRST_TEXT_BYTE => {
                return Err(damaged("has an unknown or repeated field in a pattern"));
            }
            _ => &[core::slice::from_ref(byte)],
        };
        affixes[side].push(texts)?;
        gap = &[];
    }
    if side == 0 { Err(damaged("has a pattern without the amount")) } else { Ok(()) }
}
