//! The built-in locales. Each is a constant, so a program links only those that it names.
//!
//! `DE_DE` is what a German expects today; `DE_DE_CLASSIC` is the region as Mac OS shipped it.

use core::fmt;

use crate::Locale;

include!("../tables/compiled/locales.rs");

/// The locales that a bare language stands for, where its first built-in is not the one.
const MAIN_REGIONS: [(&str, &str); 7] = [
    ("de", "DE"),
    ("en", "US"),
    ("fr", "FR"),
    ("it", "IT"),
    ("nl", "NL"),
    ("pt", "BR"),
    ("zh", "CN"),
];
/// Language codes that have been replaced, or that cover one of ours.
const OLDER_LANGUAGES: [(&str, &str); 2] = [("iw", "he"), ("no", "nb")];

/// Every built-in locale, in order of name. Calling this links them all.
pub fn all() -> impl ExactSizeIterator<Item = Locale<'static>> {
    ALL.iter().copied()
}

/// The built-in locale for a BCP 47 or POSIX name, in any letter case: `de_DE`, `de-DE`, `de`,
/// `de_DE.UTF-8`, `de_DE@classic`. Calling this links them all.
///
/// A region that is not built in falls back to the language's main one, and the result says so.
///
/// # Example
///
/// ```
/// let found = itlkit::locales::find("de-LU").unwrap();
/// assert_eq!(found.locale().name(), "de_DE");
/// assert!(found.is_fallback());
/// assert!(itlkit::locales::find("tlh").is_none());
/// ```
pub fn find(name: &str) -> Option<Found> {
    let wanted = Name::parse(name)?;
    let in_region = |region: Option<&str>| {
        all().find(|locale| {
            Name::parse(locale.name()).is_some_and(|built_in| {
                built_in.language.eq_ignore_ascii_case(wanted.language)
                    && built_in.classic == wanted.classic
                    && region.is_none_or(|region| built_in.is_in(region))
            })
        })
    };
    let exact = wanted.region.and_then(|region| in_region(Some(region)));
    let locale = exact.or_else(|| in_region(wanted.main_region())).or_else(|| in_region(None))?;
    let is_fallback = wanted.region.is_some() && exact.is_none() || wanted.has_more;
    Some(Found { locale, is_fallback })
}

/// What [`find`] found.
#[derive(Clone, Copy)]
pub struct Found {
    locale: Locale<'static>,
    is_fallback: bool,
}

impl Found {
    /// The locale.
    pub const fn locale(&self) -> Locale<'static> {
        self.locale
    }

    /// Whether the name asked for a region, variant or option that this locale is not.
    pub const fn is_fallback(&self) -> bool {
        self.is_fallback
    }
}

impl fmt::Debug for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Found");
        fields.field("locale", &self.locale.name()).field("is_fallback", &self.is_fallback).finish()
    }
}

/// The parts of `language[-Script][-REGION][-more][.codeset][@modifier]`.
struct Name<'a> {
    language: &'a str,
    script: Option<&'a str>,
    region: Option<&'a str>,
    classic: bool,
    has_more: bool,
}

impl<'a> Name<'a> {
    fn parse(name: &'a str) -> Option<Self> {
        let (name, modifier) = name.trim().split_once('@').unwrap_or((name.trim(), ""));
        let classic = modifier.eq_ignore_ascii_case("classic");
        if !(classic || modifier.is_empty() || modifier.eq_ignore_ascii_case("euro")) {
            return None;
        }
        let mut subtags = name.split('.').next()?.split(['-', '_']).peekable();
        let language = subtags.next()?;
        let language = look_up(&OLDER_LANGUAGES, language).unwrap_or(language);
        let script =
            subtags.next_if(|tag| tag.len() == 4 && tag.bytes().all(|b| b.is_ascii_alphabetic()));
        let region = subtags.next_if(|tag| matches!(tag.len(), 2 | 3));
        Some(Self { language, script, region, classic, has_more: subtags.next().is_some() })
    }

    fn is_in(&self, region: &str) -> bool {
        self.region.is_some_and(|own| own.eq_ignore_ascii_case(region))
    }

    fn main_region(&self) -> Option<&'static str> {
        let is_traditional = match self.script {
            Some(script) => script.eq_ignore_ascii_case("Hant"),
            None => self.is_in("HK") || self.is_in("MO"),
        };
        if is_traditional { Some("TW") } else { look_up(&MAIN_REGIONS, self.language) }
    }
}

fn look_up(table: &[(&str, &'static str)], key: &str) -> Option<&'static str> {
    table.iter().find(|(candidate, _)| candidate.eq_ignore_ascii_case(key)).map(|entry| entry.1)
}
