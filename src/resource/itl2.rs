//! `'itl2'`: sorting hooks, character tables, and break and script-run tables.

use super::ResourceType;
use crate::Error;
use crate::bytes::{Bytes, word};

const TYPE: [u8; 4] = ResourceType::ITL2.0;

/// A string-manipulation resource (`'itl2'`), read in place.
///
/// Its header has 12 bytes (hooks only, System 4.1), 32 bytes (up to System 6.0.5) or 64.
///
/// # Example
///
/// ```
/// use itlkit::{locales, resource::{Itl2, ResourceType}};
///
/// let itl2 = Itl2::parse(locales::EN_US_CLASSIC.resource(ResourceType::ITL2).unwrap())?;
/// let classes = itl2.class_array()?;
/// assert_eq!(classes[usize::from(b'a')], classes[usize::from(b'b')]);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "Itl2Rec", alias = "NItl2Rec")]
#[derive(Clone, Copy, Debug)]
pub struct Itl2<'a> {
    hooks: &'a [u8; 12],
    bytes: Bytes<'a>,
}

/// One of the five routines by which an `'itl2'` steers a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Hook {
    /// Runs once, after the common prefix is skipped.
    Init,
    /// Joins bytes into a unit.
    Fetch,
    /// Gives a unit its secondary key.
    Vernier,
    /// Gives a unit its primary weight.
    Project,
    /// Runs once, on the result.
    Exit,
}

impl Hook {
    /// All five, in the order of the header.
    pub const ALL: [Self; 5] = [Self::Init, Self::Fetch, Self::Vernier, Self::Project, Self::Exit];

    /// `MOVEQ #0,D0; RTS`: it changes nothing and says "not final", so it suits all five.
    pub(crate) const EMPTY_CODE: [u8; 4] = [0x70, 0x00, 0x4E, 0x75];

    pub(crate) const fn description(self) -> &'static str {
        match self {
            Self::Init => "init hook",
            Self::Fetch => "fetch hook",
            Self::Vernier => "vernier hook",
            Self::Project => "project hook",
            Self::Exit => "exit hook",
        }
    }

    /// Where the header holds the hook's offset.
    pub(crate) const fn field(self) -> usize {
        match self {
            Self::Init => 0,
            Self::Fetch => 2,
            Self::Vernier => 4,
            Self::Project => 6,
            Self::Exit => 10,
        }
    }
}

/// One of the five lists that have a byte for each character class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CharacterList {
    /// The packed result of CharacterType.
    Types,
    /// What to add to a character to uppercase it.
    Uppercase,
    /// What to add to lowercase it.
    Lowercase,
    /// What to add to uppercase it and strip its marks.
    UppercaseStrip,
    /// What to add to strip its marks.
    Strip,
}

impl CharacterList {
    pub(crate) const fn description(self) -> &'static str {
        match self {
            Self::Types => "type list",
            Self::Uppercase => "uppercase list",
            Self::Lowercase => "lowercase list",
            Self::UppercaseStrip => "uppercase-and-strip list",
            Self::Strip => "strip list",
        }
    }

    /// Where the header holds the list's offset.
    pub(crate) const fn field(self) -> usize {
        match self {
            Self::Types => 12,
            Self::Uppercase => 16,
            Self::Lowercase => 18,
            Self::UppercaseStrip => 20,
            Self::Strip => 26,
        }
    }
}

impl<'a> Itl2<'a> {
    pub(crate) const LONG_HEADER_LEN: usize = 64;
    pub(crate) const CLASS_ARRAY_FIELD: usize = 14;
    pub(crate) const WORD_TABLE_FIELD: usize = 22;
    pub(crate) const LINE_TABLE_FIELD: usize = 24;
    pub(crate) const RUN_TABLE_FIELD: usize = 60;

    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than the shortest header.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(TYPE, data);
        Ok(Self { hooks: bytes.array("header", 0)?, bytes })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// Whether the header goes on past the hooks, to character and break tables.
    pub const fn has_tables(self) -> bool {
        word::<8, 12>(self.hooks) & 1 != 0
    }

