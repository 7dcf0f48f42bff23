//! Writing Rez text, laid out as DeRez does.

use alloc::{format, string::String, vec::Vec};

use super::Fork;
use super::mac::MacIdentity;
use crate::Error;
use crate::container::fork::rez::ATTRIBUTES;

const BYTES_PER_LINE: usize = 16;

pub fn write(fork: &Fork<'_>) -> Result<String, Error> {
    let mut text = String::new();
    for resource in fork {
        let MacIdentity { kind, id, attributes } = MacIdentity::of(&resource)?;
        text += &format!("data '{}' ({id}", escaped(&kind.0));
        if let Some(name) = resource.name_with_length()? {
            text += &format!(", \"{}\"", escaped(&name[1..]));
        }
        text += &format!("{}) {{\n", attribute_words(attributes.into()));
        text.extend(resource.stored()?.chunks(BYTES_PER_LINE).map(line));
        text += "};\n\n";
    }
    Ok(text)
}

/// The attributes by name, or as one number if a bit has no name.
fn attribute_words(bits: u16) -> String {
    let mut words = String::new();
    let mut unnamed = bits;
    for attribute in &ATTRIBUTES {
        if bits & attribute.bit != 0 {
            words += &format!(", {}", attribute.set);
            unnamed &= !attribute.bit;
        }
    }
    if unnamed == 0 { words } else { format!(", ${bits:02X}") }
}

/// Some bytes in hexadecimal, and as text in a comment.
fn line(bytes: &[u8]) -> String {
    let hex = |word: &[u8]| word.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
    let words: Vec<String> = bytes.chunks(2).map(hex).collect();
    let string = format!("$\"{}\"", words.join(" "));
    let shown = |&byte: &u8| if (b' '..=b'~').contains(&byte) { char::from(byte) } else { '.' };
    // The bytes must not end their own comment.
    let comment = bytes.iter().map(shown).collect::<String>().replace("*/", "*.");
    format!("\t{string:54}/* {comment} */\n")
}

/// A type or a name, for use between quotes.
fn escaped(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte {
        b'\\' | b'\'' | b'"' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).into(),
        _ => format!("\\0x{byte:02X}"),
    };
    bytes.iter().map(escape).collect()
}
