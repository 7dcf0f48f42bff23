//! Matching text to one section of a format, with the one-step backtracking of Mac OS.

use arrayvec::ArrayVec;

use super::record::{Section, code, flag};
use super::symbols::Symbols;

/// A Pascal string.
pub(super) const MAX_TEXT: usize = 255;

/// The digits, points and exponent marks of a text, in ASCII. A byte gives at most two.
pub(super) type Collected = ArrayVec<u8, { 2 * MAX_TEXT }>;

pub(super) struct Matcher<'a> {
    symbols: &'a Symbols<'a>,
    section: Section<'a>,
    collected: Collected,
    text: &'a [u8],
    /// The index of the next code.
    at: usize,
    /// Whether digits other than 0 are stepped over, as they are in the zero section.
    skips_digits: bool,
}

impl<'a> Matcher<'a> {
    /// What the section collects, if it matches.
    pub fn run(
        symbols: &'a Symbols<'a>,
        section: Section<'a>,
        is_zero: bool,
        text: &'a [u8],
    ) -> Option<Collected> {
        let mut matcher = Self {
            symbols,
            section,
            collected: Collected::new(),
            text,
            at: 0,
            skips_digits: is_zero,
        };
        (section.has(flag::USABLE) && (text.is_empty() || matcher.matches()))
            .then_some(matcher.collected)
    }

    fn has_optional_from(&self, at: usize) -> bool {
        self.section.codes.get(at..).is_some_and(|rest| rest.contains(&code::OPTIONAL))
    }

    /// This ends, since every turn moves on, and going back gives up the place that it goes to.
    fn matches(&mut self) -> bool {
        let Section { codes, point, exponent, .. } = self.section;
        let last_optional = (point..exponent).rfind(|&at| codes[at] == code::OPTIONAL);
        let mut retry = None;
        loop {
            let in_fraction = point < self.at && self.at <= exponent;
            if self.text.is_empty()
                && (self.at == codes.len() || in_fraction && self.has_optional_from(self.at - 1))
            {
                return true;
            }
            if self.at == exponent || self.at == point && !self.text.is_empty() {
                retry = None;
            }
            if let Some(&each) = codes.get(self.at).filter(|_| !self.text.is_empty()) {
                if each == code::OPTIONAL && (self.at < point || self.at > exponent) {
                    retry.get_or_insert((self.at, self.text, self.collected.len()));
                }
                if self.skip_digit(each) {
                    if self.text.is_empty() && self.at > point && self.has_optional_from(self.at) {
                        return true;
                    }
                    if let Some(rest) = self.strip_filler(each) {
                        self.text = rest;
                        self.at += 1;
                        continue;
                    }
                } else if let Some(rest) = self.fit(each) {
                    self.text = rest;
                    self.at += 1;
                    continue;
                }
                if let Some(last) = last_optional.filter(|&last| (point..=last).contains(&self.at))
                {
                    self.at = last + 1;
                    self.skips_digits &= !self.section.has(flag::EXPONENT);
                    continue;
                }
            }
            let Some((at, text, len)) = retry.take() else { return false };
            let next = (at + 1..codes.len()).find(|&at| ends_skip(codes[at]));
            self.at = next.unwrap_or(codes.len());
            self.text = text;
            self.collected.truncate(len);
        }
    }

    fn digit(&self) -> Option<(u8, &'a [u8])> {
        self.symbols.strip_digit(self.text, self.section.has(flag::ALTERNATE_DIGITS))
    }

    fn skip_digit(&mut self, each: u8) -> bool {
        let applies =
            self.skips_digits && self.at < self.section.exponent && code::is_placeholder(each);
        let found = self.digit().filter(|&(digit, _)| applies && digit != b'0');
        found.inspect(|&(_, rest)| self.text = rest).is_some()
    }

    /// The text after what a placeholder shows for want of a digit.
    fn strip_filler(&self, each: u8) -> Option<&'a [u8]> {
        self.symbols.strip_part(each, self.text).filter(|_| each != code::OPTIONAL)
    }

    /// The text after what a code takes.
    fn fit(&mut self, each: u8) -> Option<&'a [u8]> {
        let symbols = self.symbols;
        match each {
            code::PAD..=code::ZERO => {
                let Some((digit, rest)) = self.digit() else { return self.strip_filler(each) };
                self.collected.push(digit);
                Some(rest)
            }
            code::PERCENT..=code::GROUP => symbols.strip_part(each, self.text),
            code::POINT => {
                symbols.strip_part(each, self.text).inspect(|_| self.collected.push(b'.'))
            }
            code::EXPONENT_PLUS | code::EXPONENT_MINUS => {
                let other =
                    if each == code::EXPONENT_PLUS { &symbols.plus } else { &symbols.unsigned };
                let (is_minus, rest) = symbols.strip_exponent(self.text, &[other])?;
                collect_exponent(&mut self.collected, is_minus);
                Some(rest)
            }
            code::LITERAL.. => {
                let (first, rest) = self.text.split_at_checked(1)?;
                symbols.uppercase.equal(first, &[each]).then_some(rest)
            }
            _ => Some(self.text),
        }
    }
}

pub(super) fn collect_exponent(collected: &mut Collected, is_minus: bool) {
    collected.extend([b'e', b'-'].into_iter().take(1 + usize::from(is_minus)));
}

/// Whether going back stops at this code. Mac OS takes a literal from $80 up for its low five bits.
const fn ends_skip(each: u8) -> bool {
    let each = if each >= 0x80 { each & 0x1F } else { each };
    matches!(each, code::PAD..=code::ZERO | code::PLUS | code::MINUS | code::POINT..=code::EXPONENT_MINUS)
}
