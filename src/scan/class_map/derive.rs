//! Makes a [`ClassMap`], by asking an engine for the class of each character that may differ.

use alloc::{vec, vec::Vec};
use core::array;
use core::cell::Cell;

use super::{
    BY_ENTRY, BY_MAC_BYTE, BY_UTF8_BYTE, ClassMap, ClassOf, FIRST_CLASS, FIXED_LEN, FLAGS,
    HAS_LEADS, INSIDE, IS_PACKED, KNOWS_HIGH_PLANES, LEADS, OWN_CLASS, OWN_PAGE_COUNT,
    PAGE_NUMBERS, ROW_NUMBERS, STABLE_CLASSES, UNSETTLED,
};
use crate::scan::{Repertoire, Stored};
use crate::text::Character;
use crate::unicode::compositions;
use crate::unicode::family::{
    self, COMPOSES, EXTENDS, Family, PAGE_COUNT, PAGE_LEN, ZERO_WIDTH_JOINER,
};
use crate::vector::pack;

/// The map of an engine's classes. An entry of `leads` from $80 on marks a lead byte.
///
/// `None` if a class is outside 2 to 127, or an ASCII byte is a lead byte.
pub(crate) fn derive_class_map(
    leads: &[u8; 256],
    repertoire: &Repertoire<'_>,
    class_of: ClassOf<'_>,
) -> Option<Stored> {
    if !leads[..0x80].is_ascii() {
        return None;
    }
    let highest_class = Cell::new(0);
    let class_of = |character| {
        let class =
            Some(class_of(character)).filter(|&class| class >= FIRST_CLASS).unwrap_or(u8::MAX);
        highest_class.update(|highest| highest.max(class));
        class
    };
    let mut builder = MapBuilder { bytes: vec![0; FIXED_LEN], repertoire, class_of: &class_of };
    builder.add_families();
    builder.add_own_pages();
    let by_mac_byte = builder.add_mac_characters(leads);
    if highest_class.get() >= OWN_CLASS {
        return None;
    }
    let by_utf8_byte = builder.by_utf8_byte(&by_mac_byte)?;
    let stable_classes = builder.stable_classes(&by_mac_byte)?;
    builder.put(STABLE_CLASSES, &stable_classes.to_le_bytes());
    if highest_class.get() < 16 {
        builder.bytes[FLAGS] |= IS_PACKED;
        builder.put(BY_MAC_BYTE, &pack(&by_mac_byte));
        builder.put(BY_UTF8_BYTE, &pack(&by_utf8_byte));
    } else {
        builder.put(BY_MAC_BYTE, &by_mac_byte);
        builder.put(BY_UTF8_BYTE, &by_utf8_byte);
    }
    Some(builder.bytes.into())
}

struct MapBuilder<'a> {
    bytes: Vec<u8>,
    repertoire: &'a Repertoire<'a>,
    class_of: ClassOf<'a>,
}

