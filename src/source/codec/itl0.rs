//! `'itl0'`: numbers, short dates and times.

use super::record::{Field, Form::*};
use super::system::{self, Forms};
use super::{Codec, mac};

pub const CODEC: Codec = Codec {
    kind: mac(*b"itl0"),
    explain: |data, context| system::explain(FORMS, data, context),
    build: |section, context| system::build(FORMS, section, context),
    check: crate::check::itl0,
};

const CURRENCY_FLAGS: &[(&str, u32)] = &[
    ("symbol-leads", 0x10),
    ("minus-sign", 0x20),
    ("trailing-zeros", 0x40),
    ("leading-zero", 0x80),
];
const DATE_ORDERS: &[(&str, i64)] =
    &[("mdy", 0), ("dmy", 1), ("ymd", 2), ("myd", 3), ("dym", 4), ("ydm", 5)];
const DATE_FLAGS: &[(&str, u32)] = &[("pad-day", 0x20), ("pad-month", 0x40), ("century", 0x80)];
const HOUR_CYCLES: &[(&str, i64)] = &[("0-23", 0), ("0-11", 1), ("1-12", 255)];
const TIME_FLAGS: &[(&str, u32)] =
    &[("pad-seconds", 0x20), ("pad-minutes", 0x40), ("pad-hours", 0x80)];

const FORMS: Forms = [
    &[
        Field("decimal_separator", 1, Text),
        Field("group_separator", 1, Text),
        Field("list_separator", 1, Text),
        Field("currency_symbol", 3, Text),
        Field("currency_format", 1, Flags(CURRENCY_FLAGS)),
        Field("date_order", 1, Named(DATE_ORDERS)),
        Field("date_format", 1, Flags(DATE_FLAGS)),
        Field("date_separator", 1, Text),
        Field("hour_cycle", 1, Named(HOUR_CYCLES)),
        Field("time_format", 1, Flags(TIME_FLAGS)),
        Field("suffixes_12_hour", 8, List(2, &Text)),
        Field("time_separator", 1, Text),
        Field("suffixes_24_hour", 8, List(2, &Text)),
        Field("metric", 1, Switch),
        Field("region", 1, Region),
        Field("version", 1, Unsigned),
    ],
    &[],
];
