//! Copying a stream to where it can be read in any order: to memory, or to a temporary file.

use alloc::vec::Vec;
use std::io::{self, Read, Seek, SeekFrom, Write};

use tempfile::SpooledTempFile;

use crate::container::{Data, Format, limits};
use crate::find::{BareResource, source_file};
use crate::source::SourceFile;

/// This much of a stream is enough to tell whether it can be a container.
const HEAD_LEN: usize = 2 * limits::PREAMBLE;
/// More than this goes to a temporary file, which has no name and is gone when it is closed.
const MOST_IN_MEMORY: usize = 4 << 20;
const CHUNK_LEN: u64 = 64 << 10;

/// What a stream is read for. If its start shows that it is something else, the rest is left unread.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Want {
    Container,
    ContainerOrSource,
    Anything,
}

impl Want {
    /// For a file of this name in an archive.
    pub fn for_name(name: &str) -> Self {
        // A bare resource can start with anything, and a .dmg image is told by its end.
        let is_dmg = name.to_ascii_lowercase().contains(".dmg");
        if is_dmg || BareResource::of_file_name(name).is_some() {
            Self::Anything
        } else {
            Self::Container
        }
    }

    /// How many more bytes to read of a stream that starts with `head`.
    fn more_after(self, head: &[u8]) -> u64 {
        if self == Self::Anything || Format::may_start_with(head) {
            u64::MAX
        } else if self == Self::ContainerOrSource && source_file::starts_as_source(head) {
            // With the head, this is enough for the compiler to refuse one that is too long.
            SourceFile::MAX_LEN as u64
        } else {
            0
        }
    }
}

pub struct Spooled {
    pub data: Data<'static>,
    /// The stream was read to its end.
    pub is_whole: bool,
    /// What went wrong after `data` was read. Its kind is `FileTooLarge` if that was the limit.
    pub fault: Option<io::Error>,
}

/// Copies up to about `limit` bytes. The error is that of the temporary file; a fault of the stream
/// is part of the result.
pub fn spool(mut stream: impl Read, want: Want, limit: u64) -> io::Result<Spooled> {
    let mut chunk = Vec::new();
    let mut fault = stream.by_ref().take(HEAD_LEN as u64).read_to_end(&mut chunk).err();
    if chunk.len() < HEAD_LEN {
        return Ok(Spooled { data: chunk.into(), is_whole: fault.is_none(), fault });
    }
    let mut rest = stream.take(want.more_after(&chunk));
    let mut file = SpooledTempFile::new(MOST_IN_MEMORY);
    let mut len = 0;
    while !chunk.is_empty() {
        len += chunk.len() as u64;
        // Disk images are mostly zeros, which need take no room in a file.
        if file.is_rolled() && is_zeros(&chunk) {
            file.seek(SeekFrom::Start(len))?;
        } else {
            file.write_all(&chunk)?;
        }
        chunk.clear();
        if len > limit {
            let problem = "the stream exceeds its limit, by default 4 GiB";
            fault = Some(io::Error::new(io::ErrorKind::FileTooLarge, problem));
        } else if fault.is_none() {
            fault = rest.by_ref().take(CHUNK_LEN).read_to_end(&mut chunk).err();
        }
    }
    file.set_len(len)?;
    let is_whole = fault.is_none() && rest.limit() > 0;
    Ok(Spooled { data: Data::from_reader(file)?, is_whole, fault })
}

/// Without a branch for each byte, so that the compiler can use vector instructions.
fn is_zeros(bytes: &[u8]) -> bool {
    bytes.iter().fold(0, |any, byte| any | byte) == 0
}
