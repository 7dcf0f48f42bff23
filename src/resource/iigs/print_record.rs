//! rPrintRecord.

use super::Rect;
use super::reader::Reader;
use crate::Error;

/// The settings of the Print Manager. The note gives 160 bytes, but the record has 140.
#[doc(alias = "rPrintRecord")]
#[derive(Clone, Copy, Debug)]
pub struct PrintRecord<'a>(&'a [[u8; 2]]);

impl<'a> PrintRecord<'a> {
    /// What the note gives.
    #[cfg(feature = "source")]
    pub(crate) const RESOURCE_LEN: usize = 160;

    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than 140 bytes.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        Ok(Self(Reader::new(data, 0).bytes("rPrintRecord", 140)?.as_chunks().0))
    }

    const fn word(self, offset: usize) -> u16 {
        u16::from_le_bytes(self.0[offset / 2])
    }

    fn rect(self, offset: usize) -> Rect {
        Rect::from_words([0, 2, 4, 6].map(|edge| self.word(offset + edge)))
    }

    /// The printable area.
    #[doc(alias = "rPage")]
    pub fn page(self) -> Rect {
        self.rect(8)
    }

    /// The paper, in the same coordinates.
    #[doc(alias = "rPaper")]
    pub fn paper(self) -> Rect {
        self.rect(16)
    }

    /// The version of the Print Manager.
    #[doc(alias = "prVersion")]
    pub const fn version(self) -> u16 {
        self.word(0)
    }

    /// The kind of printer.
    #[doc(alias = "iDev")]
    pub const fn device(self) -> u16 {
        self.word(2)
    }

    /// Dots an inch, down.
    #[doc(alias = "iVRes")]
    pub const fn vertical_resolution(self) -> u16 {
        self.word(4)
    }

    /// Dots an inch, across.
    #[doc(alias = "iHRes")]
    pub const fn horizontal_resolution(self) -> u16 {
        self.word(6)
    }

    /// The quality bits.
    #[doc(alias = "wDev")]
    pub const fn quality(self) -> u16 {
        self.word(24)
    }

    /// How the paper is fed.
    pub const fn feed(self) -> u16 {
        self.word(32)
    }

    /// The kind of paper.
    pub const fn paper_type(self) -> u16 {
        self.word(34)
    }

    /// An ImageWriter's carriage width, or a LaserWriter's vertical sizing.
    #[doc(alias = "crWidth")]
    pub const fn carriage_width(self) -> u16 {
        self.word(36)
    }

    /// A LaserWriter's reduction, in percent.
    pub const fn reduction(self) -> u16 {
        self.word(38)
    }

    /// The first page to print.
    #[doc(alias = "iFstPage")]
    pub const fn first_page(self) -> u16 {
        self.word(80)
    }

    /// The last one.
    #[doc(alias = "iLstPage")]
    pub const fn last_page(self) -> u16 {
        self.word(82)
    }

    /// The number of copies.
    #[doc(alias = "iCopies")]
    pub const fn copies(self) -> u16 {
        self.word(84)
    }
}
