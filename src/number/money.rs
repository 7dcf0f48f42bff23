//! [`MoneyRules`]: all that it takes to write the money of a locale in any currency.
//!
//! A formatter outlives the resources that it was opened from, so it keeps these as bytes: three
//! string lists, one after another. They hold the [`BASICS`], the locale's symbols for currencies,
//! and its special currencies. The last two are as in the `'ITLX'`.

use super::signs::{Sign, Signs};
use crate::bytes::Bytes;
use crate::resource::{ResourceType, StringList};
use crate::text::HeldBytes;
use crate::{Error, ErrorKind};

/// Twice what any locale of CLDR needs.
const MAX_LEN: usize = 2048;

/// In the order of [`MoneyForms::of`].
const BASICS: [Sign; 6] = [
    Sign::Positive,
    Sign::Negative,
    Sign::AccountingPositive,
    Sign::AccountingNegative,
    Sign::MoneyDecimal,
    Sign::MoneyGroup,
];

/// The patterns and separators for one currency.
pub(super) struct MoneyForms<'r> {
    /// Each is for positive and negative amounts.
    pub standard: [&'r [u8]; 2],
    pub accounting: [&'r [u8]; 2],
    pub decimal: &'r [u8],
    pub group: &'r [u8],
}

impl<'r> MoneyForms<'r> {
    fn of(basics: StringList<'r>) -> Self {
        let mut strings = basics.iter();
        let mut next = || strings.next().unwrap_or_default();
        Self {
            standard: [next(), next()],
            accounting: [next(), next()],
            decimal: next(),
            group: next(),
        }
    }
}

/// A currency that a locale writes in a way of its own, as Cape Verde does `1$50`. Each has a
/// string for each of these, and an empty one changes nothing.
#[derive(Clone, Copy)]
pub(crate) enum SpecialCurrency {
    Code,
    Positive,
    Negative,
    AccountingPositive,
    AccountingNegative,
    Decimal,
    Group,
}

impl SpecialCurrency {
    pub const STRINGS: usize = Self::Group as usize + 1;

    /// Whether a string of the table is a pattern.
    #[cfg(feature = "source")]
    pub fn is_pattern(index: usize) -> bool {
        (Self::Positive as usize..=Self::AccountingNegative as usize)
            .contains(&(index % Self::STRINGS))
    }
}

#[derive(Clone, Debug)]
pub(super) struct MoneyRules(pub HeldBytes<MAX_LEN>);

impl MoneyRules {
    /// Fills empty rules.
    pub fn read(
        &mut self,
        signs: &Signs,
        symbols: StringList<'_>,
        specials: StringList<'_>,
    ) -> Result<(), Error> {
        self.push(&(BASICS.len() as u16).to_be_bytes())?;
        for sign in BASICS {
            self.push(&[signs[sign].len() as u8])?;
            self.push(signs[sign].text())?;
        }
        for list in [symbols, specials] {
            self.push(&(list.len() as u16).to_be_bytes())?;
            self.push(list.strings())?;
        }
        Ok(())
    }

    fn push(&mut self, bytes: &[u8]) -> Result<(), Error> {
        const FULL: Error = Error::new(
            ErrorKind::LimitExceeded,
            "the patterns and symbols of money",
            "are over 2,048 bytes",
        )
        .in_resource(ResourceType::ITLX.0);
        self.0.push(bytes).map(drop).ok_or(FULL)
    }

    fn lists(&self) -> [StringList<'_>; 3] {
        let bytes = Bytes::new(ResourceType::ITLX.0, self.0.bytes());
        let mut at = 0;
        core::array::from_fn(|_| {
            let list = StringList::parse(bytes, "table", at).unwrap_or_default();
            at += list.size();
            list
        })
    }

    /// The locale's own symbol for a currency, in UTF-8.
    pub fn symbol(&self, code: [u8; 3]) -> Option<&[u8]> {
        let [_, symbols, _] = self.lists();
        symbols.iter().find_map(|entry| entry.strip_prefix(&code))
    }

    /// The forms for a currency, or without a code the usual ones.
    pub fn forms(&self, code: Option<[u8; 3]>) -> MoneyForms<'_> {
        let [basics, _, specials] = self.lists();
        let mut forms = MoneyForms::of(basics);
        let mut codes =
            specials.iter().skip(SpecialCurrency::Code as usize).step_by(SpecialCurrency::STRINGS);
        let Some(place) = codes.position(|listed| code.is_some_and(|code| code == listed)) else {
            return forms;
        };
        let special = |string: SpecialCurrency| {
            let text = specials.get(place * SpecialCurrency::STRINGS + string as usize);
            text.filter(|text| !text.is_empty())
        };
        let [positive, negative] = &mut forms.standard;
        let [accounting_positive, accounting_negative] = &mut forms.accounting;
        for (text, string) in [
            (positive, SpecialCurrency::Positive),
            (negative, SpecialCurrency::Negative),
            (accounting_positive, SpecialCurrency::AccountingPositive),
            (accounting_negative, SpecialCurrency::AccountingNegative),
            (&mut forms.decimal, SpecialCurrency::Decimal),
            (&mut forms.group, SpecialCurrency::Group),
        ] {
            *text = special(string).unwrap_or(text);
        }
        forms
    }
}

/// ICU's rule: digits may touch a symbol only where it has a currency sign or a space.
pub(crate) fn may_touch_digits(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '$' | '¢'..='¥' | '֏' | '؋' | '৲' | '৳' | '૱' | '௹' | '฿' | '៛')
        || matches!(
            character,
            '\u{20A0}'..='\u{20CF}' | '\u{FDFC}' | '＄' | '￠' | '￡' | '￥' | '￦'
        )
}
