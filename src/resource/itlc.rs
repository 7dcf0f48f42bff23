//! `'itlc'`: the configuration of a system.

use super::ResourceType;
use crate::Error;
use crate::bytes::{Bytes, word};
use crate::code::{Region, Script};

/// A system's configuration (`'itlc'`), read in place.
///
/// System 4.1 has only the first 6 bytes, so the later fields are optional.
///
/// # Example
///
/// ```
/// use itlkit::{code::Script, resource::Itlc};
///
/// let configuration = Itlc::parse(b"\0\x07\x08\0\0\xFF")?;
/// assert_eq!(configuration.system_script(), Script::CYRILLIC);
/// assert!(configuration.intl_force() && configuration.region().is_none());
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "ItlcRecord")]
#[derive(Clone, Copy, Debug)]
pub struct Itlc<'a> {
    first: &'a [u8; 6],
    bytes: Bytes<'a>,
}

impl<'a> Itlc<'a> {
    pub(crate) const LEN: usize = 48;

    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than 6 bytes.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(ResourceType::ITLC.0, data);
        Ok(Self { first: bytes.array("header", 0)?, bytes })
    }

    /// The configuration of a System 7 in this script and region.
    pub(crate) fn build(script: Script, region: Region) -> [u8; Itlc::LEN] {
        const KEYBOARD_CACHE_SIZE: i16 = 0x800;
        const ONLY_INTL_FORCE: i16 = 0x00FF;
        const ICON_OFFSET: i16 = 40;
        super::words::from_words(&[
            script.0,
            KEYBOARD_CACHE_SIZE,
            ONLY_INTL_FORCE,
            0,
            ICON_OFFSET,
            0,
            region.0,
        ])
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The script of menus and dialogs, and the default for everything else.
    #[doc(alias = "itlcSystem")]
    pub const fn system_script(self) -> Script {
        Script(word::<0, _>(self.first) as i16)
    }

    /// Whether a Roman font counts as one of the system script.
    #[doc(alias = "itlcFontForce")]
    pub const fn font_force(self) -> bool {
        self.first[4] != 0
    }

    /// Whether dates, numbers and sorting follow the system script, whatever the font.
    #[doc(alias = "itlcIntlForce")]
    pub const fn intl_force(self) -> bool {
        self.first[5] != 0
    }

    /// Whether a Macintosh Plus keyboard is the international one.
    #[doc(alias = "itlcOldKybd")]
    pub fn has_old_keyboard(self) -> Option<bool> {
        self.as_bytes().get(6).map(|&byte| byte != 0)
    }

    /// The top byte of the Script Manager's general flags.
    #[doc(alias = "itlcFlags")]
    pub fn flags(self) -> Option<u8> {
        self.as_bytes().get(7).copied()
    }

    /// How far System 6 puts the script's icon from the edge of the menu bar.
    #[doc(alias = "itlcIconOffset")]
    pub fn icon_offset(self) -> Option<i16> {
        self.word(8)
    }

    /// Whether that edge is the left one.
    #[doc(alias = "itlcIconSide")]
    pub fn is_icon_on_left(self) -> Option<bool> {
        self.as_bytes().get(10).map(|&byte| byte != 0)
    }

    /// The region that the system was made for. Some System 6 versions leave it at 0.
    #[doc(alias = "itlcRegionCode")]
    pub fn region(self) -> Option<Region> {
        self.word(12).map(Region)
    }

    /// Whether the system's direction is right to left.
    #[doc(alias = "itlcSysFlags")]
    pub fn is_right_to_left(self) -> Option<bool> {
        self.word(14).map(i16::is_negative)
    }

    fn word(self, at: usize) -> Option<i16> {
        self.bytes.u16("field", at).ok().map(|word| word as i16)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_where_the_manual_puts_them() {
        let data = [
            0, 4, // system script
            8, 0, // reserved
            0xFF, 0, // font force, international force
            0xFF, 0x40, // old keyboard, flags
            0, 40, 0xFF, 0, // icon offset and side, reserved
            0, 48, // region
            0x80, 0, // system flags
        ];
        let view = Itlc::parse(&data).unwrap();
        assert_eq!((view.system_script(), view.region()), (Script::ARABIC, Some(Region::IRAN)));
        assert_eq!((view.font_force(), view.intl_force(), view.flags()), (true, false, Some(0x40)));
        assert_eq!((view.icon_offset(), view.is_icon_on_left()), (Some(40), Some(true)));
        assert_eq!((view.has_old_keyboard(), view.is_right_to_left()), (Some(true), Some(true)));
        assert!(Itlc::parse(&data[..5]).is_err());
    }
}
