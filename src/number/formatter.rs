//! [`Numbers`], the public formatter for numbers and money.
//!
//! It holds a [`NumberStyle`] for each of the two, which does the writing.

use core::fmt;
use core::marker::PhantomData;

use super::signs::{Sign, SignText, Signs};
use super::style::{NumberStyle, Precision};
use super::{Number, fast};
use crate::conventions::Conventions;
use crate::resource::{FormatTable, Itl0};
use crate::text::Sink;
use crate::text::render::{self, Render, outputs};
use crate::{Error, TextForm};

/// What a float shows unless told otherwise, as in ICU.
const FLOAT_PRECISION: Precision = Precision { decimals: 3, drops_zeros: true };

/// Writes the numbers and money of one locale: as Unicode, or with `[u8]` as Mac bytes.
///
/// It comes from [`Locale::numbers`](crate::Locale::numbers), owns its data and allocates
/// nothing. Rounding is half to even, on the exact value. As in ICU, a negative value that rounds
/// to zero keeps its sign.
#[derive(Debug)]
pub struct Numbers<F: ?Sized = str> {
    pub(super) plain: NumberStyle,
    pub(super) money: NumberStyle,
    pub(super) signs: Signs,
    money_decimals: u8,
    money_drops_zeros: bool,
    /// The form of text is only a marker, so that the code behind it is compiled once.
    form: PhantomData<fn(&F)>,
}

impl<F: ?Sized> Numbers<F> {
    #[inline]
    pub(crate) fn new(from: &Conventions<'_>) -> Result<Self, Error> {
        let mut numbers = Self {
            plain: NumberStyle::EMPTY,
            money: NumberStyle::EMPTY,
            signs: Signs::EMPTY,
            money_decimals: 0,
            money_drops_zeros: false,
            form: PhantomData,
        };
        // It is filled in place, since moving its large parts would cost more than reading them.
        numbers.prepare(from).map(|()| numbers)
    }

    fn prepare(&mut self, from: &Conventions<'_>) -> Result<(), Error> {
        let itl0 = Itl0::parse(from.data)?;
        self.signs.read(from, itl0, from.strings(FormatTable::Numbers)?.iter())?;
        if from.is_unicode {
            self.plain.infinity.push(&["∞".as_bytes()])?;
        } else if let Some(byte) = from.encoding.and_then(|set| set.upper_byte('∞'.into())) {
            self.plain.infinity.push(&[&[byte]])?;
        } else {
            self.plain.infinity.push(&[b"INF"])?;
        }
        self.plain.digits.read(from)?;
        self.plain.set_numbers(&self.signs)?;
        self.money = NumberStyle { has_leading_zero: itl0.has_leading_zero(), ..self.plain };
        self.money_decimals = self.signs.count(Sign::MoneyDecimals)?;
        self.money_drops_zeros = !itl0.has_trailing_zeros();
        self.money.set_money(&self.signs, [&[]; 2])
    }

    /// A number in groups. An exact value shows the decimals that it has, and a float up to three;
    /// see [`FormattedNumber::decimals`].
    #[inline]
    pub fn number<'f>(&'f self, value: impl Into<Number<'f>>) -> FormattedNumber<'f, F> {
        let number = value.into();
        let own = number.own_decimals().map(|decimals| Precision { decimals, drops_zeros: false });
        let value =
            PendingNumber { style: &self.plain, number, precision: own.unwrap_or(FLOAT_PRECISION) };
        FormattedNumber { value, form: self.form }
    }

    /// An amount of money, in whole units such as dollars.
    #[inline]
    pub fn money<'f>(&'f self, amount: impl Into<Number<'f>>) -> FormattedNumber<'f, F> {
        let decimals = self.money_decimals.into();
        let precision = Precision { decimals, drops_zeros: self.money_drops_zeros };
        let value = PendingNumber { style: &self.money, number: amount.into(), precision };
        FormattedNumber { value, form: self.form }
    }

    /// An amount of money in units of its last decimal, such as cents. Their size follows from
    /// [`currency_decimals`](Self::currency_decimals); [`Number::scaled`] lets you state it.
    #[inline]
    pub fn minor_units(&self, units: impl Into<i128>) -> FormattedNumber<'_, F> {
        self.money(Number::scaled(units, self.money_decimals))
    }

    /// The number of decimals that money shows. Apple's fields cannot say, so without an `'ITLX'`,
    /// and in Mac bytes, it is 2.
    pub const fn currency_decimals(&self) -> u8 {
        self.money_decimals
    }
}

