//! [`Numbers`], the public formatter for numbers, percentages and money.
//!
//! It holds a [`NumberStyle`] for each kind of value, which does the writing.

use core::marker::PhantomData;

use super::currency::Currency;
use super::money::{MoneyRules, may_touch_digits};
use super::signs::{Sign, SignText, Signs, TEXT_LEN, damaged};
use super::style::{NumberStyle, PatternTexts, Precision};
use super::{FormattedNumber, Number, Picture};
use crate::conventions::{Conventions, DigitSet};
use crate::encoding::Encoding;
use crate::resource::{FormatTable, Itl0, StringList};
use crate::text::render::unicode;
use crate::text::{HeldBytes, InlineText};
use crate::{Error, TextForm};

/// What a float shows unless told otherwise, as in ICU.
const FLOAT_PRECISION: Precision = Precision::new(3, true);

/// Writes the numbers and money of one locale: as Unicode, or with `[u8]` as Mac bytes.
///
/// It comes from [`Locale::numbers`](crate::Locale::numbers), has no lifetime and allocates
/// nothing. Unless you [choose](FormattedNumber::rounding), rounding is half to even on the exact
/// value. As in ICU, a negative value that rounds to zero keeps its sign.
#[derive(Debug)]
pub struct Numbers<F: ?Sized = str> {
    pub(super) plain: NumberStyle,
    pub(super) percent: NumberStyle,
    pub(super) money: NumberStyle,
    pub(super) accounting: NumberStyle,
    pub(super) details: Details,
    pub(super) rules: MoneyRules,
    /// The character set of Mac bytes, if it is known.
    pub(super) encoding: Option<Encoding>,
    /// The form of text is only a marker.
    pub(super) form: PhantomData<fn(&F)>,
}

/// The currency of a [`Numbers`], and what else its styles do not say.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Details {
    /// Empty if the currency is known only by its symbol.
    pub(super) code: InlineText<3>,
    pub(super) symbol: SignText,
    pub(super) decimals: u8,
    pub(super) drops_zeros: bool,
    pub(super) list_separator: InlineText<8>,
}

impl<F: ?Sized> Numbers<F> {
    /// A number in groups. An exact value shows the decimals that it has, and a float up to three;
    /// see [`FormattedNumber::decimals`].
    #[inline]
    pub fn number<'f>(&'f self, value: impl Into<Number<'f>>) -> FormattedNumber<'f, F> {
        let number = value.into();
        let own = number.own_decimals().map(|decimals| Precision::new(decimals, false));
        FormattedNumber::new(&self.plain, number, own.unwrap_or(FLOAT_PRECISION))
    }

    /// A fraction as a percentage, with no decimals unless you ask for them. A float counts as its
    /// shortest decimal form.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::locales;
    ///
    /// assert_eq!(locales::EN_US.numbers()?.percent(0.19).to_string(), "19%");
    /// assert_eq!(format!("{:.1}", locales::EN_US.numbers()?.percent(0.077)), "7.7%");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn percent<'f>(&'f self, fraction: impl Into<Number<'f>>) -> FormattedNumber<'f, F> {
        FormattedNumber::new(&self.percent, fraction.into().times_100(), Precision::new(0, false))
    }

    /// An amount of money, in whole units such as dollars.
    #[inline]
    pub fn money<'f>(&'f self, amount: impl Into<Number<'f>>) -> FormattedNumber<'f, F> {
        FormattedNumber::new(&self.money, amount.into(), self.money_precision())
    }

    /// An amount as the locale's accountants write it, which often puts a negative one in parentheses.
    #[inline]
    pub fn accounting<'f>(&'f self, amount: impl Into<Number<'f>>) -> FormattedNumber<'f, F> {
        FormattedNumber::new(&self.accounting, amount.into(), self.money_precision())
    }

    #[inline]
    fn money_precision(&self) -> Precision {
        Precision::new(self.details.decimals.into(), self.details.drops_zeros)
    }

    /// An amount of money in units of its last decimal, such as cents. Their size follows from
    /// [`currency_decimals`](Self::currency_decimals); [`Number::scaled`] lets you state it.
    #[inline]
    pub fn minor_units(&self, units: impl Into<i128>) -> FormattedNumber<'_, F> {
        self.money(Number::scaled(units, self.details.decimals))
    }

    /// The number of decimals that money shows. Apple's fields cannot say, so without an `'ITLX'`,
    /// and in Mac bytes, it is 2 until you choose a currency.
    pub const fn currency_decimals(&self) -> u8 {
        self.details.decimals
    }

    /// The currency's code in ISO 4217; `None` if it is known only by its symbol, as in Apple's fields.
    pub fn currency_code(&self) -> Option<&str> {
        Some(unicode(self.details.code.text())).filter(|code| !code.is_empty())
    }
}

