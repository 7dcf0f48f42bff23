//! One trap in progress. Nothing in the guest changes until it is known that all of it can.

use super::guest::{self, Guest, Register, outside};
use super::{Dispatcher, Outcome};
use crate::code::Script;
use crate::manager::ScriptManager;
use crate::resource::{Intl, ResourceType};
use crate::{Error, ErrorKind};

pub(super) type Served = Result<Outcome, Error>;

/// An address, and what to put there.
pub(super) type Write<'b> = (u32, &'b [u8]);

pub(super) struct Call<'c, G: ?Sized> {
    pub dispatcher: &'c mut Dispatcher,
    pub guest: &'c mut G,
    /// The stack pointer, past the arguments popped so far. They come off from right to left.
    stack: u32,
}

impl<'c, G: Guest + ?Sized> Call<'c, G> {
    #[inline]
    pub fn new(dispatcher: &'c mut Dispatcher, guest: &'c mut G) -> Self {
        Self { stack: guest.register(Register::A7), dispatcher, guest }
    }

    #[inline]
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

    #[inline]
    pub fn array<const N: usize>(&self, address: u32) -> Result<[u8; N], Error> {
        self.bytes(address, N)?.first_chunk().copied().ok_or_else(|| outside("address", address))
    }

    #[inline]
    pub fn bytes(&self, address: u32, len: usize) -> Result<&[u8], Error> {
        guest::bytes(self.guest, address, len)
    }

    /// Text whose length came as a signed number.
    #[inline]
    pub fn text(&self, address: u32, len: impl Into<i32>) -> Result<&[u8], Error> {
        self.bytes(address, length(len.into())?)
    }

    pub fn pstring(&self, address: u32) -> Result<&[u8], Error> {
        let [len] = self.array(address)?;
        self.bytes(address.wrapping_add(1), len.into())
    }

    /// As much as there is from `address`, up to `most` bytes: for a table of unknown size.
    pub fn bytes_up_to(&self, address: u32, most: usize) -> Result<&[u8], Error> {
        let mut fits = 1;
        let mut too_long = most + 1;
        let mut len = most;
        while fits + 1 < too_long {
            *(if self.guest.memory(address, len).is_some() { &mut fits } else { &mut too_long }) =
                len;
            len = fits.midpoint(too_long);
        }
        self.bytes(address, fits)
    }

    #[inline]
    pub fn contents(&self, handle: u32) -> Result<&[u8], Error> {
        guest::contents(self.guest, handle)
    }

    /// The Script Manager, knowing the current font.
    #[inline]
    pub fn manager(&mut self) -> &mut ScriptManager<'static> {
        self.dispatcher.manager.set_font(self.guest.font());
        &mut self.dispatcher.manager
    }

    /// The script that a newer routine takes as its last argument; for an older one, the font's.
    pub fn pop_script(&mut self, is_passed: bool) -> Result<Script, Error> {
        let script =
            if is_passed { Script(self.pop_word()?) } else { ScriptManager::CURRENT_SCRIPT };
        Ok(self.served_script(script))
    }

    /// The script whose resources serve a code: −2 is the font's, and one that is not enabled is the system's.
    pub fn served_script(&mut self, script: Script) -> Script {
        let manager = self.manager();
        match script {
            ScriptManager::CURRENT_SCRIPT => manager.font_script(),
            _ if script.0 >= 0 && manager.is_enabled(script) => script,
            _ => manager.system_script(),
        }
    }

    /// Which bytes start a 2-byte character in the current font.
    pub fn lead_bytes(&mut self) -> impl Fn(u8) -> bool + use<G> {
        self.manager().font_lead_bytes()
    }

    /// The handle of a script's resource, if it has one.
    #[inline(always)]
    pub fn find_resource(&mut self, script: Script, kind: ResourceType) -> Option<u32> {
        let id = self.manager().resource_id(script, kind);
        let older_id =
            Intl::id_of(kind).filter(|_| self.dispatcher.is_early && script == Script::ROMAN);
        id.and_then(|id| self.guest.resource(kind, id))
            .or_else(|| self.guest.resource(ResourceType::INTL, older_id?))
    }

    #[inline(always)]
    pub fn script_resource(&mut self, script: Script, kind: ResourceType) -> Result<u32, Error> {
        self.find_resource(script, kind).ok_or(Error::missing("the resource").in_resource(kind.0))
    }

    /// The handle that was passed, or for NIL that of the current resource.
    #[inline(always)]
    pub fn or_current(&mut self, handle: u32, kind: ResourceType) -> Result<u32, Error> {
        if handle != 0 {
            return Ok(handle);
        }
        let script = self.manager().intl_script();
        self.script_resource(script, kind)
    }

    /// Fails unless `len` bytes at `address` can be written.
    #[inline]
    pub fn check_writable(&mut self, address: u32, len: usize) -> Result<(), Error> {
        let is_writable =
            len == 0 || self.guest.memory_mut(address, len).is_some_and(|bytes| bytes.len() == len);
        if is_writable { Ok(()) } else { Err(outside("address", address)) }
    }

    /// For a routine that changes something else before it finishes.
    pub fn check_result(&mut self, len: usize) -> Result<(), Error> {
        self.check_writable(self.stack, len)
    }

    /// Makes all the writes or none, puts `result` where the caller left room, and pops the arguments.
    #[inline]
    pub fn finish<const N: usize>(&mut self, writes: [Write<'_>; N], result: &[u8]) -> Served {
        let all = writes.into_iter().chain([(self.stack, result)]);
        all.clone().try_for_each(|(address, bytes)| self.check_writable(address, bytes.len()))?;
        for (address, bytes) in all.filter(|(_, bytes)| !bytes.is_empty()) {
            if let Some(target) = self
                .guest
                .memory_mut(address, bytes.len())
                .filter(|target| target.len() == bytes.len())
            {
                target.copy_from_slice(bytes);
            }
        }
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
        self.finish(writes, &[])
            .inspect(|_| self.guest.set_register(Register::D0, result.cast_unsigned()))
    }
}

#[inline]
pub(super) fn length(len: i32) -> Result<usize, Error> {
    usize::try_from(len).map_err(|_| {
        Error::new(ErrorKind::OutOfRange, "the length", "is negative").with_number(len.into())
    })
}

/// Lets a routine write its text after the length byte of a Pascal string, and returns the whole.
#[inline]
pub(super) fn pstring(
    buffer: &mut [u8; 256],
    write: impl FnOnce(&mut [u8]) -> Result<usize, Error>,
) -> Result<&[u8], Error> {
    let len = write(&mut buffer[1..])?;
    buffer[0] = len as u8;
    Ok(&buffer[..=len])
}

pub(super) fn words<const N: usize>(words: [i16; N]) -> [[u8; 2]; N] {
    words.map(i16::to_be_bytes)
}
