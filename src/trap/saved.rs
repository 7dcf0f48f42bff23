//! A dispatcher as bytes, for an emulator's save states.
//!
//! All numbers are big-endian. Version 1:
//!
//! | Size | Field |
//! |---|---|
//! | 4 | `ITLD` |
//! | 2 | The version |
//! | 2 | Flags. Bit 0: the system has no Roman `'itlb'` |
//! | 2 | The current font |
//! | 2 | The number of variables |
//! | 8 each | The script, or −1 for the Script Manager itself; the selector; and the value, in 4 bytes |
//!
//! A script is installed if it has a variable here.

use alloc::vec::Vec;

use super::Dispatcher;
use crate::bytes::Bytes;
use crate::code::Script;
use crate::manager::{ScriptManager, StoredVariable};
use crate::resource::field::{Field, Form, record_len};
use crate::{Error, ErrorKind};

const SIGNATURE: [u8; 4] = *b"ITLD";
const CURRENT_VERSION: u16 = 1;
const IS_EARLY: u16 = 1;
/// The script of a variable that is the Script Manager's own.
const NO_SCRIPT: i16 = -1;

const MARK: Field = Field::new("signature", 0, 4, Form::Text);
const VERSION: Field = Field::new("version", 4, 2, Form::Unsigned);
const FLAGS: Field = Field::new("flags", 6, 2, Form::Hex);
const FONT: Field = Field::new("font", 8, 2, Form::Signed);
const COUNT: Field = Field::new("variables", 10, 2, Form::Derived);
const HEADER_LEN: usize = record_len(&[MARK, VERSION, FLAGS, FONT, COUNT]);

const SCRIPT: Field = Field::new("script", 0, 2, Form::Signed);
const SELECTOR: Field = Field::new("selector", 2, 2, Form::Signed);
const VALUE: Field = Field::new("value", 4, 4, Form::Signed);
const ENTRY_LEN: usize = record_len(&[SCRIPT, SELECTOR, VALUE]);

impl Dispatcher {
    /// All of its state as bytes. They have a version, and every later release restores them.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::manager::{LocalizedSystem, ResourceFile, ScriptManager};
    /// use itlkit::{code::Region, locales, trap::Dispatcher};
    ///
    /// let system = LocalizedSystem::new(locales::SV_SE);
    /// let traps = Dispatcher::from_manager(&ScriptManager::new([&system as &dyn ResourceFile])?)?;
    /// let mut restored = Dispatcher::restore(&traps.save())?;
    /// assert_eq!(restored.manager().region(), Region::SWEDEN);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn save(&self) -> Vec<u8> {
        let mut data = Vec::from([0; HEADER_LEN]);
        MARK.set(&mut data, u32::from_be_bytes(SIGNATURE).into());
        VERSION.set(&mut data, CURRENT_VERSION.into());
        FLAGS.set(&mut data, if self.is_early { IS_EARLY.into() } else { 0 });
        FONT.set(&mut data, self.manager.font().into());
        COUNT.set(&mut data, self.manager.stored_variables().count() as i64);
        for variable in self.manager.stored_variables() {
            let mut entry = [0; ENTRY_LEN];
            SCRIPT.set(&mut entry, variable.script.map_or(NO_SCRIPT, |script| script.0).into());
            SELECTOR.set(&mut entry, variable.selector.into());
            VALUE.set(&mut entry, variable.value.into());
            data.extend(entry);
        }
        data
    }

    /// The dispatcher that was [saved](Self::save) as these bytes.
    ///
    /// # Errors
    ///
    /// They are damaged, or come from a later release. The error gives the offset.
    pub fn restore(data: &[u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(SIGNATURE, data);
        let header: &[u8; HEADER_LEN] = bytes.array("header", 0)?;
        if MARK.bytes(header) != SIGNATURE {
            return Err(bytes.invalid(MARK.key, MARK.offset, "is not that of a saved dispatcher"));
        }
        if VERSION.word(header) != CURRENT_VERSION {
            let error =
                Error::new(ErrorKind::Unsupported, VERSION.key, "is unknown to this release");
            return Err(error
                .with_number(VERSION.word(header).into())
                .in_resource(SIGNATURE)
                .at(VERSION.offset));
        }
        if FLAGS.word(header) & !IS_EARLY != 0 {
            return Err(bytes.invalid(FLAGS.key, FLAGS.offset, "have an unknown bit"));
        }
        let entries: &[[u8; ENTRY_LEN]] =
            bytes.records(COUNT.key, HEADER_LEN, COUNT.word(header).into())?;
        let end = HEADER_LEN + size_of_val(entries);
        if data.len() > end {
            return Err(bytes.invalid("data", end, "follows the last variable"));
        }

        let mut manager = ScriptManager::blank();
        manager.set_font(FONT.word(header).cast_signed());
        for (index, entry) in entries.iter().enumerate() {
            let script = SCRIPT.word(entry).cast_signed();
            let variable = StoredVariable {
                script: (script != NO_SCRIPT).then_some(Script(script)),
                selector: SELECTOR.word(entry).cast_signed(),
                value: VALUE.long(entry).cast_signed(),
            };
            let at = HEADER_LEN + index * ENTRY_LEN;
            manager
                .restore_variable(variable)
                .map_err(|error| error.in_resource(SIGNATURE).at(at))?;
        }
        Ok(Self::with_state(manager, FLAGS.word(header) & IS_EARLY != 0))
    }
}
