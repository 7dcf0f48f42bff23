//! Telling formats apart by their content.

use core::fmt;

use super::fork::{iigs, mac, rez};
use super::volume::{self, hfs, partition};
use super::wrapper::{bin_hex, disk_copy, mac_binary};
use super::{Data, dcmp, limits, utf16};
use crate::Error;

/// A kind of file that is recognised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A Macintosh resource fork.
    MacFork,
    /// An Apple IIgs resource fork.
    IigsFork,
    /// One compressed resource, with its header.
    Compressed,
    /// The text that DeRez prints.
    Rez,
    /// AppleSingle.
    AppleSingle,
    /// AppleDouble.
    AppleDouble,
    /// MacBinary I, II or III.
    MacBinary,
    /// BinHex 4.
    BinHex,
    /// A DiskCopy 4.2 image.
    DiskCopy,
    /// A disk with an Apple partition map.
    PartitionMap,
    /// An HFS volume.
    Hfs,
    /// An MFS volume.
    Mfs,
    /// A zip archive; see [`Walk::with_unpacker`](super::Walk::with_unpacker).
    Zip,
    /// A gzip stream; see [`Walk::with_unpacker`](super::Walk::with_unpacker).
    Gzip,
    /// A StuffIt archive, which is not read.
    StuffIt,
    /// An HFS Plus volume, which is not read.
    HfsPlus,
    /// A ShrinkIt archive, which is not read.
    ShrinkIt,
    /// A ProDOS volume, which is not read.
    ProDos,
    /// A 2IMG disk image, which is not read.
    TwoImg,
    /// A Disk Copy 6 image, which is not read. Only its resource fork tells it.
    Ndif,
    /// A `.dmg` image, which is not read.
    Udif,
}

/// Enough for every signature but the texts': the last is a CD's partition map.
const HEAD_LEN: u64 = 2560;

