//! `'trsl'`: one kind of transliteration.
//!
//! The layout is that of "Transliteration Resource" in *Inside Macintosh: Text*, appendix B. A header is
//! followed by a count and that many Pascal strings, each a rule such as `k[k っ`: what is replaced,
//! perhaps `[` and what must follow, a space, and the replacement.

use core::iter::FusedIterator;

use super::field::{Field, Form, record_len};
use super::{ResourceType, StringList};
use crate::bytes::Bytes;
use crate::{Error, ErrorKind};

const TYPE: [u8; 4] = ResourceType::TRSL.0;

pub const SOURCE: Field = Field::new("source", 0, 2, Form::Named(&KIND_NAMES)).formerly(&["from"]);
pub const TARGET: Field = Field::new("target", 2, 2, Form::Named(&KIND_NAMES)).formerly(&["to"]);
pub const FORMAT: Field = Field::new("format", 4, 2, Form::Named(FORMAT_NAMES));
pub const PROPERTIES: Field = Field::new("properties", 6, 2, Form::Flags(PROPERTY_NAMES));

pub const HEADER: &[Field] = &[SOURCE, TARGET, FORMAT, PROPERTIES];
pub const HEADER_LEN: usize = record_len(HEADER);
/// The count that starts the list of rules. Only the rule format has it.
pub const RULES: Field = Field::new("rules", HEADER_LEN, 2, Form::Derived);

/// In a rule, between its two sides.
pub const SIDE_SEPARATOR: u8 = b' ';
/// In a rule, before the text that must follow.
pub const LOOK_AHEAD_SIGN: u8 = b'[';

const FORMAT_NAMES: &[(&str, i64)] =
    &[("rules", Trsl::RULE_FORMAT as i64), ("hangul", Trsl::HANGUL_FORMAT as i64)];
const PROPERTY_NAMES: &[(&str, u32)] =
    &[("widen-first", Trsl::WIDENS as u32), ("lowercase-first", Trsl::LOWERCASES as u32)];
const KIND_NAMES: [(&str, i64); TextKind::NAMES.len()] = {
    let mut names = [("", 0); TextKind::NAMES.len()];
    let mut index = 0;
    while index < names.len() {
        let (name, TextKind(code)) = TextKind::NAMES[index];
        names[index] = (name, code as i64);
        index += 1;
    }
    names
};

/// What a transliteration reads or writes: an `smTrans…` value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TextKind(pub u16);

impl TextKind {
    /// Roman letters of either width.
    #[doc(alias = "smTransAscii")]
    pub const ASCII: Self = Self(0);
    /// The script's own letters.
    #[doc(alias = "smTransNative")]
    pub const NATIVE: Self = Self(1);
    /// 1-byte Roman.
    #[doc(alias = "smTransAscii1")]
    pub const NARROW_ASCII: Self = Self(2);
    /// 2-byte Roman.
    #[doc(alias = "smTransAscii2")]
    pub const WIDE_ASCII: Self = Self(3);
    /// 1-byte katakana.
    #[doc(alias = "smTransKana1")]
    pub const NARROW_KATAKANA: Self = Self(4);
    /// 2-byte katakana.
    #[doc(alias = "smTransKana2")]
    pub const KATAKANA: Self = Self(5);
    /// Hiragana.
    #[doc(alias = "smTransGana2")]
    pub const HIRAGANA: Self = Self(7);
    /// Hangul syllables.
    #[doc(alias = "smTransHangul2")]
    pub const HANGUL: Self = Self(8);
    /// The letters of which Hangul syllables are made.
    #[doc(alias = "smTransJamo2")]
    pub const JAMO: Self = Self(9);
    /// Bopomofo.
    #[doc(alias = "smTransBopomofo2")]
    pub const BOPOMOFO: Self = Self(10);

    /// Each kind with its name in locale sources.
    pub(crate) const NAMES: [(&str, Self); 10] = [
        ("ascii", Self::ASCII),
        ("native", Self::NATIVE),
        ("narrow-ascii", Self::NARROW_ASCII),
        ("wide-ascii", Self::WIDE_ASCII),
        ("narrow-katakana", Self::NARROW_KATAKANA),
        ("katakana", Self::KATAKANA),
        ("hiragana", Self::HIRAGANA),
        ("hangul", Self::HANGUL),
        ("jamo", Self::JAMO),
        ("bopomofo", Self::BOPOMOFO),
    ];

    /// The name that locale sources use, such as `hiragana`.
    pub fn name(self) -> Option<&'static str> {
        Self::NAMES.iter().find(|entry| entry.1 == self).map(|entry| entry.0)
    }

    /// The bit of this kind in a source mask (`smMask…`); 0 if it has none.
    pub fn mask(self) -> i32 {
        1i32.checked_shl(self.0.into()).unwrap_or(0)
    }
}

/// A transliteration resource (`'trsl'`), read in place.
///
/// The layout is the manual's; it was not checked against a real one.
///
/// # Example
///
/// ```
/// let resource = itlkit::resource::Trsl::parse(b"\0\0\0\x01\0\x01\0\0\0\x01\x06a[bc A")?;
/// let rule = resource.rules(|_| false).next().unwrap()?;
/// assert_eq!([rule.consumed(), rule.look_ahead(), rule.replacement()], [&b"a"[..], b"bc", b"A"]);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "RuleBasedTrslRecord")]
#[derive(Clone, Copy, Debug)]
pub struct Trsl<'a> {
    header: &'a [u8; HEADER_LEN],
    count: u16,
    bytes: Bytes<'a>,
}

