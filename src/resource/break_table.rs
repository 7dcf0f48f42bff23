//! Word-selection and line-break tables, in both formats.
//!
//! The new format is "NBreakTable" in *Inside Macintosh: Text*, appendix B. The old one is System 6's
//! `BreakTable`, as Apple's interface files declare it and real resources hold it.

use super::field::{Field, Form, record_len};
use super::machine::{ClassTable, MachineRole, StateTable};
use super::{Itl2, ResourceType};
use crate::bytes::Bytes;
use crate::{Error, ErrorKind};

const TYPE: [u8; 4] = ResourceType::ITL2.0;

// The header of the new format. Its offsets count from its own start.
/// [`NewBreakTable::FORMAT_FLAG`]. An old table starts with the class of NUL, which is lower.
pub const FORMAT: Field = Field::new("format", 0, 1, Form::Derived);
pub const TWO_BYTE_FLAG: Field = Field::new("two_byte_flag", 1, 1, Form::Unsigned);
pub const VERSION: Field = Field::new("version", 2, 2, Form::Unsigned);
pub const CLASSES: Field = Field::new("classes", 4, 2, Form::Derived);
pub const AUXILIARY: Field = Field::new("two_byte", 6, 2, Form::Derived);
pub const BACKWARD: Field = Field::new("backward", 8, 2, Form::Derived);
pub const FORWARD: Field = Field::new("forward", 10, 2, Form::Derived);
pub const BACKUP_THRESHOLD: Field = Field::new("backup_threshold", 12, 2, Form::Signed);
pub const LENGTH: Field = Field::new("length", 14, 2, Form::Derived);

const HEADER: &[Field] = &[
    FORMAT,
    TWO_BYTE_FLAG,
    VERSION,
    CLASSES,
    AUXILIARY,
    BACKWARD,
    FORWARD,
    BACKUP_THRESHOLD,
    LENGTH,
];

/// The old format has a class for each byte, then this count minus 1, then a word for each triple.
pub const TRIPLE_COUNT: Field = Field::new("triples", 256, 2, Form::Derived);
/// Where each class lies in the word of a triple.
pub const TRIPLE_SHIFTS: [u32; 3] = [10, 5, 0];

/// A break table, read in place.
///
/// # Example
///
/// ```
/// use itlkit::{locales, resource::BreakTable};
///
/// let itl2 = locales::EN_US.itl2()?;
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
    pub(crate) const HEADER_LEN: usize = record_len(HEADER);
    pub(crate) const FORMAT_FLAG: u8 = 0x80;
}

impl<'a> NewBreakTable<'a> {
    fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header: &[u8; NewBreakTable::HEADER_LEN] = bytes.array("break table", start)?;
        let place = |offset: u16| start + usize::from(offset);
        let auxiliary = (TWO_BYTE_FLAG.byte(header) != 0).then(|| place(AUXILIARY.word(header)));
        Ok(Self {
            header,
            classes: ClassTable::at(bytes, place(CLASSES.word(header)), auxiliary)?,
            backward: StateTable::at(bytes, place(BACKWARD.word(header)), MachineRole::Backward),
            forward: StateTable::at(bytes, place(FORWARD.word(header)), MachineRole::Forward),
        })
    }

    /// Whether the text may hold 2-byte characters.
    #[doc(alias = "flags2")]
    pub const fn is_two_byte(&self) -> bool {
        TWO_BYTE_FLAG.byte(self.header) != 0
    }

    /// The version word.
    pub const fn version(&self) -> u16 {
        VERSION.word(self.header)
    }

    /// Below this offset in the text, a search starts at 0 and the backward table is not run.
    #[doc(alias = "doBackup")]
    pub const fn backup_threshold(&self) -> i16 {
        BACKUP_THRESHOLD.word(self.header) as i16
    }

    /// The size that the table claims; 0 in System 6.0.8.
    pub const fn stated_len(&self) -> u16 {
        LENGTH.word(self.header)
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
    pub(crate) const MAX_TRIPLES: usize = 1024;
    /// What the five bits in a triple can name.
    pub(crate) const MAX_CLASS: u8 = 31;
    /// In the entry for NUL, the bits above these say that a further table follows.
    pub(crate) const MAX_CLASS_OF_NUL: u8 = 15;

    fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let classes = ClassTable::at(bytes, start, None)?;
        if let Some(byte) = classes.entries().iter().position(|&class| class > Self::MAX_CLASS) {
            return Err(bytes.invalid("class table", start + byte, "has a class above 31"));
        }
        if classes.entries()[0] > Self::MAX_CLASS_OF_NUL {
            let problem = "announces a further table, whose layout was never published";
            let error = Error::new(ErrorKind::Unsupported, "break table", problem);
            return Err(error.in_resource(TYPE).at(start));
        }
        let count_field = TRIPLE_COUNT.within(start);
        let count = usize::from(bytes.u16(TRIPLE_COUNT.key, count_field.offset)?.wrapping_add(1));
        let triples = bytes.records(TRIPLE_COUNT.key, count_field.end(), count)?;
        if count > Self::MAX_TRIPLES {
            let error = Error::new(ErrorKind::LimitExceeded, "triple count", "is above 1,024");
            return Err(error.in_resource(TYPE).at(count_field.offset));
        }
        Ok(Self { classes, triples })
    }

    /// The class of each byte. Class 1 never breaks.
    pub const fn classes(&self) -> &ClassTable<'a> {
        &self.classes
    }

    /// The triples, in which 0 matches anything.
    pub fn triples(&self) -> impl ExactSizeIterator<Item = [u8; 3]> + use<'a> {
        let words = self.triples.iter().map(|&triple| u16::from_be_bytes(triple));
        words.map(|word| TRIPLE_SHIFTS.map(|shift| (word >> shift) as u8 & Self::MAX_CLASS))
    }

    /// The bytes that the table takes.
    pub(crate) const fn size(&self) -> usize {
        TRIPLE_COUNT.end() + size_of_val(self.triples)
    }
}
