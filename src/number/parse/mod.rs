//! Reading numbers and money as a locale writes them.
//!
//! The text is folded first (see [`Typed`]). This file then deals with signs and currency symbols,
//! `digits` with what lies between them, and `pictured` with the sections of a picture.

mod digits;
mod parsed;
mod pictured;

use core::marker::PhantomData;

use arrayvec::ArrayString;

pub use parsed::ParsedNumber;

use super::signs::{SignText, TEXT_LEN};
use super::{Numbers, Picture};
use crate::conventions::Conventions;
use crate::conventions::typed::{Folding, Typed};
use crate::resource::FormatTable;
use crate::{Error, ErrorKind, Text, TextForm};
use digits::{DigitGrammar, NumberCursor};

/// The room for folded text: the largest `f64` in groups, and its decimals.
const MAX_LEN: usize = 1024;

/// A sign after folding, which can make it longer.
type Folded = ArrayString<{ 2 * TEXT_LEN }>;

/// Reads the numbers and money of one locale: from Unicode, or with `[u8]` from Mac bytes.
///
/// Groups may be left out, but those that are there must be right, so that another locale's number
/// is an error and never another value. It comes from
/// [`Locale::number_parser`](crate::Locale::number_parser), owns its data and allocates nothing.
///
/// # Example
///
/// ```
/// let parser = itlkit::locales::DE_DE.number_parser()?;
/// assert_eq!(parser.parse("1.234,5")?.to_f64(), 1234.5);
/// assert_eq!(parser.parse_money("-19,99 €")?.to_scaled(2)?, -1999);
///
/// let error = parser.parse("1.5").unwrap_err();
/// assert_eq!(error.to_string(), "the group separator at byte 1 has the wrong number of digits after it");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Debug)]
pub struct NumberParser<F: ?Sized = str> {
    folding: Folding,
    plain: Marks,
    money: Marks,
    /// The form of text is only a marker, so that the code behind it is compiled once.
    form: PhantomData<fn(&F)>,
}

/// The signs of numbers or of money, folded.
#[derive(Clone, Debug)]
struct Marks {
    decimal: Folded,
    group: Folded,
    /// The digits in each group but the last.
    grouping: u8,
    minus: Folded,
    not_a_number: Folded,
    /// The currency symbol; for plain numbers, the percent sign.
    symbol: Folded,
    /// Any other text of the money patterns, before and after the amount, for each sign.
    affixes: [[Folded; 2]; 2],
}

impl<F: ?Sized> NumberParser<F> {
    pub(crate) fn new(from: &Conventions<'_>) -> Result<Self, Error> {
        let numbers = Numbers::<str>::new(from, from.strings(FormatTable::CurrencySymbols)?)?;
        let folding = Folding::new(from)?;
        let fold = |text: &SignText| folding.fold_own(text.text());
        let marks = |style: &super::style::NumberStyle, symbol: Folded| -> Result<Marks, Error> {
            let [[before_positive, after_positive], [before_negative, after_negative]] =
                &style.affixes;
            Ok(Marks {
                decimal: fold(&style.decimal)?,
                group: fold(&style.group)?,
                grouping: style.grouping,
                minus: fold(numbers.plain.minus())?,
                not_a_number: folding.fold_own(style.not_a_number.text())?,
                symbol,
                affixes: [
                    [fold(before_positive)?, fold(after_positive)?],
                    [fold(before_negative)?, fold(after_negative)?],
                ],
            })
        };
        let plain = marks(&numbers.plain, folding.fold_own(b"%")?)?;
        let money = marks(&numbers.money, fold(&numbers.details.symbol)?)?;
        Ok(Self { folding, plain, money, form: PhantomData })
    }

    /// Reads money with another symbol than the locale's.
    ///
    /// # Errors
    ///
    /// The symbol is longer than 64 bytes.
    pub fn with_currency(mut self, symbol: &str) -> Result<Self, Error> {
        self.money.symbol = self.folding.fold_own(symbol.as_bytes())?;
        self.money.affixes = self.plain.affixes;
        Ok(self)
    }
}

impl<F: TextForm + ?Sized> NumberParser<F> {
    /// Reads a number. It may have an exponent or a percent sign, and is negative with a minus
    /// before or after it, or in parentheses.
    ///
    /// # Errors
    ///
    /// The text is something else, or longer than about 1,000 bytes. The error gives the offset.
    pub fn parse(&self, text: &(impl Text<Form = F> + ?Sized)) -> Result<ParsedNumber, Error> {
        self.read(text.as_text(), |text| self.plain.read(text))
    }

    /// Reads an amount of money. The symbol may stand on either side, or be left out.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse).
    pub fn parse_money(
        &self,
        text: &(impl Text<Form = F> + ?Sized),
    ) -> Result<ParsedNumber, Error> {
        self.read(text.as_text(), |text| self.money.read(text))
    }

