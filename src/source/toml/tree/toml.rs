//! A field tree as TOML.
//!
//! This is written by hand because a dump needs what TOML crates do not write: comments, hexadecimal
//! numbers, and long runs of bytes broken into lines.

use alloc::{format, string::String, string::ToString, vec::Vec};

use super::{Entry, Table, Tree, hex_words, quoted};

const WIDTH: usize = 100;
/// The longest item of a list that may share its line with others.
const SHORT_ITEM: usize = 48;
const BYTES_PER_LINE: usize = 32;

impl Table {
    pub fn to_toml(&self) -> String {
        let mut text = String::new();
        self.write_body("", &mut text);
        text
    }

    /// Whether it holds only tables, whose headings make its own needless.
    fn is_implied(&self) -> bool {
        !self.is_empty() && self.entries.iter().all(|entry| !entry.value.headed_tables().is_empty())
    }

    fn write_body(&self, path: &str, text: &mut String) {
        // A key after a heading would belong to that table, so the plain keys come first.
        let (plain, headed): (Vec<&Entry>, _) =
            self.entries.iter().partition(|entry| entry.value.headed_tables().is_empty());
        for entry in plain {
            entry.write_comment(text);
            let key = key(&entry.key);
            *text += &format!("{key} = {}\n", entry.value.laid_out(key.len() + 3));
        }
        for entry in headed {
            let path = format!("{path}{}", key(&entry.key));
            for (index, table) in entry.value.headed_tables().into_iter().enumerate() {
                let is_list = matches!(entry.value, Tree::List(_));
                if is_list || entry.comment.is_some() || !table.is_implied() {
                    text.push('\n');
                    if index == 0 {
                        entry.write_comment(text);
                    }
                    *text += &if is_list { format!("[[{path}]]\n") } else { format!("[{path}]\n") };
                }
                table.write_body(&format!("{path}."), text);
            }
        }
    }
}

impl Entry {
    fn write_comment(&self, text: &mut String) {
        for line in self.comment.iter().flat_map(|comment| comment.lines()) {
            *text += &format!("# {}\n", line.replace(char::is_control, "\u{FFFD}"));
        }
    }
}

impl Tree {
    /// The tables that get a heading each; none if the value follows its key.
    fn headed_tables(&self) -> Vec<&Table> {
        let items = if let Self::List(items) = self { items } else { core::slice::from_ref(self) };
        let tables = items.iter().map(|item| match item {
            Self::Table(table) if !table.is_inline => Some(table),
            _ => None,
        });
        tables.collect::<Option<_>>().unwrap_or_default()
    }

    /// On one line if that fits after `indent` columns, else on several.
    fn laid_out(&self, indent: usize) -> String {
        match self {
            Self::Rows(rows) => format!("'''\n{}\n'''", rows.join("\n")),
            Self::Bytes(bytes) if bytes.len() > BYTES_PER_LINE => {
                let lines: Vec<String> = bytes.chunks(BYTES_PER_LINE).map(hex_words).collect();
                format!("'''\n{}\n'''", lines.join("\n"))
            }
            Self::List(items) => {
                let line = self.on_one_line();
                if indent + line.chars().count() <= WIDTH { line } else { broken_list(items) }
            }
            _ => self.on_one_line(),
        }
    }

    fn on_one_line(&self) -> String {
        match self {
            Self::Boolean(flag) => flag.to_string(),
            Self::Integer(number) => number.to_string(),
            Self::Hex(number, digits) => format!("0x{number:0digits$X}"),
            Self::Rows(rows) => quoted(&rows.join("\n")),
            Self::Text(text) => quoted(text),
            Self::Bytes(bytes) => format!("'{}'", hex_words(bytes)),
            Self::List(items) => {
                format!("[{}]", items.iter().map(Self::on_one_line).collect::<Vec<_>>().join(", "))
            }
            Self::Table(table) if table.is_empty() => "{}".into(),
            Self::Table(table) => {
                let pair =
                    |entry: &Entry| format!("{} = {}", key(&entry.key), entry.value.on_one_line());
                format!("{{ {} }}", table.entries.iter().map(pair).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

/// Short items fill their lines; tables, lists and long texts have one each.
fn broken_list(items: &[Tree]) -> String {
    let mut list = String::from("[");
    // As if the line were full, so that the first item starts a new one.
    let mut column = WIDTH;
    for text in items.iter().map(Tree::on_one_line) {
        let len = text.chars().count() + 2;
        let len = if len > SHORT_ITEM || text.starts_with(['{', '[']) { WIDTH } else { len };
        if column + len > WIDTH {
            list += "\n ";
            column = 1;
        }
        list += &format!(" {text},");
        column += len;
    }
    list + "\n]"
}

fn key(name: &str) -> String {
    let is_bare = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
    if !name.is_empty() && name.bytes().all(is_bare) { name.into() } else { quoted(name) }
}
