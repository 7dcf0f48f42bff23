//! [`Locale`]: the resources of one script and region, with their encoding.
//!
//! This file holds the type. The other files here add the methods that build each engine from it.

mod breaks;
mod chars;
mod conventions;
mod dates;
mod keywords;
mod numbers;
pub(crate) mod prepared;
mod shape;
mod sort;
mod translit;
mod views;

use core::fmt;
use core::hash::{Hash, Hasher};

pub use dates::CalendarLocale;

use crate::Error;
use crate::code::{Region, Script};
use crate::conventions::FormatOptions;
use crate::encoding::Encoding;
use crate::resource::{Itlx, ResourceType};
use crate::sort::options::NamedOptions;
use prepared::Prepared;
use translit::Transliterations;

#[cfg(feature = "source")]
pub(crate) use translit::MAX_TRANSLITERATIONS;

/// The resources that a locale holds one each of, in the order of [`Locale::parts`].
const PART_TYPES: [ResourceType; 5] = [
    ResourceType::ITL0,
    ResourceType::ITL1,
    ResourceType::ITL2,
    ResourceType::ITL4,
    ResourceType::ITL5,
];

/// The international resources of one script and region.
///
/// It is `Copy` and holds only bytes, so making one cannot fail. It hands out prepared engines,
/// which can fail when they are built and not afterwards. The built-in ones are in
/// [`locales`](crate::locales).
///
/// Two locales are equal if they have the same name, script, region, resource bytes and options. A locale
/// displays as its name, and a built-in one parses from it:
///
/// ```
/// let swiss: itlkit::Locale = "de-CH".parse()?;
/// assert_eq!(swiss, itlkit::locales::DE_CH);
/// assert_eq!(swiss.to_string(), "de_CH");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Locale<'a> {
    name: &'a str,
    origin: Origin<'a>,
    parts: [Option<LocalePart<'a>>; PART_TYPES.len()],
    transliterations: Transliterations<'a>,
    /// What the name that found it says of sorting.
    sort_options: NamedOptions,
    /// What it says of dates and numbers.
    format_options: FormatOptions,
    /// Whatever changes a resource must reset this.
    prepared: &'static Prepared,
}

/// What the file that a resource came from says about how to read it. After [`Locale::or`], the
/// resources of one locale may have different origins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Origin<'a> {
    script: Script,
    region: Region,
    encoding: Option<Encoding>,
    supplement: Option<&'a [u8]>,
}

impl Origin<'_> {
    fn encoding(self) -> Result<Encoding, Error> {
        // The supplement chooses the set with or without the euro, so damage there is an error
        // here.
        if let Some(data) = self.supplement {
            Itlx::parse(data)?.has_euro()?;
        }
        self.encoding.ok_or(Encoding::unknown_for(self.script))
    }
}

/// One resource of a locale, with the encoding and the supplement of its own file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LocalePart<'a> {
    pub data: &'a [u8],
    origin: Origin<'a>,
    /// The numeral and calendar codes of its system; 0 and 0 are Western and Gregorian.
    numerals: u8,
    calendar: u8,
}

impl<'a> LocalePart<'a> {
    pub fn encoding(self) -> Result<Encoding, Error> {
        self.origin.encoding()
    }

    /// The encoding, for an engine that must know every character's Unicode form.
    pub fn complete_encoding(self) -> Result<Encoding, Error> {
        self.encoding()?.complete()
    }

    pub fn supplement(self) -> Result<Option<Itlx<'a>>, Error> {
        self.origin.supplement.map(Itlx::parse).transpose()
    }
}