impl<'a> Trsl<'a> {
    pub(crate) const RULE_FORMAT: u16 = 1;
    pub(crate) const HANGUL_FORMAT: u16 = 2;
    pub(crate) const WIDENS: u16 = 1;
    pub(crate) const LOWERCASES: u16 = 2;

    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// Its header is cut short, or its format is neither 1 nor 2.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(TYPE, data);
        let header: &[u8; HEADER_LEN] = bytes.array("header", 0)?;
        let count = match FORMAT.word(header) {
            Self::RULE_FORMAT => bytes.u16(RULES.key, RULES.offset)?,
            Self::HANGUL_FORMAT => 0,
            format => {
                let unknown = Error::new(ErrorKind::Unsupported, FORMAT.key, "is unknown");
                return Err(unknown.in_resource(TYPE).with_number(format.into()).at(FORMAT.offset));
            }
        };
        Ok(Self { header, count, bytes })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// What it converts from. Apple's interface files make this a kind and the manual a mask; a
    /// value that can be a kind is read as one.
    #[doc(alias = "sourceType")]
    pub const fn source(self) -> TextKind {
        match SOURCE.word(self.header) {
            mask @ 16.. if mask.is_power_of_two() => TextKind(mask.trailing_zeros() as u16),
            kind => TextKind(kind),
        }
    }

    /// What it converts to.
    #[doc(alias = "targetType")]
    pub const fn target(self) -> TextKind {
        TextKind(TARGET.word(self.header))
    }

    /// Whether it converts between jamo and Hangul by tables (format 2), and so has no rules.
    pub const fn is_hangul(self) -> bool {
        FORMAT.word(self.header) == Self::HANGUL_FORMAT
    }

    /// The property flags, known or not.
    #[doc(alias = "propertyFlag")]
    pub const fn properties(self) -> u16 {
        PROPERTIES.word(self.header)
    }

    /// Whether 1-byte characters become 2-byte ones before the rules apply.
    #[doc(alias = "smTransPreDoubleByting")]
    pub const fn widens(self) -> bool {
        self.properties() & Self::WIDENS != 0
    }

    /// Whether Roman capitals become small letters before the rules apply.
    #[doc(alias = "smTransPreLowerCasing")]
    pub const fn lowercases(self) -> bool {
        self.properties() & Self::LOWERCASES != 0
    }

    /// The number of rules that the header states.
    #[doc(alias = "numberOfRules")]
    pub const fn rule_count(self) -> usize {
        self.count as usize
    }

    /// Each rule as one string, sound or not. Only for the rule format.
    pub(crate) fn stored_rules(self) -> Result<StringList<'a>, Error> {
        StringList::parse(self.bytes, RULES.key, RULES.offset)
    }

    /// The rules, up to the first bad one, whose error gives its index and offset. Reading them
    /// takes the script's lead bytes, since `[` can also be the second byte of a character.
    pub fn rules<L: Fn(u8) -> bool>(self, is_lead_byte: L) -> TrslRules<'a, L> {
        TrslRules { resource: self, is_lead_byte, index: 0, at: RULES.end() }
    }
}

/// One rule of a [`Trsl`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TrslRule<'a> {
    consumed: &'a [u8],
    look_ahead: &'a [u8],
    replacement: &'a [u8],
}

impl<'a> TrslRule<'a> {
    /// The text that the rule replaces. It is never empty.
    pub const fn consumed(self) -> &'a [u8] {
        self.consumed
    }

    /// The text that must follow, and stays.
    pub const fn look_ahead(self) -> &'a [u8] {
        self.look_ahead
    }

    /// The right side.
    pub const fn replacement(self) -> &'a [u8] {
        self.replacement
    }

    fn split(stored: &'a [u8], is_lead_byte: impl Fn(u8) -> bool) -> Result<Self, &'static str> {
        let mut sign = None;
        let mut space = None;
        let mut at = 0;
        while let Some(&byte) = stored.get(at) {
            match (byte, space) {
                (SIDE_SEPARATOR, None) => space = Some(at),
                (LOOK_AHEAD_SIGN, None) if sign.is_some() => {
                    return Err("has two look-ahead signs");
                }
                (LOOK_AHEAD_SIGN, None) => sign = Some(at),
                _ => at += usize::from(is_lead_byte(byte)),
            }
            at += 1;
        }
        let space = space.ok_or("has no space between its two sides")?;
        if at > stored.len() {
            return Err("ends inside a 2-byte character");
        }
        let consumed_len = sign.unwrap_or(space);
        if consumed_len == 0 {
            return Err("consumes nothing");
        }
        Ok(Self {
            consumed: &stored[..consumed_len],
            look_ahead: stored.get(consumed_len + 1..space).unwrap_or_default(),
            replacement: &stored[space + 1..],
        })
    }
}

/// The rules of a resource; see [`Trsl::rules`].
#[derive(Clone, Debug)]
pub struct TrslRules<'a, L> {
    resource: Trsl<'a>,
    is_lead_byte: L,
    index: u16,
    at: usize,
}

impl<'a, L: Fn(u8) -> bool> Iterator for TrslRules<'a, L> {
    type Item = Result<TrslRule<'a>, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (Trsl { bytes, count, .. }, index, at) = (self.resource, self.index, self.at);
        if index == count {
            return None;
        }
        let rule = bytes.pstring("rule", at).and_then(|rule| {
            self.at += 1 + rule.len();
            TrslRule::split(rule, &self.is_lead_byte).map_err(|why| bytes.invalid("rule", at, why))
        });
        self.index = if rule.is_ok() { index + 1 } else { count };
        Some(rule.map_err(|error| error.with_number(index.into())))
    }
}

impl<L: Fn(u8) -> bool> FusedIterator for TrslRules<'_, L> {}
