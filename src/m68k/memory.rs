//! The sandbox's address space: sixteen banks of a megabyte, each with one mapped block.
//!
//! Each thing that the code may see (a resource, a text, the stack) gets a bank of its own, so an
//! overrun hits unmapped memory and not its neighbour.

use alloc::vec::Vec;

use ::m68k::AddressBus;

const BANK_BITS: u32 = 20;
const BANK_LEN: usize = 1 << BANK_BITS;
/// Zeros after each block: the processor prefetches past code, and hooks look past a text's end.
const PADDING: usize = 8;

/// One megabyte of the 68000's 24-bit address space.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bank(usize);

impl Bank {
    pub const fn new(number: usize) -> Self {
        Self(number % 16)
    }

    pub const fn address(self) -> u32 {
        (self.0 as u32) << BANK_BITS
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Access {
    #[default]
    ReadOnly,
    Writable,
}

#[derive(Debug, Default)]
struct MappedBlock {
    /// Its offset in its bank.
    start: usize,
    bytes: Vec<u8>,
    access: Access,
}

/// An access outside the blocks reads zeros, writes nothing, and is remembered as a fault.
#[derive(Debug, Default)]
pub(crate) struct Memory {
    blocks: [MappedBlock; 16],
    faulted: bool,
}

impl Memory {
    /// Maps a copy of `bytes` at the start of a bank. What the bank cannot hold stays unmapped.
    pub fn load(&mut self, bank: Bank, bytes: &[u8], access: Access) {
        self.load_at(bank, 0, bytes, access);
    }

    /// As [`load`](Self::load), at an offset in the bank.
    pub(super) fn load_at(&mut self, bank: Bank, start: usize, bytes: &[u8], access: Access) {
        let block = &mut self.blocks[bank.0];
        block.start = start;
        block.access = access;
        block.bytes.clear();
        block.bytes.extend_from_slice(&bytes[..bytes.len().min(BANK_LEN)]);
        block.bytes.extend_from_slice(&[0; PADDING]);
    }

    pub fn read<const N: usize>(&mut self, address: u32) -> [u8; N] {
        let (block, at) = self.locate(address);
        let bytes = block.bytes.get(at..).and_then(<[u8]>::first_chunk).copied();
        self.faulted |= bytes.is_none();
        bytes.unwrap_or([0; N])
    }

    pub fn write(&mut self, address: u32, bytes: &[u8]) {
        let (block, at) = self.locate(address);
        match block.bytes.get_mut(at..).and_then(|rest| rest.get_mut(..bytes.len())) {
            Some(target) if block.access == Access::Writable => target.copy_from_slice(bytes),
            _ => self.faulted = true,
        }
    }

    /// Whether an access has faulted since the last call.
    pub(super) fn take_fault(&mut self) -> bool {
        core::mem::take(&mut self.faulted)
    }

    /// The block of an address's bank, and the offset in that block. An address before the block
    /// wraps round to an offset past its end.
    fn locate(&mut self, address: u32) -> (&mut MappedBlock, usize) {
        let block = &mut self.blocks[(address >> BANK_BITS) as usize % 16];
        let at = (address as usize % BANK_LEN).wrapping_sub(block.start);
        (block, at)
    }
}

impl AddressBus for Memory {
    fn read_byte(&mut self, address: u32) -> u8 {
        u8::from_be_bytes(self.read(address))
    }

    fn read_word(&mut self, address: u32) -> u16 {
        u16::from_be_bytes(self.read(address))
    }

    fn read_long(&mut self, address: u32) -> u32 {
        u32::from_be_bytes(self.read(address))
    }

    fn write_byte(&mut self, address: u32, value: u8) {
        self.write(address, &[value]);
    }

    fn write_word(&mut self, address: u32, value: u16) {
        self.write(address, &value.to_be_bytes());
    }

    fn write_long(&mut self, address: u32, value: u32) {
        self.write(address, &value.to_be_bytes());
    }
}
