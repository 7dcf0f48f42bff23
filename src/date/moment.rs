//! [`Moment`]: the values that a date formatter takes.

use super::DateTime;

/// What a formatter takes as a date and time.
///
/// That is a [`DateTime`], anything that converts into one, and with their features the dates and
/// times of `jiff` and `chrono`. A value with a time zone shows its local clock. Formatting cannot
/// fail, so it takes `chrono`'s years even beyond the range of a `DateTime`.
///
/// It is sealed. For a type of your own, implement `Into<DateTime>`.
pub trait Moment: sealed::Sealed {}

impl<T: sealed::Sealed> Moment for T {}

pub(super) mod sealed {
    pub trait Sealed {
        /// The result may be out of range, so it must not reach the caller.
        fn to_date_time(self) -> super::DateTime;
    }
}

impl<T: Into<DateTime>> sealed::Sealed for T {
    #[inline]
    fn to_date_time(self) -> DateTime {
        self.into()
    }
}
