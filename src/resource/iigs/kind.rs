//! //! The numbers and names of the IIgs resource types that this library reads.

/// One of the IIgs resource types that have a view here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IigsType {
    /// rPString.
    PString = 0x8006,
    /// rStringList.
    StringList = 0x8007,
    /// rText.
    Text = 0x8016,
    /// rCString.
    CString = 0x801D,
    /// rSoundSample.
    SoundSample = 0x8024,
    /// rCursor.
    Cursor = 0x8027,
    /// rVersion.
    Version = 0x8029,
    /// rComment.
    Comment = 0x802A,
    /// rTaggedStrings.
    TaggedStrings = 0x802E,
    /// rPatternList.
    PatternList = 0x802F,
    /// rRectList.
    RectList = 0xC001,
    /// rPrintRecord.
    PrintRecord = 0xC002,
    /// rFont.
    Font = 0xC003,
}

impl IigsType {
    /// Every one, in order of number.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        use IigsType::*;
        [
            PString,
            StringList,
            Text,
            CString,
            SoundSample,
            Cursor,
            Version,
            Comment,
            TaggedStrings,
            PatternList,
            RectList,
            PrintRecord,
            Font,
        ]
        .into_iter()
    }

    /// The type with this number in a resource fork.
    pub fn from_number(number: u16) -> Option<Self> {
        Self::all().find(|kind| kind.number() == number)
    }

    /// Its number in a resource fork.
    pub const fn number(self) -> u16 {
        self as u16
    }

    /// Apple's name, such as `rCursor`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::PString => "rPString",
            Self::StringList => "rStringList",
            Self::Text => "rText",
            Self::CString => "rCString",
            Self::SoundSample => "rSoundSample",
            Self::Cursor => "rCursor",
            Self::Version => "rVersion",
            Self::Comment => "rComment",
            Self::TaggedStrings => "rTaggedStrings",
            Self::PatternList => "rPatternList",
            Self::RectList => "rRectList",
            Self::PrintRecord => "rPrintRecord",
            Self::Font => "rFont",
        }
    }
}
