//! A sandbox for the 68000 code inside resources: sorting hooks, and the routines of an `'itl4'`.
//!
//! The code is untrusted. It runs on the emulator of the crate `m68k`, sees only the memory that it
//! is given, and stops after a bounded number of instructions.

mod memory;

use alloc::boxed::Box;

use ::m68k::{CpuCore, CpuType, StepResult};

use crate::{Error, ErrorKind};
pub(crate) use memory::{Access, Bank, Memory};

const STACK: Bank = Bank::new(1);
const STACK_LEN: usize = 4096;
/// The address of the system global MinusOne, which Apple's code tests to set the condition codes.
const MINUS_ONE: usize = 0x0A06;
/// A subroutine has ended when the program counter gets here.
const RETURN_ADDRESS: u32 = Bank::new(15).address();

/// A 68000 and its memory. Banks 2 to 14 are the caller's.
pub(crate) struct Sandbox {
    cpu: Box<CpuCore>,
    pub memory: Memory,
    /// The instructions that may still run, over all calls.
    pub steps_left: u64,
}

impl Sandbox {
    pub fn new() -> Self {
        let mut cpu = Box::new(CpuCore::new());
        cpu.set_cpu_type(CpuType::M68000);
        let mut memory = Memory::default();
        memory.load_at(Bank::new(0), MINUS_ONE, &[0xFF; 4], Access::ReadOnly);
        memory.load(STACK, &[0; STACK_LEN], Access::Writable);
        // The processor prefetches from the return address, so its padding must be readable.
        memory.load(Bank::new(15), &[], Access::ReadOnly);
        let mut sandbox = Self { cpu, memory, steps_left: 0 };
        sandbox.reset();
        sandbox
    }

    /// Clears the registers and empties the stack. User mode makes privileged instructions fault.
    pub fn reset(&mut self) {
        self.cpu.set_sr(0);
        self.cpu.dar = [0; 16];
        self.cpu.set_sp(STACK.address() + STACK_LEN as u32);
    }

    /// A data register.
    pub fn d(&self, register: usize) -> u32 {
        self.cpu.d(register)
    }

    pub fn set_d(&mut self, register: usize, value: u32) {
        self.cpu.set_d(register, value);
    }

    /// An address register; A7 is the stack pointer.
    pub fn a(&self, register: usize) -> u32 {
        self.cpu.a(register)
    }

    pub fn set_a(&mut self, register: usize, value: u32) {
        self.cpu.set_a(register, value);
    }

    pub fn zero_flag(&self) -> bool {
        self.cpu.flag_z()
    }

    pub fn push(&mut self, bytes: &[u8]) {
        let top = self.cpu.sp().wrapping_sub(bytes.len() as u32);
        self.cpu.set_sp(top);
        self.memory.write(top, bytes);
    }

    /// Runs the subroutine at `entry` until it returns. `serve_trap` gets each A-line word, which
    /// is how Mac code calls the system, and says whether it served it.
    ///
    /// # Errors
    ///
    /// The code runs out of steps, leaves its memory, faults, or calls a trap that is not served.
    /// The error's subject is `routine`.
    pub fn call(
        &mut self,
        routine: &'static str,
        entry: u32,
        mut serve_trap: impl FnMut(&mut Self, u16) -> bool,
    ) -> Result<(), Error> {
        let fault = |problem| Err(Error::new(ErrorKind::CodeFault, routine, problem));
        self.push(&RETURN_ADDRESS.to_be_bytes());
        self.jump(entry);
        while self.cpu.pc != RETURN_ADDRESS {
            if self.steps_left == 0 {
                let problem = "does not end within its limit of steps";
                return Err(Error::new(ErrorKind::LimitExceeded, routine, problem));
            }
            self.steps_left -= 1;
            let instruction = self.cpu.pc;
            let problem = match self.cpu.step(&mut self.memory) {
                StepResult::Ok { .. } if self.cpu.last_exception_vector.is_none() => None,
                StepResult::AlineTrap { opcode } => {
                    self.jump(instruction.wrapping_add(2));
                    (!serve_trap(self, opcode)).then_some("calls a trap that is not served")
                }
                _ => Some("crashes the processor"),
            };
            let strayed = self.memory.take_fault().then_some("reaches outside its memory");
            if let Some(problem) = problem.or(strayed) {
                // A double fault halts the processor for good, so take a new one.
                *self.cpu = *Self::new().cpu;
                return fault(problem);
            }
        }
        Ok(())
    }

    fn jump(&mut self, address: u32) {
        self.cpu.pc = address;
        self.cpu.invalidate_prefetch();
    }
}

impl core::fmt::Debug for Sandbox {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Sandbox").field("steps_left", &self.steps_left).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::{string::ToString, vec::Vec};

    fn run(sandbox: &mut Sandbox, words: &[u16]) -> Result<u32, Error> {
        let code: Vec<u8> = words.iter().flat_map(|word| word.to_be_bytes()).collect();
        sandbox.reset();
        sandbox.steps_left = 1000;
        sandbox.memory.load(Bank::new(2), &code, Access::ReadOnly);
        sandbox.call("it", Bank::new(2).address(), |_, trap| trap == 0xA8B5)?;
        Ok(sandbox.d(0))
    }

    #[test]
    fn faults_are_errors_and_leave_the_sandbox_usable() {
        let mut sandbox = Sandbox::new();
        for (code, message) in [
            (&[0x60FE][..], "it does not end within its limit of steps"), // bra.s *
            (&[0x4AFC], "it crashes the processor"),                      // illegal
            (&[0x80C0, 0x4E75], "it crashes the processor"),              // divu d0,d0
            (&[0x4E72, 0x0000], "it crashes the processor"),              // stop
            (&[0xA9F4, 0x4E75], "it calls a trap that is not served"),
            (&[0x4A50, 0x4E75], "it reaches outside its memory"), // tst.w (a0)
            (&[0x41FA, 0, 0x4250, 0x4E75], "it reaches outside its memory"), // clears its own code
        ] {
            assert_eq!(run(&mut sandbox, code).unwrap_err().to_string(), message);
            assert_eq!(run(&mut sandbox, &[0xA8B5, 0x7007, 0x4E75]), Ok(7));
        }
    }
}
