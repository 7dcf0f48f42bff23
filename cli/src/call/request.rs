//! The fields of one request. In text fields, each character U+0000 to U+00FF stands for that byte.

use std::fs::File;
use std::io::Read;

use anyhow::{Context, Result, bail, ensure};
use itlkit::encoding::Encoding;
use itlkit::resource::ResourceType;
use itlkit::{Locale, locales};
use serde_json::{Map, Value};

/// The most that a resource fork can hold.
const MAX_FILE_LEN: u64 = 16 << 20;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    fields: &'a Map<String, Value>,
}

impl<'a> Request<'a> {
    pub fn new(fields: &'a Map<String, Value>) -> Self {
        Self { fields }
    }

    /// A field that may be absent or null.
    pub fn get(&self, key: &str) -> Option<&'a Value> {
        self.fields.get(key).filter(|value| !value.is_null())
    }

    /// Reads a field with one of the methods below, if it is there.
    pub fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Self, &str) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(|_| read(self, key)).transpose()
    }

    pub fn value(&self, key: &str) -> Result<&'a Value> {
        self.get(key).with_context(|| format!("`{key}` is missing"))
    }

    pub fn string(&self, key: &str) -> Result<&'a str> {
        self.value(key)?.as_str().with_context(|| format!("`{key}` must be a string"))
    }

    /// A text field, as its bytes.
    pub fn text(&self, key: &str) -> Result<Vec<u8>> {
        let byte = |character: char| {
            u8::try_from(character).ok().with_context(|| {
                let code = u32::from(character);
                format!("`{key}` must hold bytes: characters up to U+00FF, and not U+{code:04X}")
            })
        };
        self.string(key)?.chars().map(byte).collect()
    }

    /// A text for a field that has room for so many bytes.
    pub fn text_within(&self, key: &str, room: usize) -> Result<Vec<u8>> {
        let text = self.text(key)?;
        ensure!(text.len() <= room, "`{key}` is longer than {room}");
        Ok(text)
    }

    /// `read` gives `None` for a bad item, and `items` describes good ones for the error.
    pub fn list<T>(
        &self,
        key: &str,
        items: &str,
        read: impl Fn(&Value) -> Option<T>,
    ) -> Result<Vec<T>> {
        let list = self.value(key)?.as_array().and_then(|list| list.iter().map(read).collect());
        list.with_context(|| format!("`{key}` must be a list of {items}"))
    }

    pub fn boolean(&self, key: &str) -> Result<bool> {
        self.value(key)?.as_bool().with_context(|| format!("`{key}` must be true or false"))
    }

    pub fn integer<T: TryFrom<i64>>(&self, key: &str) -> Result<T> {
        let number = self.value(key)?.as_i64().and_then(|number| T::try_from(number).ok());
        number.with_context(|| {
            format!("`{key}` must be a whole number that fits {}", std::any::type_name::<T>())
        })
    }

    /// The bytes of `{"file": PATH}` or `{"hex": DIGITS}`.
    pub fn data(&self, key: &str) -> Result<Vec<u8>> {
        let value = self.value(key)?;
        let data = match (value["file"].as_str(), value["hex"].as_str()) {
            (Some(path), None) => read_file(path).with_context(|| format!("cannot read {path}")),
            (None, Some(digits)) => from_hex(digits),
            _ => bail!(r#"`{key}` must be {{"file": PATH}} or {{"hex": DIGITS}}"#),
        };
        data.with_context(|| format!("`{key}`"))
    }

    /// The resource under its own name, else that of the built-in `locale`, else the U.S. one.
    pub fn resource(&self, kind: ResourceType) -> Result<Vec<u8>> {
        if let Some(data) = self.optional(&kind.to_string(), Self::data)? {
            return Ok(data);
        }
        let locale = self.locale()?.unwrap_or(locales::EN_US_CLASSIC);
        let data =
            locale.resource(kind).with_context(|| format!("{} has no {kind:?}", locale.name()));
        Ok(data?.into())
    }

    /// The character set of the built-in `locale`, else Roman.
    pub fn encoding(&self) -> Result<Encoding> {
        Ok(self.locale()?.unwrap_or(locales::EN_US_CLASSIC).encoding()?)
    }

    /// The built-in locale that `locale` names, if that field is there.
    pub fn locale(&self) -> Result<Option<Locale<'static>>> {
        let Some(name) = self.optional("locale", Self::string)? else { return Ok(None) };
        match locales::find(name) {
            Some(found) if !found.is_fallback() => Ok(Some(found.locale())),
            _ => bail!("`{name}` is not a built-in locale"),
        }
    }
}

/// Bytes as hexadecimal digits in an answer.
pub fn hex_value(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Bytes as a text field of an answer.
pub fn text_value(bytes: &[u8]) -> Value {
    bytes.iter().copied().map(char::from).collect::<String>().into()
}

/// The bytes of pairs of hexadecimal digits, between which white space may stand.
pub fn from_hex(text: &str) -> Result<Vec<u8>> {
    const EXPECTED: &str = "expected pairs of hexadecimal digits";
    let mut digits = Vec::new();
    for character in text.chars().filter(|character| !character.is_whitespace()) {
        digits.push(character.to_digit(16).context(EXPECTED)? as u8);
    }
    let (pairs, []) = digits.as_chunks() else { bail!(EXPECTED) };
    Ok(pairs.iter().map(|[high, low]| high * 16 + low).collect())
}

fn read_file(path: &str) -> Result<Vec<u8>> {
    let mut data = Vec::new();
    File::open(path)?.take(MAX_FILE_LEN + 1).read_to_end(&mut data)?;
    ensure!(data.len() as u64 <= MAX_FILE_LEN, "a resource may have at most 16 MiB");
    Ok(data)
}
