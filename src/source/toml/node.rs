//! A parsed value that knows its place in its file, so that an error can name the line.

use alloc::{format, rc::Rc, string::String, string::ToString, vec::Vec};
use core::fmt::Display;
use core::ops::RangeInclusive;

use toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;

use super::tree::hex_words;
use super::{Section, Tree};
use crate::encoding::Encoding;
use crate::source::error::hint;
use crate::source::{SourceError, SourceFile};

/// A TOML value or key, with its place.
#[derive(Debug)]
pub struct Node {
    file: Rc<SourceFile>,
    offset: usize,
    content: Content,
}

#[derive(Debug)]
enum Content {
    Text(String),
    Integer(i64),
    Boolean(bool),
    List(Vec<Node>),
    /// Keys and values, in the order of the file.
    Table(Vec<(Node, Node)>),
    /// A float or a date, which no key takes.
    Other,
}

impl Node {
    /// How deep a tree from a builder may nest.
    pub const MAX_DEPTH: usize = 32;

    pub fn parse(file: &Rc<SourceFile>) -> Result<Self, SourceError> {
        check_token_count(file)?;
        let table = DeTable::parse(file.text()).map_err(|error| {
            let at = error.span().map_or(0, |span| span.start);
            file.error_at(at, look_alike(file.text(), at).unwrap_or(error.message()))
        })?;
        Ok(Self::convert(file, 0, &DeValue::Table(table.into_inner())))
    }

    /// The whole text of the file that it stands in.
    pub fn file_text(&self) -> &str {
        self.file.text()
    }

    fn convert(file: &Rc<SourceFile>, offset: usize, value: &DeValue<'_>) -> Self {
        let node = |offset, content| Self { file: Rc::clone(file), offset, content };
        let child = |item: &toml::Spanned<DeValue<'_>>| {
            Self::convert(file, item.span().start, item.get_ref())
        };
        let content = match value {
            DeValue::String(text) => Content::Text(text.to_string()),
            DeValue::Integer(digits) => i64::from_str_radix(digits.as_str(), digits.radix())
                .map_or(Content::Other, Content::Integer),
            DeValue::Boolean(flag) => Content::Boolean(*flag),
            DeValue::Array(items) => Content::List(items.iter().map(child).collect()),
            DeValue::Table(table) => {
                let mut entries = Vec::new();
                for (key, item) in table {
                    let name = Content::Text(key.get_ref().to_string());
                    entries.push((node(key.span().start, name), child(item)));
                }
                Content::Table(entries)
            }
            DeValue::Float(_) | DeValue::Datetime(_) => Content::Other,
        };
        node(offset, content)
    }

    /// The nodes of a tree that a program built. There is no file, so an error names the value's path
    /// of keys instead of a line.
    pub fn from_tree(path: &str, tree: &Tree) -> Result<Self, SourceError> {
        Self::from_branch(path, tree, 0)
    }

    fn from_branch(path: &str, tree: &Tree, depth: usize) -> Result<Self, SourceError> {
        if depth > Self::MAX_DEPTH {
            return Err(SourceError::in_file(path, "this is nested too deep"));
        }
        let mut children = Vec::new();
        for (key, child) in tree.children() {
            let value = Self::from_branch(&format!("{path}.{key}"), child, depth + 1)?;
            let key = Self { file: Rc::clone(&value.file), offset: 0, content: Content::Text(key) };
            children.push((key, value));
        }
        let content = match tree {
            Tree::Boolean(flag) => Content::Boolean(*flag),
            Tree::Integer(number) => Content::Integer(*number),
            Tree::Hex(number, _) => Content::Integer((*number).into()),
            Tree::Text(text) => Content::Text(text.clone()),
            Tree::Rows(rows) => Content::Text(rows.join("\n")),
            Tree::Bytes(bytes) => Content::Text(hex_words(bytes)),
            Tree::List(_) => Content::List(children.into_iter().map(|(_, item)| item).collect()),
            Tree::Table(_) => Content::Table(children),
        };
        Ok(Self { file: Rc::new(SourceFile::named(path)), offset: 0, content })
    }

    pub fn error(&self, message: impl Into<String>) -> SourceError {
        self.file.error_at(self.offset, message)
    }

    /// An error at `part`, which is a slice of this node's text. If an escape such as `\n` comes
    /// before `part`, its place in the file is not known, and the error is at the node's start.
    pub fn error_in(&self, part: &str, message: impl Into<String>) -> SourceError {
        self.file.error_at(self.offset_of(part).unwrap_or(self.offset), message)
    }

    /// Where a slice of this node's text stands in the file, if all before it is written plainly.
    fn offset_of(&self, part: &str) -> Option<usize> {
        // TOML drops the line end that follows three quotes.
        const QUOTES: [&str; 6] = ["\"\"\"\n", "'''\n", "\"\"\"", "'''", "\"", "'"];
        let text = self.as_text()?;
        // If `part` is no slice of the text, this lies out of range and `get` fails.
        let part_start = part.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
        let before = text.get(..part_start)?;
        let literal = self.file.text().get(self.offset..)?;
        let inside_quotes = QUOTES.iter().find_map(|quote| literal.strip_prefix(quote))?;
        let from_part = inside_quotes.strip_prefix(before)?;
        Some(self.file.text().len() - from_part.len())
    }

    pub fn is_integer(&self) -> bool {
        matches!(self.content, Content::Integer(_))
    }

    pub fn is_text(&self) -> bool {
        matches!(self.content, Content::Text(_))
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Content::Text(text) = &self.content { Some(text) } else { None }
    }

    pub fn text(&self) -> Result<&str, SourceError> {
        self.as_text().ok_or_else(|| self.error("expected text in quotes"))
    }

    /// A slice of this node's text, which has no escapes, as Mac bytes.
    pub fn encode_part(&self, part: &str, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
        encoding.encode(part).map_err(|error| {
            let rest = part.get(error.offset().unwrap_or(0)..).unwrap_or(part);
            let character = rest.chars().next().unwrap_or_default();
            let code = u32::from(character);
            self.error_in(
                rest,
                format!("the `{encoding}` character set lacks {character} (U+{code:04X})"),
            )
        })
    }

    pub fn boolean(&self) -> Result<bool, SourceError> {
        match self.content {
            Content::Boolean(flag) => Ok(flag),
            _ => Err(self.error("expected `true` or `false`")),
        }
    }

    pub fn integer<T>(&self, range: RangeInclusive<T>) -> Result<T, SourceError>
    where
        T: TryFrom<i64> + PartialOrd + Display,
    {
        let number = if let Content::Integer(number) = self.content {
            T::try_from(number).ok()
        } else {
            None
        };
        number.filter(|number| range.contains(number)).ok_or_else(|| {
            self.error(format!("expected a whole number from {} to {}", range.start(), range.end()))
        })
    }

    /// The value that goes with this node's text.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, SourceError> {
        let text = self.text()?;
        let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        chosen.map(|choice| choice.1).ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
            self.error(format!("unknown value `{text}`; {}", hint(text, &names)))
        })
    }

    /// The items of a list. Any other value counts as a list of one.
    pub fn items(&self) -> &[Self] {
        match &self.content {
            Content::List(items) => items,
            _ => core::slice::from_ref(self),
        }
    }

    /// The items of a list that must have a certain length.
    pub fn items_within(&self, counts: RangeInclusive<usize>) -> Result<&[Self], SourceError> {
        let len = self.items().len();
        if counts.contains(&len) {
            return Ok(self.items());
        }
        let bound = if counts.start() == counts.end() { "" } else { "at most " };
        Err(self.error(format!("expected a list of {bound}{}, not of {len}", counts.end())))
    }

    /// This table as a section of its own.
    pub fn table(&self) -> Result<Section<'_>, SourceError> {
        match self.content {
            Content::Table(_) => Ok(Section::of(self)),
            _ => Err(self.error("expected a table of keys and values")),
        }
    }

    pub(super) fn entries(&self) -> &[(Self, Self)] {
        if let Content::Table(entries) = &self.content { entries } else { &[] }
    }
}

