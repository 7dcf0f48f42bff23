//! KeyTranslate and type selection.

use super::call::{Call, NIL, Served, at};
use super::sorting::{self, TextAt};
use super::{Guest, variables};
use crate::Error;
use crate::code::Script;
use crate::manager::ManagerVariable;
use crate::resource::field::{Field, Form, record_len};
use crate::resource::{Itlk, Kchr, ResourceType};
use crate::toolbox::{self, KeyEvent, TypeSelectRecord};

/// Low memory's KeyThresh: a word with the ticks before a key repeats.
const KEY_THRESHOLD: u32 = 0x018E;
/// Low memory's KbdType: a byte.
const KEYBOARD_TYPE: u32 = 0x021E;
/// Twice the room for the 256 tables that a layout can use. Real ones have under 2,000 bytes.
const LONGEST_LAYOUT: usize = 0x1_0000;

// An event record.
const WHAT: Field = Field::new("what", 0, 2, Form::Signed);
const MESSAGE: Field = Field::new("message", 2, 4, Form::Hex);
const WHEN: Field = Field::new("when", 6, 4, Form::Unsigned);
const MODIFIERS: Field = Field::new("modifiers", 14, 2, Form::Hex);

// A type-select record. The characters follow, as a Pascal string.
const LAST_TIME: Field = Field::new("tsrLastKeyTime", 0, 4, Form::Unsigned);
const SCRIPT: Field = Field::new("tsrScript", 4, 2, Form::Script);
const KEYS: usize = record_len(&[LAST_TIME, SCRIPT]);

pub fn key_translate(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let state_at = call.pop_long()?;
    let code = call.pop_word()?.cast_unsigned();
    let layout = call.pop_long()?;
    let code = remapped(call, layout, code)?;
    let old_state = call.long_at(state_at)?;
    let (characters, state) = call.with_table_at(layout, LONGEST_LAYOUT, |data| {
        let mut state = old_state;
        let characters = toolbox::key_translate(Kchr::parse(data)?, code, &mut state)?;
        Ok((characters, state))
    })?;
    call.finish([(state_at, &state.to_be_bytes())], &characters.to_be_bytes())
}

/// Applies the `'itlk'` of the current layout. Mac OS does so only if it is passed that layout's own pointer.
fn remapped(
    call: &mut Call<'_, impl Guest + ?Sized>,
    layout: u32,
    code: u16,
) -> Result<u16, Error> {
    let id = variables::keyboard_id(call.manager());
    let Some(itlk) = call.guest.resource(ResourceType::ITLK, id) else { return Ok(code) };
    if call.dispatcher.variable(call.guest, ManagerVariable::KCHR_CACHE)
        != Some(layout.cast_signed())
    {
        return Ok(code);
    }
    let [keyboard] = call.array(KEYBOARD_TYPE)?;
    Ok(Itlk::parse(call.contents(itlk)?)?.remap(keyboard.into(), code))
}

pub fn type_select_clear(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let record = call.pop_long()?;
    call.finish(
        [(at(record, LAST_TIME.offset), &[0; LAST_TIME.len]), (at(record, KEYS), &[0])],
        &[],
    )
}

pub fn type_select_new_key(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let record_at = call.pop_long()?;
    let event_at = call.pop_long()?;
    let event: [u8; MODIFIERS.end()] = call.array(event_at)?;
    let event = KeyEvent {
        what: WHAT.word(&event).cast_signed(),
        message: MESSAGE.long(&event),
        when: WHEN.long(&event),
        modifiers: MODIFIERS.word(&event),
    };
    let mut head: [u8; KEYS] = call.array(record_at)?;
    let script = Script(SCRIPT.word(&head).cast_signed());
    let old =
        TypeSelectRecord::new(LAST_TIME.long(&head), script, call.pstring(at(record_at, KEYS))?);
    let threshold = call.word_at(KEY_THRESHOLD)?.cast_unsigned();

    let mut record = old.clone();
    let key_script = variables::key_script(call.manager());
    let has_grown = toolbox::type_select_new_key(&event, &mut record, threshold, key_script);
    if record == old {
        return call.finish([], &[has_grown.into()]);
    }
    LAST_TIME.set(&mut head, record.last_time.into());
    SCRIPT.set(&mut head, record.script.0.into());
    let bytes = call.scratch.joined(&[&head, &[record.keys().len() as u8], record.keys()])?;
    call.finish([(record_at, bytes)], &[has_grown.into()])
}

/// The steps are those of `toolbox::type_select_compare`, but the hooks may have to run in the guest.
pub fn type_select_compare(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let name = call.pop_long()?;
    let name_script = Script(call.pop_word()?);
    let record = call.pop_long()?;
    let typed_script = Script(call.word_at(at(record, SCRIPT.offset))?);
    if typed_script != name_script {
        let order =
            sorting::with_order(call, |order| Ok(order.of_scripts(typed_script, name_script)))?;
        return call.finish_with([], order as i16);
    }
    let text_of = |pstring: u32| -> Result<TextAt, Error> {
        let [len] = call.array(pstring)?;
        Ok(TextAt { address: at(pstring, 1), len: len.into() })
    };
    let texts = [text_of(at(record, KEYS))?, text_of(name)?];
    let mut result = sorting::compare_by_current(call, texts, false, NIL)?;
    if result != 0 {
        result = sorting::compare_by_current(call, texts, true, NIL)?;
    }
    call.finish_with([], result)
}
