//! `'itl1'`: long dates.

use super::{DateElement, ResourceType, StringList};
use crate::bytes::{Bytes, long, word};
use crate::code::Region;
use crate::{Error, ErrorKind};

const TYPE: [u8; 4] = ResourceType::ITL1.0;

/// A long-date resource (`'itl1'`), read in place.
///
/// Text comes as it is stored: a NUL, wherever it stands, means no character. Early systems pad
/// every name to 15 bytes with them.
///
/// # Example
///
/// ```
/// use itlkit::{locales, resource::{Itl1, NameKind, ResourceType}};
///
/// let itl1 = Itl1::parse(locales::FR_FR_CLASSIC.resource(ResourceType::ITL1).unwrap())?;
/// assert_eq!(itl1.name(NameKind::Month, 6)?, b"Juillet");
/// assert_eq!(itl1.abbreviations(NameKind::Month)?.get(6), Some(&b"Juil"[..]));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "Intl1Rec", alias = "Itl1ExtRec")]
#[derive(Clone, Copy, Debug)]
pub struct Itl1<'a> {
    record: &'a [u8; Itl1::LEN],
    bytes: Bytes<'a>,
}

/// The two things that an `'itl1'` has names for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NameKind {
    /// The days of the week, from Sunday.
    Day,
    /// The months.
    Month,
}

impl NameKind {
    /// How many names the fixed part of the resource holds.
    pub(crate) const fn count(self) -> usize {
        match self {
            Self::Day => 7,
            Self::Month => 12,
        }
    }

    pub(crate) const fn description(self) -> &'static str {
        match self {
            Self::Day => "day name",
            Self::Month => "month name",
        }
    }

    /// Where one of those names has its length byte.
    pub(crate) const fn offset(self, index: usize) -> usize {
        (self as usize * Self::Day.count() + index) * Itl1::NAME_SLOT
    }
}

impl Itl1<'_> {
    /// Up to the word that marks the extension.
    pub(crate) const LEN: usize = 330;
    pub(crate) const NAME_SLOT: usize = 16;
    pub(crate) const EXTENSION_MARK: u16 = 0xA89F;
    /// From the mark to the first table.
    pub(crate) const EXTENSION_LEN: usize = 48;
}

