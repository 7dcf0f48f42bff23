//! `'itl0'`: numbers, money, short dates and times.
//!
//! The layout is that of "Numeric-Format Resource" in *Inside Macintosh: Text*, appendix B. Every real
//! resource that we have, from System 1.0 to Mac OS 8.1, reads by it.

use super::ResourceType;
use super::field::{Field, Form, record_len};
use crate::Error;
use crate::bytes::Bytes;
use crate::code::Region;

const TYPE: [u8; 4] = ResourceType::ITL0.0;

pub const DECIMAL_SEPARATOR: Field =
    Field::new("decimal_separator", 0, 1, Form::Text).formerly(&["decimalPt"]);
pub const GROUP_SEPARATOR: Field =
    Field::new("group_separator", 1, 1, Form::Text).formerly(&["thousSep"]);
pub const LIST_SEPARATOR: Field =
    Field::new("list_separator", 2, 1, Form::Text).formerly(&["listSep"]);
pub const CURRENCY_SYMBOL: Field =
    Field::new("currency_symbol", 3, 3, Form::Text).formerly(&["currSym"]);
pub const CURRENCY_FORMAT: Field =
    Field::new("currency_format", 6, 1, Form::Flags(CURRENCY_FLAGS)).formerly(&["currFmt"]);
pub const DATE_ORDER: Field =
    Field::new("date_order", 7, 1, Form::Named(DATE_ORDER_NAMES)).formerly(&["dateOrder"]);
pub const DATE_FORMAT: Field =
    Field::new("date_format", 8, 1, Form::Flags(DATE_FLAGS)).formerly(&["shrtDateFmt"]);
pub const DATE_SEPARATOR: Field =
    Field::new("date_separator", 9, 1, Form::Text).formerly(&["dateSep"]);
pub const HOUR_CYCLE: Field =
    Field::new("hour_cycle", 10, 1, Form::Named(HOUR_CYCLES)).formerly(&["timeCycle"]);
pub const TIME_FORMAT: Field =
    Field::new("time_format", 11, 1, Form::Flags(TIME_FLAGS)).formerly(&["timeFmt"]);
pub const SUFFIXES_12_HOUR: Field =
    Field::new("suffixes_12_hour", 12, 8, Form::List(2, &Form::Text))
        .items_formerly(&[("mornStr", 0), ("eveStr", 1)]);
pub const TIME_SEPARATOR: Field =
    Field::new("time_separator", 20, 1, Form::Text).formerly(&["timeSep"]);
pub const SUFFIXES_24_HOUR: Field =
    Field::new("suffixes_24_hour", 21, 8, Form::List(2, &Form::Text)).items_formerly(&[
        ("mornSuff", 0),
        ("eveSuff", 1),
        ("time1Suff", 0),
        ("time5Suff", 1),
    ]);
pub const METRIC: Field = Field::new("metric", 29, 1, Form::Switch).formerly(&["metricSys"]);
pub const REGION: Field = Field::new("region", 30, 1, Form::Region);
pub const VERSION: Field = Field::new("version", 31, 1, Form::Unsigned);

pub const FIELDS: &[Field] = &[
    DECIMAL_SEPARATOR,
    GROUP_SEPARATOR,
    LIST_SEPARATOR,
    CURRENCY_SYMBOL,
    CURRENCY_FORMAT,
    DATE_ORDER,
    DATE_FORMAT,
    DATE_SEPARATOR,
    HOUR_CYCLE,
    TIME_FORMAT,
    SUFFIXES_12_HOUR,
    TIME_SEPARATOR,
    SUFFIXES_24_HOUR,
    METRIC,
    REGION,
    VERSION,
];

pub const SYMBOL_LEADS: u32 = 0x10;
pub const MINUS_SIGN: u32 = 0x20;
pub const TRAILING_ZEROS: u32 = 0x40;
pub const LEADING_ZERO: u32 = 0x80;
const CURRENCY_FLAGS: &[(&str, u32)] = &[
    ("symbol-leads", SYMBOL_LEADS),
    ("minus-sign", MINUS_SIGN),
    ("trailing-zeros", TRAILING_ZEROS),
    ("leading-zero", LEADING_ZERO),
];

pub const PAD_DAY: u32 = 0x20;
pub const PAD_MONTH: u32 = 0x40;
pub const CENTURY: u32 = 0x80;
const DATE_FLAGS: &[(&str, u32)] =
    &[("pad-day", PAD_DAY), ("pad-month", PAD_MONTH), ("century", CENTURY)];

