//! The symbols of an `'itl4'`'s number parts, by the numbers that compiled formats have for them.

use arrayvec::ArrayVec;

use crate::resource::{NumberPart, NumberParts, WideChar, WideString};
use crate::toolbox::folding::Uppercase;

/// The parts that are no code of a format. The others have the number of their code.
pub(super) mod part {
    pub const LEFT_QUOTE: u8 = 1;
    pub const RIGHT_QUOTE: u8 = 2;
    pub const PAD_PLACEHOLDER: u8 = 3;
    pub const SECTION_SEPARATOR: u8 = 12;
    pub const ESCAPE: u8 = 13;
    /// Mac OS never looks at the last two.
    pub const LITERALS: core::ops::RangeInclusive<u8> = 15..=29;
    pub const LAST: u8 = 31;
}

pub(super) type ExponentText = ArrayVec<u8, 20>;

pub(super) struct Symbols<'a> {
    pub parts: NumberParts<'a>,
    pub uppercase: Uppercase<'static>,
    /// pePlus, peMinus and peMinusPlus.
    pub plus: ExponentText,
    pub minus: ExponentText,
    pub unsigned: ExponentText,
}

/// Empty if the table lacks it.
#[inline]
fn part_of(parts: NumberParts<'_>, number: u8) -> &[u8] {
    NumberPart::from_number(number).map_or(&[], |part| parts.part(part).as_bytes())
}

/// A part as ExtendedToString prints it: without a NUL as its second byte.
#[inline]
pub(super) fn printed_part(parts: NumberParts<'_>, number: u8) -> &[u8] {
    let part = part_of(parts, number);
    part.strip_suffix(&[0]).unwrap_or(part)
}

impl<'a> Symbols<'a> {
    pub fn new(parts: NumberParts<'a>) -> Self {
        let flat =
            |text: WideString<'_>| text.chars().flat_map(WideChar::as_bytes).copied().collect();
        Self {
            parts,
            uppercase: Uppercase::us(),
            plus: flat(parts.exponent_plus()),
            minus: flat(parts.exponent_minus()),
            unsigned: flat(parts.exponent()),
        }
    }

    pub fn part(&self, number: u8) -> &'a [u8] {
        part_of(self.parts, number)
    }

    /// The text after a part that starts it.
    pub fn strip_part<'t>(&self, number: u8, text: &'t [u8]) -> Option<&'t [u8]> {
        text.strip_prefix(Some(self.part(number)).filter(|part| !part.is_empty())?)
    }

    /// The ASCII form of the digit that starts `text`, and the text after it.
    pub fn strip_digit<'t>(&self, text: &'t [u8], alternates: bool) -> Option<(u8, &'t [u8])> {
        if let [digit @ b'0'..=b'9', rest @ ..] = text {
            return Some((*digit, rest));
        }
        let digits = self.parts.alternate_digits().chars().map(WideChar::as_bytes).zip(b'0'..);
        digits
            .filter(|(own, _)| alternates && !own.is_empty())
            .find_map(|(own, digit)| Some((digit, text.strip_prefix(own)?)))
    }

    /// The text after the longest of peMinus and `others` that starts it, and whether that is peMinus.
    pub fn strip_exponent<'t>(
        &self,
        text: &'t [u8],
        others: &[&ExponentText],
    ) -> Option<(bool, &'t [u8])> {
        // Of equally long texts the first wins, so peMinus comes last.
        let candidates = others.iter().map(|other| (false, *other)).chain([(true, &self.minus)]);
        let found = candidates.filter_map(|(is_minus, wanted)| {
            let (start, rest) = text.split_at_checked(wanted.len())?;
            (!wanted.is_empty() && self.uppercase.equal(start, wanted)).then_some((is_minus, rest))
        });
        found.min_by_key(|(_, rest)| rest.len())
    }
}
