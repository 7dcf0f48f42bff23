//! The routines that order scripts and languages, which need a whole system.

use itlkit::code::{Language, Script};
use itlkit::manager::{ResourceFile, ResourceSet, ScriptManager};
use itlkit::resource::ResourceType;
use itlkit::toolbox;

use crate::buffers::{items, itlkit_bytes};
use crate::status::{Failure, guard, itlkit_status, required};
use crate::system::itlkit_resource;

/// Starts a Script Manager on some resources, and gives it to `routine`.
pub unsafe fn with_manager_of<T>(
    system: *const itlkit_resource,
    count: usize,
    routine: impl FnOnce(&mut ScriptManager<'_>) -> Result<T, itlkit::Error>,
) -> Result<T, Failure> {
    let mut set = ResourceSet::new();
    for resource in unsafe { items(system, count) }? {
        set.insert(ResourceType(resource.kind.to_be_bytes()), resource.id, unsafe {
            resource.bytes.get()
        }?);
    }
    Ok(routine(&mut ScriptManager::new([&set as &dyn ResourceFile])?)?)
}

/// ScriptOrder, on the system that `count` resources make.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_script_order(
    a: i16,
    b: i16,
    system: *const itlkit_resource,
    count: usize,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        *required(result)? = with_manager_of(system, count, |manager| {
            toolbox::script_order(Script(a), Script(b), manager)
        })? as i16;
        Ok(())
    })
}

/// LanguageOrder, likewise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_language_order(
    a: i16,
    b: i16,
    system: *const itlkit_resource,
    count: usize,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        *required(result)? = with_manager_of(system, count, |manager| {
            toolbox::language_order(Language(a), Language(b), manager)
        })? as i16;
        Ok(())
    })
}

/// A text for TextOrder.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct itlkit_script_text {
    pub text: itlkit_bytes,
    pub script: i16,
    pub language: i16,
}

/// TextOrder, likewise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_text_order(
    a: itlkit_script_text,
    b: itlkit_script_text,
    system: *const itlkit_resource,
    count: usize,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        let (scripts, languages) =
            ([a.script, b.script].map(Script), [a.language, b.language].map(Language));
        let (a, b) = (a.text.get()?, b.text.get()?);
        *required(result)? = with_manager_of(system, count, |manager| {
            toolbox::text_order(a, b, scripts, languages, manager)
        })?;
        Ok(())
    })
}
