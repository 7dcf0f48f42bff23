//! `'itlc'`: the configuration of a system.
//!
//! The layout is that of "International Configuration Resource" in *Inside Macintosh: Text*, appendix B.

use super::ResourceType;
use super::field::{Field, Form, record_len};
use crate::Error;
use crate::bytes::Bytes;
use crate::code::{Region, Script};

pub const SYSTEM_SCRIPT: Field = Field::new("system_script", 0, 2, Form::Script);
const KEYBOARD_CACHE_SIZE: Field = Field::new("keyboard_cache_size", 2, 2, Form::Unsigned);
pub const FONT_FORCE: Field = Field::new("font_force", 4, 1, Form::Switch);
pub const INTL_FORCE: Field = Field::new("intl_force", 5, 1, Form::Switch);

/// The fields that every configuration has.
pub const FIELDS: &[Field] = &[SYSTEM_SCRIPT, KEYBOARD_CACHE_SIZE, FONT_FORCE, INTL_FORCE];

const OLD_KEYBOARD: Field = Field::new("old_keyboard", 6, 1, Form::Switch);
const FLAGS: Field = Field::new("flags", 7, 1, Form::Flags(GENERAL_FLAGS));
const ICON_OFFSET: Field = Field::new("icon_offset", 8, 2, Form::Signed);
const ICON_ON_LEFT: Field = Field::new("icon_on_left", 10, 1, Form::Switch);
const RESERVED_BYTE: Field = Field::new("reserved_byte", 11, 1, Form::Reserved);
const REGION: Field = Field::new("region", 12, 2, Form::Region);
const SYSTEM_FLAGS: Field =
    Field::new("system_flags", 14, 2, Form::Flags(&[("right-to-left", RIGHT_TO_LEFT)]));
const RESERVED: Field = Field::new("reserved", 16, 32, Form::Reserved);

/// The fields that came after System 4.1.
pub const LATER_FIELDS: &[Field] = &[
    OLD_KEYBOARD,
    FLAGS,
    ICON_OFFSET,
    ICON_ON_LEFT,
    RESERVED_BYTE,
    REGION,
    SYSTEM_FLAGS,
    RESERVED,
];

const GENERAL_FLAGS: &[(&str, u32)] =
    &[("show-icon", 0x80), ("dual-caret", 0x40), ("no-key-sync", 8)];
const RIGHT_TO_LEFT: u32 = 0x8000;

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
    first: &'a [u8; record_len(FIELDS)],
    bytes: Bytes<'a>,
}

impl<'a> Itlc<'a> {
    pub(crate) const LEN: usize = record_len(LATER_FIELDS);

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
        let mut configuration = [0; Itlc::LEN];
        SYSTEM_SCRIPT.set(&mut configuration, script.0.into());
        KEYBOARD_CACHE_SIZE.set(&mut configuration, 0x800);
        INTL_FORCE.set(&mut configuration, 0xFF);
        ICON_OFFSET.set(&mut configuration, 40);
        REGION.set(&mut configuration, region.0.into());
        configuration
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The script of menus and dialogs, and the default for everything else.
    #[doc(alias = "itlcSystem")]
    pub const fn system_script(self) -> Script {
        Script(SYSTEM_SCRIPT.word(self.first) as i16)
    }

    /// Whether a Roman font counts as one of the system script.
    #[doc(alias = "itlcFontForce")]
    pub const fn font_force(self) -> bool {
        FONT_FORCE.byte(self.first) != 0
    }

    /// Whether dates, numbers and sorting follow the system script, whatever the font.
    #[doc(alias = "itlcIntlForce")]
    pub const fn intl_force(self) -> bool {
        INTL_FORCE.byte(self.first) != 0
    }

    /// Whether a Macintosh Plus keyboard is the international one.
    #[doc(alias = "itlcOldKybd")]
    pub fn has_old_keyboard(self) -> Option<bool> {
        OLD_KEYBOARD.number_if_present(self.as_bytes()).map(|byte| byte != 0)
    }

    /// The top byte of the Script Manager's general flags.
    #[doc(alias = "itlcFlags")]
    pub fn flags(self) -> Option<u8> {
        FLAGS.number_if_present(self.as_bytes()).map(|byte| byte as u8)
    }

    /// How far System 6 puts the script's icon from the edge of the menu bar.
    #[doc(alias = "itlcIconOffset")]
    pub fn icon_offset(self) -> Option<i16> {
        ICON_OFFSET.number_if_present(self.as_bytes()).map(|word| word as i16)
    }

    /// Whether that edge is the left one.
    #[doc(alias = "itlcIconSide")]
    pub fn is_icon_on_left(self) -> Option<bool> {
        ICON_ON_LEFT.number_if_present(self.as_bytes()).map(|byte| byte != 0)
    }

    /// The region that the system was made for. Some System 6 versions leave it at 0.
    #[doc(alias = "itlcRegionCode")]
    pub fn region(self) -> Option<Region> {
        REGION.number_if_present(self.as_bytes()).map(|word| Region(word as i16))
    }

    /// Whether the system's direction is right to left.
    #[doc(alias = "itlcSysFlags")]
    pub fn is_right_to_left(self) -> Option<bool> {
        SYSTEM_FLAGS.number_if_present(self.as_bytes()).map(|flags| flags & RIGHT_TO_LEFT != 0)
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
