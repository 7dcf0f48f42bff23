//! Calling traps as a guest's Pascal code would.

#![cfg_attr(not(feature = "m68k"), allow(dead_code, reason = "the vectors use the rest"))]

use itlkit::manager::LocalizedSystem;
use itlkit::resource::ResourceType;
use itlkit::trap::{Dispatcher, Guest, Outcome};
use itlkit::{Error, Locale, locales};

use crate::trap::copying::Copying;
use crate::trap::machine::Machine;

pub const PACK_6: u16 = 0xA9ED;
pub const PACK_7: u16 = 0xA9EE;
pub const SCRIPT_UTIL: u16 = 0xA8B5;
/// What fills the room for a result, and the second half of a byte's word.
pub const UNTOUCHED: u8 = 0xEE;

#[derive(Clone, Copy, Debug)]
pub enum Argument {
    Byte(u8),
    Word(i16),
    Long(u32),
}

pub struct Mac {
    pub machine: Machine,
    pub traps: Dispatcher,
    /// Whether the traps see a guest that lends no memory.
    pub only_copies: bool,
    /// How often the calls so far have allocated.
    pub allocations: u64,
}

impl Mac {
    pub fn american() -> Self {
        let mut machine = Machine::new();
        for kind in [ResourceType::ITL0, ResourceType::ITL1, ResourceType::ITL2, ResourceType::ITL4]
        {
            machine.add_resource(kind, 0, locales::EN_US_CLASSIC.resource(kind).unwrap());
        }
        Self::start(machine)
    }

    pub fn localized(home: Locale<'_>) -> Self {
        let mut machine = Machine::new();
        for (kind, id, bytes) in LocalizedSystem::new(home).resources() {
            machine.add_resource(kind, id, bytes);
        }
        Self::start(machine)
    }

    pub fn start(mut machine: Machine) -> Self {
        Self {
            traps: Dispatcher::new(&mut Copying(&mut machine)).unwrap(),
            machine,
            only_copies: false,
            allocations: 0,
        }
    }

    pub fn dispatch(&mut self, trap: u16) -> Result<Outcome, Error> {
        if self.only_copies {
            self.traps.dispatch(trap, &mut Copying(&mut self.machine))
        } else {
            self.traps.dispatch(trap, &mut self.machine)
        }
    }

    pub fn new_pstring(&mut self, text: &[u8]) -> u32 {
        self.pointer(&[&[text.len() as u8], text].concat())
    }

    pub fn contents(&self, handle: u32) -> Vec<u8> {
        let (address, len) = self.machine.handle(handle).unwrap();
        self.bytes(address, len)
    }

    pub fn pointer(&mut self, bytes: &[u8]) -> u32 {
        self.machine.new_pointer(bytes)
    }

    pub fn bytes(&self, address: u32, len: usize) -> Vec<u8> {
        self.machine.memory(address, len).unwrap().to_vec()
    }

    pub fn long(&self, address: u32) -> u32 {
        u32::from_be_bytes(self.bytes(address, 4).try_into().unwrap())
    }

    pub fn words(&self, address: u32, count: usize) -> Vec<i16> {
        self.bytes(address, 2 * count)
            .as_chunks()
            .0
            .iter()
            .map(|&word| i16::from_be_bytes(word))
            .collect()
    }

    pub fn pstring(&self, address: u32) -> Vec<u8> {
        self.bytes(address + 1, self.bytes(address, 1)[0].into())
    }

    pub fn state(&self) -> (Vec<u8>, [u32; 16]) {
        (self.machine.memory.0.clone(), self.machine.cpu.dar)
    }

    pub fn push(&mut self, arguments: &[Argument]) {
        let Machine { cpu, memory, .. } = &mut self.machine;
        for &argument in arguments {
            match argument {
                Argument::Byte(byte) => cpu.push_16(memory, u16::from_be_bytes([byte, UNTOUCHED])),
                Argument::Word(word) => cpu.push_16(memory, word as u16),
                Argument::Long(long) => cpu.push_32(memory, long),
            }
        }
    }

    /// The last argument is the selector. The trap must leave just its result on the stack.
    #[track_caller]
    pub fn call(&mut self, trap: u16, arguments: &[Argument], result_len: usize) -> Vec<u8> {
        self.push(&vec![Argument::Byte(UNTOUCHED); result_len / 2]);
        let result = self.machine.cpu.sp();
        self.push(arguments);
        let selector = match arguments.last() {
            Some(&Argument::Word(word)) => word as u32,
            Some(&Argument::Long(long)) => long,
            _ => 0,
        };
        let signature = itlkit::trap::signature(trap, selector).unwrap();
        assert_eq!(signature.argument_len as u32, result - self.machine.cpu.sp());
        assert_eq!(signature.result_len, result_len);
        let counted =
            allocation_counter::measure(|| assert_eq!(self.dispatch(trap), Ok(Outcome::Served)));
        self.allocations += counted.count_total;
        assert_eq!(self.machine.cpu.sp(), result, "the stack is not balanced");
        self.machine.cpu.set_sp(result + result_len as u32);
        self.bytes(result, result_len)
    }

    #[track_caller]
    pub fn word_result(&mut self, trap: u16, arguments: &[Argument]) -> i16 {
        i16::from_be_bytes(self.call(trap, arguments, 2).try_into().unwrap())
    }

    #[track_caller]
    pub fn long_result(&mut self, trap: u16, arguments: &[Argument]) -> i32 {
        i32::from_be_bytes(self.call(trap, arguments, 4).try_into().unwrap())
    }

    /// For a routine that leaves the second byte of its result's word alone.
    #[track_caller]
    pub fn byte_result(&mut self, trap: u16, arguments: &[Argument]) -> u8 {
        let word = self.call(trap, arguments, 2);
        assert_eq!(word[1], UNTOUCHED);
        word[0]
    }

    /// Calls with D0, A0 and A1, and returns D0.
    #[track_caller]
    pub fn call_in_registers(
        &mut self,
        trap: u16,
        stack: &[Argument],
        [d0, a0, a1]: [u32; 3],
    ) -> i32 {
        self.machine.cpu.set_d(0, d0);
        self.machine.cpu.set_a(0, a0);
        self.machine.cpu.set_a(1, a1);
        self.call(trap, stack, 0);
        self.machine.cpu.d(0) as i32
    }
}
