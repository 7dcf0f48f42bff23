//! Splitting a text into weighed units.

use super::Collator;
use crate::TextForm;
use crate::encoding::code_bytes;
use crate::resource::order_table::{RANKS, flag};
use crate::unicode::{base_letters, is_accent, is_invisible, split_composed};

/// The primary weight of all that sorts last.
const LAST: u8 = 0xFF;
const STARTS_LONGER_UNIT: u8 = flag::BEGINS | flag::LEAD | flag::VOWEL;

#[derive(Clone, Copy, Debug)]
pub(super) struct Unit {
    /// Up to four bytes, none of them 0, from the top. All 0 if the unit is ignorable.
    pub primary: u32,
    pub secondary: u8,
}

impl Unit {
    const fn new(primary: [u8; 4], secondary: u8) -> Self {
        Self { primary: u32::from_be_bytes(primary), secondary }
    }

    /// A weight followed by a number of up to 21 bits.
    fn numbered(weight: u8, number: u32) -> Self {
        let [high, middle, low] =
            [14, 7, 0].map(|shift| (number.min(0x1F_FFFF) >> shift) as u8 | 0x80);
        Self::new([weight, high, middle, low], *RANKS.start())
    }
}

pub(super) struct Units<'a, F: ?Sized> {
    collator: &'a Collator<'a>,
    text: &'a F,
    at: usize,
    /// What is left of the Mac bytes that stand in for a character outside the set.
    stand_in: &'a [u8],
    /// The second half of an expansion, or 0.
    pending: u8,
    /// Where the present run of digits ends, in a natural order.
    digits_end: usize,
    /// Whether a unit has come that another text could give too, so that code points must break a tie.
    pub is_ambiguous: bool,
}

impl<'a, F: TextForm + ?Sized> Units<'a, F> {
    /// The units from `at`, where one must start.
    #[inline]
    pub fn new(collator: &'a Collator<'a>, text: &'a F, at: usize) -> Self {
        Self { collator, text, at, stand_in: &[], pending: 0, digits_end: 0, is_ambiguous: false }
    }

    fn weigh(&self, byte: u8) -> Unit {
        let table = self.collator.table();
        let primary = if table.has(byte, flag::IGNORABLE) { 0 } else { table.primary(byte) };
        Unit::new([primary, 0, 0, 0], table.secondary(byte))
    }

    /// The unit that starts some Mac bytes, and how many of them it takes.
    fn mac_unit(&mut self, bytes: &[u8]) -> Option<(Unit, usize)> {
        let (table, &first) = (self.collator.table(), bytes.first()?);
        if !table.has(first, STARTS_LONGER_UNIT) {
            return Some((self.weigh(first), 1));
        }
        if let Some(rule) = table.rule_at(bytes) {
            self.pending = rule.expansion[1];
            return Some((
                Unit { primary: u32::from(rule.weight) << 16, secondary: rule.secondary },
                rule.take.into(),
            ));
        }
        Some(match *bytes {
            [lead, second, ..] if table.has(lead, flag::LEAD) => {
                self.is_ambiguous |= second == 0;
                (Unit::new([table.primary(lead), second.max(1), 0, 0], table.secondary(lead)), 2)
            }
            [vowel, consonant, ..]
                if table.has(vowel, flag::VOWEL) && table.has(consonant, flag::CONSONANT) =>
            {
                (self.pending, self.is_ambiguous) = (vowel, true);
                (self.weigh(consonant), 2)
            }
            _ => (self.weigh(first), 1),
        })
    }

    fn unicode_unit(&mut self, text: &'a str) -> Option<Unit> {
        let Collator { encoding, aliases, .. } = self.collator;
        let (first, mut rest) = split_composed(text)?;
        let Some(mut code) = encoding.encode_char(first) else {
            self.at += text.len() - rest.len();
            self.is_ambiguous = true;
            self.stand_in =
                match aliases.get(first).or_else(|| base_letters(first).map(str::as_bytes)) {
                    Some(bytes) => bytes,
                    None if is_accent(first) || is_invisible(first) => &[],
                    None => return Some(Unit::numbered(LAST, first.into())),
                };
            return if self.stand_in.is_empty() {
                Some(Unit::new([0; 4], *RANKS.end()))
            } else {
                self.next()
            };
        };

        if let Ok(byte) = u8::try_from(code)
            && !self.collator.table().has(byte, STARTS_LONGER_UNIT)
        {
            self.at += text.len() - rest.len();
            return Some(self.weigh(byte));
        }

        // The Mac bytes of as many characters as a rule can span, and where each byte's character ends.
        let (mut window, mut ends, mut len) = ([0; 5], [0; 5], 0);
        loop {
            for byte in code_bytes(code) {
                (window[len], ends[len]) = (byte, text.len() - rest.len());
                len += 1;
            }
            let Some((next, after)) = split_composed(rest).filter(|_| len < 4) else { break };
            match encoding.encode_char(next).filter(|&code| self.collator.may_join_backward(code)) {
                Some(next) => (code, rest) = (next, after),
                None => break,
            }
        }
        let (unit, taken) = self.mac_unit(&window[..len])?;
        self.at += ends[taken - 1];
        Some(unit)
    }

    /// A run of digits gives the number of its significant digits, then each of them.
    fn digit_unit(&mut self, rest: &[u8]) -> Unit {
        if self.at < self.digits_end {
            self.at += 1;
            return Unit::new([rest[0], 0, 0, 0], *RANKS.start());
        }
        let len = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let zeros = rest.iter().take_while(|&&byte| byte == b'0').count();
        self.is_ambiguous |= zeros > 0;
        (self.digits_end, self.at) = (self.at + len, self.at + zeros);
        Unit::numbered(
            self.collator.table().primary(b'0'),
            u32::try_from(len - zeros).unwrap_or(u32::MAX),
        )
    }
}

impl<F: TextForm + ?Sized> Iterator for Units<'_, F> {
    type Item = Unit;

    fn next(&mut self) -> Option<Unit> {
        if self.pending != 0 {
            let byte = core::mem::take(&mut self.pending);
            return Some(self.weigh(byte));
        }
        if !self.stand_in.is_empty() {
            let (unit, len) = self.mac_unit(self.stand_in)?;
            self.stand_in = self.stand_in.get(len..).unwrap_or_default();
            return Some(unit);
        }
        let rest = self.text.bytes().get(self.at..)?;
        if self.collator.is_natural && rest.first()?.is_ascii_digit() {
            return Some(self.digit_unit(rest));
        }
        if let Some(text) = self.text.unicode() {
            return self.unicode_unit(text.get(self.at..)?);
        }
        let (unit, len) = self.mac_unit(rest)?;
        self.at += len;
        Some(unit)
    }
}

impl Collator<'_> {
    /// Whether a character can be part of a unit that started before it.
    #[inline]
    pub(super) fn may_join_backward(&self, code: u16) -> bool {
        let byte = if code > 0xFF { (code >> 8) as u8 } else { code as u8 };
        self.table().has(byte, flag::CONTINUES | flag::CONSONANT)
            || self.is_natural && byte.is_ascii_digit()
    }
}
