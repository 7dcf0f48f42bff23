//! An HFS volume with blocks of 512 bytes and one record in each leaf.

use super::{long, padded, pstring, put, word};

pub const ROOT: usize = 2;
/// Where the master directory block starts.
pub const INFO: usize = 1024;
const FIRST_BLOCK: usize = 2048;

#[derive(Default)]
pub struct Volume {
    blocks: Vec<u8>,
    catalog: Vec<Vec<u8>>,
    overflow: Vec<Vec<u8>>,
    pub blessed_folder: usize,
}

impl Volume {
    pub fn folder(&mut self, parent: usize, name: &[u8]) -> usize {
        let number = 16 + self.catalog.len();
        let mut value = [0; 70];
        value[0] = 1;
        put(&mut value, 6, &long(number));
        self.add(parent, name, &value);
        number
    }

    /// Each block of a fork is an extent, so one of over three blocks overflows.
    pub fn file(
        &mut self,
        parent: usize,
        name: &[u8],
        kind: &[u8; 4],
        data: &[u8],
        resources: &[u8],
    ) {
        let number = 16 + self.catalog.len();
        let mut value = [0; 102];
        value[0] = 2;
        put(&mut value, 4, kind);
        put(&mut value, 20, &long(number));
        for (fork, bytes, len_at, extents_at) in [(0, data, 26, 74), (0xFF, resources, 36, 86)] {
            let (first, count) = self.store(bytes);
            let extents: Vec<u8> =
                (first..first + count).flat_map(|block| [word(block), word(1)].concat()).collect();
            put(&mut value, len_at, &long(bytes.len()));
            put(&mut value, extents_at, &extents[..extents.len().min(12)]);
            for (index, three) in extents.chunks(12).enumerate().skip(1) {
                self.overflow
                    .push([&[7, fork][..], &long(number), &word(3 * index), three].concat());
            }
        }
        self.add(parent, name, &value);
    }

    pub fn finish(mut self) -> Vec<u8> {
        let mut disk = vec![0; FIRST_BLOCK];
        for (at, tree) in [(130, tree(&self.overflow)), (146, tree(&self.catalog))] {
            let (first, count) = self.store(&tree);
            put(
                &mut disk,
                INFO + at,
                &[&long(tree.len())[..], &word(first), &word(count)].concat(),
            );
        }
        put(&mut disk, INFO, b"BD");
        put(&mut disk, INFO + 18, &[&word(self.blocks.len() / 512)[..], &long(512)].concat());
        put(&mut disk, INFO + 28, &word(FIRST_BLOCK / 512));
        put(&mut disk, INFO + 36, &pstring(b"Volume"));
        put(&mut disk, INFO + 92, &long(self.blessed_folder));
        [disk, self.blocks].concat()
    }

    fn add(&mut self, parent: usize, name: &[u8], value: &[u8]) {
        let key = pstring(&[&[0], &long(parent)[..], &pstring(name)].concat());
        self.catalog.push([&padded(&key, 2), value].concat());
    }

    fn store(&mut self, bytes: &[u8]) -> (usize, usize) {
        let first = self.blocks.len() / 512;
        self.blocks.extend(padded(bytes, 512));
        (first, bytes.len().div_ceil(512))
    }
}

/// Where the catalog's leaf with this record starts, counting from the last one added, which is 1.
pub fn leaf_from_end(disk: &[u8], count: usize) -> usize {
    disk.len() - 512 * count
}

fn tree(records: &[Vec<u8>]) -> Vec<u8> {
    let mut nodes = vec![0; 512 * (1 + records.len())];
    put(&mut nodes, 24, &long(records.len().min(1)));
    for (number, (node, record)) in (1..).zip(nodes.chunks_mut(512).skip(1).zip(records)) {
        put(node, 0, &long(if number == records.len() { 0 } else { number + 1 }));
        put(node, 8, &[0xFF, 1, 0, 1]);
        put(node, 14, record);
        put(node, 510, &word(14));
    }
    nodes
}