pub const PAD_SECONDS: u32 = 0x20;
pub const PAD_MINUTES: u32 = 0x40;
pub const PAD_HOURS: u32 = 0x80;
const TIME_FLAGS: &[(&str, u32)] =
    &[("pad-seconds", PAD_SECONDS), ("pad-minutes", PAD_MINUTES), ("pad-hours", PAD_HOURS)];

const DATE_ORDER_NAMES: &[(&str, i64)] =
    &[("mdy", 0), ("dmy", 1), ("ymd", 2), ("myd", 3), ("dym", 4), ("ydm", 5)];
const HOUR_CYCLES: &[(&str, i64)] = &[
    ("0-23", HourCycle::H23.code()),
    ("0-11", HourCycle::H11.code()),
    ("1-12", HourCycle::H12.code()),
];

/// A numeric-format resource (`'itl0'`), read in place.
///
/// Text fields come as they are stored: a NUL, wherever it stands, means no character.
///
/// # Example
///
/// ```
/// use itlkit::locales;
///
/// let itl0 = locales::DE_DE_CLASSIC.itl0()?;
/// assert_eq!(itl0.currency_symbol(), b" DM");
/// assert!(!itl0.symbol_leads());
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "Intl0Rec")]
#[derive(Clone, Copy, Debug)]
pub struct Itl0<'a>(&'a [u8; Itl0::LEN]);

/// One of the things that a date is made of, in the order of their codes in an `'itl1'`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DateElement {
    /// The day of the month.
    Day,
    /// The name of the day.
    Weekday,
    /// The month, by name or number.
    Month,
    /// The year.
    Year,
}

/// How a clock counts the hours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HourCycle {
    /// 0 to 23.
    #[doc(alias = "timeCycle24")]
    H23,
    /// 0 to 11, twice.
    #[doc(alias = "timeCycleZero")]
    H11,
    /// 12, then 1 to 11, twice.
    #[doc(alias = "timeCycle12")]
    H12,
}

impl HourCycle {
    /// The usual value of the field.
    pub(crate) const fn code(self) -> i64 {
        match self {
            Self::H23 => 0,
            Self::H11 => 1,
            Self::H12 => 255,
        }
    }
}

impl Itl0<'_> {
    pub(crate) const LEN: usize = record_len(FIELDS);
    /// The orders of a short date, by their codes.
    pub(crate) const DATE_ORDERS: [[DateElement; 3]; 6] = {
        use DateElement::{Day as D, Month as M, Year as Y};
        [[M, D, Y], [D, M, Y], [Y, M, D], [M, Y, D], [D, Y, M], [Y, D, M]]
    };
}

