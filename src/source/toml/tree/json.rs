//! A field tree as JSON.
//!
//! It shares its quoting and its hexadecimal bytes with the TOML writer, so both give the same values.
//! What is left is too little to be worth a dependency.

use alloc::{format, string::String, string::ToString, vec::Vec};

use super::{Entry, Table, Tree, hex_words, quoted};

impl Table {
    pub fn to_json(&self) -> String {
        self.json_at(0) + "\n"
    }

    fn json_at(&self, depth: usize) -> String {
        let member =
            |entry: &Entry| format!("{}: {}", quoted(&entry.key), entry.value.json_at(depth + 1));
        let members = self.entries.iter().map(member).collect();
        format!("{{{}}}", joined(members, depth, self.is_inline))
    }
}

impl Tree {
    fn json_at(&self, depth: usize) -> String {
        match self {
            Self::Boolean(flag) => flag.to_string(),
            Self::Integer(number) => number.to_string(),
            Self::Hex(number, _) => number.to_string(),
            Self::Rows(rows) => quoted(&rows.join("\n")),
            Self::Text(text) => quoted(text),
            Self::Bytes(bytes) => format!("\"{}\"", hex_words(bytes)),
            Self::List(items) => {
                let is_flat = !items.iter().any(|item| matches!(item, Self::Table(_)));
                let items = items.iter().map(|item| item.json_at(depth + 1)).collect();
                format!("[{}]", joined(items, depth, is_flat))
            }
            Self::Table(table) => table.json_at(depth),
        }
    }
}

fn joined(items: Vec<String>, depth: usize, on_one_line: bool) -> String {
    if on_one_line || items.is_empty() {
        return items.join(", ");
    }
    let indent = "  ".repeat(depth);
    format!("\n{indent}  {}\n{indent}", items.join(&format!(",\n{indent}  ")))
}
