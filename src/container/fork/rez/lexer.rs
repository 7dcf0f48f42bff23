//! The tokens of Rez, and the bytes that its strings stand for.

use alloc::vec::Vec;

use crate::Error;
use crate::encoding::Encoding;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a [u8]),
    Number(i64),
    Type([u8; 4]),
    /// What stands between the quotes, escapes and all.
    Text(&'a [u8]),
    Hex(&'a [u8]),
    Mark(u8),
    End,
}

pub struct Lexer<'a> {
    text: &'a [u8],
    at: usize,
    token_start: usize,
}

impl<'a> Lexer<'a> {
    pub const fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0, token_start: 0 }
    }

    pub const fn token_start(&self) -> usize {
        self.token_start
    }

    /// The next token. It always advances, also when it fails.
    pub fn next(&mut self) -> Result<Token<'a>, Error> {
        self.skip_blanks()?;
        let rest = &self.text[self.at..];
        match *rest {
            [] => Ok(Token::End),
            [b'$', b'"', ..] => {
                self.at += 1;
                self.quoted(b'"').map(Token::Hex)
            }
            [b'"', ..] => self.quoted(b'"').map(Token::Text),
            [b'\'', ..] => type_code(self.quoted(b'\'')?).map(Token::Type),
            [b'-', b'$' | b'0'..=b'9', ..] | [b'$' | b'0'..=b'9', ..] => number(self.word())
                .map(Token::Number)
                .ok_or(Error::invalid("a number", "is malformed")),
            [first, ..] if is_word_byte(first) => Ok(Token::Word(self.word())),
            [mark, ..] => {
                self.at += 1;
                Ok(Token::Mark(mark))
            }
        }
    }

    /// Goes back to `start`, then past the `;` or `}` that closes the statement there.
    pub fn skip_statement_from(&mut self, start: usize) -> Result<(), Error> {
        self.at = start;
        let mut depth = 0usize;
        loop {
            match self.next() {
                Ok(Token::End) if depth > 0 => {
                    return Err(Error::invalid("the last statement", "lacks `}`"));
                }
                Ok(Token::Mark(b'{')) => depth += 1,
                Ok(Token::Mark(b'}')) if depth > 1 => depth -= 1,
                Ok(Token::Mark(b';')) if depth > 0 => {}
                Ok(Token::End | Token::Mark(b'}' | b';')) => return Ok(()),
                // A statement that lost its end must not take the next one with it.
                Ok(Token::Word(b"data")) if self.token_start > start && self.starts_data() => {
                    self.at = self.token_start;
                    return Ok(());
                }
                _ => {}
            }
        }
    }

    fn starts_data(&self) -> bool {
        matches!(self.text[..self.token_start].last(), Some(b'\r' | b'\n'))
            && self.text[self.at..].starts_with(b" '")
    }

    fn skip_blanks(&mut self) -> Result<(), Error> {
        loop {
            self.token_start = self.at;
            let rest = &self.text[self.at..];
            self.at += match *rest {
                // NUL and control-Z pad files that went through XMODEM.
                [b' ' | b'\t'..=b'\r' | 0 | 0x1A, ..] => 1,
                // A web page indents with no-break spaces.
                [0xC2, 0xA0, ..] => 2,
                [b'/', b'/', ..] | [b'#', ..] => line_len(rest),
                [b'/', b'*', ref comment @ ..] => {
                    let is_end = |&star: &usize| comment.get(star + 1) == Some(&b'/');
                    let Some(len) = memchr::memchr_iter(b'*', comment).find(is_end) else {
                        self.at = self.text.len();
                        return Err(Error::invalid("a comment", "is not closed"));
                    };
                    len + 4
                }
                _ => return Ok(()),
            };
        }
    }

    fn word(&mut self) -> &'a [u8] {
        let rest = &self.text[self.at..];
        let len =
            1 + rest[1..].iter().take_while(|&&byte| is_word_byte(byte) || byte == b'$').count();
        self.at += len;
        &rest[..len]
    }

    fn quoted(&mut self, quote: u8) -> Result<&'a [u8], Error> {
        self.at += 1;
        let start = self.at;
        loop {
            match self.text[self.at..] {
                [] | [b'\r' | b'\n', ..] => {
                    return Err(Error::invalid("a string", "is not closed"));
                }
                [b'\\', _, ..] => self.at += 2,
                [byte, ..] => {
                    self.at += 1;
                    if byte == quote {
                        return Ok(&self.text[start..self.at - 1]);
                    }
                }
            }
        }
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The length of a line, with those that a backslash joins to it.
fn line_len(text: &[u8]) -> usize {
    let is_joined = |end: usize| text[..end].ends_with(b"\\") || text[..=end].ends_with(b"\\\r\n");
    let is_end = |&end: &usize| text[0] != b'#' || !is_joined(end);
    memchr::memchr2_iter(b'\r', b'\n', text).find(is_end).unwrap_or(text.len())
}

