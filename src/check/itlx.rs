//! The checks of an `'ITLX'`: its directory, and each table read by the engine that uses it.

use super::Report;
use super::directory::{each_table, table_name};
use crate::code::Region;
use crate::date::Calendar;
use crate::resource::itlx::DIRECTORY;
use crate::resource::order_table::CompiledTable;
use crate::resource::{Aliases, FormatTable, Itl2, Itlx, ResourceType, Tailoring};
use crate::{Locale, locales};

/// `is_known` tells whether anything reads the table with a tag.
pub fn itlx(data: &[u8], is_known: fn([u8; 4]) -> bool, report: &mut Report<'_>) {
    let Some(itlx) = report.ok(Itlx::parse(data)) else { return };
    each_table(DIRECTORY, data, report, |_, _| {});
    report.ok(itlx.has_euro());
    report.ok(Aliases::of(Some(itlx)));
    check_tailoring(itlx, report);
    for info in FormatTable::ALL {
        report.ok(itlx.strings(info.table));
    }
    open_formatters(data, report);
    report.expect_resource(("id", 0), ResourceType::ITL0, report.resource.id() as i16, false);
    for entry in DIRECTORY.entries(data).filter(|entry| !is_known(entry.tag)) {
        report.oddity((table_name(entry.tag), entry.offset), "is unknown, so nothing reads it");
    }
}

fn check_tailoring(itlx: Itlx<'_>, report: &mut Report<'_>) {
    let Some(Some(tailoring)) = report.ok(Tailoring::of(Some(itlx))) else { return };
    let Some(itl2) = report.other(ResourceType::ITL2, report.resource.id()) else { return };
    let is_its_own = matches!(
        Itl2::parse(&itl2).and_then(CompiledTable::of),
        Ok(Some(CompiledTable::Levels(table))) if table.checksum() == tailoring.order_table_checksum
    );
    if !is_its_own {
        let problem = "belongs to another order than the 'itl2' has, so nothing reads it";
        report.oddity((table_name(Tailoring::TAG), 0), problem);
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
