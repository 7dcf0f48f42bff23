//! KeyTranslate and type selection.

use itlkit::code::Script;
use itlkit::manager::LocalizedSystem;
use itlkit::resource::{Itl2, Itlk, Kchr};
use itlkit::sort::ResourceHooks;
use itlkit::toolbox::{self, KeyEvent, TypeSelectRecord};

use crate::buffers::itlkit_bytes;
use crate::status::{Failure, guard, invalid, itlkit_status, required};
use crate::text::lead_bytes;

/// KeyTranslate. An empty `kchr` stands for the U.S. layout. `itlk` may be empty; if not, it remaps
/// the code for this type of `keyboard` first. Start `state` at 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_key_translate(
    kchr: itlkit_bytes,
    itlk: itlkit_bytes,
    keyboard: u8,
    code: u16,
    state: Option<&mut u32>,
    characters: Option<&mut u32>,
) -> itlkit_status {
    guard(|| unsafe {
        let layout = match kchr.get()? {
            [] => LocalizedSystem::US_KCHR,
            data => data,
        };
        let code = match itlk.get()? {
            [] => code,
            data => Itlk::parse(data)?.remap(keyboard.into(), code),
        };
        let characters = required(characters)?;
        *characters = toolbox::key_translate(Kchr::parse(layout)?, code, required(state)?)?;
        Ok(())
    })
}

/// The characters typed so far to choose an item of a list.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_type_select {
    /// In ticks.
    pub last_time: u32,
    pub script: i16,
    pub len: u8,
    pub keys: [u8; 63],
}

impl itlkit_type_select {
    fn get(&self) -> Result<TypeSelectRecord, Failure> {
        let keys = self.keys.get(..self.len.into()).ok_or_else(|| invalid("`len` is above 63"))?;
        Ok(TypeSelectRecord::new(self.last_time, Script(self.script), keys))
    }

    fn set(&mut self, record: &TypeSelectRecord) {
        self.last_time = record.last_time;
        self.script = record.script.0;
        self.len = record.keys().len() as u8;
        self.keys[..record.keys().len()].copy_from_slice(record.keys());
    }
}

/// The fields of an event that type selection reads.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct itlkit_key_event {
    pub what: i16,
    pub message: u32,
    pub when: u32,
    pub modifiers: u16,
}

/// TypeSelectClear.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_type_select_clear(
    record: Option<&mut itlkit_type_select>,
) -> itlkit_status {
    guard(|| {
        let record = required(record)?;
        // The rest may be anything so far, so it is not read.
        record.last_time = 0;
        record.len = 0;
        Ok(())
    })
}

/// TypeSelectNewKey. `key_threshold` is the word at $018E, and `key_script` the keyboard script.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_type_select_new_key(
    event: itlkit_key_event,
    key_threshold: u16,
    key_script: i16,
    record: Option<&mut itlkit_type_select>,
    result: Option<&mut bool>,
) -> itlkit_status {
    guard(|| {
        let given = required(record)?;
        let result = required(result)?;
        let itlkit_key_event { what, message, when, modifiers } = event;
        let event = KeyEvent { what, message, when, modifiers };
        let mut record = given.get()?;
        *result =
            toolbox::type_select_new_key(&event, &mut record, key_threshold, Script(key_script));
        given.set(&record);
        Ok(())
    })
}

/// TypeSelectCompare, for a name in the record's script. For another script, call `itlkit_script_order`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_type_select_compare(
    record: Option<&itlkit_type_select>,
    name: itlkit_bytes,
    itl2: itlkit_bytes,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        let record = required(record)?.get()?;
        let mut hooks =
            ResourceHooks::with_lead_bytes(Itl2::parse(itl2.get()?)?, lead_bytes(record.script.0))?;
        *required(result)? = toolbox::type_select_compare_with(&record, name.get()?, &mut hooks)?;
        Ok(())
    })
}
