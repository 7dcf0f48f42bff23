//! The built-in locales. Each is a constant, so a program links only those that it names.
//!
//! `DE_DE` is what a German expects today; `DE_DE_CLASSIC` is the region as Mac OS shipped it.

use core::fmt;
use core::str::FromStr;

use crate::sort::options::NamedOptions;
use crate::{Error, ErrorKind, Locale};

include!("../tables/compiled/locales.rs");

/// The region that a bare language stands for, where that is not its first in alphabetical order.
const MAIN_REGIONS: [(&str, &str); 7] = [
    ("de", "DE"),
    ("en", "US"),
    ("fr", "FR"),
    ("it", "IT"),
    ("nl", "NL"),
    ("pt", "BR"),
    ("zh", "CN"),
];
/// Regions that are not built in, and are nearer to another than to their language's main one.
/// Each entry is a language, a built-in region, and the regions that fall back to it.
const NEARER_REGIONS: [(&str, &str, &str); 4] = [
    ("en", "GB", "001 150 BW GH GI GG HK IM IN JE KE MT MY NG NZ PK SG TZ UG ZA ZM ZW"),
    ("es", "MX", "419 AR BO CL CO CR CU DO EC GT HN NI PA PE PR PY SV US UY VE"),
    ("pt", "PT", "AO CH CV GQ GW LU MO MZ ST TL"),
    ("zh", "TW", "HK MO"),
];
/// The scripts of the languages that do not write Latin. Chinese has two.
const SCRIPTS: [(&str, &str); 10] = [
    ("ar", "Arab"),
    ("bg", "Cyrl"),
    ("el", "Grek"),
    ("fa", "Arab"),
    ("he", "Hebr"),
    ("ja", "Jpan"),
    ("ko", "Kore"),
    ("ru", "Cyrl"),
    ("th", "Thai"),
    ("uk", "Cyrl"),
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
/// A region or script that is not built in falls back to the language's nearest locale, and the
/// result says so. Its currency may then be another country's.
///
/// The `-u-` extension may choose how the locale sorts: `de-u-co-phonebk`, `en-u-kn-ks-level2`.
///
/// | Key | Values | Meaning |
/// |---|---|---|
/// | `co` | `phonebk` (German), `trad` (Spanish), `standard` | Another order of the language |
/// | `ks` | `level1` to `level4` | The [strength](crate::sort::Strength) |
/// | `ka` | `shifted`, `noignore` | Whether punctuation is ignored |
/// | `kf` | `upper`, `lower`, `false` | Which case comes first |
/// | `kn` | none or `true`, `false` | Digits by value; leading zeros do not count |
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
    let wanted = LocaleName::parse(name)?;
    let named = all().filter_map(|locale| Some((locale, LocaleName::parse(locale.name())?)));
    let of_language = named.filter(|(_, name)| {
        name.language.eq_ignore_ascii_case(wanted.language) && name.classic == wanted.classic
    });
    let has_script = |name: &LocaleName<'_>| {
        wanted.script.is_none_or(|script| script.eq_ignore_ascii_case(name.usual_script()))
    };
    // The right script counts most. Then come the region asked for, one near it, and the main one.
    // `false` sorts first, so each part of the key says that something does not match.
    let (locale, name) = of_language.min_by_key(|(_, name)| {
        let regions =
            [wanted.region, wanted.nearer_region(), look_up(&MAIN_REGIONS, name.language)];
        (!has_script(name), regions.map(|region| !region.is_some_and(|it| name.is_in(it))))
    })?;
    let has_region = wanted.region.is_none_or(|region| name.is_in(region));
    let is_fallback = !has_region || !has_script(&name) || wanted.has_more;

    let mut options = wanted.sort_options;
    let ordered = wanted.order.map_or(Some(locale), |order| with_order(locale, &name, order));
    options.has_unknown_order = ordered.is_none();
    let locale = ordered.unwrap_or(locale).with_sort_options(options);
    Some(Found { locale, is_fallback: is_fallback || options.has_unknown_order })
}

