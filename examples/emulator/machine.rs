//! A 68000 with flat memory, a heap that only grows, and resources: just enough to be a `Guest`.

use std::collections::HashMap;

use itlkit::resource::ResourceType;
use itlkit::trap::{Dispatcher, Guest, Outcome, Register, Registers};
use itlkit::{Error, ErrorKind};
use m68k::{AddressBus, CpuCore, CpuType, StepResult};

const MEMORY_LEN: usize = 1 << 20;
const HEAP_START: u32 = 0x2000;
/// A subroutine is done when it gets here.
const RETURN_ADDRESS: u32 = 0x1000;
const MINUS_ONE: u32 = 0x0A06;
const TOOLBOX_TRAP: u16 = 0x0800;
const MAX_STEPS: usize = 1_000_000;

pub struct Machine {
    pub cpu: CpuCore,
    pub memory: Memory,
    pub font: i16,
    pub runs_code: bool,
    /// The width of each byte in pixels. A real emulator would ask its font.
    pub widths: Option<Vec<u8>>,
    heap_end: u32,
    /// By handle.
    sizes: HashMap<u32, usize>,
    resources: HashMap<(ResourceType, i16), u32>,
}

impl Machine {
    pub fn new() -> Self {
        let mut cpu = CpuCore::new();
        cpu.set_cpu_type(CpuType::M68000);
        cpu.set_sp(MEMORY_LEN as u32);
        let mut memory = Memory(vec![0; MEMORY_LEN]);
        memory.write_long(MINUS_ONE, u32::MAX);
        Self {
            cpu,
            memory,
            font: 0,
            runs_code: false,
            widths: None,
            heap_end: HEAP_START,
            sizes: HashMap::new(),
            resources: HashMap::new(),
        }
    }

    fn allocate(&mut self, len: usize) -> u32 {
        let address = self.heap_end;
        self.heap_end += (len as u32 + 2).next_multiple_of(4);
        address
    }

    pub fn new_pointer(&mut self, bytes: &[u8]) -> u32 {
        let address = self.allocate(bytes.len());
        self.memory.0[address as usize..][..bytes.len()].copy_from_slice(bytes);
        address
    }

    pub fn new_handle(&mut self, bytes: &[u8]) -> u32 {
        let address = self.new_pointer(bytes);
        let handle = self.new_pointer(&address.to_be_bytes());
        self.sizes.insert(handle, bytes.len());
        handle
    }

    pub fn add_resource(&mut self, kind: ResourceType, id: i16, bytes: &[u8]) {
        let handle = self.new_handle(bytes);
        self.resources.insert((kind, id), handle);
    }

    /// Runs a subroutine, with the A-line traps going to itlkit.
    pub fn run(&mut self, entry: u32, traps: &mut Dispatcher) -> Result<(), Error> {
        let fault = |problem| Err(Error::new(ErrorKind::CodeFault, "the guest", problem));
        self.cpu.push_32(&mut self.memory, RETURN_ADDRESS);
        self.jump(entry);
        for _ in 0..MAX_STEPS {
            let instruction = self.cpu.pc;
            if instruction == RETURN_ADDRESS {
                return Ok(());
            }
            match self.cpu.step(&mut self.memory) {
                StepResult::Ok { .. } => {}
                StepResult::AlineTrap { opcode } => match traps.dispatch(opcode, self)? {
                    Outcome::Served => self.go_on_after(opcode, instruction),
                    // A real emulator would go on to its own traps here.
                    Outcome::NotMine => return fault("calls a trap that nobody serves"),
                },
                _ => return fault("crashed"),
            }
        }
        fault("does not end")
    }

    /// An Operating System trap leaves the condition codes as `TST.W D0` does.
    fn go_on_after(&mut self, trap: u16, address: u32) {
        if trap & TOOLBOX_TRAP == 0 {
            let result = self.cpu.d(0) as i16;
            self.cpu.set_ccr(u8::from(result < 0) << 3 | u8::from(result == 0) << 2);
        }
        self.jump(address + 2);
    }

