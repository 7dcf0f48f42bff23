//! The bytes of one field as a value, and back, for each [`Form`].

use alloc::vec::Vec;

use crate::code::{Language, Region, Script};
use crate::date::Calendar;
use crate::encoding::Encoding;
use crate::resource::field::Form;
use crate::resource::{DateElement, itl1};
use crate::source::toml::{Node, Tree};
use crate::source::{SourceError, identity};

const ELEMENTS: [(&str, DateElement); 4] = [
    ("day", DateElement::Day),
    ("weekday", DateElement::Weekday),
    ("month", DateElement::Month),
    ("year", DateElement::Year),
];
const USUAL_ORDERS: &[(&str, i64)] =
    &[("dmy", itl1::DAY_FIRST as i64), ("mdy", itl1::MONTH_FIRST as i64)];
/// The size of a wide character, and of the count before a string of them.
const WORD: usize = 2;

/// The calendars that have one of Apple's codes, which the Buddhist one lacks.
fn calendar_names() -> Vec<(&'static str, i64)> {
    let coded = Calendar::ALL.iter().filter(|&&calendar| calendar != Calendar::Buddhist);
    coded.map(|&calendar| (calendar.name(), calendar as i64)).collect()
}

pub fn is_zero(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == 0)
}

/// Up to the last item that is not `zero`.
fn trimmed<T: PartialEq>(items: &[T], zero: T) -> &[T] {
    let last = items.iter().rposition(|item| *item != zero);
    &items[..last.map_or(0, |last| last + 1)]
}

impl Form {
    /// Whether the field can have bytes that its value does not account for.
    pub(super) fn has_padding(self) -> bool {
        matches!(self, Self::List(_, Self::Pascal) | Self::CountedWides)
    }

    /// The value of a field. The bytes that it accounts for are cleared, which leaves the padding.
    pub(in crate::source) fn explain(self, bytes: &mut [u8], encoding: Encoding) -> Tree {
        let each = |form: Self, bytes: &mut [u8], item_len| {
            Tree::list(bytes.chunks_mut(item_len).map(|item| form.explain(item, encoding)))
        };
        let mut used = bytes.len();
        let value = match self {
            Self::List(count, form) => return each(*form, bytes, used / count),
            Self::Reserved | Self::Derived => Tree::bytes(bytes),
            Self::Text => Tree::mac_text(trimmed(bytes, 0), encoding),
            Self::Pascal => {
                used = used.min(1 + usize::from(bytes[0]));
                Tree::mac_text(&bytes[1..used], encoding)
            }
            Self::Wide => {
                let padding = bytes.iter().take_while(|&&byte| byte == 0).count();
                Tree::mac_text(&bytes[padding..], encoding)
            }
            Self::Wides => {
                let count = trimmed(bytes.as_chunks().0, [0; WORD]).len();
                each(Self::Wide, &mut bytes[..WORD * count], WORD)
            }
            Self::CountedWides => {
                let count = u16::from_be_bytes([bytes[0], bytes[1]]).wrapping_add(1);
                used = used.min(WORD + WORD * usize::from(count));
                each(Self::Wide, &mut bytes[WORD..used], WORD)
            }
            _ => {
                let number = bytes.iter().fold(0, |number, &byte| number << 8 | u32::from(byte));
                self.explain_number(number, used)
            }
        };
        bytes[..used].fill(0);
        value
    }

    /// The value of a numeric field of `len` bytes.
    pub(in crate::source) fn explain_number(self, number: u32, len: usize) -> Tree {
        let code = number as i16;
        let name_or_code = |name: Option<&str>| name.map_or(code.into(), Tree::from);
        match self {
            Self::Signed => code.into(),
            Self::Hex => Tree::Hex(number, 2 * len),
            Self::Named(names) => Tree::named(number, names),
            Self::Flags(names) => Tree::flags(number, names),
            Self::Switch if number == 0 || number == 0xFF => (number != 0).into(),
            Self::Script => name_or_code(Script(code).name()),
            Self::Region => name_or_code(Region(code).name()),
            Self::Language => name_or_code(Language(code).name()),
            Self::Calendar => Tree::named(number, &calendar_names()),
            Self::DateOrder => match number as u8 {
                itl1::DAY_FIRST | itl1::MONTH_FIRST => Tree::named(number, USUAL_ORDERS),
                codes => Tree::list(
                    itl1::unpack_order(codes).map(|element| ELEMENTS[element as usize].0),
                ),
            },
            _ => number.into(),
        }
    }

