//! The checks of an `'ITLX'`: its directory, and each table read by the engine that uses it.

use super::Report;
use super::directory::{each_table, table_name};
use crate::code::Region;
use crate::date::Calendar;
use crate::resource::itlx::DIRECTORY;
use crate::resource::{Aliases, FormatTable, Itlx, ResourceType};
use crate::{Locale, locales};

/// `is_known` tells whether anything reads the table with a tag.
pub fn itlx(data: &[u8], is_known: fn([u8; 4]) -> bool, report: &mut Report<'_>) {
    let Some(itlx) = report.ok(Itlx::parse(data)) else { return };
    each_table(DIRECTORY, data, report, |_, _| {});
    report.ok(itlx.has_euro());
    report.ok(Aliases::of(Some(itlx)));
    for info in FormatTable::ALL {
        report.ok(itlx.strings(info.table));
    }
    open_formatters(data, report);
    report.expect_resource(("id", 0), ResourceType::ITL0, report.resource.id() as i16, false);
    for entry in DIRECTORY.entries(data).filter(|entry| !is_known(entry.tag)) {
        report.oddity((table_name(entry.tag), entry.offset), "is unknown, so nothing reads it");
    }
}

/// The formatters check the meaning of every string that they read.
fn open_formatters(data: &[u8], report: &mut Report<'_>) {
    // Without the file's own 'itl0' and 'itl1', any others let them get that far.
    let id = report.resource.id();
    let parts = [ResourceType::ITL0, ResourceType::ITL1].map(|kind| {
        let stand_in = locales::EN_US_CLASSIC.resource(kind).map(Into::into);
        (kind, report.other(kind, id).or(stand_in))
    });
    let parts = parts.iter().filter_map(|(kind, data)| Some((*kind, data.as_deref()?)));
    let locale =
        Locale::new(report.script(), Region::US, parts.chain([(ResourceType::ITLX, data)]));
    let errors = [locale.dates().err(), locale.date_parser().err(), locale.numbers().err()];
    let in_calendars =
        Calendar::ALL.iter().map(|&calendar| locale.in_calendar(calendar).dates().err());
    for error in errors.into_iter().chain(in_calendars).flatten() {
        if error.resource() == Some(ResourceType::ITLX) {
            report.error(error);
        }
    }
}
