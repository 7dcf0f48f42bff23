//! What a number formatter returns: a value with its style, which has yet to be written.

use core::fmt;
use core::marker::PhantomData;

use super::style::{NumberStyle, Precision};
use super::{Number, Rounding, fast};
use crate::text::render::{self, Block, Render, outputs};
use crate::text::short::PackedText;
use crate::text::{Sink, display};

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

impl<'f, F: ?Sized> FormattedNumber<'f, F> {
    #[inline]
    pub(super) const fn new(
        style: &'f NumberStyle,
        number: Number<'f>,
        precision: Precision,
    ) -> Self {
        Self { value: PendingNumber { style, number, precision }, form: PhantomData }
    }

    /// With exactly this many decimals.
    #[inline]
    pub const fn decimals(mut self, decimals: u16) -> Self {
        self.value.precision.decimals = decimals as usize;
        self.value.precision.drops_zeros = false;
        self
    }

    /// With at most this many decimals: zeros at their end are dropped.
    #[inline]
    pub const fn max_decimals(mut self, decimals: u16) -> Self {
        self.value.precision.decimals = decimals as usize;
        self.value.precision.drops_zeros = true;
        self
    }

    /// Rounds in this way. A float then counts as its shortest decimal form, as in ICU, so that 0.1
    /// does not round up to 0.11.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{locales, number::Rounding};
    ///
    /// let numbers = locales::EN_US.numbers()?;
    /// assert_eq!(numbers.money(2.665).rounding(Rounding::HalfUp).to_string(), "$2.67");
    /// assert_eq!(numbers.money(0.1).rounding(Rounding::Up).to_string(), "$0.10");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[inline]
    pub fn rounding(mut self, rounding: Rounding) -> Self {
        self.value.number = self.value.number.shortest();
        self.value.precision.rounding = rounding;
        self
    }

    /// Drops the minus from a value that rounds to zero: `$0.00`, not `-$0.00`.
    #[inline]
    pub const fn unsigned_zero(mut self) -> Self {
        self.value.precision.has_signed_zero = false;
        self
    }
}

outputs!(FormattedNumber);

impl fmt::Display for FormattedNumber<'_, str> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Copying the value would cost as much as writing it, so that is done only on demand.
        let rounded;
        let mut shown = self;
        if let Some(decimals) = f.precision() {
            rounded = self.decimals(decimals.try_into().unwrap_or(u16::MAX));
            shown = &rounded;
        }
        display(&shown.value, fmt::Alignment::Right, f)
    }
}

/// All that it takes to write a number, whatever the form of text.
#[derive(Clone, Copy, Debug)]
struct PendingNumber<'f> {
    style: &'f NumberStyle,
    number: Number<'f>,
    precision: Precision,
}

impl Render for PendingNumber<'_> {
    const PADS_WITH_NULS: bool = true;

    #[inline(always)]
    fn fill(&self, block: &mut Block) -> Option<usize> {
        fast::fill(self.style, &self.number, self.precision, block)
    }

    #[inline(always)]
    fn packed(&self) -> Option<PackedText> {
        fast::packed(self.style, &self.number, self.precision)
    }

    fn stream(&self, sink: &mut dyn Sink) {
        self.style.stream(&self.number, self.precision, sink);
    }

    #[inline(always)]
    fn is_wide(&self) -> bool {
        self.style.fast.is_wide
    }
}
