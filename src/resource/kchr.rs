//! `'KCHR'`: a keyboard layout, which gives each key its characters.
//!
//! The layout is that of "Keyboard-Layout Resource" in *Inside Macintosh: Text*, appendix C: a table number
//! for each combination of modifier keys, the tables, and then the dead keys.

use super::ResourceType;
use super::field::{Field, Form, record_len};
use crate::bytes::Bytes;
use crate::{Error, ErrorKind};

const TYPE: [u8; 4] = ResourceType::KCHR.0;

pub const VERSION: Field = Field::new("version", 0, 2, Form::Unsigned);
/// For each value of the modifier byte, the number of its table.
pub const MODIFIERS: Field = Field::new("modifiers", 2, 256, Form::Derived);
/// The count of the tables, which follow.
pub const TABLES: Field = Field::new("table", 258, 2, Form::Derived);
pub const HEADER_LEN: usize = record_len(&[VERSION, MODIFIERS, TABLES]);
/// A table has a character for each key.
pub const KEY_COUNT: usize = 128;

/// The count of the dead keys. It follows the last table, and the dead keys follow it.
pub const DEAD_KEYS: Field = Field::new("dead_keys", 0, 2, Form::Derived);

// A dead key is these three fields, its pairs, and then `FALLBACK`.
pub const DEAD_TABLE: Field = Field::new("table", 0, 1, Form::Unsigned);
pub const DEAD_KEY: Field = Field::new("key", 1, 1, Form::Hex);
pub const PAIR_COUNT: Field = Field::new("completers", 2, 2, Form::Derived);
pub const DEAD_KEY_HEADER_LEN: usize = record_len(&[DEAD_TABLE, DEAD_KEY, PAIR_COUNT]);
pub const FALLBACK: Field = Field::new("fallback", 0, 2, Form::Wide);

/// A keyboard layout (`'KCHR'`), read in place. [`key_translate`](crate::toolbox::key_translate) runs it.
///
/// # Example
///
/// ```
/// let layout = itlkit::resource::Kchr::parse(itlkit::manager::LocalizedSystem::US_KCHR)?;
/// let with_shift = layout.table(layout.table_number(0x02))?;
/// assert_eq!(&with_shift[..4], b"ASDF");
/// assert_eq!(layout.dead_keys().count(), 5);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Kchr<'a> {
    header: &'a [u8; HEADER_LEN],
    tables: &'a [[u8; KEY_COUNT]],
    dead_key_count: u16,
    bytes: Bytes<'a>,
}

impl<'a> Kchr<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It ends before the count of its dead keys.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(TYPE, data);
        let header = bytes.array("header", 0)?;
        let tables = bytes.records(TABLES.key, HEADER_LEN, TABLES.word(header).into())?;
        let dead_key_count = bytes.u16(DEAD_KEYS.key, table_offset(tables.len()))?;
        Ok(Self { header, tables, dead_key_count, bytes })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The version, which Mac OS ignores.
    pub const fn version(self) -> u16 {
        VERSION.word(self.header)
    }

    /// The number of the table that a modifier byte chooses. From its lowest bit, that byte has Command,
    /// Shift, Caps Lock, Option and Control, and then the right Shift, Option and Control.
    pub const fn table_number(self, modifiers: u8) -> u8 {
        MODIFIERS.bytes(self.header)[modifiers as usize]
    }

    /// All tables. Each has a character for each virtual key code, or 0 for a dead or unused key.
    pub const fn tables(self) -> &'a [[u8; KEY_COUNT]] {
        self.tables
    }

    /// One table.
    ///
    /// # Errors
    ///
    /// The resource has none of that number.
    pub fn table(self, number: u8) -> Result<&'a [u8; KEY_COUNT], Error> {
        self.tables.get(usize::from(number)).ok_or_else(|| {
            let missing = Error::new(ErrorKind::Missing, TABLES.key, "is missing");
            missing.with_number(number.into()).in_resource(TYPE).at(table_offset(number.into()))
        })
    }

    /// The dead keys, in their order. The list ends with an error at one that runs past the end.
    pub fn dead_keys(self) -> impl Iterator<Item = Result<DeadKey<'a>, Error>> {
        let mut next = Some(self.dead_keys_offset());
        (0..self.dead_key_count).map_while(move |_| {
            let dead_key = self.dead_key_at(next?);
            next = dead_key.as_ref().ok().map(|dead_key| dead_key.end());
            Some(dead_key)
        })
    }

    /// Where the first dead key starts.
    pub(crate) const fn dead_keys_offset(self) -> usize {
        table_offset(self.tables.len()) + DEAD_KEYS.len
    }

    fn dead_key_at(self, start: usize) -> Result<DeadKey<'a>, Error> {
        let header = self.bytes.array(DEAD_KEYS.key, start)?;
        let pairs_at = start + DEAD_KEY_HEADER_LEN;
        let pairs = self.bytes.records(DEAD_KEYS.key, pairs_at, PAIR_COUNT.word(header).into())?;
        let fallback = self.bytes.u16(DEAD_KEYS.key, pairs_at + size_of_val(pairs))?;
        Ok(DeadKey { header, pairs, fallback, start })
    }
}

/// Where a table starts; or, given their count, where the last one ends.
pub const fn table_offset(number: usize) -> usize {
    HEADER_LEN + number * KEY_COUNT
}

/// A key that types nothing by itself, but changes the next character, as by giving it an accent.
#[derive(Clone, Copy, Debug)]
pub struct DeadKey<'a> {
    header: &'a [u8; DEAD_KEY_HEADER_LEN],
    pairs: &'a [[u8; 2]],
    fallback: u16,
    start: usize,
}

impl<'a> DeadKey<'a> {
    /// The number of the table in which the key is dead.
    pub const fn table(self) -> u8 {
        DEAD_TABLE.byte(self.header)
    }

    /// Its virtual key code.
    pub const fn key(self) -> u8 {
        DEAD_KEY.byte(self.header)
    }

    /// Each character that completes it, and what the two give.
    pub const fn pairs(self) -> &'a [[u8; 2]] {
        self.pairs
    }

    /// What it gives before any other character.
    pub const fn fallback(self) -> u16 {
        self.fallback
    }

    /// The state of KeyTranslate while this key waits: the offset of its count of pairs from the first table.
    pub(crate) const fn state(self) -> u32 {
        (self.start + PAIR_COUNT.offset - HEADER_LEN) as u32
    }

    pub(crate) const fn start(self) -> usize {
        self.start
    }

    pub(crate) const fn end(self) -> usize {
        self.start + DEAD_KEY_HEADER_LEN + size_of_val(self.pairs) + FALLBACK.len
    }
}
