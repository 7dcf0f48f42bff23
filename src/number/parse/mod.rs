//! Reading numbers and money as a locale writes them.
//!
//! The text is folded first (see [`Typed`]). `marks` then deals with signs and currency symbols,
//! `digits` with what lies between them, and `pictured` with the sections of a picture.

mod digits;
mod marks;
mod parsed;
mod pictured;

use core::marker::PhantomData;

use arrayvec::ArrayString;

pub use parsed::ParsedNumber;

use super::currency::Currency;
use super::signs::Sign;
use super::{Numbers, Picture};
use crate::conventions::Conventions;
use crate::conventions::typed::{Folding, Typed};
use crate::resource::FormatTable;
use crate::text::render::unicode;
use crate::{Error, ErrorKind, Text, TextForm};
use marks::{Folded, Marks, Separators};

/// The room for folded text: the largest `f64` in groups, and its decimals.
const MAX_LEN: usize = 1024;

/// The room for a locale's words for all its currencies.
const WORDS_LEN: usize = 1024;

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
    /// The formatter for the same currency, which knows how the locale writes the others.
    numbers: Numbers,
    /// The separators of the locale's second set of digits.
    of_other_digits: Option<Separators>,
    /// A line for each currency that has words: its code, and the words with spaces between them.
    words: ArrayString<WORDS_LEN>,
    /// The form of text is only a marker, so that the code behind it is compiled once.
    form: PhantomData<fn(&F)>,
}

impl<F: ?Sized> NumberParser<F> {
    pub(crate) fn new(from: &Conventions<'_>) -> Result<Self, Error> {
        let numbers = Numbers::<str>::new(from, from.strings(FormatTable::CurrencySymbols)?)?;
        let folding = Folding::new(from)?;
        let mut words = ArrayString::new();
        for entry in from.strings(FormatTable::CurrencyWords)?.iter() {
            let problem = "are over 1,024 bytes";
            let full = Error::new(ErrorKind::LimitExceeded, "the words for currencies", problem);
            words.try_push_str(unicode(entry)).map_err(|_| full)?;
            words.try_push('\n').map_err(|_| full)?;
        }
        let other = from.strings(FormatTable::OtherNumbers)?;
        let of_other_digits = if other.is_empty() {
            None
        } else {
            let sign = |sign: Sign| other.get(sign as usize).filter(|text| !text.is_empty());
            let decimal = sign(Sign::Decimal).unwrap_or(numbers.plain.decimal.text());
            let group = sign(Sign::Group).unwrap_or(numbers.plain.group.text());
            Some(Separators::new(decimal, group, &folding)?)
        };
        Self::of(numbers, folding, of_other_digits, words)
    }

    fn of(
        numbers: Numbers,
        folding: Folding,
        of_other_digits: Option<Separators>,
        words: ArrayString<WORDS_LEN>,
    ) -> Result<Self, Error> {
        let Numbers { plain, percent, money, accounting, .. } = &numbers;
        // Those who write `12,34,567` read `1,234,567` too, and write it in some of their styles.
        let groupings = [plain, percent, money, accounting].map(|style| style.grouping);
        let arabic = Separators::new("٫".as_bytes(), "٬".as_bytes(), &folding)?;
        let marks_of = |style, other_style| -> Result<Marks, Error> {
            let mut marks = Marks::new(style, plain.minus().text(), &folding)?;
            marks.groupings[1] =
                groupings.into_iter().find(|&it| it != style.grouping).unwrap_or(3);
            let others =
                [Some(Separators::of(other_style, &folding)?), of_other_digits, Some(arabic)];
            for separators in others.into_iter().flatten() {
                marks.add_separators(separators);
            }
            Ok(marks)
        };
        let mut of_plain = marks_of(plain, money)?;
        of_plain.add_symbol(b"%", &folding)?;
        let mut of_money = marks_of(money, plain)?;
        of_money.decimals = Some(numbers.currency_decimals());
        // With no decimals or three, `1,500` or `1.500` is what the locale writes, so it is in no doubt.
        if of_money.separators.clashes_with(&of_plain.separators)
            && matches!(numbers.currency_decimals(), 1 | 2)
        {
            of_money.rival_separators = Some(of_plain.separators);
        }
        of_money.add_symbol(numbers.details.symbol.text(), &folding)?;
        if let Some(code) = numbers.currency_code() {
            let usual = Currency::find(code)?.usual_symbol();
            for symbol in words_for(&words, code).chain([code]).chain(usual) {
                of_money.add_symbol(symbol.as_bytes(), &folding)?;
            }
        }
        Ok(Self {
            folding,
            plain: of_plain,
            money: of_money,
            numbers,
            of_other_digits,
            words,
            form: PhantomData,
        })
    }