impl<F: TextForm + ?Sized> Numbers<F> {
    /// `symbols` are the locale's for other currencies, which Mac bytes use too.
    pub(crate) fn new(from: &Conventions<'_>, symbols: StringList<'_>) -> Result<Self, Error> {
        let itl0 = Itl0::parse(from.data)?;
        let mut signs = Signs::EMPTY;
        signs.read(from, itl0, sign_entries(from)?)?;
        let plain = plain_style(from, &signs)?;
        let money = NumberStyle { has_leading_zero: itl0.has_leading_zero(), ..plain };
        let mut numbers = Self {
            plain,
            percent: NumberStyle { grouping: signs.grouping(Sign::PercentGrouping)?, ..plain },
            money: NumberStyle { grouping: signs.grouping(Sign::MoneyGrouping)?, ..money },
            accounting: NumberStyle {
                grouping: signs.grouping(Sign::AccountingGrouping)?,
                ..money
            },
            details: Details {
                code: InlineText::EMPTY,
                symbol: signs[Sign::Symbol].resized()?,
                decimals: 0,
                drops_zeros: !itl0.has_trailing_zeros(),
                list_separator: InlineText::EMPTY,
            },
            rules: MoneyRules(HeldBytes::empty()),
            encoding: from.encoding,
            form: PhantomData,
        };
        // Numbers do not need the list separator, so one with no Unicode form must not stop them.
        let separator = &mut numbers.details.list_separator;
        if from.read_either(&[], itl0.list_separator(), separator).is_err() || separator.len() == 0
        {
            *separator = InlineText::of(b";");
        }
        let patterns = [signs[Sign::PercentPositive].text(), signs[Sign::PercentNegative].text()];
        let texts = PatternTexts { minus: plain.minus().text(), symbol: &[], gaps: [&[]; 2] };
        numbers.percent.set_patterns(patterns, texts)?;
        numbers.rules.read(&signs, symbols, from.strings(FormatTable::SpecialCurrencies)?)?;
        numbers.set_first_currency(&signs, from.options.currency)?;
        Ok(numbers)
    }

    /// Takes the currency that the locale's name chose, or else the locale's own.
    fn set_first_currency(&mut self, signs: &Signs, chosen: Option<[u8; 3]>) -> Result<(), Error> {
        let code = chosen.as_ref().map_or(signs[Sign::Currency].text(), |code| code);
        if chosen.is_none() && (code.is_empty() || signs[Sign::Symbol].len() > 0) {
            // A stated symbol stands in its patterns as they are, with no space added.
            self.set_styles(None, [false; 2])?;
        } else {
            let unknown = damaged("has a currency code that is not one of ISO 4217");
            self.set_currency(Currency::of_code(code).ok_or(unknown)?)?;
        }
        if chosen.is_none() && signs[Sign::MoneyDecimals].len() > 0 {
            self.details.decimals = signs.count(Sign::MoneyDecimals)?;
        }
        Ok(())
    }

