//! The current script, and the variables of the Script Manager and of each script.
//!
//! Some variables are pointers into the guest. Unless somebody has set one, it points into a resource. Without
//! that resource the trap is not ours, since programs follow these pointers unchecked.

use super::call::{Call, NO_ERROR, Served, at};
use super::{Dispatcher, Guest, Outcome};
use crate::code::Script;
use crate::manager::{ManagerVariable, ScriptManager, ScriptVariable};
use crate::resource::field::Field;
use crate::resource::{Itl5, ResourceType, ScriptInfo, itlp};
use crate::{Error, ErrorKind};

const BAD_VERB: i16 = -1;
const BAD_SCRIPT: i16 = -2;

impl Dispatcher {
    /// GetScriptManagerVariable, for a caller that has no 68k stack, such as PowerPC code.
    ///
    /// Unlike [`ScriptManager::variable`], it gives the variables that point into the guest. It is `None` for one of
    /// those if the guest lacks the resource to point to.
    pub fn variable(
        &mut self,
        guest: &mut (impl Guest + ?Sized),
        variable: ManagerVariable,
    ) -> Option<i32> {
        let stored = self.manager.variable(variable);
        let pointer = match variable {
            ManagerVariable::PRINT_ROUTINE if stored == 0 => {
                pointee(guest, Script::ROMAN, itlp::ROUTINE)?
            }
            ManagerVariable::KEY_SWAPS if stored == 0 => guest.resource(ResourceType::KSWP, 0)?,
            ManagerVariable::KCHR_CACHE if stored == 0 => {
                // Every system has the U.S. layout, whose ID is 0.
                let ids = [keyboard_id(&self.manager), 0];
                let handle =
                    ids.into_iter().find_map(|id| guest.resource(ResourceType::KCHR, id))?;
                let (address, _) = guest.handle(handle)?;
                address
            }
            _ => return Some(stored),
        };
        Some(pointer.cast_signed())
    }

    /// GetScriptVariable, in the same way.
    pub fn script_variable(
        &mut self,
        guest: &mut (impl Guest + ?Sized),
        script: Script,
        variable: ScriptVariable,
    ) -> Option<i32> {
        let manager = self.manager_for(guest);
        let script = manager.owner_of_variables(script);
        let stored = manager.script_variable(script, variable);
        if stored != 0 || !manager.is_installed(script) {
            return Some(stored);
        }
        if matches!(variable, ScriptVariable::FILE | ScriptVariable::NAME)
            && let Some(address) = configured_text(manager, guest, script, variable)
        {
            return Some(address.cast_signed());
        }
        let field = match variable {
            ScriptVariable::PRINT_ROUTINE | ScriptVariable::TRAP_ROUTINE => itlp::ROUTINE,
            ScriptVariable::FILE => itlp::FILE_NAME,
            ScriptVariable::NAME => itlp::SCRIPT_NAME,
            _ => return Some(stored),
        };
        pointee(guest, script, field).map(u32::cast_signed)
    }

    /// The Script Manager, knowing the guest's current font.
    #[inline]
    pub(super) fn manager_for(
        &mut self,
        guest: &(impl Guest + ?Sized),
    ) -> &mut ScriptManager<'static> {
        self.manager.set_font(guest.font());
        &mut self.manager
    }
}

/// The address of a variable's text in the script's `'CNFG'`, or else in the `'info'` table of its `'itl5'`.
fn configured_text(
    manager: &ScriptManager<'_>,
    guest: &mut (impl Guest + ?Sized),
    script: Script,
    variable: ScriptVariable,
) -> Option<u32> {
    let preferences = manager.preference_ids(script).map(|id| (ResourceType::CNFG, id));
    let itl5 = manager.resource_id(script, ResourceType::ITL5).map(|id| (ResourceType::ITL5, id));
    preferences.chain(itl5).find_map(|(kind, id)| {
        let handle = guest.resource(kind, id)?;
        let (address, len) = guest.handle(handle)?;
        let data = guest.memory(address, len)?;
        let table = match kind {
            ResourceType::CNFG => ScriptInfo::of_preferences(data).ok()?,
            _ => Itl5::parse(data).ok()?.info().ok()??,
        };
        let text = table.bytes_of(variable.0).ok()??;
        Some(at(address, text.as_ptr().addr() - data.as_ptr().addr()))
    })
}

/// The address of a field in a script's `'ITLP'`.
fn pointee(guest: &mut (impl Guest + ?Sized), script: Script, field: Field) -> Option<u32> {
    let handle = guest.resource(ResourceType::ITLP, script.0)?;
    let (address, len) = guest.handle(handle)?;
    (len >= field.end()).then_some(at(address, field.offset))
}

pub fn key_script(manager: &ScriptManager<'_>) -> Script {
    Script(manager.variable(ManagerVariable::KEY_SCRIPT) as i16)
}

/// The ID of the current `'KCHR'`.
pub fn keyboard_id(manager: &ScriptManager<'_>) -> i16 {
    manager.script_variable(key_script(manager), ScriptVariable::KEYS) as i16
}

pub fn font_script(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let script = call.manager().font_script();
    call.finish_with([], script.0)
}

pub fn intl_script(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let script = call.manager().intl_script();
    call.finish_with([], script.0)
}

pub fn font_to_script(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let font = call.pop_word()?;
    let script = call.manager().font_to_script(font);
    call.finish_with([], script.0)
}

pub fn get_variable(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let variable = ManagerVariable(call.pop_word()?);
    match call.dispatcher.variable(call.guest, variable) {
        Some(value) => call.finish([], &value.to_be_bytes()),
        None => Ok(Outcome::NotMine),
    }
}

pub fn get_script_variable(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let variable = ScriptVariable(call.pop_word()?);
    let script = Script(call.pop_word()?);
    match call.dispatcher.script_variable(call.guest, script, variable) {
        Some(value) => call.finish([], &value.to_be_bytes()),
        None => Ok(Outcome::NotMine),
    }
}

pub fn set_variable(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let value = call.pop_signed_long()?;
    let variable = ManagerVariable(call.pop_word()?);
    call.commit(size_of::<i16>())?;
    let status = status_of(call.manager().set_variable(variable, value));
    call.finish_with([], status)
}

pub fn set_script_variable(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let value = call.pop_signed_long()?;
    let variable = ScriptVariable(call.pop_word()?);
    let script = Script(call.pop_word()?);
    call.commit(size_of::<i16>())?;
    let status = status_of(call.manager().set_script_variable(script, variable, value));
    call.finish_with([], status)
}

fn status_of(outcome: Result<(), Error>) -> i16 {
    match outcome.map_err(|error| error.kind()) {
        Ok(()) => NO_ERROR,
        Err(ErrorKind::Missing) => BAD_SCRIPT,
        Err(_) => BAD_VERB,
    }
}
