//! //! The IIgs resources that are lists: rTaggedStrings, rPatternList and rRectList.
//! //!
//! //! The first and the last start with a count. A list of patterns has none, and fills its resource.

#[cfg(feature = "source")]
use super::reader::WORD_LEN;
use super::reader::{IigsReader, WordField};
use crate::Error;

#[cfg(feature = "source")]
pub(crate) const COUNT_LEN: usize = WORD_LEN;

const TOP: WordField = WordField::new("top", 0);
const LEFT: WordField = WordField::new("left", 2);
const BOTTOM: WordField = WordField::new("bottom", 4);
const RIGHT: WordField = WordField::new("right", 6);
pub(crate) const EDGES: [WordField; 4] = [TOP, LEFT, BOTTOM, RIGHT];
pub(crate) const RECT_LEN: usize = RIGHT.end();

/// The bytes that a tagged string takes with its key and its length byte.
#[cfg(feature = "source")]
pub(crate) const fn pair_len(text: &[u8]) -> usize {
    WORD_LEN + 1 + text.len()
}

/// Strings, each with a number as its key.
#[doc(alias = "rTaggedStrings")]
#[derive(Clone, Copy, Debug)]
pub struct TaggedStrings<'a> {
    count: u16,
    pairs: IigsReader<'a>,
}

impl<'a> TaggedStrings<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It has no count.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut pairs = IigsReader::new(data, 0);
        let count = pairs.word("rTaggedStrings count")?;
        Ok(Self { count, pairs })
    }

    /// Each key with its string, in the stored order. An error ends the iteration.
    pub fn iter(self) -> impl Iterator<Item = Result<(u16, &'a [u8]), Error>> {
        let mut reader = self.pairs;
        let mut has_failed = false;
        (0..self.count).map_while(move |index| {
            if has_failed {
                return None;
            }
            let pair = reader.word("key").and_then(|key| Ok((key, reader.pstring("string")?)));
            has_failed = pair.is_err();
            Some(pair.map_err(|error| error.within(&["rTaggedStrings pair", "", ""], index)))
        })
    }

    /// The first string with this key.
    ///
    /// # Errors
    ///
    /// A pair before it runs past the end.
    pub fn get(self, key: u16) -> Result<Option<&'a [u8]>, Error> {
        for pair in self.iter() {
            let (own_key, string) = pair?;
            if own_key == key {
                return Ok(Some(string));
            }
        }
        Ok(None)
    }
}

/// QuickDraw II patterns. Nothing in the resource says which mode they are for.
#[doc(alias = "rPatternList")]
#[derive(Clone, Copy, Debug)]
pub struct PatternList<'a>(&'a [[u8; 32]]);

impl<'a> PatternList<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// Its last pattern is cut short.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        match data.as_chunks() {
            (patterns, []) => Ok(Self(patterns)),
            (_, rest) => Err(Error::truncated(
                "the last pattern of the rPatternList",
                data.len() - rest.len(),
            )),
        }
    }

    /// The patterns: 8 rows of 4 bytes each.
    pub const fn patterns(self) -> &'a [[u8; 32]] {
        self.0
    }
}

/// A QuickDraw II rectangle. Real ones may be inverted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The upper edge.
    pub top: i16,
    /// The left edge.
    pub left: i16,
    /// The lower edge.
    pub bottom: i16,
    /// The right edge.
    pub right: i16,
}

impl Rect {
    /// The rectangle that `bytes` start with.
    pub(super) fn read(bytes: &[u8]) -> Self {
        let [top, left, bottom, right] = EDGES.map(|edge| edge.signed(bytes));
        Self { top, left, bottom, right }
    }
}

/// Top, left, bottom and right, with commas between.
impl core::fmt::Display for Rect {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{},{},{},{}", self.top, self.left, self.bottom, self.right)
    }
}

/// A list of rectangles.
#[doc(alias = "rRectList")]
#[derive(Clone, Copy, Debug)]
pub struct RectList<'a>(&'a [[u8; RECT_LEN]]);

impl<'a> RectList<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than its count says.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut reader = IigsReader::new(data, 0);
        let count = reader.word("rRectList count")?;
        let (rects, _) = reader.bytes("rRectList", RECT_LEN * usize::from(count))?.as_chunks();
        Ok(Self(rects))
    }

    #[cfg(feature = "source")]
    pub(crate) const fn used_len(self) -> usize {
        COUNT_LEN + RECT_LEN * self.0.len()
    }

    /// The rectangles.
    pub fn iter(self) -> impl ExactSizeIterator<Item = Rect> + 'a {
        self.0.iter().map(|bytes| Rect::read(bytes))
    }
}