/// Names what a web page or a word processor left at a syntax error, since it is hard to see.
fn look_alike(text: &str, at: usize) -> Option<&'static str> {
    let (before, after) = text.split_at_checked(at)?;
    let mut near = after.chars().take(1).chain(before.chars().next_back());
    near.find_map(|character| match character {
        '\u{A0}' => Some("a no-break space (U+00A0) outside quotes; write a plain space"),
        '“' | '”' | '„' | '‘' | '’' => Some("a curly quote; write `\"` or `'`"),
        _ => None,
    })
}

/// Parsing takes about 100 bytes of memory for each token, and a kilobyte for each table. Without this
/// limit, a source of 16 MiB could take several gigabytes.
fn check_token_count(file: &SourceFile) -> Result<(), SourceError> {
    const MOST_TOKENS: usize = 4_000_000;
    const TOKENS_FOR_A_TABLE: usize = 10;
    // Real sources are far smaller than this, and are spared the extra pass.
    if file.text().len() < MOST_TOKENS / TOKENS_FOR_A_TABLE {
        return Ok(());
    }
    let mut count = 0;
    for token in toml_parser::Source::new(file.text()).lex() {
        count += match token.kind() {
            TokenKind::LeftCurlyBracket | TokenKind::LeftSquareBracket | TokenKind::Dot => {
                TOKENS_FOR_A_TABLE
            }
            _ => 1,
        };
        if count > MOST_TOKENS {
            let message = "a source may have at most 4 million tokens; split it into several";
            return Err(file.error_at(token.span().start(), message));
        }
    }
    Ok(())
}
