//! Comparing, case, character types, word breaks and script runs.

use itlkit::chars::Conversion;
use itlkit::code::{Region, Script};
use itlkit::encoding::Encoding;
use itlkit::resource::{BreakTable, Itl2, RunTable};
use itlkit::sort::ResourceHooks;
use itlkit::toolbox::{self, IntlTable};

use crate::buffers::{items_mut, itlkit_bytes};
use crate::status::{Failure, guard, invalid, itlkit_status, required};

pub const ITLKIT_LOWERCASE: u32 = 0;
pub const ITLKIT_STRIP: u32 = 1;
pub const ITLKIT_UPPERCASE: u32 = 2;
pub const ITLKIT_UPPERCASE_STRIP: u32 = 3;

/// A script's character set. One that we do not know has only 1-byte characters, as Roman has.
pub fn encoding_of(script: i16) -> Encoding {
    Encoding::for_script(Script(script), Region::US).unwrap_or(Encoding::ROMAN)
}

/// Which bytes start a 2-byte character in a script.
pub fn lead_bytes(script: i16) -> impl Fn(u8) -> bool {
    let encoding = encoding_of(script);
    move |byte| encoding.is_lead_byte(byte)
}

fn hooks(itl2: &[u8], script: i16) -> Result<ResourceHooks<'_>, itlkit::Error> {
    ResourceHooks::with_lead_bytes(Itl2::parse(itl2)?, lead_bytes(script))
}

/// CompareText: `result` is -1, 0 or 1. `script` is that of the current font, for hooks that ask which
/// bytes start a 2-byte character; 0 is Roman.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_compare_text(
    a: itlkit_bytes,
    b: itlkit_bytes,
    script: i16,
    itl2: itlkit_bytes,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        *required(result)? =
            toolbox::compare_text_with(a.get()?, b.get()?, &mut hooks(itl2.get()?, script)?)?;
        Ok(())
    })
}

/// IdenticalText: `result` is 0 if the texts are equal but for case and accents, else 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_identical_text(
    a: itlkit_bytes,
    b: itlkit_bytes,
    script: i16,
    itl2: itlkit_bytes,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        *required(result)? =
            toolbox::identical_text_with(a.get()?, b.get()?, &mut hooks(itl2.get()?, script)?)?;
        Ok(())
    })
}

/// RelString: `result` is -1, 0 or 1. EqualString is true when it is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_rel_string(
    a: itlkit_bytes,
    b: itlkit_bytes,
    case_sensitive: bool,
    diac_sensitive: bool,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        *required(result)? =
            toolbox::rel_string(a.get()?, b.get()?, case_sensitive, diac_sensitive) as i16;
        Ok(())
    })
}

/// UpperString, in place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_upper_string(
    text: *mut u8,
    len: usize,
    diac_sensitive: bool,
) -> itlkit_status {
    guard(|| unsafe {
        toolbox::upper_string(items_mut(text, len)?, diac_sensitive);
        Ok(())
    })
}

/// LowercaseText and its three relatives, in place. `conversion` is `ITLKIT_LOWERCASE` or one of those
/// after it. `result` is 0, or -192 if the resource has no character tables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_convert_text(
    text: *mut u8,
    len: usize,
    conversion: u32,
    itl2: itlkit_bytes,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| unsafe {
        let conversion = match conversion {
            ITLKIT_LOWERCASE => Conversion::Lower,
            ITLKIT_STRIP => Conversion::Strip,
            ITLKIT_UPPERCASE => Conversion::Upper,
            ITLKIT_UPPERCASE_STRIP => Conversion::UpperStrip,
            _ => return Err(invalid("the conversion is not one of the four")),
        };
        let result = required(result)?;
        *result =
            toolbox::convert_text(items_mut(text, len)?, conversion, Itl2::parse(itl2.get()?)?)?;
        Ok(())
    })
}

/// FindWordBreaks, with a bare table; `itlkit_get_intl_resource_table` finds those of an 'itl2'.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_find_word_breaks(
    text: itlkit_bytes,
    offset: i16,
    leading_edge: bool,
    table: itlkit_bytes,
    start: Option<&mut usize>,
    end: Option<&mut usize>,
) -> itlkit_status {
    guard(|| unsafe {
        let start = required(start)?;
        let end = required(end)?;
        let word = toolbox::find_word_breaks(
            text.get()?,
            offset,
            leading_edge,
            BreakTable::parse(table.get()?)?,
        )?;
        *start = word.start;
        *end = word.end;
        Ok(())
    })
}

/// What FindScriptRun finds.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_script_run {
    pub script: i16,
    pub variant: u8,
    pub len: usize,
}

/// FindScriptRun, with the script of the current font and its 'itl2'.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_find_script_run(
    text: itlkit_bytes,
    script: i16,
    itl2: itlkit_bytes,
    result: Option<&mut itlkit_script_run>,
) -> itlkit_status {
    guard(|| unsafe {
        let run = toolbox::find_script_run(
            text.get()?,
            Script(script),
            RunTable::of(Itl2::parse(itl2.get()?)?)?,
        )?;
        *required(result)? =
            itlkit_script_run { script: run.script.0, variant: run.variant, len: run.len };
        Ok(())
    })
}

/// GetIntlResourceTable: where a table lies in `resource`. Codes 0 (words) and 1 (lines) are in an
/// 'itl2'; 2 (number parts), 3 (untoken) and 4 (whitespace) in an 'itl4'. Older resources lack
/// some tables, and have other things where the lengths would be, so unlike the trap this never
/// answers with a range outside the resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_get_intl_resource_table(
    code: i16,
    resource: itlkit_bytes,
    offset: Option<&mut usize>,
    len: Option<&mut usize>,
) -> itlkit_status {
    guard(|| unsafe {
        let offset = required(offset)?;
        let len = required(len)?;
        let table = IntlTable::from_code(code)
            .ok_or_else(|| invalid("the table code is not from 0 to 4"))?;
        let (start, stated_len) = toolbox::get_intl_resource_table(table, resource.get()?)?;
        if start == 0 || start >= resource.len {
            return Err(Failure(
                itlkit_status::Missing,
                format!("the resource has no table {code}"),
            ));
        }
        *offset = start;
        *len = stated_len.min(resource.len - start);
        Ok(())
    })
}
