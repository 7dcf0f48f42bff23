//! The checks of an `'itlb'`: whether the resources that it names are its script's, and are there.

use alloc::format;

use super::Report;
use crate::code::Script;
use crate::resource::itlb::{FLAGS, RESOURCE_IDS};
use crate::resource::{Itlb, ResourceType};

pub fn itlb(data: &[u8], report: &mut Report<'_>) {
    let Some(bundle) = report.ok(Itlb::parse(data)) else { return };
    let script = Script(report.resource.id() as i16);
    if script.resource_ids().is_none() {
        report.fault(("id", 0), "is not the code of a script");
    }
    if !bundle.is_extended() {
        report.oddity(("resource", 0), "has the short form of System 6.0.5 and earlier");
    }
    report.trailing(data, if bundle.is_extended() { Itlb::LEN } else { Itlb::SHORT_LEN });
    if bundle.flags() == 0 {
        report.oddity(FLAGS, "are 0, which says nothing about the script");
    }
    for (kind, field) in RESOURCE_IDS {
        let Some(id) = bundle.resource_id(kind) else { continue };
        // Any script may borrow a Roman resource.
        let owner = Script::of_resource_id(id);
        if owner != script && owner != Script::ROMAN {
            report.fault(field, format!("names {kind:?} {id}, an ID of script {owner}"));
        }
        // System 4.1 had no 'itl4' yet, and left its field 0.
        let is_unused = kind == ResourceType::ITL4 && id == 0 && bundle.flags() == 0;
        report.expect_resource(field, kind, id, !is_unused && owner == script);
    }
}
