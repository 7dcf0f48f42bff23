//! [`Syntax`]: what opens and closes quotes and comments, and how names and numbers are written.

use crate::code::TokenCode;

/// What opens or closes a comment: one token, or two in reading order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Delimiter {
    pub(crate) first: TokenCode,
    pub(crate) second: TokenCode,
}

impl Delimiter {
    /// Matches nothing.
    pub const NONE: Self = Self::one(TokenCode::NONE);

    /// One symbol, such as `{`.
    pub const fn one(only: TokenCode) -> Self {
        Self::two(only, TokenCode::NONE)
    }

    /// Two symbols, such as `(*`. A TokenBlock holds them the other way round.
    pub const fn two(first: TokenCode, second: TokenCode) -> Self {
        Self { first, second }
    }

    pub(crate) fn has_two(self) -> bool {
        // For Mac OS any negative code is no symbol.
        self.second.0 >= 0
    }
}

/// The quotes, comments and numbers of a language. They are given as token codes, never as
/// characters, so one syntax serves every script.
///
/// # Example
///
/// ```
/// use itlkit::code::TokenCode;
/// use itlkit::token::{Delimiter, Syntax};
///
/// let hash_comment = [Delimiter::one(TokenCode::HASH), Delimiter::one(TokenCode::NEW_LINE)];
/// let shell = Syntax::C.with_comments([hash_comment, [Delimiter::NONE; 2]]);
/// let tokenizer = itlkit::locales::EN_US.tokenizer(shell)?;
/// assert!(tokenizer.tokens("x#y z\n").map(|t| t.text()).eq(["x", "#", "y z", "\n"]));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Syntax {
    /// Two kinds of quote, each as its left and right token.
    pub(crate) quotes: [[TokenCode; 2]; 2],
    /// Two kinds of comment, each as its left and right delimiter.
    pub(crate) comments: [[Delimiter; 2]; 2],
    pub(crate) escape: TokenCode,
    pub(crate) decimal_point: TokenCode,
    pub(crate) alphanumerics: bool,
    pub(crate) underlines: bool,
    pub(crate) nesting: bool,
}

impl Syntax {
    /// `"…"` and `'…'` with `\`, `/* … */` and `// …`, and names with digits and `_`.
    pub const C: Self = Self::PROGRAM
        .with_quotes([[TokenCode::DOUBLE_QUOTE; 2], [TokenCode::SINGLE_QUOTE; 2]])
        .with_escape(TokenCode::BACK_SLASH)
        .with_comments([
            [
                Delimiter::two(TokenCode::SLASH, TokenCode::ASTERISK),
                Delimiter::two(TokenCode::ASTERISK, TokenCode::SLASH),
            ],
            [
                Delimiter::two(TokenCode::SLASH, TokenCode::SLASH),
                Delimiter::one(TokenCode::NEW_LINE),
            ],
        ]);

    /// `'…'`, `(* … *)` and `{ … }`, and names with digits and `_`.
    pub const PASCAL: Self = Self::PROGRAM
        .with_quotes([[TokenCode::SINGLE_QUOTE; 2], [TokenCode::NONE; 2]])
        .with_comments([
            [
                Delimiter::two(TokenCode::LEFT_PAREN, TokenCode::ASTERISK),
                Delimiter::two(TokenCode::ASTERISK, TokenCode::RIGHT_PAREN),
            ],
            [Delimiter::one(TokenCode::LEFT_CURLY), Delimiter::one(TokenCode::RIGHT_CURLY)],
        ]);

    const PROGRAM: Self = Self::new()
        .with_decimal_point(TokenCode::PERIOD)
        .with_alphanumerics(true)
        .with_underlines(true);

    /// No quotes, no comments and no decimal point; a name has only letters.
    pub const fn new() -> Self {
        Self {
            quotes: [[TokenCode::NONE; 2]; 2],
            comments: [[Delimiter::NONE; 2]; 2],
            escape: TokenCode::NONE,
            decimal_point: TokenCode::NONE,
            alphanumerics: false,
            underlines: false,
            nesting: false,
        }
    }

    /// From the codes of a TokenBlock, in its order: two left and two right quotes, four slots for
    /// the left and four for the right ends of comments, the escape and the decimal point.
    pub fn from_block_codes(codes: [TokenCode; 14]) -> Self {
        // The block holds the two symbols of a delimiter in reverse.
        let delimiter = |slot: usize| Delimiter::two(codes[slot + 1], codes[slot]);
        Self::new()
            .with_quotes([0, 1].map(|pair| [codes[pair], codes[2 + pair]]))
            .with_comments([0, 1].map(|pair| [delimiter(4 + 2 * pair), delimiter(8 + 2 * pair)]))
            .with_escape(codes[12])
            .with_decimal_point(codes[13])
    }

    /// Two kinds of quote, each as its left and right token. Where both match, the second wins.
    #[doc(alias = "leftDelims", alias = "rightDelims")]
    pub const fn with_quotes(self, quotes: [[TokenCode; 2]; 2]) -> Self {
        Self { quotes, ..self }
    }

    /// Two kinds of comment, each as its left and right delimiter. Where both match, the first
    /// wins.
    #[doc(alias = "leftComment", alias = "rightComment")]
    pub const fn with_comments(self, comments: [[Delimiter; 2]; 2]) -> Self {
        Self { comments, ..self }
    }

    /// What makes the next character inside a quote a token of its own.
    #[doc(alias = "escapeCode")]
    pub const fn with_escape(self, escape: TokenCode) -> Self {
        Self { escape, ..self }
    }

    /// What makes a real number of the digits before it and any after it.
    #[doc(alias = "decimalCode")]
    pub const fn with_decimal_point(self, decimal_point: TokenCode) -> Self {
        Self { decimal_point, ..self }
    }

    /// Whether a name takes in digits after its first letter.
    #[doc(alias = "doAlphanumeric")]
    pub const fn with_alphanumerics(self, alphanumerics: bool) -> Self {
        Self { alphanumerics, ..self }
    }

    /// Whether `_` is a letter. Mac OS had no such setting.
    pub const fn with_underlines(self, underlines: bool) -> Self {
        Self { underlines, ..self }
    }

    /// Whether comments with delimiters of two symbols nest.
    #[doc(alias = "doNest")]
    pub const fn with_nesting(self, nesting: bool) -> Self {
        Self { nesting, ..self }
    }

    /// The code that a character with this code has in this syntax.
    #[inline]
    pub(crate) fn adapt(&self, code: TokenCode) -> TokenCode {
        if self.underlines && code == TokenCode::UNDERLINE { TokenCode::ALPHA } else { code }
    }

    /// What opens a further level inside a comment.
    pub(crate) fn nested_opener(&self, pair: usize) -> Delimiter {
        let [left, right] = self.comments[pair];
        // Mac OS tries the second pair's opener in place of one with a single symbol.
        let left = if left.has_two() { left } else { self.comments[1][0] };
        if self.nesting && left.has_two() && right.has_two() { left } else { Delimiter::NONE }
    }
}

impl Default for Syntax {
    fn default() -> Self {
        Self::new()
    }
}
