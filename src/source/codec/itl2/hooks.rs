//! The start of an `'itl2'` that has our sorting hooks.

use alloc::{vec, vec::Vec};

use crate::resource::itl2::PLAIN_WORDS;
use crate::resource::{Hook, Itl2};
use crate::source::codec::order_tables::OrderTables;
use crate::source::codec::set_word;

// A word for each hook, which is its offset in the code, and then the code.
const RANK_HOOKS: &[u8] = include_bytes!("../../m68k/sort_hooks.bin");
const LEVEL_HOOKS: &[u8] = include_bytes!("../../m68k/level_hooks.bin");

/// An order table of version 1, or one of version 2. Each has its own hooks.
pub enum OurOrder {
    Ranks(Vec<u8>),
    Levels(OrderTables),
}

/// A long header, then an order table (of version 2, only its header) and the hooks that read it, or else empty hooks.
pub fn header_and_hooks(order_table: Option<&OurOrder>) -> Vec<u8> {
    let mut resource = vec![0; Itl2::LONG_HEADER_LEN];
    for (field, usual) in PLAIN_WORDS {
        field.set(&mut resource, usual.into());
    }
    let mut entry_points = [0; Hook::ALL.len()];
    let mut code = &Hook::EMPTY_CODE[..];
    if let Some(order_table) = order_table {
        // The hooks and the view both expect the table directly after the header.
        let (table, assembled) = match order_table {
            OurOrder::Ranks(table) => (&table[..], RANK_HOOKS),
            OurOrder::Levels(tables) => (&tables.header()[..], LEVEL_HOOKS),
        };
        append_padded(&mut resource, table);
        let (index, after_index) = assembled.split_at(2 * Hook::ALL.len());
        for (entry_point, &word) in entry_points.iter_mut().zip(index.as_chunks().0) {
            *entry_point = u16::from_be_bytes(word).into();
        }
        code = after_index;
    }
    let code_start = resource.len();
    append_padded(&mut resource, code);
    for (hook, entry_point) in Hook::ALL.into_iter().zip(entry_points) {
        set_word(&mut resource, hook.pointer().offset_at, code_start + entry_point);
    }
    resource
}

/// A 68000 can read words and run code only at even addresses.
fn append_padded(resource: &mut Vec<u8>, block: &[u8]) {
    resource.extend(block);
    resource.resize(resource.len().next_multiple_of(2), 0);
}
