//! The iterator over a text's tokens.
//!
//! Most tokens are *ordinary*: a name, a run of blanks or a lone sign, outside any quote or
//! comment. Those come from a [`Window`], the fast path. Any other goes to the plain loop in
//! `lexer`.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::fast::{ByteEntry, WINDOW_LEN, token_starts};
use super::lexer::{CodedText, Enclosure, Lexed};
use super::{Delimiter, TokenState, Tokenizer};
use crate::TextForm;
use crate::code::TokenCode;
use crate::scan::ScanText;

/// A token: its code, and the text that it borrows.
pub struct Token<'t, F: ?Sized> {
    whole: &'t F,
    code: TokenCode,
    start: usize,
    end: usize,
}

impl<'t, F: TextForm + ?Sized> Token<'t, F> {
    /// What kind of token it is.
    pub const fn code(&self) -> TokenCode {
        self.code
    }

    /// Where it lies, in bytes.
    pub const fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The text.
    pub fn text(&self) -> &'t F {
        &self.whole[self.range()]
    }
}

impl<F: ?Sized> Clone for Token<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: ?Sized> Copy for Token<'_, F> {}

impl<F: TextForm + fmt::Debug + ?Sized> fmt::Debug for Token<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?} at {}", self.code, self.text(), self.start)
    }
}

/// The tokens of a text; see [`Tokenizer::tokens`].
pub struct Tokens<'k, 't, F: ?Sized> {
    whole: &'t F,
    entries: &'k [ByteEntry; 256],
    at: usize,
    window: Window<'k>,
    rest: Rest<'k>,
}

/// 64 bytes of the text, and the starts of tokens in them that are still to come.
#[derive(Clone, Copy)]
struct Window<'k> {
    bytes: &'k [u8; WINDOW_LEN],
    offset: usize,
    /// A bit for each byte that starts a later token.
    starts: u64,
    /// The entry of the next token's first byte, while any starts are left.
    first: &'k ByteEntry,
}

/// The state of the plain loop. It is kept apart so that the window can stay in registers.
#[derive(Clone)]
struct Rest<'k> {
    text: Coded<'k>,
    state: TokenState,
    is_partial: bool,
}

impl<'k, 't: 'k, F: TextForm + ?Sized> Tokens<'k, 't, F> {
    pub(super) fn new(tokenizer: &'k Tokenizer<'k>, whole: &'t F) -> Self {
        let reader = ScanText::everyday(whole, &tokenizer.codes.by_byte, &tokenizer.repertoire);
        let entries = if F::IS_UNICODE { &tokenizer.fast.unicode } else { &tokenizer.fast.mac };
        let text = Coded { tokenizer, entries, reader, has_met_end: false };
        Self {
            whole,
            entries,
            at: 0,
            window: Window { bytes: &[0; WINDOW_LEN], offset: 0, starts: 0, first: &entries[0] },
            rest: Rest { text, state: TokenState::default(), is_partial: false },
        }
    }

    /// For a text that comes in pieces: stops before the first token that more text could change.
    /// Go on with the text from [`offset`](Self::offset) and the next piece, in this
    /// [`state`](Self::state).
    ///
    /// ```
    /// let tokenizer = itlkit::locales::EN_US.tokenizer(itlkit::token::Syntax::C)?;
    /// let mut first = tokenizer.tokens("a/* b").partial();
    /// assert!(first.by_ref().map(|t| t.text()).eq(["a", "/*"]));
    /// let second = tokenizer.tokens(" b c */").with_state(first.state());
    /// assert!(second.map(|t| t.text()).eq([" b c ", "*/"]));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn partial(mut self) -> Self {
        if !self.rest.is_partial {
            self.rest.is_partial = true;
            self.rest.text.reader.drop_open_end();
        }
        self
    }

    /// Goes on from where an earlier piece of the text stopped.
    pub const fn with_state(mut self, state: TokenState) -> Self {
        self.rest.state = state;
        self.window.starts = 0;
        self
    }

    /// Whether the next token lies in a quote or comment, and how deep.
    pub const fn state(&self) -> TokenState {
        self.rest.state
    }

    /// Where the next token starts.
    pub const fn offset(&self) -> usize {
        self.at
    }

    /// Whether a quote or comment is open. After the last token, it was never closed, and its text
    /// came as a Literal. A comment that a line end closes needs no closing.
    pub fn is_unclosed(&self) -> bool {
        match self.rest.state.enclosure() {
            Some(Enclosure::Comment(pair)) => {
                let [_, closer] = self.rest.text.tokenizer.syntax.comments[usize::from(pair)];
                closer != Delimiter::one(TokenCode::NEW_LINE)
            }
            enclosure => enclosure.is_some(),
        }
    }
}

impl<'k> Window<'k> {
    /// The code and the end of the next token, if it is an ordinary one that ends in the window.
    #[inline(always)]
    fn ordinary_token(&mut self, entries: &'k [ByteEntry; 256]) -> Option<(TokenCode, usize)> {
        if self.starts == 0 {
            return None;
        }
        let end = self.starts.trailing_zeros() as usize;
        let next = &entries[usize::from(self.bytes[end])];
        let code = self.first.ordinary_code(next)?;
        // Clear the lowest bit.
        self.starts &= self.starts - 1;
        self.first = next;
        Some((code, self.offset + end))
    }

    /// Goes on after a token that the plain loop read.
    #[inline(always)]
    fn skip_to(&mut self, entries: &'k [ByteEntry; 256], at: usize) {
        let index = at - self.offset;
        match self.bytes.get(index) {
            Some(&byte) => {
                // Drop the starts up to and including `index`.
                self.starts &= !1 << index;
                self.first = &entries[usize::from(byte)];
            }
            None => self.starts = 0,
        }
    }
}

