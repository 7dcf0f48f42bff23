//! The second step of comparing: the primary weights from the first difference on. `plain` is the reference.
//!
//! In Hungarian, `kasza` and `kastély` first differ in `z` and `t`. The `z` may belong to the `s` before it, so
//! the walk goes back to that, and then reads `sz` against `s`. It keeps no minor weights, so it needs no
//! [cluster](super::letters::Cluster): no unit that it takes has more than two primary weights.

use core::cmp::Ordering;
use core::num::NonZeroUsize;

use super::letters::tables::{Found, row};
use super::letters::{Joined, Letter, Letters, flag};
use crate::TextForm;
use crate::unicode::{CollationElement, MappingEntry, utf8};

/// For so many steps, the walk looks whether the texts are the same from there on. Looking at every step
/// would take quadratic time.
const EARLY_STEPS: usize = 3;

/// A place in a text.
struct Cursor {
    at: usize,
    /// The second weight of the last unit, if that is not out yet. Else 0.
    pending: u32,
}

/// The primary weights of a unit, and its length. It fits in two registers.
#[derive(Clone, Copy)]
struct Weighed {
    /// The first is lowest. Each may be 0 for none.
    primaries: u64,
    len: NonZeroUsize,
}

impl Weighed {
    #[inline(always)]
    fn new([first, second]: [u32; 2], len: usize) -> Option<Self> {
        Some(Self {
            primaries: u64::from(second) << 32 | u64::from(first),
            len: len.try_into().ok()?,
        })
    }
}

