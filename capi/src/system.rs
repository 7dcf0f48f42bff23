//! Hands the built-in locales and their resources to C.

use std::ffi::c_char;

use itlkit::locales::Found;
use itlkit::manager::{BuiltInSystem, LocalizedSystem, ResourceFile, ResourceSet};
use itlkit::resource::ResourceType;
use itlkit::{Locale, locales};

use crate::buffers::{answer, c_string, itlkit_buffer, itlkit_bytes};
use crate::status::{Failure, guard, invalid, itlkit_status, required};

/// A resource. Its type is four characters with the first on top, so 0x69746C32 is 'itl2'.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_resource {
    pub kind: u32,
    pub id: i16,
    pub bytes: itlkit_bytes,
}

impl itlkit_resource {
    fn new(kind: ResourceType, id: i16, data: &[u8]) -> Self {
        let bytes = itlkit_bytes { data: data.as_ptr(), len: data.len() };
        Self { kind: u32::from_be_bytes(kind.0), id, bytes }
    }
}

/// What a C string finds among the built-in locales.
pub unsafe fn find(name: *const c_char) -> Result<Found, Failure> {
    let name = unsafe { c_string(name) }?;
    locales::try_find(name).map_err(|error| {
        Failure(itlkit_status::Missing, format!("no built-in locale is named {name}: {error}"))
    })
}

/// The built-in locale that a C string names, or the nearest one of its language.
pub unsafe fn built_in(name: *const c_char) -> Result<Locale<'static>, Failure> {
    Ok(unsafe { find(name) }?.locale())
}

/// How many locales are built in.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_locale_count() -> usize {
    locales::all().len()
}

/// The name of a built-in locale, by its place in the order of names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_locale_at(
    index: usize,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let locale = locales::all()
            .nth(index)
            .ok_or_else(|| invalid("the index is past the last locale"))?;
        answer(out, locale.name().as_bytes())
    })
}

/// The name of the built-in locale that `name` finds: "de_DE" for "de".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_locale_name(
    name: *const c_char,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe { answer(out, built_in(name)?.name().as_bytes()) })
}

/// The bytes of a built-in locale's 'itl0', 'itl1', 'itl2', 'itl4' or 'itl5'. They are ours, and last for ever.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_built_in_resource(
    locale: *const c_char,
    kind: u32,
    bytes: Option<&mut itlkit_bytes>,
) -> itlkit_status {
    guard(|| unsafe {
        let locale = built_in(locale)?;
        let kind = ResourceType(kind.to_be_bytes());
        let data = locale.resource(kind).ok_or_else(|| {
            Failure(itlkit_status::Missing, format!("{} has no {kind:?}", locale.name()))
        })?;
        *required(bytes)? = itlkit_bytes { data: data.as_ptr(), len: data.len() };
        Ok(())
    })
}

/// Calls `take` for each resource of the System file of `locale`, in which only Roman and the locale's script are
/// installed. The resource and its bytes are ours, and last until `take` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_localized_system(
    locale: *const c_char,
    take: Option<
        unsafe extern "C" fn(context: *mut std::ffi::c_void, resource: *const itlkit_resource),
    >,
    context: *mut std::ffi::c_void,
) -> itlkit_status {
    guard(|| unsafe {
        let take = required(take)?;
        for (kind, id, data) in LocalizedSystem::new(built_in(locale)?).resources() {
            take(context, &itlkit_resource::new(kind, id, data));
        }
        Ok(())
    })
}

/// The same for a System file that also has every other built-in locale, with all their scripts installed. No real Mac
/// had so many, so a guest is better served by `itlkit_localized_system`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_built_in_system(
    locale: *const c_char,
    take: Option<
        unsafe extern "C" fn(context: *mut std::ffi::c_void, resource: *const itlkit_resource),
    >,
    context: *mut std::ffi::c_void,
) -> itlkit_status {
    guard(|| unsafe {
        let system = BuiltInSystem::new(built_in(locale)?);
        let take = required(take)?;
        for &kind in ResourceSet::INTERNATIONAL_TYPES {
            for id in (0..).map_while(|index| system.id_at(kind, index)) {
                let data = system.resource(kind, id).unwrap_or_default();
                take(context, &itlkit_resource::new(kind, id, data));
            }
        }
        Ok(())
    })
}
