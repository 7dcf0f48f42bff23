//! The checks of an `'INTL'`: those of its layout, and whether it agrees with the resource that
//! replaced it. Systems 4.1 to 7 keep both, and old programs read the one that new programs do not.

use alloc::format;

use super::Report;
use crate::resource::itl1::ROUTINE;
use crate::resource::{Intl, Itl1, Itlb, ResourceType};

pub fn intl(data: &[u8], report: &mut Report<'_>) {
    let id = report.resource.id();
    let Some(view) = report.ok(Intl::parse(id as i16, data)) else { return };
    let kind = view.layout();
    if Intl::id_of(kind).map(i64::from) == Some(id) {
        is_like_its_successor(view, report);
    } else {
        report.oddity(("id", 0), format!("is not 0, 1 or 2; by its size this is like an {kind:?}"));
    }
    match view {
        Intl::Itl0(_) => super::itl0(data, report),
        Intl::Itl1(_) => super::itl1(data, report),
        Intl::Itl2(_) => super::itl2(data, report),
    }
}

fn is_like_its_successor(view: Intl<'_>, report: &mut Report<'_>) {
    let fixed_part = match view {
        Intl::Itl0(itl0) => itl0.as_bytes(),
        Intl::Itl1(itl1) => {
            if matches!(itl1.extension(), Ok(Some(_))) {
                report.oddity(ROUTINE, "announces the extension of an 'itl1'");
            }
            &itl1.as_bytes()[..Itl1::LEN]
        }
        Intl::Itl2(_) => return,
    };
    let kind = view.layout();
    let bundle = report.other(ResourceType::ITLB, 0);
    let Some(id) = bundle.and_then(|bundle| Itlb::parse(&bundle).ok()?.resource_id(kind)) else {
        return;
    };
    let Some(successor) = report.other(kind, id.into()) else { return };
    if let Some(at) = fixed_part.iter().zip(successor.iter()).position(|(own, other)| own != other)
    {
        report
            .oddity(("content", at), format!("differs from {kind:?} {id}, which the 'itlb' names"));
    }
}
