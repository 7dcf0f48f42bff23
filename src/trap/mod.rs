//! The text traps of Mac OS, served for an emulator.
//!
//! A Mac program calls the system with a *trap*: an instruction word that starts with $A. The emulator
//! implements [`Guest`], and calls [`Dispatcher::dispatch`] for each such word. That takes the arguments
//! from the stack or the registers, reads resources in place, runs the [`toolbox`](crate::toolbox) routine,
//! and leaves memory and the stack as Mac OS does. [`serves`] tells which traps are ours.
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

// What all traps share.
mod call;
mod guest;
mod memory;
mod saved;
mod scratch;
mod selectors;

// The routines. Each pops its arguments from the last to the first, and ends with `Call::finish`.
mod breaks;
mod characters;
mod date_parsing;
mod dates;
mod decimals;
mod file_names;
mod handles;
mod keys;
mod layout;
mod numbers;
mod resources;
mod sorting;
mod tokens;
mod variables;

use alloc::vec::Vec;
use core::{fmt, mem};

use crate::Error;
use crate::code::Script;
use crate::manager::{ResourceFile, ResourceSet, ScriptManager};
use crate::resource::{Itlb, ResourceType};
use call::Call;

pub use crate::registers::Registers;
pub use guest::{Guest, Register};
pub use selectors::{Signature, serves, signature};

/// The last script that can own resources.
const LAST_SCRIPT: i16 = 64;

/// What became of a trap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Outcome {
    /// It is done: go on after the trap word.
    Served,
    /// It is not one of ours, or needs something that this guest does not offer. Nothing has changed.
    NotMine,
}

/// Serves traps. Its only state is the Script Manager's variables, so clone it for each application.
#[derive(Clone)]
pub struct Dispatcher {
    manager: ScriptManager<'static>,
    /// There is no Roman `'itlb'`, as before System 4.1.
    is_early: bool,
    /// How many routines of the guest we have called that have not yet returned.
    call_depth: u8,
    failed_call: Option<Signature>,
    /// The memory of each call's `Scratch`.
    scratch: Vec<u8>,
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
        copy_resource(guest, ResourceType::ITLC, 0, &mut system)?;
        for script in 0..=LAST_SCRIPT {
            copy_resource(guest, ResourceType::ITLB, script, &mut system)?;
            // The 'info' table of a script's 'itl5' sets variables too, as do its 'itl1' and 'CNFG'.
            let bundle =
                system.resource(ResourceType::ITLB, script).and_then(|data| Itlb::parse(data).ok());
            let names_id = bundle.and_then(|bundle| bundle.resource_id(ResourceType::ITL1));
            if let Some(id) = bundle.and_then(|bundle| bundle.resource_id(ResourceType::ITL5)) {
                copy_resource(guest, ResourceType::ITL5, id, &mut system)?;
                copy_resource(guest, ResourceType::CNFG, id, &mut system)?;
            }
            if let Some(id) = names_id {
                copy_resource(guest, ResourceType::ITL1, id, &mut system)?;
                copy_resource(guest, ResourceType::CNFG, script, &mut system)?;
            }
        }
        Self::from_manager(&ScriptManager::new([&system as &dyn ResourceFile])?)
    }

    /// Starts with the variables of a Script Manager, for an emulator whose resources are not yet in the guest.
    ///
    /// # Errors
    ///
    /// An `'itlb'` of its chain, or the `'info'` table of an `'itl5'`, is damaged.
    pub fn from_manager(manager: &ScriptManager<'_>) -> Result<Self, Error> {
        for script in 0..=LAST_SCRIPT {
            manager.check_script(Script(script))?;
        }
        let is_early = manager.resource(ResourceType::ITLB, Script::ROMAN.0).is_none();
        Ok(Self::with_state(manager.detached(), is_early))
    }

    fn with_state(manager: ScriptManager<'static>, is_early: bool) -> Self {
        Self {
            manager,
            is_early,
            call_depth: 0,
            failed_call: None,
            scratch: scratch::first_buffer(),
        }
    }

    /// Serves the trap with this A-line word, if it is one of ours.
    ///
    /// The stack is as the caller left it, with no exception frame or return address on it; so for
    /// the auto-pop form of a trap, pop the return address and clear bit 10 first.
    ///
    /// # Errors
    ///
    /// A pointer or handle lies outside memory, or a resource is missing or damaged. The guest's registers
    /// and memory are then as they were, but for what a routine on its own processor did, and the stack below
    /// A7. [`failed_call`](Self::failed_call) helps to go on.
    #[inline]
    pub fn dispatch(
        &mut self,
        trap: u16,
        guest: &mut (impl Guest + ?Sized),
    ) -> Result<Outcome, Error> {
        self.failed_call = None;
        let mut buffer = mem::take(&mut self.scratch);
        let outcome = loop {
            let mut call = Call::new(self, guest, &mut buffer);
            let outcome = selectors::serve(trap, &mut call);
            // A call that runs out of scratch memory has changed nothing, so it can start again with more.
            match call.scratch.shortage() {
                Some(needed) if outcome.is_err() => buffer = scratch::larger_buffer(needed),
                _ => break outcome,
            }
        };
        self.scratch = buffer;
        outcome
    }

    /// The sizes on the stack of the last call, if that was an error and its selector could be read.
    ///
    /// To let the guest go on, add [`argument_len`](Signature::argument_len) to A7, and store a result there.
    pub const fn failed_call(&self) -> Option<Signature> {
        self.failed_call
    }

    /// The Script Manager, for the emulator's own routines: drawing needs to know a font's script.
    /// It has the variables, and no resources.
    pub const fn manager(&mut self) -> &mut ScriptManager<'static> {
        &mut self.manager
    }
}

impl fmt::Debug for Dispatcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dispatcher").field("manager", &self.manager).finish_non_exhaustive()
    }
}

fn copy_resource(
    guest: &mut (impl Guest + ?Sized),
    kind: ResourceType,
    id: i16,
    copies: &mut ResourceSet,
) -> Result<(), Error> {
    if let Some(handle) = guest.resource(kind, id) {
        copies.insert(kind, id, memory::copy_of_block(guest, handle)?);
    }
    Ok(())
}
