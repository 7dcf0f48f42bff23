//! The rules of tokenizing, one token at a time: the plain loop.
//!
//! It sees only the token code of each character, so it serves every script, and both the Toolbox
//! and the everyday tokenizer. A quote or comment is several tokens: its opener, a Literal with its
//! text, and its closer. [`TokenState`] remembers which of them comes next.

use super::{Delimiter, Syntax};
use crate::code::TokenCode;

/// A text whose characters have token codes.
pub(crate) trait CodedText {
    /// Whether to follow Mac OS in its faults.
    const IS_TOOLBOX: bool;

    /// The code and the end of the character at `at`; `None` where the text ends.
    fn code_at(&mut self, at: usize) -> Option<(TokenCode, usize)>;

    /// A fast path inside a quote or comment: skips from `at` over text that cannot end the
    /// Literal.
    fn skip_literal(&self, _: Enclosure, at: usize) -> usize {
        at
    }
}

/// The character at `at`, for a decimal point, a closing quote or an escape.
///
/// For Mac OS the end of the text is a character too, one byte long, which those three can match.
#[inline(always)]
fn code_or_end<T: CodedText>(text: &mut T, at: usize) -> Option<(TokenCode, usize)> {
    const END_OF_TEXT: TokenCode = TokenCode(-1);
    match text.code_at(at) {
        None if T::IS_TOOLBOX => Some((END_OF_TEXT, at + 1)),
        found => found,
    }
}

/// A quote or a comment, by the index of its pair of delimiters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Enclosure {
    Quote(u8),
    Comment(u8),
}

impl Enclosure {
    pub(super) const COUNT: usize = 4;
    /// In the order of their [`index`](Self::index).
    pub(super) const ALL: [Self; Self::COUNT] =
        [Self::Quote(0), Self::Quote(1), Self::Comment(0), Self::Comment(1)];

    #[inline]
    pub(super) const fn index(self) -> u8 {
        match self {
            Self::Quote(pair) => pair,
            Self::Comment(pair) => 2 + pair,
        }
    }

    /// What ends a Literal in it: the closer, and the escape or a nested opener.
    #[inline]
    pub(super) fn interruptions(self, syntax: &Syntax) -> [Delimiter; 2] {
        match self {
            Self::Quote(pair) => {
                [syntax.quotes[usize::from(pair)][1], syntax.escape].map(Delimiter::one)
            }
            Self::Comment(pair) => {
                [syntax.comments[usize::from(pair)][1], syntax.nested_opener(pair.into())]
            }
        }
    }
}

/// Where a tokenizer stands: in the open, or inside a quote or comment.
/// See [`Tokens::partial`](super::Tokens::partial).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TokenState {
    inside: Option<(Enclosure, Expect)>,
    /// The comments open within the outermost.
    depth: usize,
}

/// What comes next inside a quote or comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Expect {
    Literal,
    Delimiter,
    EscapedCharacter,
}

/// What the lexer found at an offset.
pub(crate) enum Lexed {
    /// A token, and its end.
    Token(TokenCode, usize),
    /// The text ends at this offset, inside a quote or comment.
    Unclosed(usize),
    /// For the Toolbox only: a character that ends here has a code that only the tokenizer may
    /// give.
    Reserved(usize),
    End,
}

impl TokenState {
    pub(crate) fn enclosure(&self) -> Option<Enclosure> {
        self.inside.map(|(enclosure, _)| enclosure)
    }

    /// The state in six bits, which is 0 in the open: the depth, what is expected and the
    /// enclosure, from the top down. `None` if comments nest too deep for that.
    #[inline]
    pub(super) const fn to_byte(self) -> Option<u8> {
        let Some((enclosure, expect)) = self.inside else { return Some(0) };
        if self.depth >= 3 {
            return None;
        }
        Some((self.depth as u8) << 4 | (expect as u8 + 1) << 2 | enclosure.index())
    }

    /// That byte before the Literal of an outermost quote or comment, and before its closer.
    #[inline(always)]
    pub(super) fn bytes_within(enclosure: Enclosure) -> [u8; 2] {
        let byte = |expect| Self { inside: Some((enclosure, expect)), depth: 0 }.to_byte();
        [byte(Expect::Literal).unwrap_or(0), byte(Expect::Delimiter).unwrap_or(0)]
    }

