//! [`Found`]: a locale that was looked up, with what its name asked for in vain.

use core::fmt;

use arrayvec::ArrayString;

use crate::date::DateTime;
use crate::{Error, ErrorKind, Locale};

/// More parts than any real name has.
const MAX_PASSED_OVER: usize = 8;
const KEY_LEN: usize = 2;
/// More keys than a locale can follow.
const MAX_KEYS: usize = 16;

/// What [`find`](super::find()) found.
#[derive(Clone, Copy)]
pub struct Found {
    pub(super) locale: Locale<'static>,
    passed_over: [Option<PassedOver>; MAX_PASSED_OVER],
    /// The keys that the locale follows, one after another.
    keys: ArrayString<{ MAX_KEYS * KEY_LEN }>,
}

impl Found {
    pub(super) const fn new(locale: Locale<'static>) -> Self {
        Self { locale, passed_over: [None; _], keys: ArrayString::new_const() }
    }

    /// The locale.
    pub const fn locale(&self) -> Locale<'static> {
        self.locale
    }

    /// Whether the name asked for a region, script, variant or option that this locale is not.
    pub const fn is_fallback(&self) -> bool {
        self.passed_over[0].is_some()
    }

    /// The parts of the name that the locale does not follow; of more than eight, the first eight.
    ///
    /// # Example
    ///
    /// ```
    /// let found = itlkit::locales::find("de-CH-u-ks-levl2").unwrap();
    /// assert_eq!(found.locale().name(), "de_CH");
    /// let passed_over: Vec<_> = found.passed_over().map(|part| part.to_string()).collect();
    /// assert_eq!(passed_over, ["the keyword `ks-levl2`"]);
    /// ```
    pub fn passed_over(&self) -> impl Iterator<Item = PassedOver> + use<> {
        self.passed_over.into_iter().flatten()
    }

    /// The keys of the name's `-u-` extension that the locale follows, in small letters.
    ///
    /// # Example
    ///
    /// ```
    /// let found = itlkit::locales::find("en-u-HC-h23-nu-roman-kn").unwrap();
    /// assert!(found.keys().eq(["hc", "kn"]));
    /// ```
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        (0..self.keys.len()).step_by(KEY_LEN).filter_map(|at| self.keys.get(at..at + KEY_LEN))
    }

    /// Tells whether this build has all that the locale needs for `&str`. Its Mac bytes work without.
    ///
    /// # Errors
    ///
    /// The locale needs the feature `cjk` or `calendars`, and that is off.
    pub fn check_features(&self) -> Result<(), Error> {
        let needs = |problem| Error::new(ErrorKind::FeatureOff, "the locale", problem);
        self.locale.encoding()?.complete().map_err(|_| needs("needs the feature `cjk`"))?;
        let any_day = DateTime::from_mac_seconds(0);
        self.locale
            .calendar()?
            .date(any_day)
            .map_err(|_| needs("needs the feature `calendars`"))?;
        Ok(())
    }

    /// Takes the locale as a keyword with this key has changed it.
    pub(super) fn follow(&mut self, key: &str, changed: Locale<'static>) {
        self.locale = changed;
        // There is room, since each key is followed only once.
        let _ = self.keys.try_push_str(key);
        self.keys.make_ascii_lowercase();
    }

    pub(super) fn pass_over(&mut self, part: Part, text: &str) {
        if let Some(free) = self.passed_over.iter_mut().find(|slot| slot.is_none()) {
            *free = Some(PassedOver::new(part, text));
        }
    }

    pub(super) fn has_passed_over(&self, part: Part) -> bool {
        self.passed_over().any(|passed_over| passed_over.part == part)
    }
}

impl fmt::Debug for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Found");
        fields.field("locale", &self.locale.name());
        fields.field("is_fallback", &self.is_fallback()).finish()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Language,
    Script,
    Region,
    Variant,
    Modifier,
    Keyword,
    Extension,
}

/// A part of a name that the locale found does not follow. It displays as ``the region `US` ``.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PassedOver {
    part: Part,
    text: ArrayString<28>,
}

impl PassedOver {
    fn new(part: Part, whole: &str) -> Self {
        let mut text = ArrayString::new();
        text.push_str(&whole[..whole.floor_char_boundary(text.capacity())]);
        Self { part, text }
    }

    /// The part as the name has it, up to 28 bytes: `US`, or `nu-roman`.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether it is only a keyword or an extension, so that the locale itself is the one asked for.
    pub const fn is_extension(&self) -> bool {
        matches!(self.part, Part::Keyword | Part::Extension)
    }
}

impl fmt::Display for PassedOver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = match self.part {
            Part::Language => "language",
            Part::Script => "script",
            Part::Region => "region",
            Part::Variant => "variant",
            Part::Modifier => "modifier",
            Part::Keyword => "keyword",
            Part::Extension => "extension",
        };
        write!(f, "the {part} `{}`", self.text)
    }
}
