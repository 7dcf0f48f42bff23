//! The selectors of the Script Manager's variables.

use crate::resource::ResourceType;

/// Selects a variable of the Script Manager itself: an even number up to 40. Those without a constant
/// here are obsolete, and only keep what they are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ManagerVariable(pub i16);

impl ManagerVariable {
    /// The Script Manager's version.
    #[doc(alias = "smVersion")]
    pub const VERSION: Self = Self(0);
    /// How often a variable has been set.
    #[doc(alias = "smMunged")]
    pub const MUNGED: Self = Self(2);
    /// The number of enabled scripts.
    #[doc(alias = "smEnabled")]
    pub const ENABLED: Self = Self(4);
    /// Whether an enabled script runs from right to left.
    #[doc(alias = "smBidirect")]
    pub const BIDIRECTIONAL: Self = Self(6);
    /// Whether a Roman font counts as one of the system script.
    #[doc(alias = "smFontForce")]
    pub const FONT_FORCE: Self = Self(8);
    /// Whether resources are those of the system script, whatever the font.
    #[doc(alias = "smIntlForce")]
    pub const INTL_FORCE: Self = Self(10);
    /// Whether the last script found was forced.
    #[doc(alias = "smForced")]
    pub const FORCED: Self = Self(12);
    /// Whether the last script found stood in for one that is not enabled.
    #[doc(alias = "smDefault")]
    pub const DEFAULT: Self = Self(14);
    /// A pointer to the routine that printer drivers call.
    #[doc(alias = "smPrint")]
    pub const PRINT_ROUTINE: Self = Self(16);
    /// The system script.
    #[doc(alias = "smSysScript")]
    pub const SYSTEM_SCRIPT: Self = Self(18);
    /// The previous keyboard script.
    #[doc(alias = "smLastScript")]
    pub const LAST_SCRIPT: Self = Self(20);
    /// The keyboard script.
    #[doc(alias = "smKeyScript")]
    pub const KEY_SCRIPT: Self = Self(22);
    /// The reference number of the System Folder.
    #[doc(alias = "smSysRef")]
    pub const SYSTEM_FOLDER: Self = Self(24);
    /// A handle to the `'KSWP'`.
    #[doc(alias = "smKeySwap")]
    pub const KEY_SWAPS: Self = Self(28);
    /// The general flags, whose top byte comes from the `'itlc'`.
    #[doc(alias = "smGenFlags")]
    pub const GENERAL_FLAGS: Self = Self(30);
    /// The share of justification that goes between characters, with 12 bits after the point.
    #[doc(alias = "smCharPortion")]
    pub const CHARACTER_PORTION: Self = Self(34);
    /// Whether an enabled script has 2-byte characters.
    #[doc(alias = "smDoubleByte")]
    pub const DOUBLE_BYTE: Self = Self(36);
    /// A pointer to the current `'KCHR'`.
    #[doc(alias = "smKCHRCache")]
    pub const KCHR_CACHE: Self = Self(38);
    /// The system's region.
    #[doc(alias = "smRegionCode")]
    pub const REGION: Self = Self(40);

    pub(super) const COUNT: usize = 21;

    /// What is left of a value once it is stored. Some variables are a byte, which comes back without a sign.
    pub(super) const fn fit(self, value: i32) -> i32 {
        if matches!(self.0, 4..=14 | 36) { value & 0xFF } else { value }
    }

    #[inline]
    pub(super) fn slot(self) -> Option<usize> {
        even_slot(self.0).filter(|&slot| slot < Self::COUNT)
    }
}

/// Selects a variable of one script: an even number up to 44 or from 78 to 92. A negative one is
/// private to the script; Roman has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ScriptVariable(pub i16);

