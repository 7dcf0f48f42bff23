//! Tokens: names, numbers, operators, quotes and comments, in any script.
//!
//! ```
//! use itlkit::{code::TokenCode, token::Syntax};
//!
//! let tokenizer = itlkit::locales::EN_US.tokenizer(Syntax::PASCAL)?;
//! let tokens: Vec<_> = tokenizer.tokens("größe:=3.5").map(|t| (t.code(), t.text())).collect();
//! assert_eq!(tokens, [
//!     (TokenCode::ALPHA, "größe"),
//!     (TokenCode::COLON_EQUAL, ":="),
//!     (TokenCode::REAL_NUM, "3.5"),
//! ]);
//! # Ok::<(), itlkit::Error>(())
//! ```

mod block;
mod classes;
mod codes;
mod fast;
mod iter;
#[cfg(feature = "alloc")]
pub(crate) mod layout;
pub(crate) mod lexer;
mod normalize;
mod records;
mod routines;
#[cfg(feature = "m68k")]
mod sandbox;
mod starts;
mod syntax;
mod tables;
#[cfg(test)]
#[cfg(feature = "alloc")]
mod tests;

use crate::encoding::Encoding;
use crate::resource::{Aliases, Itl4, Itlx};
use crate::scan::{Repertoire, Stored};
use crate::text::{BufferSink, Sink};
use crate::{Error, Text, TextForm};
use classes::LiteralStops;
use codes::TokenCodes;
use starts::ClassFlags;

pub use block::{TokenBlock, TokenRecord, TokenStatus};
pub use iter::{Token, Tokens};
pub use lexer::TokenState;
pub use routines::{ExtensionFetch, Fetched, StringCopy};
#[cfg(feature = "m68k")]
pub use sandbox::SandboxRoutines;
pub use syntax::{Delimiter, Syntax};
pub use tables::TableRoutines;

pub(crate) use records::RecordKernel;
pub(crate) use routines::foreign_routines;

/// Splits `&str` or Mac bytes into tokens.
///
/// It differs from Mac OS in that `<>` is one token and `><` two, LF and CRLF are each a NewLine,
/// and no text is lost or refused. In `&str`, a combining mark stays with its base, and a character
/// outside the character set goes by its Unicode kind.
#[derive(Clone, Debug)]
pub struct Tokenizer<'a> {
    syntax: Syntax,
    codes: TokenCodes<'a>,
    repertoire: Repertoire<'a>,
    /// For the fast path: the token codes as a class map, or nothing if it declines them.
    class_map: Stored,
    flags: ClassFlags,
    stops: LiteralStops,
}

impl<'a> Tokenizer<'a> {
    /// Prepares a resource for one syntax. [`Locale::tokenizer`](crate::Locale::tokenizer) does so
    /// for a locale. A fetch routine in 68k code is run now, on every 2-byte character.
    ///
    /// # Errors
    ///
    /// The token table is damaged; or it has lead bytes, and its fetch routine fails or needs the
    /// feature `m68k`.
    pub fn new(itl4: Itl4<'a>, encoding: Encoding, syntax: Syntax) -> Result<Self, Error> {
        Self::derive(itl4, Repertoire::new(encoding), syntax)
    }

    /// As [`new`](Self::new), with the caller's own fetch routine in place of the resource's.
    ///
    /// # Errors
    ///
    /// The token table is damaged, or the routine fails or takes other than two bytes.
    #[cfg(feature = "alloc")]
    pub fn with_fetch(
        itl4: Itl4<'a>,
        encoding: Encoding,
        syntax: Syntax,
        fetch: &mut impl ExtensionFetch,
    ) -> Result<Self, Error> {
        let codes = TokenCodes::probed(itl4, fetch)?;
        Ok(Self::assemble(codes, Repertoire::new(encoding), syntax, Stored::EMPTY).with_class_map())
    }

