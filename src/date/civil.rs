//! The proleptic Gregorian calendar, by the arithmetic of Neri and Schneider.
//!
//! Days count from 1 March of the year −32,800, so that they are never negative and a leap day
//! ends its year.

const YEAR_SHIFT: i32 = 32_800;
const DAYS_IN_400_YEARS: u32 = 146_097;

/// The day of a valid date whose year lies from −32,000 to 35,000.
pub(crate) const fn day_number(year: i32, month: u8, day: u8) -> u32 {
    let is_early = month <= 2;
    let year = (year + YEAR_SHIFT) as u32 - is_early as u32;
    let month = month as u32 + if is_early { 12 } else { 0 };
    let century = year / 100;
    1461 * year / 4 - century + century / 4 + (979 * month - 2919) / 32 + day as u32 - 1
}

/// The year, month and day.
#[inline(always)]
pub(super) const fn date(day_number: u32) -> (i32, u8, u8) {
    let quarters = 4 * day_number + 3;
    let century = quarters / DAYS_IN_400_YEARS;
    let product = 2_939_745 * ((quarters % DAYS_IN_400_YEARS) | 3) as u64;
    let day_of_year = product as u32 / (2_939_745 * 4);
    let month_and_day = 2141 * day_of_year + 197_913;
    let is_early = (day_of_year >= 306) as u32;
    let year = 100 * century + (product >> 32) as u32 + is_early;
    let month = (month_and_day >> 16) - 12 * is_early;
    (year as i32 - YEAR_SHIFT, month as u8, ((month_and_day & 0xFFFF) / 2141 + 1) as u8)
}

/// 0 for Sunday.
#[inline(always)]
pub(super) const fn weekday(day_number: u32) -> u8 {
    ((day_number + 3) % 7) as u8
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
        for years in [-31_000..-30_590, -210..210, 1800..2500, 29_590..30_000] {
            let mut number = day_number(years.start, 1, 1);
            for (year, month) in years.flat_map(|year| (1..=12).map(move |month| (year, month))) {
                for day in 1..=days_in_month(year, month) {
                    assert_eq!(date(number), (year, month, day));
                    assert_eq!(day_number(year, month, day), number);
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
