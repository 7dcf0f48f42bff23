//! Script-run tables, in both formats.

use super::machine::{ClassTable, Role, StateTable};
use super::{Itl2, ResourceType};
use crate::Error;
use crate::bytes::{Bytes, word};
use crate::code::Script;

const TYPE: [u8; 4] = ResourceType::ITL2.0;
const NAME: &str = "script-run table";

/// A script-run table, read in place.
///
/// # Example
///
/// ```
/// use itlkit::{code::Script, resource::RunTable};
///
/// let RunTable::Old(table) = RunTable::parse(&[0x7F, 0, 0xFF, 7])? else { unreachable!() };
/// assert_eq!(table.script_of(0x80), Script::CYRILLIC);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub enum RunTable<'a> {
    /// A state machine.
    New(NewRunTable<'a>),
    /// Ranges of bytes.
    Old(OldRunTable<'a>),
}

impl<'a> RunTable<'a> {
    /// Opens a bare table of either format.
    ///
    /// # Errors
    ///
    /// Its header or classes run past the end, or its ranges stop short of $FF.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        Self::at(Bytes::new(TYPE, data), 0)
    }

    /// Opens the table of a resource, if it has one.
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse).
    pub fn of(itl2: Itl2<'a>) -> Result<Option<Self>, Error> {
        let open = |table| Self::at(Bytes::new(TYPE, itl2.as_bytes()), itl2.offset_of(table));
        itl2.script_run_table()?.map(open).transpose()
    }

    pub(super) fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        if bytes.array::<2>(NAME, start)?[1] >= NewRunTable::FORMAT_FLAG {
            return NewRunTable::at(bytes, start).map(Self::New);
        }
        let (ranges, _) = bytes.data()[start..].as_chunks();
        match ranges.iter().take(256).position(|&[last, _]| last == 0xFF) {
            Some(index) => Ok(Self::Old(OldRunTable(&ranges[..=index]))),
            None => Err(bytes.invalid(NAME, start, "has no range that ends at $FF")),
        }
    }
}

/// A script-run table made of a state machine.
#[derive(Clone, Copy, Debug)]
pub struct NewRunTable<'a> {
    classes: ClassTable<'a>,
    states: StateTable<'a>,
    bytes: Bytes<'a>,
    results: usize,
}

impl NewRunTable<'_> {
    pub(crate) const HEADER_LEN: usize = 16;
    pub(crate) const FORMAT_FLAG: u8 = 0x80;
}

impl<'a> NewRunTable<'a> {
    fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header: &[u8; NewRunTable::HEADER_LEN] = bytes.array(NAME, start)?;
        let place = |offset: u16| start + usize::from(offset);
        let auxiliary = Some(place(word::<8, _>(header)));
        Ok(Self {
            classes: ClassTable::at(bytes, place(word::<6, _>(header)), auxiliary)?,
            states: StateTable::at(bytes, place(word::<10, _>(header)), Role::ScriptRuns),
            bytes,
            results: place(word::<12, _>(header)),
        })
    }

    /// The class of each character.
    pub const fn classes(&self) -> &ClassTable<'a> {
        &self.classes
    }

    /// The machine.
    pub const fn states(&self) -> &StateTable<'a> {
        &self.states
    }

    /// The script and the variant that an exit code stands for.
    ///
    /// # Errors
    ///
    /// They lie past the end.
    #[inline]
    pub fn result(&self, exit_code: u8) -> Result<(Script, u8), Error> {
        let at = self.results + 2 * usize::from(exit_code);
        let &[script, variant] = self.bytes.array("return table", at)?;
        Ok((Script(script.into()), variant))
    }
}

/// A script-run table that gives each range of bytes a script.
#[derive(Clone, Copy, Debug)]
pub struct OldRunTable<'a>(&'a [[u8; 2]]);

impl<'a> OldRunTable<'a> {
    /// The last byte and the script of each range.
    pub fn ranges(self) -> impl ExactSizeIterator<Item = (u8, Script)> + 'a {
        self.0.iter().map(|&[last, script]| (last, Script(script.into())))
    }

    /// The script of a byte.
    pub fn script_of(self, byte: u8) -> Script {
        self.ranges().find(|&(last, _)| last >= byte).map_or(Script::ROMAN, |range| range.1)
    }
}
