//! The leaves of an HFS B-tree (*Inside Macintosh: Files*, chapter 2, "B*-Trees").
//!
//! The leaves are linked in a chain that lists every record, so the index nodes are not needed.
//! A node starts with a descriptor, and ends with the offsets of its records, last one first.

use alloc::collections::BTreeSet;

use crate::Error;
use crate::bytes::{long, word};
use crate::container::Data;

const NODE_LEN: usize = 512;

// The descriptor.
const NEXT_NODE_AT: usize = 0;
const KIND_AT: usize = 8;
const RECORD_COUNT_AT: usize = 10;
const DESCRIPTOR_LEN: usize = 14;
/// In node 0, the tree's header.
const FIRST_LEAF_AT: usize = 24;

const LEAF_KIND: u8 = 0xFF;

/// An iterator over the leaf nodes. It ends after an error that breaks the chain.
pub struct Leaves<'a> {
    /// What to call a node in a message.
    subject: &'static str,
    tree: Data<'a>,
    /// The number of the next leaf, or 0 at the end.
    next: u32,
    seen: BTreeSet<u32>,
}

impl<'a> Leaves<'a> {
    pub fn new(subject: &'static str, tree: Data<'a>) -> Result<Self, Error> {
        let header = read_node(subject, &tree, 0)?;
        let next = long::<FIRST_LEAF_AT, _>(&header);
        Ok(Self { subject, tree, next, seen: BTreeSet::new() })
    }

    fn read(&mut self, number: u32) -> Result<LeafNode, Error> {
        let fault = |problem| Error::invalid(self.subject, problem).with_number(number.into());
        if !self.seen.insert(number) {
            return Err(fault("is linked twice: the B-tree has a cycle"));
        }
        let node = read_node(self.subject, &self.tree, number)?;
        if node[KIND_AT] != LEAF_KIND {
            return Err(fault("is linked as a leaf, but is none"));
        }
        self.next = long::<NEXT_NODE_AT, _>(&node);
        let leaf = LeafNode { node, damage: fault("has a damaged record") };
        if leaf.record_count() > (NODE_LEN - DESCRIPTOR_LEN) / 2 {
            return Err(fault("counts more records than it can hold"));
        }
        Ok(leaf)
    }
}

impl Iterator for Leaves<'_> {
    type Item = Result<LeafNode, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        // The chain ends here unless `read` gets far enough to find the next link.
        let number = core::mem::take(&mut self.next);
        (number != 0).then(|| self.read(number))
    }
}

fn read_node(subject: &'static str, tree: &Data<'_>, number: u32) -> Result<[u8; NODE_LEN], Error> {
    let outside = Error::invalid(subject, "lies outside its B-tree").with_number(number.into());
    let node = tree.slice(u64::from(number) * NODE_LEN as u64, NODE_LEN as u64).ok_or(outside)?;
    node.array(subject, 0)
}

pub struct LeafNode {
    node: [u8; NODE_LEN],
    /// The error for a record of this node that makes no sense.
    pub damage: Error,
}

pub struct LeafRecord<'a> {
    pub key: &'a [u8],
    /// The bytes from the record's value to the end of the node.
    pub value: &'a [u8],
}

impl LeafNode {
    fn record_count(&self) -> usize {
        word::<RECORD_COUNT_AT, _>(&self.node).into()
    }

    /// The records, without the deleted ones, whose keys are empty.
    pub fn records(&self) -> impl Iterator<Item = Result<LeafRecord<'_>, Error>> {
        let (words, _) = self.node.as_chunks();
        let offsets = words.iter().rev().take(self.record_count());
        offsets
            .map(|&offset| self.record(u16::from_be_bytes(offset).into()).ok_or(self.damage))
            .filter(|record| !record.as_ref().is_ok_and(|record| record.key.is_empty()))
    }

    /// A record is the key's length, the key, padding to an even offset, and the value.
    fn record(&self, at: usize) -> Option<LeafRecord<'_>> {
        if at < DESCRIPTOR_LEN {
            return None;
        }
        let key_end = at + 1 + usize::from(*self.node.get(at)?);
        let key = self.node.get(at + 1..key_end)?;
        let value = self.node.get(key_end.next_multiple_of(2)..)?;
        Some(LeafRecord { key, value })
    }
}
