//! The tokens of Rez, and the bytes that its strings stand for.

use alloc::vec::Vec;

use crate::Error;
use crate::encoding::Encoding;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RezToken<'a> {
    /// A keyword or a name.
    Word(&'a [u8]),
    Number(i64),
    /// `'STR '`
    Type([u8; 4]),
    /// What stands between the quotes of `"text"`, escapes and all.
    Text(&'a [u8]),
    /// What stands between the quotes of `$"0A0B"`.
    Hex(&'a [u8]),
    /// What follows a `#` on its line.
    Directive(&'a [u8]),
    /// Any other character.
    Mark(u8),
    End,
}

pub struct RezLexer<'a> {
    text: &'a [u8],
    at: usize,
    token_start: usize,
}

impl<'a> RezLexer<'a> {
    pub const fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0, token_start: 0 }
    }

    /// The offset of the last token that was read.
    pub const fn token_start(&self) -> usize {
        self.token_start
    }

    /// The offset after that token.
    pub const fn position(&self) -> usize {
        self.at
    }

    /// The next token, passing over `#` lines. It always advances, also when it fails.
    pub fn next(&mut self) -> Result<RezToken<'a>, Error> {
        loop {
            let token = self.next_or_directive()?;
            if !matches!(token, RezToken::Directive(_)) {
                return Ok(token);
            }
        }
    }

    /// Reads `sign` if it comes next, and says whether it did.
    pub fn take_sign(&mut self, sign: &str) -> bool {
        let is_next =
            self.skip_blanks().is_ok() && self.text[self.at..].starts_with(sign.as_bytes());
        if is_next {
            self.at += sign.len();
        }
        is_next
    }

    pub fn next_or_directive(&mut self) -> Result<RezToken<'a>, Error> {
        self.skip_blanks()?;
        let rest = &self.text[self.at..];
        match *rest {
            [] => Ok(RezToken::End),
            [b'#', ..] => {
                let len = directive_len(rest);
                self.at += len;
                Ok(RezToken::Directive(&rest[1..len]))
            }
            [b'$', b'"', ..] => {
                self.at += 1;
                self.quoted(b'"').map(RezToken::Hex)
            }
            [b'"', ..] => self.quoted(b'"').map(RezToken::Text),
            [b'\'', ..] => type_code(self.quoted(b'\'')?).map(RezToken::Type),
            [b'-', b'$' | b'0'..=b'9', ..] | [b'$' | b'0'..=b'9', ..] => number(self.word())
                .map(RezToken::Number)
                .ok_or(Error::invalid("a number", "is malformed")),
            [first, ..] if is_word_byte(first) => Ok(RezToken::Word(self.word())),
            [mark, ..] => {
                self.at += 1;
                Ok(RezToken::Mark(mark))
            }
        }
    }

    /// Goes back to `start`, then past the `;` or `}` that closes the statement there.
    pub fn skip_statement_from(&mut self, start: usize) -> Result<(), Error> {
        self.at = start;
        let mut depth = 0usize;
        loop {
            match self.next() {
                Ok(RezToken::End) if depth > 0 => {
                    return Err(Error::invalid("the last statement", "lacks `}`"));
                }
                Ok(RezToken::Mark(b'{')) => depth += 1,
                Ok(RezToken::Mark(b'}')) if depth > 1 => depth -= 1,
                Ok(RezToken::Mark(b';')) if depth > 0 => {}
                Ok(RezToken::End | RezToken::Mark(b'}' | b';')) => return Ok(()),
                // A statement that lost its end must not take the next one with it.
                Ok(RezToken::Word(b"data")) if self.token_start > start && self.starts_data() => {
                    self.at = self.token_start;
                    return Ok(());
                }
                _ => {}
            }
        }
    }

    /// Whether the word just read starts a line, and a type follows it.
    fn starts_data(&self) -> bool {
        matches!(self.text[..self.token_start].last(), Some(b'\r' | b'\n'))
            && self.text[self.at..].starts_with(b" '")
    }

    /// Passes over white space and comments.
    fn skip_blanks(&mut self) -> Result<(), Error> {
        loop {
            self.token_start = self.at;
            let rest = &self.text[self.at..];
            self.at += match *rest {
                // NUL and control-Z pad files that went through XMODEM.
                [b' ' | b'\t'..=b'\r' | 0 | 0x1A, ..] => 1,
                // A web page indents with no-break spaces.
                [0xC2, 0xA0, ..] => 2,
                [b'/', b'/', ..] => memchr::memchr2(b'\r', b'\n', rest).unwrap_or(rest.len()),
                // A backslash joins the next line to this one.
                [b'\\', b'\r' | b'\n', ..] => 2,
                [b'/', b'*', ref comment @ ..] => {
                    let is_end = |&star: &usize| comment.get(star + 1) == Some(&b'/');
                    let Some(len) = memchr::memchr_iter(b'*', comment).find(is_end) else {
                        self.at = self.text.len();
                        return Err(Error::invalid("a comment", "is not closed"));
                    };
                    "/*".len() + len + "*/".len()
                }
                _ => return Ok(()),
            };
        }
    }

    /// A word or a number, whose first byte the caller has looked at.
    fn word(&mut self) -> &'a [u8] {
        let rest = &self.text[self.at..];
        let len =
            1 + rest[1..].iter().take_while(|&&byte| is_word_byte(byte) || byte == b'$').count();
        self.at += len;
        &rest[..len]
    }

    /// What stands between the quote in hand and the next one on its line.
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

