//! Writing Rez text, laid out as DeRez does.

use alloc::{format, string::String, vec::Vec};

use super::super::rez::ATTRIBUTES;
use super::Fork;
use crate::Error;

pub fn write(fork: &Fork<'_>) -> Result<String, Error> {
    let mut text = String::new();
    for resource in fork.iter() {
        let (kind, id, attributes) = resource.mac_identity()?;
        text += &format!("data '{}' ({id}", escaped(&kind.0));
        if let Some(name) = resource.name_with_length()? {
            text += &format!(", \"{}\"", escaped(&name[1..]));
        }
        text += &format!("{}) {{\n", attribute_words(attributes.into()));
        text.extend(resource.stored()?.chunks(16).map(line));
        text += "};\n\n";
    }
    Ok(text)
}

fn attribute_words(bits: u16) -> String {
    if ATTRIBUTES.iter().fold(bits, |rest, (bit, ..)| rest & !bit) != 0 {
        return format!(", ${bits:02X}");
    }
    let set = ATTRIBUTES.iter().filter(|(bit, ..)| bits & bit != 0);
    set.map(|(_, word, _)| format!(", {word}")).collect()
}

fn line(bytes: &[u8]) -> String {
    let word = |word: &[u8]| word.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
    let digits = format!("$\"{}\"", bytes.chunks(2).map(word).collect::<Vec<_>>().join(" "));
    let shown = |&byte: &u8| if (b' '..=b'~').contains(&byte) { char::from(byte) } else { '.' };
    let comment = bytes.iter().map(shown).collect::<String>().replace("*/", "*.");
    format!("\t{digits:54}/* {comment} */\n")
}

fn escaped(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte {
        b'\\' | b'\'' | b'"' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).into(),
        _ => format!("\\0x{byte:02X}"),
    };
    bytes.iter().map(escape).collect()
}
