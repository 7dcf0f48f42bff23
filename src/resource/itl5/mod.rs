//! `'itl5'`: a script's tables for encoding and rendering.
//!
//! The layout is that of "Encoding/Rendering Resource" in *Inside Macintosh: Text*, appendix B: a header,
//! a directory, and tagged tables. We have no real one.

pub(crate) mod features;
pub(crate) mod glyphs;
pub(crate) mod info;
pub(crate) mod kashida;
pub(crate) mod lookup;
pub(crate) mod mort;
pub(crate) mod scanning;
pub(crate) mod state_table;
pub(crate) mod two_byte;
pub(crate) mod unicode;

use super::directory::{DirectoryLayout, Located};
use super::field::{Field, Form, record_len};
use super::{BreakTable, ResourceType, RunTable};
use crate::bytes::Bytes;
use crate::{Error, ErrorKind};

pub use glyphs::{GlyphCharacters, GlyphFlags, GlyphProperties, Ligatures};
pub use info::{InitialValue, ScriptInfo};
pub use kashida::Kashidas;
pub use mort::{Metamorphosis, MortChain, MortFeature, MortSubtable};
pub use two_byte::{ByteTypes, ByteUse, CharacterTypes};

const TYPE: [u8; 4] = ResourceType::ITL5.0;

/// A 16.16 fixed-point number.
pub const VERSION: Field = Field::new("version", 0, 4, Form::Hex);
const COUNT: Field = Field::new("count", 4, 2, Form::Derived);
const RESERVED: Field = Field::new("reserved", 6, 6, Form::Reserved);
pub const HEADER: &[Field] = &[VERSION, COUNT, RESERVED];
const HEADER_LEN: usize = record_len(HEADER);

const TAG: Field = Field::new("tag", 0, 4, Form::Text);
const RESERVED_IN_ENTRY: Field = Field::new("reserved", 4, 4, Form::Reserved);
const TABLE: Field = Field::of_span("table", 8);
pub const ENTRY: &[Field] = &[TAG, RESERVED_IN_ENTRY, TABLE];
const ENTRY_LEN: usize = record_len(ENTRY);

pub const DIRECTORY: DirectoryLayout =
    DirectoryLayout { header_len: HEADER_LEN, count: COUNT, tag: TAG, span: TABLE };

pub const USUAL_VERSION: u32 = 0x0001_0000;
/// The first word of the tables that the manual describes.
pub const VERSION_1: u16 = 0x0100;

/// An encoding and rendering resource (`'itl5'`), read in place: a directory of tagged tables.
///
/// The layout is the manual's; it was not checked against a real one.
///
/// # Example
///
/// ```
/// let header = b"\0\x01\0\0\0\x01\0\0\0\0\0\0";
/// let data = [&header[..], b"mine\0\0\0\0\0\0\0\x1C\0\0\0\x02", b"hi"].concat();
/// let tables = itlkit::resource::Itl5::parse(&data)?;
/// assert_eq!(tables.table(*b"mine")?, Some(&b"hi"[..]));
/// assert!(tables.info()?.is_none());
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "Itl5Record")]
#[derive(Clone, Copy, Debug)]
pub struct Itl5<'a> {
    header: &'a [u8; HEADER_LEN],
    directory: &'a [[u8; ENTRY_LEN]],
    bytes: Bytes<'a>,
}

