//! A guest with no processor, for the benchmark and the fuzzer: flat memory, and handles in a list.

use itlkit::Locale;
use itlkit::manager::{BuiltInSystem, ResourceFile, ResourceSet};
use itlkit::resource::ResourceType;
use itlkit::trap::{Guest, Register};

/// Below this, memory is free for arguments and the stack.
pub const HEAP: usize = 0x1000;

#[derive(Clone, Debug, PartialEq)]
pub struct Flat {
    pub memory: Vec<u8>,
    pub registers: [u32; 16],
    pub font: i16,
    /// Type, ID, address and size. A handle is an index here, plus 1.
    resources: Vec<(ResourceType, i16, u32, usize)>,
}

impl Flat {
    /// With the system of `home`, but none of the other locales' resources.
    pub fn new(home: Locale<'_>) -> Self {
        let (system, mut memory, mut resources) = (BuiltInSystem::new(home), vec![0; HEAP], vec![]);
        for &kind in ResourceSet::INTERNATIONAL_TYPES {
            for id in (0..).map_while(|index| system.id_at(kind, index)) {
                let data = system.resource(kind, id).unwrap();
                let is_own = home.resource(kind).is_none_or(|own| own == data);
                if is_own || kind == ResourceType::TRSL {
                    resources.push((kind, id, memory.len() as u32, data.len()));
                    memory.extend(data);
                }
            }
        }
        Self { memory, registers: [0; 16], font: 0, resources }
    }

    /// Makes these bytes the whole stack: the selector first, and room for the result last.
    #[inline]
    pub fn set_stack(&mut self, bytes: &[u8]) {
        self.memory[HEAP - bytes.len()..HEAP].copy_from_slice(bytes);
        self.set_register(Register::A7, (HEAP - bytes.len()) as u32);
    }
}

impl Guest for Flat {
    fn memory(&self, address: u32, len: usize) -> Option<&[u8]> {
        self.memory.get(address as usize..)?.get(..len)
    }

    fn memory_mut(&mut self, address: u32, len: usize) -> Option<&mut [u8]> {
        self.memory.get_mut(address as usize..)?.get_mut(..len)
    }

    fn register(&self, register: Register) -> u32 {
        self.registers[register.number()]
    }

    fn set_register(&mut self, register: Register, value: u32) {
        self.registers[register.number()] = value;
    }

    fn handle(&self, handle: u32) -> Option<(u32, usize)> {
        self.resources.get((handle as usize).checked_sub(1)?).map(|entry| (entry.2, entry.3))
    }

    fn resource(&mut self, kind: ResourceType, id: i16) -> Option<u32> {
        let index = self.resources.iter().position(|entry| (entry.0, entry.1) == (kind, id))?;
        Some(index as u32 + 1)
    }

    fn font(&self) -> i16 {
        self.font
    }
}