impl Format {
    /// The format of `data`, if it is a known one. A file that is plainly of a format, but cut short
    /// or damaged, counts as that format.
    ///
    /// # Errors
    ///
    /// The data cannot be read.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::container::Format;
    ///
    /// let format = Format::of(&b"SIT!\0\x01\0\0\0\x16rLau"[..].into())?.unwrap();
    /// assert_eq!((format.name(), format.opened_by()), ("a StuffIt archive", Some("unar")));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn of(data: &Data<'_>) -> Result<Option<Self>, Error> {
        Self::recognise(data, false)
    }

    /// Whether a longer file that starts with `head` could be a container. With more than
    /// [`limits::PREAMBLE`] bytes in hand, this spares unpacking the rest of one that cannot.
    pub fn may_start_with(head: &[u8]) -> bool {
        !matches!(Self::of(&Data::start_of_file(head)), Ok(None))
    }

    /// Most files among others are ordinary ones, so there weak evidence is not enough.
    pub(super) fn recognise(data: &Data<'_>, among_others: bool) -> Result<Option<Self>, Error> {
        let head = data.clamped(0, HEAD_LEN).into_bytes()?;
        let mut format =
            Self::of_binary(&head, data, among_others)?.or_else(|| Self::of_unread(&head));
        // A UDIF image that is not compressed is its volume, and is read as one.
        let trailer = data.len().checked_sub(512).map(|at| data.array("trailer", at));
        if format.is_none() && trailer == Some(Ok(*b"koly")) {
            format = Some(Self::Udif);
        }
        // Zeros may follow a text, as padding, but none stands in its first lines.
        let may_be_text = utf16::has_mark(&head) || !head.iter().take(64).any(|&byte| byte == 0);
        if format.is_none() && may_be_text {
            let len = if among_others { limits::INNER_PREAMBLE } else { limits::PREAMBLE };
            let text = utf16::to_utf8(data.clamped(0, len as u64).into_bytes()?);
            format = Self::of_text(&text, among_others);
        }
        Ok(format.or_else(|| if among_others { None } else { Self::of_damaged(&head) }))
    }

    fn of_binary(head: &[u8], data: &Data<'_>, among_others: bool) -> Result<Option<Self>, Error> {
        Ok(Some(match head {
            [0, 5, 0x16, 0, ..] | [0, 0x16, 5, 0, ..] => Self::AppleSingle,
            [0, 5, 0x16, 7, ..] | [7, 0x16, 5, 0, ..] => Self::AppleDouble,
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Self::Zip,
            [0x1F, 0x8B, 8, ..] => Self::Gzip,
            _ if head.starts_with(&dcmp::SIGNATURE) => Self::Compressed,
            _ if mac::recognise(head, data)? => Self::MacFork,
            _ if iigs::recognise(head, data)? => Self::IigsFork,
            _ if disk_copy::recognise(head, data.len()) => Self::DiskCopy,
            _ if mac_binary::recognise(head, data.len(), among_others) => Self::MacBinary,
            _ if partition::recognise(head) => Self::PartitionMap,
            _ => return Ok(volume::recognise(head)),
        }))
    }

    fn of_unread(head: &[u8]) -> Option<Self> {
        const SHRINK_IT: &[u8] = b"\x4E\xF5\x46\xE9\x6C\xE5";
        let has =
            |at: usize, mark: &[u8]| head.get(at..).is_some_and(|rest| rest.starts_with(mark));
        // The volume directory: no block before it, a volume header, 13 entries of 39 bytes.
        let is_pro_dos =
            |at: usize| has(at, &[0, 0]) && has(at + 35, &[39, 13]) && head[at + 4] >> 4 == 0xF;
        if has(0, b"SIT!") || has(10, b"rLau") || has(0, b"StuffIt (c)") || has(0, b"StuffIt!") {
            Some(Self::StuffIt)
        } else if has(1024, b"H+\0") || has(1024, b"HX\0") {
            Some(Self::HfsPlus)
        } else if has(0, SHRINK_IT) || has(128, SHRINK_IT) {
            Some(Self::ShrinkIt)
        } else if has(0, b"2IMG") {
            Some(Self::TwoImg)
        } else {
            is_pro_dos(1024).then_some(Self::ProDos)
        }
    }

    fn of_text(text: &[u8], among_others: bool) -> Option<Self> {
        if bin_hex::starts(text).next().is_some() {
            return Some(Self::BinHex);
        }
        let is_rez = rez::has_statement(text, b"data")
            || !among_others && rez::has_statement(text, b"resource");
        is_rez.then_some(Self::Rez)
    }

    /// A signature alone, so that the reader can say what is wrong behind it.
    fn of_damaged(head: &[u8]) -> Option<Self> {
        // Two bytes of signature turn up by chance, in sounds above all.
        let has_boot_blocks = head.starts_with(b"LK") || head.starts_with(&[0; 16]);
        match head.get(hfs::SIGNATURE_AT..).and_then(<[u8]>::first_chunk) {
            _ if head.starts_with(b"StuffIt ") => Some(Self::StuffIt),
            _ if mac::has_usual_header(head) => Some(Self::MacFork),
            _ if !has_boot_blocks || !head.contains(&0) => None,
            Some(b"BD") => Some(Self::Hfs),
            Some(b"\xD2\xD7") => Some(Self::Mfs),
            Some(b"H+" | b"HX") => Some(Self::HfsPlus),
            _ => None,
        }
    }

    /// What to call it in a sentence, such as `an HFS volume`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::MacFork => "a resource fork",
            Self::IigsFork => "a IIgs resource fork",
            Self::Compressed => "a compressed resource",
            Self::Rez => "DeRez text",
            Self::AppleSingle => "an AppleSingle file",
            Self::AppleDouble => "an AppleDouble file",
            Self::MacBinary => "a MacBinary file",
            Self::BinHex => "a BinHex file",
            Self::DiskCopy => "a DiskCopy 4.2 image",
            Self::PartitionMap => "a partitioned disk",
            Self::Hfs => "an HFS volume",
            Self::Mfs => "an MFS volume",
            Self::Zip => "a zip archive",
            Self::Gzip => "a gzip file",
            Self::StuffIt => "a StuffIt archive",
            Self::HfsPlus => "an HFS Plus volume",
            Self::ShrinkIt => "a ShrinkIt archive",
            Self::ProDos => "a ProDOS volume",
            Self::TwoImg => "a 2IMG image of a ProDOS or other Apple II disk",
            Self::Ndif => "an NDIF (Disk Copy 6) image",
            Self::Udif => "a UDIF (.dmg) image",
        }
    }

    /// A tool that opens it, if this library does not.
    pub const fn opened_by(self) -> Option<&'static str> {
        match self {
            Self::Zip => Some("unzip"),
            Self::Gzip => Some("gunzip"),
            Self::StuffIt => Some("unar"),
            Self::HfsPlus => Some("7-Zip (7z), or hdiutil on macOS"),
            Self::ShrinkIt => Some("NuLib2 (nulib2) or CiderPress II"),
            Self::ProDos | Self::TwoImg => Some("CiderPress II or AppleCommander"),
            Self::Ndif => Some("Disk Copy 6, Aaru or ndif2raw"),
            Self::Udif => Some("dmg2img, 7-Zip (7z), or hdiutil on macOS"),
            _ => None,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
