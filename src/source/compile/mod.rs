//! The locale compiler.

pub mod aliases;
pub mod characters;
pub mod classes;
pub mod east_asian;
pub mod formats;
pub mod itl2;
pub mod itl4;
pub mod itl5;
pub mod listed;
pub mod machine;
pub mod order;
pub mod supplement;
pub mod target;
pub mod translit;

use super::toml::document::{Layers, Section};
use super::{Compiled, SourceError};
use crate::container::{Fork, Resource};
use crate::resource::ResourceType;
use supplement::Supplement;
use target::Target;

/// The keys and sections that a source may have at its top.
const TOP_KEYS: &[&str] = &[
    "format",
    "extends",
    "script",
    "region",
    "language",
    "id",
    "euro",
    "aliases",
    "characters",
    "sort",
    "dates",
    "times",
    "numbers",
    "money",
    "itl0",
    "itl1",
    "breaks",
    "runs",
    "tokens",
    "resource",
    "translit",
];

pub fn locale(layers: &Layers) -> Result<Compiled, SourceError> {
    let top = Section::top(layers);
    top.allow_only(TOP_KEYS)?;
    let target = Target::read(&top)?;
    let mut supplement = Supplement::new(&target);
    let mut aliases = aliases::Aliases::read(&top, &target)?;
    let mut resources = formats::compile(&top, &target, &mut supplement)?;

    resources
        .extend(itl2::compile(&top, &target, &mut aliases)?.map(|data| (ResourceType::ITL2, data)));

    let itl0 = resources.iter().find(|(kind, _)| *kind == ResourceType::ITL0);
    let itl4 = itl4::compile(&top, &target, itl0.map(|(_, data)| data.as_slice()))?;
    resources.extend(itl4.map(|data| (ResourceType::ITL4, data)));

    resources.extend(itl5::compile(&top, &target)?);
    resources.extend(translit::compile(&top, &target)?);

    aliases.add_to(&mut supplement);
    resources.extend(supplement.into_bytes().map(|data| (ResourceType::ITLX, data)));

    // Of several 'trsl', each has the next ID.
    let numbered = resources
        .chunk_by(|a, b| a.0 == b.0)
        .flat_map(|group| group.iter().zip(target.id.into()..));
    let mut fork: Fork<'_> =
        numbered.map(|((kind, data), id)| Resource::new(*kind, id, data)).collect();
    listed::add_to(&mut fork, &top)?;
    Ok(Compiled::new(target, fork, !resources.is_empty()))
}