    /// The same locale's formatter for the currency with this ISO 4217 code, in any letter case. It
    /// has the locale's symbol for that currency, and the currency's decimals. In Mac bytes, the
    /// code stands in for a symbol that the character set lacks.
    ///
    /// # Errors
    ///
    /// There is no such code. The message names the nearest ones.
    ///
    /// # Example
    ///
    /// ```
    /// let numbers = itlkit::locales::EN_US.numbers()?;
    /// assert_eq!(numbers.currency("EUR")?.money(5).to_string(), "€5.00");
    /// assert_eq!(numbers.currency("kwd")?.money(1.5).to_string(), "KWD\u{A0}1.500");
    /// assert!(numbers.currency("EURO").unwrap_err().to_string().contains("the nearest are EUR"));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn currency(&self, code: &str) -> Result<Self, Error> {
        let currency = Currency::find(code)?;
        let mut numbers = self.clone();
        numbers.set_currency(currency)?;
        Ok(numbers)
    }

    fn set_currency(&mut self, currency: Currency) -> Result<(), Error> {
        let code = unicode(&currency.code);
        let own = self.rules.symbol(currency.code).map(unicode);
        let mut symbol = own.or(currency.usual_symbol()).unwrap_or(code);
        let room = &mut [0; TEXT_LEN];
        let bytes = if F::IS_UNICODE || symbol.is_ascii() {
            symbol.as_bytes()
        } else if let Some(Ok(bytes)) = self.encoding.map(|set| set.write_encoded(symbol, room)) {
            bytes
        } else {
            symbol = code;
            code.as_bytes()
        };
        self.details.symbol = SignText::EMPTY;
        self.details.symbol.push(&[bytes])?;
        self.details.code = InlineText::of(&currency.code);
        self.details.decimals = currency.decimals;
        let ends = [symbol.chars().next(), symbol.chars().next_back()];
        let needs_gaps = ends.map(|end| end.is_some_and(|end| !may_touch_digits(end)));
        self.set_styles(Some(currency.code), needs_gaps)
    }

    /// The same patterns for a currency that you give by its symbol. A space keeps a letter apart
    /// from the digits.
    ///
    /// # Errors
    ///
    /// The symbol, with the signs beside it, is longer than 32 bytes.
    ///
    /// # Example
    ///
    /// ```
    /// let numbers = itlkit::locales::EN_US.numbers()?;
    /// assert_eq!(numbers.with_currency("¥", 0)?.money(1500).to_string(), "¥1,500");
    /// assert_eq!(numbers.with_currency("KWD", 3)?.money(1.5).to_string(), "KWD\u{A0}1.500");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn with_currency(
        &self,
        symbol: &(impl crate::Text<Form = F> + ?Sized),
        decimals: u8,
    ) -> Result<Self, Error> {
        let symbol = symbol.as_text();
        // The symbol's first and last character. Of Mac bytes, only ASCII ones are looked at.
        let ends = match symbol.unicode() {
            Some(text) => [text.chars().next(), text.chars().next_back()],
            None => {
                let ends = [symbol.bytes().first(), symbol.bytes().last()];
                ends.map(|end| end.filter(|byte| byte.is_ascii()).map(|&byte| byte.into()))
            }
        };
        let needs_gaps = ends.map(|end| end.is_some_and(|end| end.is_alphanumeric() || end == '.'));
        let mut numbers = self.clone();
        numbers.details =
            Details { code: InlineText::EMPTY, symbol: SignText::EMPTY, decimals, ..self.details };
        numbers.details.symbol.push(&[symbol.bytes()])?;
        numbers.set_styles(None, needs_gaps)?;
        Ok(numbers)
    }

    /// Makes the two styles of money for the current symbol. `needs_gaps` says whether its start and
    /// its end must be kept apart from the digits.
    fn set_styles(&mut self, code: Option<[u8; 3]>, needs_gaps: [bool; 2]) -> Result<(), Error> {
        let space = if F::IS_UNICODE { "\u{A0}" } else { " " }.as_bytes();
        let texts = PatternTexts {
            minus: self.plain.minus().text(),
            symbol: self.details.symbol.text(),
            gaps: needs_gaps.map(|needs_gap| if needs_gap { space } else { &[] }),
        };
        let forms = self.rules.forms(code);
        for (style, patterns) in
            [(&mut self.money, forms.standard), (&mut self.accounting, forms.accounting)]
        {
            for (separator, text) in
                [(&mut style.decimal, forms.decimal), (&mut style.group, forms.group)]
            {
                *separator = SignText::EMPTY;
                separator.push(&[text])?;
            }
            style.set_patterns(patterns, texts)?;
        }
        Ok(())
    }

    /// The symbol that money shows.
    pub fn currency_symbol(&self) -> &F {
        F::from_output(self.details.symbol.text())
    }

    /// What separates the items of a list of numbers, or the fields of a CSV file: the list
    /// separator of the `'itl0'`.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::number::FormattedNumber;
    ///
    /// let numbers = itlkit::locales::DE_DE.numbers()?;
    /// let values = [1.5, 2.25].map(|value| numbers.number(value));
    /// let mut row = String::new();
    /// FormattedNumber::push_joined(values, numbers.list_separator(), &mut row);
    /// assert_eq!(row, "1,5;2,25");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn list_separator(&self) -> &F {
        F::from_output(self.details.list_separator.text())
    }

    /// Compiles a [`Picture`] whose `¤` stands for this formatter's currency.
    ///
    /// # Errors
    ///
    /// As [`Locale::picture`](crate::Locale::picture).
    ///
    /// # Example
    ///
    /// ```
    /// let picture = itlkit::locales::EN_US.numbers()?.currency("GBP")?.picture("¤#,##0 (¤¤)")?;
    /// assert_eq!(picture.format(1500).to_string(), "£1,500 (GBP)");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn picture(&self, picture: &str) -> Result<Picture<F>, Error> {
        Picture::new(picture, self)
    }
}

impl<F: ?Sized> Clone for Numbers<F> {
    fn clone(&self) -> Self {
        Self { rules: self.rules.clone(), ..*self }
    }
}

/// The supplement's signs, with those of its second set of digits in their place if that is chosen.
fn sign_entries<'a>(from: &Conventions<'a>) -> Result<impl Iterator<Item = &'a [u8]>, Error> {
    let mut main = from.strings(FormatTable::Numbers)?.iter();
    let other = if from.options.has_other_signs {
        from.strings(FormatTable::OtherNumbers)?
    } else {
        StringList::default()
    };
    let mut other = other.iter();
    Ok(core::iter::repeat_with(move || {
        let main = main.next().unwrap_or_default();
        other.next().filter(|other| !other.is_empty()).unwrap_or(main)
    }))
}

fn plain_style(from: &Conventions<'_>, signs: &Signs) -> Result<NumberStyle, Error> {
    let mut digits = DigitSet::ASCII;
    digits.read(from)?;
    if from.is_unicode {
        return NumberStyle::of_numbers(signs, digits, "∞".as_bytes());
    }
    match from.encoding.and_then(|set| set.upper_byte('∞'.into())) {
        Some(byte) => NumberStyle::of_numbers(signs, digits, &[byte]),
        None => NumberStyle::of_numbers(signs, digits, b"INF"),
    }
}
