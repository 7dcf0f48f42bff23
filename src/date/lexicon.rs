//! A [`Lexicon`] is what the forms of one formatter share: names, digits and the calendar.
//!
//! The names are one run of bytes, so that a built-in locale can lend them. It starts with an index,
//! in which each list has a fixed place, and each name a [`Span`]. The texts follow.

use super::almanac::Almanac;
use super::arithmetic::Arithmetic;
use super::eras::{Eras, MAX_ERAS};
use super::names::DateName;
use super::pattern::DateField;
use super::{Calendar, DateForm, names};
use crate::conventions::{Conventions, DigitSet};
use crate::resource::ResourceType;
use crate::text::HeldBytes;
use crate::text::render::MAX_STORE;
use crate::{Error, ErrorKind};

/// Each field that shows a name, with the most names that it has in any calendar.
const LISTS: [(DateField, usize); 9] = [
    (DateField::Weekday, 7),
    (DateField::WeekdayAbbreviated, 7),
    (DateField::Month, MAX_MONTHS),
    (DateField::MonthAbbreviated, MAX_MONTHS),
    (DateField::MonthAlone, MAX_MONTHS),
    (DateField::Period, 2),
    (DateField::DayPeriod, LONGEST_LIST),
    (DateField::Era, 1 + MAX_ERAS),
    (DateField::EraAbbreviated, 1 + MAX_ERAS),
];
const MAX_MONTHS: usize = Calendar::Jewish.month_names();
const LONGEST_LIST: usize = 24;
/// The place of the word for an era's first year, which follows the lists.
pub(super) const FIRST_YEAR: usize = start_of(DateField::Year);
const INDEX_LEN: usize = (FIRST_YEAR + 1) * Span::LEN;
/// The most bytes of names and long texts: three times those of any language in CLDR.
const MAX_TEXT: usize = 3500;
const MAX_LEN: usize = INDEX_LEN + MAX_TEXT + MAX_STORE;

/// No built-in locale has over 1,300 bytes of text. Leaving more to the heap halves the stack of a formatter.
const INSIDE_LEN: usize =
    if cfg!(feature = "alloc") { INDEX_LEN + 1300 + MAX_STORE } else { MAX_LEN };

/// The place of a field's first name in the index; for any other field, the end of the lists.
pub(super) const fn start_of(field: DateField) -> usize {
    let mut start = 0;
    let mut list = 0;
    while list < LISTS.len() && LISTS[list].0 as u8 != field as u8 {
        start += LISTS[list].1;
        list += 1;
    }
    start
}

/// Where a text lies in the names' bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub offset: u16,
    pub len: u8,
}

impl Span {
    const LEN: usize = 3;

