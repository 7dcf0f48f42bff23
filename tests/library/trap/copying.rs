//! A guest that lends no memory: it only copies, and so sees every store.

use itlkit::Error;
use itlkit::resource::ResourceType;
use itlkit::trap::{Dispatcher, Guest, Register, Registers};

use crate::trap::machine::Machine;

pub struct Copying<'m>(pub &'m mut Machine);

impl Guest for Copying<'_> {
    fn copy_from_memory(&self, address: u32, buffer: &mut [u8]) -> bool {
        self.0.memory(address, buffer.len()).map(|bytes| buffer.copy_from_slice(bytes)).is_some()
    }

    fn copy_to_memory(&mut self, address: u32, bytes: &[u8]) -> bool {
        self.0.copy_to_memory(address, bytes)
    }

    fn register(&self, register: Register) -> u32 {
        self.0.register(register)
    }

    fn set_register(&mut self, register: Register, value: u32) {
        self.0.set_register(register, value);
    }

    fn handle(&self, handle: u32) -> Option<(u32, usize)> {
        self.0.handle(handle)
    }

    fn resource(&mut self, kind: ResourceType, id: i16) -> Option<u32> {
        self.0.resource(kind, id)
    }

    fn resize_handle(&mut self, handle: u32, len: usize) -> bool {
        self.0.resize_handle(handle, len)
    }

    fn font(&self) -> i16 {
        self.0.font()
    }

    fn text_width(&self, text: &[u8]) -> Option<i32> {
        self.0.text_width(text)
    }

    fn runs_code(&self) -> bool {
        self.0.runs_code()
    }

    fn call(
        &mut self,
        address: u32,
        registers: &mut Registers,
        traps: &mut Dispatcher,
    ) -> Result<(), Error> {
        self.0.call(address, registers, traps)
    }
}
