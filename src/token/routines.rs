//! The two routines of an `'itl4'`, as traits.
//!
//! IntlTokenize calls 68k code in the resource to classify a 2-byte character (*extension fetch*),
//! and to write each token's normal form (*string copy*). `tables` and `sandbox` implement both.

use super::{TokenBlock, TokenStatus};
use crate::Error;
use crate::code::TokenCode;
use crate::resource::Itl4;

/// Gives the token code of a character that starts with a lead byte.
///
/// [`intl_tokenize_with`](crate::toolbox::intl_tokenize_with) has an example.
pub trait ExtensionFetch {
    /// Reads the character at the start of `text`, which runs from the lead byte to the end of the
    /// source. It may be asked about one character several times.
    ///
    /// # Errors
    ///
    /// The routine cannot run.
    fn fetch(&mut self, text: &[u8]) -> Result<Fetched, Error>;
}

/// The answer of an [`ExtensionFetch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fetched {
    /// A character.
    Character {
        /// Its token code, which is not negative.
        code: TokenCode,
        /// Its size, the lead byte included.
        len: usize,
    },
    /// The text ends before the lead byte.
    End,
    /// Tokenizing stops, with this status.
    Abort(TokenStatus),
}

/// Fills the string list, once the tokens of a call are known.
pub trait StringCopy {
    /// Writes a Pascal string for each token from index `first_token` on, after the strings that
    /// the block has if it appends. Sets their `string_offset` and the block's `string_count`, and
    /// returns the status of the call, which so far is `status`.
    ///
    /// # Errors
    ///
    /// The routine cannot run.
    fn copy_strings(
        &mut self,
        text: &[u8],
        block: &mut TokenBlock<'_>,
        first_token: usize,
        status: TokenStatus,
    ) -> Result<TokenStatus, Error>;
}

/// The routines of a resource that has only 68k code for them.
#[cfg(feature = "m68k")]
pub(crate) fn foreign_routines(itl4: Itl4<'_>) -> Result<impl ExtensionFetch + StringCopy, Error> {
    super::SandboxRoutines::new(itl4)
}

/// Without the sandbox they fail, but only if a text needs them.
#[cfg(not(feature = "m68k"))]
pub(crate) fn foreign_routines(_: Itl4<'_>) -> Result<impl ExtensionFetch + StringCopy, Error> {
    struct Unavailable;

    impl ExtensionFetch for Unavailable {
        fn fetch(&mut self, _: &[u8]) -> Result<Fetched, Error> {
            Err(needs_m68k("fetch routine"))
        }
    }

    impl StringCopy for Unavailable {
        fn copy_strings(
            &mut self,
            _: &[u8],
            _: &mut TokenBlock<'_>,
            _: usize,
            _: TokenStatus,
        ) -> Result<TokenStatus, Error> {
            Err(needs_m68k("string-copy routine"))
        }
    }

    Ok(Unavailable)
}

#[cfg(not(feature = "m68k"))]
pub(super) const fn needs_m68k(routine: &'static str) -> Error {
    Error::new(crate::ErrorKind::FeatureOff, routine, "is 68k code, which needs the feature `m68k`")
        .in_resource(crate::resource::ResourceType::ITL4.0)
}
