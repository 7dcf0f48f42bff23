//! File names, case, character types and transliteration.

use alloc::vec::Vec;

use super::call::{Call, Served, length};
use super::guest::block;
use super::{Guest, Register};
use crate::chars::Conversion;
use crate::code::Script;
use crate::encoding::Encoding;
use crate::manager::ScriptManager;
use crate::resource::{Itl2, Itl5, ResourceType, Trsl};
use crate::{Error, toolbox};

// Options in the trap word.
const MARKS: u16 = 0x0200;
const CASE: u16 = 0x0400;
const REFUSED: i16 = -1;
const MEMORY_FULL: i16 = -108;

/// RelString if `ordered`, else EqualString.
pub fn compare_names(call: &mut Call<'_, impl Guest + ?Sized>, trap: u16, ordered: bool) -> Served {
    let [lengths, a, b] =
        [Register::D0, Register::A0, Register::A1].map(|register| call.guest.register(register));
    let a = call.text(a, (lengths >> 16) as i16)?;
    let b = call.text(b, lengths as i16)?;
    let order = toolbox::rel_string(a, b, trap & CASE != 0, trap & MARKS == 0);
    call.finish_in_d0([], if ordered { order as i32 } else { order.is_ne().into() })
}

/// The address in A0, and a copy of the D0 bytes there.
fn text_in_registers(call: &Call<'_, impl Guest + ?Sized>) -> Result<(u32, Vec<u8>), Error> {
    let address = call.guest.register(Register::A0);
    Ok((address, call.text(address, call.guest.register(Register::D0) as i16)?.into()))
}

pub fn upper_string(call: &mut Call<'_, impl Guest + ?Sized>, trap: u16) -> Served {
    let (address, mut text) = text_in_registers(call)?;
    toolbox::upper_string(&mut text, trap & MARKS == 0);
    call.finish_in_d0([(address, &text)], 0)
}

pub fn convert_in_registers(call: &mut Call<'_, impl Guest + ?Sized>, trap: u16) -> Served {
    let (address, mut text) = text_in_registers(call)?;
    let script = call.served_script(ScriptManager::CURRENT_SCRIPT);
    let status = convert(call, &mut text, trap, script)?;
    call.finish_in_d0([(address, &text)], status.into())
}

pub fn convert_on_stack(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let options = call.pop_word()?.cast_unsigned();
    let script = call.pop_script(true)?;
    let len = call.pop_word()?;
    let address = call.pop_long()?;
    let mut text = call.text(address, len)?.to_vec();
    convert(call, &mut text, options, script)?;
    call.finish([(address, &text)], &[])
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

/// The script's encoding, if it has 2-byte characters.
fn two_byte_encoding(call: &mut Call<'_, impl Guest + ?Sized>, script: Script) -> Option<Encoding> {
    Encoding::for_script(script, call.manager().region()).ok().filter(|it| it.is_two_byte())
}

/// By the script's `'itl5'`. Before System 7.1 there was none, and the encoding alone decided.
fn parse_table(
    call: &mut Call<'_, impl Guest + ?Sized>,
    script: Script,
) -> Result<[u8; 256], Error> {
    let Some(encoding) = two_byte_encoding(call, script) else { return Ok([0; 256]) };
    let itl5 = call.find_resource(script, ResourceType::ITL5);
    let types =
        itl5.map_or(Ok(None), |handle| Itl5::parse(call.contents(handle)?)?.byte_types())?;
    Ok(match types {
        Some(_) => toolbox::fill_parse_table(types),
        None => core::array::from_fn(|byte| encoding.is_lead_byte(byte as u8).into()),
    })
}

/// The text up to and with the byte at an offset, and that offset.
fn pop_text_to_offset(call: &mut Call<'_, impl Guest + ?Sized>) -> Result<(u32, usize), Error> {
    let offset = length(call.pop_word()?.into())?;
    let address = call.pop_long()?;
    Ok((address, offset))
}

pub fn byte_type(call: &mut Call<'_, impl Guest + ?Sized>, has_script: bool) -> Served {
    let script = call.pop_script(has_script)?;
    let (address, offset) = pop_text_to_offset(call)?;
    let table = parse_table(call, script)?;
    let is_lead = |byte| table[usize::from(byte)] != 0;
    let kind = toolbox::byte_type_by(call.bytes(address, offset + 1)?, offset, is_lead)?;
    call.finish_with([], kind)
}

pub fn character_type(call: &mut Call<'_, impl Guest + ?Sized>, has_script: bool) -> Served {
    let script = call.pop_script(has_script)?;
    let (address, offset) = pop_text_to_offset(call)?;
    let itl2 = call.script_resource(script, ResourceType::ITL2)?;
    let itl5 = two_byte_encoding(call, script).map(|_| ResourceType::ITL5);
    let itl5 = itl5.map(|kind| call.script_resource(script, kind)).transpose()?;
    let itl2 = Itl2::parse(call.contents(itl2)?)?;
    let text = call.bytes(address, offset + 1)?;
    let kind = match itl5 {
        None => toolbox::character_type(text, offset, itl2)?,
        Some(itl5) => {
            // The trap takes no length, and the offset may be that of a first byte.
            let text = call.bytes(address, offset + 2).unwrap_or(text);
            toolbox::wide_character_type(text, offset, itl2, Itl5::parse(call.contents(itl5)?)?)?
        }
    };
    call.finish([], &kind.to_be_bytes())
}

pub fn fill_parse_table(call: &mut Call<'_, impl Guest + ?Sized>, has_script: bool) -> Served {
    let script = call.pop_script(has_script)?;
    let address = call.pop_long()?;
    let table = parse_table(call, script)?;
    call.finish([(address, &table)], &[1])
}

pub fn transliterate(call: &mut Call<'_, impl Guest + ?Sized>, has_script: bool) -> Served {
    let script = call.pop_script(has_script)?;
    let mask = call.pop_long()?.cast_signed();
    let target = call.pop_word()?.cast_unsigned();
    let destination = call.pop_long()?;
    let source = call.pop_long()?;
    let mut text = call.contents(source)?.to_vec();
    let status = match two_byte_encoding(call, script) {
        Some(encoding) => {
            let handles: Vec<u32> = script
                .resource_ids()
                .into_iter()
                .flatten()
                .filter_map(|id| call.guest.resource(ResourceType::TRSL, id))
                .collect();
            let rules = handles.into_iter().map(|handle| Trsl::parse(call.contents(handle)?));
            let rules: Vec<Trsl<'_>> = rules.collect::<Result<_, _>>()?;
            let status;
            (status, text) =
                toolbox::transliterate_text_to_vec(&text, target, mask, &rules, encoding)?;
            status
        }
        None => {
            let Some(itl2) = call.find_resource(script, ResourceType::ITL2) else {
                return call.finish_with([], REFUSED);
            };
            toolbox::transliterate_case(
                &mut text,
                target,
                mask,
                Itl2::parse(call.contents(itl2)?)?,
            )?
        }
    };
    if status != 0 {
        return call.finish_with([], status);
    }
    let (_, old_len) = block(call.guest, destination)?;
    call.check_result(2)?;
    if old_len != text.len() && !call.guest.resize_handle(destination, text.len()) {
        return call.finish_with([], MEMORY_FULL);
    }
    call.finish_with([(block(call.guest, destination)?.0, &text)], 0)
}
