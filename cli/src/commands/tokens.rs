//! `tokens`: a text cut into names, numbers, operators, quotes and comments, as IntlTokenize cuts it.

use anyhow::{Result, bail};
use itlkit::Locale;
use itlkit::code::TokenCode;
use itlkit::resource::{Itl4, NumberPart, ResourceType};
use itlkit::token::{Syntax, TokenState};

use super::TextArgs;
use super::pieces::{InputText, RowPrinter, for_each_piece};
use crate::choice::Category;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum SyntaxArg {
    /// No quotes or comments; numbers have the locale's decimal point
    Plain,
    /// "…" and '…' with backslash escapes, /* … */ and // …
    C,
    /// '…', (* … *) and { … }
    Pascal,
}

/// Split a text into names, numbers, operators, quotes and comments
#[derive(Debug, clap::Args)]
#[command(
    after_help = r"A row has the offset and the length in bytes, the kind and the text, parted by tabs.
In the text, a tab is \t, a line end \n and a backslash \\.

Examples:
  echo 'größe ≥ 3,5' | itlkit tokens -l de_DE
  itlkit tokens --syntax c --json main.c"
)]
pub struct Args {
    /// The quotes and comments of the text
    #[arg(short, long, value_name = "NAME", default_value = "plain", ignore_case = true)]
    syntax: SyntaxArg,
    /// Let /* … */ and (* … *) nest
    #[arg(long)]
    nest: bool,
    /// Print {"offset", "length", "kind", "text"} for each token
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    text: TextArgs,
}

impl Args {
    pub fn run(self) -> Result<()> {
        if self.text.input.mac { self.run_on::<[u8]>() } else { self.run_on::<str>() }
    }

    fn run_on<F: InputText + ?Sized>(&self) -> Result<()> {
        let locale = self.text.locale.choose(Category::Tokens)?;
        let syntax = match self.syntax {
            SyntaxArg::Plain => {
                Syntax::new().with_alphanumerics(true).with_decimal_point(decimal_point(&locale))
            }
            SyntaxArg::C => Syntax::C,
            SyntaxArg::Pascal => Syntax::PASCAL,
        };
        let tokenizer = locale.tokenizer(syntax.with_nesting(self.nest))?;
        let mut rows = RowPrinter::open(&self.text, &locale, self.json)?;
        for reader in self.text.input.readers() {
            let mut reader = reader?;
            let mut state = TokenState::default();
            let mut opened_at = 0;
            let mut is_unclosed = false;
            for_each_piece::<F>(&mut reader, |piece| {
                let tokens = tokenizer.tokens(piece.text).with_state(state);
                let mut tokens = if piece.is_partial { tokens.partial() } else { tokens };
                while let Some(token) = tokens.next() {
                    let offset = piece.offset + token.range().start;
                    // Outside any quote or comment, this token may be the one that opens the next.
                    if state == TokenState::default() {
                        opened_at = offset;
                    }
                    state = tokens.state();
                    rows.print(offset, token.code(), token.text())?;
                }
                is_unclosed = tokens.is_unclosed();
                Ok(tokens.offset())
            })?;
            if is_unclosed {
                bail!(
                    "{}: the quote or comment at byte {opened_at} is never closed",
                    reader.name()
                );
            }
        }
        rows.finish()
    }
}

/// The token of the decimal point in the locale's number parts, or else the period.
fn decimal_point(locale: &Locale<'_>) -> TokenCode {
    own_decimal_point(locale).unwrap_or(TokenCode::PERIOD)
}

fn own_decimal_point(locale: &Locale<'_>) -> Option<TokenCode> {
    let itl4 = Itl4::parse(locale.resource(ResourceType::ITL4)?).ok()?;
    let point = itl4.number_parts().ok()?.part(NumberPart::DECIMAL_POINT).code();
    let &code = itl4.token_table().ok()?.get(usize::from(point))?;
    // The table's entries are signed bytes, and only a positive one is the token of a sign.
    (code.cast_signed() > 0).then_some(TokenCode(code.into()))
}