impl<F: TextForm + ?Sized> Numbers<F> {
    /// The same patterns for another currency. A space keeps a letter apart from the digits.
    ///
    /// # Errors
    ///
    /// The symbol, with the signs beside it, is longer than 32 bytes.
    ///
    /// # Example
    ///
    /// ```
    /// let numbers = itlkit::locales::EN_US.numbers()?;
    /// assert_eq!(numbers.with_currency("¥", 0)?.money(1500).to_string(), "¥1,500");
    /// assert_eq!(numbers.with_currency("KWD", 3)?.money(1.5).to_string(), "KWD\u{A0}1.500");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn with_currency(
        &self,
        symbol: &(impl crate::Text<Form = F> + ?Sized),
        decimals: u8,
    ) -> Result<Self, Error> {
        let symbol = symbol.as_text();
        // The symbol's first and last character. Of Mac bytes, only ASCII ones are looked at.
        let (ends, space) = match symbol.unicode() {
            Some(text) => ([text.chars().next(), text.chars().next_back()], "\u{A0}"),
            None => {
                let ends = [symbol.bytes().first(), symbol.bytes().last()];
                (ends.map(|end| end.filter(|byte| byte.is_ascii()).map(|&byte| byte.into())), " ")
            }
        };
        let needs_gap = |end: char| end.is_alphanumeric() || end == '.';
        let gaps = ends.map(|end| if end.is_some_and(needs_gap) { space.as_bytes() } else { &[] });
        let mut numbers = Self { money_decimals: decimals, ..self.clone() };
        numbers.signs[Sign::Symbol] = SignText::EMPTY;
        numbers.signs[Sign::Symbol].push(&[symbol.bytes()])?;
        numbers.money.set_money(&numbers.signs, gaps)?;
        Ok(numbers)
    }
}

impl<F: ?Sized> Clone for Numbers<F> {
    fn clone(&self) -> Self {
        Self {
            plain: self.plain.clone(),
            money: self.money.clone(),
            signs: self.signs.clone(),
            ..*self
        }
    }
}

/// A number or an amount that has yet to be written.
///
/// `Display` heeds width, fill and alignment, and aligns to the right unless told otherwise. A
/// precision, as in `{:.2}`, is the number of decimals.
#[derive(Debug)]
#[must_use = "nothing is written until it is displayed, or `write_to` or `push_to` is called"]
pub struct FormattedNumber<'f, F: ?Sized = str> {
    value: PendingNumber<'f>,
    form: PhantomData<fn(&F)>,
}

impl<F: ?Sized> FormattedNumber<'_, F> {
    /// With exactly this many decimals.
    #[inline]
    pub const fn decimals(mut self, decimals: u16) -> Self {
        self.value.precision = Precision { decimals: decimals as usize, drops_zeros: false };
        self
    }

    /// With at most this many decimals: zeros at their end are dropped.
    #[inline]
    pub const fn max_decimals(mut self, decimals: u16) -> Self {
        self.value.precision = Precision { decimals: decimals as usize, drops_zeros: true };
        self
    }
}

outputs!(FormattedNumber, 80);

impl fmt::Display for FormattedNumber<'_, str> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = f.precision().map(|decimals| u16::try_from(decimals).unwrap_or(u16::MAX));
        let shown = decimals.map_or(*self, |decimals| self.decimals(decimals));
        render::display(shown.value, fmt::Alignment::Right, f)
    }
}

/// All that it takes to write a number, whatever the form of text.
#[derive(Clone, Copy, Debug)]
struct PendingNumber<'f> {
    style: &'f NumberStyle,
    number: Number<'f>,
    precision: Precision,
}

impl Render<{ fast::BLOCK }> for PendingNumber<'_> {
    #[inline(always)]
    fn fill(&self, block: &mut [u8; fast::BLOCK]) -> Option<usize> {
        fast::fill(self.style, &self.number, self.precision, block)
    }

    fn stream(&self, sink: &mut dyn Sink) {
        self.style.stream(&self.number, self.precision, sink);
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn is_wide(&self) -> bool {
        self.style.is_wide()
    }
}
