//! The text traps of Mac OS, served for an emulator.
//!
//! The emulator implements [`Guest`], and calls [`Dispatcher::dispatch`] for each A-line word. That
//! takes the arguments from the stack or the registers, reads resources in place, runs the
//! [`toolbox`](crate::toolbox) routine, and leaves memory and the stack as Mac OS does.
//! `docs/emulators.md` lists the traps, and `examples/emulator` is a whole machine.
//!
//! ```
//! use itlkit::trap::{Dispatcher, Guest, Outcome, Register};
//! # use itlkit::resource::ResourceType;
//!
//! struct Machine { memory: Vec<u8>, registers: [u32; 16] }
//!
//! impl Guest for Machine {
//!     fn memory(&self, address: u32, len: usize) -> Option<&[u8]> {
//!         self.memory.get(address as usize..)?.get(..len)
//!     }
//!     fn memory_mut(&mut self, address: u32, len: usize) -> Option<&mut [u8]> {
//!         self.memory.get_mut(address as usize..)?.get_mut(..len)
//!     }
//!     fn register(&self, register: Register) -> u32 { self.registers[register.number()] }
//!     fn set_register(&mut self, register: Register, value: u32) { self.registers[register.number()] = value }
//!     fn handle(&self, _: u32) -> Option<(u32, usize)> { None }
//!     fn resource(&mut self, _: ResourceType, _: i16) -> Option<u32> { None }
//! }
//!
//! // D0 is the length and A0 the text: UpperString.
//! let mut machine = Machine { memory: b"..finder".to_vec(), registers: [0; 16] };
//! machine.set_register(Register::D0, 6);
//! machine.set_register(Register::A0, 2);
//! let mut traps = Dispatcher::new(&mut machine)?;
//! assert_eq!(traps.dispatch(0xA054, &mut machine)?, Outcome::Served);
//! assert_eq!(machine.memory, b"..FINDER");
//! # Ok::<(), itlkit::Error>(())
//! ```

mod breaks;
mod call;
mod characters;
mod dates;
mod guest;
mod numbers;
mod selectors;
mod sorting;
mod system;
mod tokens;

use crate::Error;
use crate::code::Script;
use crate::manager::{ResourceFile, ResourceSet, ScriptManager};
use crate::resource::{Itlb, ResourceType};

pub use crate::registers::Registers;
pub use guest::{Guest, Register};

/// The last script that can own resources.
const LAST_SCRIPT: i16 = 64;

/// What became of a trap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Outcome {
    /// It is done: go on after the trap word.
    Served,
    /// It is not one of ours, and nothing has changed.
    NotMine,
}

/// Serves traps. Its only state is the Script Manager's variables, so clone it for each application.
#[derive(Clone, Debug)]
pub struct Dispatcher {
    manager: ScriptManager<'static>,
    /// There is no Roman `'itlb'`, as before System 4.1.
    is_early: bool,
    /// How many sorting hooks are running on the guest's processor.
    hook_depth: u8,
}

impl Dispatcher {
    /// Starts the Script Manager from the guest's `'itlc'` and `'itlb'` resources. A guest without
    /// them has the Roman script alone, with resources of ID 0.
    ///
    /// # Errors
    ///
    /// One of those resources is damaged, or lies outside memory.
    pub fn new(guest: &mut (impl Guest + ?Sized)) -> Result<Self, Error> {
        let mut system = ResourceSet::new();
        let mut copy = |kind, id| -> Result<_, Error> {
            let Some(handle) = guest.resource(kind, id) else { return Ok(None) };
            let data = guest::contents(guest, handle)?;
            system.insert(kind, id, data);
            Ok(Itlb::parse(data).ok().and_then(|bundle| bundle.resource_id(ResourceType::ITL5)))
        };
        copy(ResourceType::ITLC, 0)?;
        for script in 0..=LAST_SCRIPT {
            // Its 'info' table sets variables too.
            if let Some(encoding_id) = copy(ResourceType::ITLB, script)? {
                copy(ResourceType::ITL5, encoding_id)?;
            }
        }
        let manager = ScriptManager::new([&system as &dyn ResourceFile])?;
        (0..=LAST_SCRIPT).try_for_each(|script| manager.check_script(Script(script)))?;
        let is_early = manager.resource(ResourceType::ITLB, 0).is_none();
        Ok(Self { manager: manager.detached(), is_early, hook_depth: 0 })
    }

    /// Serves the trap with this A-line word, if it is one of ours.
    ///
    /// The stack is as the caller left it, with no exception frame or return address on it; so for
    /// the auto-pop form of a trap, pop the return address and clear bit 10 first.
    ///
    /// # Errors
    ///
    /// A pointer or handle lies outside memory, a length is negative, or a resource is missing or
    /// damaged. The guest's registers and memory are then as they were, but for what a hook on its
    /// own processor did, and the stack below A7.
    #[inline]
    pub fn dispatch(
        &mut self,
        trap: u16,
        guest: &mut (impl Guest + ?Sized),
    ) -> Result<Outcome, Error> {
        selectors::serve(trap, &mut call::Call::new(self, guest))
    }

    /// The Script Manager, for the emulator's own routines: drawing needs to know a font's script.
    /// It has the variables, and no resources.
    pub const fn manager(&mut self) -> &mut ScriptManager<'static> {
        &mut self.manager
    }
}