    fn jump(&mut self, address: u32) {
        self.cpu.pc = address;
        self.cpu.invalidate_prefetch();
    }
}

impl Guest for Machine {
    fn memory(&self, address: u32, len: usize) -> Option<&[u8]> {
        self.memory.0.get(address as usize..)?.get(..len)
    }

    fn memory_mut(&mut self, address: u32, len: usize) -> Option<&mut [u8]> {
        self.memory.0.get_mut(address as usize..)?.get_mut(..len)
    }

    fn register(&self, register: Register) -> u32 {
        self.cpu.dar[register.number()]
    }

    fn set_register(&mut self, register: Register, value: u32) {
        self.cpu.dar[register.number()] = value;
    }

    fn handle(&self, handle: u32) -> Option<(u32, usize)> {
        Some((
            u32::from_be_bytes(*self.memory(handle, 4)?.first_chunk()?),
            *self.sizes.get(&handle)?,
        ))
    }

    fn resource(&mut self, kind: ResourceType, id: i16) -> Option<u32> {
        self.resources.get(&(kind, id)).copied()
    }

    fn resize_handle(&mut self, handle: u32, len: usize) -> bool {
        let Some((old_address, old_len)) = self.handle(handle) else { return false };
        if self.heap_end as usize + len > MEMORY_LEN / 2 {
            return false;
        }
        let address = self.allocate(len);
        let kept = old_address as usize..old_address as usize + old_len.min(len);
        self.memory.0.copy_within(kept, address as usize);
        self.memory.write_long(handle, address);
        self.sizes.get_mut(&handle).map(|size| *size = len).is_some()
    }

    fn font(&self) -> i16 {
        self.font
    }

    fn text_width(&self, text: &[u8]) -> Option<i32> {
        let widths = self.widths.as_ref()?;
        let each = text.iter().map(|&byte| i32::from(widths[usize::from(byte)]) << 16);
        Some(each.fold(0, i32::saturating_add))
    }

    fn runs_code(&self) -> bool {
        self.runs_code
    }

    fn call(
        &mut self,
        address: u32,
        registers: &mut Registers,
        traps: &mut Dispatcher,
    ) -> Result<(), Error> {
        let own = (self.cpu.dar, self.cpu.pc, self.cpu.get_ccr());
        self.cpu.dar.copy_from_slice([registers.d, registers.a].as_flattened());
        self.cpu.set_ccr(0);
        let outcome = self.run(address, traps);
        registers.d.copy_from_slice(&self.cpu.dar[..8]);
        registers.a.copy_from_slice(&self.cpu.dar[8..]);
        registers.zero_flag = self.cpu.flag_z();
        self.cpu.dar = own.0;
        self.jump(own.1);
        self.cpu.set_ccr(own.2);
        outcome
    }
}

/// Addresses wrap around its end.
pub struct Memory(pub Vec<u8>);

impl AddressBus for Memory {
    fn read_byte(&mut self, address: u32) -> u8 {
        self.0[address as usize % MEMORY_LEN]
    }

    fn read_word(&mut self, address: u32) -> u16 {
        u16::from_be_bytes([0, 1].map(|at| self.read_byte(address.wrapping_add(at))))
    }

    fn read_long(&mut self, address: u32) -> u32 {
        u32::from_be_bytes([0, 1, 2, 3].map(|at| self.read_byte(address.wrapping_add(at))))
    }

    fn write_byte(&mut self, address: u32, value: u8) {
        self.0[address as usize % MEMORY_LEN] = value;
    }

    fn write_word(&mut self, address: u32, value: u16) {
        for (at, byte) in (0..).zip(value.to_be_bytes()) {
            self.write_byte(address.wrapping_add(at), byte);
        }
    }

    fn write_long(&mut self, address: u32, value: u32) {
        for (at, byte) in (0..).zip(value.to_be_bytes()) {
            self.write_byte(address.wrapping_add(at), byte);
        }
    }
}
