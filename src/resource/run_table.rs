//! Script-run tables, in both formats: what FindScriptRun uses to tell Roman text from native.
//!
//! The layouts are those of "Script Run Table Format" in *Inside Macintosh: Text*, appendix B. We have no
//! table of Apple's; System 7.5 gave the same answers as we do on tables of ours.

use super::field::{Field, Form, record_len};
use super::machine::{ClassTable, MachineRole, StateTable};
use super::{Itl2, ResourceType};
use crate::Error;
use crate::bytes::Bytes;
use crate::code::Script;

const TYPE: [u8; 4] = ResourceType::ITL2.0;
const NAME: &str = super::itl2::RUNS.key;

// The header of the new format. Its offsets count from its own start.
/// The low byte is [`NewRunTable::FORMAT_FLAG`]. An old table has a script there, which is lower.
pub const FLAGS: Field = Field::new("flags", 0, 2, Form::Hex);
pub const VERSION: Field = Field::new("version", 2, 2, Form::Hex);
pub const LENGTH: Field = Field::new("length", 4, 2, Form::Derived);
pub const CLASSES: Field = Field::new("classes", 6, 2, Form::Derived);
pub const AUXILIARY: Field = Field::new("two_byte", 8, 2, Form::Derived);
pub const MACHINE: Field = Field::new("machine", 10, 2, Form::Derived);
pub const RESULTS: Field = Field::new("results", 12, 2, Form::Derived);
pub const RESERVED: Field = Field::new("reserved", 14, 2, Form::Hex);

const HEADER: &[Field] = &[FLAGS, VERSION, LENGTH, CLASSES, AUXILIARY, MACHINE, RESULTS, RESERVED];

/// What an exit code of the machine stands for.
pub const RESULT: &[Field] = &[RESULT_SCRIPT, RESULT_VARIANT];
pub const RESULT_SCRIPT: Field = Field::new("script", 0, 1, Form::Script);
pub const RESULT_VARIANT: Field = Field::new("variant", 1, 1, Form::Unsigned);
pub const RESULT_LEN: usize = record_len(RESULT);

/// The old format is a list of these, up to the one that ends at $FF.
pub const RANGE: &[Field] = &[RANGE_LAST, RANGE_SCRIPT];
const RANGE_LAST: Field = Field::new("last", 0, 1, Form::Hex);
const RANGE_SCRIPT: Field = Field::new("script", 1, 1, Form::Script);
pub const RANGE_LEN: usize = record_len(RANGE);

/// Whether the table that starts with these flags has the new format.
pub const fn is_new_format(flags: u16) -> bool {
    flags as u8 >= NewRunTable::FORMAT_FLAG
}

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

    pub(crate) fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        if is_new_format(bytes.u16(NAME, start + FLAGS.offset)?) {
            return NewRunTable::at(bytes, start).map(Self::New);
        }
        let (ranges, _) = bytes.data()[start..].as_chunks::<RANGE_LEN>();
        match ranges.iter().take(256).position(|range| RANGE_LAST.byte(range) == 0xFF) {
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
    pub(crate) const HEADER_LEN: usize = record_len(HEADER);
    pub(crate) const FORMAT_FLAG: u8 = 0x80;
}

impl<'a> NewRunTable<'a> {
    fn at(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header: &[u8; NewRunTable::HEADER_LEN] = bytes.array(NAME, start)?;
        let place = |offset: u16| start + usize::from(offset);
        let auxiliary = Some(place(AUXILIARY.word(header)));
        Ok(Self {
            classes: ClassTable::at(bytes, place(CLASSES.word(header)), auxiliary)?,
            states: StateTable::at(bytes, place(MACHINE.word(header)), MachineRole::ScriptRuns),
            bytes,
            results: place(RESULTS.word(header)),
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
        let at = self.results + RESULT_LEN * usize::from(exit_code);
        let result: &[u8; RESULT_LEN] = self.bytes.array(RESULTS.key, at)?;
        Ok((Script(RESULT_SCRIPT.byte(result).into()), RESULT_VARIANT.byte(result)))
    }
}

/// A script-run table that gives each range of bytes a script.
#[derive(Clone, Copy, Debug)]
pub struct OldRunTable<'a>(&'a [[u8; RANGE_LEN]]);

impl<'a> OldRunTable<'a> {
    /// The last byte and the script of each range.
    pub fn ranges(self) -> impl ExactSizeIterator<Item = (u8, Script)> + 'a {
        self.0.iter().map(|range| (RANGE_LAST.byte(range), Script(RANGE_SCRIPT.byte(range).into())))
    }

    /// The script of a byte.
    pub fn script_of(self, byte: u8) -> Script {
        self.ranges().find(|&(last, _)| last >= byte).map_or(Script::ROMAN, |range| range.1)
    }
}
