//! Choosing a locale from an `Accept-Language` header (RFC 9110, 12.5.4) or a list of preferences.

use arrayvec::ArrayVec;

use super::find::look_up;
use super::found::{Found, Part};
use super::name::{LocaleName, offset_in, trimmed};
use super::subtags::{Subtag, Subtags};
use crate::{Error, ErrorKind, Locale};

/// Browsers send up to a dozen or so.
const MAX_PREFERENCES: usize = 64;
const MAX_HEADER_LEN: usize = 8192;
const HEADER_NAME: &str = "accept-language:";
const ANY: &str = "*";
/// A weight counts in thousandths.
const FULL_WEIGHT: u16 = 1000;

const SUBJECT: &str = "the list of languages";
const TOO_LONG: Error =
    Error::new(ErrorKind::LimitExceeded, SUBJECT, "has more than 64 names or 8,192 bytes");
const NO_MATCH: Error = Error::new(ErrorKind::Missing, SUBJECT, "has none that is available");

/// The built-in locale that best suits an `Accept-Language` header. Calling this links them all.
///
/// It takes the language of the highest weight that we have in the reader's script. If we lack that
/// region, a later name of the same language may give one. `*` gives `en_US`, as a
/// [fallback](Found::is_fallback). A list with commas and no weights is a header too.
///
/// # Errors
///
/// The header is malformed ([`Invalid`](ErrorKind::Invalid)), it accepts no built-in locale
/// ([`Missing`](ErrorKind::Missing)), or the best one needs a feature
/// ([`FeatureOff`](ErrorKind::FeatureOff)).
///
/// # Example
///
/// ```
/// use itlkit::locales;
///
/// assert_eq!(locales::negotiate("tlh, en;q=0.5, fr-CH;q=0.9")?.locale(), locales::FR_CH);
/// let locale = locales::negotiate("tlh").map_or(locales::EN_US, |found| found.locale());
/// # assert_eq!(locale, locales::EN_US);
/// # Ok::<(), itlkit::Error>(())
/// ```
pub fn negotiate(header: &str) -> Result<Found, Error> {
    Preferences::of_header(header)?.best_built_in()
}

/// As [`negotiate`], for names in order of preference, such as an operating system gives.
///
/// # Errors
///
/// As for [`negotiate`].
///
/// # Example
///
/// ```
/// let found = itlkit::locales::negotiate_list("tlh:pt_BR:en".split(':'))?;
/// assert_eq!(found.locale().name(), "pt_BR");
/// # Ok::<(), itlkit::Error>(())
/// ```
pub fn negotiate_list<'n>(names: impl IntoIterator<Item = &'n str>) -> Result<Found, Error> {
    let mut preferences = Preferences::default();
    for (index, name) in names.into_iter().enumerate() {
        if index == MAX_PREFERENCES {
            return Err(TOO_LONG);
        }
        preferences.add(trimmed(name), FULL_WEIGHT)?;
    }
    preferences.best_built_in()
}

/// The one of a program's own locales that best suits a header. This links no other locale.
///
/// Each is known by its [name](Locale::name). Of those with the language and script asked for, the
/// region asked for wins, then the language's main region, then the first. `*` gives the first of
/// all. Keywords in the header are not applied.
///
/// # Errors
///
/// The header is malformed, or accepts none of them.
///
/// # Example
///
/// ```
/// use itlkit::locales::{self, DE_DE, EN_GB};
///
/// assert_eq!(locales::negotiate_among("fr, de-AT;q=0.8", &[EN_GB, DE_DE])?, DE_DE);
/// # Ok::<(), itlkit::Error>(())
/// ```
pub fn negotiate_among<'a>(header: &str, offered: &[Locale<'a>]) -> Result<Locale<'a>, Error> {
    let preferences = Preferences::of_header(header)?;
    let acceptable = || {
        let named = offered.iter().map(|locale| (locale, full_subtags(locale.name())));
        named.filter(|(_, own)| own.is_none_or(|own| !preferences.refuses(own)))
    };
    let best = preferences.accepted().find_map(|name| {
        if name == ANY {
            return acceptable().next().map(|(locale, _)| *locale);
        }
        let wanted = full_subtags(name)?;
        let main = Subtags { region: Subtag::NONE, ..wanted }.likely();
        let readable = acceptable().filter(|(_, own)| own.is_some_and(|own| reads(wanted, own)));
        // A later name may be of a region that is offered. `false` sorts first.
        let rank = |own| preferences.accepted().position(|name| full_subtags(name) == own);
        let nearest =
            readable.min_by_key(|&(_, own)| (rank(own).unwrap_or(usize::MAX), own != main));
        nearest.map(|(locale, _)| *locale)
    });
    best.ok_or(NO_MATCH)
}

