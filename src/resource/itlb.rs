//! `'itlb'`: a script's bundle, which names its default resources and fonts.
//!
//! The layout is that of "International Bundle Resource" in *Inside Macintosh: Text*, appendix B.

use super::ResourceType;
use super::field::{Field, Form, record_len};
use crate::Error;
use crate::bytes::Bytes;
use crate::code::{Language, Script};

const ITL0: Field = Field::new("itl0", 0, 2, Form::Signed);
const ITL1: Field = Field::new("itl1", 2, 2, Form::Signed);
const ITL2: Field = Field::new("itl2", 4, 2, Form::Signed);
pub const FLAGS: Field = Field::new("flags", 6, 2, Form::Flags(SCRIPT_FLAGS));
const ITL4: Field = Field::new("itl4", 8, 2, Form::Signed);
const ITL5: Field = Field::new("itl5", 10, 2, Form::Signed);
const LANGUAGE: Field = Field::new("language", 12, 2, Form::Language);
const NUMERALS: Field = Field::new("numerals", 14, 1, Form::Named(NUMERAL_NAMES));
const CALENDAR: Field = Field::new("calendar", 15, 1, Form::Calendar);
pub const KEYBOARD: Field = Field::new("keyboard", 16, 2, Form::Signed);
pub const KEYBOARD_ICON: Field = Field::new("keyboard_icon", 18, 2, Form::Signed);

/// The fields that every bundle has.
pub const FIELDS: &[Field] =
    &[ITL0, ITL1, ITL2, FLAGS, ITL4, ITL5, LANGUAGE, NUMERALS, CALENDAR, KEYBOARD, KEYBOARD_ICON];

/// A font family's ID and a size in points.
const FONT: Form = Form::List(2, &Form::Signed);

const VARIABLES_SIZE: Field = Field::new("variables_size", 20, 4, Form::Unsigned);
const MONOSPACED_FONT: Field = Field::new("monospaced_font", 24, 4, FONT);
const PREFERRED_FONT: Field = Field::new("preferred_font", 28, 4, FONT);
const SMALL_FONT: Field = Field::new("small_font", 32, 4, FONT);
const SYSTEM_FONT: Field = Field::new("system_font", 36, 4, FONT);
const APPLICATION_FONT: Field = Field::new("application_font", 40, 4, FONT);
const HELP_FONT: Field = Field::new("help_font", 44, 4, FONT);
const VALID_STYLES: Field = Field::new("valid_styles", 48, 1, Form::Flags(STYLES));
const ALIAS_STYLE: Field = Field::new("alias_style", 49, 1, Form::Flags(STYLES));

/// The fields that came after System 6.0.5.
pub const LATER_FIELDS: &[Field] = &[
    VARIABLES_SIZE,
    MONOSPACED_FONT,
    PREFERRED_FONT,
    SMALL_FONT,
    SYSTEM_FONT,
    APPLICATION_FONT,
    HELP_FONT,
    VALID_STYLES,
    ALIAS_STYLE,
];

/// The field that holds the ID of the script's default resource of each type.
pub const RESOURCE_IDS: [(ResourceType, Field); 5] = [
    (ResourceType::ITL0, ITL0),
    (ResourceType::ITL1, ITL1),
    (ResourceType::ITL2, ITL2),
    (ResourceType::ITL4, ITL4),
    (ResourceType::ITL5, ITL5),
];

const SMART_CUT: u32 = 1;
const SINGLE_BYTE: u32 = 1 << 1;
const HAS_CASE: u32 = 1 << 2;
const CONTEXTUAL: u32 = 1 << 3;
pub const SYNC_UNSTYLED_TEXT: u32 = 1 << 8;
const CONTEXTUAL_FORMS: u32 = 1 << 13;
const LIGATURES: u32 = 1 << 14;
const RIGHT_TO_LEFT: u32 = 1 << 15;
const SCRIPT_FLAGS: &[(&str, u32)] = &[
    ("smart-cut-and-paste", SMART_CUT),
    ("single-byte", SINGLE_BYTE),
    ("native-case", HAS_CASE),
    ("contextual", CONTEXTUAL),
    ("no-font-force", 1 << 4),
    ("digits-at-b0", 1 << 5),
    ("auto-init", 1 << 6),
    ("worldscript-1", 1 << 7),
    ("sync-unstyled-text", SYNC_UNSTYLED_TEXT),
    ("contextual-forms", CONTEXTUAL_FORMS),
    ("ligatures", LIGATURES),
    ("right-to-left", RIGHT_TO_LEFT),
];

const NUMERAL_NAMES: &[(&str, i64)] =
    &[("western", 0), ("arabic", 1), ("roman", 2), ("japanese", 3), ("european", 4)];

