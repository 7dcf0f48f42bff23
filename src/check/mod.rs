//! Faults and oddities of resources, as [`source::check`](crate::source::check) finds them.

mod directories;
mod finding;
mod formats;
#[cfg(feature = "iigs")]
pub(crate) mod iigs;
mod itl2;
mod report;
mod system;
#[cfg(feature = "terminology")]
pub(crate) mod terminology;
mod tokens;

pub(crate) use directories::{itl5, itlx, trsl};
pub use finding::Finding;
pub(crate) use formats::{intl, itl0, itl1};
pub(crate) use itl2::itl2;
pub(crate) use report::{Neighbours, Report};
pub(crate) use system::{itlb, itlc, itlk, itlm};
pub(crate) use tokens::itl4;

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
