//! Finding and replacing a script's resources in the guest.

use super::call::{Call, NIL, Served};
use super::{Dispatcher, Guest, Outcome};
use crate::code::Script;
use crate::resource::{Intl, ResourceType};
use crate::toolbox::{self, IntlTable};

impl Dispatcher {
    /// The handle of a script's `'itl0'`, `'itl1'`, `'itl2'`, `'itl4'` or `'itl5'`, for a caller that has no 68k stack.
    ///
    /// With the script that [`intl_script`](crate::manager::ScriptManager::intl_script) gives, this is
    /// GetIntlResource.
    #[inline(always)]
    pub fn script_resource(
        &mut self,
        guest: &mut (impl Guest + ?Sized),
        script: Script,
        kind: ResourceType,
    ) -> Option<u32> {
        let id = self.manager_for(guest).resource_id(script, kind);
        if let Some(handle) = id.and_then(|id| guest.resource(kind, id)) {
            return Some(handle);
        }
        if self.is_early && script == Script::ROMAN {
            return guest.resource(ResourceType::INTL, Intl::id_of(kind)?);
        }
        None
    }
}

/// These routines name a type by its digit: 2 is `'itl2'`.
fn numbered_type(number: i16) -> Option<ResourceType> {
    matches!(number, 0..=2 | 4 | 5).then(|| ResourceType([b'i', b't', b'l', b'0' + number as u8]))
}

pub fn get_resource(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let kind = numbered_type(call.pop_word()?);
    let script = call.manager().intl_script();
    let handle = kind.and_then(|kind| call.find_resource(script, kind));
    call.finish([], &handle.unwrap_or(NIL).to_be_bytes())
}

pub fn set_resource(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let handle = call.pop_long()?;
    let kind = numbered_type(call.pop_word()?);
    let file = call.pop_word()?;
    let script = call.manager().intl_script();
    if let Some(kind) = kind
        && let Some(id) = call.manager().resource_id(script, kind)
        && !call.guest.replace_resource(file, kind, id, handle)
    {
        return Ok(Outcome::NotMine);
    }
    call.finish([], &[])
}

/// Resources are looked up anew for each call, so there is no cache to clear.
pub fn clear_cache(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    call.finish([], &[])
}

pub fn get_resource_table(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let len_at = call.pop_long()?;
    let offset_at = call.pop_long()?;
    let handle_at = call.pop_long()?;
    let table = IntlTable::from_code(call.pop_word()?);
    let code = Script(call.pop_word()?);
    let script = call.manager().owner_of_variables(code);

    let mut answer = [NIL, 0, 0];
    if let Some(table) = table
        && let Some(handle) = call.find_resource(script, table.resource_type())
    {
        let (offset, len) = toolbox::get_intl_resource_table(table, call.contents(handle)?)?;
        answer = [handle, offset as u32, len as u32];
    }
    let [handle, offset, len] = answer.map(u32::to_be_bytes);
    call.finish([(handle_at, &handle), (offset_at, &offset), (len_at, &len)], &[])
}
