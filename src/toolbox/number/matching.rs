//! Matching text to one section of a format, with the one-step backtracking of Mac OS.
//!
//! The codes are matched from left to right. A text may have fewer digits than `#,###` has places, so at the
//! first `#` the matcher saves its place. If it then fails, it goes back there once and leaves that `#` out.

use arrayvec::ArrayVec;

use super::record::{FormatSection, code, flag};
use super::symbols::Symbols;

/// A Pascal string.
pub(super) const MAX_TEXT: usize = 255;

/// The digits, points and exponent marks of a text, in ASCII. A byte gives at most two.
pub(super) type Collected = ArrayVec<u8, { 2 * MAX_TEXT }>;

pub(super) struct SectionMatcher<'a> {
    symbols: &'a Symbols<'a>,
    section: FormatSection<'a>,
    collected: Collected,
    text: &'a [u8],
    /// The index of the next code.
    at: usize,
    /// Whether digits other than 0 are stepped over, as they are in the zero section.
    skips_digits: bool,
}

impl<'a> SectionMatcher<'a> {
    /// What the section collects, if it matches.
    pub fn run(
        symbols: &'a Symbols<'a>,
        section: FormatSection<'a>,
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
        let is_match = section.has(flag::USABLE) && (text.is_empty() || matcher.matches());
        is_match.then_some(matcher.collected)
    }

    fn has_optional_from(&self, at: usize) -> bool {
        self.section.codes.get(at..).is_some_and(|rest| rest.contains(&code::OPTIONAL))
    }

    /// This ends, since every turn moves on, and going back gives up the place that it goes to.
    fn matches(&mut self) -> bool {
        let FormatSection { codes, point, exponent, .. } = self.section;
        let last_optional = (point..exponent).rfind(|&at| codes[at] == code::OPTIONAL);
        let mut retry = None;
        loop {
            let in_fraction = point < self.at && self.at <= exponent;
            if self.text.is_empty()
                && (self.at == codes.len() || in_fraction && self.has_optional_from(self.at - 1))
            {
                return true;
            }
            // There is no going back across the point or the exponent.
            if self.at == exponent || self.at == point && !self.text.is_empty() {
                retry = None;
            }
            if !self.text.is_empty()
                && let Some(&each) = codes.get(self.at)
            {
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
                // The fraction has no more digits: pass over its remaining `#`s.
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
        match self.digit() {
            Some((digit, rest)) if applies && digit != b'0' => {
                self.text = rest;
                true
            }
            _ => false,
        }
    }

    /// The text after what a placeholder shows for want of a digit.
    fn strip_filler(&self, each: u8) -> Option<&'a [u8]> {
        if each == code::OPTIONAL {
            return None;
        }
        self.symbols.strip_part(each, self.text)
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
                let rest = symbols.strip_part(each, self.text)?;
                self.collected.push(b'.');
                Some(rest)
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
    collected.push(b'e');
    if is_minus {
        collected.push(b'-');
    }
}

/// Whether going back stops at this code. Mac OS takes a literal from $80 up for its low five bits.
const fn ends_skip(each: u8) -> bool {
    let each = if each >= 0x80 { each & 0x1F } else { each };
    matches!(each, code::PAD..=code::ZERO | code::PLUS | code::MINUS | code::POINT..=code::EXPONENT_MINUS)
}
