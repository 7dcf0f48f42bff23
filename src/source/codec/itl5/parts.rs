//! Places the parts of a table whose header has a 16-bit offset for each, and no lengths.
//!
//! A dump states each offset, and the end, under `offsets`. A build starts no part earlier than
//! that, and later if an edit has made the one before it longer.

use alloc::{format, vec, vec::Vec};

use crate::resource::field::Field;
use crate::source::SourceError;
use crate::source::codec::set_size;
use crate::source::toml::{Section, Table};

const END: &str = "end";

pub struct Parts {
    header_len: usize,
    parts: Vec<(Field, Vec<u8>)>,
}

impl Parts {
    pub const KEY: &str = "offsets";

    pub fn explain(pointers: &[Field], data: &[u8], table: &mut Table) {
        let mut offsets = Table::inline();
        for pointer in pointers {
            offsets.set(pointer.key, pointer.word(data));
        }
        table.set(Self::KEY, offsets.with(END, data.len() as i64));
    }

    pub const fn new(header_len: usize) -> Self {
        Self { header_len, parts: Vec::new() }
    }

    pub fn add(&mut self, pointer: Field, content: Vec<u8>) {
        self.parts.push((pointer, content));
    }

    /// The table, with the offsets in its header. The part of `fixed` must lie where it is stated.
    pub fn place(
        self,
        section: &Section<'_>,
        fixed: Option<Field>,
    ) -> Result<Vec<u8>, SourceError> {
        let offsets = section.section(Self::KEY)?;
        let keys: Vec<&str> = self.parts.iter().map(|(pointer, _)| pointer.key).collect();
        offsets.allow_only(&[&keys[..], &[END]].concat())?;
        let mut ordered = Vec::new();
        for (pointer, content) in self.parts {
            ordered.push((offsets.integer(pointer.key, 0..=0xFFFF_usize)?, pointer, content));
        }
        ordered.sort_by_key(|&(stated, ..)| stated);

        let mut data = vec![0; self.header_len];
        for (stated, pointer, content) in ordered {
            let start = match stated {
                Some(stated) if stated >= data.len() => stated,
                Some(_) if fixed.is_some_and(|fixed| fixed.key == pointer.key) => {
                    let key = pointer.key;
                    let message =
                        format!("`{key}` no longer fit at their offset; move what is before them");
                    return Err(offsets.error(message));
                }
                _ => data.len().next_multiple_of(2),
            };
            data.resize(start, 0);
            data.extend(content);
            set_size(pointer, &mut data, start);
        }
        let end = offsets.integer(END, 0..=0xFFFF)?.filter(|&end| end >= data.len());
        data.resize(end.unwrap_or(data.len().next_multiple_of(2)), 0);
        if data.len() > 0xFFFF { Err(section.error("this table exceeds 64 kB")) } else { Ok(data) }
    }
}