    /// Checks the resource, and derives the table of the fast path.
    pub(crate) fn derive(
        itl4: Itl4<'a>,
        repertoire: Repertoire<'a>,
        syntax: Syntax,
    ) -> Result<Self, Error> {
        Ok(Self::assemble(TokenCodes::of(itl4)?, repertoire, syntax, Stored::EMPTY)
            .with_class_map())
    }

    /// For a built-in locale, whose class map was derived ahead of time.
    pub(crate) fn prepared(
        itl4: Itl4<'a>,
        repertoire: Repertoire<'a>,
        syntax: Syntax,
        class_map: &Stored,
    ) -> Result<Self, Error> {
        Ok(Self::assemble(TokenCodes::by_ranges(itl4)?, repertoire, syntax, class_map.clone()))
    }

    fn assemble(
        codes: TokenCodes<'a>,
        repertoire: Repertoire<'a>,
        syntax: Syntax,
        class_map: Stored,
    ) -> Self {
        Self {
            syntax,
            codes,
            repertoire,
            class_map,
            flags: ClassFlags::new(&syntax),
            stops: LiteralStops::new(&syntax),
        }
    }

    fn with_class_map(self) -> Self {
        #[cfg(feature = "alloc")]
        if let Some(class_map) = self.derive_class_map() {
            return Self { class_map, ..self };
        }
        Self { class_map: Stored::EMPTY, ..self }
    }

    #[cfg(feature = "alloc")]
    fn derive_class_map(&self) -> Option<Stored> {
        let class_of = |character| self.codes.class_of(character);
        crate::scan::derive_class_map(&self.codes.by_byte, &self.repertoire, &class_of)
    }

    #[cfg(feature = "source")]
    pub(crate) const fn class_map(&self) -> &Stored {
        &self.class_map
    }

    /// Adds the aliases of an `'ITLX'`, which say what a character outside the set counts as in
    /// `&str`. A tokenizer from a [`Locale`](crate::Locale) already has them.
    ///
    /// # Errors
    ///
    /// The table of aliases is damaged.
    pub fn with_supplement(mut self, supplement: Itlx<'a>) -> Result<Self, Error> {
        self.repertoire.aliases = Aliases::of(Some(supplement))?;
        Ok(self.with_class_map())
    }

    /// The tokens of a text. Joined, they are the text.
    ///
    /// A quote is a LeftLit, a Literal (even an empty one) and a RightLit; a comment likewise.
    #[doc(alias = "IntlTokenize")]
    #[inline]
    pub fn tokens<'k, 't: 'k, T: Text + ?Sized>(&'k self, text: &'t T) -> Tokens<'k, 't, T::Form> {
        Tokens::new(self, text.as_text())
    }

    /// Writes a token as a parser wants it, and returns the part of `buffer` that it filled: a
    /// number with ASCII digits and `.`, full-width Roman characters as ASCII, and the rest as it
    /// is.
    ///
    /// # Errors
    ///
    /// The buffer is too small. One as long as the token never is.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{code::TokenCode, token::Syntax};
    ///
    /// let syntax = Syntax::new().with_decimal_point(TokenCode::COMMA);
    /// let tokenizer = itlkit::locales::EN_US.tokenizer(syntax)?;
    /// let number = tokenizer.tokens("٣,١٤").next().unwrap();
    /// assert_eq!(tokenizer.write_normalized(number, &mut [0; 16])?, b"3.14");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn write_normalized<'b, F: TextForm + ?Sized>(
        &self,
        token: Token<'_, F>,
        buffer: &'b mut [u8],
    ) -> Result<&'b [u8], Error> {
        let mut sink = BufferSink::new(buffer);
        let text = token.text();
        match text.unicode() {
            Some(text) => normalize::unicode(token.code(), text, &mut sink),
            None => {
                let TokenCodes { by_byte, ranges, .. } = &self.codes;
                for byte in normalize::mac(token.code(), text.bytes(), by_byte, *ranges) {
                    sink.put(&[byte]);
                }
            }
        }
        sink.finish()
    }
}
