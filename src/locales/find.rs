//! From a name to a built-in locale.
//!
//! The name's older codes are replaced and its missing ones filled in, as CLDR says. Binary searches
//! then find the record, so the cost does not grow with the number of locales.

use core::fmt::Write;
use core::str::FromStr;

use arrayvec::{ArrayString, ArrayVec};

use super::found::{Found, Part};
use super::name::{Extension, LocaleName};
use super::record::{ALL, Record, VARIANTS};
use super::subtags::{Subtag, Subtags};
use crate::sort::options::NamedOptions;
use crate::{Error, ErrorKind, Locale};

const NOT_BUILT_IN: Error = Error::new(ErrorKind::Missing, "the locale", "is not built in");
const CLASSIC: &str = "@classic";

/// The built-in locale for a BCP 47 or POSIX name, in any letter case: `de_DE`, `de-DE`, `de`,
/// `sr-Latn`, `de_DE.UTF-8`, `de_DE@classic`, `C`. Calling this links them all.
///
/// A malformed name, or a language that is not built in, gives `None`; [`try_find`] says why. Any
/// other part that no locale has is [passed over](Found::passed_over): `de-US` gives `de_DE`, with
/// its euros. The locale may need [a feature that is off](Found::check_features).
///
/// The `-u-` extension has these keys, as in `de-u-co-phonebk` or `ar-EG-u-nu-latn-hc-h23`:
///
/// | Key | Values | Meaning |
/// |---|---|---|
/// | `nu` | `latn`, `arab`, `deva`, … | The digits |
/// | `hc` | `h11`, `h12`, `h23` | The clock |
/// | `ca` | `gregory`, `buddhist`, `persian`, … | The calendar |
/// | `cu` | An ISO 4217 code | The currency |
/// | `co` | `phonebk` (German), `trad` (Spanish), `standard` | Another order of the language |
/// | `ks` | `level1` to `level4` | The [strength](crate::sort::Strength) |
/// | `ka` | `shifted`, `noignore` | Whether punctuation is ignored |
/// | `kf` | `upper`, `lower`, `false` | Which case comes first |
/// | `kn` | none or `true`, `false` | Digits by value; leading zeros do not count |
///
/// # Example
///
/// ```
/// use itlkit::locales::find;
///
/// assert_eq!(find("zh-Hant").unwrap().locale().name(), "zh_TW");
/// assert!(find("de-US").unwrap().is_fallback());
/// assert!(find("tlh").is_none());
/// assert!(find("en-GB,en;q=0.9").is_none());
/// ```
pub fn find(name: &str) -> Option<Found> {
    look_up(&LocaleName::parse(name).ok()?)
}

/// As [`find`], but it says what is wrong, and refuses a locale that this build cannot serve.
///
/// # Errors
///
/// The name is malformed ([`Invalid`](ErrorKind::Invalid)), its language is not built in
/// ([`Missing`](ErrorKind::Missing)), or the locale needs a feature
/// ([`FeatureOff`](ErrorKind::FeatureOff)).
///
/// # Example
///
/// ```
/// let error = itlkit::locales::try_find("en-GB,en").unwrap_err();
/// assert_eq!(error.offset(), Some(5));
/// ```
pub fn try_find(name: &str) -> Result<Found, Error> {
    let found = look_up(&LocaleName::parse(name)?).ok_or(NOT_BUILT_IN)?;
    found.check_features()?;
    Ok(found)
}

/// Reads the name of a built-in locale, as [`try_find`] does, but passes nothing over: `de` and
/// `de-LU` parse, and `de-US` is an error. Using this links every locale.
impl FromStr for Locale<'static> {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = try_find(name)?;
        let problem = match found.passed_over().next() {
            None => return Ok(found.locale),
            Some(part) if part.is_extension() => "has a keyword or extension that it cannot follow",
            Some(_) => "is not built in, though another of its language is",
        };
        Err(Error::new(ErrorKind::Missing, "the locale", problem))
    }
}