impl MapBuilder<'_> {
    fn put(&mut self, offset: usize, field: &[u8]) {
        self.bytes[offset..][..field.len()].copy_from_slice(field);
    }

    fn class_of_char(&self, character: char) -> u8 {
        (self.class_of)(self.repertoire.character(character))
    }

    /// Fills in what the entries of the pages stand for.
    fn add_families(&mut self) {
        let by_entry = &mut self.bytes[BY_ENTRY..][..256];
        for (entry, class) in (0..=u8::MAX).zip(by_entry) {
            *class = match Family::ALL.get(usize::from(entry)) {
                Some((Family::LineEnd, _)) => UNSETTLED,
                Some(&(_, member)) => (self.class_of)(Character::Outside(member)),
                None if entry & OWN_CLASS != 0 => entry - OWN_CLASS,
                None if entry & COMPOSES != 0 => UNSETTLED,
                None => INSIDE,
            };
        }
        // Step 4 asks for this class, so it must count towards the highest.
        (self.class_of)(Character::Outside(Family::LineEnd.member()));
        self.put(PAGE_NUMBERS, family::page_numbers());
    }

    /// Adds a page wherever a character of the set, or one with an alias, differs from its family.
    fn add_own_pages(&mut self) {
        let mut differs = [false; PAGE_COUNT];
        differs[ZERO_WIDTH_JOINER as usize / PAGE_LEN] = true;
        for (character, code) in self.repertoire.known_characters() {
            let class = (self.class_of)(Character::Code(code));
            if character > '\u{FFFF}' {
                self.bytes[FLAGS] |= KNOWS_HIGH_PLANES;
            }
            if let Some(entry) = family::entry(character)
                && !character.is_ascii()
                && has_own_class(entry)
                && class != self.bytes[BY_ENTRY + usize::from(entry)]
            {
                differs[character as usize / PAGE_LEN] = true;
            }
        }
        let first_number = family::pages().len();
        let mut pages = Vec::new();
        for index in (0..PAGE_COUNT).filter(|&index| differs[index]) {
            // A number must fit a byte, so the last page leaves all that remains to step 4.
            let has_room = first_number + pages.len() < u8::MAX.into();
            let page = if has_room { self.own_page(index) } else { [OWN_CLASS | UNSETTLED; _] };
            self.bytes[PAGE_NUMBERS + index] = (first_number + number_of(page, &mut pages)) as u8;
        }
        self.bytes[OWN_PAGE_COUNT] = pages.len() as u8;
        self.bytes.extend(pages.as_flattened());
    }

    fn own_page(&self, index: usize) -> [u8; PAGE_LEN] {
        let mut page = family::pages()[usize::from(family::page_numbers()[index])];
        for (code, entry) in (PAGE_LEN * index..).zip(&mut page) {
            let Some(character) = char::from_u32(code as u32) else { continue };
            if character == ZERO_WIDTH_JOINER {
                *entry = OWN_CLASS | UNSETTLED;
            } else if has_own_class(*entry) {
                *entry = OWN_CLASS | self.class_of_char(character);
            }
        }
        page
    }

    /// Adds the lead bytes and their rows. Returns the class of each byte.
    fn add_mac_characters(&mut self, leads: &[u8; 256]) -> [u8; 256] {
        let class_of_code = |code: u16| (self.class_of)(Character::Code(code));
        let mut by_byte: [u8; 256] = array::from_fn(|byte| {
            if leads[byte].is_ascii() { class_of_code(byte as u16) } else { UNSETTLED }
        });
        by_byte[usize::from(b'\n')] = by_byte[usize::from(b'\r')];
        let mut rows = Vec::new();
        for lead in (0x80..256).filter(|&byte| !leads[byte].is_ascii()) {
            self.bytes[FLAGS] |= HAS_LEADS;
            self.bytes[LEADS + lead % 16] |= 1 << (lead / 16 - 8);
            let row: [u8; 256] =
                array::from_fn(|second| class_of_code((lead << 8 | second) as u16));
            by_byte[lead] = shared_class(row);
            if by_byte[lead] == UNSETTLED {
                self.bytes[ROW_NUMBERS + lead % 128] = number_of(row, &mut rows) as u8;
            }
        }
        self.bytes.extend(rows.as_flattened());
        by_byte
    }

    fn by_utf8_byte(&self, by_mac_byte: &[u8; 256]) -> Option<[u8; 256]> {
        let map = ClassMap::new(&self.bytes)?;
        // Most pages are used many times, so each is looked at once.
        let mut by_number = [None; 256];
        let mut of_page = |page: usize| {
            let classes = (0..PAGE_LEN).map(|place| map.class_in_page(page, place));
            let number = usize::from(self.bytes[PAGE_NUMBERS + page]);
            *by_number[number].get_or_insert_with(|| shared_class(classes))
        };
        // A lead whose characters are all marks is left to later steps, which look at what they follow.
        let mut of_pages = |first: usize, count: usize| {
            shared_class((first..first + count).map(&mut of_page)).max(UNSETTLED)
        };
        Some(array::from_fn(|byte| match byte {
            ..0x80 => by_mac_byte[byte],
            0x80..0xC0 => INSIDE,
            0xC0..0xE0 => of_pages(byte - 0xC0, 1),
            0xE0..0xF0 => of_pages(64 * (byte - 0xE0), 64),
            _ => UNSETTLED,
        }))
    }

    /// A bit for each class whose characters keep it when they are composed with a mark.
    fn stable_classes(&self, by_mac_byte: &[u8; 256]) -> Option<u128> {
        let map = ClassMap::new(&self.bytes)?;
        let class_of = |character: char| {
            let code = character as usize;
            let class = if character.is_ascii() {
                by_mac_byte[code]
            } else {
                map.class_in_page(code / PAGE_LEN, code)
            };
            if class >= FIRST_CLASS { class } else { self.class_of_char(character) }
        };
        let mut stable = u128::MAX;
        for (base, composed) in compositions() {
            let class = class_of(base);
            if class != class_of(composed) {
                stable &= !(1 << class);
            }
        }
        Some(stable)
    }
}

/// False for marks and line ends, which are treated alike whatever their class.
const fn has_own_class(entry: u8) -> bool {
    entry & EXTENDS == 0 && entry != Family::LineEnd as u8
}

/// The one class that all these are, or else [`UNSETTLED`].
fn shared_class(classes: impl IntoIterator<Item = u8>) -> u8 {
    let mut classes = classes.into_iter();
    let first = classes.next().unwrap_or(UNSETTLED);
    if classes.all(|class| class == first) { first } else { UNSETTLED }
}

/// The index of `item` in `list`, to which it is added if it is new.
pub(crate) fn number_of<T: PartialEq>(item: T, list: &mut Vec<T>) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
