//! The signs and patterns of numbers and money: from the `'ITLX'`, or else from the `'itl0'`.

use core::ops::{Index, IndexMut};

use crate::Error;
use crate::conventions::Conventions;
use crate::resource::{FormatTable, Itl0, ResourceType};
use crate::text::InlineText;

/// The bytes that stand for the fields of a money pattern.
pub(crate) const AMOUNT: u8 = 1;
pub(crate) const SYMBOL: u8 = 2;
pub(crate) const MINUS: u8 = 3;

pub(crate) const TEXT_LEN: usize = 32;
pub(crate) type SignText = InlineText<TEXT_LEN>;

/// The entries of the supplement's table, in its order. New ones go last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Symbol,
    Positive,
    Negative,
    Decimal,
    Group,
    Minus,
    MinimumGrouping,
    NotANumber,
    MoneyDecimals,
    MoneyDecimal,
    MoneyGroup,
}

const COUNT: usize = Sign::MoneyGroup as usize + 1;

/// The text of every [`Sign`].
#[derive(Clone, Debug)]
pub(crate) struct Signs([SignText; COUNT]);

impl Signs {
    pub const EMPTY: Self = Self([SignText::EMPTY; COUNT]);

    /// Fills empty signs from `entries`, the supplement's table, and falls back to the `'itl0'`.
    pub fn read<'a>(
        &mut self,
        from: &Conventions<'_>,
        itl0: Itl0<'_>,
        mut entries: impl Iterator<Item = &'a [u8]>,
    ) -> Result<(), Error> {
        let (symbol, gap) = split_symbol(from, itl0);
        let (first, last) = if itl0.symbol_leads() { (SYMBOL, AMOUNT) } else { (AMOUNT, SYMBOL) };
        // Build the pattern that the 'itl0' implies. Unused bytes stay NUL, and are dropped below.
        let mut positive = [first, 0, 0, 0, last];
        for (place, &byte) in positive[1..].iter_mut().zip(gap) {
            *place = byte;
        }
        let decimal = itl0.decimal_separator();
        let group = itl0.group_separator();
        // In the order of `Sign`. The empty ones are derived from the others afterwards.
        let apple: [&[u8]; COUNT] =
            [symbol, &positive, b"", decimal, group, b"-", b"1", b"NaN", b"2", b"", b""];
        for (text, field) in self.0.iter_mut().zip(&apple) {
            from.read_either(entries.next().unwrap_or_default(), field, text)?;
        }
        for (sign, other) in [(Sign::MoneyDecimal, Sign::Decimal), (Sign::MoneyGroup, Sign::Group)]
        {
            if self[sign].len() == 0 {
                self[sign] = self[other];
            }
        }
        if self[Sign::Negative].len() == 0 {
            let [before, after]: [&[u8]; 2] =
                if itl0.has_minus_sign() { [&[MINUS], b""] } else { [b"(", b")"] };
            let positive = self[Sign::Positive];
            self[Sign::Negative].push(&[before, positive.text(), after])?;
        }
        Ok(())
    }

    /// The value of an entry that is one ASCII digit.
    pub fn count(&self, sign: Sign) -> Result<u8, Error> {
        match self[sign].text() {
            [digit @ b'0'..=b'9'] => Ok(digit - b'0'),
            _ => Err(damaged("has a count that is not one digit")),
        }
    }
}

pub(super) const fn damaged(problem: &'static str) -> Error {
    Error::invalid("table", problem)
        .with_tag(FormatTable::Numbers.tag())
        .in_resource(ResourceType::ITLX.0)
}

impl Index<Sign> for Signs {
    type Output = SignText;

    fn index(&self, sign: Sign) -> &SignText {
        &self.0[sign as usize]
    }
}

impl IndexMut<Sign> for Signs {
    fn index_mut(&mut self, sign: Sign) -> &mut SignText {
        &mut self.0[sign as usize]
    }
}

/// Splits Apple's currency symbol into the symbol proper and the space between it and the amount.
/// That space goes into the pattern, so that it stays when the caller sets another symbol.
fn split_symbol<'a>(from: &Conventions<'_>, itl0: Itl0<'a>) -> (&'a [u8], &'a [u8]) {
    let field = itl0.currency_symbol();
    let no_break_space = from.encoding.and_then(|encoding| encoding.upper_byte(0xA0));
    let is_blank = |&&byte: &&u8| matches!(byte, 0 | b' ') || Some(byte) == no_break_space;
    if itl0.symbol_leads() {
        field.split_at(field.len() - field.iter().rev().take_while(is_blank).count())
    } else {
        let (gap, symbol) = field.split_at(field.iter().take_while(is_blank).count());
        (symbol, gap)
    }
}
