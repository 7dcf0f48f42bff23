//! Hooks in 68k code, on any processor. The loop stays native: each call writes the state into the
//! frame that Mac OS would have, runs the hook, and reads the state back.

use super::{Projection, Side, SortHooks, State, Which};
use crate::Error;
use crate::bytes::{long, word};
use crate::registers::Registers;
use crate::resource::{Hook, Itl2, ResourceType};

// The frame, by offsets from its lowest byte. Hooks reach it through register A6, so each field is
// written as its distance from there.
pub(crate) const FRAME_LEN: usize = 88;
const A6: usize = 66;
const HANDLE: usize = A6 - 66;
const SCRATCH: usize = A6 - 54;
const FORCE: usize = A6 - 36;
const WEAK: usize = A6 - 34;
const ORDERED: usize = A6 - 33;
const SIDE_B: usize = A6 - 32;
const SIDE_A: usize = A6 - 16;
const ARGUMENTS: usize = A6 + 8;
const RESULT: usize = A6 + 20;
const SIDE_LEN: usize = 16;
const DECIDER_IN_SIDE: u32 = 4;

/// Where things lie in the processor's memory.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Addresses {
    pub resource: u32,
    /// The handle that the caller passed, or 0.
    pub handle: u32,
    pub frame: u32,
    pub texts: [u32; 2],
}

/// What runs the 68k code, and owns the memory that it sees.
pub(crate) trait Processor {
    fn addresses(&self) -> Addresses;

    /// A comparison of these texts starts.
    fn begin(&mut self, a: &[u8], b: &[u8]);

    /// Puts the frame in memory, runs the subroutine at `entry`, and reads the frame back. It
    /// chooses the stack pointer itself.
    fn run(
        &mut self,
        hook: Hook,
        entry: u32,
        frame: &mut [u8; FRAME_LEN],
        registers: &mut Registers,
    ) -> Result<(), Error>;
}

#[derive(Debug)]
pub(crate) struct CodeHooks<'a, P> {
    resource: Itl2<'a>,
    frame: [u8; FRAME_LEN],
    pub processor: P,
}

impl<'a, P: Processor> CodeHooks<'a, P> {
    pub const fn on(processor: P, resource: Itl2<'a>) -> Self {
        Self { resource, frame: [0; FRAME_LEN], processor }
    }

    /// Starts a comparison with a clear frame, which holds the arguments of the Toolbox call.
    pub fn begin(&mut self, state: &State<'_>) {
        self.processor.begin(state.a.text, state.b.text);
        let Addresses { handle, texts: [a, b], .. } = self.processor.addresses();
        let lengths = (state.b.text.len() as u32) << 16 | state.a.text.len() as u32;
        self.frame = [0; FRAME_LEN];
        self.frame[HANDLE..][..4].copy_from_slice(&handle.to_be_bytes());
        self.frame[ARGUMENTS..RESULT]
            .copy_from_slice([lengths, b, a].map(u32::to_be_bytes).as_flattened());
    }

    /// The addresses of a side and of its text.
    fn places(&self, which: Which) -> (u32, u32) {
        let Addresses { frame, texts: [a, b], .. } = self.processor.addresses();
        let (side, text) = if which == Which::A { (SIDE_A, a) } else { (SIDE_B, b) };
        (frame.wrapping_add(side as u32), text)
    }

    fn run(
        &mut self,
        hook: Hook,
        state: &mut State<'_>,
        set: impl FnOnce(&mut Registers),
    ) -> Result<Registers, Error> {
        let (offset, addresses) = (self.resource.hook_offset(hook)?, self.processor.addresses());
        let mut registers = Registers::default();
        (registers.a[6], registers.a[4]) =
            (addresses.frame.wrapping_add(A6 as u32), addresses.resource);
        registers.d[0] = offset as u32;
        set(&mut registers);

        store_frame(&mut self.frame, state, addresses.texts);
        let entry = addresses.resource.wrapping_add(offset as u32);
        let outcome = self.processor.run(hook, entry, &mut self.frame, &mut registers);
        outcome.map_err(|error| error.in_resource(ResourceType::ITL2.0).at(offset))?;
        load_frame(&self.frame, state, addresses.texts);
        Ok(registers)
    }
}

