//! //! rPrintRecord: the page set-up and the print job that the IIgs Print Manager saves with a document.
//! //!
//! //! Most of the record is private to the printer's driver. The fields here are those that Apple documents.

use super::Rect;
use super::reader::{IigsReader, WordField};
use crate::Error;

const VERSION: WordField = WordField::new("version", 0);
const DEVICE: WordField = WordField::new("device", 2);
const VERTICAL_RESOLUTION: WordField = WordField::new("vertical_resolution", 4);
const HORIZONTAL_RESOLUTION: WordField = WordField::new("horizontal_resolution", 6);
const QUALITY: WordField = WordField::new("quality", 24);
const FEED: WordField = WordField::new("feed", 32);
const PAPER_TYPE: WordField = WordField::new("paper_type", 34);
const CARRIAGE_WIDTH: WordField = WordField::new("carriage_width", 36);
const REDUCTION: WordField = WordField::new("reduction", 38);
const FIRST_PAGE: WordField = WordField::new("first_page", 80);
const LAST_PAGE: WordField = WordField::new("last_page", 82);
const COPIES: WordField = WordField::new("copies", 84);
#[cfg(feature = "source")]
pub(crate) const WORDS: &[WordField] = &[
    VERSION,
    DEVICE,
    VERTICAL_RESOLUTION,
    HORIZONTAL_RESOLUTION,
    QUALITY,
    FEED,
    PAPER_TYPE,
    CARRIAGE_WIDTH,
    REDUCTION,
    FIRST_PAGE,
    LAST_PAGE,
    COPIES,
];

// The first word of each rectangle.
pub(crate) const PAGE: WordField = WordField::new("page", 8);
pub(crate) const PAPER: WordField = WordField::new("paper", 16);

pub(crate) const RECORD_LEN: usize = 140;
/// What the note gives.
#[cfg(feature = "source")]
pub(crate) const RESOURCE_LEN: usize = 160;

/// The settings of the Print Manager. The note gives 160 bytes, but the record has 140.
#[doc(alias = "rPrintRecord")]
#[derive(Clone, Copy, Debug)]
pub struct PrintRecord<'a>(&'a [u8]);

impl<'a> PrintRecord<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than 140 bytes.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        IigsReader::new(data, 0).bytes("rPrintRecord", RECORD_LEN).map(Self)
    }

    /// The printable area.
    #[doc(alias = "rPage")]
    pub fn page(self) -> Rect {
        Rect::read(&self.0[PAGE.offset..])
    }

    /// The paper, in the same coordinates.
    #[doc(alias = "rPaper")]
    pub fn paper(self) -> Rect {
        Rect::read(&self.0[PAPER.offset..])
    }

    /// The version of the Print Manager.
    #[doc(alias = "prVersion")]
    pub const fn version(self) -> u16 {
        VERSION.get(self.0)
    }

    /// The kind of printer.
    #[doc(alias = "iDev")]
    pub const fn device(self) -> u16 {
        DEVICE.get(self.0)
    }

    /// Dots an inch, down.
    #[doc(alias = "iVRes")]
    pub const fn vertical_resolution(self) -> u16 {
        VERTICAL_RESOLUTION.get(self.0)
    }

    /// Dots an inch, across.
    #[doc(alias = "iHRes")]
    pub const fn horizontal_resolution(self) -> u16 {
        HORIZONTAL_RESOLUTION.get(self.0)
    }

    /// The quality bits.
    #[doc(alias = "wDev")]
    pub const fn quality(self) -> u16 {
        QUALITY.get(self.0)
    }

    /// How the paper is fed.
    pub const fn feed(self) -> u16 {
        FEED.get(self.0)
    }

    /// The kind of paper.
    pub const fn paper_type(self) -> u16 {
        PAPER_TYPE.get(self.0)
    }

    /// An ImageWriter's carriage width, or a LaserWriter's vertical sizing.
    #[doc(alias = "crWidth")]
    pub const fn carriage_width(self) -> u16 {
        CARRIAGE_WIDTH.get(self.0)
    }

    /// A LaserWriter's reduction, in percent.
    pub const fn reduction(self) -> u16 {
        REDUCTION.get(self.0)
    }

    /// The first page to print.
    #[doc(alias = "iFstPage")]
    pub const fn first_page(self) -> u16 {
        FIRST_PAGE.get(self.0)
    }

    /// The last one.
    #[doc(alias = "iLstPage")]
    pub const fn last_page(self) -> u16 {
        LAST_PAGE.get(self.0)
    }

    /// The number of copies.
    #[doc(alias = "iCopies")]
    pub const fn copies(self) -> u16 {
        COPIES.get(self.0)
    }
}