    /// The size of the header: 12, 32 or 64 bytes.
    ///
    /// The format word is unreliable (System 6.0.8 has 64 bytes and format 0), so the header is
    /// taken to end where the first thing that it points to begins.
    pub fn header_len(self) -> usize {
        if !self.has_tables() {
            return 12;
        }
        let offsets = (0..28).step_by(2).filter_map(|field| self.bytes.u16("header", field).ok());
        if offsets
            .filter(|&offset| offset != 0)
            .all(|offset| usize::from(offset) >= Self::LONG_HEADER_LEN)
        {
            Self::LONG_HEADER_LEN
        } else {
            32
        }
    }

    /// The version word, which the shortest header lacks.
    pub fn version(self) -> Option<u16> {
        self.bytes.u16("version", 28).ok().filter(|_| self.has_tables())
    }

    /// The format word, which the shortest header lacks.
    pub fn format(self) -> Option<u16> {
        self.bytes.u16("format", 30).ok().filter(|_| self.has_tables())
    }

    /// Where a hook's 68k code starts.
    ///
    /// # Errors
    ///
    /// That is outside the resource.
    pub fn hook_offset(self, hook: Hook) -> Result<usize, Error> {
        let offset = self.offset(hook.description(), hook.field())?;
        self.bytes.u16(hook.description(), offset)?;
        Ok(offset)
    }

    /// The class of each byte, which indexes the [character lists](Self::list).
    ///
    /// # Errors
    ///
    /// The resource has no tables, or this one runs past its end.
    pub fn class_array(self) -> Result<&'a [u8; 256], Error> {
        self.bytes.array("class array", self.table_offset("class array", Self::CLASS_ARRAY_FIELD)?)
    }

    /// A character list. Its length is not stored, so it runs to the end of the resource.
    ///
    /// # Errors
    ///
    /// The resource lacks the list (the Chinese one has no strip list), or it starts outside.
    pub fn list(self, list: CharacterList) -> Result<&'a [u8], Error> {
        self.table(list.description(), list.field())
    }

    /// The word-selection table, up to the end of the resource.
    ///
    /// # Errors
    ///
    /// The resource lacks the table, or it starts outside.
    pub fn word_table(self) -> Result<&'a [u8], Error> {
        self.table("word-selection table", Self::WORD_TABLE_FIELD)
    }

    /// The line-break table, up to the end of the resource.
    ///
    /// # Errors
    ///
    /// The resource lacks the table, or it starts outside.
    pub fn line_table(self) -> Result<&'a [u8], Error> {
        self.table("line-break table", Self::LINE_TABLE_FIELD)
    }

    /// The script-run table, if there is one.
    ///
    /// # Errors
    ///
    /// The header or the table runs past the end.
    pub fn script_run_table(self) -> Result<Option<&'a [u8]>, Error> {
        const NAME: &str = "script-run table";
        if self.header_len() < Self::LONG_HEADER_LEN {
            return Ok(None);
        }
        let offset = self.offset(NAME, Self::RUN_TABLE_FIELD)?;
        let len = self.bytes.u16("header", Self::RUN_TABLE_FIELD + 2)?;
        if offset == 0 || len == 0 {
            return Ok(None);
        }
        self.bytes.slice(NAME, offset, len.into()).map(Some)
    }

    /// Where one of the tables above starts in the resource.
    pub(crate) fn offset_of(self, table: &[u8]) -> usize {
        table.as_ptr().addr().wrapping_sub(self.as_bytes().as_ptr().addr())
    }

    fn table(self, name: &'static str, field: usize) -> Result<&'a [u8], Error> {
        let offset = self.table_offset(name, field)?;
        let table = self.as_bytes().get(offset..).filter(|table| !table.is_empty());
        table.ok_or(self.bytes.truncated(name, offset))
    }

    fn table_offset(self, name: &'static str, field: usize) -> Result<usize, Error> {
        match if self.has_tables() { self.offset(name, field)? } else { 0 } {
            0 => Err(Error::missing(name).in_resource(TYPE)),
            offset => Ok(offset),
        }
    }

    fn offset(self, name: &'static str, field: usize) -> Result<usize, Error> {
        let offset = self.bytes.u16("header", field)? as i16;
        usize::try_from(offset)
            .map_err(|_| self.bytes.invalid(name, field, "has a negative offset"))
    }
}