    fn to_bytes(self) -> [u8; Self::LEN] {
        let [low, high] = self.offset.to_le_bytes();
        [low, high, self.len]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Lexicon {
    pub(super) names: HeldBytes<INSIDE_LEN, MAX_LEN>,
    /// Those of the `'itl0'` and of the `'itl1'`, which differ if the two come from different files.
    pub(super) digits: [DigitSet; 2],
    pub(super) arithmetic: Arithmetic,
    pub(super) eras: Eras,
}

impl Lexicon {
    #[inline]
    pub(super) fn empty() -> Self {
        Self {
            names: HeldBytes::empty(),
            digits: [DigitSet::ASCII; 2],
            arithmetic: Arithmetic::GREGORIAN,
            eras: Eras::default(),
        }
    }

    pub(super) fn digits_of(&self, form: DateForm) -> &DigitSet {
        &self.digits[usize::from(form.resource() == ResourceType::ITL1)]
    }

    /// Where the name at a place of the index lies.
    #[inline(always)]
    pub(super) fn span(&self, place: usize) -> Option<Span> {
        let index = self.names.bytes().first_chunk::<INDEX_LEN>()?;
        let &[low, high, len] = index.as_chunks::<{ Span::LEN }>().0.get(place)?;
        Some(Span { offset: u16::from_le_bytes([low, high]), len })
    }

    #[inline(never)]
    pub(super) fn text(&self, span: Span) -> &[u8] {
        let start = usize::from(span.offset);
        self.names.bytes().get(start..start + usize::from(span.len)).unwrap_or_default()
    }

    #[inline(never)]
    pub(super) fn name(&self, place: usize) -> &[u8] {
        self.span(place).map_or(&[], |span| self.text(span))
    }

    /// The start of a text and whatever follows it, for a store of fixed size.
    #[inline(always)]
    pub(super) fn padded(&self, span: Span) -> Option<[u8; MAX_STORE]> {
        let start = usize::from(span.offset);
        self.names.bytes().get(start..start + MAX_STORE)?.try_into().ok()
    }

    /// The length of the longest name that a field can show.
    pub(super) fn longest(&self, field: DateField) -> usize {
        let count = names::table_of(field).1;
        let spans = (0..count).filter_map(|index| self.span(start_of(field) + index));
        spans.map(|span| span.len.into()).max().unwrap_or(0)
    }
}

/// Fills an empty lexicon with what the layouts need. It works in place, as a lexicon takes kilobytes.
pub(super) struct LexiconBuilder<'l> {
    pub lexicon: &'l mut Lexicon,
    /// A bit for each field whose names have been read.
    read_fields: u32,
}

impl<'l> LexiconBuilder<'l> {
    pub fn new(
        lexicon: &'l mut Lexicon,
        [itl0, itl1]: [&Conventions<'_>; 2],
        almanac: &Almanac<'_>,
    ) -> Result<Self, Error> {
        let mut builder = Self { lexicon, read_fields: 0 };
        builder.push(&[0; INDEX_LEN])?;
        builder.lexicon.digits[0].read(itl0)?;
        builder.lexicon.digits[1].read(itl1)?;
        if almanac.calendar != Calendar::Gregorian {
            builder.lexicon.arithmetic = Arithmetic::of(almanac.calendar)?;
            builder.lexicon.eras = almanac.eras()?;
        }
        if let Some(word) = almanac.first_year()? {
            let mut name = DateName::EMPTY;
            itl1.read_either(word, &[], &mut name)?;
            let span = builder.add_text(&name)?;
            builder.set_span(FIRST_YEAR, span);
        }
        Ok(builder)
    }

    /// Adds the names of a field, unless they are there.
    pub fn add_names(
        &mut self,
        from: &Conventions<'_>,
        field: DateField,
        almanac: &Almanac<'_>,
    ) -> Result<(), Error> {
        let bit = 1 << field as u32;
        if self.read_fields & bit != 0 {
            return Ok(());
        }
        self.read_fields |= bit;
        let names = &mut [DateName::EMPTY; LONGEST_LIST][..almanac.name_count(field)?];
        almanac.read_names(from, field, names)?;
        let start = start_of(field);
        let mut span = Span { offset: 0, len: 0 };
        for (index, name) in names.iter().enumerate() {
            // A day period lasts for several hours, which share its text.
            if field != DateField::DayPeriod || self.lexicon.text(span) != name.text() {
                span = self.add_text(name)?;
            }
            self.set_span(start + index, span);
        }
        Ok(())
    }

    pub fn add_text(&mut self, text: &DateName) -> Result<Span, Error> {
        Ok(Span { offset: self.push(text.text())? as u16, len: text.len() as u8 })
    }

    /// Pads the last text, so that it too can be copied at a fixed size.
    pub fn finish(mut self) -> Result<(), Error> {
        self.push(&[0; MAX_STORE]).map(drop)
    }

    fn set_span(&mut self, place: usize, span: Span) {
        self.lexicon.names.bytes_mut().as_chunks_mut().0[place] = span.to_bytes();
    }

    fn push(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        const FULL: Error = Error::new(
            ErrorKind::LimitExceeded,
            "the names and texts of dates",
            "are over 3,500 bytes",
        )
        .in_resource(ResourceType::ITLX.0);
        self.lexicon.names.push(bytes).ok_or(FULL)
    }
}
