//! One trap in progress: its stack, its resources, and how it ends.
//!
//! A Toolbox trap takes its arguments as Pascal passes them. The caller pushes room for the result, then the
//! arguments from the first to the last, and then the selector if there is one. The trap pops all but the result.
//!
//! A routine reads all that it needs first, and changes the guest only when it finishes. So a call that fails
//! leaves no trace.

use super::memory::Write;
use super::scratch::{Scratch, TOO_LARGE};
use super::{Dispatcher, Guest, Outcome, Register, Registers};
use crate::code::Script;
use crate::encoding::Encoding;
use crate::manager::ScriptManager;
use crate::resource::ResourceType;
use crate::{Error, ErrorKind};

/// A routine of the guest may call traps itself, and each level takes some of the host's stack.
const MAX_CALL_DEPTH: u8 = 8;

pub const NIL: u32 = 0;
pub const NO_ERROR: i16 = 0;

pub type Served = Result<Outcome, Error>;

/// Where a routine gets its script. Many have an older selector without that argument.
#[derive(Clone, Copy)]
pub enum ScriptFrom {
    Font,
    Argument,
}

pub struct Call<'c, G: ?Sized> {
    pub dispatcher: &'c mut Dispatcher,
    pub guest: &'c mut G,
    pub scratch: Scratch<'c>,
    /// The stack pointer, past the arguments popped so far.
    stack: u32,
}

impl<'c, G: Guest + ?Sized> Call<'c, G> {
    #[inline]
    pub fn new(dispatcher: &'c mut Dispatcher, guest: &'c mut G, scratch: &'c mut [u8]) -> Self {
        Self {
            stack: guest.register(Register::A7),
            dispatcher,
            guest,
            scratch: Scratch::new(scratch),
        }
    }

