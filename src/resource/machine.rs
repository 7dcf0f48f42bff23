//! The class and state tables that break tables and script-run tables are made of.
//!
//! The layouts are those of "NBreakTable" in *Inside Macintosh: Text*, appendix B, corrected by what System
//! 7.5 does with 2-byte text.
//!
//! A **class table** has a byte for each byte of text. An entry below $80 is the class. Any other
//! marks a lead byte, and its negation is a *slot* of the **auxiliary table**:
//!
//! - An even slot is the offset of a word, which is the offset of a row of 256 classes, one for each
//!   second byte.
//! - An odd slot gives one class to all characters with that lead byte. If the auxiliary table's first
//!   word is negative, its negation is the offset of a list of words, and slot 1 names the first of
//!   them, slot 3 the second, and so on. Otherwise that first word is itself the class.
//!
//! A **state table** starts with a word for each state: the offset of its row. A row has an action
//! byte for each class. Offsets count from the start of their own table.

use crate::Error;
use crate::bytes::Bytes;

/// The class of each 1-byte and 2-byte character, read in place.
#[derive(Clone, Copy, Debug)]
pub struct ClassTable<'a> {
    entries: &'a [u8; 256],
    bytes: Bytes<'a>,
    start: usize,
    /// Absent in a table for 1-byte text.
    auxiliary: Option<usize>,
}

impl ClassTable<'_> {
    /// Entries from here on mark a lead byte, so this is also the most classes that bytes can have.
    pub(crate) const FIRST_LEAD_ENTRY: u8 = 0x80;
}

impl<'a> ClassTable<'a> {
    pub(super) fn at(
        bytes: Bytes<'a>,
        start: usize,
        auxiliary: Option<usize>,
    ) -> Result<Self, Error> {
        Ok(Self { entries: bytes.array("class table", start)?, bytes, start, auxiliary })
    }

    /// An entry for each byte: its class, or from $80 on the sign of a lead byte.
    pub const fn entries(self) -> &'a [u8; 256] {
        self.entries
    }

    /// The class of a character that starts with `first`. Only a lead byte takes `second` into
    /// account, and without one it has class 0.
    ///
    /// # Errors
    ///
    /// The table is for 1-byte text but has a lead byte, or its auxiliary table is damaged.
    #[inline]
    pub fn class(&self, first: u8, second: Option<u8>) -> Result<u8, Error> {
        match self.entries[usize::from(first)] {
            class @ ..ClassTable::FIRST_LEAD_ENTRY => Ok(class),
            _ => self.class_after_lead(first, second),
        }
    }

    fn class_after_lead(&self, lead: u8, second: Option<u8>) -> Result<u8, Error> {
        const NAME: &str = "auxiliary class table";
        let Some(auxiliary) = self.auxiliary else {
            let problem = "has a lead byte, though it is for 1-byte text";
            return Err(self.bytes.invalid("class table", self.start + usize::from(lead), problem));
        };
        let Some(second) = second else { return Ok(0) };
        let slot = usize::from(self.entries[usize::from(lead)].wrapping_neg());
        if slot.is_multiple_of(2) {
            let row = auxiliary + usize::from(self.bytes.u16(NAME, auxiliary + slot)?);
            return self.bytes.array(NAME, row + usize::from(second)).map(|&[class]| class);
        }
        let at = match self.bytes.u16(NAME, auxiliary)? as i16 {
            0.. => auxiliary,
            list => auxiliary + usize::from(list.unsigned_abs()) + slot - 1,
        };
        u8::try_from(self.bytes.u16(NAME, at)?)
            .map_err(|_| self.bytes.invalid(NAME, at, "has a class above 255"))
    }
}

/// A state table, read in place. It stores neither its number of states nor that of its classes.
#[derive(Clone, Copy, Debug)]
pub struct StateTable<'a> {
    bytes: Bytes<'a>,
    start: usize,
    role: MachineRole,
}

/// What a state table is for, which decides how its action bytes read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MachineRole {
    Forward,
    Backward,
    ScriptRuns,
}

impl MachineRole {
    /// In a break table, state 0 is the exit and has no row.
    pub(crate) const fn first_state(self) -> u8 {
        match self {
            Self::Forward | Self::Backward => 1,
            Self::ScriptRuns => 0,
        }
    }
}

