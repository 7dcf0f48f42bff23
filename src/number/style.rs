//! A [`NumberStyle`] holds the signs of numbers, percentages or money, ready for writing.
//!
//! [`NumberStyle::stream`] is the plain path, which writes any value digit by digit.

use super::decimal::{Decimal, Rounded};
use super::signs::{AMOUNT, MINUS, SYMBOL, Sign, SignEntry, SignText, Signs, damaged};
use super::value::{Magnitude, Number};
use super::{Rounding, fast::FastStyle};
use crate::Error;
use crate::conventions::DigitSet;
use crate::resource::FIRST_TEXT_BYTE;
use crate::text::{InlineText, Sink};

#[derive(Clone, Copy, Debug)]
pub(crate) struct NumberStyle {
    /// What stands before and after the digits, for positive and negative values.
    pub(super) affixes: [[SignText; 2]; 2],
    pub(super) decimal: SignText,
    pub(super) group: SignText,
    /// The least whole part that has groups: 1,000 or more.
    pub(super) grouped_from: u64,
    /// The digits in each group but the last, which has three: 2 for `12,34,567`.
    pub(super) grouping: u8,
    /// Whether a value below 1 has a 0 before its point.
    pub(super) has_leading_zero: bool,
    pub(super) digits: DigitSet,
    pub(super) not_a_number: SignEntry,
    pub(super) infinity: InlineText<3>,
    /// It follows from the rest, so whatever changes that must renew it.
    pub(super) fast: FastStyle,
}

/// How many decimals to show, and how to round to them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Precision {
    pub decimals: usize,
    pub drops_zeros: bool,
    pub rounding: Rounding,
    /// Whether a negative value that rounds to zero keeps its sign.
    pub has_signed_zero: bool,
}

impl Precision {
    #[inline]
    pub const fn new(decimals: usize, drops_zeros: bool) -> Self {
        Self { decimals, drops_zeros, rounding: Rounding::HalfEven, has_signed_zero: true }
    }
}

/// What fills the fields of a pattern, other than the amount.
#[derive(Clone, Copy)]
pub(super) struct PatternTexts<'t> {
    pub minus: &'t [u8],
    pub symbol: &'t [u8],
    /// What goes before and after the symbol where it would touch the digits.
    pub gaps: [&'t [u8]; 2],
}

impl NumberStyle {
    /// The style of plain numbers.
    pub(super) fn of_numbers(
        signs: &Signs,
        digits: DigitSet,
        infinity: &[u8],
    ) -> Result<Self, Error> {
        // A minimum grouping of 1 starts at 1,000, and of 2 at 10,000.
        let minimum_grouping = signs.count(Sign::MinimumGrouping)?.max(1);
        let mut style = Self {
            affixes: [[SignText::EMPTY; 2], [signs[Sign::Minus].resized()?, SignText::EMPTY]],
            decimal: signs[Sign::Decimal].resized()?,
            group: signs[Sign::Group].resized()?,
            grouped_from: 100 * 10_u64.pow(minimum_grouping.into()),
            grouping: signs.grouping(Sign::Grouping)?,
            has_leading_zero: true,
            digits,
            not_a_number: signs[Sign::NotANumber],
            infinity: InlineText::EMPTY,
            fast: FastStyle::DECLINES,
        };
        style.infinity.push(&[infinity])?;
        style.fast = FastStyle::of(&style);
        Ok(style)
    }

    /// What plain numbers put before a negative value.
    pub(super) fn minus(&self) -> &SignText {
        &self.affixes[1][0]
    }

    /// Takes the affixes from a positive and a negative pattern.
    pub(super) fn set_patterns(
        &mut self,
        patterns: [&[u8]; 2],
        texts: PatternTexts<'_>,
    ) -> Result<(), Error> {
        for (affixes, pattern) in self.affixes.iter_mut().zip(patterns) {
            expand(pattern, texts, affixes)?;
        }
        self.fast = FastStyle::of(self);
        Ok(())
    }

    pub(super) fn stream(&self, number: &Number<'_>, precision: Precision, sink: &mut dyn Sink) {
        let buffer = &mut [0; _];
        let rounded = match number.magnitude {
            Magnitude::Float(value) if value.is_nan() => Err(self.not_a_number.text()),
            Magnitude::Float(f64::INFINITY) => Err(self.infinity.text()),
            finite => {
                let exact = Decimal::new(finite, buffer);
                Ok(exact.round(precision.decimals, precision.rounding, number.is_negative))
            }
        };
        let loses_sign = !precision.has_signed_zero && rounded.as_ref().is_ok_and(Rounded::is_zero);
        let [before, after] = &self.affixes[usize::from(number.is_negative && !loses_sign)];
        sink.put(before.text());
        match rounded {
            Ok(rounded) => self.stream_digits(&rounded, precision, sink),
            Err(word) => sink.put(word),
        }
        sink.put(after.text());
    }

    fn stream_digits(&self, rounded: &Rounded<'_>, precision: Precision, sink: &mut dyn Sink) {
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
            if is_grouped && power > 0 && ends_group(power as usize, self.grouping.into()) {
                sink.put(self.group.text());
            }
        }
    }
}

/// Whether a separator follows the digit that counts 10^`power`.
pub(super) const fn ends_group(power: usize, grouping: usize) -> bool {
    power >= 3 && (power - 3).is_multiple_of(grouping)
}

/// Sets what a pattern puts before and after the amount.
#[inline(never)]
fn expand(
    pattern: &[u8],
    PatternTexts { minus, symbol, gaps }: PatternTexts<'_>,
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
            SYMBOL if pattern.get(at + 1) == Some(&AMOUNT) => &[symbol, gaps[1]][..],
            SYMBOL => &[gap, symbol],
            MINUS => &[minus],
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
