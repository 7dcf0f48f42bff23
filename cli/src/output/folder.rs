//! Writing files into a folder, under names of our own making.

use std::fs;
use std::io::{self, Cursor, Write};
use std::path::Path;

use super::file::Opened;

/// Fails if the file is there and may not be written, and changes nothing.
pub fn check_writable(path: &Path) -> io::Result<()> {
    if path.is_symlink() { Ok(()) } else { Opened::new(path).map(drop) }
}

/// Writes a file as `-o` does, but replaces a link and does not follow it: the user chose the folder
/// and not this name, so nothing outside the folder may change.
pub fn write_in_folder(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if path.is_symlink() {
        fs::remove_file(path)?;
    }
    match Opened::new(path)? {
        Opened::Regular(target) => target.commit(&mut Cursor::new(bytes)),
        Opened::Stream(mut stream) => stream.write_all(bytes),
    }
}