impl<'a> Itl1<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than 330 bytes.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(TYPE, data);
        Ok(Self { record: bytes.array("record", 0)?, bytes })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The name of a day or month, counted from 0. An 8th day or a 13th month is in the extension.
    ///
    /// # Errors
    ///
    /// There is no such name, or it does not fit its place.
    pub fn name(self, kind: NameKind, index: usize) -> Result<&'a [u8], Error> {
        if let Some(extra) = index.checked_sub(kind.count()) {
            let absent = Error::new(ErrorKind::Missing, kind.description(), "is missing");
            let absent = absent.in_resource(TYPE).with_number((index as i64).saturating_add(1));
            return self.extra_names(kind)?.get(extra).ok_or(absent);
        }
        self.fixed_name(kind, index)
    }

    /// One of the 7 or 12 names that every `'itl1'` has.
    pub(crate) fn fixed_name(self, kind: NameKind, index: usize) -> Result<&'a [u8], Error> {
        let at = kind.offset(index);
        let slot = &self.record[at..at + Itl1::NAME_SLOT];
        let name = slot[1..].get(..slot[0].into());
        name.ok_or_else(|| self.bytes.invalid(kind.description(), at, "is longer than 15 bytes"))
    }

    /// The four elements of a long date, suppressed ones too. One may repeat.
    #[doc(alias = "lngDateFmt")]
    pub fn order(self) -> [DateElement; 4] {
        use DateElement::{Day, Month, Weekday, Year};
        match self.record[305] {
            0 => [Weekday, Day, Month, Year],
            255 => [Weekday, Month, Day, Year],
            codes => {
                [0, 2, 4, 6].map(|at| [Day, Weekday, Month, Year][usize::from(codes >> at & 3)])
            }
        }
    }

    /// Whether an element is left out, along with the separator that follows it.
    #[doc(alias = "suppressDay")]
    pub const fn suppresses(self, element: DateElement) -> bool {
        match self.record[304] {
            255 => matches!(element, DateElement::Weekday),
            bits => bits >> element as u8 & 1 != 0,
        }
    }

    /// Whether the day has two digits.
    #[doc(alias = "dayLeading0")]
    pub const fn pads_day(self) -> bool {
        self.record[306] != 0
    }

    /// The number of bytes to which a name is cut when it has no abbreviation in the extension.
    #[doc(alias = "abbrLen")]
    pub const fn abbreviation_len(self) -> u8 {
        self.record[307]
    }

    /// The text before the first element, and after each: four bytes apiece.
    #[doc(alias = "st0")]
    pub fn separators(self) -> [&'a [u8]; 5] {
        [308, 312, 316, 320, 324].map(|at| &self.record[at..at + 4])
    }

    /// The region that the resource says it is for.
    pub const fn region(self) -> Region {
        Region(self.record[328] as i16)
    }

    /// The version byte.
    #[doc(alias = "intl1Vers")]
    pub const fn version(self) -> u8 {
        self.record[329]
    }

    /// The extension, if the resource has one. If not, code that is never run stands in its place.
    ///
    /// # Errors
    ///
    /// Its header is cut short.
    pub fn extension(self) -> Result<Option<Itl1Extension<'a>>, Error> {
        if self.bytes.u16("extension", Itl1::LEN) != Ok(Itl1::EXTENSION_MARK) {
            return Ok(None);
        }
        Ok(Some(Itl1Extension(self.bytes.array("extension", Itl1::LEN)?)))
    }

    /// The names from the 8th day or the 13th month on.
    ///
    /// # Errors
    ///
    /// The extension or this table is cut short.
    pub fn extra_names(self, kind: NameKind) -> Result<StringList<'a>, Error> {
        self.table("table of extra names", kind as usize)
    }

    /// The abbreviated names. There may be fewer than there are names, or none.
    ///
    /// # Errors
    ///
    /// The extension or this table is cut short.
    pub fn abbreviations(self, kind: NameKind) -> Result<StringList<'a>, Error> {
        self.table("table of abbreviations", 2 + kind as usize)
    }

    /// The separators that a typed date may have besides that of the `'itl0'`.
    ///
    /// # Errors
    ///
    /// The extension or this table is cut short.
    pub fn extra_separators(self) -> Result<StringList<'a>, Error> {
        self.table("table of separators", 4)
    }

    /// Like Mac OS, this goes by the table's count and not by its stated length.
    #[inline(never)]
    fn table(self, field: &'static str, index: usize) -> Result<StringList<'a>, Error> {
        let Some(Itl1Extension(header)) = self.extension()? else {
            return Ok(StringList::default());
        };
        match long::<0, 8>(&header.as_chunks().0[1 + index]) {
            0 => Ok(StringList::default()),
            at => StringList::parse(self.bytes, field, at as usize),
        }
    }
}

/// The header of the extension that System 7 added to an [`Itl1`], which hands out its tables.
#[derive(Clone, Copy, Debug)]
pub struct Itl1Extension<'a>(&'a [u8; Itl1::EXTENSION_LEN]);

impl Itl1Extension<'_> {
    /// The version: $0700 in Apple's resources.
    pub const fn version(self) -> u16 {
        word::<2, _>(self.0)
    }

    /// The format: 1 in Apple's resources.
    pub const fn format(self) -> u16 {
        word::<4, _>(self.0)
    }

    /// The calendar that the names belong to; 0 is the Gregorian.
    #[doc(alias = "calendarCode")]
    pub const fn calendar_code(self) -> u16 {
        word::<6, _>(self.0)
    }
}
