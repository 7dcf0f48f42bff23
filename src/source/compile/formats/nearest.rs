//! The nearest thing that fits one of Apple's text fields, which are short and in a Mac character set.
//!
//! A text gives up signs and spaces to fit, but never a letter. Where that is not enough, the error
//! names the field that the source must give itself.

use alloc::{format, string::String, vec::Vec};

use super::UnicodeText;
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::toml::Node;
use crate::text::code_bytes;
use crate::text::render::unicode;
use crate::unicode::composed_chars;

/// Signs that a set may lack, each with another way to write them. A stand-in may have one of its own.
const STAND_INS: &[(&str, &str)] = &[
    ("\u{61C}\u{654}\u{200B}\u{200D}\u{200E}\u{200F}\u{2060}", ""),
    ("\u{2007}\u{2009}\u{202F}", "\u{A0}"),
    ("\u{A0}\u{200C}", " "),
    ("\u{2010}\u{2011}\u{2013}\u{2212}", "-"),
    ("\u{2BC}", "’"),
    ("’\u{5F3}", "'"),
    ("\u{5F4}", "\""),
    ("\u{66B}", "."),
    ("\u{60C}\u{66C}", ","),
    ("\u{6A9}", "\u{643}"),
    ("\u{6CC}", "\u{64A}"),
    ("€", "EUR"),
    ("£", "GBP"),
    ("¥", "JPY"),
    ("฿", "THB"),
    ("₩", "KRW"),
    ("₪", "ILS"),
    ("₫", "VND"),
    ("₴", "UAH"),
    ("₹", "INR"),
    ("₺", "TRY"),
    ("₽", "RUB"),
];

/// One of Apple's text fields, waiting for its content.
#[derive(Debug)]
pub(super) struct Room {
    pub encoding: Encoding,
    pub len: usize,
    /// The key by which a source can set the field itself.
    pub key: String,
}

impl Room {
    /// `text`, which comes from `node`, in the character set and at whatever length.
    pub fn spell(&self, node: &Node, text: &[u8]) -> Result<Vec<u8>, SourceError> {
        let mut bytes = Vec::new();
        self.push_spelling(unicode(text), &mut bytes).map_err(|lacking| {
            let encoding = self.encoding;
            let code = u32::from(lacking);
            self.refuse(
                node,
                &format!("the `{encoding}` character set lacks {lacking} (U+{code:04X})"),
            )
        })?;
        Ok(bytes)
    }

    fn push_spelling(&self, text: &str, bytes: &mut Vec<u8>) -> Result<(), char> {
        for character in composed_chars(text) {
            if let Some(code) = self.encoding.encode_char(character) {
                bytes.extend(code_bytes(code));
            } else {
                let listed = STAND_INS.iter().find(|entry| entry.0.contains(character));
                self.push_spelling(listed.ok_or(character)?.1, bytes)?;
            }
        }
        Ok(())
    }

    pub fn refuse(&self, node: &Node, reason: &str) -> SourceError {
        node.error(format!("{reason}; give Mac OS a stand-in as `{}`", self.key))
    }

    /// The first of `candidates` that fits.
    pub fn first_fit(
        &self,
        node: &Node,
        candidates: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Option<Vec<u8>>, SourceError> {
        for candidate in candidates {
            let bytes = self.spell(node, candidate.as_ref())?;
            if bytes.len() <= self.len {
                return Ok(Some(bytes));
            }
        }
        Ok(None)
    }

    /// A name, which is never cut.
    pub fn name(&self, name: &UnicodeText<'_>) -> Result<Vec<u8>, SourceError> {
        self.first_fit(name.node, [&name.text])?.ok_or_else(|| self.too_long(name.node, &name.text))
    }

    /// A short word such as ` a.m.`, which gives up its full stops and spaces, but never a letter.
    pub fn word(&self, node: &Node, text: &[u8]) -> Result<Vec<u8>, SourceError> {
        let text = unicode(text);
        let (gap, word) = text.split_at(text.len() - text.trim_start().len());
        let bare = word.replace(|c: char| c == '.' || c.is_whitespace(), "");
        let fit = self.first_fit(node, [text, &format!("{gap}{bare}"), &bare])?;
        fit.ok_or_else(|| self.too_long(node, word))
    }

    fn too_long(&self, node: &Node, text: &str) -> SourceError {
        self.refuse(node, &format!("`{text}` is longer than the {} bytes of its field", self.len))
    }

    /// The text between two fields, which gives up its commas, then its words, then its spaces.
    /// `last_resort` keeps the fields apart if nothing else is left.
    pub fn separator(
        &self,
        node: &Node,
        text: &[u8],
        last_resort: &str,
    ) -> Result<Vec<u8>, SourceError> {
        let text = unicode(text);
        let signs: Vec<&str> =
            text.split(' ').filter(|word| !word.contains(char::is_alphanumeric)).collect();
        let signs = signs.join(" ");
        let shorter = [&text.replace(',', ""), &signs, signs.trim()];
        let shorter = shorter.into_iter().filter(|candidate| !candidate.trim().is_empty());
        let fit = self.first_fit(node, [text].into_iter().chain(shorter))?;
        Ok(fit.unwrap_or_else(|| last_resort.into()))
    }
}