    pub(super) const fn from_byte(byte: u8) -> Self {
        let expect = match byte >> 2 & 3 {
            0 => return Self { inside: None, depth: 0 },
            1 => Expect::Literal,
            2 => Expect::Delimiter,
            _ => Expect::EscapedCharacter,
        };
        let enclosure = Enclosure::ALL[byte as usize % Enclosure::COUNT];
        Self { inside: Some((enclosure, expect)), depth: byte as usize >> 4 }
    }

    /// Reads the token at `at`.
    #[inline]
    pub(crate) fn step<T: CodedText>(&mut self, syntax: &Syntax, text: &mut T, at: usize) -> Lexed {
        let Some((enclosure, expect)) = self.inside else {
            return self.step_in_the_open(syntax, text, at);
        };
        let token = match expect {
            Expect::Literal => return self.literal(syntax, text, enclosure, at),
            Expect::Delimiter => delimiter_at(syntax, text, enclosure, at),
            Expect::EscapedCharacter => text.code_at(at),
        };
        let Some((code, end)) = token else { return Lexed::Unclosed(at) };
        self.inside = Some((enclosure, Expect::Literal));
        // The token is an escaped character, an escape, a nested opener or a closer.
        match (expect, code) {
            (Expect::EscapedCharacter, _) => {}
            // Mac OS loses an escape that ends the text.
            (_, TokenCode::ESCAPE) if T::IS_TOOLBOX && text.code_at(end).is_none() => {
                return Lexed::Unclosed(end);
            }
            (_, TokenCode::ESCAPE) => self.inside = Some((enclosure, Expect::EscapedCharacter)),
            (_, TokenCode::LEFT_COMMENT) => self.depth = self.depth.saturating_add(1),
            _ => match self.depth {
                0 => self.inside = None,
                _ => self.depth -= 1,
            },
        }
        Lexed::Token(code, end)
    }

    /// Reads the text of a quote or comment, up to its next delimiter or escape.
    fn literal(
        &mut self,
        syntax: &Syntax,
        text: &mut impl CodedText,
        enclosure: Enclosure,
        mut at: usize,
    ) -> Lexed {
        loop {
            at = text.skip_literal(enclosure, at);
            if delimiter_at(syntax, text, enclosure, at).is_some() {
                self.inside = Some((enclosure, Expect::Delimiter));
                return Lexed::Token(TokenCode::LITERAL, at);
            }
            let Some((_, end)) = text.code_at(at) else { return Lexed::Unclosed(at) };
            at = end;
        }
    }

    /// Reads a token outside any quote or comment.
    #[inline(always)]
    pub(super) fn step_in_the_open<T: CodedText>(
        &mut self,
        syntax: &Syntax,
        text: &mut T,
        at: usize,
    ) -> Lexed {
        let Some(first @ (code, end)) = text.code_at(at) else { return Lexed::End };
        if let Some(pair) = syntax.quotes.iter().rposition(|&[left, _]| left == code) {
            self.inside = Some((Enclosure::Quote(pair as u8), Expect::Literal));
            return Lexed::Token(TokenCode::LEFT_LIT, end);
        }
        for (pair, &[left, _]) in (0..).zip(&syntax.comments) {
            if let Some(end) = matched(left, text, first) {
                self.inside = Some((Enclosure::Comment(pair), Expect::Literal));
                return Lexed::Token(TokenCode::LEFT_COMMENT, end);
            }
        }
        if T::IS_TOOLBOX && code.is_reserved() {
            return Lexed::Reserved(end);
        }
        match code {
            TokenCode::WHITE => Lexed::Token(code, run(text, end, |next| next == code)),
            TokenCode::ALPHA => {
                Lexed::Token(code, run(text, end, |next| continues_name(syntax, next)))
            }
            TokenCode::NUMERIC | TokenCode::ALT_NUM => number(syntax, text, code, end),
            _ => {
                if OPERATOR_STARTS.contains(&code)
                    && let Some((next, pair_end)) = text.code_at(end)
                    && let Some(operator) = operator::<T>(code, next)
                {
                    return Lexed::Token(operator, pair_end);
                }
                Lexed::Token(code, end)
            }
        }
    }
}