/// The locale with the order that `-u-co-` names, if its language has that order.
fn with_order(
    locale: Locale<'static>,
    name: &LocaleName<'_>,
    order: &str,
) -> Option<Locale<'static>> {
    let usual = match name.usual_script() {
        "Hans" => "pinyin",
        "Hant" => "stroke",
        _ => "standard",
    };
    if order.eq_ignore_ascii_case(usual) || order.eq_ignore_ascii_case("standard") {
        return Some(locale);
    }
    let variants = VARIANTS.iter().filter_map(|it| Some((it, LocaleName::parse(it.name())?)));
    let fitting = variants.filter(|(_, own)| {
        own.language == name.language && own.order.is_some_and(|it| it.eq_ignore_ascii_case(order))
    });
    // That of the locale's own region, or else that of the main one.
    let main_region = look_up(&MAIN_REGIONS, name.language);
    let (variant, own) =
        fitting.max_by_key(|(_, own)| (own.region == name.region, own.region == main_region))?;
    let is_whole = own.region == name.region && !name.classic;
    Some(if is_whole { *variant } else { locale.with_order_of(variant) })
}

/// Reads the name of a built-in locale, as [`find`] does, but never falls back to another region or
/// script: `de` and `de-DE` parse, and `de-LU` is an error. Using this links every locale.
impl FromStr for Locale<'static> {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let problem = match find(name) {
            Some(found) if !found.is_fallback => return Ok(found.locale),
            Some(_) => "is not built in, though another of its language is",
            None => "is not built in",
        };
        Err(Error::new(ErrorKind::Missing, "the locale", problem))
    }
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

    /// Whether the name asked for a region, script, variant or option that this locale is not.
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
struct LocaleName<'a> {
    language: &'a str,
    script: Option<&'a str>,
    region: Option<&'a str>,
    classic: bool,
    /// The value of `-u-co-`.
    order: Option<&'a str>,
    sort_options: NamedOptions,
    /// Whether it has further subtags, such as a variant, which no built-in locale has.
    has_more: bool,
}

impl<'a> LocaleName<'a> {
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
        let sort_options = NamedOptions::NONE;
        let mut name =
            Self { language, script, region, classic, order: None, sort_options, has_more: false };

        // A subtag of one letter starts an extension. In `u`, one of two letters is a key.
        let mut extension = "";
        while let Some(subtag) = subtags.next() {
            if subtag.len() == 1 && !extension.eq_ignore_ascii_case("x") {
                extension = subtag;
                name.has_more |= !subtag.eq_ignore_ascii_case("u");
            } else if subtag.len() == 2 && extension.eq_ignore_ascii_case("u") {
                let value = subtags.next_if(|value| value.len() > 2).unwrap_or("");
                if subtag.eq_ignore_ascii_case("co") {
                    name.order = Some(value);
                } else {
                    name.has_more |= !name.sort_options.set(subtag, value);
                }
            } else {
                name.has_more = true;
            }
        }
        Some(name)
    }

    fn is_in(&self, region: &str) -> bool {
        self.region.is_some_and(|own| own.eq_ignore_ascii_case(region))
    }

    /// The built-in region that this one falls back to, if that is not the language's main one.
    fn nearer_region(&self) -> Option<&'static str> {
        let entry = NEARER_REGIONS.iter().find(|(language, _, regions)| {
            language.eq_ignore_ascii_case(self.language)
                && regions.split(' ').any(|it| self.is_in(it))
        });
        entry.map(|entry| entry.1)
    }

    /// The script that a built-in locale is written in.
    fn usual_script(&self) -> &'static str {
        match self.language {
            "zh" if self.is_in("TW") => "Hant",
            "zh" => "Hans",
            language => look_up(&SCRIPTS, language).unwrap_or("Latn"),
        }
    }
}

fn look_up(table: &[(&str, &'static str)], key: &str) -> Option<&'static str> {
    table.iter().find(|(candidate, _)| candidate.eq_ignore_ascii_case(key)).map(|entry| entry.1)
}
