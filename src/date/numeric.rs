//! The fast path for dates that are three numbers, such as `3/5/2026`. `plain` is its reference.
//!
//! Each number, with the text after it, is made in one word. Two shifts then join the three:
//!
//! ```text
//! year         2026
//! day, year    5/2026
//! whole        3/5/2026
//! ```
//!
//! So the text never leaves the registers, and there is no call. It declines years that do not have
//! four digits, and layouts whose dates could have over 16 bytes.

use super::fast::{Shape, plainest, two_digits};
use super::layout::{Layout, Step};
use super::pattern::DateField::{self, Day, MonthNumber, Year};
use super::{DateTime, civil};
use crate::text::render::PackedText;

const ORDERS: [(Shape, [DateField; 3]); 3] = [
    (Shape::DayNumberYear, [Day, MonthNumber, Year]),
    (Shape::NumberDayYear, [MonthNumber, Day, Year]),
    (Shape::YearNumberDay, [Year, MonthNumber, Day]),
];

/// A number and the text after it, with the first byte lowest.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub bytes: u64,
    pub len: usize,
}

impl Piece {
    /// Of a value below 100.
    #[inline(always)]
    pub fn of_number(value: u32, step: Step) -> Self {
        let with_text = u64::from(two_digits(value)) | step.short_text() << 16;
        // Shift out a leading zero.
        let dropped = usize::from(value < step.two_digits_from());
        Self { bytes: with_text >> (8 * dropped), len: 2 - dropped + step.text_len() }
    }

    /// Of a value with four digits. The text must have no more than four bytes.
    #[inline(always)]
    fn of_year(year: u32, step: Step) -> Self {
        let digits = u64::from(two_digits(year / 100)) | u64::from(two_digits(year % 100)) << 16;
        Self { bytes: digits | step.short_text() << 32, len: 4 + step.text_len() }
    }

    /// This piece, which has fewer than eight bytes, before `rest`.
    #[inline(always)]
    fn before(self, rest: PackedText) -> PackedText {
        let bytes = rest.bytes << (8 * self.len % 64) | u128::from(self.bytes);
        PackedText { bytes, len: self.len + rest.len }
    }
}

/// The layout's order of the three numbers, if this path takes it.
pub(super) fn shape_of(layout: &Layout) -> Option<Shape> {
    let fields = || layout.iter().map(|(field, _)| plainest(field));
    let (shape, order) = ORDERS.into_iter().find(|&(_, order)| fields().eq(order))?;
    let most_bytes = |index: usize| {
        let digits = if order[index] == Year { 4 } else { 2 };
        digits + layout.steps[index].text_len()
    };
    let [first, second, third] = [0, 1, 2].map(most_bytes);
    let fits =
        first < 8 && second < 8 && third <= 8 && first + second + third <= PackedText::MAX_LEN;
    (fits && layout.lead.text_len() == 0).then_some(shape)
}

#[inline(always)]
pub(super) fn packed(layout: &Layout, moment: DateTime) -> Option<PackedText> {
    let date = civil::date(moment.day_number);
    let year = date.year as u32;
    if !(1000..=9999).contains(&year) {
        return None;
    }
    let steps = &layout.steps;
    let month = u32::from(date.month);
    let day = u32::from(date.day);
    let [first, second, third] = if layout.shape == Shape::YearNumberDay {
        [
            Piece::of_year(year, steps[0]),
            Piece::of_number(month, steps[1]),
            Piece::of_number(day, steps[2]),
        ]
    } else {
        let [first, second] =
            if layout.shape == Shape::DayNumberYear { [day, month] } else { [month, day] };
        [
            Piece::of_number(first, steps[0]),
            Piece::of_number(second, steps[1]),
            Piece::of_year(year, steps[2]),
        ]
    };
    Some(first.before(second.before(PackedText { bytes: third.bytes.into(), len: third.len })))
}