/// What a state table does with one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Action {
    /// Whether the offset of the character is noted.
    pub marks: bool,
    /// How the machine goes on.
    pub next: Next,
}

impl Action {
    /// The byte that [`StateTable::action`] reads as this action.
    pub(crate) const fn to_byte(self, role: MachineRole) -> u8 {
        let next = match (role, self.next) {
            (MachineRole::ScriptRuns, Next::State(state)) => state,
            (MachineRole::ScriptRuns, Next::Exit(code)) => StateTable::EXIT_BIT | code,
            // Doubled, so that Mac OS can use it as the offset of the state's word.
            (_, Next::State(state)) => 2 * state,
            (_, Next::Exit(_)) => 0,
        };
        if self.marks { next | StateTable::MARK_BIT } else { next }
    }
}

/// Where an [`Action`] leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Next {
    /// To this state, which is below 64.
    State(u8),
    /// Out, with an exit code below 64. That of a break table is always 0.
    Exit(u8),
}

impl<'a> StateTable<'a> {
    /// What the six bits of an action can name.
    pub(crate) const MAX_STATES: usize = 64;
    const MARK_BIT: u8 = 0x80;
    /// Of a script-run table only.
    const EXIT_BIT: u8 = 0x40;

    pub(super) const fn at(bytes: Bytes<'a>, start: usize, role: MachineRole) -> Self {
        Self { bytes, start, role }
    }

    /// The state in which a run starts: 1 in a break table, 0 in a script-run table.
    pub const fn first_state(&self) -> u8 {
        self.role.first_state()
    }

    /// The action for a class in a state.
    ///
    /// # Errors
    ///
    /// It lies past the end of the resource, or is malformed.
    #[inline]
    pub fn action(&self, state: u8, class: u8) -> Result<Action, Error> {
        let at = self.start + self.row_offset(state)? + usize::from(class);
        let &[byte] = self.bytes.array(self.name(), at)?;
        self.decode(byte).ok_or_else(|| self.bytes.invalid(self.name(), at, "has an odd action"))
    }

    /// The action that a byte of a row stands for, unless it is malformed.
    #[inline(always)]
    pub(crate) const fn decode(&self, byte: u8) -> Option<Action> {
        let next = match (self.role, byte & !Self::MARK_BIT) {
            (MachineRole::ScriptRuns, code @ Self::EXIT_BIT..) => Next::Exit(code - Self::EXIT_BIT),
            (MachineRole::ScriptRuns, state) => Next::State(state),
            (_, 0) => Next::Exit(0),
            (_, doubled) if doubled.is_multiple_of(2) => Next::State(doubled / 2),
            _ => return None,
        };
        Some(Action { marks: byte & Self::MARK_BIT != 0, next })
    }

    /// A state's action bytes, and all that follows them in the resource.
    #[inline(always)]
    pub(crate) fn row(&self, state: u8) -> Option<&'a [u8]> {
        let table = self.bytes.data().get(self.start..)?;
        let offset = table.as_chunks().0.get(usize::from(state))?;
        table.get(usize::from(u16::from_be_bytes(*offset))..)
    }

    /// Where a state's word lies in the table; or, given the number of states, where the words end.
    pub(crate) const fn index_offset(state: usize) -> usize {
        2 * state
    }

    /// Where a state's row lies in the table.
    #[inline]
    pub(crate) fn row_offset(&self, state: u8) -> Result<usize, Error> {
        let at = self.start + Self::index_offset(state.into());
        self.bytes.u16(self.name(), at).map(usize::from)
    }

    /// Where the table lies in its resource.
    pub(crate) const fn start(&self) -> usize {
        self.start
    }

    pub(crate) const fn role(&self) -> MachineRole {
        self.role
    }

    /// An error about the table as a whole.
    pub(crate) const fn fault(&self, problem: &'static str) -> Error {
        self.bytes.invalid(self.name(), self.start, problem)
    }

    const fn name(&self) -> &'static str {
        match self.role {
            MachineRole::Forward => "forward state table",
            MachineRole::Backward => "backward state table",
            MachineRole::ScriptRuns => "script-run state table",
        }
    }
}
