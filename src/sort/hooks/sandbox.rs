//! The sandbox as the processor of sorting hooks.

use super::code::{Addresses, CodeHooks, FRAME_LEN, Processor};
use crate::Error;
use crate::bytes::{long, word};
use crate::m68k::{Access, Bank, Sandbox};
use crate::registers::Registers;
use crate::resource::{Hook, Itl2};

const RESOURCE: Bank = Bank::new(2);
const FRAME: Bank = Bank::new(3);
const TEXTS: [Bank; 2] = [Bank::new(4), Bank::new(5)];

/// The instructions that one comparison may run. Real hooks take under 100 for each byte.
const STEPS: u64 = 100_000;
const STEPS_PER_BYTE: u64 = 2_000;

pub(crate) type SandboxHooks<'a> = CodeHooks<'a, Sandboxed>;

#[derive(Debug)]
pub(crate) struct Sandboxed {
    sandbox: Sandbox,
    lead_bytes: [bool; 256],
    /// Over all comparisons.
    pub steps_run: u64,
}

impl<'a> SandboxHooks<'a> {
    pub fn new(resource: Itl2<'a>, lead_bytes: [bool; 256]) -> Self {
        let mut sandbox = Sandbox::new();
        sandbox.memory.load(RESOURCE, resource.as_bytes(), Access::ReadOnly);
        Self::on(Sandboxed { sandbox, lead_bytes, steps_run: 0 }, resource)
    }
}

impl Processor for Sandboxed {
    fn addresses(&self) -> Addresses {
        Addresses {
            resource: RESOURCE.address(),
            handle: 0,
            frame: FRAME.address(),
            texts: TEXTS.map(Bank::address),
        }
    }

    fn begin(&mut self, a: &[u8], b: &[u8]) {
        self.sandbox.memory.load(TEXTS[0], a, Access::ReadOnly);
        self.sandbox.memory.load(TEXTS[1], b, Access::ReadOnly);
        self.sandbox.steps_left = STEPS + STEPS_PER_BYTE * (a.len() + b.len()) as u64;
    }

    fn run(
        &mut self,
        hook: Hook,
        entry: u32,
        frame: &mut [u8; FRAME_LEN],
        registers: &mut Registers,
    ) -> Result<(), Error> {
        let Self { sandbox, lead_bytes, steps_run } = self;
        sandbox.reset();
        sandbox.memory.load(FRAME, frame, Access::Writable);
        (0..8).for_each(|number| sandbox.set_d(number, registers.d[number]));
        (0..7).for_each(|number| sandbox.set_a(number, registers.a[number]));

        let steps_before = sandbox.steps_left;
        let outcome = sandbox.call(hook.description(), entry, |sandbox, trap| {
            serve_char_byte(sandbox, trap, lead_bytes)
        });
        *steps_run += steps_before - sandbox.steps_left;
        *frame = sandbox.memory.read(FRAME.address());
        registers.d = core::array::from_fn(|number| sandbox.d(number));
        registers.a = core::array::from_fn(|number| sandbox.a(number));
        registers.zero_flag = sandbox.zero_flag();
        outcome
    }
}

/// CharByte, the one trap that sorting hooks call: is the byte at an offset a first or a second one?
fn serve_char_byte(sandbox: &mut Sandbox, trap: u16, lead_bytes: &[bool; 256]) -> bool {
    const SCRIPT_UTIL: u16 = 0xA8B5;
    const CHAR_BYTE: u32 = 0x8206_0010;
    let stack = sandbox.a(7);
    let arguments: [u8; 10] = sandbox.memory.read(stack);
    if trap != SCRIPT_UTIL || long::<0, _>(&arguments) != CHAR_BYTE {
        return false;
    }
    let (offset, text) = (word::<4, _>(&arguments), long::<6, _>(&arguments));
    // -1 for a first byte, 1 for a second, and 0 for a 1-byte character. Only reading from the start
    // of the text can tell.
    let mut kind: i16 = 0;
    for at in 0..=u32::from(offset) {
        let [byte] = sandbox.memory.read(text.wrapping_add(at));
        kind = if kind == -1 { 1 } else { -i16::from(lead_bytes[usize::from(byte)]) };
    }
    // That scan is charged to the hook, or a loop of calls could take far longer than its budget.
    sandbox.steps_left = sandbox.steps_left.saturating_sub(offset.into());
    // As a Pascal routine does, pop the arguments and leave the result on the stack.
    sandbox.set_a(7, stack.wrapping_add(arguments.len() as u32));
    sandbox.memory.write(sandbox.a(7), &kind.to_be_bytes());
    true
}