impl<'a> Itl0<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than 32 bytes.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        Bytes::new(TYPE, data).array("record", 0).map(Self)
    }

    /// The 32 bytes of the record.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.0
    }

    /// The decimal separator: one byte.
    #[doc(alias = "decimalPt")]
    pub fn decimal_separator(self) -> &'a [u8] {
        DECIMAL_SEPARATOR.bytes(self.0)
    }

    /// The separator between groups of three digits: one byte.
    #[doc(alias = "thousSep")]
    pub fn group_separator(self) -> &'a [u8] {
        GROUP_SEPARATOR.bytes(self.0)
    }

    /// The separator between the numbers of a list: one byte, which may equal another separator.
    #[doc(alias = "listSep")]
    pub fn list_separator(self) -> &'a [u8] {
        LIST_SEPARATOR.bytes(self.0)
    }

    /// The currency symbol with its space: three bytes.
    #[doc(alias = "currSym1")]
    pub fn currency_symbol(self) -> &'a [u8] {
        CURRENCY_SYMBOL.bytes(self.0)
    }

    /// Whether the currency symbol stands before the amount.
    #[doc(alias = "currSymLead")]
    pub const fn symbol_leads(self) -> bool {
        CURRENCY_FORMAT.has(self.0, SYMBOL_LEADS)
    }

    /// Whether a negative amount has a minus sign rather than parentheses.
    #[doc(alias = "currNegSym")]
    pub const fn has_minus_sign(self) -> bool {
        CURRENCY_FORMAT.has(self.0, MINUS_SIGN)
    }

    /// Whether an amount keeps the zeros that end its decimals.
    #[doc(alias = "currTrailingZ")]
    pub const fn has_trailing_zeros(self) -> bool {
        CURRENCY_FORMAT.has(self.0, TRAILING_ZEROS)
    }

    /// Whether an amount below 1 starts with a zero.
    #[doc(alias = "currLeadingZ")]
    pub const fn has_leading_zero(self) -> bool {
        CURRENCY_FORMAT.has(self.0, LEADING_ZERO)
    }

    /// Whether the day of a short date has two digits.
    #[doc(alias = "dayLdingZ")]
    pub const fn pads_day(self) -> bool {
        DATE_FORMAT.has(self.0, PAD_DAY)
    }

    /// Whether the month of a short date has two digits.
    #[doc(alias = "mntLdingZ")]
    pub const fn pads_month(self) -> bool {
        DATE_FORMAT.has(self.0, PAD_MONTH)
    }

    /// Whether the year of a short date has its century.
    #[doc(alias = "century")]
    pub const fn shows_century(self) -> bool {
        DATE_FORMAT.has(self.0, CENTURY)
    }

    /// Whether seconds have two digits.
    #[doc(alias = "secLeadingZ")]
    pub const fn pads_seconds(self) -> bool {
        TIME_FORMAT.has(self.0, PAD_SECONDS)
    }

    /// Whether minutes have two digits.
    #[doc(alias = "minLeadingZ")]
    pub const fn pads_minutes(self) -> bool {
        TIME_FORMAT.has(self.0, PAD_MINUTES)
    }

    /// Whether hours have two digits.
    #[doc(alias = "hrLeadingZ")]
    pub const fn pads_hours(self) -> bool {
        TIME_FORMAT.has(self.0, PAD_HOURS)
    }

    /// Whether the region measures in metric units.
    #[doc(alias = "metricSys")]
    pub const fn is_metric(self) -> bool {
        METRIC.byte(self.0) != 0
    }

    /// The order of the three numbers of a short date.
    ///
    /// # Errors
    ///
    /// The code is above 5.
    #[doc(alias = "dateOrder")]
    pub fn date_order(self) -> Result<[DateElement; 3], Error> {
        let order = Itl0::DATE_ORDERS.get(usize::from(DATE_ORDER.byte(self.0))).copied();
        order.ok_or(Bytes::new(TYPE, self.0).invalid(
            DATE_ORDER.key,
            DATE_ORDER.offset,
            "is above 5",
        ))
    }

    /// The separator of a short date: one byte.
    #[doc(alias = "dateSep")]
    pub fn date_separator(self) -> &'a [u8] {
        DATE_SEPARATOR.bytes(self.0)
    }

    /// How hours are counted. Codes without a name count as Mac OS reads them, by their sign.
    #[doc(alias = "timeCycle")]
    pub const fn hour_cycle(self) -> HourCycle {
        match HOUR_CYCLE.byte(self.0) {
            0 => HourCycle::H23,
            1..128 => HourCycle::H11,
            128.. => HourCycle::H12,
        }
    }

    /// What follows a 12-hour time before noon and from noon: four bytes each.
    #[doc(alias = "mornStr", alias = "eveStr")]
    pub fn suffixes_12_hour(self) -> [&'a [u8]; 2] {
        [SUFFIXES_12_HOUR.item(0).bytes(self.0), SUFFIXES_12_HOUR.item(1).bytes(self.0)]
    }

    /// The separator of a time: one byte.
    #[doc(alias = "timeSep")]
    pub fn time_separator(self) -> &'a [u8] {
        TIME_SEPARATOR.bytes(self.0)
    }

    /// What follows a 24-hour time before noon and from noon: four bytes each.
    #[doc(alias = "time1Suff")]
    pub fn suffixes_24_hour(self) -> [&'a [u8]; 2] {
        [SUFFIXES_24_HOUR.item(0).bytes(self.0), SUFFIXES_24_HOUR.item(1).bytes(self.0)]
    }

    /// The pair of suffixes that goes with the [`hour_cycle`](Self::hour_cycle).
    pub fn time_suffixes(self) -> [&'a [u8]; 2] {
        match self.hour_cycle() {
            HourCycle::H23 => self.suffixes_24_hour(),
            HourCycle::H11 | HourCycle::H12 => self.suffixes_12_hour(),
        }
    }

    /// The region that the resource says it is for.
    pub const fn region(self) -> Region {
        Region(REGION.byte(self.0) as i16)
    }

    /// The version byte: 0 or 1 in Apple's resources.
    #[doc(alias = "intl0Vers")]
    pub const fn version(self) -> u8 {
        VERSION.byte(self.0)
    }
}