#[inline]
pub(super) fn continues_name(syntax: &Syntax, code: TokenCode) -> bool {
    code == TokenCode::ALPHA
        || syntax.alphanumerics && matches!(code, TokenCode::NUMERIC | TokenCode::ALT_NUM)
}

/// The signs with which an [`operator`] may start.
pub(super) const OPERATOR_STARTS: [TokenCode; 5] =
    [TokenCode::LESS, TokenCode::GREAT, TokenCode::EQUAL, TokenCode::COLON, TokenCode::EXCLAM];

/// The token that two signs make together, such as `<=`.
fn operator<Text: CodedText>(first: TokenCode, second: TokenCode) -> Option<TokenCode> {
    use TokenCode as T;
    Some(match (first, second) {
        (T::LESS, T::EQUAL) => T::LESS_EQUAL_2,
        (T::GREAT, T::EQUAL) => T::GREAT_EQUAL_2,
        (T::EQUAL, T::EQUAL) => T::DOUBLE_EQUAL,
        (T::COLON, T::EQUAL) => T::COLON_EQUAL,
        (T::EXCLAM, T::EQUAL) => T::EXCLAM_EQUAL,
        // Mac OS has this pair the wrong way round.
        (T::GREAT, T::LESS) if Text::IS_TOOLBOX => T::LESS_GREAT,
        (T::LESS, T::GREAT) if !Text::IS_TOOLBOX => T::LESS_GREAT,
        _ => return None,
    })
}

/// Reads the rest of a number, whose digits all have the code `digit`.
fn number(syntax: &Syntax, text: &mut impl CodedText, digit: TokenCode, at: usize) -> Lexed {
    let end = run(text, at, |next| next == digit);
    match code_or_end(text, end) {
        Some((next, after_point)) if next == syntax.decimal_point => {
            let real =
                if digit == TokenCode::NUMERIC { TokenCode::REAL_NUM } else { TokenCode::ALT_REAL };
            Lexed::Token(real, run(text, after_point, |next| next == digit))
        }
        _ => Lexed::Token(digit, end),
    }
}

/// The token that interrupts a Literal at `at`, if one does, and its end.
#[inline(always)]
fn delimiter_at(
    syntax: &Syntax,
    text: &mut impl CodedText,
    enclosure: Enclosure,
    at: usize,
) -> Option<(TokenCode, usize)> {
    let first @ (code, end) = match enclosure {
        Enclosure::Quote(_) => code_or_end(text, at)?,
        Enclosure::Comment(_) => text.code_at(at)?,
    };
    match enclosure {
        Enclosure::Quote(pair) if code == syntax.quotes[usize::from(pair)][1] => {
            Some((TokenCode::RIGHT_LIT, end))
        }
        Enclosure::Quote(_) => (code == syntax.escape).then_some((TokenCode::ESCAPE, end)),
        Enclosure::Comment(pair) => match matched(syntax.nested_opener(pair.into()), text, first) {
            Some(end) => Some((TokenCode::LEFT_COMMENT, end)),
            None => matched(syntax.comments[usize::from(pair)][1], text, first)
                .map(|end| (TokenCode::RIGHT_COMMENT, end)),
        },
    }
}

/// The same, if that token is the closer.
#[inline(always)]
pub(super) fn closer_at(
    syntax: &Syntax,
    text: &mut impl CodedText,
    enclosure: Enclosure,
    at: usize,
) -> Option<(TokenCode, usize)> {
    let token @ (code, _) = delimiter_at(syntax, text, enclosure, at)?;
    matches!(code, TokenCode::RIGHT_LIT | TokenCode::RIGHT_COMMENT).then_some(token)
}

/// The end of a delimiter that starts with the given character, if it is there.
#[inline(always)]
fn matched(
    delimiter: Delimiter,
    text: &mut impl CodedText,
    (code, end): (TokenCode, usize),
) -> Option<usize> {
    if code != delimiter.first {
        return None;
    }
    if !delimiter.has_two() {
        return Some(end);
    }
    text.code_at(end).filter(|&(next, _)| next == delimiter.second).map(|(_, end)| end)
}

/// The end of the characters from `at` on whose codes belong.
#[inline]
fn run(text: &mut impl CodedText, mut at: usize, belongs: impl Fn(TokenCode) -> bool) -> usize {
    while let Some((_, end)) = text.code_at(at).filter(|&(code, _)| belongs(code)) {
        at = end;
    }
    at
}
