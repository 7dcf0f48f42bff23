//! The class and state tables that break tables and script-run tables are made of.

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
            class @ ..0x80 => Ok(class),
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
        let distance = usize::from(self.entries[usize::from(lead)].wrapping_neg());
        if distance.is_multiple_of(2) {
            let row = auxiliary + usize::from(self.bytes.u16(NAME, auxiliary + distance)?);
            return self.bytes.array(NAME, row + usize::from(second)).map(|&[class]| class);
        }
        let at = match self.bytes.u16(NAME, auxiliary)? as i16 {
            0.. => auxiliary,
            list => auxiliary + usize::from(list.unsigned_abs()) + distance - 1,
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
    role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Forward,
    Backward,
    ScriptRuns,
}

/// What a state table does with one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Action {
    /// Whether the offset of the character is noted.
    pub marks: bool,
    /// How the machine goes on.
    pub next: Next,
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
    pub(crate) const MARK_BIT: u8 = 0x80;
    /// Of a script-run table only.
    pub(crate) const EXIT_BIT: u8 = 0x40;

    pub(super) const fn at(bytes: Bytes<'a>, start: usize, role: Role) -> Self {
        Self { bytes, start, role }
    }

    /// The state in which a run starts: 1 in a break table, 0 in a script-run table.
    pub const fn first_state(&self) -> u8 {
        !matches!(self.role, Role::ScriptRuns) as u8
    }

    /// The action for a class in a state.
    ///
    /// # Errors
    ///
    /// It lies past the end of the resource, or is malformed.
    #[inline]
    pub fn action(&self, state: u8, class: u8) -> Result<Action, Error> {
        let row = self.bytes.u16(self.name(), self.start + 2 * usize::from(state))?;
        let at = self.start + usize::from(row) + usize::from(class);
        let &[byte] = self.bytes.array(self.name(), at)?;
        let next = match (self.role, byte & !Self::MARK_BIT) {
            (Role::ScriptRuns, code @ Self::EXIT_BIT..) => Next::Exit(code - Self::EXIT_BIT),
            (Role::ScriptRuns, state) => Next::State(state),
            (_, 0) => Next::Exit(0),
            (_, doubled) if doubled.is_multiple_of(2) => Next::State(doubled / 2),
            _ => return Err(self.bytes.invalid(self.name(), at, "has an odd action")),
        };
        Ok(Action { marks: byte & Self::MARK_BIT != 0, next })
    }

    pub(crate) const fn role(&self) -> Role {
        self.role
    }

    /// An error about the table as a whole.
    pub(crate) const fn fault(&self, problem: &'static str) -> Error {
        self.bytes.invalid(self.name(), self.start, problem)
    }

    const fn name(&self) -> &'static str {
        match self.role {
            Role::Forward => "forward state table",
            Role::Backward => "backward state table",
            Role::ScriptRuns => "script-run state table",
        }
    }
}
