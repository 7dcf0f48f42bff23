//! [`DateFormatter`] and [`Dates`], the public formatters: a [`Layout`] for each form, and a [`Lexicon`].

use core::marker::PhantomData;

use super::almanac::Almanac;
use super::formatted::{FormattedDate, FormattedDateAndTime, PendingDate, PendingJoin};
use super::layout::Layout;
use super::lexicon::{Lexicon, LexiconBuilder};
use super::{DateForm, Moment};
use crate::Error;
use crate::conventions::Conventions;

/// Writes dates or times in one form of one locale: as Unicode, or with `[u8]` as Mac bytes.
///
/// It comes from [`Locale::date_formatter`](crate::Locale::date_formatter), has no lifetime and
/// needs no allocator.
#[derive(Debug)]
pub struct DateFormatter<F: ?Sized = str> {
    pub(super) layout: Layout,
    pub(super) lexicon: Lexicon,
    /// The form of text is only a marker, so that the code behind it is compiled once.
    pub(super) form: PhantomData<fn(&F)>,
}

impl<F: ?Sized> DateFormatter<F> {
    #[inline]
    pub(crate) fn new<'a>(
        from: &Conventions<'a>,
        form: DateForm,
        almanac: &Almanac<'a>,
    ) -> Result<Self, Error> {
        let mut formatter =
            Self { layout: Layout::EMPTY, lexicon: Lexicon::empty(), form: PhantomData };
        let almanac = if form.is_time() { &Almanac::default() } else { almanac };
        let mut builder = LexiconBuilder::new(&mut formatter.lexicon, [from; 2], almanac)?;
        formatter.layout = Layout::of_form(form, from, almanac, &mut builder)?;
        builder.finish()?;
        Ok(formatter)
    }

    /// The date, ready to be displayed or written.
    #[inline]
    pub fn format(&self, moment: impl Moment) -> FormattedDate<'_, F> {
        let moment = moment.to_date_time();
        let value = PendingDate { layout: &self.layout, lexicon: &self.lexicon, moment };
        FormattedDate { value, form: self.form }
    }
}

impl<F: ?Sized> Clone for DateFormatter<F> {
    fn clone(&self) -> Self {
        Self { lexicon: self.lexicon.clone(), ..*self }
    }
}

/// Writes dates and times in every form of one locale.
///
/// It comes from [`Locale::dates`](crate::Locale::dates), has no lifetime and needs no allocator.
#[derive(Debug)]
pub struct Dates<F: ?Sized = str> {
    pub(super) layouts: [Layout; DateForm::ALL.len()],
    pub(super) joins: [Layout; DateForm::JOINED.len()],
    pub(super) lexicon: Lexicon,
    pub(super) form: PhantomData<fn(&F)>,
}

macro_rules! shorthands {
    ($($name:ident $form:ident,)*) => {$(
        #[doc = concat!("Formats in the form [`DateForm::", stringify!($form), "`].")]
        #[inline]
        pub fn $name(&self, moment: impl Moment) -> FormattedDate<'_, F> {
            self.format(DateForm::$form, moment)
        }
    )*};
}

impl<F: ?Sized> Dates<F> {
    #[inline]
    pub(crate) fn new<'a>(
        itl0: &Conventions<'a>,
        itl1: &Conventions<'a>,
        almanac: &Almanac<'a>,
    ) -> Result<Self, Error> {
        let mut dates = Self {
            layouts: [Layout::EMPTY; _],
            joins: [Layout::EMPTY; _],
            lexicon: Lexicon::empty(),
            form: PhantomData,
        };
        let holder = |form: DateForm| if form.resource() == itl0.kind { itl0 } else { itl1 };
        let mut builder = LexiconBuilder::new(&mut dates.lexicon, [itl0, itl1], almanac)?;
        for (layout, form) in dates.layouts.iter_mut().zip(DateForm::ALL) {
            *layout = Layout::of_form(form, holder(form), almanac, &mut builder)?;
        }
        for (join, form) in dates.joins.iter_mut().zip(DateForm::JOINED) {
            *join = Layout::of_join(form, holder(form), almanac, &mut builder)?;
        }
        builder.finish()?;
        Ok(dates)
    }

    /// The date in a form that is chosen at run time.
    #[inline]
    pub fn format(&self, form: DateForm, moment: impl Moment) -> FormattedDate<'_, F> {
        let layout = &self.layouts[form as usize];
        let value = PendingDate { layout, lexicon: &self.lexicon, moment: moment.to_date_time() };
        FormattedDate { value, form: self.form }
    }

    shorthands! {
        short Short,
        medium Medium,
        long Long,
        abbreviated Abbreviated,
        no_weekday NoWeekday,
        month_year MonthYear,
        time Time,
        time_with_seconds TimeWithSeconds,
    }

    /// The date in `form` and its time, joined as the locale joins them. A form that is a time
    /// gives just the time.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{date::{DateForm, DateTime}, locales};
    ///
    /// let moment = DateTime::new(2026, 3, 5)?.with_time(16, 5, 0)?;
    /// let dates = locales::DE_DE.dates()?;
    /// assert_eq!(dates.with_time(DateForm::NoWeekday, moment).to_string(), "5. März 2026 um 16:05");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn with_time(&self, form: DateForm, moment: impl Moment) -> FormattedDateAndTime<'_, F> {
        self.join(form, DateForm::Time, moment)
    }

    /// As [`with_time`](Self::with_time), and with the seconds.
    pub fn with_seconds(&self, form: DateForm, moment: impl Moment) -> FormattedDateAndTime<'_, F> {
        self.join(form, DateForm::TimeWithSeconds, moment)
    }

    fn join(
        &self,
        date: DateForm,
        time: DateForm,
        moment: impl Moment,
    ) -> FormattedDateAndTime<'_, F> {
        let time = &self.layouts[time as usize];
        let join = if date.is_time() { time } else { &self.joins[date.join_index()] };
        let value = PendingJoin { join, date: self.format(date, moment).value, time };
        FormattedDateAndTime { value, form: self.form }
    }
}

impl<F: ?Sized> Clone for Dates<F> {
    fn clone(&self) -> Self {
        Self { lexicon: self.lexicon.clone(), ..*self }
    }
}