/// With the likely script and region, if the language is one that we know.
fn full_subtags(name: &str) -> Option<Subtags> {
    let stated = LocaleName::parse(name).ok()?.subtags();
    Some(stated.likely().unwrap_or(stated))
}

/// Whether a reader of one can read the other.
fn reads(one: Subtags, other: Subtags) -> bool {
    one.language == other.language && one.script == other.script
}

/// Well-formed names, each with its weight, the heaviest first.
#[derive(Default)]
struct Preferences<'h>(ArrayVec<(&'h str, u16), MAX_PREFERENCES>);

impl<'h> Preferences<'h> {
    fn of_header(header: &'h str) -> Result<Self, Error> {
        if header.len() > MAX_HEADER_LEN {
            return Err(TOO_LONG);
        }
        let value = match trimmed(header).split_at_checked(HEADER_NAME.len()) {
            Some((start, value)) if start.eq_ignore_ascii_case(HEADER_NAME) => value,
            _ => header,
        };
        let mut preferences = Self::default();
        for item in value.split(',') {
            let (name, weight) = match item.split_once(';') {
                None => (item, FULL_WEIGHT),
                Some((name, parameter)) => {
                    let malformed =
                        Error::invalid("the weight", "is not `q=` and a number up to 1");
                    (name, weight(parameter).ok_or(malformed.at(offset_in(header, parameter)))?)
                }
            };
            let name = trimmed(name);
            preferences.add(name, weight).map_err(|error| match error.offset() {
                Some(offset) => error.at(offset_in(header, name) + offset),
                None => error,
            })?;
        }
        Ok(preferences)
    }

    /// HTTP allows empty items in a list.
    fn add(&mut self, name: &'h str, weight: u16) -> Result<(), Error> {
        if name.is_empty() {
            return Ok(());
        }
        if name != ANY {
            LocaleName::parse(name)?;
        }
        let place = self.0.partition_point(|&(_, other)| other >= weight);
        self.0.try_insert(place, (name, weight)).map_err(|_| TOO_LONG)
    }

    fn accepted(&self) -> impl Iterator<Item = &'h str> + '_ {
        self.0.iter().filter(|(_, weight)| *weight > 0).map(|(name, _)| *name)
    }

    /// Whether a name of weight 0 covers a locale, and no name accepts that very one.
    fn refuses(&self, own: Subtags) -> bool {
        let refused = self.0.iter().filter(|(_, weight)| *weight == 0);
        let mut refused =
            refused.filter_map(|(name, _)| Some(LocaleName::parse(name).ok()?.subtags()));
        let is_asked_for = |name| {
            LocaleName::parse(name).is_ok_and(|it| !it.region.is_empty())
                && full_subtags(name) == Some(own)
        };
        refused.any(|range| range.filled_from(own) == own) && !self.accepted().any(is_asked_for)
    }

    fn best_built_in(&self) -> Result<Found, Error> {
        let mut candidates = self.accepted().filter_map(|name| {
            let is_any = name == ANY;
            let mut found = look_up(&LocaleName::parse(if is_any { "en" } else { name }).ok()?)?;
            if is_any {
                found.pass_over(Part::Language, ANY);
            }
            let own = full_subtags(found.locale.name())?;
            (!found.has_passed_over(Part::Script) && !self.refuses(own)).then_some((found, own))
        });
        let (mut best, own) = candidates.next().ok_or(NO_MATCH)?;
        if best.has_passed_over(Part::Region) {
            let exact =
                candidates.find(|(found, other)| reads(own, *other) && !found.is_fallback());
            best = exact.map_or(best, |(found, _)| found);
        }
        best.check_features()?;
        Ok(best)
    }
}

/// `q=0.8` in thousandths.
fn weight(parameter: &str) -> Option<u16> {
    let (key, value) = parameter.split_once('=')?;
    let (whole, fraction) = trimmed(value).split_once('.').unwrap_or((trimmed(value), ""));
    let is_number = matches!((whole, fraction.len()), ("0" | "1", _) | ("", 1..))
        && fraction.bytes().all(|byte| byte.is_ascii_digit());
    if !trimmed(key).eq_ignore_ascii_case("q") || !is_number {
        return None;
    }
    let digits = fraction.bytes().chain([b'0'; 3]).take(3);
    let thousandths = digits.fold(0, |sum, digit| sum * 10 + u16::from(digit - b'0'));
    match whole {
        "1" => (thousandths == 0).then_some(FULL_WEIGHT),
        _ => Some(thousandths),
    }
}
