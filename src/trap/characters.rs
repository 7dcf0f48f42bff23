//! Case, the types of bytes and characters, and transliteration.

use alloc::vec::Vec;

use super::call::{Call, NO_ERROR, ScriptFrom, Served, length};
use super::file_names::{CASE, MARKS, advance_a0};
use super::handles::{MEMORY_FULL, Rewrite, rewrite_end};
use super::{Guest, Register};
use crate::chars::Conversion;
use crate::code::Script;
use crate::manager::ScriptManager;
use crate::resource::{Itl2, Itl5, ResourceType, Trsl};
use crate::{Error, toolbox};

const REFUSED: i16 = -1;
const RESOURCE_NOT_FOUND: i16 = -192;
const SINGLE_BYTE: i16 = 0;

/// LowerText and its three relatives, with the text at A0 and its length in D0.
pub fn convert_in_registers(call: &mut Call<'_, impl Guest + ?Sized>, options: u16) -> Served {
    let address = call.guest.register(Register::A0);
    let len = length(call.guest.register(Register::D0) as i16);
    let text = call.copy(address, len)?;
    let script = call.served_script(ScriptManager::CURRENT_SCRIPT);
    let status = convert(call, text, options, script)?;
    let outcome = call.finish_in_d0([(address, text)], status.into())?;
    advance_a0(call, options, len);
    Ok(outcome)
}

/// LowercaseText and its three relatives. The glue passes the options of the older trap as a word.
pub fn convert_on_stack(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let options = call.pop_word()?.cast_unsigned();
    let code = call.pop_script_code(ScriptFrom::Argument)?;
    let len = length(call.pop_word()?);
    let address = call.pop_long()?;
    if call.names_absent_script(code) {
        return call.finish_with_resource_error([], &[], RESOURCE_NOT_FOUND);
    }
    let script = call.served_script(code);
    let text = call.copy(address, len)?;
    let status = convert(call, text, options, script)?;
    call.finish_with_resource_error([(address, text)], &[], status)
}

fn convert(
    call: &mut Call<'_, impl Guest + ?Sized>,
    text: &mut [u8],
    options: u16,
    script: Script,
) -> Result<i16, Error> {
    let conversion = match options & (CASE | MARKS) {
        0 => Conversion::Lower,
        MARKS => Conversion::Strip,
        CASE => Conversion::Upper,
        _ => Conversion::UpperStrip,
    };
    let handle = call.script_resource(script, ResourceType::ITL2)?;
    toolbox::convert_text(text, conversion, Itl2::parse(call.contents(handle)?)?)
}

/// For each byte, 1 if it starts a 2-byte character.
fn parse_table(
    call: &mut Call<'_, impl Guest + ?Sized>,
    script: Script,
) -> Result<[u8; 256], Error> {
    let encoding = call.encoding(script);
    if !encoding.is_two_byte() {
        return Ok([0; 256]);
    }
    if let Some(handle) = call.find_resource(script, ResourceType::ITL5)
        && let Some(types) = Itl5::parse(call.contents(handle)?)?.byte_types()?
    {
        return Ok(toolbox::fill_parse_table(Some(types)));
    }
    // Before System 7.1 there was no 'itl5', and the encoding alone decided.
    Ok(core::array::from_fn(|byte| encoding.is_lead_byte(byte as u8).into()))
}

pub fn byte_type(call: &mut Call<'_, impl Guest + ?Sized>, from: ScriptFrom) -> Served {
    let script = call.pop_script(from)?;
    let offset = call.pop_word()?;
    let address = call.pop_long()?;
    let Ok(offset) = usize::try_from(offset) else { return call.finish_with([], SINGLE_BYTE) };
    let table = parse_table(call, script)?;
    let is_lead = |byte| table[usize::from(byte)] != 0;
    let kind = toolbox::byte_type_by(call.bytes(address, offset + 1)?, offset, is_lead)?;
    call.finish_with([], kind)
}

pub fn character_type(call: &mut Call<'_, impl Guest + ?Sized>, from: ScriptFrom) -> Served {
    let script = call.pop_script(from)?;
    let signed_offset = call.pop_word()?;
    // A negative offset reaches a byte before the text, which we take as the start of one.
    let address = call.pop_long()?.wrapping_add_signed(signed_offset.min(0).into());
    let offset = length(signed_offset);

    let itl2 = call.script_resource(script, ResourceType::ITL2)?;
    let kind = if call.encoding(script).is_two_byte() {
        let itl5 = call.script_resource(script, ResourceType::ITL5)?;
        // The trap takes no length, and the offset may be that of a first byte.
        let text = call.bytes(address, offset + 2).or_else(|_| call.bytes(address, offset + 1))?;
        let itl5 = Itl5::parse(call.contents(itl5)?)?;
        toolbox::wide_character_type(text, offset, Itl2::parse(call.contents(itl2)?)?, itl5)?
    } else {
        toolbox::character_type(
            call.bytes(address, offset + 1)?,
            offset,
            Itl2::parse(call.contents(itl2)?)?,
        )?
    };
    call.finish_with_resource_error([], &kind.to_be_bytes(), NO_ERROR)
}

pub fn fill_parse_table(call: &mut Call<'_, impl Guest + ?Sized>, from: ScriptFrom) -> Served {
    let script = call.pop_script(from)?;
    let address = call.pop_long()?;
    let table = parse_table(call, script)?;
    // Mac OS writes this Boolean as a whole word.
    call.finish([(address, &table)], &[1, 0])
}

pub fn transliterate(call: &mut Call<'_, impl Guest + ?Sized>, from: ScriptFrom) -> Served {
    let script = call.pop_script(from)?;
    let mask = call.pop_signed_long()?;
    let target = call.pop_word()?.cast_unsigned();
    let destination = call.pop_long()?;
    let source = call.pop_long()?;

    let (status, text) = if call.encoding(script).is_two_byte() {
        transliterate_by_rules(call, source, target, mask, script)?
    } else {
        let Some(itl2) = call.find_resource(script, ResourceType::ITL2) else {
            return call.finish_with([], REFUSED);
        };
        let mut text = call.contents(source)?.to_vec();
        let status = toolbox::transliterate_case(
            &mut text,
            target,
            mask,
            Itl2::parse(call.contents(itl2)?)?,
        )?;
        (status, text)
    };
    if status != NO_ERROR {
        return call.finish_with([], status);
    }
    call.commit(size_of::<i16>())?;
    let status = match rewrite_end(call, destination, 0, &text)? {
        Rewrite::Done => NO_ERROR,
        Rewrite::NoRoom | Rewrite::CannotResize => MEMORY_FULL,
    };
    call.finish_with([], status)
}

/// By all the `'trsl'` resources of a script.
fn transliterate_by_rules(
    call: &mut Call<'_, impl Guest + ?Sized>,
    source: u32,
    target: u16,
    mask: i32,
    script: Script,
) -> Result<(i16, Vec<u8>), Error> {
    let ids = script.resource_ids().into_iter().flatten();
    let handles: Vec<u32> =
        ids.filter_map(|id| call.guest.resource(ResourceType::TRSL, id)).collect();
    let mut rules = Vec::new();
    for handle in handles {
        rules.push(Trsl::parse(call.contents(handle)?)?);
    }
    toolbox::transliterate_text_to_vec(
        call.contents(source)?,
        target,
        mask,
        &rules,
        call.encoding(script),
    )
}
