//! The syntax of a locale's name: a BCP 47 tag, perhaps with the codeset and modifier of POSIX.

use super::subtags::{Subtag, Subtags};
use crate::{Error, ErrorKind};

/// BCP 47 asks for room for 35 bytes, and a name with every keyword that we know has about 100.
const MAX_LEN: usize = 255;
const MAX_SUBTAG_LEN: usize = 8;
const SUBJECT: &str = "the locale's name";
const SEPARATORS: [char; 2] = ['-', '_'];

/// The modifiers by which POSIX names a script.
const SCRIPT_MODIFIERS: [(&str, &str); 4] =
    [("latin", "Latn"), ("cyrillic", "Cyrl"), ("devanagari", "Deva"), ("arabic", "Arab")];

/// A well-formed `language[-Script][-REGION][-variant…][-extension…][.codeset][@modifier]`.
/// The parts that it lacks are empty.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LocaleName<'a> {
    pub language: &'a str,
    /// The `yue` of `zh-yue`.
    pub extended_language: &'a str,
    pub script: &'a str,
    pub region: &'a str,
    variants: &'a str,
    extensions: &'a str,
    pub modifier: &'a str,
}

/// A part of a name's extensions.
#[derive(Clone, Copy, Debug)]
pub(super) enum Extension<'a> {
    /// Of `-u-`. The value may be empty, or have several subtags.
    Keyword { key: &'a str, value: &'a str },
    /// Any other extension, whole, or an attribute of `-u-`.
    Other(&'a str),
}

/// The subtags of a name that are still to be read.
#[derive(Clone, Copy)]
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn peek(self) -> &'a str {
        self.0.split(SEPARATORS).next().unwrap_or_default()
    }

    /// The next subtag if it fits, and else an empty one.
    fn take_if(&mut self, fits: impl Fn(&str) -> bool) -> &'a str {
        let subtag = self.peek();
        if subtag.is_empty() || !fits(subtag) {
            return "";
        }
        self.0 = self.0.get(subtag.len() + 1..).unwrap_or_default();
        subtag
    }

    /// As many subtags as fit, with the separators between them.
    fn take_while(&mut self, fits: impl Fn(&str) -> bool) -> &'a str {
        let start = *self;
        while !self.take_if(&fits).is_empty() {}
        self.since(start)
    }

    fn since(self, start: Self) -> &'a str {
        start.0[..start.0.len() - self.0.len()].trim_end_matches(SEPARATORS)
    }
}

fn is_letters(subtag: &str) -> bool {
    subtag.bytes().all(|byte| byte.is_ascii_alphabetic())
}

fn is_region(subtag: &str) -> bool {
    match subtag.len() {
        2 => is_letters(subtag),
        3 => subtag.bytes().all(|byte| byte.is_ascii_digit()),
        _ => false,
    }
}

fn is_variant(subtag: &str) -> bool {
    subtag.len() > 4 || (subtag.len() == 4 && subtag.starts_with(|c: char| c.is_ascii_digit()))
}

/// A text without the white space, and the byte order mark of a file, around it.
pub(super) fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}')
}

/// Where `part` starts in `whole`, of which it is a slice.
pub(super) fn offset_in(whole: &str, part: &str) -> usize {
    part.as_ptr().addr().saturating_sub(whole.as_ptr().addr())
}

