//! The currencies of ISO 4217: their codes, their decimals and their usual symbols.

mod table;

use crate::{Error, ErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Currency {
    /// Three capitals.
    pub code: [u8; 3],
    pub decimals: u8,
}

impl Currency {
    /// Those in use come first.
    fn all() -> impl Iterator<Item = Self> {
        listed(table::CURRENT).chain(listed(table::OTHERS))
    }

    /// Every code.
    pub fn codes() -> impl Iterator<Item = &'static str> {
        let of =
            |records: &'static str| (0..records.len()).step_by(4).map(|at| &records[at..at + 3]);
        of(table::CURRENT).chain(of(table::OTHERS))
    }

    /// The currency with this code, in any letter case.
    pub fn of_code(code: &[u8]) -> Option<Self> {
        let code = <[u8; 3]>::try_from(code).ok()?.map(|letter| letter.to_ascii_uppercase());
        Self::all().find(|currency| currency.code == code)
    }

    /// The same, with an error that names the nearest codes.
    pub fn find(code: &str) -> Result<Self, Error> {
        Self::of_code(code.as_bytes()).ok_or_else(|| {
            Error::new(ErrorKind::Invalid, "the currency code", "is not one of ISO 4217")
                .with_suggestions(nearest(code))
        })
    }

    /// The symbol where a locale has none of its own. Most currencies have only their code.
    pub fn usual_symbol(self) -> Option<&'static str> {
        let mut entries = table::SYMBOLS.split(' ');
        entries.find(|entry| entry.as_bytes().starts_with(&self.code))?.get(self.code.len()..)
    }
}

fn listed(records: &'static str) -> impl Iterator<Item = Currency> {
    let records = records.as_bytes().as_chunks().0.iter();
    records.map(|&[first, second, third, digit]| Currency {
        code: [first, second, third],
        decimals: digit - b'0',
    })
}

/// The three currencies in use that someone who wrote `text` most likely meant.
fn nearest(text: &str) -> [[u8; 3]; 3] {
    let text = text.trim();
    // Those with a symbol of their own are the most traded, so they win a tie.
    let rank = |currency: Currency| (distance(text, currency), currency.usual_symbol().is_none());
    let mut found = [[0; 3]; 3];
    for place in 0..found.len() {
        let left = listed(table::CURRENT).filter(|currency| !found.contains(&currency.code));
        if let Some(best) = left.min_by_key(|&currency| rank(currency)) {
            found[place] = best.code;
        }
    }
    found
}

/// How unlike a currency's code a text is. Its symbol counts as the code, and so does `EURO`.
fn distance(text: &str, currency: Currency) -> usize {
    if !text.is_empty() && currency.usual_symbol().is_some_and(|symbol| symbol.ends_with(text)) {
        return 0;
    }
    let letter = |index: usize| text.as_bytes().get(index).map(u8::to_ascii_uppercase);
    let typed = [letter(0), letter(1), letter(2)];
    // A right letter in the wrong place costs half as much as a wrong one.
    let cost = |(&wanted, found): (&u8, Option<u8>)| {
        usize::from(found != Some(wanted)) + usize::from(!typed.contains(&Some(wanted)))
    };
    currency.code.iter().zip(typed).map(cost).sum()
}