impl<'k> Rest<'k> {
    /// The next window, unless the text ends or the next token needs the plain loop.
    #[inline(always)]
    fn window(&self, at: usize) -> Option<Window<'k>> {
        let bytes: &[u8; WINDOW_LEN] = self.text.reader.bytes()[at..].first_chunk()?;
        if self.state.enclosure().is_some() {
            return None;
        }
        let entries = self.text.entries;
        let first = &entries[usize::from(bytes[0])];
        // Comments and wide characters tend to come in rows, where making a window would not pay.
        first.ordinary_code(&entries[usize::from(bytes[1])])?;
        Some(Window { bytes, offset: at, starts: token_starts(entries, bytes) & !1, first })
    }

    /// The code and the end of the token at `at`, by the plain loop.
    #[inline(never)]
    fn any_token(&mut self, at: usize) -> Option<(TokenCode, usize)> {
        let mut state = self.state;
        let tokenizer = self.text.tokenizer;
        let token = match state.step(&tokenizer.syntax, &mut self.text, at) {
            Lexed::Token(code, end) => (code, end),
            Lexed::Unclosed(end) if end > at => (TokenCode::LITERAL, end),
            _ => return None,
        };
        if self.is_partial && self.text.has_met_end {
            self.text.reader.truncate(at);
            return None;
        }
        self.state = state;
        Some(token)
    }
}

impl<'t, F: TextForm + ?Sized> Iterator for Tokens<'_, 't, F> {
    type Item = Token<'t, F>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let start = self.at;
        if self.window.starts == 0 {
            self.window = self.rest.window(start).unwrap_or(self.window);
        }
        let (code, end) = match self.window.ordinary_token(self.entries) {
            Some(token) => token,
            None => {
                let (code, end) = self.rest.any_token(start)?;
                match self.rest.state.enclosure() {
                    None => self.window.skip_to(self.entries, end),
                    Some(_) => self.window.starts = 0,
                }
                (code, end)
            }
        };
        self.at = end;
        Some(Token { whole: self.whole, code, start, end })
    }
}

impl<F: TextForm + ?Sized> FusedIterator for Tokens<'_, '_, F> {}

impl<F: ?Sized> Clone for Tokens<'_, '_, F> {
    fn clone(&self) -> Self {
        Self { rest: self.rest.clone(), ..*self }
    }
}

impl<F: ?Sized> fmt::Debug for Tokens<'_, '_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Tokens");
        fields.field("offset", &self.at).field("state", &self.rest.state).finish_non_exhaustive()
    }
}

/// The text as the plain loop reads it.
#[derive(Clone)]
struct Coded<'k> {
    tokenizer: &'k Tokenizer<'k>,
    entries: &'k [ByteEntry; 256],
    reader: ScanText<'k>,
    /// Whether a read has reached the end, so that more text could change the token.
    has_met_end: bool,
}

impl Coded<'_> {
    /// The slow path of `code_at`, for any character.
    #[inline(never)]
    fn any_code_at(&mut self, at: usize) -> Option<(TokenCode, usize)> {
        if at >= self.reader.len() {
            self.has_met_end = true;
            return None;
        }
        let (character, end) = self.reader.read(at);
        Some((self.tokenizer.codes.code(character, &self.tokenizer.syntax), end))
    }
}

impl CodedText for Coded<'_> {
    const IS_TOOLBOX: bool = false;

    #[inline(always)]
    fn code_at(&mut self, at: usize) -> Option<(TokenCode, usize)> {
        let entry = |byte: u8| &self.entries[usize::from(byte)];
        let pair = self.reader.bytes().get(at..).and_then(<[u8]>::first_chunk);
        match pair.and_then(|&[byte, next]| entry(byte).lone_code(entry(next))) {
            Some(code) => Some((code, at + 1)),
            None => self.any_code_at(at),
        }
    }

    #[inline]
    fn skip_literal(&self, enclosure: Enclosure, at: usize) -> usize {
        let rest = &self.reader.bytes()[at..];
        at + self.tokenizer.fast.literal_len(enclosure, rest, self.reader.is_unicode())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::locales;
    use crate::testing::{Coverage, seeded};
    use crate::token::Syntax;

    #[test]
    fn a_window_gives_the_tokens_of_the_plain_loop() {
        let tokenizer = locales::EN_US.tokenizer(Syntax::C).unwrap();
        let coverage = Coverage::default();
        proptest!(seeded(100), |(text in "[a-f1 ();,<=\n]{300,600}")| {
            let mut tokens = tokenizer.tokens(&text);
            let mut at = 0;
            while let Some(plain @ (_, end)) = tokens.rest.any_token(at) {
                let window = tokens.rest.window(at);
                let fast = window.and_then(|mut window| window.ordinary_token(tokens.entries));
                if let Some(token) = coverage.count(fast) {
                    prop_assert_eq!(token, plain);
                }
                at = end;
            }
        });
        coverage.assert_took_percent(60);
    }

    #[test]
    fn a_literal_is_skipped_up_to_its_delimiter() {
        let tokenizer = locales::EN_US.tokenizer(Syntax::C).unwrap();
        proptest!(seeded(100), |(literal in "[a-z *']{2,200}")| {
            let text = literal.clone() + "\" and more";
            let skipped = tokenizer.tokens(&text).rest.text.skip_literal(Enclosure::Quote(0), 0);
            prop_assert_eq!(skipped, literal.len());
        });
    }
}
