//! The `'itl2'` of a locale, from the sections that feed it.

use alloc::vec::Vec;

use super::aliases::AliasList;
use super::characters::Characters;
use super::supplement::Supplement;
use super::target::Target;
use super::{machine, order, tailoring};
use crate::resource::Tailoring;
use crate::source::SourceError;
use crate::source::codec::itl2::{self, CHARACTERS, OurOrder};
use crate::source::codec::itlx;
use crate::source::toml::{Section, Tree};

/// The resource, unless the source has no section for it.
pub fn compile(
    top: &Section<'_>,
    target: &Target,
    aliases: &mut AliasList,
    supplement: &mut Supplement,
) -> Result<Option<Vec<u8>>, SourceError> {
    let characters = top.section("characters")?;
    let sort = top.section("sort")?;
    let machines = machine::compile(top, target)?;
    if !characters.is_present() && !sort.is_present() && machines.is_empty() {
        return Ok(None);
    }
    let characters = Characters::read(&characters, target.encoding)?;
    // A dump's `sort` cannot say all that rules can, so the order goes to the codec as a ready table.
    let mut order_table = None;
    if is_based_on_root(&sort)? {
        let tables =
            tailoring::compile(&sort, &top.section("aliases")?, &characters, target.encoding)?;
        supplement.add(Tailoring::TAG, &itlx::BYTES, Tree::bytes(&tables.tailoring));
        order_table = Some(OurOrder::Levels(tables));
    } else if sort.is_present() {
        let table = order::compile(&sort, &characters, target.encoding, aliases)?;
        order_table = Some(OurOrder::Ranks(table));
    }
    let tree = machines.with(CHARACTERS, characters.tree());
    let write = |fields: &Section<'_>| {
        itl2::build_with_our_code(fields, order_table.as_ref(), target.encoding)
    };
    super::build_with(&itl2::CODEC, tree, top, write).map(Some)
}

/// Reads `base`, and checks the section's keys against it.
fn is_based_on_root(sort: &Section<'_>) -> Result<bool, SourceError> {
    sort.allow_only(&[&order::KEYS[..], &tailoring::KEYS].concat())?;
    if let Some(base) = sort.get("base") {
        return base.choice(&[("root", true), ("code", false)]);
    }
    match tailoring::KEYS.iter().find_map(|key| sort.get(key)) {
        Some(node) => {
            Err(node.error("this needs `base = \"root\"`, or a source of today's to extend"))
        }
        None => Ok(false),
    }
}
