//! The signs and patterns of numbers and money: the supplement's, or else Apple's.

use crate::Error;
use crate::resource::{FormatTable, Itl0, ResourceType};
use crate::writer::{Conventions, Piece};

/// The bytes that stand for the fields of a money pattern.
pub(crate) const AMOUNT: u8 = 1;
pub(crate) const SYMBOL: u8 = 2;
pub(crate) const MINUS: u8 = 3;

pub(crate) const SEPARATOR_LEN: usize = 8;
pub(crate) const TEXT_LEN: usize = 32;
pub(crate) const MONEY_DECIMALS: u8 = 2;

pub(crate) type Separator = Piece<SEPARATOR_LEN>;
pub(crate) type Text = Piece<TEXT_LEN>;

/// The content of the supplement's `'numb'` table, in its order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NumberSigns {
    pub decimal: Separator,
    pub group: Separator,
    pub minus: Separator,
    pub minimum_grouping: u8,
    pub not_a_number: Text,
}

/// The content of the supplement's `'cash'` table, in its order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MoneySigns {
    pub symbol: Text,
    /// For positive and negative amounts.
    pub patterns: [Text; 2],
    pub decimals: u8,
    pub decimal: Separator,
    pub group: Separator,
}

impl NumberSigns {
    pub fn read(from: &Conventions<'_>, itl0: Itl0<'_>) -> Result<Self, Error> {
        let [decimal, group, minus, grouping, not_a_number] = entries(from, FormatTable::Numbers)?;
        Ok(Self {
            decimal: from.either(decimal, itl0.decimal_separator())?,
            group: from.either(group, itl0.group_separator())?,
            minus: from.either(minus, b"-")?,
            minimum_grouping: count(grouping, "the minimum grouping")?.unwrap_or(1).max(1),
            not_a_number: from.either(not_a_number, b"NaN")?,
        })
    }
}

impl MoneySigns {
    pub fn read(
        from: &Conventions<'_>,
        itl0: Itl0<'_>,
        number: &NumberSigns,
    ) -> Result<Self, Error> {
        let [symbol, positive, negative, decimals, decimal, group] =
            entries(from, FormatTable::Money)?;
        let (apple_symbol, gap) = split_symbol(from, itl0);
        let gap: Text = from.either(&[], gap)?;
        let (first, last) = if itl0.symbol_leads() { (SYMBOL, AMOUNT) } else { (AMOUNT, SYMBOL) };
        let positive = match positive {
            [] => Piece::joined(&[&[first], gap.text(), &[last]])?,
            own => from.either(own, &[])?,
        };
        let negative = match negative {
            [] => Self::negative_of(positive.text(), itl0)?,
            own => from.either(own, &[])?,
        };
        let or_number =
            |own: &[u8], sign| if own.is_empty() { Ok(sign) } else { from.either(own, &[]) };
        Ok(Self {
            symbol: from.either(symbol, apple_symbol)?,
            patterns: [positive, negative],
            decimals: count(decimals, "the number of decimals")?.unwrap_or(MONEY_DECIMALS),
            decimal: or_number(decimal, number.decimal)?,
            group: or_number(group, number.group)?,
        })
    }

    /// The pattern for negative amounts where the supplement has none.
    pub fn negative_of(positive: &[u8], itl0: Itl0<'_>) -> Result<Text, Error> {
        if itl0.has_minus_sign() {
            Piece::joined(&[&[MINUS], positive])
        } else {
            Piece::joined(&[b"(", positive, b")"])
        }
    }
}

/// Apple's symbol, and the space between it and the amount, which another symbol keeps.
fn split_symbol<'a>(from: &Conventions<'_>, itl0: Itl0<'a>) -> (&'a [u8], &'a [u8]) {
    let field = itl0.currency_symbol();
    let is_blank = |&&byte: &&u8| {
        matches!(byte, 0 | b' ')
            || from.encoding.and_then(|set| set.decode_byte(byte)) == Some('\u{A0}')
    };
    if itl0.symbol_leads() {
        field.split_at(field.len() - field.iter().rev().take_while(is_blank).count())
    } else {
        let (gap, symbol) = field.split_at(field.iter().take_while(is_blank).count());
        (symbol, gap)
    }
}

fn entries<'a, const N: usize>(
    from: &Conventions<'a>,
    table: FormatTable,
) -> Result<[&'a [u8]; N], Error> {
    let mut strings = from.strings(table)?.iter();
    Ok([(); N].map(|()| strings.next().unwrap_or_default()))
}

fn count(entry: &[u8], name: &'static str) -> Result<Option<u8>, Error> {
    match entry {
        [] => Ok(None),
        [digit @ b'0'..=b'9'] => Ok(Some(digit - b'0')),
        _ => Err(Error::invalid(name, "is not one digit").in_resource(ResourceType::ITLX.0)),
    }
}
