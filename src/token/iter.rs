//! Walking through a text, token by token.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::fast::{Entry, WINDOW_LEN, token_starts};
use super::lexer::{CodedText, Enclosure, Step};
use super::{Delimiter, TokenState, Tokenizer};
use crate::TextForm;
use crate::code::TokenCode;
use crate::scan::Reader;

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
    entries: &'k [Entry; 256],
    at: usize,
    window: Window<'k>,
    rest: Rest<'k>,
}

/// 64 bytes of the text, and the starts of tokens in them that are still to come.
#[derive(Clone, Copy)]
struct Window<'k> {
    bytes: &'k [u8; WINDOW_LEN],
    offset: usize,
    starts: u64,
    /// That of the next token's first byte, while any starts are left.
    first: &'k Entry,
}

/// All that an ordinary token does not need.
#[derive(Clone)]
struct Rest<'k> {
    text: Coded<'k>,
    state: TokenState,
    is_partial: bool,
}

impl<'k, 't: 'k, F: TextForm + ?Sized> Tokens<'k, 't, F> {
    pub(super) fn new(tokenizer: &'k Tokenizer<'k>, whole: &'t F) -> Self {
        let reader = Reader::everyday(whole, &tokenizer.codes.by_byte, &tokenizer.repertoire);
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
        if !core::mem::replace(&mut self.rest.is_partial, true) {
            self.rest.text.reader.drop_open_end();
        }
        self
    }

    /// Goes on from where an earlier piece of the text stopped.
    pub const fn with_state(mut self, state: TokenState) -> Self {
        (self.rest.state, self.window.starts) = (state, 0);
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
    fn ordinary_token(&mut self, entries: &'k [Entry; 256]) -> Option<(TokenCode, usize)> {
        if self.starts == 0 {
            return None;
        }
        let end = self.starts.trailing_zeros() as usize;
        let next = &entries[usize::from(self.bytes[end])];
        let code = self.first.ordinary_code(next)?;
        (self.starts, self.first) = (self.starts & (self.starts - 1), next);
        Some((code, self.offset + end))
    }

    /// Goes on after a token that the plain loop read.
    #[inline(always)]
    fn skip_to(&mut self, entries: &'k [Entry; 256], at: usize) {
        let index = at - self.offset;
        match self.bytes.get(index) {
            Some(&byte) => {
                (self.starts, self.first) = (self.starts & !1 << index, &entries[usize::from(byte)])
            }
            None => self.starts = 0,
        }
    }
}

impl<'k> Rest<'k> {
    /// The next window, unless the text ends or the next token needs the plain loop.
    #[inline(always)]
    fn window(&self, at: usize) -> Option<Window<'k>> {
        let text = self.text.reader.bytes();
        let bytes: &[u8; WINDOW_LEN] =
            text[at..].first_chunk().filter(|_| self.state.enclosure().is_none())?;
        let entries = self.text.entries;
        let first = &entries[usize::from(bytes[0])];
        // Comments and wide characters come in rows, for which a mask would be wasted.
        first.ordinary_code(&entries[usize::from(bytes[1])])?;
        Some(Window { bytes, offset: at, starts: token_starts(entries, bytes) & !1, first })
    }

    #[inline(never)]
    fn any_token(&mut self, at: usize) -> Option<(TokenCode, usize)> {
        let (mut state, tokenizer) = (self.state, self.text.tokenizer);
        let token = match state.step(&tokenizer.syntax, &mut self.text, at) {
            Step::Token(code, end) => (code, end),
            Step::Unclosed(end) if end > at => (TokenCode::LITERAL, end),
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

#[derive(Clone)]
struct Coded<'k> {
    tokenizer: &'k Tokenizer<'k>,
    entries: &'k [Entry; 256],
    reader: Reader<'k>,
    has_met_end: bool,
}

impl Coded<'_> {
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
