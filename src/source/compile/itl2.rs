//! Assembling an `'itl2'` from the sections that feed it.

use alloc::vec::Vec;

use crate::resource::{Hook, Itl2};
use crate::source::SourceError;
use crate::source::compile::aliases::Aliases;
use crate::source::compile::characters::{Characters, LISTS};
use crate::source::compile::target::Target;
use crate::source::toml::document::Section;

const VERSION: u16 = 0x0200;
/// Each length in the header lies this far after its offset, but for the script-run table's.
const LENGTH_DISTANCE: usize = 32;

/// The resource, unless the source has no section for it.
pub fn compile(
    top: &Section<'_>,
    target: &Target,
    aliases: &mut Aliases,
) -> Result<Option<Vec<u8>>, SourceError> {
    let characters = top.section("characters")?;
    let sort = top.section("sort")?;
    let tables = crate::source::compile::machine::compile(top, target)?;
    if !characters.is_present() && !sort.is_present() && tables.is_empty() {
        return Ok(None);
    }
    let characters = Characters::read(&characters, target.encoding)?;
    let order = sort.is_present().then(|| {
        crate::source::compile::order::compile(&sort, &characters, target.encoding, aliases)
    });
    let mut writer = Writer(header_and_hooks(order.transpose()?.as_deref()));

    let (class_array, classes) = characters.classes();
    writer.add_table(Itl2::CLASS_ARRAY_FIELD, &class_array);
    for (index, list) in LISTS.into_iter().enumerate() {
        writer.add_table(
            list.field(),
            &classes.iter().map(|entries| entries[index]).collect::<Vec<_>>(),
        );
    }
    tables.iter().for_each(|(field, table)| writer.add_table(*field, table));

    if writer.0.len() > i16::MAX as usize {
        return Err(top.error("the 'itl2' would exceed 32 kB, which its offsets cannot reach"));
    }
    Ok(Some(writer.0))
}

/// The start of a resource: its header, then an order table and the hooks that read it, or else
/// empty hooks.
pub fn header_and_hooks(order: Option<&[u8]>) -> Vec<u8> {
    let mut writer = Writer::new();
    if let Some(order) = order {
        writer.append(order);
        writer.add_table_hooks();
    } else {
        let code = writer.append(&Hook::EMPTY_CODE);
        Hook::ALL.into_iter().for_each(|hook| writer.set(hook.field(), code));
    }
    writer.0
}

/// Where the long header holds the length of the table whose offset is at `field`.
pub const fn length_field(field: usize) -> usize {
    field + if field == Itl2::RUN_TABLE_FIELD { 2 } else { LENGTH_DISTANCE }
}

struct Writer(Vec<u8>);

impl Writer {
    fn new() -> Self {
        let mut writer = Self(Vec::from([0; Itl2::LONG_HEADER_LEN]));
        for (field, value) in [(8, 0xFFFF), (28, VERSION), (30, 1)] {
            writer.set(field, value.into());
        }
        writer
    }

    fn set(&mut self, field: usize, value: usize) {
        self.0[field..field + 2].copy_from_slice(&(value as u16).to_be_bytes());
    }

    /// Appends a block at an even offset, which it returns.
    fn append(&mut self, block: &[u8]) -> usize {
        let offset = self.0.len();
        self.0.extend(block);
        self.0.resize(self.0.len().next_multiple_of(2), 0);
        offset
    }

    fn add_table_hooks(&mut self) {
        let (offsets, code) =
            include_bytes!("../m68k/sort_hooks.bin").split_at(2 * Hook::ALL.len());
        let start = self.append(code);
        for (hook, &offset) in Hook::ALL.into_iter().zip(offsets.as_chunks().0) {
            self.set(hook.field(), start + usize::from(u16::from_be_bytes(offset)));
        }
    }

    fn add_table(&mut self, field: usize, table: &[u8]) {
        let offset = self.append(table);
        self.set(field, offset);
        self.set(length_field(field), table.len());
    }
}
