//! KeyTranslate: the characters that a key gives in a keyboard layout.

use crate::Error;
use crate::resource::{DeadKey, Kchr};

const KEY_UP: u8 = 0x80;
/// The state when no dead key is waiting.
const IDLE: u32 = 0;

/// The characters of a key: none, one in the low word, or two with the first in the high word.
///
/// `code` has the modifiers in its high byte, key-up in bit 7, and the virtual key code below that.
/// [`Itlk::remap`](crate::resource::Itlk::remap) is the step before this, for a layout that has an `'itlk'`.
///
/// `state` remembers a dead key from one call to the next. Start with 0. A state that names no dead key of
/// this layout counts as 0.
///
/// # Errors
///
/// The layout lacks the table that the modifiers choose, or its dead keys run past its end.
///
/// # Example
///
/// ```
/// use itlkit::{resource::Kchr, toolbox::key_translate};
///
/// const OPTION: u16 = 0x0800;
/// const E: u16 = 0x0E;
/// let layout = Kchr::parse(itlkit::manager::LocalizedSystem::US_KCHR)?;
/// let mut state = 0;
/// assert_eq!(key_translate(layout, OPTION | E, &mut state)?, 0);
/// assert_eq!(key_translate(layout, E, &mut state)?, 0x8E); // é
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias("KeyTranslate", "KeyTrans"))]
pub fn key_translate(layout: Kchr<'_>, code: u16, state: &mut u32) -> Result<u32, Error> {
    let [modifiers, key_and_direction] = code.to_be_bytes();
    let key = key_and_direction & !KEY_UP;
    let table = layout.table_number(modifiers);
    let listed = layout.table(table)?[usize::from(key)];

    // Only a key without a character can be a dead key.
    let mut pressed = None;
    if listed == 0 {
        pressed = find_dead_key(layout, |dead| dead.table() == table && dead.key() == key)?;
    }
    let character = pressed.map_or(u32::from(listed), |dead| dead.fallback().into());
    if key_and_direction & KEY_UP != 0 {
        return Ok(character);
    }

    let mut waiting = None;
    if *state != IDLE {
        waiting = find_dead_key(layout, |dead| dead.state() == *state)?;
    }
    if let Some(pressed) = pressed
        && !pressed.pairs().is_empty()
    {
        // This one waits in its turn, and the earlier one comes out by itself.
        *state = pressed.state();
        return Ok(waiting.map_or(0, |waiting| waiting.fallback().into()));
    }
    if listed == 0 && pressed.is_none() {
        return Ok(0);
    }

    *state = IDLE;
    let Some(waiting) = waiting else { return Ok(character) };
    let completion = waiting.pairs().iter().find(|&&[completer, _]| completer == listed);
    Ok(match (pressed, completion) {
        (None, Some(&[_, accented])) => accented.into(),
        _ => u32::from(waiting.fallback()) << 16 | character,
    })
}

fn find_dead_key<'a>(
    layout: Kchr<'a>,
    is_wanted: impl Fn(DeadKey<'a>) -> bool,
) -> Result<Option<DeadKey<'a>>, Error> {
    for dead_key in layout.dead_keys() {
        let dead_key = dead_key?;
        if is_wanted(dead_key) {
            return Ok(Some(dead_key));
        }
    }
    Ok(None)
}
