//! The fast path for dates that are three numbers, such as `3/5/2026`. `plain` is its reference.
//!
//! Each number, with the text after it, is one piece of a [short text](crate::text::short). So there is
//! no call and no loop. It declines years that do not have four digits, and layouts whose dates could
//! have over 16 bytes.

use super::DateTime;
use super::civil::{self, SplitDate};
use super::fast::{Shape, plainest, two_digits};
use super::layout::{Layout, Step};
use super::pattern::DateField::{self, Day, MonthNumber, Year};
use crate::text::short::{PackedText, Piece, ShortText};

const ORDERS: [(Shape, [DateField; 3]); 3] = [
    (Shape::DayNumberYear, [Day, MonthNumber, Year]),
    (Shape::NumberDayYear, [MonthNumber, Day, Year]),
    (Shape::YearNumberDay, [Year, MonthNumber, Day]),
];

/// A value below 100, and the text after it.
#[inline(always)]
pub(super) fn number_piece(value: u32, step: Step) -> Piece {
    let with_text = u64::from(two_digits(value)) | step.short_text() << 16;
    // Shift out a leading zero.
    let dropped = usize::from(value < step.two_digits_from());
    Piece { bytes: with_text >> (8 * dropped), len: 2 - dropped + step.text_len() }
}

/// A year of four digits, and the text after it, which must have no more than four bytes.
#[inline(always)]
fn year_piece(date: SplitDate, step: Step) -> Piece {
    let century = two_digits(date.century as u32);
    let digits = u64::from(century) | u64::from(two_digits(date.year_of_century)) << 16;
    Piece { bytes: digits | step.short_text() << 32, len: 4 + step.text_len() }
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
pub(super) fn text(layout: &Layout, moment: DateTime) -> Option<ShortText<2>> {
    let date = civil::split_date(moment.day_number);
    if !date.has_four_digits() {
        return None;
    }
    let steps = &layout.steps;
    let month = u32::from(date.month);
    let day = u32::from(date.day);
    let [first, second, third] = if layout.shape == Shape::YearNumberDay {
        [year_piece(date, steps[0]), number_piece(month, steps[1]), number_piece(day, steps[2])]
    } else {
        let [first, second] =
            if layout.shape == Shape::DayNumberYear { [day, month] } else { [month, day] };
        [number_piece(first, steps[0]), number_piece(second, steps[1]), year_piece(date, steps[2])]
    };
    Some(ShortText { pieces: [first, second], rest: third.into() })
}
