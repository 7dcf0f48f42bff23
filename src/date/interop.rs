//! Conversions from the types of `jiff` and `chrono`. Each takes what the local clock shows, and
//! drops fractions of a second.

/// Lets a formatter take references to these types too, as iterators give them.
#[cfg(any(feature = "jiff", feature = "chrono"))]
macro_rules! by_reference {
    ($($kind:ty),*) => {$(
        impl Sealed for &$kind {
            fn to_date_time(self) -> DateTime {
                Sealed::to_date_time(*self)
            }
        }
    )*};
}

#[cfg(feature = "jiff")]
mod from_jiff {
    use jiff::{ZonedDateTime, civil};

    use crate::date::moment::sealed::Sealed;
    use crate::date::{DateTime, civil::day_number};

    /// Every date of `jiff` is in range.
    impl From<civil::DateTime> for DateTime {
        fn from(moment: civil::DateTime) -> Self {
            let [hour, minute, second] =
                [moment.hour(), moment.minute(), moment.second()].map(|field| field as u32);
            Self { second_of_day: (hour * 60 + minute) * 60 + second, ..moment.date().into() }
        }
    }

    impl From<civil::Date> for DateTime {
        fn from(date: civil::Date) -> Self {
            let day_number = day_number(date.year().into(), date.month() as u8, date.day() as u8);
            Self { day_number, second_of_day: 0 }
        }
    }

    impl From<&ZonedDateTime> for DateTime {
        fn from(moment: &ZonedDateTime) -> Self {
            moment.datetime().into()
        }
    }

    impl From<ZonedDateTime> for DateTime {
        fn from(moment: ZonedDateTime) -> Self {
            Self::from(&moment)
        }
    }

    /// A time alone, for the forms that show no date.
    impl Sealed for civil::Time {
        fn to_date_time(self) -> DateTime {
            civil::DateTime::from_parts(civil::Date::ZERO, self).into()
        }
    }

    by_reference!(civil::DateTime, civil::Date, civil::Time);

    #[test]
    fn fields_carry_over() {
        let moment = DateTime::from(civil::date(1985, 2, 3).at(16, 5, 9, 999));
        assert_eq!(Ok(moment), "1985-02-03T16:05:09".parse());
        assert_eq!(DateTime::from(civil::Date::MIN).year(), -9999);
    }
}

#[cfg(feature = "chrono")]
mod from_chrono {
    use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, Offset, TimeZone, Timelike};

    use crate::Error;
    use crate::date::moment::sealed::Sealed;
    use crate::date::{DateTime, civil::day_number, date_time::DAY};

    /// `chrono` reaches further than Mac OS, so this can fail.
    impl TryFrom<NaiveDateTime> for DateTime {
        type Error = Error;

        fn try_from(moment: NaiveDateTime) -> Result<Self, Error> {
            Self::from_unix_seconds(moment.and_utc().timestamp())
        }
    }

    impl TryFrom<NaiveDate> for DateTime {
        type Error = Error;

        fn try_from(date: NaiveDate) -> Result<Self, Error> {
            NaiveDateTime::from(date).try_into()
        }
    }

    impl<Zone: TimeZone> TryFrom<chrono::DateTime<Zone>> for DateTime {
        type Error = Error;

        fn try_from(moment: chrono::DateTime<Zone>) -> Result<Self, Error> {
            let offset = moment.offset().fix().local_minus_utc();
            Self::from_unix_seconds(moment.timestamp() + i64::from(offset))
        }
    }

    impl Sealed for NaiveDate {
        fn to_date_time(self) -> DateTime {
            let day_number = day_number(self.year(), self.month() as u8, self.day() as u8);
            DateTime { day_number, second_of_day: 0 }
        }
    }

    /// A time alone, for the forms that show no date.
    impl Sealed for NaiveTime {
        fn to_date_time(self) -> DateTime {
            DateTime::from_mac_seconds(self.num_seconds_from_midnight())
        }
    }

    impl Sealed for NaiveDateTime {
        fn to_date_time(self) -> DateTime {
            let second_of_day = self.time().num_seconds_from_midnight();
            DateTime { second_of_day, ..self.date().to_date_time() }
        }
    }

    impl<Zone: TimeZone> Sealed for &chrono::DateTime<Zone> {
        fn to_date_time(self) -> DateTime {
            // `naive_local` would panic at the ends of the range, so we add the offset ourselves.
            let utc = self.naive_utc().to_date_time();
            let seconds = utc.second_of_day as i32 + self.offset().fix().local_minus_utc();
            DateTime {
                day_number: utc.day_number.wrapping_add_signed(seconds.div_euclid(DAY as i32)),
                second_of_day: seconds.rem_euclid(DAY as i32) as u32,
            }
        }
    }

    impl<Zone: TimeZone> Sealed for chrono::DateTime<Zone> {
        fn to_date_time(self) -> DateTime {
            Sealed::to_date_time(&self)
        }
    }

    by_reference!(NaiveDateTime, NaiveDate, NaiveTime);

    #[test]
    fn the_local_clock_carries_over() {
        let zone = chrono::FixedOffset::east_opt(3600).unwrap();
        let moment = zone.with_ymd_and_hms(1985, 2, 3, 0, 5, 9).unwrap();
        assert_eq!(DateTime::try_from(moment), "1985-02-03T00:05:09".parse());
        assert!(DateTime::try_from(NaiveDate::MAX).is_err());
    }
}
