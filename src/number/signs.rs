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
/// An entry of the table. "Not a number" is a whole phrase in some languages.
pub(crate) const ENTRY_LEN: usize = 48;
pub(crate) type SignEntry = InlineText<ENTRY_LEN>;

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
    /// The code of the locale's currency. With it, the symbol and the decimals may be empty.
    Currency,
    AccountingPositive,
    AccountingNegative,
    PercentPositive,
    PercentNegative,
    /// These four are the digits in each group but the last.
    Grouping,
    PercentGrouping,
    MoneyGrouping,
    AccountingGrouping,
}

const COUNT: usize = Sign::AccountingGrouping as usize + 1;

impl Sign {
    #[cfg(feature = "source")]
    pub const PATTERNS: [Self; 6] = [
        Self::Positive,
        Self::Negative,
        Self::AccountingPositive,
        Self::AccountingNegative,
        Self::PercentPositive,
        Self::PercentNegative,
    ];
}

/// Each sign that is the same as another unless it is given, after those that it depends on.
const SAME_AS: [(Sign, Sign); 7] = [
    (Sign::MoneyDecimal, Sign::Decimal),
    (Sign::MoneyGroup, Sign::Group),
    (Sign::AccountingPositive, Sign::Positive),
    (Sign::AccountingNegative, Sign::Negative),
    (Sign::PercentGrouping, Sign::Grouping),
    (Sign::MoneyGrouping, Sign::Grouping),
    (Sign::AccountingGrouping, Sign::MoneyGrouping),
];

/// The text of every [`Sign`].
#[derive(Clone, Debug)]
pub(crate) struct Signs([SignEntry; COUNT]);

impl Signs {
    pub const EMPTY: Self = Self([SignEntry::EMPTY; COUNT]);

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
        // The signs that this leaves empty are derived from the others afterwards.
        let mut apple: [&[u8]; COUNT] = [&[]; COUNT];
        for (sign, text) in [
            (Sign::Symbol, symbol),
            (Sign::Positive, &positive),
            (Sign::Decimal, decimal),
            (Sign::Group, group),
            (Sign::Minus, b"-"),
            (Sign::MinimumGrouping, b"1"),
            (Sign::NotANumber, b"NaN"),
            (Sign::MoneyDecimals, b"2"),
            (Sign::PercentPositive, &[AMOUNT, b'%']),
            (Sign::Grouping, b"3"),
        ] {
            apple[sign as usize] = text;
        }
        let own: [&[u8]; COUNT] = core::array::from_fn(|_| entries.next().unwrap_or_default());
        if !own[Sign::Currency as usize].is_empty() {
            apple[Sign::Symbol as usize] = &[];
            apple[Sign::MoneyDecimals as usize] = &[];
        }
        for (index, text) in self.0.iter_mut().enumerate() {
            from.read_either(own[index], apple[index], text)?;
        }

        let minus: [&[u8]; 2] = [&[MINUS], b""];
        let parentheses: [&[u8]; 2] = [b"(", b")"];
        let around_money = if itl0.has_minus_sign() { minus } else { parentheses };
        self.derive_negative(Sign::Negative, Sign::Positive, around_money)?;
        self.derive_negative(Sign::PercentNegative, Sign::PercentPositive, minus)?;
        for (sign, other) in SAME_AS {
            if self[sign].len() == 0 {
                self[sign] = self[other];
            }
        }
        Ok(())
    }

    /// Makes an empty negative pattern from the positive one, with a text on either side.
    fn derive_negative(
        &mut self,
        negative: Sign,
        positive: Sign,
        [before, after]: [&[u8]; 2],
    ) -> Result<(), Error> {
        if self[negative].len() > 0 {
            return Ok(());
        }
        let positive = self[positive];
        self[negative].push(&[before, positive.text(), after])
    }

    /// The digits in each group but the last, by one of the four entries for that.
    pub fn grouping(&self, sign: Sign) -> Result<u8, Error> {
        match self.count(sign)? {
            0 => Err(damaged("has groups of no digits")),
            digits => Ok(digits),
        }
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
    type Output = SignEntry;

    fn index(&self, sign: Sign) -> &SignEntry {
        &self.0[sign as usize]
    }
}

impl IndexMut<Sign> for Signs {
    fn index_mut(&mut self, sign: Sign) -> &mut SignEntry {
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
