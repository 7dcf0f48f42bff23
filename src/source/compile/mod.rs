//! The locale compiler: from the sections of a source to a field tree for each resource.
//!
//! A source describes a locale in a linguist's terms: patterns, rules, classes of characters. The
//! modules here work out what each of Apple's resources must say to match. They assemble no bytes:
//! the codecs do that, from the same kind of tree as a dump holds.
//!
//! | Sections | Module | Resource |
//! |---|---|---|
//! | `dates`, `times`, `numbers`, `money`, `itl0`, `itl1` | `formats` | `'itl0'`, `'itl1'`, `'ITLX'` |
//! | `sort`, `characters`, `breaks`, `runs` | `itl2`, with `order`, `characters` and `machine` | `'itl2'` |
//! | `tokens` | `itl4` | `'itl4'` |
//! | `characters`, `shaping` | `itl5`, with `shaping` | `'itl5'` |
//! | `translit` | `translit` | `'trsl'` |
//! | `aliases` | `aliases` | `'ITLX'` |

mod aliases;
mod cache;
mod characters;
mod classes;
mod east_asian;
mod formats;
mod itl2;
mod itl4;
mod itl5;

mod machine;
pub mod order;
mod shaping;
mod supplement;
mod tailoring;
pub mod target;
mod translit;

use alloc::{format, vec::Vec};

use super::codec::{Codec, Context, itlx};
use super::toml::layers::Layers;
use super::toml::{Node, Section, Table, Tree};
use super::{Compiled, SourceError, listed};
use crate::container::{Fork, Resource};
use crate::resource::{Itlx, ResourceType};
pub use cache::CompileCache;
use cache::TextResources;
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
    "mac_names",
    "aliases",
    "characters",
    "sort",
    "dates",
    "times",
    "numbers",
    "money",
    "other_digits",
    "itl0",
    "itl1",
    "breaks",
    "runs",
    "shaping",
    "tokens",
    "resource",
    "translit",
];

/// The resources that a source's sections give, and those that it lists.
pub fn locale(layers: &Layers, cache: Option<&mut CompileCache>) -> Result<Compiled, SourceError> {
    let top = Section::top(layers);
    top.allow_only(TOP_KEYS)?;
    let target = Target::read(&top)?;
    let mut supplement = Supplement::new(&target);
    if !top.flag("mac_names", true)? {
        supplement.add(Itlx::NO_MAC_NAMES, &itlx::BYTES, Tree::bytes(&[]));
    }

    let formats = formats::compile(&top, &target, &mut supplement)?;
    let TextResources { itl2, supplement: of_text } = match cache {
        Some(cache) => cache.text_resources(&top, &target)?,
        None => TextResources::compile(&top, &target)?,
    };
    let itl4 = itl4::compile(&top, &target, formats.itl0.as_deref())?;
    let itl5 = itl5::compile(&top, &target)?;
    let transliterations = translit::compile(&top, &target)?;
    supplement.append(of_text);
    let itlx = supplement.build(&top, &target)?;

    let mut fork = Fork::from_iter([]);
    for (kind, resources) in [
        (ResourceType::ITL0, formats.itl0.as_slice()),
        (ResourceType::ITL1, formats.itl1.as_slice()),
        (ResourceType::ITL2, itl2.as_slice()),
        (ResourceType::ITL4, itl4.as_slice()),
        (ResourceType::ITL5, itl5.as_slice()),
        (ResourceType::TRSL, &transliterations),
        (ResourceType::ITLX, itlx.as_slice()),
    ] {
        // Of several 'trsl', each has the next ID.
        for (data, id) in resources.iter().zip(i64::from(target.id)..) {
            fork.push(Resource::new(kind, id, data));
        }
    }
    let has_sections = fork.iter().len() > 0;
    listed::add_to(&mut fork, &top)?;
    Ok(Compiled::new(target, fork, has_sections))
}

/// The bytes that `codec` makes of a field tree. `place` is the section that the tree came from.
fn build(
    codec: &Codec,
    tree: Table,
    place: &Section<'_>,
    target: &Target,
) -> Result<Vec<u8>, SourceError> {
    let context = Context { id: target.id.into(), encoding: target.encoding };
    build_with(codec, tree, place, |fields| (codec.build)(fields, context))
}

/// The same, through one of the codec's own entry points.
fn build_with(
    codec: &Codec,
    tree: Table,
    place: &Section<'_>,
    write: impl FnOnce(&Section<'_>) -> Result<Vec<u8>, SourceError>,
) -> Result<Vec<u8>, SourceError> {
    let kind = super::identity::type_text(codec.kind);
    let built = Node::from_tree(&kind, &tree.into()).and_then(|root| write(&root.table()?));
    // A tree has no lines, so a limit that it passes is reported at the section.
    built.map_err(|error| place.error(format!("the '{kind}' cannot be built: {error}")))
}

/// The index of `item` in `list`, to which it is added if it is new.
fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
