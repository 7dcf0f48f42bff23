//! `'itl2'`: sorting hooks, character tables, and break and script-run tables.
//!
//! The layout is that of "String-Manipulation Resource" in *Inside Macintosh: Text*, appendix B: a
//! header of signed 16-bit offsets, then code and tables in any order. The three sizes of the header
//! come from real resources.

use super::ResourceType;
use super::field::{Field, Form, Pointer};
use crate::Error;
use crate::bytes::Bytes;

const TYPE: [u8; 4] = ResourceType::ITL2.0;

const INIT_HOOK: Pointer = Pointer::new("hooks.init", 0, 32);
const FETCH_HOOK: Pointer = Pointer::new("hooks.fetch", 2, 34);
const VERNIER_HOOK: Pointer = Pointer::new("hooks.vernier", 4, 36);
const PROJECT_HOOK: Pointer = Pointer::new("hooks.project", 6, 38);
/// $FFFF if the header goes on past the hooks. In System 4.1 it is the even offset of an unused hook.
pub const TABLES_FLAG: Field = Field::new("tables_flag", 8, 2, Form::Hex);
const EXIT_HOOK: Pointer = Pointer::new("hooks.exit", 10, 42);
const TYPE_LIST: Pointer = Pointer::new("characters.type", 12, 44);
pub const CLASS_ARRAY: Pointer = Pointer::new("characters.classes", 14, 46);
const UPPERCASE_LIST: Pointer = Pointer::new("characters.uppercase", 16, 48);
const LOWERCASE_LIST: Pointer = Pointer::new("characters.lowercase", 18, 50);
const UPPERCASE_STRIP_LIST: Pointer = Pointer::new("characters.uppercase_strip", 20, 52);
pub const WORDS: Pointer = Pointer::new("words", 22, 54);
pub const LINES: Pointer = Pointer::new("lines", 24, 56);
const STRIP_LIST: Pointer = Pointer::new("characters.strip", 26, 58);
pub const VERSION: Field = Field::new("version", 28, 2, Form::Hex);
pub const FORMAT: Field = Field::new("format", 30, 2, Form::Hex);
/// The offset of an undocumented table, which only Mac OS 8.1 for PowerPC has.
pub const SORT_TABLE: Field = Field::new("sort_table", 40, 2, Form::Hex);
pub const RUNS: Pointer = Pointer::new("runs", 60, 62);

pub const USUAL_VERSION: u16 = 0x0200;

/// The words of the header that locate no table, each with its value in a long header of ours.
pub const PLAIN_WORDS: [(Field, u16); 9] = [
    (TABLES_FLAG, 0xFFFF),
    (VERSION, USUAL_VERSION),
    (FORMAT, 1),
    (Field::new("init_length", INIT_HOOK.length_at, 2, Form::Hex), 0),
    (Field::new("fetch_length", FETCH_HOOK.length_at, 2, Form::Hex), 0),
    (Field::new("vernier_length", VERNIER_HOOK.length_at, 2, Form::Hex), 0),
    (Field::new("project_length", PROJECT_HOOK.length_at, 2, Form::Hex), 0),
    (SORT_TABLE, 0),
    (Field::new("exit_length", EXIT_HOOK.length_at, 2, Form::Hex), 0),
];

/// A string-manipulation resource (`'itl2'`), read in place.
///
/// Its header has 12 bytes (hooks only, System 4.1), 32 bytes (up to System 6.0.5) or 64.
///
/// # Example
///
/// ```
/// use itlkit::locales;
///
/// let itl2 = locales::EN_US_CLASSIC.itl2()?;
/// let classes = itl2.class_array()?;
/// assert_eq!(classes[usize::from(b'a')], classes[usize::from(b'b')]);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "Itl2Rec", alias = "NItl2Rec")]
#[derive(Clone, Copy, Debug)]
pub struct Itl2<'a> {
    hooks: &'a [u8; Itl2::HOOKS_HEADER_LEN],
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

    #[cfg(feature = "m68k")]
    pub(crate) const fn description(self) -> &'static str {
        match self {
            Self::Init => "init hook",
            Self::Fetch => "fetch hook",
            Self::Vernier => "vernier hook",
            Self::Project => "project hook",
            Self::Exit => "exit hook",
        }
    }

    #[inline]
    pub(crate) const fn pointer(self) -> Pointer {
        match self {
            Self::Init => INIT_HOOK,
            Self::Fetch => FETCH_HOOK,
            Self::Vernier => VERNIER_HOOK,
            Self::Project => PROJECT_HOOK,
            Self::Exit => EXIT_HOOK,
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
    pub(crate) const ALL: [Self; 5] =
        [Self::Types, Self::Uppercase, Self::Lowercase, Self::UppercaseStrip, Self::Strip];

    /// Its name in messages.
    pub(crate) const fn description(self) -> &'static str {
        self.pointer().key
    }

    #[inline]
    pub(crate) const fn pointer(self) -> Pointer {
        match self {
            Self::Types => TYPE_LIST,
            Self::Uppercase => UPPERCASE_LIST,
            Self::Lowercase => LOWERCASE_LIST,
            Self::UppercaseStrip => UPPERCASE_STRIP_LIST,
            Self::Strip => STRIP_LIST,
        }
    }
}

