//! `'itlm'`: the order of scripts, languages and regions, and which belongs to which.

use super::ResourceType;
use crate::Error;
use crate::bytes::{Bytes, long, word};
use crate::code::{Language, Region, Script};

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
    header: &'a [u8; 6],
    pairs: &'a [[u8; 4]],
}

impl<'a> Itlm<'a> {
    pub(crate) const HEADER_LEN: usize = 30;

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
        word::<0, _>(self.header)
    }

    /// The scripts, each with its default language.
    ///
    /// # Errors
    ///
    /// The table runs past the end.
    pub fn scripts(self) -> Result<CodeTable<'a>, Error> {
        self.table("script table", long::<6, _>(self.header))
    }

    /// The languages, each with its script.
    ///
    /// # Errors
    ///
    /// The table runs past the end.
    pub fn languages(self) -> Result<CodeTable<'a>, Error> {
        self.table("language table", long::<14, _>(self.header))
    }

    /// The regions, each with its language.
    ///
    /// # Errors
    ///
    /// The table runs past the end.
    pub fn regions(self) -> Result<CodeTable<'a>, Error> {
        self.table("region table", long::<22, _>(self.header))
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

    fn table(self, field: &'static str, at: u32) -> Result<CodeTable<'a>, Error> {
        let header = self.bytes.array(field, at as usize)?;
        let len = 4 * usize::from(word::<4, _>(header));
        let (pairs, _) = self.bytes.slice(field, at as usize + header.len(), len)?.as_chunks();
        Ok(CodeTable { header, pairs })
    }
}

impl<'a> CodeTable<'a> {
    /// The highest valid code.
    pub const fn highest_code(self) -> i16 {
        word::<0, _>(self.header) as i16
    }

    /// The partner of every code that is not listed.
    pub const fn default_partner(self) -> i16 {
        word::<2, _>(self.header) as i16
    }

    /// Each code with its partner, in sorting order.
    pub fn pairs(self) -> impl ExactSizeIterator<Item = (i16, i16)> + 'a {
        self.pairs.iter().map(|pair| (word::<0, _>(pair) as i16, word::<2, _>(pair) as i16))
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