impl<'a> Itl5<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// Its header or directory is cut short.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(TYPE, data);
        let header: &[u8; HEADER_LEN] = bytes.array("header", 0)?;
        let directory = bytes.records("directory", HEADER_LEN, COUNT.word(header).into())?;
        Ok(Self { header, directory, bytes })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The version, as a 16.16 fixed-point number.
    pub const fn version(self) -> u32 {
        VERSION.long(self.header)
    }

    /// The tags of the tables, in their order.
    pub fn tags(self) -> impl ExactSizeIterator<Item = [u8; 4]> + 'a {
        self.directory.iter().map(|entry| TAG.long(entry).to_be_bytes())
    }

    /// The first table with this tag, if there is one.
    ///
    /// # Errors
    ///
    /// It runs past the end of the resource.
    pub fn table(self, tag: [u8; 4]) -> Result<Option<&'a [u8]>, Error> {
        Ok(self.locate(tag)?.map(Located::content))
    }

    /// The `'info'` table: the values that the script's variables start with.
    ///
    /// # Errors
    ///
    /// The table or its list of entries is cut short.
    pub fn info(self) -> Result<Option<ScriptInfo<'a>>, Error> {
        self.open(*b"info", ScriptInfo::parse)
    }

    /// The `'btyp'` table: which bytes start 2-byte characters.
    ///
    /// # Errors
    ///
    /// It is not 256 entries of −1, 0 or 1.
    pub fn byte_types(self) -> Result<Option<ByteTypes<'a>>, Error> {
        self.open(*b"btyp", ByteTypes::parse)
    }

    /// The `'ctyp'` table: the types of 2-byte characters.
    ///
    /// # Errors
    ///
    /// It is cut short.
    pub fn character_types(self) -> Result<Option<CharacterTypes<'a>>, Error> {
        self.open(*b"ctyp", CharacterTypes::parse)
    }

    /// The `'c2c#'` table: the characters of each ligature.
    ///
    /// # Errors
    ///
    /// It is cut short, or of an unknown version.
    pub fn ligatures(self) -> Result<Option<Ligatures<'a>>, Error> {
        self.open(*b"c2c#", Ligatures::parse)
    }

    /// The `'pamc'` table: the character of each glyph.
    ///
    /// # Errors
    ///
    /// It is cut short, or of an unknown version.
    pub fn glyph_characters(self) -> Result<Option<GlyphCharacters<'a>>, Error> {
        self.open(*b"pamc", GlyphCharacters::parse)
    }

    /// The `'prop'` table: the properties of each glyph.
    ///
    /// # Errors
    ///
    /// It is cut short, or of an unknown version.
    pub fn glyph_properties(self) -> Result<Option<GlyphProperties<'a>>, Error> {
        self.open(*b"prop", GlyphProperties::parse)
    }

    /// The `'mort'` table: the chains of glyph changes.
    ///
    /// # Errors
    ///
    /// It is cut short, or of an unknown version.
    pub fn metamorphosis(self) -> Result<Option<Metamorphosis<'a>>, Error> {
        self.open(*b"mort", Metamorphosis::parse)
    }

    /// The `'kash'` table: where text may be stretched.
    ///
    /// # Errors
    ///
    /// It is cut short, or of an unknown version.
    pub fn kashidas(self) -> Result<Option<Kashidas<'a>>, Error> {
        self.open(*b"kash", Kashidas::parse)
    }

    /// The word-selection table in `'fwrd'`.
    ///
    /// # Errors
    ///
    /// It is cut short, or not of the new format.
    pub fn word_table(self) -> Result<Option<BreakTable<'a>>, Error> {
        Ok(self
            .open(*b"fwrd", |bytes, at| scanning::break_table(bytes, at, scanning::WORDS))?
            .flatten())
    }

    /// The line-break table in `'fwrd'`.
    ///
    /// # Errors
    ///
    /// It is cut short, or not of the new format.
    pub fn line_table(self) -> Result<Option<BreakTable<'a>>, Error> {
        Ok(self
            .open(*b"fwrd", |bytes, at| scanning::break_table(bytes, at, scanning::LINES))?
            .flatten())
    }

    /// The script-run table that the default flags of `'fstb'` choose.
    ///
    /// # Errors
    ///
    /// It is cut short, or not of the new format.
    pub fn run_table(self) -> Result<Option<RunTable<'a>>, Error> {
        Ok(self.open(*b"fstb", scanning::run_table)?.flatten())
    }

    /// The entries of `'flst'`; none if there is no such table.
    pub(crate) fn default_features(self) -> Result<features::Entries<'a>, Error> {
        Ok(self.open(*b"flst", features::entries)?.unwrap_or_default())
    }

    /// Our `'UNIC'` table; an empty one if there is none.
    pub(crate) fn unicode_glyphs(self) -> Result<unicode::UnicodeGlyphs<'a>, Error> {
        Ok(self.open(unicode::TAG, unicode::UnicodeGlyphs::parse)?.unwrap_or_default())
    }

    pub(crate) fn open<T>(
        self,
        tag: [u8; 4],
        parse: impl FnOnce(Bytes<'a>, usize) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.locate(tag)?.map(|table| parse(table.bytes, table.start)).transpose()
    }

    fn locate(self, tag: [u8; 4]) -> Result<Option<Located<'a>>, Error> {
        let entry = self.directory.iter().find(|entry| entry.starts_with(&tag));
        entry.map(|entry| Located::new(self.bytes, tag, TABLE.span(entry))).transpose()
    }
}

/// WorldScript.h declares other layouts under the same tags, which must not be misread.
fn require_version(
    bytes: Bytes<'_>,
    field: &'static str,
    at: usize,
    known: u16,
) -> Result<(), Error> {
    let version = bytes.u16(field, at)?;
    let unknown = Error::new(ErrorKind::Unsupported, field, "is unknown").in_resource(TYPE);
    if version == known { Ok(()) } else { Err(unknown.with_hex(version.into()).at(at)) }
}
