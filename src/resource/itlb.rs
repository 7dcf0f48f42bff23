//! `'itlb'`: a script's bundle, which names its default resources and fonts.

use super::ResourceType;
use crate::Error;
use crate::bytes::{Bytes, long, word};
use crate::code::{Language, Script};

const SHORT_LEN: usize = 20;
const EXTENSION_LEN: usize = 30;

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
    short: &'a [u8; SHORT_LEN],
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

impl<'a> Itlb<'a> {
    pub(crate) const LEN: usize = SHORT_LEN + EXTENSION_LEN;

    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than 20 bytes.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        Ok(Self { short: Bytes::new(ResourceType::ITLB.0, data).array("header", 0)?, data })
    }

    /// An extended bundle whose resources all have one ID.
    pub(crate) fn build(
        script: Script,
        language: Language,
        id: i16,
        has_itl5: bool,
    ) -> [u8; Itlb::LEN] {
        const SMART_CUT: u16 = 0x0001;
        const SINGLE_BYTE: u16 = 0x0002;
        const HAS_CASE: u16 = 0x0004;
        const CONTEXTUAL: u16 = 0x0008;
        const CONTEXTUAL_FORMS: u16 = 0x2000;
        const LIGATURES: u16 = 0x4000;
        const RIGHT_TO_LEFT: u16 = 0x8000;
        const VARIABLES_LEN: i16 = 116;
        const ALL_STYLES_AND_ITALIC_ALIASES: i16 = 0x7F02;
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
        let encoding_id = if has_itl5 { id } else { 0 };
        #[rustfmt::skip]
        let words = [
            id, id, id, flags as i16, id, encoding_id, language.0, 0, id, id, 0, VARIABLES_LEN,
            monospaced, 9, text, 12, text, 9, system, 12, text, 12, text, 9,
            ALL_STYLES_AND_ITALIC_ALIASES,
        ];
        super::words::from_words(&words)
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.data
    }

    /// The ID of the script's default `'itl0'`, `'itl1'`, `'itl2'`, `'itl4'` or `'itl5'`. It is
    /// `None` for other types, and for a script without an `'itl5'`.
    #[doc(alias = "itlbNumber", alias = "itlbDate", alias = "itlbSort", alias = "itlbToken")]
    pub fn resource_id(self, kind: ResourceType) -> Option<i16> {
        let id = match kind {
            ResourceType::ITL0 => word::<0, _>(self.short),
            ResourceType::ITL1 => word::<2, _>(self.short),
            ResourceType::ITL2 => word::<4, _>(self.short),
            ResourceType::ITL4 => word::<8, _>(self.short),
            ResourceType::ITL5 => Some(word::<10, _>(self.short)).filter(|&id| id != 0)?,
            _ => return None,
        };
        Some(id as i16)
    }

    /// The script flags (`smsf…`). Old bundles leave them all clear, even the one for 1-byte text.
    #[doc(alias = "itlbFlags")]
    pub const fn flags(self) -> u16 {
        word::<6, _>(self.short)
    }

    /// Whether the flags say that the script runs from right to left.
    #[doc(alias = "smsfReverse")]
    pub const fn is_right_to_left(self) -> bool {
        self.flags() & 0x8000 != 0
    }

    /// The script's current language.
    #[doc(alias = "itlbLang")]
    pub const fn language(self) -> Language {
        Language(word::<12, _>(self.short) as i16)
    }

    /// The numeral code: 0 is Western.
    #[doc(alias = "itlbNumRep")]
    pub const fn numerals(self) -> u8 {
        self.short[14]
    }

    /// The calendar code: 0 is Gregorian.
    #[doc(alias = "itlbDateRep")]
    pub const fn calendar_code(self) -> u8 {
        self.short[15]
    }

    /// The ID of the keyboard layout (`'KCHR'`).
    #[doc(alias = "itlbKeys")]
    pub const fn keyboard_id(self) -> i16 {
        word::<16, _>(self.short) as i16
    }

    /// The ID of the keyboard's icon.
    #[doc(alias = "itlbIcon")]
    pub const fn icon_id(self) -> i16 {
        word::<18, _>(self.short) as i16
    }

    /// Whether it has the fields below.
    pub fn is_extended(self) -> bool {
        self.extension().is_some()
    }

    /// The size of the script's variables in memory.
    #[doc(alias = "itlbLocalSize")]
    pub fn variables_len(self) -> Option<u32> {
        self.extension().map(long::<0, _>)
    }

    /// A default font: its family's ID, and its size in points.
    pub fn font(self, purpose: FontUse) -> Option<(i16, i16)> {
        let pair = self.extension()?.as_chunks::<4>().0.get(1 + purpose as usize)?;
        Some((word::<0, _>(pair) as i16, word::<2, _>(pair) as i16))
    }

    /// The style bits that suit the script.
    #[doc(alias = "itlbValidStyles")]
    pub fn valid_styles(self) -> Option<u8> {
        self.extension().map(|extension| extension[28])
    }

    /// The style bits that mark an alias.
    #[doc(alias = "itlbAliasStyle")]
    pub fn alias_style(self) -> Option<u8> {
        self.extension().map(|extension| extension[29])
    }

    fn extension(self) -> Option<&'a [u8; EXTENSION_LEN]> {
        self.data.get(SHORT_LEN..)?.first_chunk()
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
