//! The iterator over a text's tokens.
//!
//! It hands them out from a list, which the fast path fills a block at a time. A token that the fast
//! path declines comes from the plain loop in `lexer`, which then reads the text itself.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::fast::{Boundary, Kernel, TokenList};
use super::lexer::{CodedText, Enclosure, Lexed};
use super::{Delimiter, TokenState, Tokenizer};
use crate::TextForm;
use crate::code::TokenCode;
use crate::scan::ScanText;
use crate::vector::{self, Unit, prelude::*};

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
#[repr(C)]
pub struct Tokens<'k, 't, F: ?Sized> {
    whole: &'t F,
    source: Source<'k>,
}

/// All of [`Tokens`] that is the same for both forms of text.
#[derive(Clone)]
// The layout matters as it does for `Breaks`.
#[repr(C)]
struct Source<'k> {
    _alignment: [u128; 0],
    /// Where the next token starts.
    at: usize,
    /// The index of the next token in `list`, and what the offsets there count from.
    next: usize,
    base: usize,
    /// The start of the next token, as the list has it.
    upcoming: Boundary,
    is_partial: bool,
    text: Coded<'k>,
    /// The state after the last token of the list.
    last_state: TokenState,
    /// The tokens that have been found.
    list: TokenList,
}

impl<'k, 't: 'k, F: TextForm + ?Sized> Tokens<'k, 't, F> {
    #[inline]
    pub(super) fn new(tokenizer: &'k Tokenizer<'k>, whole: &'t F) -> Self {
        let reader = ScanText::everyday(whole, &tokenizer.codes.by_byte, &tokenizer.repertoire);
        // One literal, so that the list is built in place and not copied.
        Self {
            whole,
            source: Source {
                _alignment: [],
                text: Coded { tokenizer, reader, has_met_end: false },
                is_partial: false,
                at: 0,
                list: TokenList::new(),
                base: 0,
                upcoming: Boundary::last(0),
                next: 0,
                last_state: TokenState::default(),
            },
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
        if !self.source.is_partial {
            self.source.is_partial = true;
            self.source.text.reader.drop_open_end();
            self.source.restart(self.state());
        }
        self
    }

    /// Goes on from where an earlier piece of the text stopped.
    pub const fn with_state(mut self, state: TokenState) -> Self {
        self.source.restart(state);
        self
    }

    /// Whether the next token lies in a quote or comment, and how deep.
    pub const fn state(&self) -> TokenState {
        self.source.state()
    }

    /// Where the next token starts.
    pub const fn offset(&self) -> usize {
        self.source.at
    }

    /// Whether a quote or comment is open. After the last token, it was never closed, and its text
    /// came as a Literal. A comment that a line end closes needs no closing.
    pub fn is_unclosed(&self) -> bool {
        match self.state().enclosure() {
            Some(Enclosure::Comment(pair)) => {
                let [_, closer] = self.source.text.tokenizer.syntax.comments[usize::from(pair)];
                closer != Delimiter::one(TokenCode::NEW_LINE)
            }
            enclosure => enclosure.is_some(),
        }
    }

    /// The next tokens all at once, for bulk work: at least one, and up to some hundreds. This is
    /// quicker than taking them one by one, most of all with [`Extend`].
    ///
    /// The iterator moves past the whole batch, however much of it you read.
    ///
    /// ```
    /// let tokenizer = itlkit::locales::EN_US.tokenizer(itlkit::token::Syntax::C)?;
    /// let mut tokens = tokenizer.tokens("n += 25;");
    /// let mut ends = Vec::new();
    /// while let Some(batch) = tokens.next_batch() {
    ///     ends.extend(batch.map(|token| token.range().end));
    /// }
    /// assert_eq!(ends, [1, 2, 3, 4, 5, 7, 8]);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[inline]
    pub fn next_batch(
        &mut self,
    ) -> Option<impl ExactSizeIterator<Item = Token<'t, F>> + Clone + '_> {
        let source = &mut self.source;
        while source.next >= source.list.len() {
            if source.at >= source.text.reader.len() {
                return None;
            }
            source.refill();
        }
        let entries = &source.list[source.next - 1..];
        let [[_, first], .., [_, last]] = *entries else { return None };
        let end_base = source.base;
        // The same, but for a token of the plain loop, which may be too long for its boundaries.
        let start_base = source.at - Boundary(first).offset();
        source.upcoming = Boundary(last);
        source.next = source.list.len();
        source.at = end_base + Boundary(last).offset();
        let whole = self.whole;
        Some(entries.iter().zip(&entries[1..]).map(move |(&[_, start], &[code, end])| Token {
            whole,
            code: TokenCode(code.cast_signed()),
            start: start_base + Boundary(start).offset(),
            end: end_base + Boundary(end).offset(),
        }))
    }

    /// Whether the last token came from the fast path.
    #[cfg(test)]
    pub(super) fn took_fast_path(&self) -> bool {
        self.source.list.last().is_some_and(|&[_, end]| Boundary(end).offset() > 0)
    }
}

