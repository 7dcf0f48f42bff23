//! [`DateFormatter`] and [`Dates`], the public formatters. A [`Layout`] does their writing.

use core::fmt;
use core::marker::PhantomData;

use super::almanac::Almanac;
use super::layout::Layout;
use super::{DateForm, DateTime, fast};
use crate::Error;
use crate::conventions::Conventions;
use crate::text::Sink;
use crate::text::render::{self, Render, outputs};

/// Writes dates or times in one form of one locale: as Unicode, or with `[u8]` as Mac bytes.
///
/// It comes from [`Locale::date_formatter`](crate::Locale::date_formatter), owns its data and
/// allocates nothing.
#[derive(Debug)]
pub struct DateFormatter<F: ?Sized = str> {
    pub(super) layout: Layout,
    /// The form of text is only a marker, so that the code behind it is compiled once.
    form: PhantomData<fn(&F)>,
}

impl<F: ?Sized> DateFormatter<F> {
    fn empty() -> Self {
        Self { layout: Layout::empty(), form: PhantomData }
    }

    #[inline]
    pub(crate) fn new<'a>(
        conventions: &Conventions<'a>,
        form: DateForm,
        almanac: &Almanac<'a>,
    ) -> Result<Self, Error> {
        let mut formatter = Self::empty();
        formatter.layout.prepare(conventions, form, almanac).map(|()| formatter)
    }

    /// The date, ready to be displayed or written.
    #[inline]
    pub fn format(&self, moment: impl Into<DateTime>) -> FormattedDate<'_, F> {
        FormattedDate {
            value: PendingDate { layout: &self.layout, moment: moment.into() },
            form: self.form,
        }
    }
}

impl<F: ?Sized> Clone for DateFormatter<F> {
    fn clone(&self) -> Self {
        Self { layout: self.layout.clone(), form: self.form }
    }
}

/// Writes dates and times in every form of one locale: a [`DateFormatter`] for each.
///
/// It comes from [`Locale::dates`](crate::Locale::dates).
#[derive(Debug)]
pub struct Dates<F: ?Sized = str>([DateFormatter<F>; DateForm::ALL.len()]);

macro_rules! shorthands {
    ($($name:ident $form:ident,)*) => {$(
        #[doc = concat!("Formats in the form [`DateForm::", stringify!($form), "`].")]
        #[inline]
        pub fn $name(&self, moment: impl Into<DateTime>) -> FormattedDate<'_, F> {
            self.format(DateForm::$form, moment)
        }
    )*};
}

impl<F: ?Sized> Dates<F> {
    pub(crate) fn new<'a>(
        itl0: &Conventions<'a>,
        itl1: &Conventions<'a>,
        almanac: &Almanac<'a>,
    ) -> Result<Self, Error> {
        let mut dates = Self(core::array::from_fn(|_| DateFormatter::empty()));
        for (formatter, form) in dates.0.iter_mut().zip(DateForm::ALL) {
            let from = if form.resource() == itl0.kind { itl0 } else { itl1 };
            formatter.layout.prepare(from, form, almanac)?;
        }
        Ok(dates)
    }

    /// The date in a form that is chosen at run time.
    #[inline]
    pub fn format(&self, form: DateForm, moment: impl Into<DateTime>) -> FormattedDate<'_, F> {
        self.0[form as usize].format(moment)
    }

    shorthands! {
        short Short,
        long Long,
        abbreviated Abbreviated,
        no_weekday NoWeekday,
        month_year MonthYear,
        time Time,
        time_with_seconds TimeWithSeconds,
    }
}

impl<F: ?Sized> Clone for Dates<F> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// A date or time that has yet to be written.
///
/// `Display` heeds width, fill and alignment, and aligns to the left unless told otherwise.
#[derive(Debug)]
#[must_use = "nothing is written until it is displayed, or `write_to` or `push_to` is called"]
pub struct FormattedDate<'f, F: ?Sized = str> {
    value: PendingDate<'f>,
    form: PhantomData<fn(&F)>,
}

outputs!(FormattedDate, 176);

impl fmt::Display for FormattedDate<'_, str> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        render::display(self.value, fmt::Alignment::Left, f)
    }
}

/// All that it takes to write a date, whatever the form of text.
#[derive(Clone, Copy, Debug)]
struct PendingDate<'f> {
    layout: &'f Layout,
    moment: DateTime,
}

impl Render<{ fast::BLOCK }> for PendingDate<'_> {
    #[inline(always)]
    fn fill(&self, block: &mut [u8; fast::BLOCK]) -> Option<usize> {
        (self.layout.fill)(self.layout, self.moment, block)
    }

    fn stream(&self, sink: &mut dyn Sink) {
        self.layout.stream(self.moment, sink);
    }
}
