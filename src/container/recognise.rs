//! Telling formats apart by their content.
//!
//! Each reader has its own test, and `signature.rs` has those of the formats that are only named.
//! This file gives their order: the strongest evidence first, since many a file passes two tests.
//! A hybrid CD is both HFS and ISO 9660, for one, and we want the side that we can read.

use super::fork::{iigs, iigs_font, mac, rez};
use super::volume::{self, partition, pro_dos};
use super::wrapper::{apple_single, bin_hex, disk_copy, mac_binary, two_img};
use super::{Data, Format, dcmp, limits, signature, unicode_text};
use crate::Error;

/// The start of a file that is read once for all tests. Those that look further read for themselves.
const HEAD_LEN: u64 = 2560;
/// Zeros may follow a text, as padding, but none stands this near its start.
const FIRST_LINE_LEN: usize = 64;

/// Where a file was met, which decides how much evidence is needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Surroundings {
    /// The user named it, so it probably is a container.
    Alone,
    /// On a volume or in an archive, where most files are ordinary ones.
    AmongOthers,
}

impl Surroundings {
    /// A file that has a path lies inside something.
    pub const fn of_path(path: &str) -> Self {
        if path.is_empty() { Self::Alone } else { Self::AmongOthers }
    }
}

pub fn recognise(data: &Data<'_>, surroundings: Surroundings) -> Result<Option<Format>, Error> {
    let head = data.clamped(0, HEAD_LEN).into_bytes()?;
    if let Some(format) = readable_binary(&head, data, surroundings)? {
        return Ok(Some(format));
    }
    if let Some(format) = signature::unread_format(&head, data)? {
        return Ok(Some(format));
    }
    if let Some(format) = readable_text(&head, data, surroundings)? {
        return Ok(Some(format));
    }
    if surroundings == Surroundings::AmongOthers {
        return Ok(None);
    }
    if signature::ends_as_zip(data) {
        return Ok(Some(Format::Zip));
    }
    Ok(damaged(&head))
}

fn readable_binary(
    head: &[u8],
    data: &Data<'_>,
    surroundings: Surroundings,
) -> Result<Option<Format>, Error> {
    let format = if let Some(format) = apple_single::recognise(head) {
        format
    } else if signature::starts_as_zip(head) {
        Format::Zip
    } else if head.starts_with(signature::GZIP) {
        Format::Gzip
    } else if head.starts_with(two_img::SIGNATURE) {
        Format::TwoImg
    } else if head.starts_with(&dcmp::SIGNATURE) {
        Format::Compressed
    } else if mac::recognise(head, data)? {
        Format::MacFork
    } else if iigs::recognise(head, data)? {
        Format::IigsFork
    } else if disk_copy::recognise(head, data.len()) {
        Format::DiskCopy
    } else if signature::is_dart(head, data.len()) {
        // We do not read it, but it can pass the weaker test for MacBinary I.
        Format::Dart
    } else if mac_binary::recognise(head, data.len(), surroundings) {
        Format::MacBinary
    } else if partition::recognise(head, data)? {
        Format::PartitionMap
    } else if let Some(format) = volume::recognise(head) {
        format
    } else if pro_dos::is_in_dos_order(data)? {
        Format::ProDos
    } else if iigs_font::recognise(head) {
        Format::IigsFont
    } else {
        return Ok(None);
    };
    Ok(Some(format))
}

/// BinHex or DeRez, which other text may precede.
fn readable_text(
    head: &[u8],
    data: &Data<'_>,
    surroundings: Surroundings,
) -> Result<Option<Format>, Error> {
    let is_binary = head.iter().take(FIRST_LINE_LEN).any(|&byte| byte == 0);
    if is_binary && !unicode_text::has_mark(head) {
        return Ok(None);
    }
    let preamble_len = match surroundings {
        Surroundings::Alone => limits::PREAMBLE,
        Surroundings::AmongOthers => limits::INNER_PREAMBLE,
    };
    let text = unicode_text::decode(data.clamped(0, preamble_len as u64).into_bytes()?);
    if !bin_hex::code_offsets(&text).is_empty() {
        return Ok(Some(Format::BinHex));
    }
    // `resource` statements give no resources. They count only to tell a user so.
    let is_rez = rez::has_statement(&text, b"data")
        || (surroundings == Surroundings::Alone && rez::has_statement(&text, b"resource"));
    Ok(is_rez.then_some(Format::Rez))
}

/// Goes by a signature alone, so that the reader can say what is wrong behind it.
fn damaged(head: &[u8]) -> Option<Format> {
    if head.starts_with(b"StuffIt ") {
        return Some(Format::StuffIt);
    }
    if mac::has_usual_header(head) {
        return Some(Format::MacFork);
    }
    // A volume's signature has two bytes, which turn up by chance, in sounds above all. So the boot
    // blocks before it must be real ones, or blank.
    let has_boot_blocks = head.starts_with(b"LK") || head.starts_with(&[0; 16]);
    if has_boot_blocks && head.contains(&0) { volume::by_signature(head) } else { None }
}
