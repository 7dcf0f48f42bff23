//! The checks of an `'itlc'`: whether Mac OS will load it, and can start its system script.

use alloc::format;

use super::Report;
use crate::resource::itlc::{FONT_FORCE, INTL_FORCE, SYSTEM_SCRIPT};
use crate::resource::{Itlc, ResourceType};

pub fn itlc(data: &[u8], report: &mut Report<'_>) {
    let Some(configuration) = report.ok(Itlc::parse(data)) else { return };
    if report.resource.id() != 0 {
        report.oddity(("id", 0), "is not 0, so Mac OS never loads it");
    }
    if data.len() < Itlc::LEN {
        let message = format!("has only {} of {} bytes, as in System 4.1", data.len(), Itlc::LEN);
        report.oddity(("resource", 0), message);
    }
    let script = configuration.system_script();
    if script.resource_ids().is_none() {
        report.fault(SYSTEM_SCRIPT, format!("names {script}, which is not a script"));
    } else {
        report.expect_resource(SYSTEM_SCRIPT, ResourceType::ITLB, script.0, true);
    }
    report.expect_defined(FONT_FORCE, data);
    report.expect_defined(INTL_FORCE, data);
    report.trailing(data, Itlc::LEN);
}
