//! Conversions from the types of `jiff` and `chrono`. Each takes what the local clock shows, and
//! drops fractions of a second.

#[cfg(feature = "jiff")]
mod from_jiff {
    use jiff::{ZonedDateTime, civil};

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

    #[test]
    fn fields_carry_over() {
        let moment = DateTime::from(civil::date(1985, 2, 3).at(16, 5, 9, 999));
        assert_eq!(Ok(moment), "1985-02-03T16:05:09".parse());
        assert_eq!(DateTime::from(civil::Date::MIN).year(), -9999);
    }
}

#[cfg(feature = "chrono")]
mod from_chrono {
    use chrono::{NaiveDate, NaiveDateTime, Offset, TimeZone};

    use crate::{Error, date::DateTime};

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

    #[test]
    fn the_local_clock_carries_over() {
        let zone = chrono::FixedOffset::east_opt(3600).unwrap();
        let moment = zone.with_ymd_and_hms(1985, 2, 3, 0, 5, 9).unwrap();
        assert_eq!(DateTime::try_from(moment), "1985-02-03T00:05:09".parse());
        assert!(DateTime::try_from(NaiveDate::MAX).is_err());
    }
}
