//! Scripts, variables and resources.

use super::call::{Call, Served};
use super::{Guest, Outcome};
use crate::code::Script;
use crate::manager::{ManagerVariable, ScriptVariable};
use crate::resource::ResourceType;
use crate::toolbox::{self, IntlTable};

const BAD_VERB: i16 = -1;
const BAD_SCRIPT: i16 = -2;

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
    let value = call.manager().variable(variable);
    call.finish([], &value.to_be_bytes())
}

pub fn set_variable(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let value = call.pop_long()?.cast_signed();
    let variable = ManagerVariable(call.pop_word()?);
    call.check_result(2)?;
    let status = call.manager().set_variable(variable, value).map_or(BAD_VERB, |()| 0);
    call.finish_with([], status)
}

pub fn get_script_variable(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let variable = ScriptVariable(call.pop_word()?);
    let script = Script(call.pop_word()?);
    let value = call.manager().script_variable(script, variable);
    call.finish([], &value.to_be_bytes())
}

pub fn set_script_variable(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let value = call.pop_long()?.cast_signed();
    let variable = ScriptVariable(call.pop_word()?);
    let script = Script(call.pop_word()?);
    call.check_result(2)?;
    let manager = call.manager();
    let refusal = if manager.resource_id(script, ResourceType::ITL0).is_some() {
        BAD_VERB
    } else {
        BAD_SCRIPT
    };
    let status = manager.set_script_variable(script, variable, value).map_or(refusal, |()| 0);
    call.finish_with([], status)
}

fn numbered_type(number: i16) -> Option<ResourceType> {
    matches!(number, 0..=2 | 4 | 5).then(|| ResourceType([b'i', b't', b'l', b'0' + number as u8]))
}

pub fn get_resource(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let kind = numbered_type(call.pop_word()?);
    let script = call.manager().intl_script();
    let handle = kind.and_then(|kind| call.find_resource(script, kind));
    call.finish([], &handle.unwrap_or(0).to_be_bytes())
}

pub fn set_resource(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let handle = call.pop_long()?;
    let kind = numbered_type(call.pop_word()?);
    let file = call.pop_word()?;
    let script = call.manager().intl_script();
    match kind.and_then(|kind| Some((kind, call.manager().resource_id(script, kind)?))) {
        Some((kind, id)) if !call.guest.replace_resource(file, kind, id, handle) => {
            Ok(Outcome::NotMine)
        }
        _ => call.finish([], &[]),
    }
}

pub fn get_resource_table(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let len_at = call.pop_long()?;
    let offset_at = call.pop_long()?;
    let handle_at = call.pop_long()?;
    let table = IntlTable::from_code(call.pop_word()?);
    let script = Script(call.pop_word()?);
    let Some((table, handle)) =
        table.and_then(|table| Some((table, call.find_resource(script, table.resource_type())?)))
    else {
        return call.finish([(handle_at, &[0; 4])], &[]);
    };
    let (offset, len) = toolbox::get_intl_resource_table(table, call.contents(handle)?)?;
    let [handle, offset, len] = [handle, offset as u32, len as u32].map(u32::to_be_bytes);
    call.finish([(handle_at, &handle), (offset_at, &offset), (len_at, &len)], &[])
}