pub(super) fn look_up(name: &LocaleName<'_>) -> Option<Found> {
    // Such a language is well-formed, but ISO 639 has none.
    if name.language.len() > 3 {
        return None;
    }
    let stated = name.subtags();
    let wanted = stated.likely().or(stated.parent())?;
    let main_of_script = Subtags { region: Subtag::NONE, ..wanted }.likely()?;
    let main = Subtags { script: Subtag::NONE, region: Subtag::NONE, ..wanted }.likely()?;
    // The right script counts for more than the right region.
    let nearest = [
        Some(wanted),
        wanted.parent(),
        Some(main_of_script),
        Some(Subtags { script: main.script, ..wanted }),
        Some(main),
    ];
    let candidates = || nearest.into_iter().flatten();
    let with_ending = |ending: &str| candidates().find_map(|it| Some((it, record(it, ending)?)));

    // POSIX gives a variant as a modifier: `ca_ES@valencia`.
    let mut variants = name.variants().chain([name.modifier]).filter(|it| !it.is_empty());
    let is_classic = name.modifier.eq_ignore_ascii_case(&CLASSIC[1..]);
    let special = if is_classic {
        with_ending(CLASSIC).map(|found| (found, name.modifier))
    } else {
        variants.find_map(|variant| {
            let mut ending = ArrayString::<16>::new();
            write!(ending, "_{variant}").ok()?;
            ending.make_ascii_lowercase();
            Some(((wanted, record(wanted, &ending)?), variant))
        })
    };
    let ((own, record), heeded) = special.or_else(|| Some((with_ending("")?, "")))?;

    let mut found = Found::new(record.locale());
    let extended = Subtags::new(name.extended_language, "", "").canonical().language;
    if own.language != stated.language {
        found.pass_over(Part::Language, name.language);
    } else if extended.is_some() && extended != own.language {
        found.pass_over(Part::Language, name.extended_language);
    }
    if own.script != wanted.script {
        // `pa-PK` names no script, but means the Arabic one.
        let mut likely = wanted.script.text();
        likely[..1].make_ascii_uppercase();
        found.pass_over(Part::Script, &likely);
    }
    if own.region != stated.region && stated.region.is_some() {
        found.pass_over(Part::Region, name.region);
    }
    for variant in name.variants().filter(|&variant| variant != heeded) {
        found.pass_over(Part::Variant, variant);
    }
    // `@euro` once chose the currency that those countries now have anyway.
    let is_known =
        name.modifier.eq_ignore_ascii_case("euro") || name.script_of_modifier().is_some();
    if !name.modifier.is_empty() && name.modifier != heeded && !is_known {
        found.pass_over(Part::Modifier, name.modifier);
    }
    apply_extensions(name, own, &mut found);
    Some(found)
}

/// The record of exactly this language, script and region, whose name has this `ending`.
fn record(subtags: Subtags, ending: &str) -> Option<&'static Record> {
    let [language, mut script, mut region] =
        [subtags.language, subtags.script, subtags.region].map(Subtag::text);
    script.get_mut(..1)?.make_ascii_uppercase();
    region.make_ascii_uppercase();
    let named = |parts: &[&str]| {
        let name = || parts.iter().flat_map(|part| part.bytes());
        let index = ALL.binary_search_by(|record| record.name.bytes().cmp(name())).ok()?;
        Some(&ALL[index])
    };
    named(&[&language, "_", &script, "_", &region, ending]).or_else(|| {
        // A name without a script has the likely one.
        let likely = Subtags { script: Subtag::NONE, ..subtags }.likely()?;
        if likely.script == subtags.script {
            named(&[&language, "_", &region, ending])
        } else {
            None
        }
    })
}

fn apply_extensions(name: &LocaleName<'_>, own: Subtags, found: &mut Found) {
    let mut options = NamedOptions::NONE;
    // Room for every key that a name of 255 bytes can have.
    let mut seen = ArrayVec::<Subtag, 85>::new();
    for extension in name.extensions() {
        let (key, value) = match extension {
            Extension::Keyword { key, value } => (key, value),
            Extension::Other(text) => {
                found.pass_over(Part::Extension, text);
                continue;
            }
        };
        // Of a key that is repeated, the first counts.
        let is_new = !seen.contains(&Subtag::new(key)) && seen.try_push(Subtag::new(key)).is_ok();
        let changed = if !is_new {
            None
        } else if key.eq_ignore_ascii_case("co") {
            let ordered = with_order(found.locale, own, value);
            options.has_unknown_order = ordered.is_none();
            ordered
        } else if options.set(key, value) {
            Some(found.locale)
        } else {
            with_format(found.locale, key, value)
        };
        match changed {
            Some(locale) => found.follow(key, locale),
            None => found.pass_over(Part::Keyword, name.keyword_text(key, value)),
        }
    }
    found.locale = found.locale.with_sort_options(options);
}

fn with_format(locale: Locale<'static>, key: &str, value: &str) -> Option<Locale<'static>> {
    // The longest that we know is `islamic-civil`.
    let mut plain = ArrayString::<24>::new();
    for character in value.chars() {
        plain.try_push(if character == '_' { '-' } else { character.to_ascii_lowercase() }).ok()?;
    }
    locale.with_format_keyword(&Subtag::new(key).text(), &plain)
}

/// The locale with the order that `-u-co-` names, if its language has that order.
fn with_order(locale: Locale<'static>, own: Subtags, order: &str) -> Option<Locale<'static>> {
    let usual = match own.script.text().as_str() {
        "hans" => "pinyin",
        "hant" => "stroke",
        _ => "standard",
    };
    if order.eq_ignore_ascii_case(usual) || order.eq_ignore_ascii_case("standard") {
        return Some(locale);
    }
    let main = Subtags { region: Subtag::NONE, ..own }.likely()?;
    let of_region = |region: Subtag| {
        VARIANTS.iter().find_map(|variant| {
            let (base, its_order) = variant.name.split_once("-u-co-")?;
            let (language, its_region) = base.split_once('_')?;
            let is_it = Subtag::new(language) == own.language && Subtag::new(its_region) == region;
            (is_it && its_order.eq_ignore_ascii_case(order)).then_some((base, variant.locale()))
        })
    };
    let (base, variant) = of_region(own.region).or_else(|| of_region(main.region))?;
    // The variant has a name of its own, but not what the keywords before this one have changed.
    let is_whole = base == locale.name() && find(base).is_some_and(|plain| plain.locale == locale);
    Some(if is_whole { variant } else { locale.with_order_of(&variant) })
}
