//! The arguments and results of IntlTokenize, as Rust types. `layout` has their form in a guest.

use super::Syntax;
use crate::code::TokenCode;

/// The result of [`intl_tokenize`](crate::toolbox::intl_tokenize). A routine may give any number.
#[doc(alias = "TokenResults")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TokenStatus(pub i8);

impl TokenStatus {
    /// All of the text was read.
    pub const OK: Self = Self(0);
    /// The token list is full.
    pub const TOKEN_OVERFLOW: Self = Self(1);
    /// The string list is full. Apple's routines never say so.
    pub const STRING_OVERFLOW: Self = Self(2);
    /// The text ends inside a quote or comment.
    pub const BAD_DELIMITER: Self = Self(3);
    /// The text ends inside a character.
    pub const BAD_ENDING: Self = Self(4);
    /// A character has a code that only the tokenizer may give.
    pub const CRASH: Self = Self(5);
}

/// One entry of a token list.
#[doc(alias = "TokenRec")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenRecord {
    /// What kind of token it is.
    pub code: TokenCode,
    /// Where it starts in the text, plus the block's `text_offset`.
    pub offset: usize,
    /// Its length in bytes. In `toolbox`, a decimal point or closing quote of code −1 matches
    /// the end of the text, as one more byte.
    pub len: usize,
    /// Where its Pascal string starts in the string list, if it got one.
    pub string_offset: Option<usize>,
}

/// The settings and the output buffers of [`intl_tokenize`](crate::toolbox::intl_tokenize).
#[derive(Debug)]
#[non_exhaustive]
pub struct TokenBlock<'b> {
    /// Quotes, comments and the other settings.
    pub syntax: Syntax,
    /// The token list.
    pub tokens: &'b mut [TokenRecord],
    /// How much of it is filled.
    pub token_count: usize,
    /// The string list, if strings are wanted. What Mac OS would write past its end is left out.
    #[doc(alias = "doString")]
    pub strings: Option<&'b mut [u8]>,
    /// The bytes of it that the string-copy routine says it used.
    pub string_count: usize,
    /// Whether to go on from both counts, not from 0.
    #[doc(alias = "doAppend")]
    pub append: bool,
    /// Where the text of this call lies in a longer one.
    pub text_offset: usize,
}

impl<'b> TokenBlock<'b> {
    /// A block with no string list.
    pub const fn new(syntax: Syntax, tokens: &'b mut [TokenRecord]) -> Self {
        Self {
            syntax,
            tokens,
            token_count: 0,
            strings: None,
            string_count: 0,
            append: false,
            text_offset: 0,
        }
    }

    /// The filled part of the token list.
    pub fn filled(&self) -> &[TokenRecord] {
        &self.tokens[..self.token_count.min(self.tokens.len())]
    }

    /// The string of a token, without its length byte.
    pub fn string(&self, token: &TokenRecord) -> Option<&[u8]> {
        let (&len, rest) = self.strings.as_ref()?.get(token.string_offset?..)?.split_first()?;
        rest.get(..len.into())
    }

    /// Where the strings of this call start.
    pub(super) const fn first_string_offset(&self) -> usize {
        if self.append { self.string_count } else { 0 }
    }
}
