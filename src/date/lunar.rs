//! The months of the lunar Arabic calendar, as a table.
//!
//! Working out when the young moon is seen at Mecca takes a tenth of a millisecond for one month. So
//! `lunar.bin` holds the answers of `calendrical_calculations` for the years 1 to 2000. Each month has
//! four bits, the earlier month the high ones: the days from its civil start to its own, plus 8.

const YEARS: usize = 2000;
const BIAS: i64 = 8;
static TABLE: [u8; YEARS * 12 / 2] = *include_bytes!("lunar.bin");

/// How many days after the civil month of this number the lunar one starts; 0 outside the table.
pub(super) fn days_after_civil(year: i32, month: u8) -> i64 {
    let Ok(index) = usize::try_from(12 * (i64::from(year) - 1) + i64::from(month) - 1) else {
        return 0;
    };
    let Some(&pair) = TABLE.get(index / 2) else { return 0 };
    i64::from(if index % 2 == 0 { pair >> 4 } else { pair & 0xF }) - BIAS
}

#[cfg(test)]
mod tests {
    use calendrical_calculations::islamic;

    use super::*;

    fn computed(index: usize) -> i64 {
        let year = (index / 12 + 1) as i32;
        let month = (index % 12 + 1) as u8;
        let civil =
            islamic::fixed_from_tabular_islamic(year, month, 1, islamic::ISLAMIC_EPOCH_FRIDAY);
        islamic::fixed_from_saudi_islamic(year, month, 1) - civil
    }

    /// With `UPDATE_LUNAR` set, this writes the table anew.
    #[test]
    fn the_table_has_the_computed_months() {
        if std::env::var_os("UPDATE_LUNAR").is_some() {
            let bits = |index| (computed(index) + BIAS) as u8;
            let table: [u8; YEARS * 6] =
                core::array::from_fn(|at| bits(2 * at) << 4 | bits(2 * at + 1));
            std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/src/date/lunar.bin"), table)
                .unwrap();
        }
        for index in (0..12 * YEARS).step_by(53).chain([12 * YEARS - 1]) {
            assert_eq!(
                days_after_civil((index / 12 + 1) as i32, (index % 12 + 1) as u8),
                computed(index)
            );
        }
        assert_eq!([days_after_civil(0, 12), days_after_civil(2001, 1)], [0, 0]);
    }
}
