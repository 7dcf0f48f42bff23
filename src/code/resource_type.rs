//! Resource types.

use core::fmt;

/// The four bytes that say what a resource holds.
#[doc(alias = "ResType")]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ResourceType(pub [u8; 4]);

impl ResourceType {
    /// Numbers, short dates and times.
    pub const ITL0: Self = Self(*b"itl0");
    /// Long dates.
    pub const ITL1: Self = Self(*b"itl1");
    /// Sorting, character tables and word breaks.
    pub const ITL2: Self = Self(*b"itl2");
    /// Tokens and number parts.
    pub const ITL4: Self = Self(*b"itl4");
    /// Encoding and rendering.
    pub const ITL5: Self = Self(*b"itl5");
    /// A script's bundle: which of its resources are the defaults.
    pub const ITLB: Self = Self(*b"itlb");
    /// The configuration of a system.
    pub const ITLC: Self = Self(*b"itlc");
    /// Key remapping.
    pub const ITLK: Self = Self(*b"itlk");
    /// The order of scripts, languages and regions.
    pub const ITLM: Self = Self(*b"itlm");
    /// A keyboard layout.
    pub const KCHR: Self = Self(*b"KCHR");
    /// The keys that switch between keyboard layouts.
    pub const KSWP: Self = Self(*b"KSWP");
    /// Transliteration.
    pub const TRSL: Self = Self(*b"trsl");
    /// The forerunner of `'itl0'`, `'itl1'` and `'itl2'`.
    pub const INTL: Self = Self(*b"INTL");
    /// A user's settings for a script, laid out as the `'info'` table of an `'itl5'`.
    pub const CNFG: Self = Self(*b"CNFG");
    /// An application's scripting terminology.
    pub const AETE: Self = Self(*b"aete");
    /// The terminology of a scripting language.
    pub const AEUT: Self = Self(*b"aeut");
    /// How a scripting component is to treat an application.
    pub const SCSZ: Self = Self(*b"scsz");
    /// Our supplement, for what Apple's layouts cannot hold.
    pub const ITLX: Self = Self(*b"ITLX");
    /// Ours: the names and the routine that the pointer variables of a script point to.
    pub const ITLP: Self = Self(*b"ITLP");
}

/// The four bytes, with anything but printable ASCII escaped.
impl fmt::Display for ResourceType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.escape_ascii().fmt(f)
    }
}

impl fmt::Debug for ResourceType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{self}'")
    }
}
