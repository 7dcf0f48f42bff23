//! Script codes and their ranges of resource IDs.

use core::ops::RangeInclusive;

/// A script code (`sm…`): a writing system, with its character set and resources.
#[doc(alias = "ScriptCode")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Script(pub i16);

super::named_codes! {
    Script, "the script";
    0 ROMAN "Roman",
    1 JAPANESE "Japanese",
    2 TRAD_CHINESE "TradChinese" | "Chinese",
    3 KOREAN "Korean",
    4 ARABIC "Arabic",
    5 HEBREW "Hebrew",
    6 GREEK "Greek",
    7 CYRILLIC "Cyrillic" | "Russian",
    8 R_SYMBOL "RSymbol",
    9 DEVANAGARI "Devanagari",
    10 GURMUKHI "Gurmukhi",
    11 GUJARATI "Gujarati",
    12 ORIYA "Oriya",
    13 BENGALI "Bengali",
    14 TAMIL "Tamil",
    15 TELUGU "Telugu",
    16 KANNADA "Kannada",
    17 MALAYALAM "Malayalam",
    18 SINHALESE "Sinhalese",
    19 BURMESE "Burmese",
    20 KHMER "Khmer",
    21 THAI "Thai",
    22 LAO "Lao" | "Laotian",
    23 GEORGIAN "Georgian",
    24 ARMENIAN "Armenian",
    25 SIMP_CHINESE "SimpChinese",
    26 TIBETAN "Tibetan",
    27 MONGOLIAN "Mongolian",
    28 ETHIOPIC "Ethiopic" | "Geez" | "Amharic",
    29 CENTRAL_EURO_ROMAN "CentralEuroRoman" | "CentralEuropean" | "Slavic" | "EastEurRoman",
    30 VIETNAMESE "Vietnamese",
    31 EXT_ARABIC "ExtArabic" | "Sindhi",
    32 UNINTERP "Uninterp",
    126 UNICODE_SCRIPT "UnicodeScript",
}

const FIRST_NON_ROMAN_ID: u16 = 0x4000;
const IDS_PER_SCRIPT: u16 = 512;
const LAST_SCRIPT_WITH_IDS: i16 = 64;

impl Script {
    /// The script that owns a resource ID or a font family ID. An ID in no script's range is Roman.
    pub const fn of_resource_id(id: i16) -> Self {
        let script = ((id as u16).wrapping_sub(FIRST_NON_ROMAN_ID) / IDS_PER_SCRIPT) as i16 + 1;
        if script <= LAST_SCRIPT_WITH_IDS { Self(script) } else { Self::ROMAN }
    }

    /// The IDs set aside for this script's resources. Those of scripts 33 to 64 are negative, and
    /// other codes have none.
    pub const fn resource_ids(self) -> Option<RangeInclusive<i16>> {
        match self.0 {
            0 => Some(0..=FIRST_NON_ROMAN_ID as i16 - 1),
            1..=LAST_SCRIPT_WITH_IDS => {
                let first = FIRST_NON_ROMAN_ID + IDS_PER_SCRIPT * (self.0 as u16 - 1);
                Some(first as i16..=(first + IDS_PER_SCRIPT - 1) as i16)
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_those_of_the_manual() {
        assert_eq!(Script::ROMAN.resource_ids(), Some(0..=16383));
        assert_eq!(Script::JAPANESE.resource_ids(), Some(16384..=16895));
        assert_eq!(Script::UNINTERP.resource_ids(), Some(32256..=32767));
        assert_eq!(Script(33).resource_ids(), Some(-32768..=-32257));
        assert_eq!(Script(64).resource_ids(), Some(-16896..=-16385));
        assert_eq!(Script(65).resource_ids(), None);
        assert_eq!(Script(-1).resource_ids(), None);
    }

    #[test]
    fn every_id_lies_in_the_range_of_its_script_or_is_roman() {
        for id in i16::MIN..=i16::MAX {
            let script = Script::of_resource_id(id);
            if (-16384..0).contains(&id) {
                assert_eq!(script, Script::ROMAN);
            } else {
                assert!(script.resource_ids().unwrap().contains(&id), "{id}");
            }
        }
    }

    #[test]
    fn names_are_read_loosely() {
        assert_eq!("simp-chinese".parse(), Ok(Script(25)));
        assert_eq!("Slavic".parse(), Ok(Script::CENTRAL_EURO_ROMAN));
        assert_eq!("40".parse(), Ok(Script(40)));
        assert!("Klingon".parse::<Script>().is_err());
    }
}
