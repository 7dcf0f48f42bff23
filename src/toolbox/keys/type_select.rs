//! Type selection: choosing an item of a list by typing the start of its name.

use arrayvec::ArrayVec;

use crate::Error;
use crate::code::Script;
use crate::resource::Itl2;
use crate::sort::{ResourceHooks, SortHooks, mac_loop};

const KEY_DOWN: i16 = 3;
const COMMAND_KEY: u16 = 0x0100;
const BACKSPACE: u8 = 0x08;
const ESCAPE: u8 = 0x1B;
/// In ticks, of which a second has 60.
const LONGEST_PAUSE: u32 = 120;

/// The characters typed so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TypeSelectRecord {
    /// When the last one was typed, in ticks.
    pub last_time: u32,
    /// The keyboard script in which the first was typed.
    pub script: Script,
    keys: ArrayVec<u8, { Self::MAX_KEYS }>,
}

impl TypeSelectRecord {
    /// The most bytes that it holds.
    pub const MAX_KEYS: usize = 63;

    /// A record with these fields. Of `keys` it keeps as many as it has room for.
    pub fn new(last_time: u32, script: Script, keys: &[u8]) -> Self {
        Self { last_time, script, keys: keys.iter().copied().take(Self::MAX_KEYS).collect() }
    }

    /// The characters.
    pub fn keys(&self) -> &[u8] {
        &self.keys
    }
}

/// The fields of an event that [`type_select_new_key`] reads.
#[doc(alias = "EventRecord")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct KeyEvent {
    /// The kind of event; 3 is keyDown.
    pub what: i16,
    /// Its low byte is the character.
    pub message: u32,
    /// In ticks.
    pub when: u32,
    /// $0100 is the Command key.
    pub modifiers: u16,
}

/// Forgets the characters and their time. The script stays.
#[doc(alias = "TypeSelectClear")]
pub fn type_select_clear(record: &mut TypeSelectRecord) {
    record.last_time = 0;
    record.keys.clear();
}

/// Adds the character of an event to the record, and tells whether the list should be searched again.
///
/// A pause starts a new name if it is longer than two seconds, or than twice `key_threshold`, which is
/// the delay in ticks before a key repeats. As in Mac OS, a change of the keyboard script starts one too,
/// but leaves the old script in the record.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{self, KeyEvent, TypeSelectRecord};
/// use itlkit::{code::Script, locales};
///
/// let mut record = TypeSelectRecord::default();
/// for (when, character) in [(100, b'x'), (400, b'r'), (410, b'e')] {
///     let event = KeyEvent { what: 3, message: character.into(), when, modifiers: 0 };
///     assert!(toolbox::type_select_new_key(&event, &mut record, 24, Script::ROMAN));
/// }
/// assert_eq!(record.keys(), b"re");
/// let itl2 = locales::EN_US_CLASSIC.itl2()?;
/// assert_eq!(toolbox::type_select_compare(&record, b"Read Me", itl2)?, -1);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "TypeSelectNewKey")]
pub fn type_select_new_key(
    event: &KeyEvent,
    record: &mut TypeSelectRecord,
    key_threshold: u16,
    key_script: Script,
) -> bool {
    if event.what != KEY_DOWN {
        return false;
    }
    let character = event.message as u8;
    if event.modifiers & COMMAND_KEY != 0 || matches!(character, BACKSPACE | ESCAPE) {
        type_select_clear(record);
        return false;
    }
    let pause = event.when.wrapping_sub(record.last_time);
    if record.keys.is_empty() || pause > LONGEST_PAUSE.min(2 * u32::from(key_threshold)) {
        record.keys.clear();
        record.script = key_script;
    }
    if record.script != key_script {
        record.keys.clear();
    }
    if record.keys.try_push(character).is_err() {
        return false;
    }
    record.last_time = event.when;
    true
}

/// −1, 0 or 1 as the typed characters come before, with or after a name in their own script. Case and
/// accents do not count if nothing else differs.
///
/// For a name in another script, the answer of Mac OS is that of [`script_order`](crate::toolbox::script_order).
///
/// # Errors
///
/// As for [`compare_text`](crate::toolbox::compare_text).
#[doc(alias = "TypeSelectCompare")]
pub fn type_select_compare(
    record: &TypeSelectRecord,
    name: &[u8],
    itl2: Itl2<'_>,
) -> Result<i16, Error> {
    type_select_compare_with(record, name, &mut ResourceHooks::new(itl2)?)
}

/// [`type_select_compare`] with hooks that the caller keeps or implements.
///
/// # Errors
///
/// As for [`compare_text_with`](crate::toolbox::compare_text_with).
pub fn type_select_compare_with(
    record: &TypeSelectRecord,
    name: &[u8],
    hooks: &mut (impl SortHooks + ?Sized),
) -> Result<i16, Error> {
    if mac_loop::compare(record.keys(), name, false, hooks)? == 0 {
        return Ok(0);
    }
    mac_loop::compare(record.keys(), name, true, hooks)
}
