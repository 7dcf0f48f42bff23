//! IntlTokenize.

use crate::code::TokenCode;
use crate::resource::{Itl4, ResourceType};
use crate::token::lexer::{CodedText, Enclosure, Lexed};
use crate::token::{
    ExtensionFetch, Fetched, RecordKernel, StringCopy, Syntax, TableRoutines, TokenBlock,
    TokenRecord, TokenState, TokenStatus, foreign_routines,
};
use crate::{Error, ErrorKind};

/// Splits a text into the block's token list, and fills its string list if it has one. Whatever the
/// status, the tokens found so far are kept.
///
/// The resource's two routines are served by tables where those can stand for them, and else run in
/// the sandbox.
///
/// # Errors
///
/// The resource is damaged; or the text needs one of its routines, and that fails or needs the
/// feature `m68k`.
///
/// # Example
///
/// ```
/// use itlkit::token::{Syntax, TokenBlock, TokenRecord, TokenStatus};
/// use itlkit::{code::TokenCode, locales, toolbox};
///
/// let itl4 = locales::EN_US_CLASSIC.itl4()?;
/// let (mut tokens, mut strings) = ([TokenRecord::default(); 8], [0; 64]);
/// let mut block = TokenBlock::new(Syntax::new().with_decimal_point(TokenCode::COMMA), &mut tokens);
/// block.strings = Some(&mut strings);
/// assert_eq!(toolbox::intl_tokenize(b"x=3,5", &mut block, itl4)?, TokenStatus::OK);
/// assert_eq!(block.string(&block.filled()[2]), Some(&b"3.5"[..]));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "IntlTokenize")]
pub fn intl_tokenize(
    text: &[u8],
    block: &mut TokenBlock<'_>,
    itl4: Itl4<'_>,
) -> Result<TokenStatus, Error> {
    match TableRoutines::of(itl4)? {
        Some(mut routines) => intl_tokenize_with(text, block, itl4, &mut routines),
        None => intl_tokenize_with(text, block, itl4, &mut foreign_routines(itl4)?),
    }
}

/// As [`intl_tokenize`], with the caller's own routines: Rust, or an emulator's processor.
///
/// # Errors
///
/// The token table is damaged, or a routine fails or gives an impossible answer.
///
/// # Example
///
/// ```
/// use itlkit::{Error, code::TokenCode, locales, token::*, toolbox};
///
/// /// Calls every 2-byte character a letter, and makes no strings.
/// struct Letters;
///
/// impl ExtensionFetch for Letters {
///     fn fetch(&mut self, text: &[u8]) -> Result<Fetched, Error> {
///         Ok(Fetched::Character { code: TokenCode::ALPHA, len: text.len().min(2) })
///     }
/// }
///
/// impl StringCopy for Letters {
///     fn copy_strings(
///         &mut self, _: &[u8], _: &mut TokenBlock<'_>, _: usize, status: TokenStatus,
///     ) -> Result<TokenStatus, Error> {
///         Ok(status)
///     }
/// }
///
/// let itl4 = locales::ZH_CN_CLASSIC.itl4()?;
/// let mut tokens = [TokenRecord::default(); 8];
/// let mut block = TokenBlock::new(Syntax::C, &mut tokens);
/// toolbox::intl_tokenize_with(b"\xD6\xD0\xCE\xC4+1", &mut block, itl4, &mut Letters)?;
/// assert!(block.filled().iter().map(|token| token.len).eq([4, 1, 1]));
/// # Ok::<(), Error>(())
/// ```
pub fn intl_tokenize_with(
    text: &[u8],
    block: &mut TokenBlock<'_>,
    itl4: Itl4<'_>,
    routines: &mut (impl ExtensionFetch + StringCopy),
) -> Result<TokenStatus, Error> {
    let first_token = if block.append { block.filled().len() } else { 0 };
    block.token_count = first_token;
    let table = itl4.token_table()?;
    let syntax = block.syntax;
    let kernel = RecordKernel::new(table, syntax, text.len());
    let mut source = TokenSource { text, table, syntax, routine: routines, stop: None, kernel };
    let status = fill_token_list(&mut source, block)?;
    if block.strings.is_none() {
        return Ok(status);
    }
    routines.copy_strings(text, block, first_token, status)
}

fn fill_token_list(
    source: &mut TokenSource<'_>,
    block: &mut TokenBlock<'_>,
) -> Result<TokenStatus, Error> {
    let mut state = TokenState::default();
    let mut at = 0;
    loop {
        if let Some(kernel) = &mut source.kernel
            && state.enclosure().is_none()
        {
            at = kernel.add_ordinary(source.text, at, block);
        }
        let (token, end) = match state.step(&block.syntax, source, at) {
            Lexed::Token(code, end) => (Ok(code), end),
            Lexed::Unclosed(end) => (Err(TokenStatus::BAD_DELIMITER), end),
            Lexed::Reserved(end) => (Err(TokenStatus::CRASH), end),
            Lexed::End => (Err(TokenStatus::OK), at),
        };
        // Mac OS fetches the next character before it stores a token or a status.
        if let (None, Some(stop)) = (source.code_at(end), source.stop) {
            return stop;
        }
        let (code, record) = match (token, block.tokens.get_mut(block.token_count)) {
            (Ok(code), Some(record)) => (code, record),
            (Ok(_), None) => return Ok(TokenStatus::TOKEN_OVERFLOW),
            (Err(status), _) => return Ok(status),
        };
        let offset = block.text_offset.wrapping_add(at);
        *record = TokenRecord { code, offset, len: end - at, string_offset: None };
        block.token_count += 1;
        at = end;
    }
}

/// A text, with the table and the routine that give its characters their codes.
struct TokenSource<'a> {
    /// Cut short where the fetch routine ends it.
    text: &'a [u8],
    table: &'a [u8; 256],
    syntax: Syntax,
    routine: &'a mut dyn ExtensionFetch,
    /// Why it did, if it aborted or failed.
    stop: Option<Result<TokenStatus, Error>>,
    kernel: Option<RecordKernel<'a>>,
}

impl CodedText for TokenSource<'_> {
    const IS_TOOLBOX: bool = true;

    #[inline]
    fn code_at(&mut self, at: usize) -> Option<(TokenCode, usize)> {
        let (code, len) = match self.table[usize::from(*self.text.get(at)?)] {
            code @ ..0x80 => (TokenCode(code.into()), 1),
            _ => self.fetch(at)?,
        };
        Some((self.syntax.adapt(code), at + len))
    }

    fn skip_literal(&self, enclosure: Enclosure, at: usize) -> usize {
        self.kernel.as_ref().map_or(at, |kernel| kernel.skip_literal(self.text, enclosure, at))
    }
}

impl TokenSource<'_> {
    fn fetch(&mut self, at: usize) -> Option<(TokenCode, usize)> {
        let (before, rest) = self.text.split_at(at);
        self.stop = match self.routine.fetch(rest) {
            Ok(Fetched::Character { code, len })
                if code.0 >= 0 && (1..=rest.len()).contains(&len) =>
            {
                return Some((code, len));
            }
            Ok(Fetched::Character { .. }) => {
                let problem = "gives a negative code or leaves the text";
                let error = Error::new(ErrorKind::CodeFault, "fetch routine", problem);
                Some(Err(error.in_resource(ResourceType::ITL4.0)))
            }
            Ok(Fetched::End) => None,
            Ok(Fetched::Abort(status)) => Some(Ok(status)),
            Err(error) => Some(Err(error)),
        };
        self.text = before;
        None
    }
}
