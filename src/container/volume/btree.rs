//! The leaves of an HFS B-tree. Their chain lists every record, so the index nodes are not needed.

use alloc::collections::BTreeSet;

use crate::Error;
use crate::bytes::{long, word};
use crate::container::Data;

const NODE_LEN: usize = 512;
const DESCRIPTOR_LEN: usize = 14;
const LEAF: u8 = 0xFF;

/// An iterator over the leaf nodes. It ends after an error that breaks the chain.
pub struct Leaves<'a> {
    /// What to call a node in a message.
    subject: &'static str,
    tree: Data<'a>,
    next: u32,
    seen: BTreeSet<u32>,
}

impl<'a> Leaves<'a> {
    pub fn new(subject: &'static str, tree: Data<'a>) -> Result<Self, Error> {
        let next = long::<24, _>(&read_node(subject, &tree, 0)?);
        Ok(Self { subject, tree, next, seen: BTreeSet::new() })
    }

    fn read(&mut self, number: u32) -> Result<Leaf, Error> {
        let fault = |problem| Error::invalid(self.subject, problem).with_number(number.into());
        if !self.seen.insert(number) {
            return Err(fault("is linked twice: the B-tree has a cycle"));
        }
        let node = read_node(self.subject, &self.tree, number)?;
        if node[8] != LEAF {
            return Err(fault("is linked as a leaf, but is none"));
        }
        self.next = long::<0, _>(&node);
        let leaf = Leaf { node, damage: fault("has a damaged record") };
        if leaf.count() > (NODE_LEN - DESCRIPTOR_LEN) / 2 {
            return Err(fault("counts more records than it can hold"));
        }
        Ok(leaf)
    }
}

impl Iterator for Leaves<'_> {
    type Item = Result<Leaf, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let number = core::mem::take(&mut self.next);
        (number != 0).then(|| self.read(number))
    }
}

fn read_node(subject: &'static str, tree: &Data<'_>, number: u32) -> Result<[u8; NODE_LEN], Error> {
    let outside = Error::invalid(subject, "lies outside its B-tree").with_number(number.into());
    tree.slice(u64::from(number) * NODE_LEN as u64, NODE_LEN as u64)
        .ok_or(outside)?
        .array(subject, 0)
}

pub struct Leaf {
    node: [u8; NODE_LEN],
    /// The error for a record of this node that makes no sense.
    pub damage: Error,
}

impl Leaf {
    fn count(&self) -> usize {
        word::<10, _>(&self.node).into()
    }

    /// Each record's key and the bytes from its value on.
    pub fn records(&self) -> impl Iterator<Item = Result<(&[u8], &[u8]), Error>> {
        let offsets = self.node.as_chunks().0.iter().rev().take(self.count());
        let records = offsets.map(|&offset| self.record(u16::from_be_bytes(offset).into()));
        records
            .filter(|record| !matches!(record, Some(([], _))))
            .map(|record| record.ok_or(self.damage))
    }

    fn record(&self, at: usize) -> Option<(&[u8], &[u8])> {
        let (&key_len, rest) =
            self.node.get(at..).filter(|_| at >= DESCRIPTOR_LEN)?.split_first()?;
        let value_at = (at + 1 + usize::from(key_len)).next_multiple_of(2);
        Some((rest.get(..key_len.into())?, self.node.get(value_at..)?))
    }
}
