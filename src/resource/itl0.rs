//! `'itl0'`: numbers, money, short dates and times.

use super::ResourceType;
use crate::Error;
use crate::bytes::Bytes;
use crate::code::Region;

const TYPE: [u8; 4] = ResourceType::ITL0.0;

/// A numeric-format resource (`'itl0'`), read in place.
///
/// Text fields come as they are stored: a NUL, wherever it stands, means no character.
///
/// # Example
///
/// ```
/// use itlkit::{locales, resource::{Itl0, ResourceType}};
///
/// let itl0 = Itl0::parse(locales::DE_DE_CLASSIC.resource(ResourceType::ITL0).unwrap())?;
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

impl Itl0<'_> {
    pub(crate) const LEN: usize = 32;
    /// The orders of a short date, by their codes.
    pub(crate) const DATE_ORDERS: [[DateElement; 3]; 6] = {
        use DateElement::{Day as D, Month as M, Year as Y};
        [[M, D, Y], [D, M, Y], [Y, M, D], [M, Y, D], [D, Y, M], [Y, D, M]]
    };
}

macro_rules! flags {
    ($($(#[$doc:meta])* $name:ident = $at:literal & $mask:literal;)*) => {$(
        $(#[$doc])*
        pub const fn $name(self) -> bool {
            self.0[$at] & $mask != 0
        }
    )*};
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
        &self.0[0..1]
    }

    /// The separator between groups of three digits: one byte.
    #[doc(alias = "thousSep")]
    pub fn group_separator(self) -> &'a [u8] {
        &self.0[1..2]
    }

    /// The separator between the numbers of a list: one byte, which may equal another separator.
    #[doc(alias = "listSep")]
    pub fn list_separator(self) -> &'a [u8] {
        &self.0[2..3]
    }

    /// The currency symbol with its space: three bytes.
    #[doc(alias = "currSym1")]
    pub fn currency_symbol(self) -> &'a [u8] {
        &self.0[3..6]
    }

    flags! {
        /// Whether the currency symbol stands before the amount.
        #[doc(alias = "currSymLead")]
        symbol_leads = 6 & 0x10;
        /// Whether a negative amount has a minus sign rather than parentheses.
        #[doc(alias = "currNegSym")]
        has_minus_sign = 6 & 0x20;
        /// Whether an amount keeps the zeros that end its decimals.
        #[doc(alias = "currTrailingZ")]
        has_trailing_zeros = 6 & 0x40;
        /// Whether an amount below 1 starts with a zero.
        #[doc(alias = "currLeadingZ")]
        has_leading_zero = 6 & 0x80;
        /// Whether the day of a short date has two digits.
        #[doc(alias = "dayLdingZ")]
        pads_day = 8 & 0x20;
        /// Whether the month of a short date has two digits.
        #[doc(alias = "mntLdingZ")]
        pads_month = 8 & 0x40;
        /// Whether the year of a short date has its century.
        #[doc(alias = "century")]
        shows_century = 8 & 0x80;
        /// Whether seconds have two digits.
        #[doc(alias = "secLeadingZ")]
        pads_seconds = 11 & 0x20;
        /// Whether minutes have two digits.
        #[doc(alias = "minLeadingZ")]
        pads_minutes = 11 & 0x40;
        /// Whether hours have two digits.
        #[doc(alias = "hrLeadingZ")]
        pads_hours = 11 & 0x80;
        /// Whether the region measures in metric units.
        #[doc(alias = "metricSys")]
        is_metric = 29 & 0xFF;
    }

    /// The order of the three numbers of a short date.
    ///
    /// # Errors
    ///
    /// The code is above 5.
    #[doc(alias = "dateOrder")]
    pub fn date_order(self) -> Result<[DateElement; 3], Error> {
        let order = Itl0::DATE_ORDERS.get(usize::from(self.0[7])).copied();
        order.ok_or(Bytes::new(TYPE, self.0).invalid("date order", 7, "is above 5"))
    }

    /// The separator of a short date: one byte.
    #[doc(alias = "dateSep")]
    pub fn date_separator(self) -> &'a [u8] {
        &self.0[9..10]
    }

    /// How hours are counted. Codes without a name count as Mac OS reads them, by their sign.
    #[doc(alias = "timeCycle")]
    pub const fn hour_cycle(self) -> HourCycle {
        match self.0[10] {
            0 => HourCycle::H23,
            1..128 => HourCycle::H11,
            128.. => HourCycle::H12,
        }
    }

    /// What follows a 12-hour time before noon and from noon: four bytes each.
    #[doc(alias = "mornStr", alias = "eveStr")]
    pub fn suffixes_12_hour(self) -> [&'a [u8]; 2] {
        [&self.0[12..16], &self.0[16..20]]
    }

    /// The separator of a time: one byte.
    #[doc(alias = "timeSep")]
    pub fn time_separator(self) -> &'a [u8] {
        &self.0[20..21]
    }

    /// What follows a 24-hour time before noon and from noon: four bytes each.
    #[doc(alias = "time1Suff")]
    pub fn suffixes_24_hour(self) -> [&'a [u8]; 2] {
        [&self.0[21..25], &self.0[25..29]]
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
        Region(self.0[30] as i16)
    }

    /// The version byte: 0 or 1 in Apple's resources.
    #[doc(alias = "intl0Vers")]
    pub const fn version(self) -> u8 {
        self.0[31]
    }
}