const ITALIC: u32 = 1 << 1;
const ALL_STYLES: u32 = 0x7F;
const STYLES: &[(&str, u32)] = &[
    ("bold", 1),
    ("italic", ITALIC),
    ("underline", 1 << 2),
    ("outline", 1 << 3),
    ("shadow", 1 << 4),
    ("condense", 1 << 5),
    ("extend", 1 << 6),
];

/// A script's bundle (`'itlb'`), read in place. Its ID is the script's code.
///
/// It has 20 bytes up to System 6.0.5 and 50 afterwards; only the size tells the forms apart.
///
/// # Example
///
/// ```
/// use itlkit::manager::{BuiltInSystem, ResourceFile};
/// use itlkit::{code::Language, locales, resource::{Itlb, ResourceType}};
///
/// let system = BuiltInSystem::new(locales::DE_DE_CLASSIC);
/// let bundle = Itlb::parse(system.resource(ResourceType::ITLB, 0).unwrap())?;
/// assert_eq!(bundle.resource_id(ResourceType::ITL0), Some(3));
/// assert_eq!(bundle.language(), Language::GERMAN);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "ItlbRecord", alias = "ItlbExtRecord")]
#[derive(Clone, Copy, Debug)]
pub struct Itlb<'a> {
    short: &'a [u8; Itlb::SHORT_LEN],
    data: &'a [u8],
}

/// What a script has a default font for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FontUse {
    /// Monospaced text.
    Monospaced,
    /// The user's preferred font, which Mac OS never used.
    Preferred,
    /// Small text.
    Small,
    /// Menus and dialogs.
    System,
    /// Documents.
    Application,
    /// Balloon Help.
    Help,
}

impl FontUse {
    const fn field(self) -> Field {
        match self {
            Self::Monospaced => MONOSPACED_FONT,
            Self::Preferred => PREFERRED_FONT,
            Self::Small => SMALL_FONT,
            Self::System => SYSTEM_FONT,
            Self::Application => APPLICATION_FONT,
            Self::Help => HELP_FONT,
        }
    }
}

impl Itlb<'_> {
    pub(crate) const SHORT_LEN: usize = record_len(FIELDS);
    pub(crate) const LEN: usize = record_len(LATER_FIELDS);
}

