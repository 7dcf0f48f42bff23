//! The `'itl2'` of a locale, from the sections that feed it.

use alloc::vec::Vec;

use super::aliases::AliasList;
use super::characters::Characters;
use super::target::Target;
use super::{machine, order};
use crate::source::SourceError;
use crate::source::codec::itl2::{self, CHARACTERS};
use crate::source::toml::Section;

/// The resource, unless the source has no section for it.
pub fn compile(
    top: &Section<'_>,
    target: &Target,
    aliases: &mut AliasList,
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
    if sort.is_present() {
        order_table = Some(order::compile(&sort, &characters, target.encoding, aliases)?);
    }
    let tree = machines.with(CHARACTERS, characters.tree());
    let write = |fields: &Section<'_>| {
        itl2::build_with_our_code(fields, order_table.as_deref(), target.encoding)
    };
    super::build_with(&itl2::CODEC, tree, top, write).map(Some)
}
