//! What `words`, `wrap`, `runs` and `tokens` share: reading in pieces, and printing rows.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::Write;

use anyhow::Result;
use itlkit::encoding::Encoding;
use itlkit::{Locale, Text, TextForm};
use serde_json::json;

use super::TextArgs;
use crate::input::TextReader;
use crate::output::Output;

/// Above this, text that was left over is not tried again until it has doubled. Otherwise one endless
/// word would be scanned anew for every block.
const SHORT_LEFTOVER: usize = 4096;

/// `str`, or `[u8]` with `--mac`.
pub trait InputText: TextForm + Text<Form = Self> + AsRef<[u8]> {
    const IS_MAC: bool;

    /// The bytes as this form of text.
    fn view(bytes: &[u8]) -> Result<&Self>;

    /// The text in Unicode, as JSON needs it.
    fn decoded(&self, encoding: Encoding) -> Result<Cow<'_, str>>;

    /// The length in bytes.
    fn size(&self) -> usize {
        self.as_ref().len()
    }
}

impl InputText for str {
    const IS_MAC: bool = false;

    fn view(bytes: &[u8]) -> Result<&Self> {
        Ok(str::from_utf8(bytes)?)
    }

    fn decoded(&self, _: Encoding) -> Result<Cow<'_, str>> {
        Ok(self.into())
    }
}

impl InputText for [u8] {
    const IS_MAC: bool = true;

    fn view(bytes: &[u8]) -> Result<&Self> {
        Ok(bytes)
    }

    fn decoded(&self, encoding: Encoding) -> Result<Cow<'_, str>> {
        Ok(encoding.decode(self)?.into())
    }
}

/// The text that has been read so far.
pub struct Piece<'a, F: ?Sized> {
    pub text: &'a F,
    /// Where it starts in the file.
    pub offset: usize,
    /// Whether more may follow.
    pub is_partial: bool,
}

/// Hands a file to `consume`, which tells how many bytes it used; the rest comes again with more.
pub fn for_each_piece<F: InputText + ?Sized>(
    reader: &mut TextReader,
    mut consume: impl FnMut(Piece<'_, F>) -> Result<usize>,
) -> Result<()> {
    let mut bytes = Vec::new();
    let mut offset = 0;
    let mut leftover = 0;
    loop {
        let is_partial = reader.read_block(&mut bytes)?;
        if is_partial && leftover > SHORT_LEFTOVER && bytes.len() < 2 * leftover {
            continue;
        }
        let used = consume(Piece { text: F::view(&bytes)?, offset, is_partial })?;
        if !is_partial {
            return Ok(());
        }
        bytes.drain(..used);
        offset += used;
        leftover = bytes.len();
    }
}

/// Prints the offset, length, kind and text of each run or token.
pub struct RowPrinter {
    output: Output,
    json: bool,
    encoding: Encoding,
}

impl RowPrinter {
    pub fn open(args: &TextArgs, locale: &Locale<'_>, json: bool) -> Result<Self> {
        Ok(Self { encoding: locale.encoding()?, output: args.output.open()?, json })
    }

    pub fn finish(self) -> Result<()> {
        self.output.finish()
    }

    pub fn print<F: InputText + ?Sized>(
        &mut self,
        offset: usize,
        kind: impl Display,
        text: &F,
    ) -> Result<()> {
        let length = text.size();
        if self.json {
            return Ok(self.output.json(&json!({
                "offset": offset,
                "length": length,
                "kind": kind.to_string(),
                "text": text.decoded(self.encoding)?,
            }))?);
        }
        write!(self.output, "{offset}\t{length}\t{kind}\t")?;
        let mut rest = text.as_ref();
        while let Some(at) = memchr::memchr3(b'\t', b'\n', b'\\', rest) {
            let before = &rest[..at];
            let special = rest[at];
            self.output.write_all(before)?;
            // The second byte of a 2-byte character may be that of the backslash.
            if F::IS_MAC && special == b'\\' && self.ends_with_first_byte(before) {
                self.output.write_all(&[special])?;
            } else {
                write!(self.output, "{}", special.escape_ascii())?;
            }
            rest = &rest[at + 1..];
        }
        Ok(self.output.line(rest)?)
    }

    /// A byte that can start a character can also end one, so it depends on how many come in a row.
    fn ends_with_first_byte(&self, bytes: &[u8]) -> bool {
        let leads = bytes.iter().rev().take_while(|&&byte| self.encoding.is_lead_byte(byte));
        leads.count() % 2 == 1
    }
}