impl Itl2<'_> {
    pub(crate) const HOOKS_HEADER_LEN: usize = 12;
    pub(crate) const SHORT_HEADER_LEN: usize = 32;
    pub(crate) const LONG_HEADER_LEN: usize = 64;
}

impl<'a> Itl2<'a> {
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
        TABLES_FLAG.has(self.hooks, 1)
    }

    /// The size of the header: 12, 32 or 64 bytes.
    ///
    /// The format word is unreliable (System 6.0.8 has 64 bytes and format 0), so the header is
    /// taken to end where the first thing that it points to begins.
    pub fn header_len(self) -> usize {
        if !self.has_tables() {
            return Self::HOOKS_HEADER_LEN;
        }
        let is_inside_long_header = |offset| (1..Self::LONG_HEADER_LEN).contains(&offset);
        if self.short_header_offsets().any(is_inside_long_header) {
            Self::SHORT_HEADER_LEN
        } else {
            Self::LONG_HEADER_LEN
        }
    }

    /// The words before the version, as far as the resource has them. All but the flag are offsets.
    fn short_header_offsets(self) -> impl Iterator<Item = usize> {
        let (words, _) = self.as_bytes().as_chunks();
        words.iter().take(VERSION.offset / 2).map(|&word| u16::from_be_bytes(word).into())
    }

    /// The highest offset of a hook, character table or break table.
    pub(crate) fn last_offset(self) -> usize {
        let words = self.short_header_offsets().enumerate();
        let offsets = words.filter(|&(index, _)| 2 * index != TABLES_FLAG.offset);
        offsets.map(|(_, offset)| offset).max().unwrap_or(0)
    }

    /// A word of the header, unless the header is too short to have it.
    pub(crate) fn header_word(self, at: usize) -> Option<u16> {
        if at < self.header_len() { self.bytes.u16("header", at).ok() } else { None }
    }

    /// The version word, which the shortest header lacks.
    pub fn version(self) -> Option<u16> {
        self.header_word(VERSION.offset)
    }

    /// The format word, which the shortest header lacks.
    pub fn format(self) -> Option<u16> {
        self.header_word(FORMAT.offset)
    }

    /// Where a hook's 68k code starts.
    ///
    /// # Errors
    ///
    /// That is outside the resource.
    pub fn hook_offset(self, hook: Hook) -> Result<usize, Error> {
        let offset = self.offset(hook.pointer())?;
        // There must be room for one instruction.
        self.bytes.u16(hook.pointer().key, offset)?;
        Ok(offset)
    }

    /// The class of each byte, which indexes the [character lists](Self::list).
    ///
    /// # Errors
    ///
    /// The resource has no tables, or this one runs past its end.
    pub fn class_array(self) -> Result<&'a [u8; 256], Error> {
        self.bytes.array(CLASS_ARRAY.key, self.table_offset(CLASS_ARRAY)?)
    }

    /// A character list. Its length is not stored, so it runs to the end of the resource.
    ///
    /// # Errors
    ///
    /// The resource lacks the list (the Chinese one has no strip list), or it starts outside.
    pub fn list(self, list: CharacterList) -> Result<&'a [u8], Error> {
        self.table(list.pointer())
    }

    /// The word-selection table, up to the end of the resource.
    ///
    /// # Errors
    ///
    /// The resource lacks the table, or it starts outside.
    pub fn word_table(self) -> Result<&'a [u8], Error> {
        self.table(WORDS)
    }

    /// The line-break table, up to the end of the resource.
    ///
    /// # Errors
    ///
    /// The resource lacks the table, or it starts outside.
    pub fn line_table(self) -> Result<&'a [u8], Error> {
        self.table(LINES)
    }

    /// The script-run table, if there is one.
    ///
    /// # Errors
    ///
    /// The header or the table runs past the end.
    pub fn script_run_table(self) -> Result<Option<&'a [u8]>, Error> {
        if self.header_len() < Self::LONG_HEADER_LEN {
            return Ok(None);
        }
        let offset = self.offset(RUNS)?;
        let len = self.bytes.u16("header", RUNS.length_at)?;
        if offset == 0 || len == 0 {
            return Ok(None);
        }
        self.bytes.slice(RUNS.key, offset, len.into()).map(Some)
    }

    /// Where one of the tables above starts in the resource.
    pub(crate) fn offset_of(self, table: &[u8]) -> usize {
        table.as_ptr().addr().wrapping_sub(self.as_bytes().as_ptr().addr())
    }

    #[inline]
    fn table(self, pointer: Pointer) -> Result<&'a [u8], Error> {
        let offset = self.table_offset(pointer)?;
        let table = self.as_bytes().get(offset..).filter(|table| !table.is_empty());
        table.ok_or(self.bytes.truncated(pointer.key, offset))
    }

    #[inline]
    fn table_offset(self, pointer: Pointer) -> Result<usize, Error> {
        let offset = if self.has_tables() { self.offset(pointer)? } else { 0 };
        if offset == 0 {
            return Err(Error::missing(pointer.key).in_resource(TYPE));
        }
        Ok(offset)
    }

    #[inline]
    fn offset(self, pointer: Pointer) -> Result<usize, Error> {
        let offset = self.bytes.u16("header", pointer.offset_at)? as i16;
        usize::try_from(offset).map_err(|_| {
            self.bytes.invalid(pointer.key, pointer.offset_at, "has a negative offset")
        })
    }
}