impl ScriptVariable {
    /// The script system's version.
    #[doc(alias = "smScriptVersion")]
    pub const VERSION: Self = Self(0);
    /// How often one of its variables has been set.
    #[doc(alias = "smScriptMunged")]
    pub const MUNGED: Self = Self(2);
    /// Whether it is enabled.
    #[doc(alias = "smScriptEnabled")]
    pub const ENABLED: Self = Self(4);
    /// Whether it runs from right to left.
    #[doc(alias = "smScriptRight")]
    pub const RIGHT_TO_LEFT: Self = Self(6);
    /// Whether it aligns to the right.
    #[doc(alias = "smScriptJust")]
    pub const JUSTIFICATION: Self = Self(8);
    /// What to redraw after typing: 0 a character, 1 a word, −1 the line.
    #[doc(alias = "smScriptRedraw")]
    pub const REDRAW: Self = Self(10);
    /// The family that font 0 stands for.
    #[doc(alias = "smScriptSysFond")]
    pub const SYSTEM_FONT: Self = Self(12);
    /// The family that font 1 stands for.
    #[doc(alias = "smScriptAppFond")]
    pub const APPLICATION_FONT: Self = Self(14);
    /// The ID of its `'itl0'`.
    #[doc(alias = "smScriptNumber")]
    pub const NUMBER: Self = Self(16);
    /// The ID of its `'itl1'`.
    #[doc(alias = "smScriptDate")]
    pub const DATE: Self = Self(18);
    /// The ID of its `'itl2'`.
    #[doc(alias = "smScriptSort")]
    pub const SORT: Self = Self(20);
    /// The script flags.
    #[doc(alias = "smScriptFlags")]
    pub const FLAGS: Self = Self(22);
    /// The ID of its `'itl4'`.
    #[doc(alias = "smScriptToken")]
    pub const TOKEN: Self = Self(24);
    /// The ID of its `'itl5'`, or 0.
    #[doc(alias = "smScriptEncoding")]
    pub const ENCODING: Self = Self(26);
    /// Its current language.
    #[doc(alias = "smScriptLang")]
    pub const LANGUAGE: Self = Self(28);
    /// The numeral code in the high byte of a word, the calendar code in the low one.
    #[doc(alias = "smScriptNumDate")]
    pub const NUMERALS_AND_CALENDAR: Self = Self(30);
    /// The ID of its `'KCHR'`.
    #[doc(alias = "smScriptKeys")]
    pub const KEYS: Self = Self(32);
    /// The ID of its keyboard's icon.
    #[doc(alias = "smScriptIcon")]
    pub const ICON: Self = Self(34);
    /// A pointer to its routine for printing.
    #[doc(alias = "smScriptPrint")]
    pub const PRINT_ROUTINE: Self = Self(36);
    /// A pointer to the routine that serves its traps.
    #[doc(alias = "smScriptTrap")]
    pub const TRAP_ROUTINE: Self = Self(38);
    /// The creator code of its file.
    #[doc(alias = "smScriptCreator")]
    pub const CREATOR: Self = Self(40);
    /// A pointer to the name of its file.
    #[doc(alias = "smScriptFile")]
    pub const FILE: Self = Self(42);
    /// Its name; see [`ScriptManager::script_data`](super::ScriptManager::script_data).
    #[doc(alias = "smScriptName")]
    pub const NAME: Self = Self(44);
    /// A family in the high word and a size in the low one, as are the next five.
    #[doc(alias = "smScriptMonoFondSize")]
    pub const MONOSPACED_FONT_AND_SIZE: Self = Self(78);
    /// The preferred font.
    #[doc(alias = "smScriptPrefFondSize")]
    pub const PREFERRED_FONT_AND_SIZE: Self = Self(80);
    /// The small font.
    #[doc(alias = "smScriptSmallFondSize")]
    pub const SMALL_FONT_AND_SIZE: Self = Self(82);
    /// The system font.
    #[doc(alias = "smScriptSysFondSize")]
    pub const SYSTEM_FONT_AND_SIZE: Self = Self(84);
    /// The application font.
    #[doc(alias = "smScriptAppFondSize")]
    pub const APPLICATION_FONT_AND_SIZE: Self = Self(86);
    /// The font of Balloon Help.
    #[doc(alias = "smScriptHelpFondSize")]
    pub const HELP_FONT_AND_SIZE: Self = Self(88);
    /// The style bits that suit it.
    #[doc(alias = "smScriptValidStyles")]
    pub const VALID_STYLES: Self = Self(90);
    /// The style bits that mark an alias.
    #[doc(alias = "smScriptAliasStyle")]
    pub const ALIAS_STYLE: Self = Self(92);

    pub(super) const COUNT: usize = 31;

    /// What is left of a value once it is stored. Some variables are a byte, which comes back without a sign.
    pub(super) const fn fit(self, value: i32) -> i32 {
        if matches!(self.0, 4..=10 | 90 | 92) { value & 0xFF } else { value }
    }

    /// The variable that holds the ID of a script's resource of this type.
    #[inline]
    pub fn for_resource(kind: ResourceType) -> Option<Self> {
        match kind {
            ResourceType::ITL0 => Some(Self::NUMBER),
            ResourceType::ITL1 => Some(Self::DATE),
            ResourceType::ITL2 => Some(Self::SORT),
            ResourceType::ITL4 => Some(Self::TOKEN),
            ResourceType::ITL5 => Some(Self::ENCODING),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn slot(self) -> Option<usize> {
        match self.0 {
            ..=44 => even_slot(self.0),
            // These follow on in the next slots, since the selectors between name nothing.
            78..=92 => even_slot(self.0 - 78 + 46),
            _ => None,
        }
    }
}

fn even_slot(selector: i16) -> Option<usize> {
    // Mac OS reads an odd selector from between two variables. We give it none.
    if selector % 2 != 0 {
        return None;
    }
    usize::try_from(selector / 2).ok()
}
