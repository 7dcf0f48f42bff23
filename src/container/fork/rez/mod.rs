//! DeRez text: its `data` statements, as resources.
//!
//! Rez is the resource compiler of Apple's MPW, and DeRez prints a fork in its language:
//!
//! ```text
//! data 'STR ' (128, "Greeting", purgeable) {
//!     $"0548 656C 6C6F"    /* .Hello */
//! };
//! ```
//!
//! Other statements need type declarations, and are skipped with a warning. `conditions.rs` decides
//! the `#if` lines first, `lexer.rs` makes tokens, and `statement.rs` reads one statement.

mod conditions;
mod expression;
mod lexer;
mod statement;

use alloc::vec::Vec;

use super::{ForkIndex, Skipped};
use crate::container::unicode_text;
use crate::{Error, ErrorKind};
use lexer::{RezLexer, RezToken};
use statement::{StatementParser, StringBytes};

pub(super) use statement::ATTRIBUTES;

/// Past this many, skipped statements are no longer recorded one by one.
const MOST_SKIPPED: usize = 10_000;

/// Whether some statement starts with `keyword 'TYPE' (`.
pub fn has_statement(text: &[u8], keyword: &[u8]) -> bool {
    /// Room for the type and the bracket. It keeps a text full of quotes from taking long.
    const LOOKAHEAD: usize = 128;
    memchr::memchr_iter(b'\'', text).any(|quote| {
        let mut lexer = RezLexer::new(&text[quote..text.len().min(quote + LOOKAHEAD)]);
        ends_with_keyword(text[..quote].trim_ascii_end(), keyword)
            && matches!(lexer.next(), Ok(RezToken::Type(_)))
            && lexer.next() == Ok(RezToken::Mark(b'('))
    })
}

/// Whether `text` ends with `keyword`, at a place where a statement can start.
fn ends_with_keyword(text: &[u8], keyword: &[u8]) -> bool {
    let Some(start) = text.len().checked_sub(keyword.len()) else { return false };
    if !text[start..].eq_ignore_ascii_case(keyword) {
        return false;
    }
    // A line, a statement or a comment ends before it.
    let previous = text[..start].iter().rfind(|byte| !b" \t".contains(byte));
    previous.is_none_or(|byte| b"\r\n;/".contains(byte))
}

/// The names and data of the resources, and their places in those bytes.
pub(super) fn compile(saved: &[u8]) -> (Vec<u8>, ForkIndex) {
    let strings = if unicode_text::has_mark(saved) {
        StringBytes::Unicode
    } else if str::from_utf8(saved).is_ok() {
        StringBytes::MaybeUnicode
    } else {
        StringBytes::Mac
    };
    let mut text = unicode_text::decode(saved.into());
    let undecided = conditions::blank_out_unused(&mut text);

    let mut index = ForkIndex::default();
    let mut lines = LineCounter::new(&text);
    for fault in undecided.into_iter().take(MOST_SKIPPED) {
        index.skipped.push(Skipped::damage(fault.error).on_line(lines.line_of(fault.at)));
    }
    let mut parser = StatementParser::new(&text, strings);
    read_statements(&mut parser, &mut LineCounter::new(&text), &mut index);
    (parser.bytes, index)
}

fn read_statements(
    parser: &mut StatementParser<'_>,
    lines: &mut LineCounter<'_>,
    index: &mut ForkIndex,
) {
    loop {
        let first = parser.lexer.next();
        let start = parser.lexer.token_start();
        let bytes_before = parser.bytes.len();
        let statement = match first {
            Ok(RezToken::End) => return,
            Ok(RezToken::Mark(b';')) => continue,
            Ok(RezToken::Word(word)) if word.eq_ignore_ascii_case(b"data") => parser.data(),
            Ok(RezToken::Word(word)) => Err(parser.other_statement(word)),
            Ok(_) => Err(Error::invalid("the statement", "does not start with a keyword")),
            Err(error) => Err(error),
        };
        let doubt = parser.doubt.take();
        let mut record = |skipped: Skipped, at: usize| {
            if index.skipped.len() < MOST_SKIPPED {
                index.skipped.push(skipped.on_line(lines.line_of(at)));
            }
        };
        let error = match statement {
            Ok(entry) => {
                if let Some(doubt) = doubt {
                    record(Skipped::warning(doubt), start);
                }
                index.entries.push(entry);
                continue;
            }
            Err(error) => error,
        };
        // A statement that we do not support is sound Rez, and so only worth a warning.
        let is_sound = error.kind() == ErrorKind::Unsupported;
        if is_sound {
            record(Skipped::warning(error), start);
        } else {
            record(Skipped::damage(error), parser.lexer.token_start());
        }
        parser.bytes.truncate(bytes_before);
        // If it never ends, it has swallowed the rest of the text, which is damage after all.
        if let Err(error) = parser.lexer.skip_statement_from(start)
            && is_sound
        {
            index.skipped.push(Skipped::damage(error));
            return;
        }
    }
}

/// Counts on from the last place asked for, so that many faults cost one pass.
struct LineCounter<'a> {
    text: &'a [u8],
    at: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    const fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0, line: 1 }
    }

    fn line_of(&mut self, place: usize) -> usize {
        // CR LF counts once, at its LF.
        let ends_line = |&at: &usize| match self.text[at..] {
            [b'\r', b'\n', ..] => false,
            [b'\r' | b'\n', ..] => true,
            _ => false,
        };
        self.line += (self.at..place).filter(ends_line).count();
        self.at = self.at.max(place);
        self.line
    }
}
