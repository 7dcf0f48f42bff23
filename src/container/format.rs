//! The kinds of file that are recognised, with their names. `recognise.rs` tells them apart.

use core::fmt;

use super::Data;
use super::recognise::{Surroundings, recognise};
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
    /// A ProDOS volume, in block order or in DOS order.
    ProDos,
    /// A 2IMG image of an Apple II disk.
    TwoImg,
    /// A Disk Copy 6 image, which is not read. Only its resource fork tells it.
    Ndif,
    /// A `.dmg` image, which is not read.
    Udif,
    /// An Apple IIgs font file. It opens as a fork with one rFont resource, named after its family.
    IigsFont,
    /// A StuffIt X archive, which is not read.
    StuffItX,
    /// A Compact Pro archive, which is not read.
    CompactPro,
    /// A DiskDoubler file or archive, which is not read.
    DiskDoubler,
    /// A PackIt archive, which is not read.
    PackIt,
    /// A DART disk image, which is not read.
    Dart,
    /// A Binary II archive, which is not read.
    BinaryII,
    /// An ISO 9660 volume, which is not read.
    Iso9660,
    /// A WOZ image of an Apple II disk's raw bits, which is not read.
    Woz,
    /// A MOOF image of a Macintosh disk's raw bits, which is not read.
    Moof,
    /// An Apple DOS 3.3 disk, which is not read.
    Dos33,
    /// A tar archive, which is not read.
    Tar,
    /// A 7-Zip archive, which is not read.
    SevenZip,
    /// A RAR archive, which is not read.
    Rar,
    /// A bzip2 stream, which is not read.
    Bzip2,
    /// An xz stream, which is not read.
    Xz,
}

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
    /// assert_eq!(format.name(), "a StuffIt archive");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn of(data: &Data<'_>) -> Result<Option<Self>, Error> {
        recognise(data, Surroundings::Alone)
    }

    /// Whether a longer file that starts with `head` could be a container. With more than
    /// [`PREAMBLE`](super::limits::PREAMBLE) bytes in hand, this spares unpacking the rest of one that cannot.
    #[doc(hidden)]
    pub fn may_start_with(head: &[u8]) -> bool {
        // A test that reads past `head` fails, and so leaves the question open.
        !matches!(Self::of(&Data::start_of_file(head)), Ok(None))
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
            Self::TwoImg => "a 2IMG image",
            Self::Ndif => "an NDIF (Disk Copy 6) image",
            Self::Udif => "a UDIF (.dmg) image",
            Self::IigsFont => "a IIgs font file",
            Self::StuffItX => "a StuffIt X archive",
            Self::CompactPro => "a Compact Pro archive",
            Self::DiskDoubler => "a DiskDoubler file",
            Self::PackIt => "a PackIt archive",
            Self::Dart => "a DART disk image",
            Self::BinaryII => "a Binary II archive",
            Self::Iso9660 => "an ISO 9660 volume",
            Self::Woz => "a WOZ disk image",
            Self::Moof => "a MOOF disk image",
            Self::Dos33 => "a DOS 3.3 disk",
            Self::Tar => "a tar archive",
            Self::SevenZip => "a 7-Zip archive",
            Self::Rar => "a RAR archive",
            Self::Bzip2 => "a bzip2 file",
            Self::Xz => "an xz file",
        }
    }

    /// A tool that opens it, if this library does not.
    #[doc(hidden)]
    pub const fn opened_by(self) -> Option<&'static str> {
        match self {
            Self::Zip => Some("unzip"),
            Self::Gzip => Some("gunzip"),
            Self::StuffIt | Self::StuffItX | Self::CompactPro | Self::DiskDoubler => Some("unar"),
            Self::PackIt | Self::Iso9660 | Self::Tar | Self::SevenZip | Self::Rar => Some("unar"),
            Self::Bzip2 | Self::Xz => Some("unar"),
            Self::HfsPlus => Some("7-Zip (7z), or hdiutil on macOS"),
            Self::ShrinkIt | Self::BinaryII => Some("NuLib2 (nulib2) or CiderPress II"),
            Self::Dos33 => Some("CiderPress II or AppleCommander"),
            Self::Woz | Self::Moof => Some("CiderPress II or Applesauce"),
            Self::Dart => Some("Disk Copy 6, CiderPress II or Aaru"),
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
