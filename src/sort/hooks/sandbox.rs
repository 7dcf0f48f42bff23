//! Hooks in 68k code. The loop stays native: each call writes the state into the frame that Mac OS
//! would have, runs the hook, and reads the state back.

use super::{Projection, Side, SortHooks, State, Which};
use crate::Error;
use crate::bytes::{long, word};
use crate::m68k::{Access, Bank, Sandbox};
use crate::resource::{Hook, Itl2, ResourceType};

const RESOURCE: Bank = Bank::new(2);
const FRAME: Bank = Bank::new(3);
const TEXT_A: Bank = Bank::new(4);
const TEXT_B: Bank = Bank::new(5);

// The frame, by offsets from its lowest byte.
const FRAME_LEN: usize = 88;
const A6: usize = 66;
const SCRATCH: usize = A6 - 54;
const FORCE: usize = A6 - 36;
const WEAK: usize = A6 - 34;
const ORDERED: usize = A6 - 33;
const SIDE_B: usize = A6 - 32;
const SIDE_A: usize = A6 - 16;
const ARGUMENTS: usize = A6 + 8;
const RESULT: usize = A6 + 20;
const DECIDER_IN_SIDE: u32 = 4;

/// The instructions that one comparison may run. Real hooks take under 100 for each byte.
const STEPS: u64 = 100_000;
const STEPS_PER_BYTE: u64 = 2_000;

#[derive(Debug)]
pub(crate) struct SandboxHooks<'a> {
    resource: Itl2<'a>,
    lead_bytes: [bool; 256],
    sandbox: Sandbox,
    /// Over all comparisons.
    pub steps_run: u64,
}

impl<'a> SandboxHooks<'a> {
    pub fn new(resource: Itl2<'a>, lead_bytes: [bool; 256]) -> Self {
        let mut sandbox = Sandbox::new();
        sandbox.memory.load(RESOURCE, resource.as_bytes(), Access::ReadOnly);
        Self { resource, lead_bytes, sandbox, steps_run: 0 }
    }

    /// Sets the sandbox up for a comparison.
    pub fn begin(&mut self, state: &State<'_>) {
        let (a, b, memory) = (state.a.text, state.b.text, &mut self.sandbox.memory);
        memory.load(TEXT_A, a, Access::ReadOnly);
        memory.load(TEXT_B, b, Access::ReadOnly);
        memory.load(FRAME, &[0; FRAME_LEN], Access::Writable);
        memory.write(in_frame(ARGUMENTS), &(b.len() as u16).to_be_bytes());
        memory.write(in_frame(ARGUMENTS + 2), &(a.len() as u16).to_be_bytes());
        memory.write(in_frame(ARGUMENTS + 4), &TEXT_B.address().to_be_bytes());
        memory.write(in_frame(ARGUMENTS + 8), &TEXT_A.address().to_be_bytes());
        self.sandbox.steps_left = STEPS + STEPS_PER_BYTE * (a.len() + b.len()) as u64;
    }

    fn run(
        &mut self,
        hook: Hook,
        state: &mut State<'_>,
        set_registers: impl FnOnce(&mut Sandbox),
    ) -> Result<(), Error> {
        let offset = self.resource.hook_offset(hook)?;
        let (sandbox, lead_bytes) = (&mut self.sandbox, &self.lead_bytes);
        sandbox.reset();
        store_frame(sandbox, state);
        sandbox.set_a(6, in_frame(A6));
        sandbox.set_a(4, RESOURCE.address());
        sandbox.set_d(0, offset as u32);
        set_registers(sandbox);

        let steps_before = sandbox.steps_left;
        let serve_trap = |sandbox: &mut Sandbox, trap| serve_char_byte(sandbox, trap, lead_bytes);
        let outcome =
            sandbox.call(hook.description(), RESOURCE.address() + offset as u32, serve_trap);
        self.steps_run += steps_before - sandbox.steps_left;
        outcome.map_err(|error| error.in_resource(ResourceType::ITL2.0).at(offset))?;
        load_frame(sandbox, state);
        Ok(())
    }

    fn projection(&self, unit: u16) -> Projection {
        if self.sandbox.zero_flag() { Projection::Default(unit) } else { Projection::Final(unit) }
    }
}

