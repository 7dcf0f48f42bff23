//! The proleptic Gregorian calendar, with no loop.
//!
//! The formulas and their constants are those of Neri and Schneider, "Euclidean affine functions
//! and their application to calendar algorithms". A test holds them to counting days one by one.
//!
//! A *day number* counts from 1 March of the year −262,400. So it is never negative, and inside the
//! formulas a year runs from March (3) to February (14), which puts the leap day last.

use super::CalendarDate;

/// A multiple of 400, so that leap years stay where they are. It covers every date of `chrono`.
const YEAR_SHIFT: i32 = 262_400;
const DAYS_IN_400_YEARS: u32 = 146_097;
const DAYS_IN_4_YEARS: u32 = 1461;

/// The day number of a valid date whose year lies within ±262,399.
pub(crate) const fn day_number(year: i32, month: u8, day: u8) -> u32 {
    // January and February count as the end of the year before.
    let is_early = month <= 2;
    let year = (year + YEAR_SHIFT) as u32 - is_early as u32;
    let month = month as u32 + if is_early { 12 } else { 0 };

    let century = year / 100;
    let days_before_year = DAYS_IN_4_YEARS * year / 4 - century + century / 4;
    // From March on, a month has 979 / 32 = 30.6 days on average.
    let days_before_month = (979 * month - 2919) / 32;
    days_before_year + days_before_month + day as u32 - 1
}

/// A date with its year in the two halves that are written.
#[derive(Clone, Copy)]
pub(super) struct SplitDate {
    /// The hundreds of the year, rounded down.
    pub century: i32,
    pub year_of_century: u32,
    pub month: u8,
    pub day: u8,
}

impl SplitDate {
    #[inline(always)]
    pub const fn has_four_digits(self) -> bool {
        matches!(self.century, 10..=99)
    }
}

/// The month and the day for each day from 1 March.
static MONTHS_AND_DAYS: [[u8; 2]; 366] = {
    // The table ends with 29 February.
    const ANY_LEAP_YEAR: i32 = 2000;
    let mut table = [[0; 2]; _];
    let mut month = 3;
    let mut day = 1;
    let mut index = 0;
    while index < table.len() {
        table[index] = [month, day];
        day += 1;
        if day > days_in_month(ANY_LEAP_YEAR, month) {
            month = month % 12 + 1;
            day = 1;
        }
        index += 1;
    }
    table
};

/// The year, month and day of a day number.
#[inline(always)]
pub(super) const fn date(day_number: u32) -> CalendarDate {
    let SplitDate { century, year_of_century, month, day } = split_date(day_number);
    CalendarDate { year: 100 * century + year_of_century as i32, month, day }
}

#[inline(always)]
pub(super) const fn split_date(day_number: u32) -> SplitDate {
    /// 2^32 / 1461. A product with it has the quotient by 1461 in its upper half, and the scaled
    /// remainder in its lower half.
    const PER_4_YEARS: u32 = 2_939_745;
    /// The days from 1 March to 1 January.
    const JANUARY: u32 = 306;

    // In quarter days, a mean century and a mean year are whole numbers.
    let quarters = 4 * day_number + 3;
    let mut century = (quarters / DAYS_IN_400_YEARS) as i32 - YEAR_SHIFT / 100;
    let quarters_in_century = (quarters % DAYS_IN_400_YEARS) | 3;

    let year_and_day = PER_4_YEARS as u64 * quarters_in_century as u64;
    let day_of_year = year_and_day as u32 / (PER_4_YEARS * 4);
    let [month, day] = MONTHS_AND_DAYS[day_of_year as usize];

    // Move January and February to the start of the next year.
    let mut year_of_century = (year_and_day >> 32) as u32 + (day_of_year >= JANUARY) as u32;
    if year_of_century >= 100 {
        century = next_century(century);
        year_of_century = 0;
    }
    SplitDate { century, year_of_century, month, day }
}

/// It is cold so that the test for it stays a branch, which takes fewer instructions.
#[cold]
const fn next_century(century: i32) -> i32 {
    century + 1
}

/// The day of the week, with 0 for Sunday. Day number 0 is a Wednesday.
#[inline(always)]
pub(super) const fn weekday(day_number: u32) -> u8 {
    // The product is the fraction of a week. Its top three bits count eighths, and for a whole
    // number of sevenths, that rounds down to the same number.
    const PER_WEEK: u64 = u64::MAX / 7 + 1;
    ((day_number as u64 + 3).wrapping_mul(PER_WEEK) >> 61) as u8
}

pub(super) const fn days_in_month(year: i32, month: u8) -> u8 {
    match month {
        2 => 28 + (year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)) as u8,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_arithmetic_agrees_with_counting_days() {
        for years in [
            -262_144..-262_130,
            262_130..262_144,
            -31_000..-30_590,
            -210..210,
            1800..2500,
            29_590..30_000,
        ] {
            let mut number = day_number(years.start, 1, 1);
            for (year, month) in years.flat_map(|year| (1..=12).map(move |month| (year, month))) {
                for day in 1..=days_in_month(year, month) {
                    assert_eq!(date(number), CalendarDate { year, month, day });
                    assert_eq!(day_number(year, month, day), number);
                    assert_eq!(u32::from(weekday(number)), (number + 3) % 7);
                    number += 1;
                }
            }
        }
    }

    #[test]
    fn the_mac_epoch_is_a_friday() {
        assert_eq!(weekday(day_number(1904, 1, 1)), 5);
    }
}
