//! Number pictures such as `#,##0.00;(#,##0.00)`, as a spreadsheet reads them.
//!
//! A picture has up to three *sections*, for positive, negative and zero values. `compile` turns it
//! into a [`Plan`], which `write` follows. `fast` has a shortcut for the usual pictures.

mod compile;
mod fast;
mod write;

use core::fmt;
use core::marker::PhantomData;

use arrayvec::ArrayVec;

pub(super) use write::split_affixes;

use super::style::NumberStyle;
use super::{Number, Numbers, Rounding};
use crate::text::render::{self, Block, Render, outputs};
use crate::text::{InlineText, Sink, display};
use crate::{Error, TextForm};

/// The most bytes of a picture: those of a Pascal string.
const MAX_LEN: usize = 255;

// The index of each section.
pub(super) const POSITIVE: usize = 0;
pub(super) const NEGATIVE: usize = 1;
pub(super) const ZERO: usize = 2;

/// A compiled picture that writes numbers in one locale: as Unicode, or with `[u8]` as Mac bytes.
///
/// It comes from [`Locale::picture`](crate::Locale::picture), has no lifetime and allocates
/// nothing. Unless you choose, rounding is half to even on the exact value. A number wider than the picture is
/// written whole.
///
/// | Symbol | Stands for |
/// |---|---|
/// | `0`, `#`, `^` | A digit. Where the number has none: a zero, nothing, or a no-break space |
/// | `.` `,` | The locale's decimal and group separator. Each `,` right after the last digit divides by 1,000 |
/// | `%` | Itself, and multiplies by 100 |
/// | `¤`, `¤¤` | The currency's symbol, and its code |
/// | `E+`, `E-` | An exponent that always has a sign, or only a minus |
/// | `-` | The locale's minus sign |
/// | `;` | Separates the positive, the negative and the zero section |
/// | `'…'`, `"…"`, `\` | Text, and one character of text. Only ASCII letters, digits and `* _ @ ?` need them |
#[derive(Debug)]
pub struct Picture<F: ?Sized = str> {
    pub(super) plan: Plan,
    /// The form of text is only a marker, so that the code behind it is compiled once.
    form: PhantomData<fn(&F)>,
}

/// A compiled picture, whatever the form of text.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub items: ArrayVec<PictureItem, MAX_LEN>,
    /// The texts of the items, end to end.
    text: ArrayVec<u8, MAX_LEN>,
    /// For positive, negative and zero values. An empty one falls back to the first.
    pub sections: [PictureSection; 3],
    /// The locale's signs.
    pub style: NumberStyle,
    /// What `^` shows in place of a digit.
    padding: InlineText<2>,
    fast: Option<fast::FastPicture>,
}

/// One symbol of a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PictureItem {
    Digit(Placeholder),
    Point,
    /// A group separator among the decimals. Those before the point are in
    /// [`PictureSection::groups`].
    Group,
    Exponent {
        letter: u8,
        has_plus: bool,
    },
    Minus,
    /// One character or the currency, as a range of [`Plan::text`].
    Text {
        start: u8,
        end: u8,
    },
}

/// What a placeholder shows where the number has no digit: `0`, `#` or `^`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Placeholder {
    Zero,
    Nothing,
    Space,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PictureSection {
    /// Its range in [`Plan::items`].
    start: u8,
    end: u8,
    /// The placeholders before the point, and after it.
    pub whole: u8,
    pub decimals: u8,
    /// The digits in the last group, and in each before it; 0 for no groups.
    pub groups: [u8; 2],
    /// The power of ten that a value is multiplied by.
    pub scale: i16,
    pub has_exponent: bool,
}

impl PictureSection {
    pub const fn is_empty(&self) -> bool {
        self.start == self.end
    }

    pub const fn has_digits(&self) -> bool {
        self.whole > 0 || self.decimals > 0
    }
}

impl Plan {
    pub fn items_of(&self, section: &PictureSection) -> &[PictureItem] {
        &self.items[section.start.into()..section.end.into()]
    }

    /// What an item that is a text or a sign shows.
    pub fn text_of(&self, item: PictureItem) -> &[u8] {
        match item {
            PictureItem::Text { start, end } => &self.text[start.into()..end.into()],

            PictureItem::Minus => self.style.minus().text(),
            PictureItem::Point => self.style.decimal.text(),
            PictureItem::Group => self.style.group.text(),
            PictureItem::Digit(_) | PictureItem::Exponent { .. } => &[],
        }
    }
}

impl<F: TextForm + ?Sized> Picture<F> {
    pub(super) fn new(picture: &str, numbers: &Numbers<F>) -> Result<Self, Error> {
        let mut plan = Plan {
            items: ArrayVec::new(),
            text: ArrayVec::new(),
            sections: [PictureSection::default(); 3],
            style: numbers.plain,
            padding: InlineText::EMPTY,
            fast: None,
        };
        let space = [numbers.encoding.and_then(|set| set.upper_byte(0xA0)).unwrap_or(b' ')];
        plan.padding.push(&[if F::IS_UNICODE { "\u{A0}".as_bytes() } else { &space }])?;
        let output = compile::Output {
            is_unicode: F::IS_UNICODE,
            encoding: numbers.encoding,
            currency: &numbers.details,
        };
        compile::compile(picture, output, &mut plan)?;
        plan.fast = fast::FastPicture::of(&plan);
        Ok(Self { plan, form: PhantomData })
    }
}

impl<F: ?Sized> Picture<F> {
    /// The value, ready to be displayed or written.
    #[inline]
    pub fn format<'f>(&'f self, value: impl Into<Number<'f>>) -> PicturedNumber<'f, F> {
        PicturedNumber {
            value: PendingPicture {
                plan: &self.plan,
                number: value.into(),
                rounding: Rounding::HalfEven,
            },
            form: self.form,
        }
    }
}

impl<F: ?Sized> Clone for Picture<F> {
    fn clone(&self) -> Self {
        Self { plan: self.plan.clone(), form: self.form }
    }
}

/// A number that has yet to be written by a [`Picture`].
///
/// `Display` heeds width, fill and alignment, and aligns to the right unless told otherwise.
#[derive(Debug)]
#[must_use = "nothing is written until it is displayed, or `write_to` or `push_to` is called"]
pub struct PicturedNumber<'f, F: ?Sized = str> {
    value: PendingPicture<'f>,
    form: PhantomData<fn(&F)>,
}

impl<F: ?Sized> PicturedNumber<'_, F> {
    /// Rounds in this way, as [`FormattedNumber::rounding`](super::FormattedNumber::rounding) does.
    pub fn rounding(mut self, rounding: Rounding) -> Self {
        self.value.number = self.value.number.shortest();
        self.value.rounding = rounding;
        self
    }
}

outputs!(PicturedNumber);

impl fmt::Display for PicturedNumber<'_, str> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(&self.value, fmt::Alignment::Right, f)
    }
}

/// All that it takes to write a number by a picture, whatever the form of text.
#[derive(Clone, Copy, Debug)]
struct PendingPicture<'f> {
    plan: &'f Plan,
    number: Number<'f>,
    rounding: Rounding,
}

impl Render for PendingPicture<'_> {
    const PADS_WITH_NULS: bool = true;

    #[inline(always)]
    fn is_wide(&self) -> bool {
        self.plan.style.fast.is_wide
    }

    #[inline(always)]
    fn fill(&self, block: &mut Block) -> Option<usize> {
        self.plan.fast.as_ref()?.fill(&self.number, self.rounding, block)
    }

    fn stream(&self, sink: &mut dyn Sink) {
        self.plan.stream(&self.number, self.rounding, sink);
    }
}
