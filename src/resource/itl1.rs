//! `'itl1'`: long dates.
//!
//! The layout is that of "Long-Date-Format Resource" in *Inside Macintosh: Text*, appendix B. A fixed
//! record is followed either by a 68k routine that Mac OS never runs, or by System 7's extension.
//! All offsets here count from the start of the resource.

use super::field::{Field, Form, record_len};
use super::{DateElement, ResourceType, StringList};
use crate::bytes::Bytes;
use crate::code::Region;
use crate::{Error, ErrorKind};

const TYPE: [u8; 4] = ResourceType::ITL1.0;

pub const DAYS: Field = Field::new("days", 0, 112, Form::List(7, &Form::Pascal));
pub const MONTHS: Field = Field::new("months", 112, 192, Form::List(12, &Form::Pascal));
pub const SUPPRESS: Field =
    Field::new("suppress", 304, 1, Form::Flags(SUPPRESSED)).formerly(&["suppressDay"]);
pub const ORDER: Field = Field::new("order", 305, 1, Form::DateOrder).formerly(&["lngDateFmt"]);
pub const PAD_DAY: Field = Field::new("pad_day", 306, 1, Form::Switch).formerly(&["dayLeading0"]);
pub const ABBREVIATION_LENGTH: Field =
    Field::new("abbreviation_length", 307, 1, Form::Unsigned).formerly(&["abbrLen"]);
pub const SEPARATORS: Field = Field::new("separators", 308, 20, Form::List(5, &Form::Text))
    .items_formerly(&[("st0", 0), ("st1", 1), ("st2", 2), ("st3", 3), ("st4", 4)]);
pub const REGION: Field = Field::new("region", 328, 1, Form::Region);
pub const VERSION: Field = Field::new("version", 329, 1, Form::Unsigned);

pub const FIELDS: &[Field] =
    &[DAYS, MONTHS, SUPPRESS, ORDER, PAD_DAY, ABBREVIATION_LENGTH, SEPARATORS, REGION, VERSION];

/// The first word of the routine, or else [`EXTENSION_MARK`].
pub const ROUTINE: Field = Field::new("routine", 330, 2, Form::Derived).formerly(&["localRtn"]);
/// The `_Unimplemented` trap, which no routine would start with.
pub const EXTENSION_MARK: u16 = 0xA89F;
/// The 68k `RTS`, which is the whole routine in nearly every real resource.
pub const RETURN: [u8; 2] = [0x4E, 0x75];

/// In a dump, the fields below stand in a table of this name.
pub const EXTENSION_KEY: &str = "extension";
pub const EXTENSION_VERSION: Field =
    Field::new("version", 332, 2, Form::Hex).formerly(&["extVersion"]);
pub const EXTENSION_FORMAT: Field =
    Field::new("format", 334, 2, Form::Unsigned).formerly(&["extFormat"]);
pub const CALENDAR: Field =
    Field::new("calendar", 336, 2, Form::Calendar).formerly(&["calendarCode"]);
pub const EXTRA_DAYS: Field = Field::of_span("extra_days", 338).formerly(&["extraDays"]);
pub const EXTRA_MONTHS: Field = Field::of_span("extra_months", 346).formerly(&["extraMonths"]);
pub const ABBREVIATED_DAYS: Field =
    Field::of_span("abbreviated_days", 354).formerly(&["abbrevDays"]);
pub const ABBREVIATED_MONTHS: Field =
    Field::of_span("abbreviated_months", 362).formerly(&["abbrevMonths"]);
pub const EXTRA_SEPARATORS: Field =
    Field::of_span("extra_separators", 370).formerly(&["extraSeps"]);

pub const EXTENSION_FIELDS: &[Field] = &[EXTENSION_VERSION, EXTENSION_FORMAT, CALENDAR];
/// Each locates a [`StringList`].
pub const LISTS: &[Field] =
    &[EXTRA_DAYS, EXTRA_MONTHS, ABBREVIATED_DAYS, ABBREVIATED_MONTHS, EXTRA_SEPARATORS];

pub const USUAL_EXTENSION_VERSION: u16 = 0x0700;
pub const USUAL_EXTENSION_FORMAT: u16 = 1;

/// Before the field was a bit set, this was its only value besides 0.
pub const ONLY_WEEKDAY: u8 = 0xFF;
/// A bit for each element, in the order of their codes.
const SUPPRESSED: &[(&str, u32)] =
    &[("only-weekday", ONLY_WEEKDAY as u32), ("day", 1), ("weekday", 2), ("month", 4), ("year", 8)];

