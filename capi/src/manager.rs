//! The Script Manager of a dispatcher, for callers that have no 68k stack: PowerPC code, and emulators whose
//! Toolbox is written in C. Also a dispatcher's saved state.

use itlkit::ErrorKind;
use itlkit::code::Script;
use itlkit::manager::{ManagerVariable, ScriptManager, ScriptVariable};
use itlkit::resource::ResourceType;
use itlkit::trap::{Dispatcher, Guest};

use crate::buffers::{answer, itlkit_buffer, itlkit_bytes};
use crate::guest::{Callbacks, itlkit_guest};
use crate::order::with_manager_of;
use crate::status::{Failure, guard, itlkit_status, required};
use crate::system::itlkit_resource;
use crate::traps::itlkit_dispatcher;

/// Starts a dispatcher without a guest, from `count` resources. Only the 'itlc', 'itlb' and 'itl5' matter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_dispatcher_new_from_resources(
    system: *const itlkit_resource,
    count: usize,
    dispatcher: Option<&mut *mut itlkit_dispatcher>,
) -> itlkit_status {
    guard(|| unsafe {
        let place = required(dispatcher)?;
        *place = itlkit_dispatcher::boxed(with_manager_of(system, count, |manager| {
            Dispatcher::from_manager(manager)
        })?);
        Ok(())
    })
}

/// All of a dispatcher's state as bytes, for a save state. Every later release restores them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_dispatcher_save(
    dispatcher: Option<&itlkit_dispatcher>,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe { answer(out, &required(dispatcher)?.0.save()) })
}

/// Makes a new dispatcher of those bytes. Free it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_dispatcher_restore(
    saved: itlkit_bytes,
    dispatcher: Option<&mut *mut itlkit_dispatcher>,
) -> itlkit_status {
    guard(|| unsafe {
        let place = required(dispatcher)?;
        *place = itlkit_dispatcher::boxed(Dispatcher::restore(saved.get()?)?);
        Ok(())
    })
}

/// The Script Manager, with the guest's font as the current one.
fn manager_for<'d>(
    dispatcher: Option<&'d mut itlkit_dispatcher>,
    guest: &Callbacks<'_>,
) -> Result<&'d mut ScriptManager<'static>, Failure> {
    let manager = required(dispatcher)?.0.manager();
    manager.set_font(guest.font());
    Ok(manager)
}

fn nothing_to_point_to() -> Failure {
    Failure(
        itlkit_status::Missing,
        "the variable is a pointer, and the guest lacks the resource for it".into(),
    )
}

/// GetScriptManagerVariable. Here and in the next functions only the guest's `handle`, `resource` and `font`
/// are used. Any may be null, and so may `guest`. A variable that is a pointer is `ITLKIT_STATUS_MISSING` if nobody has
/// set it and the guest lacks the resource that it points into.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_get_script_manager_variable(
    dispatcher: Option<&mut itlkit_dispatcher>,
    guest: Option<&itlkit_guest>,
    selector: i16,
    value: Option<&mut i32>,
) -> itlkit_status {
    guard(|| {
        let mut guest = unsafe { Callbacks::partial(guest) };
        let found = required(dispatcher)?.0.variable(&mut guest, ManagerVariable(selector));
        *required(value)? = found.ok_or_else(nothing_to_point_to)?;
        Ok(())
    })
}

/// GetScriptVariable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_get_script_variable(
    dispatcher: Option<&mut itlkit_dispatcher>,
    guest: Option<&itlkit_guest>,
    script: i16,
    selector: i16,
    value: Option<&mut i32>,
) -> itlkit_status {
    guard(|| {
        let mut guest = unsafe { Callbacks::partial(guest) };
        let found = required(dispatcher)?.0.script_variable(
            &mut guest,
            Script(script),
            ScriptVariable(selector),
        );
        *required(value)? = found.ok_or_else(nothing_to_point_to)?;
        Ok(())
    })
}

/// 0, or smBadVerb (-1) or smBadScript (-2).
fn error_code(outcome: Result<(), itlkit::Error>) -> i16 {
    match outcome.map_err(|error| error.kind()) {
        Ok(()) => 0,
        Err(ErrorKind::Missing) => -2,
        Err(_) => -1,
    }
}

/// SetScriptManagerVariable. `result` gets the error code of Mac OS.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_set_script_manager_variable(
    dispatcher: Option<&mut itlkit_dispatcher>,
    selector: i16,
    value: i32,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| {
        let result = required(result)?;
        *result = error_code(
            required(dispatcher)?.0.manager().set_variable(ManagerVariable(selector), value),
        );
        Ok(())
    })
}

/// SetScriptVariable, likewise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_set_script_variable(
    dispatcher: Option<&mut itlkit_dispatcher>,
    guest: Option<&itlkit_guest>,
    script: i16,
    selector: i16,
    value: i32,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| {
        let result = required(result)?;
        let manager = manager_for(dispatcher, &unsafe { Callbacks::partial(guest) })?;
        *result = error_code(manager.set_script_variable(
            Script(script),
            ScriptVariable(selector),
            value,
        ));
        Ok(())
    })
}

/// FontToScript.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_font_to_script(
    dispatcher: Option<&mut itlkit_dispatcher>,
    font: i16,
    script: Option<&mut i16>,
) -> itlkit_status {
    guard(|| {
        let script = required(script)?;
        *script = required(dispatcher)?.0.manager().font_to_script(font).0;
        Ok(())
    })
}

/// FontScript: the script of the guest's current font.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_font_script(
    dispatcher: Option<&mut itlkit_dispatcher>,
    guest: Option<&itlkit_guest>,
    script: Option<&mut i16>,
) -> itlkit_status {
    guard(|| {
        let script = required(script)?;
        *script = manager_for(dispatcher, &unsafe { Callbacks::partial(guest) })?.font_script().0;
        Ok(())
    })
}

/// IntlScript: the script whose resources serve dates, numbers and sorting.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_intl_script(
    dispatcher: Option<&mut itlkit_dispatcher>,
    guest: Option<&itlkit_guest>,
    script: Option<&mut i16>,
) -> itlkit_status {
    guard(|| {
        let script = required(script)?;
        *script = manager_for(dispatcher, &unsafe { Callbacks::partial(guest) })?.intl_script().0;
        Ok(())
    })
}

/// The ID of a script's 'itl0', 'itl1', 'itl2', 'itl4' or 'itl5'. For the script that `itlkit_intl_script` gives,
/// GetIntlResource is GetResource with this ID. `ITLKIT_STATUS_MISSING` if the script names none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_script_resource_id(
    dispatcher: Option<&mut itlkit_dispatcher>,
    guest: Option<&itlkit_guest>,
    script: i16,
    kind: u32,
    id: Option<&mut i16>,
) -> itlkit_status {
    guard(|| {
        let kind = ResourceType(kind.to_be_bytes());
        let manager = manager_for(dispatcher, &unsafe { Callbacks::partial(guest) })?;
        let missing =
            || Failure(itlkit_status::Missing, format!("script {script} has no {kind:?}"));
        *required(id)? = manager.resource_id(Script(script), kind).ok_or_else(missing)?;
        Ok(())
    })
}