impl<'a> Locale<'a> {
    /// The locale that the resources of one file make. With a type repeated, the first wins; types
    /// that no engine reads are ignored. Of `'trsl'` it takes one for each source and target, up to
    /// 16.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{Locale, code::{Region, Script}, locales, resource::ResourceType};
    ///
    /// let guest_bytes = locales::EN_US_CLASSIC.resource(ResourceType::ITL2).unwrap();
    /// let locale = Locale::new(Script::ROMAN, Region::US, [(ResourceType::ITL2, guest_bytes)]);
    /// assert!(locale.resource(ResourceType::ITL0).is_none());
    /// ```
    pub fn new(
        script: Script,
        region: Region,
        resources: impl IntoIterator<Item = (ResourceType, &'a [u8])>,
    ) -> Self {
        let mut data = [None; PART_TYPES.len()];
        let mut supplement = None;
        // Their real origin is known only once the supplement has been seen.
        let mut transliterations =
            Transliterations::none(Origin { script, region, encoding: None, supplement: None });
        for (kind, bytes) in resources {
            if let Some(index) = part_index(kind) {
                data[index].get_or_insert(bytes);
            } else if kind == ResourceType::ITLX {
                supplement.get_or_insert(bytes);
            } else if kind == ResourceType::TRSL {
                transliterations.add(bytes);
            }
        }
        // A damaged supplement is reported by whatever asks for the encoding.
        let has_euro =
            supplement.is_some_and(|data| Itlx::parse(data).and_then(Itlx::has_euro) == Ok(true));
        let encoding = Encoding::for_script(script, region).ok();
        let encoding = encoding.map(|older| if has_euro { older.with_euro() } else { older });
        let locale = Self::assemble("", script, region, encoding, data, supplement);
        transliterations.origin = locale.origin;
        Self { transliterations, ..locale }
    }

    /// The constructor of the built-in locales. They pass their encoding, because a call of
    /// [`Encoding::for_script`] would link every character set.
    pub(crate) const fn assemble(
        name: &'a str,
        script: Script,
        region: Region,
        encoding: Option<Encoding>,
        data: [Option<&'a [u8]>; PART_TYPES.len()],
        supplement: Option<&'a [u8]>,
    ) -> Self {
        let origin = Origin { script, region, encoding, supplement };
        let mut parts = [None; PART_TYPES.len()];
        let mut index = 0;
        while index < parts.len() {
            if let Some(data) = data[index] {
                parts[index] = Some(LocalePart { data, origin, numerals: 0, calendar: 0 });
            }
            index += 1;
        }
        let transliterations = Transliterations::none(origin);
        Self {
            name,
            origin,
            parts,
            transliterations,
            sort_options: NamedOptions::NONE,
            format_options: FormatOptions::NONE,
            prepared: &Prepared::NONE,
        }
    }

    /// Gives the codes of a system's script to the resources that have no `'ITLX'` to say more.
    pub(crate) fn with_script_codes(mut self, numerals: u8, calendar: u8) -> Self {
        for part in self.parts.iter_mut().flatten().filter(|part| part.origin.supplement.is_none())
        {
            part.numerals = numerals;
            part.calendar = calendar;
        }
        self.with_prepared(&Prepared::NONE)
    }

    /// This locale under another name.
    pub const fn with_name(self, name: &'a str) -> Self {
        Self { name, ..self }
    }

    /// This locale, with the resources that it lacks taken from `fallback`.
    ///
    /// Each resource keeps its own encoding and `'ITLX'`, so an overriding `'itl0'` is not
    /// overruled by the fallback's supplement.
    pub fn or(mut self, fallback: Self) -> Self {
        for (part, other) in self.parts.iter_mut().zip(fallback.parts) {
            *part = part.or(other);
        }
        self.transliterations = self.transliterations.or(fallback.transliterations);
        self.with_prepared(&Prepared::NONE)
    }

    /// This locale with Apple's fields alone, which is how to go on when its `'ITLX'` is damaged.
    pub fn without_supplement(mut self) -> Self {
        self.origin.supplement = None;
        self.transliterations.origin.supplement = None;
        for part in self.parts.iter_mut().flatten() {
            part.origin.supplement = None;
        }
        self.with_prepared(&Prepared::NONE)
    }

    /// The name, such as `de_DE@classic`; empty unless one was given.
    pub const fn name(&self) -> &'a str {
        self.name
    }

    /// The script.
    pub const fn script(&self) -> Script {
        self.origin.script
    }

    /// The region.
    pub const fn region(&self) -> Region {
        self.origin.region
    }

    /// The character set of the locale's Mac bytes.
    ///
    /// # Errors
    ///
    /// The script has no known character set, or the `'ITLX'` is damaged.
    pub fn encoding(&self) -> Result<Encoding, Error> {
        self.origin.encoding()
    }

    /// The bytes of the locale's resource of one type; of several `'trsl'`, the first. For a parsed
    /// view, use [`itl0`](Self::itl0) and its relatives.
    pub fn resource(&self, kind: ResourceType) -> Option<&'a [u8]> {
        match kind {
            ResourceType::ITLX => self.origin.supplement,
            ResourceType::TRSL => self.transliterations().next(),
            _ => self.part(kind).ok().map(|part| part.data),
        }
    }

    #[inline]
    pub(crate) fn part(&self, kind: ResourceType) -> Result<LocalePart<'a>, Error> {
        let part = part_index(kind).and_then(|index| self.parts[index]);
        part.ok_or(Error::missing("the resource").in_resource(kind.0))
    }
}

/// The name, or for a locale without one, its script and region.
impl fmt::Display for Locale<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.name.is_empty() {
            write!(f, "{} ({})", self.script(), self.region())
        } else {
            f.pad(self.name)
        }
    }
}

/// It leaves out the resources, which run to kilobytes and seldom differ when all else is equal.
impl Hash for Locale<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.name, self.script(), self.region()).hash(state);
    }
}

#[inline]
fn part_index(kind: ResourceType) -> Option<usize> {
    PART_TYPES.iter().position(|&candidate| candidate == kind)
}
