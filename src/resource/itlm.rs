//! `'itlm'`: the order of scripts, languages and regions, and which belongs to which.
//!
//! The layout is that of "Script-Sorting Resource" in *Inside Macintosh: Text*, appendix B: a header
//! that locates three tables, each a list of pairs of codes.

use super::ResourceType;
use super::field::{Field, Form, record_len};
use crate::Error;
use crate::bytes::Bytes;
use crate::code::{Language, Region, Script};

pub const VERSION: Field = Field::new("version", 0, 2, Form::Hex);
const FORMAT: Field = Field::new("format", 2, 2, Form::Unsigned);
pub const TABLE_COUNT: Field = Field::new("table_count", 4, 2, Form::Unsigned);
const SCRIPTS: Field = Field::of_span("scripts", 6);
const LANGUAGES: Field = Field::of_span("languages", 14);
const REGIONS: Field = Field::of_span("regions", 22);

pub const HEADER: &[Field] = &[VERSION, FORMAT, TABLE_COUNT, SCRIPTS, LANGUAGES, REGIONS];
/// The fields that locate the tables.
pub const TABLES: [Field; 3] = [SCRIPTS, LANGUAGES, REGIONS];
pub const USUAL_VERSION: u16 = 0x0700;

// The header of a table.
pub const HIGHEST_CODE: Field = Field::new("highest_code", 0, 2, Form::Signed);
pub const DEFAULT_PARTNER: Field = Field::new("default", 2, 2, Form::Signed);
pub const PAIR_COUNT: Field = Field::new("count", 4, 2, Form::Derived);

// A pair. In a dump, its keys and forms depend on the table.
pub const CODE: Field = Field::new("code", 0, 2, Form::Signed);
pub const PARTNER: Field = Field::new("partner", 2, 2, Form::Signed);

/// Where a pair starts in its table; or, given the count, the size of the table.
pub const fn pair_offset(index: usize) -> usize {
    PAIR_COUNT.end() + index * PARTNER.end()
}

/// The script-sorting resource (`'itlm'`), read in place.
///
/// # Example
///
/// ```
/// use itlkit::{code::{Language, Region, Script}, manager::BuiltInSystem, resource::Itlm};
///
/// let map = Itlm::parse(BuiltInSystem::ITLM)?;
/// assert_eq!(map.language_of_region(Region::AUSTRIA)?, Language::GERMAN);
/// assert_eq!(map.script_of_language(Language::CZECH)?, Script::CENTRAL_EURO_ROMAN);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Itlm<'a> {
    header: &'a [u8; Itlm::HEADER_LEN],
    bytes: Bytes<'a>,
}

/// One table of an [`Itlm`]: codes in sorting order, each paired with a code of another kind.
#[derive(Clone, Copy, Debug)]
pub struct CodeTable<'a> {
    header: &'a [u8; PAIR_COUNT.end()],
    pairs: &'a [[u8; PARTNER.end()]],
}

impl<'a> Itlm<'a> {
    pub(crate) const HEADER_LEN: usize = record_len(HEADER);

    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// Its header is cut short.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(ResourceType::ITLM.0, data);
        Ok(Self { header: bytes.array("header", 0)?, bytes })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The version, $0700 in every real one.
    pub const fn version(self) -> u16 {
        VERSION.word(self.header)
    }

    /// The scripts, each with its default language.
    ///
    /// # Errors
    ///
    /// The table runs past the end.
    pub fn scripts(self) -> Result<CodeTable<'a>, Error> {
        self.table(SCRIPTS)
    }

    /// The languages, each with its script.
    ///
    /// # Errors
    ///
    /// The table runs past the end.
    pub fn languages(self) -> Result<CodeTable<'a>, Error> {
        self.table(LANGUAGES)
    }

    /// The regions, each with its language.
    ///
    /// # Errors
    ///
    /// The table runs past the end.
    pub fn regions(self) -> Result<CodeTable<'a>, Error> {
        self.table(REGIONS)
    }

    /// A script's default language.
    ///
    /// # Errors
    ///
    /// The script table runs past the end.
    pub fn default_language(self, script: Script) -> Result<Language, Error> {
        Ok(Language(self.scripts()?.partner(script.0)))
    }

    /// The script that a language is written in.
    ///
    /// # Errors
    ///
    /// The language table runs past the end.
    pub fn script_of_language(self, language: Language) -> Result<Script, Error> {
        Ok(Script(self.languages()?.partner(language.0)))
    }

    /// A region's language, which may be [`Language::UNSPECIFIED`].
    ///
    /// # Errors
    ///
    /// The region table runs past the end.
    pub fn language_of_region(self, region: Region) -> Result<Language, Error> {
        Ok(Language(self.regions()?.partner(region.0)))
    }

    /// The languages listed under a script, in sorting order.
    ///
    /// # Errors
    ///
    /// The language table runs past the end.
    pub fn languages_of_script(
        self,
        script: Script,
    ) -> Result<impl Iterator<Item = Language> + 'a, Error> {
        Ok(self.languages()?.paired_with(script.0).map(Language))
    }

    /// The regions listed under a language, in sorting order.
    ///
    /// # Errors
    ///
    /// The region table runs past the end.
    pub fn regions_of_language(
        self,
        language: Language,
    ) -> Result<impl Iterator<Item = Region> + 'a, Error> {
        Ok(self.regions()?.paired_with(language.0).map(Region))
    }

    /// One of the [`TABLES`].
    #[inline]
    pub(crate) fn table(self, field: Field) -> Result<CodeTable<'a>, Error> {
        let start = field.span(self.header).start;
        let header: &[u8; PAIR_COUNT.end()] = self.bytes.array(field.key, start)?;
        let count = usize::from(PAIR_COUNT.word(header));
        let pairs = self.bytes.records(field.key, start + pair_offset(0), count)?;
        Ok(CodeTable { header, pairs })
    }
}

impl<'a> CodeTable<'a> {
    /// The highest valid code.
    pub const fn highest_code(self) -> i16 {
        HIGHEST_CODE.word(self.header) as i16
    }

    /// The partner of every code that is not listed.
    pub const fn default_partner(self) -> i16 {
        DEFAULT_PARTNER.word(self.header) as i16
    }

    /// Each code with its partner, in sorting order.
    pub fn pairs(self) -> impl ExactSizeIterator<Item = (i16, i16)> + 'a {
        self.pairs.iter().map(|pair| (CODE.word(pair) as i16, PARTNER.word(pair) as i16))
    }

    /// The code that this one is paired with, else the default.
    pub fn partner(self, code: i16) -> i16 {
        self.pairs().find(|pair| pair.0 == code).map_or(self.default_partner(), |pair| pair.1)
    }

    /// The code's index in the list.
    pub fn position(self, code: i16) -> Option<usize> {
        self.pairs().position(|pair| pair.0 == code)
    }

    fn paired_with(self, partner: i16) -> impl Iterator<Item = i16> + 'a {
        self.pairs().filter(move |pair| pair.1 == partner).map(|pair| pair.0)
    }
}
