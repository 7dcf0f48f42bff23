//! Reads what stands around the digits of a typed number: its sign, and its currency or percent sign.

use arrayvec::{ArrayString, ArrayVec};

use super::ParsedNumber;
use super::digits::{DigitGrammar, NumberCursor};
use crate::conventions::typed::Folding;
use crate::number::signs::TEXT_LEN;
use crate::number::style::NumberStyle;
use crate::{Error, ErrorKind};

/// A sign after folding, which can make it longer.
pub(super) type Folded = ArrayString<{ 2 * TEXT_LEN }>;

/// What ends a whole amount in Sweden and in India, as `,-` does elsewhere.
const NO_CENTS: [&str; 2] = [":-", "/-"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Separators {
    pub decimal: Folded,
    pub group: Folded,
}

impl Separators {
    pub fn new(decimal: &[u8], group: &[u8], folding: &Folding) -> Result<Self, Error> {
        Ok(Self { decimal: folding.fold_own(decimal)?, group: folding.fold_own(group)? })
    }

    pub fn clashes_with(&self, other: &Self) -> bool {
        self.group == other.decimal || self.decimal == other.group
    }

    pub fn of(style: &NumberStyle, folding: &Folding) -> Result<Self, Error> {
        Self::new(style.decimal.text(), style.group.text(), folding)
    }
}

/// The signs of numbers or of money, folded.
#[derive(Clone, Debug)]
pub(super) struct Marks {
    pub separators: Separators,
    /// Those that the locale uses elsewhere. They are tried if the text does not fit the first.
    other_separators: ArrayVec<Separators, 3>,
    /// Separators of the locale that would give `1.500` another value. `en_DE` writes `1.234,5`, but
    /// `€1,234.50`.
    pub rival_separators: Option<Separators>,
    /// The digits in each group but the last: in this style, and in another of the locale.
    pub groupings: [u8; 2],
    /// Those of the currency; `None` for plain numbers.
    pub decimals: Option<u8>,
    has_leading_zero: bool,
    pub minus: Folded,
    pub not_a_number: Folded,
    /// The currency's symbols, code and words, each on a line; for plain numbers, the percent sign.
    symbols: ArrayString<512>,
    /// Any other text of the patterns, before and after the amount, for each sign.
    pub affixes: [[Folded; 2]; 2],
}

impl Marks {
    /// With no symbol yet.
    pub fn new(style: &NumberStyle, minus: &[u8], folding: &Folding) -> Result<Self, Error> {
        let mut affixes = [[Folded::new(); 2]; 2];
        for (folded, text) in affixes.iter_mut().flatten().zip(style.affixes.iter().flatten()) {
            *folded = folding.fold_own(text.text())?;
        }
        Ok(Self {
            separators: Separators::of(style, folding)?,
            other_separators: ArrayVec::new(),
            rival_separators: None,
            groupings: [style.grouping; 2],
            decimals: None,
            has_leading_zero: style.has_leading_zero,
            minus: folding.fold_own(minus)?,
            not_a_number: folding.fold_own(style.not_a_number.text())?,
            symbols: ArrayString::new(),
            affixes,
        })
    }

    /// Accepts these too, unless `1.500` would then have two values.
    pub fn add_separators(&mut self, other: Separators) {
        let is_ruled_out = |known: &Separators| *known == other || known.clashes_with(&other);
        if !is_ruled_out(&self.separators) && !self.other_separators.iter().any(is_ruled_out) {
            self.other_separators.push(other);
        }
    }

    pub fn add_symbol(&mut self, symbol: &[u8], folding: &Folding) -> Result<(), Error> {
        let full =
            Error::new(ErrorKind::LimitExceeded, "the currency's words", "are too long to read");
        let symbol: Folded = folding.fold_own(symbol)?;
        if self.symbols.lines().any(|known| known == symbol.as_str()) {
            return Ok(());
        }
        self.symbols.try_push_str(&symbol).map_err(|_| full)?;
        self.symbols.try_push('\n').map_err(|_| full)
    }

    pub fn forget_currency(&mut self) {
        self.symbols.clear();
    }

    const fn is_money(&self) -> bool {
        self.decimals.is_some()
    }

    pub fn read(&self, text: &str) -> Result<ParsedNumber, Error> {
        self.refuse_dash_for_zero(text)?;
        let [own_grouping, _] = self.groupings;
        let usual = self.grammar(&self.separators, own_grouping);
        let own = match self.read_freely(text, &usual) {
            // A pattern or other separators must not settle this doubt.
            Ok(FreeReading { doubtful_stop: Some(at), .. }) => {
                let problem = "could end the currency's symbol or stand before the decimals";
                return Err(Error::invalid("the full stop", problem).at(at));
            }
            Ok(reading) => Ok(reading.number),
            // The error stays that of the locale's usual way to write it.
            Err(error) => self.read_otherwise(text, &usual).ok_or(error),
        };
        let Some(rival) = &self.rival_separators else { return own };
        let other = self.read_freely(text, &self.grammar(rival, own_grouping));
        match (own, other.ok().and_then(FreeReading::sure)) {
            (Ok(own), Some(other)) if own != other => {
                let at = text.find(rival.decimal.as_str()).or(text.find(rival.group.as_str()));
                let problem = "could stand between groups or before the decimals in this locale";
                Err(Error::invalid("the separator", problem).at(at.unwrap_or(0)))
            }
            (Err(_), Some(other)) => Ok(other),
            (own, _) => own,
        }
    }

    /// On a price tag, `Fr. -.50` is half a franc. Elsewhere that dash is a minus.
    fn refuse_dash_for_zero(&self, text: &str) -> Result<(), Error> {
        let names_currency = text.contains(|it: char| !it.is_ascii_digit() && !"-., ".contains(it));
        if !self.is_money() || !self.has_leading_zero || !names_currency {
            return Ok(());
        }
        for (at, dash) in text.match_indices('-') {
            let mut cursor = NumberCursor::new(&text[at + dash.len()..]);
            if cursor.take(&self.separators.decimal) && cursor.count_digits() > 0 {
                return Err(
                    Error::invalid("the dash", "could be a minus or stand for a zero").at(at)
                );
            }
        }
        Ok(())
    }

    /// Tries the locale's patterns, and then its other separators and sizes of groups.
    fn read_otherwise(&self, text: &str, usual: &DigitGrammar<'_>) -> Option<ParsedNumber> {
        let separators = [&self.separators].into_iter().chain(&self.other_separators);
        let mut grammars =
            separators.flat_map(|it| self.groupings.map(|size| self.grammar(it, size)));
        (self.read_by_pattern(text, usual, false))
            .or_else(|| self.read_by_pattern(text, usual, true))
            .or_else(|| grammars.find_map(|grammar| self.read_freely(text, &grammar).ok()?.sure()))
    }

    /// As [`read`](Self::read), but the text must name the currency.
    pub fn read_named(&self, text: &str) -> Result<ParsedNumber, Error> {
        let amount = self.read(text)?;
        let mut bare = Self { affixes: [[Folded::new(); 2]; 2], ..self.clone() };
        bare.forget_currency();
        if bare.read(text).is_ok() { Err(Error::missing("the currency")) } else { Ok(amount) }
    }

    fn grammar<'m>(&'m self, separators: &'m Separators, grouping: u8) -> DigitGrammar<'m> {
        DigitGrammar {
            marks: self,
            separators,
            groups: [3, grouping],
            has_leading_zeros: false,
            passes_over: &|_| false,
        }
    }

    /// Reads a number with exactly the texts around it that the locale writes for this sign.
    fn read_by_pattern(
        &self,
        text: &str,
        grammar: &DigitGrammar<'_>,
        is_negative: bool,
    ) -> Option<ParsedNumber> {
        let [before, after] = &self.affixes[usize::from(is_negative)];
        let mut cursor = NumberCursor::new(text);
        if !cursor.skip(before) {
            return None;
        }
        let number = grammar.read(&mut cursor).ok()?;
        (cursor.skip(after) && cursor.finish().is_ok()).then(|| number.signed(is_negative))
    }

    /// Reads a number with its sign and its currency wherever people put them.
    fn read_freely(&self, text: &str, grammar: &DigitGrammar<'_>) -> Result<FreeReading, Error> {
        let mut cursor = NumberCursor::new(text);
        let mut seen = None;
        self.skip_currency(&mut cursor, &mut seen);
        let sign = self.read_leading_sign(&mut cursor);
        self.skip_currency(&mut cursor, &mut seen);
        let full_stop = self.skip_full_stop(&mut cursor);
        let number = grammar.read(&mut cursor)?;
        let mut doubtful_stop =
            full_stop.filter(|&stop| self.could_start_decimals(stop, cursor.at(), grammar));
        // On a price tag, the dash of `5,-` stands for no cents and is no minus.
        let has_no_cents = cursor.is_after(&grammar.separators.decimal) && cursor.take("-")
            || NO_CENTS.iter().any(|mark| cursor.take(mark));
        if has_no_cents {
            // It may be doubled.
            cursor.take("-");
            // Only a whole amount ends so.
            doubtful_stop = None;
        } else if sign.is_none() && seen.is_some() {
            self.refuse_closing_dash(cursor, grammar.separators)?;
        }
        self.skip_currency(&mut cursor, &mut seen);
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
        self.skip_currency(&mut cursor, &mut seen);
        cursor.finish()?;
        let is_percentage = seen.is_some() && !self.is_money();
        let scale = if is_percentage { -2 } else { 0 };
        let number = number.scaled(scale)?.signed(is_negative);
        Ok(FreeReading { number, doubtful_stop: doubtful_stop.map(|stop| stop.at()) })
    }

    /// A receipt closes a whole amount with a dash, so that no digit can be added. With no decimals
    /// in the currency, no separator comes before it, and `¥1,234-` looks like a negative amount.
    fn refuse_closing_dash(
        &self,
        mut cursor: NumberCursor<'_>,
        separators: &Separators,
    ) -> Result<(), Error> {
        if self.decimals == Some(0) && !cursor.follows(&separators.decimal) && cursor.skip("-") {
            let problem = "could be a minus or close the amount";
            return Err(Error::invalid("the dash", problem).at(cursor.at() - "-".len()));
        }
        Ok(())
    }

    /// Steps over the longest symbol or word that is next, unless it was the last one seen. So `$5 USD`
    /// and `¥5元` pass, and `$5$` does not.
    fn skip_currency<'m>(&'m self, cursor: &mut NumberCursor<'_>, seen: &mut Option<&'m str>) {
        let fresh = self.symbols.lines().filter(|symbol| Some(*symbol) != *seen);
        let matches = fresh.filter_map(|symbol| {
            // The full stop of `kr.` is optional, and is no decimal point after `kr`.
            let mut ahead = *cursor;
            let is_next = ahead.skip(symbol) || ahead.skip(symbol.trim_end_matches('.'));
            (is_next && ahead.at() > cursor.at()).then_some((symbol, ahead))
        });
        if let Some((symbol, ahead)) = matches.max_by_key(|(_, ahead)| ahead.at()) {
            *seen = Some(symbol);
            *cursor = ahead;
        }
    }

    /// Steps over the full stop of `Ksh.500`, which people add to a symbol of letters, and returns
    /// the place before it.
    fn skip_full_stop<'t>(&self, cursor: &mut NumberCursor<'t>) -> Option<NumberCursor<'t>> {
        let before = *cursor;
        // A locale that prints `Kr.50` for a half means that.
        (self.has_leading_zero && cursor.is_after_letter() && cursor.take(".")).then_some(before)
    }

    /// Whether the number that ends at `end` could also start with the full stop at `stop`, and then
    /// has no more decimals than the currency.
    fn could_start_decimals(
        &self,
        stop: NumberCursor<'_>,
        end: usize,
        grammar: &DigitGrammar<'_>,
    ) -> bool {
        let mut digits = stop;
        digits.take(".");
        let fits_currency = digits.count_digits() <= self.decimals.unwrap_or(0).into();
        let mut fraction = stop;
        fits_currency && grammar.read(&mut fraction).is_ok() && fraction.at() == end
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

/// What [`Marks::read_freely`] makes of a text.
struct FreeReading {
    number: ParsedNumber,
    /// The place of a full stop that was read as the symbol's, though `Ksh.50` could be a half.
    doubtful_stop: Option<usize>,
}

impl FreeReading {
    fn sure(self) -> Option<ParsedNumber> {
        self.doubtful_stop.is_none().then_some(self.number)
    }
}

/// A sign before a number.
enum LeadingSign {
    /// Accountants put a negative amount in parentheses.
    Parenthesis,
    Minus,
    Plus,
}
