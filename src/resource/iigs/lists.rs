//! rTaggedStrings, rPatternList and rRectList.

use super::reader::Reader;
use crate::Error;

/// Strings, each with a number as its key.
#[doc(alias = "rTaggedStrings")]
#[derive(Clone, Copy, Debug)]
pub struct TaggedStrings<'a> {
    count: u16,
    pairs: Reader<'a>,
}

impl<'a> TaggedStrings<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It has no count.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut pairs = Reader::new(data, 0);
        let [count] = pairs.words("rTaggedStrings count")?;
        Ok(Self { count, pairs })
    }

    /// Each key with its string, in the stored order. An error ends the iteration.
    pub fn iter(self) -> impl Iterator<Item = Result<(u16, &'a [u8]), Error>> {
        let mut pairs = Some(self.pairs);
        (0..self.count).map_while(move |index| {
            let reader = pairs.as_mut()?;
            let pair = reader.words("key").and_then(|[key]| Ok((key, reader.pstring("string")?)));
            pairs.take_if(|_| pair.is_err());
            Some(pair.map_err(|error| error.within(&["rTaggedStrings pair", "", ""], index)))
        })
    }

    /// The first string with this key.
    ///
    /// # Errors
    ///
    /// A pair before it runs past the end.
    pub fn get(self, key: u16) -> Result<Option<&'a [u8]>, Error> {
        let found = self.iter().find(|pair| pair.map_or(true, |(own, _)| own == key));
        Ok(found.transpose()?.map(|(_, string)| string))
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
    pub(super) fn from_words(words: [u16; 4]) -> Self {
        let [top, left, bottom, right] = words.map(u16::cast_signed);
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
pub struct RectList<'a>(&'a [[[u8; 2]; 4]]);

impl<'a> RectList<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than its count says.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(data, 0);
        let [count] = reader.words("rRectList count")?;
        Ok(Self(reader.bytes("rRectList", 8 * u64::from(count))?.as_chunks().0.as_chunks().0))
    }

    /// The rectangles.
    pub fn iter(self) -> impl ExactSizeIterator<Item = Rect> + 'a {
        self.0.iter().map(|edges| Rect::from_words(edges.map(u16::from_le_bytes)))
    }
}