    /// Reads a number as a picture of the same locale writes it, or else as [`parse`](Self::parse)
    /// does.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse).
    ///
    /// # Example
    ///
    /// ```
    /// let us = itlkit::locales::EN_US;
    /// let picture = us.picture("#,##0' CR';#,##0' DB'")?;
    /// assert_eq!(us.number_parser()?.parse_pictured("1,234 db", &picture)?.to_f64(), -1234.0);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn parse_pictured(
        &self,
        text: &(impl Text<Form = F> + ?Sized),
        picture: &Picture<F>,
    ) -> Result<ParsedNumber, Error> {
        self.read(text.as_text(), |text| {
            pictured::read::<F>(text, &picture.plan, &self.plain, &self.folding)
                .or_else(|error| self.plain.read(text).map_err(|other| further(error, other)))
        })
    }

    /// Folds the text, gives it to `read`, and points any error back into the original.
    fn read(
        &self,
        text: &F,
        read: impl Fn(&str) -> Result<ParsedNumber, Error>,
    ) -> Result<ParsedNumber, Error> {
        let typed = Typed::<MAX_LEN>::new(text, &self.folding)?;
        if typed.is_cut {
            return Err(Error::new(
                ErrorKind::LimitExceeded,
                "the text",
                "is too long for a number",
            ));
        }
        read(typed.text()).map_err(|error| typed.locate(error, text, &self.folding))
    }
}

impl<F: ?Sized> Clone for NumberParser<F> {
    fn clone(&self) -> Self {
        Self { plain: self.plain.clone(), money: self.money.clone(), ..*self }
    }
}

/// Of two ways to read a text, the one that got further has the better message.
fn further(first: Error, second: Error) -> Error {
    if second.offset() > first.offset() { second } else { first }
}

impl Marks {
    fn grammar(&self) -> DigitGrammar<'_> {
        DigitGrammar {
            marks: self,
            groups: [3, self.grouping],
            has_leading_zeros: false,
            passes_over: &|_| false,
        }
    }

    fn read(&self, text: &str) -> Result<ParsedNumber, Error> {
        self.read_freely(text).or_else(|error| {
            let positive = self.read_by_pattern(text, false);
            positive.or_else(|| self.read_by_pattern(text, true)).ok_or(error)
        })
    }

    /// Reads a number with exactly the texts around it that the locale writes for this sign.
    fn read_by_pattern(&self, text: &str, is_negative: bool) -> Option<ParsedNumber> {
        let [before, after] = &self.affixes[usize::from(is_negative)];
        let mut cursor = NumberCursor::new(text);
        if !cursor.skip(before) {
            return None;
        }
        let number = self.grammar().read(&mut cursor).ok()?;
        (cursor.skip(after) && cursor.finish().is_ok()).then(|| number.signed(is_negative))
    }

    /// Reads a number with its sign and its symbol wherever people put them, each at most once.
    fn read_freely(&self, text: &str) -> Result<ParsedNumber, Error> {
        let mut cursor = NumberCursor::new(text);
        let mut has_symbol = false;
        let mut skip_symbol = |cursor: &mut NumberCursor<'_>| {
            // The full stop of `kr.` is optional, and is no decimal point after `kr`.
            let symbols = [self.symbol.as_str(), self.symbol.trim_end_matches('.')];
            has_symbol = has_symbol
                || symbols.iter().any(|symbol| !symbol.is_empty() && cursor.skip(symbol));
        };
        skip_symbol(&mut cursor);
        let sign = self.read_leading_sign(&mut cursor);
        skip_symbol(&mut cursor);
        let number = self.grammar().read(&mut cursor)?;
        // On a price tag, the dash of `5,-` stands for no cents and is no minus.
        if cursor.is_after(&self.decimal) && cursor.take("-") {
            // It may be doubled.
            cursor.take("-");
        }
        skip_symbol(&mut cursor);
        let is_negative = match sign {
            Some(LeadingSign::Parenthesis) if !cursor.skip(")") => {
                cursor.finish()?;
                return Err(Error::missing("the closing parenthesis").at(text.len()));
            }
            Some(LeadingSign::Parenthesis | LeadingSign::Minus) => true,
            Some(LeadingSign::Plus) => false,
            // A minus may follow the number instead.
            None => cursor.skip("-"),
        };
        skip_symbol(&mut cursor);
        cursor.finish()?;
        let scale = if has_symbol && &self.symbol == "%" { -2 } else { 0 };
        Ok(number.scaled(scale)?.signed(is_negative))
    }

    fn read_leading_sign(&self, cursor: &mut NumberCursor<'_>) -> Option<LeadingSign> {
        if cursor.skip("(") {
            Some(LeadingSign::Parenthesis)
        } else if cursor.skip("-") || !self.minus.is_empty() && cursor.skip(&self.minus) {
            Some(LeadingSign::Minus)
        } else if cursor.skip("+") {
            Some(LeadingSign::Plus)
        } else {
            None
        }
    }
}

/// A sign before a number.
enum LeadingSign {
    /// Accountants put a negative amount in parentheses.
    Parenthesis,
    Minus,
    Plus,
}