impl SortHooks for SandboxHooks<'_> {
    fn init(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        self.begin(state);
        self.run(Hook::Init, state, |_| {})
    }

    fn fetch(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: Option<u16>,
    ) -> Result<Option<u16>, Error> {
        let (side, text) = places(which);
        let next = text.wrapping_add(state.side(which).next as u32);
        self.run(Hook::Fetch, state, |cpu| {
            cpu.set_a(2, side);
            cpu.set_a(3, next);
            cpu.set_d(4, unit.unwrap_or(0).into());
            cpu.set_d(5, unit.is_none().into());
        })?;
        state.side(which).next = self.sandbox.a(3).wrapping_sub(text) as usize;
        Ok((self.sandbox.d(5) as u8 == 0).then_some(self.sandbox.d(4) as u16))
    }

    fn project(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: u16,
    ) -> Result<Projection, Error> {
        self.run(Hook::Project, state, |cpu| {
            cpu.set_a(2, places(which).0);
            cpu.set_d(4, unit.into());
        })?;
        Ok(self.projection(self.sandbox.d(4) as u16))
    }

    fn vernier(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: u16,
    ) -> Result<Projection, Error> {
        let [high, low] = unit.to_be_bytes();
        self.run(Hook::Vernier, state, |cpu| {
            cpu.set_a(2, places(which).0 + DECIDER_IN_SIDE + 1);
            cpu.set_d(4, high.into());
            cpu.set_d(5, low.into());
        })?;
        Ok(self.projection(u16::from_be_bytes([self.sandbox.d(4) as u8, self.sandbox.d(5) as u8])))
    }

    fn exit(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        self.run(Hook::Exit, state, |_| {})
    }
}

const fn in_frame(offset: usize) -> u32 {
    FRAME.address() + offset as u32
}

/// The addresses of a side and of its text.
const fn places(which: Which) -> (u32, u32) {
    match which {
        Which::A => (in_frame(SIDE_A), TEXT_A.address()),
        Which::B => (in_frame(SIDE_B), TEXT_B.address()),
    }
}

fn store_frame(sandbox: &mut Sandbox, state: &State<'_>) {
    let mut frame: [u8; FRAME_LEN] = sandbox.memory.read(in_frame(0));
    frame[SCRATCH..FORCE].copy_from_slice(&state.scratch);
    (frame[FORCE], frame[WEAK], frame[ORDERED]) =
        (state.force.into(), state.weak.into(), state.ordered.into());
    frame[RESULT..].copy_from_slice(&state.result.to_be_bytes());
    for (side, at, text) in [(&state.a, SIDE_A, TEXT_A), (&state.b, SIDE_B, TEXT_B)] {
        let record = &mut frame[at..at + 16];
        record[..6].copy_from_slice(
            [side.unit, side.weight, side.decider].map(u16::to_be_bytes).as_flattened(),
        );
        record[6..10].copy_from_slice(&[side.pending, side.after, side.ignore, side.hold]);
        record[10..12].copy_from_slice(&side.left.to_be_bytes());
        record[12..].copy_from_slice(&text.address().wrapping_add(side.next as u32).to_be_bytes());
    }
    sandbox.memory.write(in_frame(0), &frame);
}

fn load_frame(sandbox: &mut Sandbox, state: &mut State<'_>) {
    let frame: [u8; FRAME_LEN] = sandbox.memory.read(in_frame(0));
    state.scratch.copy_from_slice(&frame[SCRATCH..FORCE]);
    (state.force, state.weak, state.ordered) =
        (frame[FORCE] != 0, frame[WEAK] != 0, frame[ORDERED] != 0);
    state.result = word::<RESULT, _>(&frame) as i16;
    for which in [Which::A, Which::B] {
        let ((address, text), side) = (places(which), state.side(which));
        let record: [u8; 16] = sandbox.memory.read(address);
        *side = Side {
            text: side.text,
            unit: word::<0, _>(&record),
            weight: word::<2, _>(&record),
            decider: word::<4, _>(&record),
            pending: record[6],
            after: record[7],
            ignore: record[8],
            hold: record[9],
            left: word::<10, _>(&record),
            next: long::<12, _>(&record).wrapping_sub(text) as usize,
        };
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
    let mut kind: i16 = 0;
    for at in 0..=u32::from(offset) {
        let [byte] = sandbox.memory.read(text.wrapping_add(at));
        kind = if kind == -1 { 1 } else { -i16::from(lead_bytes[usize::from(byte)]) };
    }
    sandbox.steps_left = sandbox.steps_left.saturating_sub(offset.into());
    sandbox.set_a(7, stack.wrapping_add(arguments.len() as u32));
    sandbox.memory.write(sandbox.a(7), &kind.to_be_bytes());
    true
}
