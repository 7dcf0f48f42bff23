//! `[aliases]`: what characters outside the character set count as on input.

use alloc::{collections::BTreeMap, format, vec::Vec};

use crate::resource;
use crate::source::SourceError;
use crate::source::compile::supplement::Supplement;
use crate::source::compile::target::Target;
use crate::source::toml::document::Section;

pub const MAX_LEN: usize = 4;

#[derive(Debug)]
pub struct Aliases(BTreeMap<char, Vec<u8>>);

impl Aliases {
    pub fn read(top: &Section<'_>, target: &Target) -> Result<Self, SourceError> {
        let mut aliases = BTreeMap::new();
        for (key, value) in top.section("aliases")?.entries() {
            let character: char =
                key.text()?.parse().map_err(|_| key.error("an alias is for one character"))?;
            // A source that serves several character sets may name what this one has.
            if target.encoding.encode_char(character).is_some() {
                continue;
            }
            let bytes = value.encoded(target.encoding)?;
            if bytes.len() > MAX_LEN || bytes.contains(&0) {
                return Err(
                    value.error(format!("an alias may have up to {MAX_LEN} bytes, and no NUL"))
                );
            }
            aliases.insert(character, bytes);
        }
        Ok(Self(aliases))
    }

    /// Adds an alias of at most [`MAX_LEN`] bytes, unless the source states one.
    pub fn suggest(&mut self, character: char, bytes: Vec<u8>) {
        self.0.entry(character).or_insert(bytes);
    }

    pub fn add_to(self, supplement: &mut Supplement) {
        let records = self.0.into_iter().flat_map(|(character, mut bytes)| {
            bytes.resize(MAX_LEN, 0);
            u32::from(character).to_be_bytes().into_iter().chain(bytes)
        });
        supplement.add(resource::Aliases::TAG, records.collect());
    }
}
