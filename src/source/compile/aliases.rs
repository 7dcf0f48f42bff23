//! `[aliases]`: what characters outside the character set count as on input.
//!
//! An alias gives such a character a *stand-in*: a few Mac bytes that are read in its place.

use alloc::{collections::BTreeMap, format, vec::Vec};

use crate::encoding::Encoding;
use crate::resource::Aliases;
use crate::resource::itlx::aliases::STAND_IN;
use crate::source::SourceError;
use crate::source::codec::itlx;
use crate::source::compile::supplement::Supplement;
use crate::source::compile::target::Target;
use crate::source::toml::{Section, Table, Tree};

pub const MAX_LEN: usize = STAND_IN.len;

#[derive(Debug)]
pub struct AliasList {
    stand_ins: BTreeMap<char, Vec<u8>>,
    encoding: Encoding,
}

impl AliasList {
    pub fn read(top: &Section<'_>, target: &Target) -> Result<Self, SourceError> {
        let mut aliases = BTreeMap::new();
        for (key, value) in top.section("aliases")?.entries() {
            let character: char =
                key.text()?.parse().map_err(|_| key.error("an alias is for one character"))?;
            // A source that serves several character sets may name what this one has.
            if target.encoding.encode_char(character).is_some() {
                continue;
            }
            let bytes = value.mac_text(target.encoding)?;
            if bytes.len() > MAX_LEN || bytes.contains(&0) {
                return Err(
                    value.error(format!("an alias may have up to {MAX_LEN} bytes, and no NUL"))
                );
            }
            aliases.insert(character, bytes);
        }
        Ok(Self { stand_ins: aliases, encoding: target.encoding })
    }

    /// Adds an alias of at most [`MAX_LEN`] bytes, unless the source states one.
    pub fn suggest(&mut self, character: char, bytes: Vec<u8>) {
        self.stand_ins.entry(character).or_insert(bytes);
    }

    pub fn add_to(self, supplement: &mut Supplement) {
        let mut table = Table::new();
        for (character, bytes) in self.stand_ins {
            table.set(character, Tree::mac_text(&bytes, self.encoding));
        }
        if !table.is_empty() {
            supplement.add(Aliases::TAG, &itlx::aliases::FORM, table.into());
        }
    }
}