/// The two values of [`ORDER`] that are older than its four 2-bit codes.
pub const DAY_FIRST: u8 = 0;
pub const MONTH_FIRST: u8 = 255;

/// The elements that a value of [`ORDER`] stands for. The lowest two bits are the first element.
pub fn unpack_order(code: u8) -> [DateElement; 4] {
    use DateElement::{Day, Month, Weekday, Year};
    match code {
        DAY_FIRST => [Weekday, Day, Month, Year],
        MONTH_FIRST => [Weekday, Month, Day, Year],
        _ => [0, 2, 4, 6].map(|shift| [Day, Weekday, Month, Year][usize::from(code >> shift & 3)]),
    }
}

/// The value of [`ORDER`] that spells out four elements.
pub fn pack_order(elements: [DateElement; 4]) -> u8 {
    elements.iter().rfold(0, |code, &element| code << 2 | element as u8)
}

/// A long-date resource (`'itl1'`), read in place.
///
/// Text comes as it is stored: a NUL, wherever it stands, means no character. Early systems pad
/// every name to 15 bytes with them.
///
/// # Example
///
/// ```
/// use itlkit::{locales, resource::NameKind};
///
/// let itl1 = locales::FR_FR_CLASSIC.itl1()?;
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
    /// The list of these names in the fixed part of the resource.
    #[inline(always)]
    pub(crate) const fn field(self) -> Field {
        match self {
            Self::Day => DAYS,
            Self::Month => MONTHS,
        }
    }

    #[inline(always)]
    const fn abbreviations_field(self) -> Field {
        match self {
            Self::Day => ABBREVIATED_DAYS,
            Self::Month => ABBREVIATED_MONTHS,
        }
    }

    /// How many names that list holds.
    pub(crate) const fn count(self) -> usize {
        match self {
            Self::Day => DAYS.count(),
            Self::Month => MONTHS.count(),
        }
    }

    /// Where one of those names has its length byte.
    const fn offset(self, index: usize) -> usize {
        match self {
            Self::Day => DAYS.item(index).offset,
            Self::Month => MONTHS.item(index).offset,
        }
    }

    const fn key(self) -> &'static str {
        self.field().key
    }
}