impl<'a> Itlb<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than 20 bytes.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        Ok(Self { short: Bytes::new(ResourceType::ITLB.0, data).array("header", 0)?, data })
    }

    /// An extended bundle whose resources all have one ID. The Script Manager needs this without
    /// an allocator, so it cannot use the codec.
    pub(crate) fn build(
        script: Script,
        language: Language,
        id: i16,
        has_itl5: bool,
    ) -> [u8; Itlb::LEN] {
        // As in the U.S. System 7.
        const VARIABLES_LEN: i64 = 116;
        let flags = match script {
            Script::JAPANESE | Script::KOREAN | Script::SIMP_CHINESE | Script::TRAD_CHINESE => 0,
            Script::ARABIC => {
                SINGLE_BYTE | CONTEXTUAL | CONTEXTUAL_FORMS | LIGATURES | RIGHT_TO_LEFT
            }
            Script::HEBREW => SINGLE_BYTE | RIGHT_TO_LEFT,
            Script::ROMAN | Script::GREEK | Script::CYRILLIC | Script::CENTRAL_EURO_ROMAN => {
                SMART_CUT | SINGLE_BYTE | HAS_CASE
            }
            _ => SINGLE_BYTE,
        };
        // Chicago, Geneva and Monaco; another script's first family stands in for all three.
        let [system, text, monospaced] = match script.resource_ids() {
            Some(ids) if script != Script::ROMAN => [*ids.start(); 3],
            _ => [0, 3, 4],
        };
        let fonts = [
            (MONOSPACED_FONT, monospaced, 9),
            (PREFERRED_FONT, text, 12),
            (SMALL_FONT, text, 9),
            (SYSTEM_FONT, system, 12),
            (APPLICATION_FONT, text, 12),
            (HELP_FONT, text, 9),
        ];

        let mut bundle = [0; Itlb::LEN];
        for field in [ITL0, ITL1, ITL2, ITL4, KEYBOARD, KEYBOARD_ICON] {
            field.set(&mut bundle, id.into());
        }
        if has_itl5 {
            ITL5.set(&mut bundle, id.into());
        }
        FLAGS.set(&mut bundle, flags.into());
        LANGUAGE.set(&mut bundle, language.0.into());
        VARIABLES_SIZE.set(&mut bundle, VARIABLES_LEN);
        for (field, family, size) in fonts {
            field.item(0).set(&mut bundle, family.into());
            field.item(1).set(&mut bundle, size);
        }
        VALID_STYLES.set(&mut bundle, ALL_STYLES.into());
        ALIAS_STYLE.set(&mut bundle, ITALIC.into());
        bundle
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.data
    }

    /// The ID of the script's default `'itl0'`, `'itl1'`, `'itl2'`, `'itl4'` or `'itl5'`. It is
    /// `None` for other types, and for a script without an `'itl5'`.
    #[doc(alias = "itlbNumber", alias = "itlbDate", alias = "itlbSort", alias = "itlbToken")]
    pub fn resource_id(self, kind: ResourceType) -> Option<i16> {
        let (_, field) = RESOURCE_IDS.iter().find(|(other, _)| *other == kind)?;
        let id = field.word(self.short) as i16;
        let is_absent = kind == ResourceType::ITL5 && id == 0;
        if is_absent { None } else { Some(id) }
    }

    /// The script flags (`smsf…`). Old bundles leave them all clear, even the one for 1-byte text.
    #[doc(alias = "itlbFlags")]
    pub const fn flags(self) -> u16 {
        FLAGS.word(self.short)
    }

    /// Whether the flags say that the script runs from right to left.
    #[doc(alias = "smsfReverse")]
    pub const fn is_right_to_left(self) -> bool {
        FLAGS.has(self.short, RIGHT_TO_LEFT)
    }

    /// The script's current language.
    #[doc(alias = "itlbLang")]
    pub const fn language(self) -> Language {
        Language(LANGUAGE.word(self.short) as i16)
    }

    /// The numeral code: 0 is Western.
    #[doc(alias = "itlbNumRep")]
    pub const fn numerals(self) -> u8 {
        NUMERALS.byte(self.short)
    }

    /// The calendar code: 0 is Gregorian.
    #[doc(alias = "itlbDateRep")]
    pub const fn calendar_code(self) -> u8 {
        CALENDAR.byte(self.short)
    }

    /// The ID of the keyboard layout (`'KCHR'`).
    #[doc(alias = "itlbKeys")]
    pub const fn keyboard_id(self) -> i16 {
        KEYBOARD.word(self.short) as i16
    }

    /// The ID of the keyboard's icon.
    #[doc(alias = "itlbIcon")]
    pub const fn icon_id(self) -> i16 {
        KEYBOARD_ICON.word(self.short) as i16
    }

    /// Whether it has the fields below.
    pub fn is_extended(self) -> bool {
        self.extended().is_some()
    }

    /// The size of the script's variables in memory.
    #[doc(alias = "itlbLocalSize")]
    pub fn variables_len(self) -> Option<u32> {
        self.extended().map(|record| VARIABLES_SIZE.long(record))
    }

    /// A default font: its family's ID, and its size in points.
    pub fn font(self, purpose: FontUse) -> Option<(i16, i16)> {
        let record = self.extended()?;
        let family = purpose.field().item(0).word(record);
        let size = purpose.field().item(1).word(record);
        Some((family as i16, size as i16))
    }

    /// The style bits that suit the script.
    #[doc(alias = "itlbValidStyles")]
    pub fn valid_styles(self) -> Option<u8> {
        self.extended().map(|record| VALID_STYLES.byte(record))
    }

    /// The style bits that mark an alias.
    #[doc(alias = "itlbAliasStyle")]
    pub fn alias_style(self) -> Option<u8> {
        self.extended().map(|record| ALIAS_STYLE.byte(record))
    }

    fn extended(self) -> Option<&'a [u8; Itlb::LEN]> {
        self.data.first_chunk()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_where_the_manual_puts_them() {
        // Each word holds its own offset.
        let data: [u8; 50] = core::array::from_fn(|at| (at % 2 * (at & !1)) as u8);
        let view = Itlb::parse(&data).unwrap();
        let kinds = [*b"itl0", *b"itl1", *b"itl2", *b"itl4", *b"itl5"].map(ResourceType);
        assert_eq!(kinds.map(|kind| view.resource_id(kind).unwrap()), [0, 2, 4, 8, 10]);
        assert_eq!((view.flags(), view.language(), view.calendar_code()), (6, Language(12), 14));
        assert_eq!(
            (view.keyboard_id(), view.icon_id(), view.variables_len()),
            (16, 18, Some(0x14_0016))
        );
        assert_eq!(view.font(FontUse::Monospaced), Some((24, 26)));
        assert_eq!((view.font(FontUse::Help), view.alias_style()), (Some((44, 46)), Some(48)));

        let short = Itlb::parse(&data[..20]).unwrap();
        assert!(!short.is_extended() && short.font(FontUse::System).is_none());
        let error = Itlb::parse(&data[..19]).unwrap_err();
        assert_eq!(error.resource(), Some(ResourceType::ITLB));
    }
}