/// A hook sets the zero flag to leave the unit to the built-in order.
const fn projection(registers: &Registers, unit: u16) -> Projection {
    if registers.zero_flag { Projection::Default(unit) } else { Projection::Final(unit) }
}

impl<P: Processor> SortHooks for CodeHooks<'_, P> {
    fn init(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        self.begin(state);
        self.run(Hook::Init, state, |_| {}).map(drop)
    }

    fn fetch(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: Option<u16>,
    ) -> Result<Option<u16>, Error> {
        let (side, text) = self.places(which);
        let next = text.wrapping_add(state.side(which).next as u32);
        let after = self.run(Hook::Fetch, state, |cpu| {
            (cpu.a[2], cpu.a[3]) = (side, next);
            (cpu.d[4], cpu.d[5]) = (unit.unwrap_or(0).into(), unit.is_none().into());
        })?;
        state.side(which).next = after.a[3].wrapping_sub(text) as usize;
        Ok((after.d[5] as u8 == 0).then_some(after.d[4] as u16))
    }

    fn project(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: u16,
    ) -> Result<Projection, Error> {
        let (side, _) = self.places(which);
        let after =
            self.run(Hook::Project, state, |cpu| (cpu.a[2], cpu.d[4]) = (side, unit.into()))?;
        Ok(projection(&after, after.d[4] as u16))
    }

    fn vernier(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: u16,
    ) -> Result<Projection, Error> {
        let (low_byte, [high, low]) =
            (self.places(which).0.wrapping_add(DECIDER_IN_SIDE + 1), unit.to_be_bytes());
        let after = self.run(Hook::Vernier, state, |cpu| {
            (cpu.a[2], cpu.d[4], cpu.d[5]) = (low_byte, high.into(), low.into())
        })?;
        Ok(projection(&after, u16::from_be_bytes([after.d[4] as u8, after.d[5] as u8])))
    }

    fn exit(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        self.run(Hook::Exit, state, |_| {}).map(drop)
    }
}

/// Writes the state where the hooks expect it. A side's offset in its text becomes an address.
fn store_frame(frame: &mut [u8; FRAME_LEN], state: &State<'_>, [a, b]: [u32; 2]) {
    frame[SCRATCH..FORCE].copy_from_slice(&state.scratch);
    (frame[FORCE], frame[WEAK], frame[ORDERED]) =
        (state.force.into(), state.weak.into(), state.ordered.into());
    frame[RESULT..].copy_from_slice(&state.result.to_be_bytes());
    for (side, at, text) in [(&state.a, SIDE_A, a), (&state.b, SIDE_B, b)] {
        let record = &mut frame[at..at + SIDE_LEN];
        record[..6].copy_from_slice(
            [side.unit, side.weight, side.decider].map(u16::to_be_bytes).as_flattened(),
        );
        record[6..10].copy_from_slice(&[side.pending, side.after, side.ignore, side.hold]);
        record[10..12].copy_from_slice(&side.left.to_be_bytes());
        record[12..].copy_from_slice(&text.wrapping_add(side.next as u32).to_be_bytes());
    }
}

/// The reverse of `store_frame`, since a hook may have changed any field.
fn load_frame(frame: &[u8; FRAME_LEN], state: &mut State<'_>, [a, b]: [u32; 2]) {
    state.scratch.copy_from_slice(&frame[SCRATCH..FORCE]);
    (state.force, state.weak, state.ordered) =
        (frame[FORCE] != 0, frame[WEAK] != 0, frame[ORDERED] != 0);
    state.result = word::<RESULT, _>(frame) as i16;
    for (side, at, text) in [(&mut state.a, SIDE_A, a), (&mut state.b, SIDE_B, b)] {
        let record: [u8; SIDE_LEN] = core::array::from_fn(|offset| frame[at + offset]);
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