impl Source<'_> {
    const fn state(&self) -> TokenState {
        match self.upcoming.state() {
            Some(state) => state,
            None => self.last_state,
        }
    }

    /// Drops the tokens that were found but not handed out.
    const fn restart(&mut self, state: TokenState) {
        self.next = usize::MAX;
        self.upcoming = Boundary::last(0);
        self.last_state = state;
    }

    /// Lists the next tokens: by the fast path, or else one by the plain loop. If more text could
    /// change that one, it cuts the text instead.
    #[inline(never)]
    fn refill(&mut self) {
        self.list.clear();
        self.next = 1;
        self.base = self.at;
        if let Some(unit) = vector::detect() {
            unit.vectorize(
                #[inline(always)]
                || self.search_by_kernel(unit),
            );
        }
        if self.list.len() < 2 {
            self.search_by_plain_loop();
        }
    }

    #[inline(always)]
    fn search_by_kernel(&mut self, unit: Unit) {
        if let Some(kernel) = Kernel::new(unit, self.text.tokenizer)
            && self.last_state.to_byte().is_some()
        {
            kernel.fill(
                &self.text.reader,
                self.at,
                self.is_partial,
                &mut self.last_state,
                &mut self.list,
            );
        }
    }

    #[inline(never)]
    fn search_by_plain_loop(&mut self) {
        let mut state = self.last_state;
        let tokenizer = self.text.tokenizer;
        let (code, end) = match state.step(&tokenizer.syntax, &mut self.text, self.at) {
            Lexed::Token(code, end) => (code, end),
            Lexed::Unclosed(end) if end > self.at => (TokenCode::LITERAL, end),
            _ => return self.text.reader.truncate(self.at),
        };
        if self.is_partial && self.text.has_met_end {
            self.text.reader.truncate(self.at);
            return;
        }
        self.last_state = state;
        self.base = end;
        self.list.clear();
        self.list.extend([[0, 0], [code.0.cast_unsigned(), Boundary::last(0).0]]);
    }
}

impl<'t, F: TextForm + ?Sized> Iterator for Tokens<'_, 't, F> {
    type Item = Token<'t, F>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let source = &mut self.source;
        loop {
            if let Some(&[code, end]) = source.list.get(source.next) {
                source.next += 1;
                source.upcoming = Boundary(end);
                let end = source.base + Boundary(end).offset();
                let start = core::mem::replace(&mut source.at, end);
                return Some(Token {
                    whole: self.whole,
                    code: TokenCode(code.cast_signed()),
                    start,
                    end,
                });
            }
            if source.at >= source.text.reader.len() {
                return None;
            }
            source.refill();
        }
    }
}

impl<F: TextForm + ?Sized> FusedIterator for Tokens<'_, '_, F> {}

impl<F: ?Sized> Clone for Tokens<'_, '_, F> {
    fn clone(&self) -> Self {
        Self { whole: self.whole, source: self.source.clone() }
    }
}

impl<F: ?Sized> fmt::Debug for Tokens<'_, '_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Tokens");
        fields
            .field("offset", &self.source.at)
            .field("state", &self.source.state())
            .finish_non_exhaustive()
    }
}

/// The text as the plain loop reads it.
#[derive(Clone)]
struct Coded<'k> {
    tokenizer: &'k Tokenizer<'k>,
    reader: ScanText<'k>,
    /// Whether a read has reached the end, so that more text could change the token.
    has_met_end: bool,
}

impl CodedText for Coded<'_> {
    const IS_TOOLBOX: bool = false;

    fn code_at(&mut self, at: usize) -> Option<(TokenCode, usize)> {
        if at >= self.reader.len() {
            self.has_met_end = true;
            return None;
        }
        let (character, end) = self.reader.read(at);
        Some((self.tokenizer.syntax.adapt(self.tokenizer.codes.code(character)), end))
    }

    fn skip_literal(&self, enclosure: Enclosure, at: usize) -> usize {
        match vector::detect().and_then(|unit| Kernel::new(unit, self.tokenizer)) {
            Some(kernel) => kernel.skip_long_literal(&self.reader, enclosure, at),
            None => at,
        }
    }
}
