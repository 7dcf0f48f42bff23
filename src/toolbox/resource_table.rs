//! GetIntlResourceTable: where a table lies in an `'itl2'` or `'itl4'`.

use crate::Error;
use crate::bytes::Bytes;
use crate::resource::{ResourceType, itl2, itl4};

/// A table that [`get_intl_resource_table`] can find.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IntlTable {
    /// Code 0, in the `'itl2'`.
    WordSelection,
    /// Code 1, in the `'itl2'`.
    LineBreak,
    /// Code 2, in the `'itl4'`.
    NumberParts,
    /// Code 3, in the `'itl4'`.
    Untoken,
    /// Code 4, in the `'itl4'`.
    Whitespace,
}

impl IntlTable {
    /// The table that a selector names.
    pub fn from_code(code: i16) -> Option<Self> {
        let all = [
            Self::WordSelection,
            Self::LineBreak,
            Self::NumberParts,
            Self::Untoken,
            Self::Whitespace,
        ];
        all.get(usize::try_from(code).ok()?).copied()
    }

    /// The type of the resource that holds the table.
    pub const fn resource_type(self) -> ResourceType {
        match self {
            Self::WordSelection | Self::LineBreak => ResourceType::ITL2,
            Self::NumberParts | Self::Untoken | Self::Whitespace => ResourceType::ITL4,
        }
    }
}

/// The offset and the length of a table, as the header of its resource gives them.
///
/// Like Mac OS, this checks nothing: an absent table has offset 0, and with a short header the
/// length is whatever lies in its place. The views of [`resource`](crate::resource) do check.
///
/// # Errors
///
/// The resource ends before those fields.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{IntlTable, get_intl_resource_table};
///
/// let table = IntlTable::NumberParts;
/// let itl4 = itlkit::locales::EN_US_CLASSIC.resource(table.resource_type()).unwrap();
/// let (offset, len) = get_intl_resource_table(table, itl4)?;
/// assert_eq!(len, 172);
/// assert!(itlkit::resource::NumberParts::parse(&itl4[offset..]).is_ok());
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "GetIntlResourceTable", alias = "IUGetItlTable")]
pub fn get_intl_resource_table(table: IntlTable, resource: &[u8]) -> Result<(usize, usize), Error> {
    let bytes = Bytes::new(table.resource_type().0, resource);
    let word = |field| bytes.u16("header", field).map(usize::from);
    let pointer = match table {
        IntlTable::WordSelection => itl2::WORDS,
        IntlTable::LineBreak => itl2::LINES,
        IntlTable::NumberParts => itl4::NUMBER_PARTS,
        IntlTable::Untoken => itl4::UNTOKEN,
        IntlTable::Whitespace => itl4::WHITESPACE,
    };
    let offset = match table.resource_type() {
        ResourceType::ITL2 => word(pointer.offset_at)?,
        _ => u32::from_be_bytes(*bytes.array("header", pointer.offset_at)?) as usize,
    };
    Ok((offset, word(pointer.length_at)?))
}