fn digits(text: &[u8], radix: u32) -> Option<i64> {
    let is_plain = text.iter().all(u8::is_ascii_alphanumeric);
    i64::from_str_radix(str::from_utf8(text).ok().filter(|_| is_plain)?, radix).ok()
}

fn number(word: &[u8]) -> Option<i64> {
    match word {
        [b'-', rest @ ..] => number(rest).map(|number| -number),
        [b'$', rest @ ..] | [b'0', b'x' | b'X', rest @ ..] => digits(rest, 16),
        [b'0', b'b' | b'B', rest @ ..] => digits(rest, 2),
        [b'0', ..] => digits(word, 8),
        _ => digits(word, 10),
    }
}

fn type_code(text: &[u8]) -> Result<[u8; 4], Error> {
    let mut bytes = Vec::new();
    push_text(text, &mut bytes)?;
    // More than four bytes can only be four characters of a file that was converted to UTF-8.
    if let Some(converted) = str::from_utf8(&bytes).ok().filter(|text| text.len() > 4) {
        bytes = Encoding::ROMAN.encode(converted).unwrap_or_default();
    }
    bytes.try_into().map_err(|_| Error::invalid("a type", "does not have four characters"))
}

pub fn push_text(mut text: &[u8], bytes: &mut Vec<u8>) -> Result<(), Error> {
    while let Some(backslash) = memchr::memchr(b'\\', text) {
        bytes.extend_from_slice(&text[..backslash]);
        let escaped = escape(&text[backslash + 1..]);
        let (byte, rest) = escaped.ok_or(Error::invalid("an escape", "is malformed"))?;
        bytes.push(byte);
        text = rest;
    }
    bytes.extend_from_slice(text);
    Ok(())
}

/// The byte that follows a backslash, and the text after it.
fn escape(text: &[u8]) -> Option<(u8, &[u8])> {
    let (rest, len, radix) = match text {
        [b'0', b'x' | b'X', rest @ ..] | [b'$', rest @ ..] => (rest, 2, 16),
        [b'0', b'd' | b'D', rest @ ..] => (rest, 3, 10),
        [b'0', b'b' | b'B', rest @ ..] => (rest, 8, 2),
        [b'0'..=b'7', ..] => (text, 3, 8),
        [letter, rest @ ..] => {
            // MPW's newline is the carriage return, so `\n` and `\r` are the reverse of C's.
            let control = b"btrvfn".iter().position(|known| known == letter).map(|at| 8 + at as u8);
            return Some((control.unwrap_or(if *letter == b'?' { 0x7F } else { *letter }), rest));
        }
        [] => return None,
    };
    let (number, rest) = rest.split_at_checked(len)?;
    Some((digits(number, radix)?.try_into().ok()?, rest))
}

pub fn push_hex(text: &[u8], bytes: &mut Vec<u8>) -> Result<(), Error> {
    let digits = text.iter().filter(|byte| !byte.is_ascii_whitespace());
    let mut digits = digits.map(|&digit| char::from(digit).to_digit(16));
    while let Some(high) = digits.next() {
        let (Some(high), Some(Some(low))) = (high, digits.next()) else {
            return Err(Error::invalid("a hexadecimal string", "is not pairs of digits"));
        };
        bytes.push((high << 4 | low) as u8);
    }
    Ok(())
}