impl<F: TextForm + ?Sized> Letters<'_, F> {
    /// A first try at the [`walk`](Self::walk), for letters that stand alone and have weights of one byte. It
    /// makes no call. Most texts that come here tie in one letter, as `é` and `e` do, and differ in the next.
    #[inline(always)]
    pub(super) fn walk_over_lone_letters(self, a: &[u8], b: &[u8], at: usize) -> Option<Ordering> {
        // A character with more bytes is in neither row, and is declined.
        let is_inside = F::IS_UNICODE && a.get(at).copied().is_some_and(utf8::is_continuation);
        let start = at.checked_sub(is_inside.into())?;
        let mut a = a.get(start..)?;
        let mut b = b.get(start..)?;
        loop {
            let x = self.take_lone_letter(&mut a)?;
            let y = self.take_lone_letter(&mut b)?;
            if x != y {
                return (!self.may_take_mark(a) && !self.may_take_mark(b)).then_some(x.cmp(&y));
            }
            if x == 0 {
                return None;
            }
        }
    }

    /// The weight of the first letter, if it is in the rows of those that stand alone; 0 at the end.
    #[inline(always)]
    fn take_lone_letter(self, text: &mut &[u8]) -> Option<u8> {
        let (index, rest) = match **text {
            [] => return Some(0),
            [byte, ref rest @ ..] if !F::IS_UNICODE || byte.is_ascii() => (byte.into(), rest),
            [lead, second @ 0x80..0xC0, ref rest @ ..] => {
                let page = usize::from(lead.wrapping_sub(self.tables.facts.first_lead));
                // The window starts at slot $80, which is also the lowest second byte.
                (64 * page + usize::from(second), rest)
            }
            _ => return None,
        };
        *text = rest;
        // The second row goes on where the first ends.
        let weight = *self.tables.slots[row::ALONE..=row::MORE_ALONE].as_flattened().get(index)?;
        (weight > self.collator.limits.floor).then_some(weight)
    }

    /// Whether a letter of those rows may be changed by the text after it.
    #[inline(always)]
    fn may_take_mark(self, rest: &[u8]) -> bool {
        F::IS_UNICODE && self.set_off_at(rest, 0) & flag::TAKES_MARK != 0
    }

    /// The texts must be the same before `at`, except that they may start with two forms of one letter
    /// that have one length and stand alone.
    #[inline(always)]
    pub(super) fn walk(self, a: &[u8], b: &[u8], at: usize) -> Option<Ordering> {
        let mut at = self.character_start(a, b, at);
        if at != 0 && self.set_off_at(a, at) | self.set_off_at(b, at) != 0 {
            at = self.start_of_walk(a, b, at);
        }
        let mut in_a = Cursor { at, pending: 0 };
        let mut in_b = Cursor { at, pending: 0 };
        let mut steps = 0;
        loop {
            let x = self.next_primary(a, &mut in_a)?;
            let y = self.next_primary(b, &mut in_b)?;
            if x != y {
                return Some(x.cmp(&y));
            }
            if x == Letter::END.primary {
                return None;
            }
            // All the letters will tie, as in `Apple` and `apple`.
            let may_be_same = a.len() == b.len() && a.last() == b.last() && steps < EARLY_STEPS;
            if may_be_same && a.get(in_a.at..) == b.get(in_b.at..) {
                return None;
            }
            steps += 1;
        }
    }

    /// Goes back from the start of a character, for as long as the one before may have a say in it.
    #[inline(never)]
    fn start_of_walk(self, a: &[u8], b: &[u8], mut at: usize) -> usize {
        /// The most bytes of a first letter that the texts may spell differently.
        const FIRST_LETTER_LEN: usize = 2;
        loop {
            let is_split = |text| self.set_off_at(text, at) == 0 || self.splits_pair(text, at);
            if at == 0 || is_split(a) && is_split(b) {
                return at;
            }
            if at <= FIRST_LETTER_LEN || self.has_leads() {
                return 0;
            }
            let start = self.character_start(a, a, at - 1);
            let previous = self.at(a, start);
            let minds =
                if start + previous.len == at { previous.letter.flags } else { flag::UNKNOWN };
            if minds & flag::MINDS_NEXT == 0 {
                return at;
            }
            if minds & flag::set_off_by(self.at(a, at).letter.flags | self.at(b, at).letter.flags)
                == 0
            {
                return at;
            }
            at = start;
        }
    }

    #[inline(always)]
    fn next_primary(self, text: &[u8], cursor: &mut Cursor) -> Option<u32> {
        loop {
            if cursor.pending != 0 {
                return Some(core::mem::take(&mut cursor.pending));
            }
            let at = cursor.at;
            let Some(&first) = text.get(at) else { return Some(Letter::END.primary) };
            let (weight, len) = if F::IS_UNICODE && !first.is_ascii() {
                (self.weight_in_window(text, at).unwrap_or(0), 2)
            } else {
                (self.row(row::ALONE)[usize::from(first)], 1)
            };
            if weight > self.collator.limits.floor
                && (!F::IS_UNICODE || self.set_off_at(text, at + len) & flag::TAKES_MARK == 0)
            {
                cursor.at += len;
                return Some(u32::from(weight) << 24);
            }
            let Weighed { primaries, len } = self.weigh_first_unit(&text[at..])?;
            cursor.at += len.get();
            cursor.pending = (primaries >> 32) as u32;
            if primaries as u32 != 0 {
                return Some(primaries as u32);
            }
        }
    }

    #[inline(never)]
    fn weigh_first_unit(self, text: &[u8]) -> Option<Weighed> {
        let Found { letter, len } = self.at(text, 0);
        let stops = letter.flags & self.collator.limits.stops;
        let is_separate = letter.flags & flag::MINDS_NEXT == 0
            || letter.flags & self.set_off_at(text, len) == 0
            || self.splits_pair(text, len);
        match stops {
            0 if is_separate => Weighed::new([letter.primary, 0], len),
            0 => self.weigh_with_next(text, letter.primary, letter.flags, len),
            // In a table of version 1, what follows dropped punctuation may join what is before it.
            flag::PUNCTUATION if is_separate && self.collator.table.levels().is_some() => {
                Weighed::new([0; 2], len)
            }
            _ => None,
        }
    }

    /// Takes the primary weight, the flags and the length of the text's first letter.
    #[inline(never)]
    fn weigh_with_next(self, text: &[u8], primary: u32, flags: u16, len: usize) -> Option<Weighed> {
        let next = self.at(text, len);
        if F::IS_UNICODE && flags & flag::set_off_by(next.letter.flags) == flag::ENDS_WITH_MARK {
            return Weighed::new([primary, 0], self.end_of_accents(text, len)?);
        }
        let first = Found { letter: Letter { flags, ..Letter::plain(primary) }, len };
        match self.join(first, next, text)? {
            Joined::Separate => Weighed::new([primary, 0], len),
            Joined::Swapped if next.letter.has(self.collator.limits.stops) => None,
            Joined::Swapped => Weighed::new([next.letter.primary, primary], len + next.len),
            Joined::Contraction(entry, len) => Weighed::new(self.primaries_of(entry)?, len),
        }
    }

    /// The end of a run of marks that have no primary weights and no rules. Their order does not matter here.
    fn end_of_accents(self, text: &[u8], mut at: usize) -> Option<usize> {
        loop {
            let Found { letter, len } = self.rarely_at(text, at);
            if !letter.has(flag::IS_MARK) {
                return Some(at);
            }
            if letter.primary != 0 || letter.has(flag::IRREGULAR | flag::STARTS | flag::TAKES_MARK)
            {
                return None;
            }
            at += len;
        }
    }

    /// The primary weights of a contraction, unless they are too many, or an option may change them.
    #[inline(always)]
    fn primaries_of(self, entry: MappingEntry) -> Option<[u32; 2]> {
        let primary = |record| CollationElement::read(record).primary;
        let primaries =
            match (entry.plain_primary(), entry.list(self.collator.tailoring.as_ref()?.pool)) {
                (Some(only), _) => [only, 0],
                (None, [only]) => [primary(only), 0],
                (None, [first, second]) => [primary(first), primary(second)],
                _ => return None,
            };
        let is_usable =
            |&it: &u32| it != Letter::END.primary && !self.collator.settings.is_ignored(it);
        primaries.iter().all(is_usable).then_some(primaries)
    }
}
