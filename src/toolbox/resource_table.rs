//! GetIntlResourceTable.

use crate::Error;
use crate::bytes::Bytes;
use crate::resource::{Itl4Block, ResourceType};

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
    let block = match table {
        IntlTable::WordSelection => return Ok((word(22)?, word(54)?)),
        IntlTable::LineBreak => return Ok((word(24)?, word(56)?)),
        IntlTable::NumberParts => Itl4Block::NumberParts,
        IntlTable::Untoken => Itl4Block::Untoken,
        IntlTable::Whitespace => Itl4Block::Whitespace,
    };
    let offset = u32::from_be_bytes(*bytes.array("header", block.offset_field())?);
    Ok((offset as usize, word(block.length_field())?))
}
