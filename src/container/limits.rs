//! What the readers refuse, so that no input costs time or memory without bound.

/// Containers inside one another.
pub const NESTING: usize = 10;
/// Bytes of one resource once it is decompressed. A whole Macintosh fork ends at 16 MiB.
pub const PLAIN_RESOURCE: usize = 32 << 20;
/// Bytes of all the resources of a fork, besides [`FORK_GROWTH`] times the fork's own. Many entries
/// may share one compressed body.
pub const PLAIN_FORK: usize = 64 << 20;
/// See [`PLAIN_FORK`].
pub const FORK_GROWTH: usize = 32;
/// Bytes of one fork or one text (BinHex, DeRez), which are read into memory whole.
pub const IN_MEMORY: u64 = 256 << 20;
/// Folders inside one another on a volume.
pub const FOLDER_DEPTH: usize = 256;
/// Bytes of the holes in all the sparse files that one walk meets. A file may take half of what is
/// left, so that huge ones leave room for the small ones after them.
pub const SPARSE: u64 = 512 << 20;
/// Entries of a partition map.
pub const PARTITIONS: u32 = 256;
/// Bytes of other text that may stand before BinHex or the first DeRez statement.
pub const PREAMBLE: usize = 1 << 20;
/// The same for a file on a volume or in an archive, where most texts are neither.
pub(super) const INNER_PREAMBLE: usize = 32 << 10;