    /// The same locale's parser for the currency with this ISO 4217 code, in any letter case. It reads
    /// what [`Numbers::currency`] writes, and the code, and the locale's words for that currency.
    ///
    /// # Errors
    ///
    /// There is no such code. The message names the nearest ones.
    ///
    /// # Example
    ///
    /// ```
    /// let parser = itlkit::locales::EN_CA.number_parser()?;
    /// assert!(parser.parse_money("US$5.00").is_err());
    /// assert_eq!(parser.currency("USD")?.parse_money("US$5.00")?.to_scaled(2)?, 500);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn currency(&self, code: &str) -> Result<Self, Error> {
        Self::of(self.numbers.currency(code)?, self.folding, self.of_other_digits, self.words)
    }

    /// Reads money with another symbol than the locale's.
    ///
    /// # Errors
    ///
    /// The symbol is longer than 64 bytes.
    pub fn with_currency(mut self, symbol: &str) -> Result<Self, Error> {
        self.money.forget_currency();
        self.money.add_symbol(symbol.as_bytes(), &self.folding)?;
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

    /// Reads an amount of money. The currency's symbol, its code or a word for it may stand on either
    /// side, or be left out. Another currency is an error.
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

    /// Reads an amount that names any currency, by its code, the locale's symbol or a word. Returns
    /// that currency's code too.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse); or the text names no currency, or could name several. Only the last
    /// is [`Invalid`](ErrorKind::Invalid) with no offset.
    ///
    /// # Example
    ///
    /// ```
    /// let (amount, code) = itlkit::locales::DE_DE.number_parser()?.parse_any_currency("5,50 $")?;
    /// assert_eq!((amount.to_f64(), code), (5.5, "USD"));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn parse_any_currency(
        &self,
        text: &(impl Text<Form = F> + ?Sized),
    ) -> Result<(ParsedNumber, &'static str), Error> {
        self.read(text.as_text(), |text| {
            let mut found = None;
            let mut is_unclear = false;
            let mut error = Error::missing("the currency");
            for code in Currency::codes().filter(|code| self.may_name(text, code)) {
                match self.currency(code)?.money.read_named(text) {
                    // Where the locale's own currency shares a symbol or word, that is the one meant.
                    Ok(amount) if self.numbers.currency_code() == Some(code) => {
                        return Ok((amount, code));
                    }
                    Ok(amount) => is_unclear |= found.replace((amount, code)).is_some(),
                    Err(other) => error = further(error, other),
                }
            }
            if is_unclear {
                return Err(Error::invalid("the currency", "could be more than one"));
            }
            found.ok_or(error)
        })
    }

    /// A quick test that spares the making of a parser for each of 300 currencies.
    fn may_name(&self, text: &str, code: &str) -> bool {
        let Some(currency) = Currency::of_code(code.as_bytes()) else { return false };
        let own = self.numbers.rules.symbol(currency.code).map(unicode);
        let mut names =
            words_for(&self.words, code).chain([code]).chain(own).chain(currency.usual_symbol());
        names.any(|name| {
            let folded: Folded = self.folding.fold_own(name.as_bytes()).unwrap_or_default();
            text.contains(folded.trim_end_matches('.').split(' ').next().unwrap_or_default())
        })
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
    fn read<T>(&self, text: &F, read: impl Fn(&str) -> Result<T, Error>) -> Result<T, Error> {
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
        Self {
            plain: self.plain.clone(),
            money: self.money.clone(),
            numbers: self.numbers.clone(),
            ..*self
        }
    }
}

fn words_for<'w>(words: &'w str, code: &str) -> impl Iterator<Item = &'w str> + use<'w> {
    words.lines().find_map(|line| line.strip_prefix(code)).unwrap_or_default().split_whitespace()
}

/// Of two ways to read a text, the one that got further has the better message.
fn further(first: Error, second: Error) -> Error {
    if second.offset() > first.offset() { second } else { first }
}
