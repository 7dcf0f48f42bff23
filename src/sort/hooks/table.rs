//! Hooks that read an order table of version 1. `source/m68k/sort_hooks.s` is the same in 68k code.

use super::{Projection, SortHooks, State, Which};
use crate::Error;
use crate::resource::order_table::{OrderTable, Rule, flag};

#[derive(Clone, Copy, Debug)]
pub(crate) struct TableHooks<'a>(pub OrderTable<'a>);

impl TableHooks<'_> {
    /// The rule that the fetch hook made this unit from, if any.
    fn rule_for(self, unit: u16) -> Option<Rule> {
        self.0.rules_from(unit.to_be_bytes()[0]).find(|rule| rule.unit == unit)
    }
}

impl SortHooks for TableHooks<'_> {
    fn init(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        // The common prefix may end inside a unit, as that of `ch` and `ci` does in Czech. So both
        // sides step back over every byte that could belong with the one after it.
        const MAY_JOIN_NEXT: u8 = flag::LEAD | flag::BEGINS | flag::CONTINUES | flag::VOWEL;
        let prefix = state.a.text.get(..state.a.next).unwrap_or_default();
        let back = prefix.iter().rev().take_while(|&&byte| self.0.has(byte, MAY_JOIN_NEXT)).count();
        state.a.advance(-(back as isize));
        state.b.advance(-(back as isize));
        Ok(())
    }

    fn fetch(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: Option<u16>,
    ) -> Result<Option<u16>, Error> {
        let (table, side) = (self.0, state.side(which));
        // The loop has taken the unit's first byte already, so the unit starts one byte back.
        let Some(text) = unit.and_then(|_| side.text.get(side.next.checked_sub(1)?..)) else {
            return Ok(None);
        };
        let (unit, take) = match (table.rule_at(text), text) {
            (Some(rule), _) => (rule.unit, rule.take.max(1)),
            // Half a 2-byte character counts as the end of the text.
            (None, &[lead]) if table.has(lead, flag::LEAD) => return Ok(None),
            (None, &[first, second, ..])
                if table.has(first, flag::LEAD)
                    || table.has(first, flag::VOWEL) && table.has(second, flag::CONSONANT) =>
            {
                (u16::from_be_bytes([first, second]), 2)
            }
            _ => return Ok(unit),
        };
        side.advance(isize::from(take) - 1);
        Ok(Some(unit))
    }

    fn project(
        &mut self,
        state: &mut State<'_>,
        which: Which,
        unit: u16,
    ) -> Result<Projection, Error> {
        let (table, [byte, low]) = (self.0, unit.to_be_bytes());
        let weigh = |byte, minor| u16::from_be_bytes([table.primary(byte), minor]);
        let (weight, is_ignorable, [first, second], rank) = match self.rule_for(unit) {
            Some(rule) => (rule.weight, rule.weight == 0, rule.expansion, rule.secondary),
            None if table.has(byte, flag::LEAD) => (weigh(byte, low), false, [0, 0], 0),
            // A leading vowel and its consonant, which expand to the consonant and then the vowel.
            None if low != 0 => (weigh(low, 0), false, [low, byte], 1),
            None => (weigh(byte, 0), table.has(byte, flag::IGNORABLE), [0, 0], 0),
        };
        let is_first_difference = !state.weak;
        let side = state.side(which);
        side.ignore = if is_ignorable { 0xFF } else { 0 };
        if second != 0 {
            (side.unit, side.pending) = (u16::from(first) << 8, second);
            if is_first_difference {
                side.after = rank;
            }
        }
        Ok(Projection::Final(weight))
    }

    fn vernier(&mut self, _: &mut State<'_>, _: Which, unit: u16) -> Result<Projection, Error> {
        let secondary = self
            .rule_for(unit)
            .map_or(self.0.secondary(unit.to_be_bytes()[0]), |rule| rule.secondary);
        Ok(Projection::Final(u16::from(secondary) << 8))
    }

    fn exit(&mut self, state: &mut State<'_>) -> Result<(), Error> {
        // Only an answer given after both texts have ended can have come from the vernier.
        if self.0.is_reversed && state.a.left == u16::MAX && state.b.left == u16::MAX {
            state.result = state.result.wrapping_neg();
        }
        Ok(())
    }
}