impl<'a> LocaleName<'a> {
    /// An error gives its place in `text`.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        if text.len() > MAX_LEN {
            return Err(Error::new(ErrorKind::LimitExceeded, SUBJECT, "has more than 255 bytes"));
        }
        let fault =
            |part: &str, problem| Error::invalid(SUBJECT, problem).at(offset_in(text, part));
        let name = trimmed(text);
        let (name, modifier) = name.split_once('@').unwrap_or((name, ""));
        let (tag, codeset) = name.split_once('.').unwrap_or((name, ""));
        if tag.is_empty() {
            return Err(Error::invalid(SUBJECT, "has no language"));
        }
        // ICU's own names have `@key=value;key=value`.
        for (part, signs) in [(tag, "-_"), (codeset, "-_."), (modifier, "-_=;")] {
            let is_stray =
                |&(_, c): &(usize, char)| !c.is_ascii_alphanumeric() && !signs.contains(c);
            if let Some((at, character)) = part.char_indices().find(is_stray) {
                let stray = Error::invalid("the character", "cannot be part of a locale's name");
                return Err(stray.with_character(character).at(offset_in(text, part) + at));
            }
        }
        if let Some(odd) =
            tag.split(SEPARATORS).find(|it| !(1..=MAX_SUBTAG_LEN).contains(&it.len()))
        {
            return Err(fault(odd, "has a part that is empty, or longer than 8 letters"));
        }
        if tag.eq_ignore_ascii_case("C") || tag.eq_ignore_ascii_case("POSIX") {
            return Ok(Self { language: "en", region: "US", modifier, ..Self::default() });
        }

        let mut reader = Reader(tag);
        let language = reader.take_if(is_letters);
        // BCP 47 has whole tags for private use, and a few old ones such as `i-klingon`.
        if ["x", "i"].iter().any(|it| it.eq_ignore_ascii_case(language)) && !reader.0.is_empty() {
            return Ok(Self { language, ..Self::default() });
        }
        if language.len() < 2 {
            return Err(fault(tag, "does not start with a language"));
        }
        let name = Self {
            language,
            extended_language: reader.take_if(|subtag| subtag.len() == 3 && is_letters(subtag)),
            script: reader.take_if(|subtag| subtag.len() == 4 && is_letters(subtag)),
            region: reader.take_if(is_region),
            variants: reader.take_while(is_variant),
            extensions: reader.0,
            modifier,
        };
        while !reader.0.is_empty() {
            let singleton = reader.take_if(|subtag| subtag.len() == 1);
            if singleton.is_empty() {
                return Err(fault(reader.0, "has a part that is out of place"));
            }
            let is_private = singleton.eq_ignore_ascii_case("x");
            if reader.take_while(|subtag| is_private || subtag.len() > 1).is_empty() {
                return Err(fault(singleton, "has an extension with nothing in it"));
            }
        }
        Ok(name)
    }

    /// The script that the modifier names, if it names one.
    pub fn script_of_modifier(&self) -> Option<&'static str> {
        let entry = SCRIPT_MODIFIERS.iter().find(|it| it.0.eq_ignore_ascii_case(self.modifier))?;
        Some(entry.1)
    }

    /// Today's codes for the language, script and region that it states.
    pub fn subtags(&self) -> Subtags {
        let stated = Subtags::new(self.language, self.script, self.region);
        let script = stated.script.or(Subtag::new(self.script_of_modifier().unwrap_or_default()));
        let with_language = |language| Subtags { language, script, ..stated }.canonical();
        let extended = with_language(Subtag::new(self.extended_language));
        if extended.likely().is_some() { extended } else { with_language(stated.language) }
    }

    pub fn variants(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.variants.split(SEPARATORS).filter(|variant| !variant.is_empty())
    }

    /// A key of [`extensions`](Self::extensions) with its value, as the name has them.
    pub fn keyword_text(&self, key: &'a str, value: &str) -> &'a str {
        let start = offset_in(self.extensions, key);
        let len = if value.is_empty() { key.len() } else { key.len() + 1 + value.len() };
        self.extensions.get(start..start + len).unwrap_or(key)
    }

    pub fn extensions(&self) -> impl Iterator<Item = Extension<'a>> + use<'a> {
        let mut reader = Reader(self.extensions);
        let mut is_in_unicode = false;
        core::iter::from_fn(move || {
            let start = reader;
            let singleton = reader.take_if(|subtag| subtag.len() == 1);
            if !singleton.is_empty() {
                is_in_unicode = singleton.eq_ignore_ascii_case("u");
            }
            if is_in_unicode {
                let key = reader.take_if(|subtag| subtag.len() == 2);
                let value = reader.take_while(|subtag| subtag.len() > 2);
                if !key.is_empty() {
                    return Some(Extension::Keyword { key, value });
                }
            } else {
                let is_private = singleton.eq_ignore_ascii_case("x");
                reader.take_while(|subtag| is_private || subtag.len() > 1);
            }
            let taken = reader.since(start);
            (!taken.is_empty()).then_some(Extension::Other(taken))
        })
    }
}
