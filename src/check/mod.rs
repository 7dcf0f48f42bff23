//! Faults and oddities of resources, as [`source::check`](crate::source::check) finds them.
//!
//! Each type has a file here, named like that of its view. A check reads through the view and its
//! field table, and names a field by the key that a dump or a source has for it.

mod directory;
mod finding;
#[cfg(feature = "iigs")]
pub(crate) mod iigs;
mod intl;
mod itl0;
mod itl1;
mod itl2;
mod itl4;
mod itl5;
mod itlb;
mod itlc;
mod itlk;
mod itlm;
mod itlx;
mod kchr;
mod rendering;
mod report;
#[cfg(feature = "terminology")]
pub(crate) mod terminology;
mod trsl;

pub use finding::Finding;
pub(crate) use report::{Neighbours, Report};
pub(crate) use {
    intl::intl, itl0::itl0, itl1::itl1, itl2::itl2, itl4::itl4, itl5::itl5, itlb::itlb, itlc::itlc,
    itlk::itlk, itlm::itlm, itlx::itlx, kchr::kchr, trsl::trsl,
};

use crate::code::Script;
use crate::container::ResourceKind;
use crate::resource::ResourceType;

/// The script that owns a resource, if its type is one whose IDs lie in the scripts' ranges.
pub(crate) fn script_of(kind: ResourceKind, id: i64) -> Option<Script> {
    use ResourceType as Type;
    let types =
        [Type::ITL0, Type::ITL1, Type::ITL2, Type::ITL4, Type::ITL5, Type::TRSL, Type::ITLX];
    let id = i16::try_from(id).ok()?;
    types.map(ResourceKind::Mac).contains(&kind).then(|| Script::of_resource_id(id))
}
