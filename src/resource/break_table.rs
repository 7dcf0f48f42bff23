//! Word-selection and line-break tables, in both formats.

use super::machine::{ClassTable, Role, StateTable};
use super::{Itl2, ResourceType};
use crate::bytes::{Bytes, word};
use crate::{Error, ErrorKind};

const TYPE: [u8; 4] = ResourceType::ITL2.0;

/// A break table, read in place.
///
/// # Example
///
/// ```
/// use itlkit::{locales, resource::{BreakTable, Itl2, ResourceType}};
///
/// let itl2 = Itl2::parse(locales::EN_US.resource(ResourceType::ITL2).unwrap())?;
/// let BreakTable::New(table) = BreakTable::for_words(itl2)? else { unreachable!() };
/// assert_eq!(table.classes().class(b'a', None)?, table.classes().class(b'Z', None)?);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub enum BreakTable<'a> {
    /// State machines, from System 6.0.8 on.
    New(NewBreakTable<'a>),
    /// Triples of classes, in System 6.
    Old(OldBreakTable<'a>),
}

impl<'a> BreakTable<'a> {
    /// Opens a bare table of either format.
    ///
    /// # Errors
    ///
    /// Its header, classes or triples run past the end, or it has more than 1,024 triples.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        Self::at(Bytes::new(TYPE, data), 0)
    }

    /// Opens the word-selection table of a resource.
    ///
    /// # Errors
    ///
    /// The resource has none, or as for [`parse`](Self::parse).
    pub fn for_words(itl2: Itl2<'a>) -> Result<Self, Error> {
        Self::at(Bytes::new(TYPE, itl2.as_bytes()), itl2.offset_of(itl2.word_table()?))
    }

    /// Opens the line-break table of a resource.
    ///
    /// # Errors
    ///
    /// The resource has none, or as for [`parse`](Self::parse).
    pub fn for_lines(itl2: Itl2<'a>) -> Result<Self, Error> {
        Self::at(Bytes::new(TYPE, itl2.as_bytes()), itl2.offset_of(itl2.line_table()?))
    }

    /// The class of each character.
    pub const fn classes(&self) -> &ClassTable<'a> {
        match self {
            Self::New(table) => &table.classes,
            Self::Old(table) => &table.classes,
        }
    }

    pub(super) fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        match bytes.array("break table", start)? {
            [NewBreakTable::FORMAT_FLAG..=0xFF] => NewBreakTable::at(bytes, start).map(Self::New),
            _ => OldBreakTable::at(bytes, start).map(Self::Old),
        }
    }
}

/// A break table made of a backward and a forward state machine.
#[doc(alias = "NBreakTable")]
#[derive(Clone, Copy, Debug)]
pub struct NewBreakTable<'a> {
    header: &'a [u8; NewBreakTable::HEADER_LEN],
    classes: ClassTable<'a>,
    backward: StateTable<'a>,
    forward: StateTable<'a>,
}

impl NewBreakTable<'_> {
    pub(crate) const HEADER_LEN: usize = 16;
    pub(crate) const FORMAT_FLAG: u8 = 0x80;
}

impl<'a> NewBreakTable<'a> {
    fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header: &[u8; NewBreakTable::HEADER_LEN] = bytes.array("break table", start)?;
        let place = |offset: u16| start + usize::from(offset);
        let auxiliary = (header[1] != 0).then(|| place(word::<6, _>(header)));
        Ok(Self {
            header,
            classes: ClassTable::at(bytes, place(word::<4, _>(header)), auxiliary)?,
            backward: StateTable::at(bytes, place(word::<8, _>(header)), Role::Backward),
            forward: StateTable::at(bytes, place(word::<10, _>(header)), Role::Forward),
        })
    }

    /// Whether the text may hold 2-byte characters.
    #[doc(alias = "flags2")]
    pub const fn is_two_byte(&self) -> bool {
        self.header[1] != 0
    }

    /// The version word.
    pub const fn version(&self) -> u16 {
        word::<2, _>(self.header)
    }

    /// Below this offset in the text, a search starts at 0 and the backward table is not run.
    #[doc(alias = "doBackup")]
    pub const fn backup_threshold(&self) -> i16 {
        word::<12, _>(self.header) as i16
    }

    /// The size that the table claims; 0 in System 6.0.8.
    pub const fn stated_len(&self) -> u16 {
        word::<14, _>(self.header)
    }

    /// The class of each character.
    pub const fn classes(&self) -> &ClassTable<'a> {
        &self.classes
    }

    /// The machine that backs up to a boundary.
    pub const fn backward(&self) -> &StateTable<'a> {
        &self.backward
    }

    /// The machine that goes from one boundary to the next.
    pub const fn forward(&self) -> &StateTable<'a> {
        &self.forward
    }
}

/// A break table that lists the triples of classes that stay together.
#[derive(Clone, Copy, Debug)]
pub struct OldBreakTable<'a> {
    classes: ClassTable<'a>,
    triples: &'a [[u8; 2]],
}

impl<'a> OldBreakTable<'a> {
    /// Each character searches the list. Apple's have under 50.
    const MAX_TRIPLES: usize = 1024;

    fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let classes = ClassTable::at(bytes, start, None)?;
        if let Some(byte) = classes.entries().iter().position(|&class| class > 31) {
            return Err(bytes.invalid("class table", start + byte, "has a class above 31"));
        }
        if classes.entries()[0] > 15 {
            let problem = "announces a further table, whose layout was never published";
            let error = Error::new(ErrorKind::Unsupported, "break table", problem);
            return Err(error.in_resource(TYPE).at(start));
        }
        let count = usize::from(bytes.u16("triple count", start + 256)?.wrapping_add(1));
        let (triples, _) = bytes.slice("triple list", start + 258, 2 * count)?.as_chunks();
        if count > Self::MAX_TRIPLES {
            let error = Error::new(ErrorKind::LimitExceeded, "triple count", "is above 1,024");
            return Err(error.in_resource(TYPE).at(start + 256));
        }
        let table = Self { classes, triples };
        match table.triples().position(|[_, middle, _]| middle == 0) {
            Some(index) => {
                Err(bytes.invalid("triple", start + 258 + 2 * index, "has no middle class"))
            }
            None => Ok(table),
        }
    }

    /// The class of each byte. Class 1 never breaks.
    pub const fn classes(&self) -> &ClassTable<'a> {
        &self.classes
    }

    /// The triples, in which 0 matches anything.
    pub fn triples(&self) -> impl ExactSizeIterator<Item = [u8; 3]> + use<'a> {
        let unpack = |&triple| [10, 5, 0].map(|bit| (u16::from_be_bytes(triple) >> bit) as u8 & 31);
        self.triples.iter().map(unpack)
    }
}