    #[inline(always)]
    fn pop<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        let bytes = self.array(self.stack)?;
        self.stack = self.stack.wrapping_add(N as u32);
        Ok(bytes)
    }

    /// A byte or a Boolean, which lies in the first half of its word.
    #[inline]
    pub fn pop_byte(&mut self) -> Result<u8, Error> {
        self.pop().map(|[byte, _]| byte)
    }

    #[inline]
    pub fn pop_word(&mut self) -> Result<i16, Error> {
        self.pop().map(i16::from_be_bytes)
    }

    #[inline]
    pub fn pop_long(&mut self) -> Result<u32, Error> {
        self.pop().map(u32::from_be_bytes)
    }

    pub fn pop_signed_long(&mut self) -> Result<i32, Error> {
        self.pop().map(i32::from_be_bytes)
    }

    /// The script as the caller gave it.
    pub fn pop_script_code(&mut self, from: ScriptFrom) -> Result<Script, Error> {
        match from {
            ScriptFrom::Font => Ok(ScriptManager::CURRENT_SCRIPT),
            ScriptFrom::Argument => self.pop_word().map(Script),
        }
    }

    /// The script whose resources serve the call.
    pub fn pop_script(&mut self, from: ScriptFrom) -> Result<Script, Error> {
        let code = self.pop_script_code(from)?;
        Ok(self.served_script(code))
    }

    /// The Script Manager, knowing the current font.
    #[inline]
    pub fn manager(&mut self) -> &mut ScriptManager<'static> {
        self.dispatcher.manager_for(self.guest)
    }

    /// The script whose resources serve a code: −2 is the font's, and one that is not enabled is the system's.
    pub fn served_script(&mut self, script: Script) -> Script {
        let manager = self.manager();
        if script == ScriptManager::CURRENT_SCRIPT {
            return manager.font_script();
        }
        if manager.is_enabled(script) { script } else { manager.system_script() }
    }

    /// Whether this is the code of a script, and not one such as −1, but that script cannot be used.
    pub fn names_absent_script(&self, code: Script) -> bool {
        code.0 >= 0 && !self.dispatcher.manager.is_enabled(code)
    }

    /// A script's character set. One that we do not know has only 1-byte characters, as Roman has.
    pub fn encoding(&self, script: Script) -> Encoding {
        Encoding::for_script(script, self.dispatcher.manager.region()).unwrap_or(Encoding::ROMAN)
    }

    pub fn font_encoding(&mut self) -> Encoding {
        let script = self.manager().font_script();
        self.encoding(script)
    }

    /// The handle of a script's resource, if it has one.
    #[inline(always)]
    pub fn find_resource(&mut self, script: Script, kind: ResourceType) -> Option<u32> {
        self.dispatcher.script_resource(self.guest, script, kind)
    }

    #[inline(always)]
    pub fn script_resource(&mut self, script: Script, kind: ResourceType) -> Result<u32, Error> {
        self.find_resource(script, kind).ok_or(Error::missing("the resource").in_resource(kind.0))
    }

    /// The handle that was passed, or for NIL that of the current resource.
    #[inline(always)]
    pub fn or_current(&mut self, handle: u32, kind: ResourceType) -> Result<u32, Error> {
        if handle != NIL {
            return Ok(handle);
        }
        let script = self.manager().intl_script();
        self.script_resource(script, kind)
    }

    /// Runs a routine on the guest's processor.
    pub fn run_in_guest(&mut self, entry: u32, registers: &mut Registers) -> Result<(), Error> {
        let depth = self.dispatcher.call_depth;
        if depth == MAX_CALL_DEPTH {
            let problem = "call each other more than 8 deep";
            return Err(Error::new(
                ErrorKind::LimitExceeded,
                "traps and the guest's routines",
                problem,
            ));
        }
        self.dispatcher.call_depth = depth + 1;
        let outcome = self.guest.call(entry, registers, self.dispatcher);
        self.dispatcher.call_depth = depth;
        outcome
    }

    /// Fails unless the call will be able to finish with a result of this size. A routine that changes something
    /// before it finishes must call this first, and may take no scratch memory afterwards.
    #[inline]
    pub fn commit(&self, result_len: usize) -> Result<(), Error> {
        self.check_scratch()?;
        self.check_target(self.stack, result_len)
    }

    /// A routine may have passed over a read that failed only for want of scratch memory.
    #[inline]
    fn check_scratch(&self) -> Result<(), Error> {
        if self.scratch.shortage().is_some() { Err(TOO_LARGE) } else { Ok(()) }
    }

    /// Makes all the writes or none, puts `result` where the caller left room, and pops the arguments.
    #[inline(always)]
    pub fn finish<const N: usize>(&mut self, writes: [Write<'_>; N], result: &[u8]) -> Served {
        self.check_scratch()?;
        self.store_all(writes, (self.stack, result))?;
        self.guest.set_register(Register::A7, self.stack);
        Ok(Outcome::Served)
    }

    /// The same for a routine whose result is a word.
    #[inline]
    pub fn finish_with<const N: usize>(&mut self, writes: [Write<'_>; N], result: i16) -> Served {
        self.finish(writes, &result.to_be_bytes())
    }

    /// The same for a routine whose result is in D0.
    pub fn finish_in_d0<const N: usize>(&mut self, writes: [Write<'_>; N], result: i32) -> Served {
        let outcome = self.finish(writes, &[])?;
        self.guest.set_register(Register::D0, result.cast_unsigned());
        Ok(outcome)
    }

    /// The same for a routine that gets a resource in Mac OS, and so leaves the Resource Manager's error code.
    #[inline(always)]
    pub fn finish_with_resource_error<const N: usize>(
        &mut self,
        writes: [Write<'_>; N],
        result: &[u8],
        code: i16,
    ) -> Served {
        let outcome = self.finish(writes, result)?;
        self.guest.set_resource_error(code);
        Ok(outcome)
    }
}

/// A length that came as a signed number. A loop of Mac OS that counts it down does nothing if it is negative.
pub fn length(len: impl Into<i32>) -> usize {
    usize::try_from(len.into()).unwrap_or(0)
}

/// Room for a Pascal string.
pub struct PascalString([u8; 256]);

impl PascalString {
    #[inline]
    pub const fn new() -> Self {
        Self([0; 256])
    }

    /// Lets a routine write its text after the length byte, and returns the whole string.
    #[inline]
    pub fn fill(
        &mut self,
        write: impl FnOnce(&mut [u8]) -> Result<&[u8], Error>,
    ) -> Result<&[u8], Error> {
        let len = write(&mut self.0[1..])?.len();
        self.0[0] = len as u8;
        Ok(&self.0[..=len])
    }
}

pub fn words<const N: usize>(words: [i16; N]) -> [[u8; 2]; N] {
    words.map(i16::to_be_bytes)
}

/// The address of a field.
pub const fn at(record: u32, offset: usize) -> u32 {
    record.wrapping_add(offset as u32)
}