impl Itl1<'_> {
    /// Of the fixed record.
    pub(crate) const LEN: usize = record_len(FIELDS);
    /// Of the fixed record with the extension's header.
    pub(crate) const EXTENDED_LEN: usize = record_len(LISTS);
    const NAME_SLOT: usize = DAYS.item(0).len;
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
            let absent = Error::new(ErrorKind::Missing, kind.key(), "is missing");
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
        name.ok_or_else(|| self.bytes.invalid(kind.key(), at, "has a name of over 15 bytes"))
    }

    /// A fixed name as DateString reads it: by its length byte, even past the end of its slot.
    pub(crate) fn unchecked_name(self, kind: NameKind, index: usize) -> Result<&'a [u8], Error> {
        self.bytes.pstring(kind.key(), kind.offset(index))
    }

    /// A fixed name as DateString abbreviates it: so many bytes, however short the name is.
    pub(crate) fn cut_name(self, kind: NameKind, index: usize) -> Result<&'a [u8], Error> {
        let len = usize::from(self.abbreviation_len());
        if len == 0 {
            return Err(self.bytes.invalid(
                ABBREVIATION_LENGTH.key,
                ABBREVIATION_LENGTH.offset,
                "is 0",
            ));
        }
        self.bytes.slice(kind.key(), kind.offset(index) + 1, len)
    }

    /// A name's length byte, and all that follows it in the resource: Mac OS may read on past the name.
    pub(crate) fn name_and_beyond(self, kind: NameKind, index: usize) -> (u8, &'a [u8]) {
        let at = kind.offset(index);
        (self.record[at], &self.as_bytes()[at + 1..])
    }

    /// The four elements of a long date, suppressed ones too. One may repeat.
    #[doc(alias = "lngDateFmt")]
    pub fn order(self) -> [DateElement; 4] {
        unpack_order(self.order_code())
    }

    pub(crate) const fn order_code(self) -> u8 {
        ORDER.byte(self.record)
    }

    /// Whether an element is left out, along with the separator that follows it.
    #[doc(alias = "suppressDay")]
    pub const fn suppresses(self, element: DateElement) -> bool {
        match SUPPRESS.byte(self.record) {
            ONLY_WEEKDAY => matches!(element, DateElement::Weekday),
            bits => bits >> element as u8 & 1 != 0,
        }
    }

    /// Whether the day has two digits.
    #[doc(alias = "dayLeading0")]
    pub const fn pads_day(self) -> bool {
        PAD_DAY.byte(self.record) != 0
    }

    /// The number of bytes to which a name is cut when it has no abbreviation in the extension.
    #[doc(alias = "abbrLen")]
    pub const fn abbreviation_len(self) -> u8 {
        ABBREVIATION_LENGTH.byte(self.record)
    }

    /// The text before the first element, and after each: four bytes apiece.
    #[doc(alias = "st0")]
    pub fn separators(self) -> [&'a [u8]; 5] {
        core::array::from_fn(|index| SEPARATORS.item(index).bytes(self.record))
    }

    /// The region that the resource says it is for.
    pub const fn region(self) -> Region {
        Region(REGION.byte(self.record) as i16)
    }

    /// The version byte.
    #[doc(alias = "intl1Vers")]
    pub const fn version(self) -> u8 {
        VERSION.byte(self.record)
    }

    /// The extension, if the resource has one. If not, code that is never run stands in its place.
    ///
    /// # Errors
    ///
    /// Its header is cut short.
    pub fn extension(self) -> Result<Option<Itl1Extension<'a>>, Error> {
        let data = self.as_bytes();
        if ROUTINE.number_if_present(data) != Some(EXTENSION_MARK.into()) {
            return Ok(None);
        }
        let header =
            data.first_chunk().ok_or(self.bytes.truncated(EXTENSION_KEY, ROUTINE.offset))?;
        Ok(Some(Itl1Extension(header)))
    }

    /// The names from the 8th day or the 13th month on.
    ///
    /// # Errors
    ///
    /// The extension or this table is cut short.
    pub fn extra_names(self, kind: NameKind) -> Result<StringList<'a>, Error> {
        match kind {
            NameKind::Day => self.list(EXTRA_DAYS),
            NameKind::Month => self.list(EXTRA_MONTHS),
        }
    }

    /// The abbreviated names. There may be fewer than there are names, or none.
    ///
    /// # Errors
    ///
    /// The extension or this table is cut short.
    pub fn abbreviations(self, kind: NameKind) -> Result<StringList<'a>, Error> {
        self.list(kind.abbreviations_field())
    }

    /// The separators that a typed date may have besides that of the `'itl0'`.
    ///
    /// # Errors
    ///
    /// The extension or this table is cut short.
    pub fn extra_separators(self) -> Result<StringList<'a>, Error> {
        self.list(EXTRA_SEPARATORS)
    }

    /// One of the [`LISTS`]. Like Mac OS, this goes by its count and not by its stated length.
    #[inline(always)]
    pub(crate) fn list(self, field: Field) -> Result<StringList<'a>, Error> {
        match self.list_offset(field)? {
            0 => Ok(StringList::default()),
            start => StringList::parse(self.bytes, field.key, start),
        }
    }

    /// 0 for a list that is absent.
    #[inline(always)]
    fn list_offset(self, field: Field) -> Result<usize, Error> {
        Ok(self.extension()?.map_or(0, |extension| field.span(extension.0).start))
    }

    /// One of the [`abbreviations`](Self::abbreviations). Like Mac OS, this does not look at later ones.
    pub(crate) fn listed_abbreviation(
        self,
        kind: NameKind,
        index: u8,
    ) -> Result<Option<&'a [u8]>, Error> {
        let field = kind.abbreviations_field();
        let list = match self.list_offset(field)? {
            0 => return Ok(None),
            start => StringList::parse_start(self.bytes, field.key, start, u16::from(index) + 1)?,
        };
        Ok(list.get(index.into()))
    }
}

/// The header of the extension that System 7 added to an [`Itl1`], which hands out its tables.
#[derive(Clone, Copy, Debug)]
pub struct Itl1Extension<'a>(&'a [u8; Itl1::EXTENDED_LEN]);

impl Itl1Extension<'_> {
    /// The version: $0700 in Apple's resources.
    pub const fn version(self) -> u16 {
        EXTENSION_VERSION.word(self.0)
    }

    /// The format: 1 in Apple's resources.
    pub const fn format(self) -> u16 {
        EXTENSION_FORMAT.word(self.0)
    }

    /// The calendar that the names belong to; 0 is the Gregorian.
    #[doc(alias = "calendarCode")]
    pub const fn calendar_code(self) -> u16 {
        CALENDAR.word(self.0)
    }
}