    /// Writes the value that `node` gives into the field's `slot`.
    pub(in crate::source) fn build(
        self,
        node: &Node,
        slot: &mut [u8],
        encoding: Encoding,
    ) -> Result<(), SourceError> {
        let len = slot.len();
        let each = |form: Self, items: &[Node], slots: &mut [u8], item_len| {
            for (item, slot) in items.iter().zip(slots.chunks_mut(item_len)) {
                form.build(item, slot, encoding)?;
            }
            Ok(())
        };
        match self {
            Self::List(count, form) => {
                return each(*form, node.items_within(count..=count)?, slot, len / count);
            }
            Self::Wides => return each(Self::Wide, node.items_within(0..=len / WORD)?, slot, WORD),
            Self::CountedWides => {
                let items = node.items_within(0..=len / WORD - 1)?;
                let (count, characters) = slot.split_at_mut(WORD);
                count.copy_from_slice(&(items.len() as u16).wrapping_sub(1).to_be_bytes());
                return each(Self::Wide, items, characters, WORD);
            }
            Self::Reserved | Self::Derived => slot.copy_from_slice(&node.bytes_of_len(len)?),
            Self::Text => {
                let text = node.mac_text_within(len, encoding)?;
                slot[..text.len()].copy_from_slice(&text);
            }
            Self::Pascal => {
                let text = node.mac_text_within(len - 1, encoding)?;
                slot[0] = text.len() as u8;
                slot[1..=text.len()].copy_from_slice(&text);
            }
            Self::Wide => {
                let text = node.mac_text_within(len, encoding)?;
                slot.fill(0);
                slot[len - text.len()..].copy_from_slice(&text);
            }
            _ => {
                let bytes = self.read_number(node, len)?.to_be_bytes();
                slot.copy_from_slice(&bytes[bytes.len() - len..]);
            }
        }
        Ok(())
    }

    /// The number for a numeric field of `len` bytes.
    fn read_number(self, node: &Node, len: usize) -> Result<i64, SourceError> {
        let most = u32::MAX >> (32 - 8 * len);
        let number = match self {
            Self::Signed => node.integer(i16::MIN..=i16::MAX)?.into(),
            Self::Named(names) => node.named(names, 0, most.into())?,
            Self::Calendar => node.named(&calendar_names(), 0, most.into())?,
            Self::Flags(names) => node.flags(names, most)?.into(),
            Self::Script | Self::Region | Self::Language if node.is_integer() => {
                node.integer(i16::MIN..=i16::MAX)?.into()
            }
            Self::Script => identity::script(node)?.0.into(),
            Self::Region => identity::region(node)?.0.into(),
            Self::Language => identity::language(node)?.0.into(),
            Self::Switch if !node.is_integer() => {
                if node.boolean()? {
                    0xFF
                } else {
                    0
                }
            }
            Self::DateOrder if node.is_text() => node.choice(USUAL_ORDERS)?,
            Self::DateOrder if !node.is_integer() => {
                let mut elements = [DateElement::Day; 4];
                for (element, item) in elements.iter_mut().zip(node.items_within(4..=4)?) {
                    *element = item.choice(&ELEMENTS)?;
                }
                itl1::pack_order(elements).into()
            }
            _ => node.integer(0..=most)?.into(),
        };
        if len == 1 && !(0..=0xFF).contains(&number) {
            return Err(node.error("this field holds a number from 0 to 255"));
        }
        Ok(number)
    }
}
