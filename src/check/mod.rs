//! Faults and oddities of resources, as [`source::check`](crate::source::check) finds them.

mod finding;
mod report;
mod system;

pub use finding::Finding;
pub(crate) use report::Report;
pub(crate) use system::itlk;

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