/// The length of a `#` line, with those that a backslash joins to it.
fn directive_len(text: &[u8]) -> usize {
    let is_joined = |end: usize| text[..end].ends_with(b"\\") || text[..=end].ends_with(b"\\\r\n");
    memchr::memchr2_iter(b'\r', b'\n', text).find(|&end| !is_joined(end)).unwrap_or(text.len())
}

fn digits(text: &[u8], radix: u32) -> Option<i64> {
    // `from_str_radix` would take a sign too.
    if !text.iter().all(u8::is_ascii_alphanumeric) {
        return None;
    }
    i64::from_str_radix(str::from_utf8(text).ok()?, radix).ok()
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

/// Appends the bytes that a string's text stands for.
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

/// The byte that the text after a backslash stands for, and the text after the escape.
fn escape(text: &[u8]) -> Option<(u8, &[u8])> {
    match text {
        [b'0', b'x' | b'X', rest @ ..] | [b'$', rest @ ..] => numeric_escape(rest, 2, 16),
        [b'0', b'd' | b'D', rest @ ..] => numeric_escape(rest, 3, 10),
        [b'0', b'b' | b'B', rest @ ..] => numeric_escape(rest, 8, 2),
        [b'0'..=b'7', ..] => numeric_escape(text, 3, 8),
        [letter, rest @ ..] => Some((letter_escape(*letter), rest)),
        [] => None,
    }
}

fn numeric_escape(text: &[u8], digit_count: usize, radix: u32) -> Option<(u8, &[u8])> {
    let (number, rest) = text.split_at_checked(digit_count)?;
    Some((digits(number, radix)?.try_into().ok()?, rest))
}

const fn letter_escape(letter: u8) -> u8 {
    match letter {
        b'b' => 0x08,
        b't' => 0x09,
        b'v' => 0x0B,
        b'f' => 0x0C,
        // MPW's newline is the carriage return, so these two are the reverse of C's.
        b'n' => 0x0D,
        b'r' => 0x0A,
        b'?' => 0x7F,
        other => other,
    }
}

/// Appends the bytes that pairs of hexadecimal digits stand for.
pub fn push_hex(text: &[u8], bytes: &mut Vec<u8>) -> Result<(), Error> {
    let malformed = Error::invalid("a hexadecimal string", "is not pairs of digits");
    let characters = text.iter().filter(|byte| !byte.is_ascii_whitespace());
    let mut digits = characters.map(|&character| char::from(character).to_digit(16));
    while let Some(high) = digits.next() {
        let high = high.ok_or(malformed)?;
        let low = digits.next().flatten().ok_or(malformed)?;
        bytes.push((high * 16 + low) as u8);
    }
    Ok(())
}
